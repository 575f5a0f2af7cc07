package applesoft

import (
	"slices"
	"strconv"

	"superpilot/internal/apple2"
	"superpilot/internal/apple2/cpu"
	"superpilot/internal/language/applesoft/token"
)

// textEntries work on strings, and print and read them.
var textEntries = map[uint16]entry{
	// Strings.
	0xe5fd: {"FRESTR", func(m *Machine) {
		m.result().asText()
		m.giveText(m.apple.Word(accumulator + 3))
	}},
	0xe600: {"FREFAC", func(m *Machine) { m.giveText(m.apple.Word(accumulator + 3)) }},
	0xe604: {"FRETMP", func(m *Machine) { m.giveText(m.apple.PointerAY()) }},
	0xe635: {"FRETMS", nothing},
	0xe6dc: {"GETSTR", func(m *Machine) {
		m.result().asText()
		m.giveText(m.apple.Word(accumulator + 3))
		m.apple.Put(valueType, 0)
		m.apple.Y = m.apple.A
	}},
	0xe484: {"GARBAG", (*Machine).collect},
	0xe452: {"GETSPA", (*Machine).getSpace},
	0xe3d5: {"STRINI", (*Machine).getSpace},
	0xe3dd: {"STRSPA", (*Machine).getSpace},
	0xe3e7: {"STRLIT", func(m *Machine) { m.makeText('"', '"') }},
	0xe3e9: {"STRLIT, up to X", func(m *Machine) { m.makeText(m.apple.X, m.apple.X) }},
	0xe3ed: {"STRLT2", func(m *Machine) { m.makeText(m.apple.Get(0x0d), m.apple.Get(0x0e)) }},
	0xe42a: {"PUTNEW", func(m *Machine) {
		v := m.fetch(textAt(accumulator))
		v.literal = m.apple.Word(accumulator + 1)
		m.setResult(v)
	}},
	0xe5d4: {"MOVINS", func(m *Machine) {
		const descriptor = 0xab
		m.giveText(m.apple.Word(descriptor))
		m.moveText(m.apple.PointerXY())
	}},
	0xe597: {"CAT", (*Machine).joinNext},
	0xe3c5: {"STR$", makesText(applies(token.Str))},
	0xe646: {"CHR$", makesText(applies(token.Chr))},
	0xe65a: {"LEFT$", makesText(cuts(token.Left))},
	0xe686: {"RIGHT$", makesText(cuts(token.Right))},
	0xe691: {"MID$", makesText(cuts(token.Mid))},
	0xe5e2: {"MOVSTR", func(m *Machine) { m.moveText(m.apple.PointerXY()) }},
	0xe5e6: {"MOVSTR, from the index", func(m *Machine) { m.moveText(m.apple.Word(index)) }},
	0xda7b: {"PUTSTR", (*Machine).assignText},
	0xda9a: {"COPY", (*Machine).assignText},
	0xdab7: {"the end of COPY", func(m *Machine) {
		m.apple.Set(m.apple.Word(assigned), m.apple.Bytes(m.apple.PointerAY(), 3)...)
	}},
	0xed34: {"FOUT", func(m *Machine) {
		m.apple.Set(cpu.StackPage, append([]byte(m.accumulated().String()), 0)...)
		m.apple.A, m.apple.Y = 0, cpu.StackPage>>8
	}},

	// Output.
	0xdb5c: {"OUTDO", func(m *Machine) {
		char := m.apple.A
		m.printChar(char)
		m.apple.Load(char & 0x7f)
	}},
	afterOutput: {"the end of OUTDO", nothing},
	0xdafb:      {"CRDO", func(m *Machine) { m.printChar('\r') }},
	0xdb57:      {"OUTSP", func(m *Machine) { m.printChar(' ') }},
	0xdb5a:      {"OUTQST", func(m *Machine) { m.printChar('?') }},
	0xdb3a:      {"STROUT", func(m *Machine) { m.printText(m.textUpTo(m.apple.PointerAY(), '"', '"').text) }},
	0xdb3d:      {"STRPRT", func(m *Machine) { m.printValue(m.result()) }},
	0xed2e:      {"PRNTFAC", func(m *Machine) { m.printValue(value{number: m.accumulated()}) }},
	0xed19:      {"INPRT", func(m *Machine) { m.printText(" IN " + strconv.Itoa(int(m.apple.Word(currentLine)))) }},
	0xed24:      {"LINPRT", func(m *Machine) { m.printText(strconv.Itoa(int(m.apple.A)<<8 | int(m.apple.X))) }},

	// Input.
	0xd52c: {"INLIN", func(m *Machine) { m.getLine(0x80) }},
	0xd52e: {"INLIN2", func(m *Machine) { m.getLine(m.apple.X) }},
	0xd539: {"GDBUFS", (*Machine).plainBuffer},
	0xd553: {"INCHR", func(m *Machine) { m.apple.Load(m.apple.ReadKey(true) & 0x7f) }},
}

