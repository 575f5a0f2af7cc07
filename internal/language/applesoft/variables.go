package applesoft

import (
	"slices"

	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/float40"
)

// A name is a variable's first two characters. Their high bits give its kind:
// both for an integer, the second for a string, and the first for a function.
type name [2]byte

func (n name) isInteger() bool { return n[0]&n[1] >= 0x80 }
func (n name) isString() bool  { return n[0] < 0x80 && n[1] >= 0x80 }

func (n name) size() uint16 {
	switch {
	case n.isInteger():
		return 2
	case n.isString():
		return 3
	}
	return 5
}

// A place is where a variable's value is.
type place struct {
	name
	at uint16
}

// A value is a number or a string.
type value struct {
	number   float40.Number
	text     string
	isString bool
	// literal is where the text is in the program, if it is a literal there.
	literal uint16
}

func textValue(text string) value { return value{text: text, isString: true} }

const simpleSize = 7

func isLetter(c byte) bool { return c-'A' < 26 }
func isDigit(c byte) bool  { return c-'0' < 10 }

func (m *Machine) readName() (n name) {
	n[0] = m.next()
	if !isLetter(n[0]) {
		panic(errSyntax)
	}
	for m.at++; isLetter(m.next()) || isDigit(m.next()); m.at++ {
		if n[1] == 0 {
			n[1] = m.next()
		}
	}
	if m.take('$') {
		n[1] |= 0x80
	} else if m.take('%') {
		n[0], n[1] = n[0]|0x80, n[1]|0x80
	}
	return n
}

// variable reads a variable or an element, and makes it if need be.
func (m *Machine) variable() place {
	n := m.readName()
	if m.next() == '(' {
		return m.named(m.element(n))
	}
	return m.named(m.simple(n))
}

// named notes a variable where programs look to find the address of one.
func (m *Machine) named(p place) place {
	m.apple.Put(lastName, p.name[0])
	m.apple.Put(lastName+1, p.name[1])
	m.apple.SetWord(lastValue, p.at)
	return p
}

func (m *Machine) findSimple(n name) (at uint16, found bool) {
	m.apple.Cycles += variableCost
	end := int(m.apple.Word(arrayStart))
	for at := int(m.apple.Word(simpleStart)); at+simpleSize <= end; at += simpleSize {
		m.apple.Cycles += entryCost
		if m.apple.Get(uint16(at)) == n[0] && m.apple.Get(uint16(at+1)) == n[1] {
			return uint16(at + 2), true
		}
	}
	return 0, false
}

// simple finds a simple variable, or makes it, moving the arrays up.
func (m *Machine) simple(n name) place {
	if at, found := m.findSimple(n); found {
		return place{n, at}
	}
	m.makeRoom(simpleSize)
	at, end := m.apple.Word(arrayStart), m.apple.Word(arrayEnd)
	if at > end {
		panic(errMemory)
	}
	m.apple.Fill(at+simpleSize, m.apple.Bytes(at, int(end-at)))
	m.apple.Set(at, n[0], n[1], 0, 0, 0, 0, 0)
	m.apple.SetWord(arrayStart, at+simpleSize)
	m.apple.SetWord(arrayEnd, end+simpleSize)
	return place{n, at + 2}
}

func (m *Machine) free() int {
	return int(min(m.apple.Word(stringStart), apple2.Switches)) - int(m.apple.Word(arrayEnd))
}

func (m *Machine) makeRoom(size int) {
	if m.free() < size {
		m.collect()
		if m.free() < size {
			panic(errMemory)
		}
	}
}

func (m *Machine) subscripts(into []int) []int {
	for m.need('('); ; m.need(',') {
		n := m.integer()
		into = append(into, n)
		if n < 0 {
			panic(errQuantity)
		}
		if m.take(')') {
			return into
		}
	}
}

// arrays visits the address of each array.
func (m *Machine) arrays(visit func(at uint16) bool) {
	for at := int(m.apple.Word(arrayStart)); at < int(m.apple.Word(arrayEnd)) && visit(uint16(at)); {
		at += max(1, int(m.apple.Word(uint16(at+2))))
	}
}

// layoutOf returns the size of an array's header, and that of the whole of it.
func (m *Machine) layoutOf(array uint16) (header, size uint16) {
	return 5 + 2*uint16(m.apple.Get(array+4)), m.apple.Word(array + 2)
}

func (m *Machine) findArray(n name) (at uint16, found bool) {
	for at = range m.arrays {
		if m.apple.Get(at) == n[0] && m.apple.Get(at+1) == n[1] {
			return at, true
		}
	}
	return 0, false
}

