package applesoft

import (
	"strings"

	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
)

func expects(c byte) func(*Machine) {
	return func(m *Machine) {
		m.need(c)
		m.loadNext()
	}
}

// reading is for a routine that reads on in the program, and ends with its next byte in hand.
func reading(do func(*Machine)) func(*Machine) {
	return func(m *Machine) {
		do(m)
		m.loadNext()
	}
}

// measures is for a routine that says in Y how far it is to somewhere, without going there.
func measures(skip func(*Machine)) func(*Machine) {
	return func(m *Machine) {
		from := m.at
		skip(m)
		m.apple.Load(m.apple.Get(m.at))
		m.apple.Y, m.at = byte(m.at-from), from
	}
}

// readingEntries read the program.
var readingEntries = map[uint16]entry{
	nextEntry: {"CHRGET", reading(func(m *Machine) { m.at++ })},
	sameEntry: {"CHRGOT", (*Machine).loadNext},
	0xdeb8:    {"CHKCLS", expects(')')},
	0xdebb:    {"CHKOPN", expects('(')},
	0xdebe:    {"CHKCOM", expects(',')},
	0xdec0:    {"SYNCHR", func(m *Machine) { expects(m.apple.A)(m) }},
	0xdd7b:    {"FRMEVL", (*Machine).getValue},
	0xdd67:    {"FRMNUM", func(m *Machine) { m.giveNumber(m.number()) }},
	0xde60:    {"EVAL", func(m *Machine) { m.setResult(m.operand()) }},
	0xde81:    {"STRTXT", func(m *Machine) { m.setResult(m.operand()) }},
	0xdeb2:    {"PARCHK", func(m *Machine) { m.setResult(m.inParentheses()) }},
	0xdd6a:    {"CHKNUM", func(m *Machine) { m.result().asNumber() }},
	0xdd6c:    {"CHKSTR", func(m *Machine) { m.result().asText() }},
	0xdd6d: {"CHKVAL", func(m *Machine) {
		if m.result().isString != m.apple.Carry {
			panic(errType)
		}
	}},
	0xda0c: {"LINGET", reading(func(m *Machine) { m.apple.SetWord(lineNumber, m.readLineNumber()) })},
	0xe6f8: {"GETBYT", (*Machine).getByte},
	0xe6f5: {"GTBYTC", func(m *Machine) {
		m.at++
		m.getByte()
	}},
	0xe74c: {"COMBYTE", func(m *Machine) {
		m.need(',')
		m.getByte()
	}},
	0xe746: {"GETNUM", func(m *Machine) {
		m.apple.SetWord(lineNumber, m.address())
		m.need(',')
		m.getByte()
	}},
	0xf1ec: {"PLOTFNS", (*Machine).getBlockPair},
	0xf209: {"LINCOOR", func(m *Machine) {
		m.getBlockPair()
		from, to := m.apple.Get(firstBlock), m.apple.X
		m.apple.Put(firstBlock, min(from, to))
		m.apple.Set(lastBlock, max(from, to), max(from, to))
		m.need(token.At)
		m.giveByte(m.below(apple2.BlockRows))
		m.apple.A = m.apple.Get(firstBlock)
	}},
	0xe102: {"MAKINT", func(m *Machine) {
		m.at++
		m.giveInteger(m.number())
	}},
	0xe105: {"MAKINT, from this byte", func(m *Machine) { m.giveInteger(m.number()) }},
	0xec4a: {"FIN", func(m *Machine) {
		x, _ := float40.Read(programText{m})
		m.giveNumber(x)
	}},
	0xdfe3: {"PTRGET", (*Machine).getVariable},
	0xf7d9: {"GETARYPT", (*Machine).getArray},
	0xe07d: {"ISLETC", func(m *Machine) { m.apple.Carry = isLetter(m.apple.A) }},
	0xd998: {"ADDON", func(m *Machine) { m.at += uint16(m.apple.Y) }},
	0xd9a3: {"DATAN", measures((*Machine).skipStatement)},
	0xd9a6: {"REMN", measures((*Machine).skipLine)},
	0xd61a: {"FNDLIN", (*Machine).getLineAddress},
	0xd559: {"PARSE", (*Machine).crunchBuffer},
	0xd56c: {"PARSE, from X", (*Machine).crunchBuffer},
}

// getValue reads an expression. If that is just a string variable, the accumulator points to the variable itself.
func (m *Machine) getValue() {
	m.apple.SetWord(lastValue, 0)
	v := m.expression()
	last := place{m.nameAt(lastName), m.apple.Word(lastValue)}
	if v.isString && last.at != 0 && last.isString() && m.fetch(last).text == v.text {
		m.apple.Set(valueType, 0xff, 0)
		m.apple.SetWord(accumulator+3, last.at)
	} else {
		m.setResult(v)
	}
	m.apple.Load(m.apple.Get(accumulator))
}

func (m *Machine) getByte() {
	m.giveByte(m.byteValue())
}

// Where the ends of a line of blocks are kept. The last is there twice, for across and for down.
const firstBlock, lastBlock = 0xf0, 0x2c

func (m *Machine) getBlockPair() {
	m.apple.Put(firstBlock, m.below(apple2.BlockRows))
	m.need(',')
	m.giveByte(m.below(apple2.BlockRows))
	m.apple.Set(lastBlock, m.apple.X, m.apple.X)
}

func (m *Machine) giveByte(b byte) {
	m.apple.Set(accumulator+3, 0, b)
	m.apple.X = b
	m.loadNext()
}

func (m *Machine) getVariable() {
	const head = 2 // a variable's name comes before its value
	p := m.variable()
	m.apple.SetWord(lastFound, p.at-head)
	if array, found := m.findArray(p.name); found && p.at >= m.apple.Word(arrayStart) {
		m.apple.SetWord(lastFound, array)
	}
	m.apple.Set(valueType, 0, p.name[0]&0x80)
	if p.isString() {
		m.apple.Put(valueType, 0xff)
	}
	m.apple.A, m.apple.Y = byte(p.at), byte(p.at>>8)
}

func (m *Machine) getArray() {
	at, found := m.findArray(m.readName())
	if !found {
		panic(errData)
	}
	m.apple.SetWord(lastFound, at)
}

func (m *Machine) getLineAddress() {
	at, found := m.findLine(m.apple.Word(lineNumber), m.apple.Word(programStart))
	m.apple.SetWord(lastFound, at)
	m.apple.Carry = found
}

// crunchBuffer tokenises the input buffer, and leaves the place in the program just before it.
func (m *Machine) crunchBuffer() {
	const lineHead = 5
	text, _, _ := strings.Cut(string(m.apple.Bytes(apple2.InputBuffer, 0x100)[m.at&0xff:]), "\x00")
	codes := token.Codes(token.NewCruncher(m.old).Crunch([]rune(text), 0))
	m.apple.Set(apple2.InputBuffer, append(codes, 0, 0, 0)...)
	m.at = apple2.InputBuffer - 1
	m.apple.Y = byte(len(codes) + lineHead)
}