// makesText is for a function that gives a string. It returns past its caller, which would check for a number.
func makesText(do func(*Machine)) func(*Machine) {
	return func(m *Machine) {
		m.apple.PullWord()
		do(m)
	}
}

// cuts is for a function whose count and string are on the stack, and whose last parenthesis is yet to be read.
func cuts(t byte) func(*Machine) {
	return func(m *Machine) {
		n := int(m.apple.Pull())
		text := m.fetch(textAt(m.apple.PullWord())).text
		if n == 0 {
			panic(errQuantity)
		}
		m.setResult(m.partOf(t, text, n))
	}
}

// joinNext adds to the string in hand the one that follows the plus sign.
func (m *Machine) joinNext() {
	first := m.result().asText()
	m.at++
	joined := first + m.operand().asText()
	if len(joined) > 0xff {
		panic(errLongString)
	}
	m.setResult(textValue(joined))
}

// giveText gives the length of a string in A, and its address in X and Y.
func (m *Machine) giveText(descriptor uint16) {
	at := m.apple.Word(descriptor + 1)
	m.apple.SetWord(index, at)
	m.apple.Load(m.apple.Get(descriptor))
	m.apple.X, m.apple.Y = byte(at), byte(at>>8)
}

// newText is where the address of the string last made is kept.
const newText = 0x71

func (m *Machine) getSpace() {
	at := m.keepText(string(make([]byte, m.apple.A)))
	m.apple.SetWord(newText, at)
	m.apple.Set(accumulator, m.apple.A, byte(at), byte(at>>8))
	m.apple.X, m.apple.Y = byte(at), byte(at>>8)
}

func (m *Machine) moveText(from uint16) {
	m.apple.Set(m.apple.Word(newText), slices.Clone(m.apple.Bytes(from, int(m.apple.A)))...)
	m.apple.SetWord(newText, m.apple.Word(newText)+uint16(m.apple.A))
}

// textUpTo returns the characters from an address up to a zero, or to one of two others.
func (m *Machine) textUpTo(from uint16, a, b byte) value {
	back := m.at
	m.at = from
	v := m.until(a, b)
	m.at = back
	return v
}

func (m *Machine) makeText(a, b byte) { m.setResult(m.textUpTo(m.apple.PointerAY(), a, b)) }

func (m *Machine) assignText() {
	m.assign(textAt(m.apple.Word(assigned)), m.fetch(textAt(m.apple.Word(accumulator+3))))
}

func (m *Machine) getLine(prompt byte) {
	m.apple.ReadLine(prompt)
	m.plainBuffer()
}

// plainBuffer ends the line of X characters that is in the input buffer, and takes away their high bits.
func (m *Machine) plainBuffer() {
	m.apple.Put(apple2.InputBuffer+uint16(m.apple.X), 0)
	for i := range uint16(m.apple.X) {
		m.apple.Put(apple2.InputBuffer+i, m.apple.Get(apple2.InputBuffer+i)&0x7f)
	}
	m.apple.A, m.apple.X, m.apple.Y = 0, 0xff, 1 // the byte before the buffer
}
