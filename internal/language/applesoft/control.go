package applesoft

import (
	"math/bits"

	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
)

// A position is a place in the program, and the number of its line.
type position struct{ at, line uint16 }

func (m *Machine) here() position { return position{m.at, m.apple.Word(currentLine)} }

func (m *Machine) moveTo(p position) {
	m.at = p.at
	m.apple.SetWord(currentLine, p.line)
}

func (m *Machine) forLoop() {
	p := m.simple(m.readName())
	if p.isInteger() {
		panic(errSyntax)
	}
	m.need(token.Equal)
	m.assign(p, value{number: m.number()})
	if at, found := m.findLoop(p.at); found {
		m.dropTo(at + loopSize)
	}
	m.need(token.To)
	limit, step := m.number(), float40.Int(1)
	if m.take(token.Step) {
		step = m.number()
	}
	m.pushLoop(p.at, limit, step)
}

func (m *Machine) nextLoop() {
	for more := true; more; more = m.take(',') {
		var variable uint16
		if !m.atEnd() {
			variable = m.variable().at
		}
		at, found := m.findLoop(variable)
		if !found {
			panic(errNext)
		}
		variable = m.apple.Word(at + loopVariable)
		step := m.numberAt(at + loopStep)
		x := float40.Add(m.numberAt(variable), step).Round()
		m.setNumber(variable, x)
		m.apple.Cycles += nextCost
		if float40.Compare(x, m.numberAt(at+loopLimit)) != step.Sign() {
			m.dropTo(at)
			m.moveTo(position{bits.ReverseBytes16(m.apple.Word(at + loopText)), m.apple.Word(at + loopLine)})
			return
		}
		m.dropTo(at + loopSize)
	}
}

func (m *Machine) readLineNumber() (number uint16) {
	for ; isDigit(m.next()); m.at++ {
		n := int(number)*10 + int(m.next()-'0')
		number = uint16(n)
		if n > token.LastLine {
			panic(errSyntax)
		}
		m.apple.Cycles += 3 * entryCost
	}
	return number
}

// lines visits the address of each line from one on. It stops at a link that
// leads backwards, which would go round for ever.
func (m *Machine) lines(from uint16) func(func(uint16) bool) {
	return func(visit func(uint16) bool) {
		for at := from; m.apple.Get(at+1) != 0 && visit(at) && m.apple.Word(at) > at; {
			at = m.apple.Word(at)
		}
	}
}

// findLine returns the first line that has a number or a higher one, or else
// the empty link that ends the program.
func (m *Machine) findLine(number, from uint16) (at uint16, found bool) {
	at = from
	for line := range m.lines(from) {
		m.apple.Cycles += entryCost
		if m.apple.Word(line+2) >= number {
			return line, m.apple.Word(line+2) == number
		}
		at = m.apple.Word(line)
	}
	return at, false
}

func (m *Machine) jump(number uint16) {
	from := m.apple.Word(programStart)
	m.skipLine()
	if number>>8 > m.apple.Word(currentLine)>>8 {
		from = m.at + 1
	}
	at, found := m.findLine(number, from)
	if !found {
		panic(errStatement)
	}
	m.at = at - 1
	m.jumped = true
}

func (m *Machine) goTo() { m.jump(m.readLineNumber()) }

func (m *Machine) gosub() {
	m.pushCall(statementReturn)
	m.goTo()
}

func (m *Machine) giveBack() {
	caller, back := m.popCall()
	m.moveTo(caller)
	m.skipStatement()
	if back != statementReturn {
		m.apple.Enter(back + 1)
	}
}

func (m *Machine) skipLine() {
	for m.apple.Get(m.at) != 0 {
		m.at++
	}
}

func (m *Machine) skipStatement() {
	for quoted := false; m.apple.Get(m.at) != 0 && (quoted || m.apple.Get(m.at) != ':'); m.at++ {
		quoted = quoted != (m.apple.Get(m.at) == '"')
	}
}

func (m *Machine) ifThen() {
	v := m.expression()
	if m.next() != token.Goto {
		m.need(token.Then)
	}
	switch {
	case v.number.Sign() == 0 && v.text == "":
		m.skipLine()
	case isDigit(m.next()):
		m.goTo()
	case !m.atEnd():
		m.statement()
	}
}

func (m *Machine) on() {
	n, calls := m.byteValue(), m.take(token.Gosub)
	if !calls {
		m.need(token.Goto)
	}
	for ; n != 1; n-- {
		m.readLineNumber()
		if !m.take(',') {
			return
		}
	}
	if calls {
		m.pushCall(statementReturn)
	}
	m.goTo()
}

func (m *Machine) end() {
	if !m.atEnd() {
		panic(errSyntax)
	}
	if !m.isDirect() {
		m.stopped = m.here()
	}
	m.finish()
}

func (m *Machine) stop() {
	m.complain("BREAK")
	m.end()
}

func (m *Machine) cont() {
	if m.stopped.at == 0 {
		panic(errContinue)
	}
	m.moveTo(m.stopped)
}

func (m *Machine) run() {
	m.clear()
	m.apple.Put(errorsTrap, 0)
	if m.atEnd() {
		m.begin()
	} else {
		m.goTo()
	}
}

// begin goes to the start of the program.
func (m *Machine) begin() {
	m.moveTo(position{m.apple.Word(programStart) - 1, 0})
	m.jumped = true
}
