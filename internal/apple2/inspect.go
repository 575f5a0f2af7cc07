package apple2

import (
	"fmt"
	"strings"

	"superpilot/internal/apple2/cpu"
)

// The Monitor's routines for looking at code, memory and the registers.

// showInstruction prints the one at the Monitor's own program counter.
func (c *Computer) showInstruction() {
	at := c.Word(monitorPC)
	code := [3]byte{c.Peek(at), c.Peek(at + 1), c.Peek(at + 2)}
	c.PrintText("\r" + cpu.Describe(at, code))
	c.measure(code[0])
}

// screenful is how many instructions the L command lists.
const screenful = 20

// list prints so many instructions; 0 is 256.
func (c *Computer) list(count byte) {
	for range int(count-1) + 1 {
		c.showInstruction()
		c.nextInstruction()
		c.SetWord(monitorPC, c.PointerAY())
	}
}

// takeAddress makes the Monitor's first address its program counter, unless X says that none was typed.
func (c *Computer) takeAddress() {
	if c.X != 0 {
		c.SetWord(monitorPC, c.Word(moveFrom))
	}
}

func (c *Computer) showRegisters() {
	for i, name := range "AXYPS" {
		c.PrintText(fmt.Sprintf(" %c=%02X", name, c.Get(savedRegisters+uint16(i))))
	}
}

// verify prints each byte of a range that differs from its fellow in another.
func (c *Computer) verify(other, from, last uint16) {
	for n := max(int(last)-int(from), 0); n >= 0; n, from, other = n-1, from+1, other+1 {
		if own, theirs := c.Peek(from), c.Peek(other); own != theirs {
			c.world.Spend()
			c.printAddress(from)
			c.PrintText(fmt.Sprintf("%02X (%02X)", own, theirs))
		}
	}
	c.SetWord(moveFrom, from)
	c.SetWord(moveTo, other)
}

// readHex reads digits from the input buffer, from Y on. It leaves X at 1 if there were any, and
// in A a code for the character that followed. Outside a range or a store, the number is every address.
func (c *Computer) readHex() {
	const mode, third = 0x31, 0x40
	var n uint16
	c.X = 0
	for range 0x100 {
		char := c.Get(InputBuffer + uint16(c.Y))
		c.Y++
		digit := strings.IndexByte("0123456789ABCDEF", char^0x80)
		if digit < 0 {
			c.A = char ^ 0xb0 + 0x89
			break
		}
		n, c.X = n<<4|uint16(digit), 1
	}
	c.SetWord(moveLast, n)
	if c.X == 1 && c.Get(mode) == 0 {
		c.SetWord(moveFrom, n)
		c.SetWord(third, n)
	}
}
