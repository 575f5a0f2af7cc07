package applesoft

import (
	"encoding/binary"
	"math/bits"

	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
)

type operator func(a, b float40.Number) float40.Number

// onMemory is for arithmetic whose first operand is where A and Y point.
func onMemory(do operator) func(*Machine) {
	return func(m *Machine) {
		m.loadOperand()
		onOperand(do)(m)
	}
}

func onOperand(do operator) func(*Machine) {
	return func(m *Machine) { m.giveNumber(do(m.register(operandPlace), m.accumulated())) }
}

func withConstant(do operator, at uint16) func(*Machine) {
	return func(m *Machine) { m.giveNumber(do(m.accumulated(), m.numberAt(at))) }
}

func logic(do func(a, b bool) bool) func(*Machine) {
	return onOperand(func(a, b float40.Number) float40.Number {
		if do(a.Sign() != 0, b.Sign() != 0) {
			return float40.Int(1)
		}
		return float40.Number{}
	})
}

// applies is for the routine of a function.
func applies(t byte) func(*Machine) {
	return func(m *Machine) {
		argument := value{number: m.accumulated()}
		if t == token.Len || t == token.Val || t == token.Asc {
			argument = m.result()
		}
		m.setResult(m.apply(t, argument))
		m.apple.Load(m.apple.Get(accumulator))
	}
}

func stores(where func(*Machine) uint16) func(*Machine) {
	return func(m *Machine) {
		m.setNumber(where(m), m.accumulated())
		m.apple.Load(m.apple.Get(accumulator))
	}
}

// numberEntries work on the accumulator.
var numberEntries = map[uint16]entry{
	// To and from whole numbers.
	0xe752: {"GETADR", func(m *Machine) { m.giveAddress(addressOf(m.accumulated())) }},
	0xe6fb: {"CONINT", func(m *Machine) { m.giveByte(byteOf(m.accumulated())) }},
	0xe6fe: {"CONINT, of a whole number", func(m *Machine) {
		if m.apple.Get(accumulator+3) != 0 {
			panic(errQuantity)
		}
		m.giveByte(m.apple.Get(accumulator + 4))
	}},
	0xe108: {"MKINT", func(m *Machine) { m.giveInteger(m.accumulated()) }},
	0xe10c: {"AYINT", func(m *Machine) { m.giveInteger(m.accumulated()) }},
	0xebf2: {"QINT", func(m *Machine) { m.giveWhole(m.accumulated().Whole()) }},
	0xe2f2: {"GIVAYF", func(m *Machine) { m.giveNumber(float40.Int(int(int8(m.apple.A))<<8 | int(m.apple.Y))) }},
	0xe301: {"SNGFLT", func(m *Machine) { m.giveNumber(float40.Int(int(m.apple.Y))) }},
	0xeb93: {"FLOAT", func(m *Machine) { m.giveNumber(float40.Int(int(int8(m.apple.A)))) }},
	0xeb9b: {"FLOAT1", func(m *Machine) { m.floatWord(m.apple.Get(accumulator+1) < 0x80) }},
	0xeba0: {"FLOAT2", func(m *Machine) { m.floatWord(m.apple.Carry) }},
	0xe84e: {"ZEROFC", func(m *Machine) { m.giveNumber(float40.Number{}) }},

	// Moving numbers.
	0xeaf9: {"MOVFM", func(m *Machine) { m.giveNumber(m.numberAt(m.apple.PointerAY())) }},
	0xeafd: {"MOVFM, from the index", func(m *Machine) { m.giveNumber(m.numberAt(m.apple.Word(index))) }},
	0xe9e3: {"CONUPK", (*Machine).loadOperand},
	0xe9e7: {"CONUPK, from the index", func(m *Machine) { m.loadOperandFrom(m.apple.Word(index)) }},
	0xeb1e: {"MOV2F", stores(func(*Machine) uint16 { return 0x98 })},
	0xeb21: {"MOV1F", stores(func(*Machine) uint16 { return 0x93 })},
	0xeb23: {"MOVML", stores(func(m *Machine) uint16 { return uint16(m.apple.X) })},
	0xeb27: {"SETFOR", stores(func(m *Machine) uint16 { return m.apple.Word(assigned) })},
	0xda63: {"LET2", func(m *Machine) { m.assignNumber(m.apple.Sign) }},
	0xda65: {"LET2, to an integer", func(m *Machine) { m.assignNumber(true) }},
	0xda77: {"LET2, to a real", func(m *Machine) { m.assignNumber(false) }},
	0xeb2b: {"MOVMF", stores(inXY)},
	0xeb53: {"MOVFA", func(m *Machine) { m.giveNumber(m.register(operandPlace)) }},
	0xeb63: {"MOVAF", (*Machine).copyToOperand},
	0xeb66: {"MOVAF, unrounded", (*Machine).copyToOperand},
	0xeb72: {"ROUND", nothing},

	// Arithmetic.
	0xe7a0: {"FADDH", withConstant(float40.Add, 0xee64)},
	0xe7be: {"FADD", onMemory(float40.Add)},
	0xe7c1: {"FADDT", onOperand(float40.Add)},
	0xe7a7: {"FSUB", onMemory(float40.Sub)},
	0xe7aa: {"FSUBT", onOperand(float40.Sub)},
	0xe97f: {"FMULT", onMemory(float40.Mul)},
	0xe982: {"FMULTT", onOperand(float40.Mul)},
	0xea39: {"MUL10", withConstant(float40.Mul, 0xea50)},
	0xea55: {"DIV10", withConstant(float40.Div, 0xea50)},
	0xea66: {"FDIV", onMemory(float40.Div)},
	0xea69: {"FDIVT", onOperand(float40.Div)},
	0xee97: {"FPWRT", onOperand(float40.Pow)},
	0xecd5: {"ADDACC", withA(func(m *Machine, a byte) {
		m.giveNumber(float40.Add(m.accumulated(), float40.Int(int(int8(a)))))
	})},
	0xe82e: {"NORMAL", (*Machine).normalise},
	0xef72: {"POLY", func(m *Machine) { m.giveNumber(m.polynomial(m.accumulated())) }},
	0xef5c: {"POLYX", func(m *Machine) {
		x := m.accumulated()
		m.giveNumber(float40.Mul(x, m.polynomial(float40.Mul(x, x))))
	}},
	0xeed0: {"NEGOP", func(m *Machine) { m.giveNumber(m.accumulated().Neg()) }},
	0xdf4f: {"OR", logic(func(a, b bool) bool { return a || b })},
	0xdf55: {"AND", logic(func(a, b bool) bool { return a && b })},
	0xde98: {"NOT", logic(func(_, b bool) bool { return !b })},
	0xeb82: {"SIGN", func(m *Machine) { m.apple.Load(byte(m.accumulated().Sign())) }},
	0xebb2: {"FCOMP", func(m *Machine) {
		m.apple.Load(byte(float40.Compare(m.accumulated(), m.numberAt(m.apple.PointerAY()))))
	}},

	// Functions.
	0xeb90: {"SGN", applies(token.Sgn)},
	0xec23: {"INT", applies(token.Int)},
	0xebaf: {"ABS", applies(token.Abs)},
	0xe2de: {"FRE", applies(token.Fre)},
	0xdfcd: {"PDL", applies(token.Pdl)},
	0xe2ff: {"POS", applies(token.Pos)},
	0xee8d: {"SQR", applies(token.Sqr)},
	0xefae: {"RND", applies(token.Rnd)},
	0xe941: {"LOG", applies(token.Log)},
	0xef09: {"EXP", applies(token.Exp)},
	0xefea: {"COS", applies(token.Cos)},
	0xeff1: {"SIN", applies(token.Sin)},
	0xf03a: {"TAN", applies(token.Tan)},
	0xf09e: {"ATN", applies(token.Atn)},
	0xe764: {"PEEK", applies(token.Peek)},
	0xe6d6: {"LEN", applies(token.Len)},
	0xe707: {"VAL", applies(token.Val)},
	0xe6e5: {"ASC", applies(token.Asc)},
}

