package apple2

import "superpilot/internal/apple2/cpu"

// Where the Monitor's own routines keep their arguments.
const (
	lineEnd        = 0x2c
	lineBottom     = 0x2d
	blockMask      = 0x2e
	operandLength  = 0x2f
	savedY         = 0x35
	monitorPC      = 0x3a
	moveFrom       = 0x3c
	moveLast       = 0x3e
	moveTo         = 0x42
	savedRegisters = 0x45
	savedStatus    = 0x48
)

func (c *Computer) move(to, from, last uint16) {
	for n := max(int(last)-int(from), 0); n >= 0; n, from, to = n-1, from+1, to+1 {
		c.Poke(to, c.Peek(from))
		c.Cycles += 40
	}
	c.SetWord(moveFrom, from)
	c.SetWord(moveTo, to)
	c.Carry = true
}

// nextSource moves the Monitor's first address on, and sets the carry if it had reached the second.
func (c *Computer) nextSource() {
	c.Carry = c.Word(moveFrom) >= c.Word(moveLast)
	c.SetWord(moveFrom, c.Word(moveFrom)+1)
}

// measure notes how many bytes follow an opcode, for programs that relocate themselves.
func (c *Computer) measure(opcode byte) {
	c.Put(operandLength, cpu.Length(opcode)-1)
	c.Y = 0
}

// nextInstruction gives the address that follows the instruction that was measured.
func (c *Computer) nextInstruction() {
	next := c.Word(monitorPC) + uint16(c.Get(operandLength)) + 1
	c.A, c.Y = byte(next), byte(next>>8)
}

func (c *Computer) saveRegisters() {
	c.Set(savedRegisters, c.A, c.X, c.Y, c.Status(), c.SP)
	c.Decimal = false
}

func (c *Computer) restoreRegisters() {
	c.A, c.X, c.Y = c.Get(savedRegisters), c.Get(savedRegisters+1), c.Get(savedRegisters+2)
	c.SetStatus(c.Get(savedStatus))
}

// Delay is the Monitor's own wait, which is longer by the square of a count.
func (c *Computer) Delay(count byte) {
	n := int64(count-1) + 1
	c.Cycles += (26 + 27*n + 5*n*n) / 2
}

// buzz clicks the speaker as many times as Y says, at the bell's pitch.
func (c *Computer) buzz() {
	for range int(c.Y-1) + 1 {
		c.Delay(12)
		c.click()
	}
	c.Y = c.Test(0)
}

func (c *Computer) readPaddle() {
	c.Y = byte(c.Paddle(c.X))
	c.Cycles += PaddleCycles * int64(c.Y)
}
