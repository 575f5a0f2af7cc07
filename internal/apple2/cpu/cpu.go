// Package cpu is the 6502 of an Apple II Plus, with its decimal flags, its stable
// undocumented opcodes, and the extra reads that work a soft switch twice.
package cpu

// Registers are the processor's.
type Registers struct {
	A, X, Y, SP                                     byte
	PC                                              uint16
	Carry, Zero, Interrupt, Decimal, Overflow, Sign bool
}

// A Bus is whatever is not plain memory.
type Bus interface {
	Peek(at uint16) byte
	Poke(at uint16, b byte)
}

// A CPU is a processor and its memory. It is a plain value, so a copy is a checkpoint.
type CPU struct {
	Registers
	// Cycles is how many have gone by.
	Cycles int64
	// Bus takes every read from Switches up, and every write from Watched up.
	Bus     Bus
	Watched uint16
	Memory
}

// Switches is the page of the soft switches, where plain memory ends.
const Switches = 0xc000

// StackPage is where the stack is.
const StackPage = 0x100

// Run carries out instructions until the cycles reach a count, and says how many.
// It stops short, and says so, at a BRK or at an opcode that would jam the processor.
func (c *CPU) Run(until int64) (count int, stuck bool) {
	for ; c.Cycles < until; count++ {
		in := &instructions[c.read(c.PC)]
		if in.do == nil {
			return count, true
		}
		c.PC++
		c.Cycles += int64(in.cycles)
		in.do(c, c.operand(in))
	}
	return count, false
}

func (c *CPU) read(at uint16) byte {
	if at < Switches {
		return c.Get(at)
	}
	return c.Bus.Peek(at)
}

func (c *CPU) write(at uint16, b byte) {
	if at < c.Watched {
		c.Put(at, b)
	} else {
		c.Bus.Poke(at, b)
	}
}

// Push puts a byte on the stack.
func (c *CPU) Push(b byte) {
	c.Put(StackPage+uint16(c.SP), b)
	c.SP--
}

// Pull takes a byte from the stack.
func (c *CPU) Pull() byte {
	c.SP++
	return c.Get(StackPage + uint16(c.SP))
}

// PushWord pushes two bytes, as JSR does.
func (c *CPU) PushWord(w uint16) {
	c.Push(byte(w >> 8))
	c.Push(byte(w))
}

// PullWord is the opposite of PushWord.
func (c *CPU) PullWord() uint16 {
	low := c.Pull()
	return uint16(c.Pull())<<8 | uint16(low)
}

// Return does as RTS does.
func (c *CPU) Return() { c.PC = c.PullWord() + 1 }

// Test sets the flags that say whether a byte is zero or negative, and returns it.
func (r *Registers) Test(b byte) byte {
	r.Zero = b == 0
	r.Sign = b >= 0x80
	return b
}

// Load sets the A register, and the flags that go with it.
func (r *Registers) Load(a byte) { r.A = r.Test(a) }

// Status returns the flags as PHP pushes them.
func (r *Registers) Status() byte {
	const always = 0x30
	low := bit(r.Carry) | bit(r.Zero)<<1 | bit(r.Interrupt)<<2 | bit(r.Decimal)<<3
	return low | always | bit(r.Overflow)<<6 | bit(r.Sign)<<7
}

// SetStatus is the opposite of Status.
func (r *Registers) SetStatus(status byte) {
	r.Carry = status&0x01 != 0
	r.Zero = status&0x02 != 0
	r.Interrupt = status&0x04 != 0
	r.Decimal = status&0x08 != 0
	r.Overflow = status&0x40 != 0
	r.Sign = status&0x80 != 0
}

func bit(on bool) byte {
	if on {
		return 1
	}
	return 0
}
