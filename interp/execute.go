package interp

import (
	"math"

	"superpilot/interp/number"
	"superpilot/interp/syntax"
)

// An instruction is compiled, when it is first reached, into ops that point
// straight at the numbers they work on. Arithmetic, conditions and jumps stay
// within one loop; everything else is a call.
type opcode uint8

const (
	opAdd opcode = iota
	opSubtract
	opMultiply
	opDivide
	opCopy
	opEqual
	opUnequal
	opLess
	opAtMost
	opAnd
	opOr
	opCall  // run call
	opGuard // test the conditioners other than the expression
	opJump  // go to a label, and on to its instruction
	opNext  // go on to the next instruction
	opStop  // return
)

type op struct {
	code opcode
	// round is set if the result is stored, compared, passed or shown.
	round bool
	// test is set if the result is the expression conditioner.
	test      bool
	at        int32
	dst, a, b *float64
	// then is where opNext goes, and where opJump went while the label table
	// had this version. It is nil past the last instruction.
	then    *step
	version int
	call    func()
}

// A step is an instruction and its code.
type step struct {
	*syntax.Statement
	lesson *lesson // nil if it was typed or made by XI:
	index  int
	ops    []op // nil until it is compiled
}

func (m *Machine) perform(s *step) {
	m.current = s
	if s.ops == nil {
		s.ops = m.compile(s)
	}
	m.execute(s.ops)
}

// execute runs ops, and may carry on into the instructions that follow.
func (m *Machine) execute(ops []op) {
	for i := 0; ; i++ {
		var r float64
		ops, i, r = m.hurry(ops, i)
		switch o := &ops[i]; o.code {
		case opCall:
			o.call()
		case opGuard:
			if !m.allows(m.current.Statement) {
				i = len(ops) - 2
			}
		case opJump:
			m.jumpAndRemember(o)
			return
		case opNext, opStop:
			return
		default:
			*o.dst, m.errorFlag = settle(o, r), false
		}
	}
}

// hurry runs ops up to the first that it cannot finish, and returns where that
// is, and its raw result. It calls nothing, so that all it uses stays in
// registers; this loop is why a lesson's own loops are quick.
func (m *Machine) hurry(ops []op, i int) (_ []op, _ int, r float64) {
	var entered *step
	fuel := m.fuel
	if m.stepping {
		fuel = 0
	}
	for {
		var holds bool
		o := &ops[i]
		switch o.code {
		case opAdd:
			r = *o.a + *o.b
		case opSubtract:
			r = *o.a - *o.b
		case opMultiply:
			r = *o.a * *o.b
		case opDivide:
			r = *o.a / *o.b
		case opCopy:
			r = *o.a
		case opEqual:
			holds = *o.a == *o.b
			goto decided
		case opUnequal:
			holds = *o.a != *o.b
			goto decided
		case opLess:
			holds = *o.a < *o.b
			goto decided
		case opAtMost:
			holds = *o.a <= *o.b
			goto decided
		case opAnd:
			holds = *o.a != 0 && *o.b != 0
			goto decided
		case opOr:
			holds = *o.a != 0 || *o.b != 0
			goto decided
		case opJump, opNext:
			goto onward
		default:
			goto leave
		}
		// Whole numbers of six digits, the usual case, need no more care.
		if n := int64(r); float64(n) != r || uint64(n+999999) > 2*999999 {
			goto leave
		}
		*o.dst, m.errorFlag = r, false
		if i++; ops[i].code < opJump {
			continue
		}
		goto onward

	decided:
		m.errorFlag = false
		if i++; !o.test {
			*o.dst = truth(holds)
		} else if m.last = holds; !holds {
			i = len(ops) - 1
		}
		if ops[i].code < opJump {
			continue
		}

	onward:
		if o = &ops[i]; o.then == nil || fuel <= 0 || o.then.ops == nil || o.code == opJump && o.version != m.lesson.version {
			goto leave
		}
		fuel--
		entered, ops, i = o.then, o.then.ops, 0
	}
leave:
	if entered != nil {
		m.fuel, m.current, m.at, m.pc = fuel, entered, entered.index, entered.index+1
	}
	return ops, i, r
}

// settle checks the range of a result, and rounds it if the op asks.
func settle(o *op, r float64) float64 {
	switch o.code {
	case opAdd:
		r = number.Sum(*o.a, *o.b)
	case opSubtract:
		r = number.Sum(*o.a, -*o.b)
	case opDivide:
		if *o.b == 0 {
			failIf(number.ErrDivide, syntax.ErrArithmetic, int(o.at))
		}
	default:
	}
	// EXP and ** may give a little more than the range, and that may be stored.
	if o.code != opCopy && !number.Valid(r) || math.IsNaN(r) {
		failIf(number.ErrRange, syntax.ErrArithmetic, int(o.at))
	}
	if o.round {
		return number.Round(r)
	}
	return r
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// allows tests the Yes, No, Error, Last-Expression and Answer-Count conditioners.
func (m *Machine) allows(s *syntax.Statement) bool {
	c := s.Conditioners
	return (m.matched || !c.Has('y')) && (!m.matched || !c.Has('n')) && (m.errorFlag || !c.Has('e')) &&
		(m.last || !c.Has('c')) && (s.Count < 0 || s.Count == m.count)
}
