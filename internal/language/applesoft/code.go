package applesoft

import (
	"superpilot/internal/language/applesoft/float40"
)

// loadNext gives machine code the next byte of the program, and says in the
// flags whether it ends the statement, and whether it is a digit.
func (m *Machine) loadNext() {
	m.apple.Load(m.next())
	m.apple.Zero = m.atEnd()
	m.apple.Carry = !isDigit(m.next())
}

func (m *Machine) ampersand() {
	m.loadNext()
	m.handOver(ampersandJump)
}

func (m *Machine) call() {
	at := m.address()
	m.giveAddress(at)
	m.handOver(at)
}

// handOver leaves the rest of a statement to machine code.
func (m *Machine) handOver(address uint16) {
	m.apple.PushWord(statementReturn)
	m.apple.Enter(address)
}

func (m *Machine) usr(argument value) value {
	if m.old {
		m.apple.Call(addressOf(argument.asNumber()))
		return value{}
	}
	m.setResult(argument)
	m.apple.Call(usrJump)
	return m.result()
}

// setResult puts a value where machine code looks for one: in the accumulator,
// which for a string points to its length and address.
func (m *Machine) setResult(v value) {
	m.apple.Set(valueType, 0, 0)
	if !v.isString {
		m.setRegister(accumulator, v.number)
		return
	}
	m.assign(textAt(temporaryText), v)
	m.apple.SetWord(accumulator+3, temporaryText)
	m.apple.Put(valueType, 0xff)
}

// textAt returns the place of a string whose length and address are at an address.
func textAt(at uint16) place { return place{name{'A', 0x80}, at} }

func (m *Machine) result() value {
	if m.apple.Get(valueType) >= 0x80 {
		return m.fetch(textAt(m.apple.Word(accumulator + 3)))
	}
	return value{number: m.register(accumulator)}
}

// setRegister puts a number in the accumulator or the operand, where its sign has a byte of its own.
func (m *Machine) setRegister(at uint16, x float40.Number) {
	p := x.Pack()
	m.apple.Set(at, p[0], p[1]|0x80, p[2], p[3], p[4], byte(int8(p[1])>>7))
}

func (m *Machine) register(at uint16) float40.Number {
	f := m.apple.Bytes(at, 6)
	return float40.Unpack([5]byte{f[0], f[1]&0x7f | f[5]&0x80, f[2], f[3], f[4]})
}
