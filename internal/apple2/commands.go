package apple2

import (
	"fmt"
	"strconv"
	"strings"
)

// The places at which the Monitor takes commands.
const (
	promptEntry   = 0xff69
	commandsEntry = 0xff70
)

// monitorWords parts a line for the Monitor into words.
var monitorWords = strings.NewReplacer(":", ": ", "N", " N ", "G", "G ", "L", "L ")

// monitorPrompt asks for commands, until one of them leaves.
func (c *Computer) monitorPrompt() {
	if !c.Booted() {
		c.lack("the Monitor's prompt")
	}
	for {
		c.Print(ReturnChar)
		c.ReadLine('*' | 0x80)
		if !c.obeyLine() {
			c.PrintText("ERR\a")
		}
	}
}

// monitorCommands obeys a line in the input buffer, as programs do to put
// bytes in memory: "300:A9 00 N D823G".
func (c *Computer) monitorCommands() {
	if !c.obeyLine() {
		c.software.Halt("the program gives the Monitor, at $FF70, a command that is not known here")
	}
	if c.Booted() {
		c.PC = promptEntry
	}
}

// obeyLine reports false at a command that it does not know.
func (c *Computer) obeyLine() bool {
	var line []byte
	for _, char := range c.Bytes(InputBuffer, 0xff) {
		line = append(line, char&0x7f)
	}
	text, _, _ := strings.Cut(string(line), "\r")
	var at, to, from, last, first, end uint16
	storing := false
	for word := range strings.FieldsSeq(monitorWords.Replace(text)) {
		n, err := strconv.ParseUint(strings.TrimRight(word, ":GL"), 16, 16)
		_, moveErr := fmt.Sscanf(word, "%X<%X.%XM", &to, &from, &last)
		_, verifyErr := fmt.Sscanf(word, "%X<%X.%XV", &to, &from, &last)
		_, rangeErr := fmt.Sscanf(word+"!", "%X.%X!", &first, &end)
		switch {
		case word == "N":
			storing = false
		case word == "\x02":
			c.Call(coldBASIC)
		case word == "\x03":
			c.Call(warmBASIC)
		case moveErr == nil:
			c.move(to, from, last)
		case verifyErr == nil:
			c.verify(to, from, last)
		case word == "L":
			c.list(screenful)
		case rangeErr == nil:
			c.examine(first, end)
		case err != nil:
			return false
		case strings.HasSuffix(word, ":"):
			at, storing = uint16(n), true
		case strings.HasSuffix(word, "G"):
			c.Call(uint16(n))
		case strings.HasSuffix(word, "L"):
			c.SetWord(monitorPC, uint16(n))
			c.list(screenful)
		case storing:
			c.Poke(at, byte(n))
			at++
		default:
			c.examine(uint16(n), uint16(n))
		}
	}
	return true
}

// examine prints memory, eight bytes to a row.
func (c *Computer) examine(from, last uint16) {
	for at := int(from); at <= int(max(from, last)); at++ {
		if at == int(from) || at%8 == 0 {
			c.world.Spend()
			c.KeepPace()
			c.printAddress(uint16(at))
		}
		c.PrintText(fmt.Sprintf(" %02X", c.Peek(uint16(at))))
	}
}

func (c *Computer) printAddress(at uint16) {
	c.PrintText(fmt.Sprintf("\r%04X-", at))
	c.Y = 0
}
