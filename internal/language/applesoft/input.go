package applesoft

import (
	"superpilot/internal/apple2"
	"superpilot/internal/base/records"
	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
	"superpilot/internal/language/shared/engine"
	"superpilot/internal/machine"
)

// item reads a string or a number from the text at an address into a variable.
// It returns where the item ends, and false if something else follows it.
func (m *Machine) item(p place, at uint16) (end uint16, ok bool) {
	back := m.at
	m.at = at
	var v value
	switch {
	case !p.isString():
		v.number, _ = float40.Read(programText{m})
	case m.take('"'):
		v = m.quoted()
	default:
		v = m.until(',', ':')
	}
	ok = m.atEnd() || m.next() == ','
	end, m.at = m.at, back
	m.assign(p, v)
	return end, ok
}

// ask reads a line into the input buffer as Applesoft wants it, and reports
// whether there is anything in it.
func (m *Machine) ask(prompt string) bool {
	if m.dos.BeginInput() {
		m.printText(prompt)
	}
	answer := records.Answer{Line: m.Place().Line}
	if m.Log.Answers {
		answer.Question = engine.Question(m.Display())
	}
	began := m.Clock
	line := m.apple.ReadLine(0x80)
	for i := range line {
		line[i] &= 0x7f
	}
	if len(line) > 0 && line[0] == machine.KeyQuit {
		panic(errBreak)
	}
	if m.Log.Answers && !m.dos.FromFile() {
		answer.Typed, answer.Took = string(line), m.Clock-began
		m.Log.Answer(answer, len(line) > 0)
	}
	m.apple.Set(apple2.InputBuffer, append(line[:min(len(line), 239)], 0)...)
	return len(line) > 0
}

func (m *Machine) input() {
	m.notDirect()
	prompt, start := "?", m.at
	if m.take('"') {
		prompt = m.quoted().text
		m.need(';')
		if m.old {
			prompt += "?"
		}
	}
	answered, at := m.ask(prompt), uint16(apple2.InputBuffer)
	if !answered && m.old {
		m.finish()
		return
	}
	for first := true; first || m.take(','); first = false {
		p := m.variable()
		if !first {
			at++
			if m.apple.Get(at-1) != ',' {
				answered, at = m.ask("??"), apple2.InputBuffer
			}
		}
		end, ok := m.item(p, at)
		at = end
		if !ok || !answered && !p.isString() {
			if m.apple.Get(errorsTrap) >= 0x80 {
				panic(errResponse)
			}
			m.printText("?REENTER\r")
			m.at, m.resumed = start-1, true
			return
		}
	}
	if m.apple.Get(at) != 0 {
		m.printText("?EXTRA IGNORED\r")
	}
}

func (m *Machine) get() {
	m.notDirect()
	for more := true; more; more = m.take(',') {
		p := m.variable()
		key := m.apple.ReadKey(true) & 0x7f
		m.apple.Set(apple2.InputBuffer, key, 0)
		if p.isString() {
			m.assign(p, textValue(string([]byte{key}[:min(key, 1)])))
		} else if _, ok := m.item(p, apple2.InputBuffer); !ok {
			m.lineless = true
			panic(errSyntax)
		}
	}
}

func (m *Machine) restore() { m.apple.SetWord(dataPointer, m.apple.Word(programStart)-1) }

func (m *Machine) read() {
	for more := true; more; more = m.take(',') {
		p, at := m.variable(), m.apple.Word(dataPointer)
		if m.apple.Get(at) != ',' {
			at = m.findData(at)
		}
		end, ok := m.item(p, at+1)
		m.apple.SetWord(dataPointer, end)
		if !ok {
			m.apple.SetWord(currentLine, m.apple.Word(dataLine))
			panic(errSyntax)
		}
	}
}

// findData returns the address of the next DATA token, from the end of a statement.
func (m *Machine) findData(from uint16) uint16 {
	back := m.at
	defer func() { m.at = back }()
	for m.at = from; ; m.skipStatement() {
		m.Spend()
		if m.apple.Get(m.at) == 0 {
			if m.apple.Get(m.at+2) == 0 {
				panic(errData)
			}
			m.apple.SetWord(dataLine, m.apple.Word(m.at+3))
			m.at += 4
		}
		m.at++
		if m.next() == token.Data {
			return m.at
		}
	}
}
