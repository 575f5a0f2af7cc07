package applesoft

import (
	"strings"

	"superpilot/hires"
	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/token"
)

func (m *Machine) printChar(c byte) {
	c |= 0x80
	if c >= apple2.SpaceChar {
		c |= m.apple.Get(flashBits)
	}
	m.apple.Print(c)
	m.apple.Delay(m.apple.Get(printDelay))
}

func (m *Machine) printText(text string) {
	for _, c := range []byte(text) {
		m.printChar(c)
		if m.apple.Get(printDelay) != 1 {
			m.apple.KeepPace()
		}
	}
}

func (m *Machine) print() {
	ends := true
	for ; !m.atEnd(); m.Spend() {
		ends = false
		switch {
		case m.take(';'):
		case m.take(','):
			m.nextZone()
		case m.take(token.Spc):
			m.spaces(int(m.byteValue()))
		case m.take(token.Tab):
			column := m.byteValue()
			if !m.old {
				column--
			}
			m.spaces(int(column) - int(m.apple.Get(apple2.CursorColumn)))
		default:
			m.printValue(m.expression())
			ends = true
		}
	}
	if ends {
		m.printChar('\r')
	}
}

func (m *Machine) printValue(v value) {
	if !v.isString {
		v.text = m.written(v.number, " ")
		m.apple.Cycles += 8 * digitCost
		if m.old && int(m.apple.Get(apple2.CursorColumn))+len(v.text) > hires.Columns {
			m.printChar('\r')
		}
	}
	m.printText(v.text)
}

func (m *Machine) spaces(n int) {
	m.need(')')
	m.printText(strings.Repeat(" ", max(n, 0)))
}

func (m *Machine) nextZone() {
	width, last := byte(16), byte(24)
	if m.old {
		width, last = 14, 28
	}
	if column := m.apple.Get(apple2.CursorColumn); column >= last {
		m.printChar('\r')
	} else {
		m.apple.Put(apple2.CursorColumn, (column/width+1)*width)
	}
}
