package tutor

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/language/shared/scan"
)

// A value is a compiled expression. One that is a variable has an address.
type value struct {
	get      func(*machine) float64
	address  func(*machine) int
	cell     cell
	constant bool // get needs no machine
}

func constant(x float64) value {
	return value{get: func(*machine) float64 { return x }, constant: true}
}

func stored(kind cell, address func(*machine) int) value {
	return value{get: func(m *machine) float64 { return kind.load(m.bytes(address(m), kind.size())) }, address: address, cell: kind}
}

func (v value) set(m *machine, x float64) { v.cell.store(m.bytes(v.address(m), v.cell.size()), x) }

// setWhole is set for a variable that may have been left out.
func (v value) setWhole(m *machine, n int) {
	if v.address != nil {
		v.set(m, float64(n))
	}
}

// Why an expression has no value, as compute gives it in zreturn.
const (
	hasOperations = iota
	badCharacter
	manyPoints
	tooComplicated
	badOperator
	badForm
	unbalanced
	undefinedWord
	badArgument
)

// An expression is being read. With no scope it is a student's, and has only numbers.
type expression struct {
	*scan.Scanner
	value
	scope      *scope
	operations int
}

func (e *expression) reject(code rune, why string) { panic(&scan.Error{Why: why, Code: code}) }

func parseExpression(text string, s *scope) *expression {
	e := &expression{Scanner: scan.New(text), scope: s}
	fault := scan.Try(func() {
		switch e.value = e.read(0); {
		case e.Done():
		case strings.ContainsRune(")]}", e.Peek()):
			e.reject(unbalanced, "a bracket is closed that was not opened")
		case e.Peek() == '$':
			e.reject(badOperator, "there is no operator "+e.Rest())
		case inName(e.Peek()) || strings.ContainsRune("([{.π", e.Peek()):
			e.reject(badForm, "an operator is missing before "+e.Rest())
		default:
			e.reject(badCharacter, strconv.QuoteRune(e.Peek())+" cannot be in an expression")
		}
	})
	if fault != nil {
		panic(&scan.Error{Why: fault.Why, Code: cmp.Or(fault.Code, tooComplicated)})
	}
	return e
}

const sumLevel = 6

func (e *expression) read(above int) value {
	var operators []scan.Operator
	for i, level := range []string{
		"** ^", "* × / ÷ $divr$ $divt$", "+ -", "$rsh$ $lsh$ $ars$ $cls$ $mask$ $union$ $diff$", "<> <= >= = < > ≠ ≤ ≥", "$and$", "$or$", ":= ⇐",
	} {
		for spelt := range strings.FieldsSeq(level) {
			if e.scope != nil || !strings.ContainsAny(spelt, "$:⇐") {
				operators = append(operators, scan.Operator{Spelt: spelt, Level: 8 - i, Right: i == 0 || i == 7})
			}
		}
	}
	return scan.Grammar[value]{Operators: operators, Operand: e.operand, Join: e.join}.Read(e.Scanner, above)
}

func (e *expression) operand() (v value) {
	switch c := e.Peek(); {
	case e.Take("-"):
		return applied(e.read(sumLevel), func(x float64) float64 { return 0 - x })
	case e.Take("+"):
		return e.read(sumLevel)
	case strings.ContainsRune("([{", c):
		v = e.arguments(1)[0]
	case e.Take("π"):
		v = constant(math.Pi)
	case c == '"' && e.Ahead(2) == '"' && e.scope != nil:
		v = constant(float64(e.Ahead(1)))
		e.At += 3
	case scan.IsDigit(c) || c == '.' || c == '#' && e.scope != nil:
		v = e.number()
	case inName(c):
		v = e.named(e.While(inName))
	case e.Done() || strings.ContainsRune("*/×÷=<>)]}", c):
		e.reject(badForm, "a number or a name is missing")
	default:
		e.reject(badCharacter, strconv.QuoteRune(c)+" cannot be in an expression")
	}
	if e.Take("°") {
		return applied(v, func(x float64) float64 { return x * math.Pi / 180 })
	}
	return v
}

