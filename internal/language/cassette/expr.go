package cassette

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/scan"
)

type exprKind uint8

const (
	constant exprKind = iota
	numberVariable
	textVariable
	systemVariable
	operation
)

type expr struct {
	kind        exprKind
	value       int64
	name        string // of a variable or an operator
	left, right *expr
}

func (p *parser) grammar() scan.Grammar[*expr] {
	operators := []scan.Operator{
		{Spelt: "*", Level: 3},
		{Spelt: "/", Level: 3},
		{Spelt: "%", Level: 3},
		{Spelt: "+", Level: 2},
		{Spelt: "-", Level: 2},
	}
	for _, spelt := range strings.Fields("<> <= >= = < >") {
		if p.IEEE {
			operators = append(operators, scan.Operator{Spelt: spelt, Level: 1})
		}
	}
	return scan.Grammar[*expr]{Operators: operators, Operand: p.operand,
		Join: func(name string, left, right *expr) *expr {
			return &expr{kind: operation, name: name, left: left, right: right}
		}}
}

func (p *parser) expression() *expr { return p.grammar().Read(p.Scanner, 0) }

func (p *parser) operand() *expr {
	const tightest = 3
	from := p.At
	switch {
	case p.Take("-"):
		e := p.grammar().Read(p.Scanner, tightest)
		if e.kind == constant {
			return &expr{value: -e.value}
		}
		return &expr{kind: operation, name: "-", left: &expr{}, right: e}
	case p.Take("+"):
		return p.grammar().Read(p.Scanner, tightest)
	case p.Take("RND("):
		p.At--
		p.Mark(from, highlight.Keyword)
		return &expr{kind: operation, name: "RND", left: &expr{}, right: p.operand()}
	case p.Take("("):
		e := p.expression()
		p.Need(")")
		return e
	case scan.IsDigit(p.Peek()):
		value, _ := strconv.ParseInt(p.While(scan.IsDigit), 10, 64) // one too large is the largest
		if p.Take(".") {
			p.While(scan.IsDigit)
		}
		p.Mark(from, highlight.Number)
		return &expr{value: value}
	}
	v := p.anyVariable()
	if v == nil || v.kind == textVariable && !p.IEEE {
		p.At = from
		p.Fail("a number or a numeric variable is missing here")
	}
	return v
}

// anyVariable reads a variable, with or without its sign, if one comes next.
func (p *parser) anyVariable() *expr {
	from := p.At
	if !scan.IsLetter(p.Peek()) {
		return p.signedVariable()
	}
	v := &expr{kind: numberVariable, name: p.key(p.While(p.inName))}
	key := v.name
	if !p.IEEE && len(key) > 1 {
		p.At = from
		p.Fail("a numeric variable's name is one letter")
	}
	if p.IEEE && p.Take("$") {
		v.kind, key = textVariable, key+"$"
	}
	p.Name(from, highlight.Variable, language.Name{Key: key})
	return v
}

// value works out an expression. If it or any part of it is out of range, it
// reports false, and gives the nearest number that is not.
func (m *Machine) value(e *expr) (x int64, ok bool) {
	switch e.kind {
	case constant:
		x = e.value
	case numberVariable:
		x = m.numbers[e.name]
	case operation:
		if x, ok = m.operate(e); !ok {
			return x, false
		}
	default:
		x = leadingNumber(m.show(e))
	}
	if e.kind != operation {
		m.factor, m.term = x, x
	}
	if !m.IEEE && x != int64(int16(x)) {
		return max(math.MinInt16, min(x, math.MaxInt16)), false
	}
	return x, true
}

func (m *Machine) operate(e *expr) (int64, bool) {
	a, ok := m.value(e.left)
	if !ok {
		return a, false
	}
	b, ok := m.value(e.right)
	if !ok {
		return b, false
	}
	switch e.name {
	case "+":
		return a + b, true
	case "-":
		return a - b, true
	case "RND":
		return min(b, m.Random(max(b, 1))+1), true
	case "*":
		m.term = a * b
	case "/", "%":
		if b == 0 {
			return int64(cmp.Compare(a, 0)) * math.MaxInt16, false
		}
		m.term = a / b
		if e.name == "%" {
			m.term = a % b
		}
	default:
		order := cmp.Compare(a, b)
		if e.left.kind == textVariable && e.right.kind == textVariable {
			order = strings.Compare(strings.ToUpper(m.show(e.left)), strings.ToUpper(m.show(e.right)))
		}
		m.relation = strings.Contains(e.name, "<=>"[order+1:order+2])
		return truth(m.relation), true
	}
	return m.term, true
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// leadingNumber returns the whole number that a text begins with, or 0.
func leadingNumber(text string) int64 {
	s := scan.New(strings.TrimSpace(text))
	_ = s.Take("-") || s.Take("+")
	s.While(scan.IsDigit)
	x, _ := strconv.ParseInt(s.Since(0), 10, 64)
	return x
}
