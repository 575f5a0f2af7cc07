package apple2

import (
	"strings"

	"superpilot/hires"
	"superpilot/internal/machine"
)

// The entries to which the hooks for output and input usually lead.
const (
	screenEntry    = 0xfdf0
	keyboardEntry  = 0xfd1b
	printerEntry   = 0xc100
	DOSOutputEntry = 0x9ebd
	DOSInputEntry  = 0x9e81
)

// Print sends a character wherever the output hook leads.
func (c *Computer) Print(char byte) { c.OutputThrough(OutputHook, char) }

// OutputThrough sends a character wherever a hook leads.
func (c *Computer) OutputThrough(hook uint16, char byte) {
	to := c.Word(hook)
	toOurDOS := to == DOSOutputEntry && !c.Booted()
	switch {
	case toOurDOS && hook == OutputHook:
		c.dos.Output(char)
	case toOurDOS || to == screenEntry:
		c.show(char)
	case to&0xff00 == printerEntry:
		c.toPrinter(char)
	default:
		c.A = char
		c.Call(to)
	}
}

// PrintsPlainly reports whether what is printed goes straight to the screen.
func (c *Computer) PrintsPlainly() bool { return c.Word(OutputHook) == screenEntry }

func (c *Computer) toPrinter(char byte) {
	c.show(char)
	if char == ReturnChar {
		c.world.Output(machine.Printer, "\n")
	} else if char >= SpaceChar {
		c.world.Output(machine.Printer, string(rune(char&0x7f)))
	}
}

// output is COUT. Whatever the hook leads to returns straight to the caller.
func (c *Computer) output(char byte) {
	c.A = char
	if c.Booted() {
		c.PC = c.Word(OutputHook)
		return
	}
	c.Print(char)
	c.A = char
}

// showA is COUT1, which keeps the registers.
func (c *Computer) showA() {
	c.show(c.A)
	c.Put(savedY, c.Test(c.Y))
	c.Carry = false
}

// ReadKey takes a character from wherever the input hook leads.
func (c *Computer) ReadKey(prompt bool) byte { return c.ReadThrough(InputHook, prompt) }

// ReadThrough takes a character from wherever a hook leads.
func (c *Computer) ReadThrough(hook uint16, prompt bool) byte {
	from := c.Word(hook)
	fromOurDOS := from == DOSInputEntry && !c.Booted()
	switch {
	case fromOurDOS && hook == InputHook:
		return c.dos.Input(prompt)
	case fromOurDOS || from == keyboardEntry:
		return c.AwaitKey(prompt)
	}
	c.showCursor()
	c.Call(from)
	return c.A
}

// showCursor leaves the cursor's column in Y, and its character in A, for the input hook to put back.
func (c *Computer) showCursor() {
	c.Y = c.Get(CursorColumn)
	c.A = c.Get(c.cursor())
	if c.Booted() {
		c.Set(c.cursor(), flashing(c.A))
	}
}

// input is RDKEY.
func (c *Computer) input() {
	if c.Booted() {
		c.showCursor()
		c.PC = c.Word(InputHook)
		return
	}
	c.Y = c.Get(CursorColumn)
	c.Load(c.ReadKey(true))
}

// ChooseSlot is PR# and IN#. Slot 1 has a printer and slot 6 the disk; the
// rest are empty, and change nothing.
func (c *Computer) ChooseSlot(hook uint16, slot byte) {
	switch input := hook == InputHook || hook == DOSInputHook; {
	case c.Booted() && slot&7 != 0:
		c.SetWord(hook, Switches+uint16(slot&7)<<8)
	case slot == diskSlot:
		c.software.Boot()
	case input:
		c.SetWord(hook, keyboardEntry)
	case slot == 1:
		c.SetWord(hook, printerEntry)
	default:
		c.SetWord(hook, screenEntry)
	}
}

// PrintText prints some ASCII.
func (c *Computer) PrintText(text string) {
	for _, char := range []byte(text) {
		c.Print(char | 0x80)
	}
}

// printBlanks prints so many spaces; 0 is 256.
func (c *Computer) printBlanks(n byte) {
	c.PrintText(strings.Repeat(" ", int(n-1)+1))
	c.A, c.X = SpaceChar, c.Test(0)
}

// Wrapped breaks a message into rows, between its words.
func Wrapped(message string) string {
	var text strings.Builder
	column := 0
	for word := range strings.FieldsSeq(message) {
		if column+len(word) >= hires.Columns {
			text.WriteByte('\r')
			column = 0
		}
		text.WriteString(word + " ")
		column += len(word) + 1
	}
	return text.String()
}
