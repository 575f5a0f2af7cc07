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
	call      func()
}

// A step is an instruction and its code.
type step struct {
	*syntax.Statement
	lesson *lesson // nil if it was typed or made by XI:
	ops    []op    // nil until it is compiled
	// target is where a Jump last went, while the label table's version stays.
	target, version int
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
	for i := 0; i < len(ops); i++ {
		o := &ops[i]
		var r float64
		var holds bool
		switch o.code {
		case opAdd:
			r = *o.a + *o.b
			goto result
		case opSubtract:
			r = *o.a - *o.b
			goto result
		case opMultiply:
			r = *o.a * *o.b
			goto result
		case opDivide:
			r = *o.a / *o.b
			goto result
		case opCopy:
			r = *o.a
			goto result
		case opEqual:
			holds = *o.a == *o.b
		case opUnequal:
			holds = *o.a != *o.b
		case opLess:
			holds = *o.a < *o.b
		case opAtMost:
			holds = *o.a <= *o.b
		case opAnd:
			holds = *o.a != 0 && *o.b != 0
		case opOr:
			holds = *o.a != 0 || *o.b != 0
		case opCall:
			o.call()
			continue
		case opGuard:
			if !m.allows(m.current.Statement) {
				i = len(ops) - 2
			}
			continue
		case opJump:
			if m.current.version != m.lesson.version {
				m.jumpAndRemember(m.current)
				return
			}
			m.pc = m.current.target
			goto next
		case opNext:
			goto next
		default:
			return
		}
		m.errorFlag = false
		if !o.test {
			*o.dst = truth(holds)
		} else if m.last = holds; !holds {
			i = len(ops) - 2
		}
		continue

	result:
		// Whole numbers of six digits, the usual case, need no more care.
		if n := int64(r); float64(n) != r || uint64(n+999999) > 2*999999 {
			r = settle(o, r)
		}
		*o.dst = r
		m.errorFlag = false
		continue

	next:
		code, pc := m.lesson.code, m.pc
		if m.fuel <= 0 || m.stepping || uint(pc) >= uint(len(code)) || code[pc].ops == nil {
			return
		}
		m.fuel--
		m.at, m.pc, m.current = pc, pc+1, &code[pc]
		ops, i = code[pc].ops, -1
	}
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
