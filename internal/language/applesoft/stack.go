package applesoft

import (
	"math/bits"
	"slices"

	"superpilot/internal/apple2/cpu"
	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
)

// Loops and subroutines are kept on the processor's stack, laid out as machine code expects.
// Each begins with its token. These are the places of the rest.
const (
	loopVariable = 1
	loopStep     = 3
	loopLimit    = 9
	loopLine     = 14
	loopText     = 16 // high byte first
	loopSize     = 18

	callLine = 1
	callSize = 7
)

const (
	emptyStack = 0xf8
	// statementReturn is pushed beneath a statement, so that its RTS leads to the next.
	statementReturn = 0xd822
)

// resetStack forgets every loop and subroutine.
func (m *Machine) resetStack() {
	m.apple.SP = emptyStack
	m.apple.Put(statementStack, emptyStack)
	m.apple.Put(m.stackTop(), 0) // or what lies there might pass for a token
}

func (m *Machine) needStack(size int) {
	const lowest = emptyStack - 180
	if int(m.apple.SP)-size < lowest {
		panic(errMemory)
	}
}

func (m *Machine) stackTop() uint16 { return cpu.StackPage + uint16(m.apple.SP) + 1 }

// dropTo makes an address the top of the stack.
func (m *Machine) dropTo(top uint16) { m.apple.SP = byte(top - 1) }

// tidyTop is the top of the stack, without whatever machine code has left there since the statement began.
func (m *Machine) tidyTop() uint16 {
	top := m.stackTop()
	if kind := m.apple.Get(top); kind == token.For || kind == token.Gosub {
		return top
	}
	return max(top, cpu.StackPage+uint16(m.apple.Get(statementStack))+1)
}

// findLoop returns the innermost loop on a variable, or with 0 on any, that is not outside a
// subroutine. If there is none, it returns what lies beneath the loops.
func (m *Machine) findLoop(variable uint16) (at uint16, found bool) {
	for at = m.stackTop(); at+loopSize <= cpu.StackPage+0x100 && m.apple.Get(at) == token.For; at += loopSize {
		if variable == 0 || m.apple.Word(at+loopVariable) == variable {
			return at, true
		}
	}
	return at, false
}

func (m *Machine) pushNumber(x float40.Number) {
	packed := x.Pack()
	for _, b := range slices.Backward(packed[:]) {
		m.apple.Push(b)
	}
}

func (m *Machine) pushLoop(variable uint16, limit, step float40.Number) {
	m.needStack(loopSize)
	m.apple.PushWord(bits.ReverseBytes16(m.at))
	m.apple.PushWord(m.apple.Word(currentLine))
	m.pushNumber(limit)
	m.apple.Push(byte(step.Sign()))
	m.pushNumber(step)
	m.apple.PushWord(variable)
	m.apple.Push(token.For)
}

// pushCall notes a GOSUB, and where machine code goes on when it has returned.
func (m *Machine) pushCall(back uint16) {
	m.needStack(callSize)
	m.apple.PushWord(back)
	m.apple.PushWord(m.at)
	m.apple.PushWord(m.apple.Word(currentLine))
	m.apple.Push(token.Gosub)
}

// popCall is the opposite of pushCall. It drops the subroutine's loops.
func (m *Machine) popCall() (caller position, back uint16) {
	const noVariable = 0xffff
	at, _ := m.findLoop(noVariable)
	if m.apple.Get(at) != token.Gosub || at+callSize > cpu.StackPage+0x100 {
		panic(errReturn)
	}
	m.dropTo(at + callLine)
	caller.line = m.apple.PullWord()
	caller.at = m.apple.PullWord()
	return caller, m.apple.PullWord()
}

// unfinished returns the lines of the GOSUBs that have yet to return, outermost first, and a count of the loops.
func (m *Machine) unfinished() (callers []int, loops int) {
	for at := m.tidyTop(); at <= cpu.StackPage+emptyStack; {
		switch m.apple.Get(at) {
		case token.For:
			loops++
			at += loopSize
		case token.Gosub:
			callers = slices.Insert(callers, 0, int(m.apple.Word(at+callLine)))
			at += callSize
		default:
			return callers, loops
		}
	}
	return callers, loops
}
