package apple2

import (
	"cmp"
	"fmt"

	"superpilot/internal/apple2/cpu"
)

// mark stands in the firmware wherever a routine of ours may begin. It is an opcode that
// would jam a 6502, so a routine is still known when a program has copied the ROM to the card.
const mark = 0x02

// returnEntry is where machine code returns to a routine of ours. Nothing else is there.
const returnEntry = bootEntry + 0xf7

// InCode reports whether it is machine code that has the computer, and not its software.
func (c *Computer) InCode() bool { return c.inCode }

// Enter gives the computer to machine code. RunCode runs that, until it comes to a
// routine of the software's that does not return.
func (c *Computer) Enter(address uint16) {
	c.software.ToCode()
	c.inCode = true
	c.PC = address
}

// RunCode runs machine code for a slice of time, or as far as a routine of ours, which it carries out.
func (c *Computer) RunCode() {
	c.KeepPace()
	count, stuck := c.Run(c.passed + SliceCycles)
	c.world.SpendMany(count + 1)
	if stuck && (c.PC != returnEntry || c.codeDepth == 0) {
		c.passObstacle()
	}
}

// Call runs machine code until it returns. It may read on in the program.
func (c *Computer) Call(address uint16) {
	const deepest = 64
	c.codeDepth++
	if c.codeDepth > deepest {
		c.software.Halt(fmt.Sprintf("the machine code at $%04X keeps calling itself", address))
	}
	pc, wasInCode, outer := c.PC, c.inCode, c.innermost
	c.PushWord(returnEntry - 1)
	c.innermost = c.SP
	c.PC = address
	if !wasInCode {
		c.Enter(address)
	}
	for c.PC != returnEntry {
		c.RunCode()
	}
	c.PC, c.inCode, c.innermost = pc, wasInCode, outer
	c.codeDepth--
	if !wasInCode {
		c.software.FromCode()
	}
}

// passObstacle deals with an opcode at which the processor has stopped.
func (c *Computer) passObstacle() {
	const fewCalls = 8
	opcode := c.Peek(c.PC)
	switch {
	case c.codeDepth > fewCalls && c.SP > c.innermost:
		panic(Unwinding{}) // the stack has been cut back, so those calls will never return
	case opcode == readerMark && c.Booted():
		c.readSector()
	case c.isRoutine(opcode):
		c.runRoutine()
	case opcode == 0 && c.catchesBreak():
		c.PushWord(c.PC + 2)
		c.Push(c.Status())
		c.Interrupt = true
		c.PC = c.vector(breakVector)
		c.Cycles += 7
	case c.Booted() && c.PC >= firstSlot && c.PC < romStart:
		c.lackCard()
	default:
		c.software.Halt(
			fmt.Sprintf("the machine code has run into $%02X at $%04X, which is no instruction", opcode, c.PC))
	}
}

// isRoutine reports whether the opcode in hand stands for a routine of the ROM, or of the DOS that we supply.
func (c *Computer) isRoutine(opcode byte) bool {
	const ownPage = 0x40 // more writes than a patch of DOS makes
	if opcode == mark {
		return c.PC >= Switches || c.PC < cpu.StackPage
	}
	if c.Booted() || c.PC < dosStart {
		return false
	}
	return c.PC >= Switches || opcode == 0 && c.ownCode[(c.PC-dosStart)>>8] < ownPage
}

// runRoutine carries out the routine that the processor has come to. Unless that jumps, it returns.
func (c *Computer) runRoutine() {
	pc := c.PC
	c.Cycles += 30
	own, isOwn := c.firmware[pc]
	name, theirs := c.software.Routine(pc)
	switch {
	case isOwn && own.run != nil:
		own.run(c)
	case theirs != nil:
		c.software.FromCode()
		c.inCode = false
		theirs()
		c.Enter(c.PC)
	case pc&0xf8ff == Switches:
		c.emptySlot()
	default:
		c.lack(cmp.Or(own.name, name))
	}
	if c.PC == pc {
		c.Return()
	}
}

// lack stops at a routine that we do not have.
func (c *Computer) lack(name string) {
	what := "the Apple's ROM"
	if c.PC < Switches {
		what = "the inside of DOS"
	}
	if name != "" {
		what = name + ", in " + what
	}
	c.software.Halt(fmt.Sprintf("the program calls %s at $%04X, and there is no such routine here", what, c.PC))
}

// PointerAY returns the address whose low byte is in A, and whose high byte is in Y.
func (c *Computer) PointerAY() uint16 { return uint16(c.Y)<<8 | uint16(c.A) }

// PointerXY is PointerAY with the low byte in X.
func (c *Computer) PointerXY() uint16 { return uint16(c.Y)<<8 | uint16(c.X) }
