package applesoft

import (
	"strings"

	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
)

// function reads the arguments of the function that a token names, and calls it.
func (m *Machine) function(t byte) value {
	switch t {
	case token.Scrn:
		x := m.below(apple2.BlockRows)
		m.need(',')
		y := m.below(apple2.BlockRows)
		m.need(')')
		return value{number: float40.Int(int(m.apple.BlockAt(x, y)))}
	case token.Left, token.Right, token.Mid:
		return m.part(t)
	}
	if t < token.Sgn || t > token.Chr {
		panic(errSyntax)
	}
	m.apple.Cycles += operatorCost
	return m.apply(t, m.inParentheses())
}

// apply calls a function of one argument.
func (m *Machine) apply(t byte, argument value) value {
	switch t {
	case token.Str:
		m.apple.Cycles += 8 * digitCost
		return textValue(m.written(argument.asNumber(), ""))
	case token.Chr:
		return textValue(string([]byte{byteOf(argument.asNumber())}))
	case token.Usr:
		return m.usr(argument)
	case token.Val:
		x, _ := float40.Read(&typedText{strings.ReplaceAll(argument.asText(), " ", "")})
		return value{number: x}
	case token.Len, token.Asc, token.Fre, token.Pos, token.Pdl, token.Peek, token.Sgn:
		return value{number: float40.Int(m.wholeFunction(t, argument))}
	default:
		return value{number: m.realFunction(t, argument.asNumber())}
	}
}

func (m *Machine) wholeFunction(t byte, argument value) int {
	switch t {
	case token.Len:
		return len(argument.asText())
	case token.Asc:
		if argument.asText() == "" {
			panic(errQuantity)
		}
		return int(argument.text[0])
	case token.Fre:
		m.collect()
		return int(int16(m.free()))
	case token.Pos:
		return int(m.apple.Get(apple2.CursorColumn))
	case token.Pdl:
		knob := m.apple.Paddle(byteOf(argument.asNumber()))
		m.apple.Cycles += apple2.PaddleCycles * int64(knob)
		return knob
	case token.Peek:
		m.apple.SetWord(textPointer, m.at)
		return int(m.apple.Peek(addressOf(argument.asNumber())))
	}
	return argument.asNumber().Sign()
}

func (m *Machine) realFunction(t byte, x float40.Number) float40.Number {
	switch t {
	case token.Int:
		return x.Floor()
	case token.Abs:
		return x.Abs()
	case token.Rnd:
		x = float40.Random(m.numberAt(randomSeed), x)
		m.apple.Cycles += productCost
		m.setNumber(randomSeed, x)
		return x
	}
	m.apple.Cycles += seriesCost * [...]int64{2, 0, 1, 1, 1, 1, 2, 2}[t-token.Sqr]
	return [...]func(float40.Number) float40.Number{
		float40.Sqr,
		nil,
		float40.Log,
		float40.Exp,
		float40.Cos,
		float40.Sin,
		float40.Tan,
		float40.Atn,
	}[t-token.Sqr](x)
}

// written returns a number as text. In 1977 it had room for its sign, and more after it.
func (m *Machine) written(x float40.Number, after string) string {
	switch {
	case !m.old:
		return x.String()
	case x.Sign() < 0:
		return x.String() + after
	}
	return " " + x.String() + after
}

// part is LEFT$, RIGHT$ and MID$.
func (m *Machine) part(t byte) value {
	m.need('(')
	text := m.expression().asText()
	m.need(',')
	return m.partOf(t, text, within(m.number(), 1, 0xff))
}

// partOf reads what follows the first number of one of those, and cuts the text.
func (m *Machine) partOf(t byte, text string, n int) value {
	count := 0xff
	if t == token.Mid && m.take(',') {
		count = int(m.byteValue())
	}
	m.need(')')
	m.apple.Cycles += stringCost
	switch t {
	case token.Left:
		return textValue(text[:min(n, len(text))])
	case token.Right:
		return textValue(text[max(0, len(text)-n):])
	}
	return textValue(text[min(n-1, len(text)):min(n-1+count, len(text))])
}

// typedText is a string as a source of numbers.
type typedText struct{ rest string }

func (t *typedText) Skip()      { t.rest = t.rest[1:] }
func (t *typedText) Peek() byte { return (t.rest[:min(len(t.rest), 1)] + "\x00")[0] }

func (t *typedText) TakeSign() bool {
	sign := t.Peek()
	if sign == '+' || sign == '-' {
		t.Skip()
	}
	return sign == '-'
}

// functionName reads the name after FN, and finds its entry among the variables.
func (m *Machine) functionName() uint16 {
	n := m.readName()
	if n[1] >= 0x80 {
		panic(errType)
	}
	n[0] |= 0x80
	return m.simple(n).at
}

// define is DEF. A function's entry has the addresses of its text and its argument.
func (m *Machine) define() {
	m.need(token.Fn)
	entry := m.functionName()
	m.notDirect()
	m.need('(')
	argument := m.simple(m.readName())
	if argument.size() != 5 {
		panic(errType)
	}
	m.need(')')
	m.need(token.Equal)
	m.apple.SetWord(entry, m.at)
	m.apple.SetWord(entry+2, argument.at)
	m.skipStatement()
}

func (m *Machine) callFunction() value {
	entry := m.functionName()
	x := m.inParentheses().asNumber()
	argument := m.apple.Word(entry + 2)
	if argument == 0 {
		panic(errFunction)
	}
	saved, back := m.numberAt(argument), m.at
	m.setNumber(argument, x)
	m.at = m.apple.Word(entry)
	m.Spend()
	x = m.number()
	if !m.atEnd() {
		panic(errSyntax)
	}
	m.setNumber(argument, saved)
	m.at = back
	return value{number: x}
}