func (e *expression) number() value {
	text := e.While(func(r rune) bool { return scan.IsDigit(r) || r == '.' })
	if base := map[string]int{"": 16, "16": 16, "8": 8, "2": 2}[text]; base != 0 && e.scope != nil && e.Take("#") {
		digits := e.While(func(r rune) bool { return scan.IsAlphanumeric(r) || r == ' ' && scan.IsDigit(e.Ahead(1)) })
		n, err := strconv.ParseUint(strings.ReplaceAll(digits, " ", ""), base, 16)
		if err != nil {
			e.reject(badForm, digits+" is not a 16-bit number in that base")
		}
		return constant(float64(int16(n)))
	}
	x, err := strconv.ParseFloat(text, 64)
	if strings.Count(text, ".") > 1 {
		e.reject(manyPoints, text+" has too many decimal points")
	} else if err != nil {
		e.reject(badForm, text+" is not a number")
	}
	return constant(x)
}

// arguments reads so many expressions in brackets.
func (e *expression) arguments(count int) (all []value) {
	e.Spaces()
	kind := strings.IndexRune("([{", e.Peek())
	if e.At++; kind < 0 {
		e.reject(badForm, "a function needs its argument in brackets")
	}
	for more := true; more; more = e.Next(",") {
		all = append(all, e.read(0))
	}
	if !e.Next(")]}"[kind : kind+1]) {
		e.reject(unbalanced, "a bracket is not closed")
	} else if len(all) != count {
		e.reject(badForm, "these brackets should hold "+strconv.Itoa(count)+", parted by commas")
	}
	return all
}

func (e *expression) named(name string) value {
	s := e.scope.find(name)
	if f, ok := function(name); ok && s == nil && (e.scope != nil || !slices.Contains([]string{"int", "frac", "not", "comp", "bitcnt"}, name)) {
		e.operations++
		return applied(e.arguments(1)[0], f)
	}
	switch {
	case s == nil:
		return e.system(name)
	case s.length > 0 && e.Peek() == '(':
		index := e.arguments(1)[0]
		return stored(s.cell, func(m *machine) int {
			i := rounded(index.get(m))
			if i < 1 || i > s.length {
				fail("%s has elements 1 to %d, and no element %d", name, s.length, i)
			}
			return s.address(m) + (i-1)*s.cell.size()
		})
	case s.stored:
		return s.value
	case s.constant && s.arguments == nil:
		return constant(s.get(nil))
	}
	var arguments []value
	if s.arguments != nil {
		arguments = e.arguments(len(s.arguments))
	}
	pass := func(m *machine) {
		m.spend() // for functions built of functions can take very long
		values := make([]float64, len(arguments))
		for i, argument := range arguments {
			values[i] = argument.get(m)
		}
		for i, x := range values {
			*s.arguments[i] = x
		}
	}
	if s.address != nil {
		return stored(s.cell, func(m *machine) int { pass(m); return s.address(m) })
	}
	return value{get: func(m *machine) float64 { pass(m); return s.get(m) }}
}

func finite(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		panic(&scan.Error{Code: badArgument, Why: "this has no value: it divides by zero, is too large, or gives a function a number outside its range"})
	}
	return x
}

func applied(v value, f func(float64) float64) value {
	return value{get: func(m *machine) float64 { return finite(f(v.get(m))) }, constant: v.constant}
}

func (e *expression) join(op string, a, b value) value {
	if e.operations++; op == ":=" || op == "⇐" {
		if a.address == nil {
			e.reject(badForm, "only a variable can be given a value")
		}
		return value{get: func(m *machine) float64 {
			x := b.get(m)
			a.set(m, x)
			return x
		}}
	}
	f := operator(op)
	return value{get: func(m *machine) float64 { return finite(f(a.get(m), b.get(m))) }, constant: a.constant && b.constant}
}