// makeArray lays out a name, a length, a count of subscripts, their sizes from
// the last to the first, and the elements.
func (m *Machine) makeArray(n name, largest []int) uint16 {
	header := []byte{n[0], n[1], 0, 0, byte(len(largest))}
	size := int(n.size())
	for _, most := range slices.Backward(largest) {
		header = append(header, byte((most+1)>>8), byte(most+1))
		size = min(size*(most+1), 1<<16)
	}
	size += len(header)
	m.makeRoom(size)
	at := m.apple.Word(arrayEnd)
	clear(m.apple.Bytes(at, size))
	m.apple.Set(at, header...)
	m.apple.SetWord(at+2, uint16(size))
	m.apple.SetWord(arrayEnd, at+uint16(size))
	return at
}

func (m *Machine) element(n name) place {
	var few [4]int
	subscripts := m.subscripts(few[:0])
	at, found := m.findArray(n)
	if !found {
		at = m.makeArray(n, slices.Repeat([]int{10}, len(subscripts)))
	}
	if int(m.apple.Get(at+4)) != len(subscripts) {
		panic(errSubscript)
	}
	index := 0
	at += 5
	for _, i := range slices.Backward(subscripts) {
		size := int(m.apple.Get(at))<<8 | int(m.apple.Get(at+1))
		index, at = index*size+i, at+2
		if i >= size {
			panic(errSubscript)
		}
		m.apple.Cycles += 2 * operatorCost
	}
	return place{n, at + uint16(index)*n.size()}
}

func (m *Machine) dim() {
	for more := true; more; more = m.take(',') {
		n := m.readName()
		if m.next() != '(' {
			m.simple(n)
			continue
		}
		largest := m.subscripts(nil)
		if _, found := m.findArray(n); found {
			panic(errRedimensioned)
		}
		m.makeArray(n, largest)
	}
}

func (m *Machine) fetch(p place) value {
	switch {
	case p.isInteger():
		return value{number: float40.Int(int(int16(m.apple.Get(p.at))<<8 | int16(m.apple.Get(p.at+1))))}
	case p.isString():
		return textValue(string(m.apple.Bytes(m.apple.Word(p.at+1), int(m.apple.Get(p.at)))))
	}
	return value{number: m.numberAt(p.at)}
}

func (m *Machine) assign(p place, v value) {
	switch {
	case p.isString() != v.isString:
		panic(errType)
	case p.isInteger():
		n := integerOf(v.number)
		m.apple.Set(p.at, byte(n>>8), byte(n))
	case p.isString():
		at := v.literal
		if at == 0 {
			at = m.keepText(v.text)
		}
		m.apple.Set(p.at, byte(len(v.text)), byte(at), byte(at>>8))
	default:
		m.setNumber(p.at, v.number)
	}
}

// keepText puts a string's characters at the top of free memory.
func (m *Machine) keepText(text string) uint16 {
	m.makeRoom(len(text))
	at := m.apple.Word(stringStart) - uint16(len(text))
	m.apple.SetWord(stringStart, at)
	m.apple.Set(at, []byte(text)...)
	m.apple.Cycles += stringCost + 15*int64(len(text))
	return at
}

// collect packs the strings that are still in use against the top of memory.
func (m *Machine) collect() {
	var descriptors []uint16
	top := m.apple.Word(memoryEnd)
	bottom := m.apple.Word(stringStart)
	note := func(at int) {
		if text := m.apple.Word(uint16(at + 1)); m.apple.Get(uint16(at)) > 0 && text >= bottom && text < top {
			descriptors = append(descriptors, uint16(at))
		}
	}
	for at := int(m.apple.Word(simpleStart)); at+simpleSize <= int(m.apple.Word(arrayStart)); at += simpleSize {
		if m.nameAt(uint16(at)).isString() {
			note(at + 2)
		}
	}
	for array := range m.arrays {
		n := name{m.apple.Get(array), m.apple.Get(array + 1)}
		header, size := m.layoutOf(array)
		for at := int(header); n.isString() && at < int(size); at += int(n.size()) {
			note(int(array) + at)
		}
	}
	slices.SortFunc(descriptors, func(a, b uint16) int { return int(m.apple.Word(b+1)) - int(m.apple.Word(a+1)) })
	for _, at := range descriptors {
		top -= uint16(m.apple.Get(at))
		m.apple.Set(top, slices.Clone(m.apple.Bytes(m.apple.Word(at+1), int(m.apple.Get(at))))...)
		m.apple.SetWord(at+1, top)
	}
	m.apple.SetWord(stringStart, top)
}
