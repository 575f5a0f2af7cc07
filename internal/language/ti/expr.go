package ti

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/number"
	"superpilot/internal/language/shared/scan"
)

// An expr is a compiled expression. It has a number or a text.
type expr struct {
	number func(*Machine) float64
	text   func(*Machine) string
}

func (p *parser) grammar() scan.Grammar[expr] {
	return scan.Grammar[expr]{Operand: p.operand, Join: p.join, Operators: []scan.Operator{
		{Spelt: "**", Level: 5, Right: true}, {Spelt: "*", Level: 4}, {Spelt: "/", Level: 4},
		{Spelt: "+", Level: 3}, {Spelt: "-", Level: 3}, {Spelt: "!!", Level: 3},
		{Spelt: "<>", Level: 2}, {Spelt: "<=", Level: 2}, {Spelt: ">=", Level: 2},
		{Spelt: "=", Level: 2}, {Spelt: "<", Level: 2}, {Spelt: ">", Level: 2},
		{Spelt: "!", Level: 1}, {Spelt: "&", Level: 1},
	}}
}

func (p *parser) number() func(*Machine) float64 { return p.numeric(p.grammar().Read(p.Scanner, 0)) }
func (p *parser) text() func(*Machine) string    { return p.textual(p.grammar().Read(p.Scanner, 0)) }

func (p *parser) numeric(e expr) func(*Machine) float64 {
	if e.number == nil {
		p.reject(errType, "a number is needed here, not a string")
	}
	return e.number
}

func (p *parser) textual(e expr) func(*Machine) string {
	if e.text == nil {
		p.reject(errType, "a string is needed here, not a number")
	}
	return e.text
}

// whole reads a whole number that must lie within bounds.
func (p *parser) whole(what string, low, high int, code rune) func(*Machine) int {
	p.Spaces()
	at, x := p.Here(), p.number()
	return func(m *Machine) int {
		n := number.Round(x(m))
		if math.Trunc(n) < float64(low) || math.Trunc(n) > float64(high) {
			fail(code, at, "%s runs from %d to %d, and cannot be %s", what, low, high, number.Format(n))
		}
		return int(n)
	}
}

func (p *parser) operand() expr {
	const products, powers = 4, 5
	from := p.At
	switch c := p.Peek(); {
	case p.Take("~"):
		x := p.numeric(p.grammar().Read(p.Scanner, powers))
		return expr{number: func(m *Machine) float64 { return truth(x(m) == 0) }}
	case p.Take("-"):
		x := p.numeric(p.grammar().Read(p.Scanner, products))
		return expr{number: func(m *Machine) float64 { return -x(m) }}
	case p.Take("+"):
		return expr{number: p.numeric(p.grammar().Read(p.Scanner, products))}
	case p.Take("("):
		e := p.grammar().Read(p.Scanner, 0)
		p.Need(")")
		return e
	case p.Take(`"`):
		text := p.While(func(r rune) bool { return r != '"' })
		p.Need(`"`)
		p.Mark(from, highlight.String)
		return expr{text: func(*Machine) string { return text }}
	case scan.IsDigit(c) || c == '.' && scan.IsDigit(p.Ahead(1)):
		x, length, err := number.Scan(p.Rest())
		if err != nil {
			p.reject(errArithmetic, err.Error())
		}
		p.At += length
		p.Mark(from, highlight.Number)
		return expr{number: func(*Machine) float64 { return x }}
	case isCapital(c) && isCapital(p.Ahead(1)):
		return p.function()
	case c != '%' && !scan.IsLetter(c):
		p.Fail("a number, a string or a variable is missing here")
	}
	return p.variable().expr
}

func isCapital(r rune) bool { return r >= 'A' && r <= 'Z' }

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (p *parser) join(op string, left, right expr) expr {
	at, relation := p.At-1, strings.ContainsAny(op, "<=>")
	holds := func(order int) float64 { return truth(strings.Contains(op, "<=>"[order+1:order+2])) }
	if op == "!!" || relation && left.text != nil {
		a, b := p.textual(left), p.textual(right)
		if relation {
			return expr{number: func(m *Machine) float64 { return holds(strings.Compare(a(m), b(m))) }}
		}
		return expr{text: func(m *Machine) string { return letters.First(a(m)+b(m), mostCharacters) }}
	}
	a, b := p.numeric(left), p.numeric(right)
	return expr{number: func(m *Machine) (z float64) {
		var err error
		x, y := a(m), b(m)
		switch op {
		case "+":
			z = number.Sum(x, y)
		case "-":
			z = number.Sum(x, -y)
		case "*":
			z = x * y
		case "/":
			z = x / y
			if y == 0 {
				err = number.ErrDivide
			}
		case "**":
			z, err = number.Power(x, y)
		case "&":
			z = truth(x != 0 && y != 0)
		case "!":
			z = truth(x != 0 || y != 0)
		default:
			z = holds(cmp.Compare(number.Round(x), number.Round(y)))
		}
		if err == nil && !number.Valid(z) {
			err = number.ErrRange
		}
		failIf(err, errArithmetic, at)
		return z
	}}
}

func (p *parser) function() (e expr) {
	from, name := p.Here(), p.While(isCapital)
	p.Mark(from, highlight.Keyword)
	pure, isPure := number.Lookup(strings.ToLower(name))
	if !isPure && !slices.Contains(strings.Fields("RND ASC CHR FLO INS LEN STR"), name) || !p.Next("(") {
		p.At = from
		p.reject(errName, name+" is no function here, and a variable's name is one capital and perhaps a digit")
	}
	switch name {
	case "RND":
		x := p.number()
		e.number = func(m *Machine) float64 {
			const fine = 1 << 15
			if n := min(x(m), 1e9); n >= 1 {
				return float64(m.Random(int64(n)))
			}
			return float64(m.Random(fine)) / fine
		}
	case "CHR":
		code := p.whole("a character's code", 0, 255, errArgument)
		e.text = func(m *Machine) string { return string(character(code(m))) }
	case "STR":
		x := p.number()
		e.text = func(m *Machine) string { return number.Format(x(m)) }
	case "LEN":
		s := p.text()
		e.number = func(m *Machine) float64 { return float64(len([]rune(s(m)))) }
	case "ASC":
		s := p.text()
		e.number = func(m *Machine) float64 { return float64(codeOf([]rune(s(m) + "\x00")[0])) }
	case "FLO":
		s := p.text()
		e.number = func(m *Machine) float64 {
			x, err := number.InString(s(m))
			failIf(err, errArgument, from)
			return x
		}
	case "INS":
		e.number = p.position()
	default:
		x := p.number()
		e.number = func(m *Machine) float64 {
			y, err := pure.Apply(x(m))
			failIf(err, errArgument, from)
			return y
		}
	}
	p.Need(")")
	return e
}

// position reads the arguments of INS: where to start, what to find, and where to look.
func (p *parser) position() func(*Machine) float64 {
	start := p.whole("the place to start", 1, longestString, errArgument)
	p.Need(",")
	needle := p.text()
	p.Need(",")
	haystack := p.text()
	return func(m *Machine) float64 {
		from, text := start(m), []rune(haystack(m))
		rest := string(text[min(from-1, len(text)):])
		if before, _, found := strings.Cut(rest, needle(m)); found && from <= len(text) {
			return float64(from + len([]rune(before)))
		}
		return 0
	}
}
