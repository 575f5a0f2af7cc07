package applesoft

import (
	"slices"
	"strconv"

	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/dos"
	"superpilot/internal/language/applesoft/token"
)

// install puts a stored program in memory, and mends its links for where it now is.
func (m *Machine) install(stored []byte) {
	start := m.apple.Word(programStart)
	if int(start)+len(stored) >= int(min(m.apple.Word(memoryEnd), apple2.Switches)) {
		panic(dos.ErrTooLarge)
	}
	lines, _ := token.Split(stored)
	linked := token.Join(lines, int(start))
	m.apple.Set(start, stored...)
	m.apple.Set(start, linked...)
	m.apple.SetWord(programEnd, start+uint16(max(len(stored), len(linked))))
	m.apple.SetWord(simpleStart, m.apple.Word(programEnd))
	m.clear()
}

func (m *Machine) stored() []byte {
	start, end := m.apple.Word(programStart), m.apple.Word(programEnd)
	return slices.Clone(m.apple.Bytes(start, max(0, int(end)-int(start))))
}

func (m *Machine) newProgram() { m.install([]byte{0, 0, 0}) }

// replaceLines takes out the lines from one number to another, and puts in any others.
func (m *Machine) replaceLines(from, to int, with ...token.Line) {
	lines, after := token.Split(m.stored())
	lines = append(slices.DeleteFunc(lines, func(l token.Line) bool {
		return l.Number >= from && l.Number <= to
	}), with...)
	slices.SortStableFunc(lines, func(a, b token.Line) int { return a.Number - b.Number })
	m.install(append(token.Join(lines, token.Start), after...))
}

func (m *Machine) del() {
	from := m.readLineNumber()
	m.need(',')
	m.replaceLines(int(from), int(m.readLineNumber()))
	m.finish()
}

func (m *Machine) list() {
	const margin, indent = 33, 5
	from := m.readLineNumber()
	to := from
	if m.take(',') || m.take(token.Minus) {
		to = m.readLineNumber()
	}
	for at := range m.lines(m.apple.Word(programStart)) {
		if m.apple.Word(at+2) < from {
			continue
		}
		m.printChar('\r')
		if to > 0 && m.apple.Word(at+2) > to {
			break
		}
		m.Spend()
		m.apple.KeepPace()
		m.printText(strconv.Itoa(int(m.apple.Word(at + 2))))
		for text, i := " ", at+4; ; i++ {
			m.printText(text)
			if m.apple.Get(apple2.CursorColumn) >= margin {
				m.printChar('\r')
				m.apple.Put(apple2.CursorColumn, indent)
			}
			text = string(rune(m.apple.Get(i)))
			if m.apple.Get(i) == 0 {
				break
			}
			if m.apple.Get(i) >= token.End {
				text = " " + token.Words[int(m.apple.Get(i)-token.End)%len(token.Words)] + " "
			}
		}
	}
	m.printChar('\r')
}

const promptChar = ']' | 0x80

// prompt takes one line at the ] prompt: for DOS, for the program, or to be done now.
func (m *Machine) prompt() {
	if !m.onNewRow {
		m.printChar('\r')
	}
	m.onNewRow = false
	m.dos.EndTransfer()
	line := make([]rune, 0, 0x100)
	for _, c := range m.apple.ReadLine(promptChar) {
		line = append(line, rune(c&0x7f))
	}
	if m.dos.Connected() && m.dos.Obey(string(line), true) {
		return
	}
	number, _, end := token.Number(line)
	codes := token.Codes(token.NewCruncher(m.old).Crunch(line, end))
	if m.isFirmware {
		m.apple.Put(errorsTrap, m.apple.Get(errorsTrap)>>1)
		if m.apple.Get(runsAlways) >= 0x80 && len(line) > 0 {
			number, codes = -1, []byte{token.Run}
		}
	}
	switch {
	case number < 0:
		m.apple.Set(apple2.InputBuffer, append(codes[:min(len(codes), 0xfc)], 0, 0, 0)...)
		m.at = apple2.InputBuffer
		m.prompting = false
		m.resumed = true
	case len(codes) == 0:
		m.replaceLines(number, number)
	default:
		m.replaceLines(number, number, token.Line{Number: number, Codes: codes})
	}
}

// relink mends the links of a program that has been put in memory, and goes to the prompt.
func (m *Machine) relink() {
	for at := m.apple.Word(programStart); m.apple.Get(at+1) != 0 && at < apple2.Switches; {
		next := at + 5
		for m.apple.Get(next) != 0 && next < apple2.Switches {
			next++
		}
		m.apple.SetWord(at, next+1)
		at = next + 1
	}
	m.apple.SetWord(programEnd, m.apple.Word(simpleStart))
	m.clear()
	m.restart()
}