func (m *Machine) accumulated() float40.Number { return m.register(accumulator) }

func (m *Machine) giveNumber(x float40.Number) {
	m.setResult(value{number: x})
	m.apple.Load(m.apple.Get(accumulator))
	m.apple.Cycles += operatorCost
}

func (m *Machine) loadOperand() { m.loadOperandFrom(m.apple.PointerAY()) }

func (m *Machine) loadOperandFrom(at uint16) {
	m.setRegister(operandPlace, m.numberAt(at))
	m.apple.Load(m.apple.Get(accumulator))
}

func (m *Machine) copyToOperand() { m.setRegister(operandPlace, m.accumulated()) }

// giveWhole leaves a whole number in the accumulator's four bytes, high one first.
func (m *Machine) giveWhole(n int) {
	m.apple.Set(accumulator+1, binary.BigEndian.AppendUint32(nil, uint32(n))...)
}

func (m *Machine) giveInteger(x float40.Number) { m.giveWhole(integerOf(x)) }

func (m *Machine) giveAddress(at uint16) {
	m.giveWhole(int(at))
	m.apple.SetWord(lineNumber, at)
	m.apple.A, m.apple.Y = byte(at>>8), byte(at)
}

// floatWord makes a number of the accumulator's first two bytes, with the exponent that is in X.
func (m *Machine) floatWord(positive bool) {
	const wordExponent = 0x90
	n := int(bits.ReverseBytes16(m.apple.Word(accumulator + 1)))
	if !positive {
		n -= 1 << 16
	}
	packed := float40.Int(n).Pack()
	if n != 0 {
		packed[0] += m.apple.X - wordExponent
	}
	m.giveNumber(float40.Unpack(packed))
}

// assignNumber gives the accumulator to the variable that is being assigned.
func (m *Machine) assignNumber(isInteger bool) {
	p := place{at: m.apple.Word(assigned)}
	if isInteger {
		p.name = name{0x80, 0x80}
	}
	m.assign(p, value{number: m.accumulated()})
}

// normalise shifts the accumulator's digits up until the first is 1.
func (m *Machine) normalise() {
	digits := binary.BigEndian.Uint32(m.apple.Bytes(accumulator+1, 4))
	shift := byte(bits.LeadingZeros32(digits))
	if digits == 0 || m.apple.Get(accumulator) <= shift {
		m.giveNumber(float40.Number{})
		return
	}
	m.apple.Set(accumulator, binary.BigEndian.AppendUint32([]byte{m.apple.Get(accumulator) - shift}, digits<<shift)...)
}

// polynomial works out the one at which A and Y point: its degree, and then its coefficients from the highest.
func (m *Machine) polynomial(x float40.Number) (sum float40.Number) {
	const size = 5
	at := m.apple.PointerAY()
	for i := range uint16(m.apple.Get(at)) + 1 {
		sum = float40.Add(float40.Mul(sum, x), m.numberAt(at+1+size*i))
	}
	return sum
}
