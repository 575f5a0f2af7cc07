package apple2

import (
	"slices"
	"strings"

	"superpilot/internal/machine"
)

// commandPrompts are those of Applesoft, Integer BASIC, the Monitor and its assembler.
const commandPrompts = "]>*!"

// ReadLine reads a line into the input buffer, after a prompt, and returns it.
func (c *Computer) ReadLine(prompt byte) []byte {
	c.Put(PromptChar, prompt)
	c.Print(prompt)
	c.X = 0
	c.readRest()
	return slices.Clone(c.Bytes(InputBuffer, int(c.X)))
}

// readRest reads on to the end of a line. The X register has its length, which
// a DOS may change, as it may the buffer, while the RETURN is being echoed.
func (c *Computer) readRest() {
	c.dos.Echoing(true)
	defer c.dos.Echoing(false)
	c.commanding = strings.IndexByte(commandPrompts, c.Get(PromptChar)&0x7f) >= 0
	defer func() { c.commanding = false }()
	for {
		c.world.Spend()
		c.typed = false
		key := c.ReadKey(c.X == 0)
		if key == rightChar {
			key = character(c.Get(c.cursor())) | 0x80
		}
		if key == machine.KeyQuit|0x80 && !c.Booted() {
			c.Put(InputBuffer, key)
			c.X = 1
			key = ReturnChar
		}
		c.Put(InputBuffer+uint16(c.X), key)
		switch {
		case key == ReturnChar:
			if !c.dos.FromFile() {
				c.clearRest()
			}
			c.Print(ReturnChar)
			c.A = ReturnChar
			return
		case key == leftChar && c.X > 0:
			c.Print(key)
			c.X--
		case key == leftChar && c.Booted():
			c.Print(key)
			c.Print(ReturnChar)
			c.Print(c.Get(PromptChar))
			c.X = 0
		case key == cancelChar:
			c.PrintText("\\\r")
			c.Print(c.Get(PromptChar))
			c.X = 0
		case c.typed && slices.Contains([]byte{upChar, downChar, tabChar, escapeChar}, key):
			// These would be in the line, where nobody could see them.
		case key != leftChar && c.X < 0xff:
			c.Print(key)
			c.X++
		}
	}
}
