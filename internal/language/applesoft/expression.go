package applesoft

import (
	"strings"

	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
)

// next returns the next byte of the program that is not a space.
func (m *Machine) next() byte {
	for m.apple.Get(m.at) == ' ' {
		m.at++
	}
	return m.apple.Get(m.at)
}

func (m *Machine) take(c byte) bool {
	if m.next() != c {
		return false
	}
	m.at++
	return true
}

func (m *Machine) need(c byte) {
	if !m.take(c) {
		panic(errSyntax)
	}
}

func (m *Machine) atEnd() bool { return m.next() == 0 || m.next() == ':' }

// programText is the program as a source of numbers.
type programText struct{ *Machine }

func (t programText) Peek() byte { return t.next() }
func (t programText) Skip()      { t.at++ }

func (t programText) TakeSign() bool {
	return !t.take('+') && !t.take(token.Plus) && (t.take('-') || t.take(token.Minus))
}

// How tightly the operators bind. In 1977 a sign and NOT bound less tightly.
const (
	orLevel = iota + 1
	andLevel
	oldNotLevel
	relationLevel
	sumLevel
	productLevel
	oldSignLevel
	powerLevel
)

func levelOf(c byte) int {
	if c < token.Plus || c > token.Less {
		return 0
	}
	return [...]int{
		sumLevel, sumLevel, productLevel, productLevel, powerLevel, andLevel,
		orLevel, relationLevel, relationLevel, relationLevel,
	}[c-token.Plus]
}

func (m *Machine) expression() value { return m.above(0) }

func (m *Machine) above(level int) value {
	const deepest = 70
	m.nesting++
	if m.nesting > deepest {
		panic(errMemory)
	}
	left := m.operand()
	for c := m.next(); levelOf(c) > level; c = m.next() {
		m.apple.Cycles += operatorCost
		if levelOf(c) == relationLevel {
			left = m.relation(left)
			continue
		}
		m.at++
		left = m.operate(c, left, m.above(levelOf(c)))
	}
	m.nesting--
	return left
}

func (m *Machine) truth(holds bool) value {
	switch {
	case !holds:
		return value{}
	case m.old:
		return value{number: float40.Int(-1)}
	}
	return value{number: float40.Int(1)}
}

// relation reads any of < = > in any order, and what follows them.
func (m *Machine) relation(left value) value {
	var wanted [3]bool
	for c := m.next(); levelOf(c) == relationLevel; c = m.next() {
		if wanted[token.Less-c] {
			panic(errSyntax)
		}
		wanted[token.Less-c] = true
		m.at++
	}
	right := m.above(relationLevel)
	if left.isString != right.isString {
		panic(errType)
	}
	if left.isString {
		return m.truth(wanted[1+strings.Compare(left.text, right.text)])
	}
	return m.truth(wanted[1+float40.Compare(left.number, right.number)])
}

func (m *Machine) operate(operator byte, left, right value) value {
	if operator == token.Plus && left.isString && right.isString {
		m.apple.Cycles += stringCost
		if len(left.text)+len(right.text) > 0xff {
			panic(errLongString)
		}
		return textValue(left.text + right.text)
	}
	a, b := left.asNumber(), right.asNumber()
	switch {
	case operator == token.Plus:
		a = float40.Add(a, b)
	case operator == token.Minus:
		a = float40.Sub(a, b)
	case operator == token.Times:
		a = float40.Mul(a, b)
		m.apple.Cycles += productCost
	case operator == token.Divide:
		a = float40.Div(a, b)
		m.apple.Cycles += productCost
	case operator == token.Power:
		a = float40.Pow(a, b)
		m.apple.Cycles += 2 * seriesCost
	case m.old && operator == token.And:
		a = float40.Int(integerOf(a) & integerOf(b))
	case m.old:
		a = float40.Int(integerOf(a) | integerOf(b))
	case operator == token.And:
		return m.truth(a.Sign() != 0 && b.Sign() != 0)
	default:
		return m.truth(a.Sign() != 0 || b.Sign() != 0)
	}
	return value{number: a}
}

func (m *Machine) operand() value {
	switch c := m.next(); {
	case isLetter(c):
		n := m.readName()
		if m.next() == '(' {
			return m.fetch(m.named(m.element(n)))
		}
		if at, found := m.findSimple(n); found {
			return m.fetch(m.named(place{n, at}))
		}
		return value{isString: n.isString()}
	case isDigit(c) || c == '.':
		x, digits := float40.Read(programText{m})
		m.apple.Cycles += digitCost * int64(digits)
		return value{number: x}
	case c == '(':
		return m.inParentheses()
	}
	m.at++
	switch c := m.apple.Get(m.at - 1); {
	case c == '"':
		return m.quoted()
	case c == token.Plus:
		return m.above(powerLevel)
	case c == token.Minus && m.old:
		return value{number: m.above(oldSignLevel).asNumber().Neg()}
	case c == token.Minus:
		return value{number: m.above(powerLevel).asNumber().Neg()}
	case c == token.Not && m.old:
		return value{number: float40.Int(^integerOf(m.above(oldNotLevel).asNumber()))}
	case c == token.Not:
		return m.truth(m.above(powerLevel).asNumber().Sign() == 0)
	case c == token.Fn:
		return m.callFunction()
	default:
		return m.function(c)
	}
}

func (m *Machine) inParentheses() value {
	m.need('(')
	v := m.expression()
	m.need(')')
	return v
}

// until reads characters up to the end of the line, or to one of two others.
func (m *Machine) until(a, b byte) value {
	from := m.at
	for c := m.apple.Get(m.at); c != 0 && c != a && c != b && m.at-from < 0xff; c = m.apple.Get(m.at) {
		m.at++
	}
	v := textValue(string(m.apple.Bytes(from, int(m.at-from))))
	if from >= apple2.InputBuffer+0x100 {
		v.literal = from
	}
	return v
}

// quoted reads what follows an opening quote. The closing one may be missing.
func (m *Machine) quoted() value {
	v := m.until('"', '"')
	if m.apple.Get(m.at) == '"' {
		m.at++
	}
	return v
}

func (v value) asNumber() float40.Number {
	if v.isString {
		panic(errType)
	}
	return v.number
}

func (v value) asText() string {
	if !v.isString {
		panic(errType)
	}
	return v.text
}

func within(x float40.Number, least, most int) int {
	n := x.Whole()
	if n < least || n > most {
		panic(errQuantity)
	}
	return n
}

func integerOf(x float40.Number) int    { return within(x, -32767, 32767) }
func addressOf(x float40.Number) uint16 { return uint16(within(x, -65535, 65535)) }
func byteOf(x float40.Number) byte      { return byte(within(x, 0, 0xff)) }

func (m *Machine) number() float40.Number { return m.expression().asNumber() }
func (m *Machine) integer() int           { return integerOf(m.number()) }
func (m *Machine) address() uint16        { return addressOf(m.number()) }
func (m *Machine) byteValue() byte        { return byteOf(m.number()) }
func (m *Machine) below(limit int) byte   { return byte(within(m.number(), 0, limit-1)) }