func truth(holds bool) float64 {
	if holds {
		return -1
	}
	return 0
}

func isTrue(x float64) bool { return math.Round(x) < 0 }

// order compares numbers, of which those that differ by a part in 2 to the 26th are equal.
func order(x, y float64) int {
	if math.Abs(x-y) <= math.Abs(x)/(1<<26) {
		return 0
	}
	return cmp.Compare(x, y)
}

func bitsOf(x float64) uint16 { return uint16(rounded(x)) }

func operator(op string) func(x, y float64) float64 {
	onBits := func(f func(x, y uint16) uint16) func(x, y float64) float64 {
		return func(x, y float64) float64 { return float64(int16(f(bitsOf(x), bitsOf(y)))) }
	}
	switch op {
	case "+":
		return func(x, y float64) float64 { return x + y }
	case "-":
		return func(x, y float64) float64 { return x - y }
	case "*", "×":
		return func(x, y float64) float64 { return x * y }
	case "/", "÷":
		return func(x, y float64) float64 { return x / y }
	case "**", "^":
		return math.Pow
	case "$divr$":
		return func(x, y float64) float64 { return math.Round(math.Round(x) / math.Round(y)) }
	case "$divt$":
		return func(x, y float64) float64 { return math.Trunc(math.Round(x) / math.Round(y)) }
	case "$and$":
		return func(x, y float64) float64 { return truth(isTrue(x) && isTrue(y)) }
	case "$or$":
		return func(x, y float64) float64 { return truth(isTrue(x) || isTrue(y)) }
	case "$rsh$":
		return onBits(func(x, y uint16) uint16 { return x >> y })
	case "$lsh$":
		return onBits(func(x, y uint16) uint16 { return x << y })
	case "$ars$":
		return onBits(func(x, y uint16) uint16 { return uint16(int16(x) >> y) })
	case "$cls$":
		return onBits(func(x, y uint16) uint16 { return bits.RotateLeft16(x, int(y)) })
	case "$mask$":
		return onBits(func(x, y uint16) uint16 { return x & y })
	case "$union$":
		return onBits(func(x, y uint16) uint16 { return x | y })
	case "$diff$":
		return onBits(func(x, y uint16) uint16 { return x ^ y })
	}
	op = strings.NewReplacer("≠", "<>", "≤", "<=", "≥", ">=").Replace(op)
	return func(x, y float64) float64 { return truth(strings.IndexByte(op, "<=>"[order(x, y)+1]) >= 0) }
}

func (c *compiler) value(text string) value { return parseExpression(text, c.scope).value }

func (c *compiler) whole(text string) func(*machine) int {
	x := c.value(text).get
	return func(m *machine) int { return rounded(x(m)) }
}

// optional is value for an expression that may be left out.
func (c *compiler) optional(text string, absent float64) func(*machine) float64 {
	if text == "" {
		return constant(absent).get
	}
	return c.value(text).get
}

// numbers compiles a list of from least expressions up to as many as there are
// defaults, which stand for those that are left out.
func (c *compiler) numbers(tag string, least int, defaults ...float64) func(*machine) []float64 {
	var all []func(*machine) float64
	for i, part := range fields(tag, ",", least, len(defaults)) {
		if all = append(all, c.optional(part, defaults[i])); part == "" && i < least {
			fail("a number is missing")
		}
	}
	return func(m *machine) []float64 {
		values := make([]float64, len(all))
		for i, get := range all {
			values[i] = get(m)
		}
		return values
	}
}

func (c *compiler) constant(text string) int {
	v := c.value(text)
	if !v.constant {
		fail("%s must be a constant here", text)
	}
	return rounded(v.get(nil))
}

func (c *compiler) variable(text string) value {
	v := c.value(text)
	if v.address == nil {
		fail("a variable is needed here, not %s", text)
	}
	return v
}

// maybeVariable is variable for one that may be left out.
func (c *compiler) maybeVariable(text string) value {
	if text == "" {
		return value{}
	}
	return c.variable(text)
}
