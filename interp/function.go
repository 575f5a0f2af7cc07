package interp

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"superpilot/hires"
	"superpilot/interp/number"
	"superpilot/interp/syntax"
)

// numberFunc compiles the numeric expressions that have no op of their own.
func (m *Machine) numberFunc(e *syntax.Expr) func() float64 {
	switch e.Kind {
	case syntax.Variable:
		element := m.element(e)
		return func() float64 { return *element() }
	case syntax.System:
		return m.systemNumber(e)
	case syntax.Binary:
		x, y := m.inner(e.Args[0], false), m.inner(e.Args[1], false)
		return func() float64 {
			r, err := number.Power(x(), y())
			failIf(err, syntax.ErrArithmetic, e.At)
			return r
		}
	default:
		return m.function(e)
	}
}

func (m *Machine) function(e *syntax.Expr) func() float64 {
	if e.Args[0].IsString {
		return m.stringFunction(e)
	}
	x := m.inner(e.Args[0], true)
	if f, ok := number.Lookup(e.Name); ok {
		return func() float64 {
			r, err := f.Apply(x())
			failIf(err, syntax.RangeError(e.Name), e.Args[0].At)
			return r
		}
	}
	switch e.Name {
	case "rnd":
		return func() float64 {
			if n := toInt(argument(e, x(), -number.Max)); n >= 1 {
				return float64(m.random.IntN(n))
			}
			return float64(m.random.IntN(32768)) / 32768
		}
	case "ins":
		target, pattern := m.text(e.Args[1]), m.text(e.Args[2])
		return func() float64 { return float64(position(toInt(argument(e, x(), -number.Max)), target(), pattern())) }
	case "pdl":
		return func() float64 { return m.paddle(controller(e, x())) }
	case "btn":
		return func() float64 { return m.button(controller(e, x())) }
	case "key":
		return func() float64 { x(); return float64(m.pollKey()) }
	default: // tim
		return func() float64 { x(); return m.seconds }
	}
}

// argument checks a function's argument against a low bound and 32767.9.
func argument(e *syntax.Expr, x, low float64) float64 {
	failIf(number.Within(x, low, 32767.9), syntax.RangeError(e.Name), e.Args[0].At)
	return x
}

func controller(e *syntax.Expr, x float64) int {
	return max(0, int(math.Round(argument(e, x, -32767))))
}

// position is INS: where pattern first is in target, at or after from.
func position(from int, target, pattern string) int {
	if from = max(from, 1); from > len(target) {
		return 0
	}
	if i := strings.Index(target[from-1:], pattern); i >= 0 {
		return from + i
	}
	return 0
}

func (m *Machine) stringFunction(e *syntax.Expr) func() float64 {
	s := m.text(e.Args[0])
	switch e.Name {
	case "len":
		return func() float64 { return float64(len(s())) }
	case "asc":
		return func() float64 { return float64((s() + "\x00")[0]) }
	default: // flo
		return func() float64 {
			x, err := number.InString(s())
			if errors.Is(err, number.ErrNoNumber) {
				fail(syntax.ErrArgument, e.Args[0].At, err.Error())
			}
			failIf(err, syntax.ErrArithmetic, e.Args[0].At)
			return x
		}
	}
}

// text compiles a string expression.
func (m *Machine) text(e *syntax.Expr) func() string {
	switch e.Kind {
	case syntax.Constant:
		return func() string { return e.Text }
	case syntax.System:
		return func() string { return m.buffer }
	case syntax.Variable:
		if e.Args == nil {
			return func() string { return m.stringVar(e, syntax.ErrType).text }
		}
		part := m.substring(e)
		return func() string {
			v, from, to := part()
			return v.text[from:to]
		}
	case syntax.Unary:
		return m.text(e.Args[0])
	case syntax.Binary:
		left, right := m.text(e.Args[0]), m.text(e.Args[1])
		return func() string {
			joined := left() + right()
			if len(joined) > workSpace+MaxCharacters-m.characters {
				fail(syntax.ErrRoom, e.At, "there is no room left to join texts this long")
			}
			return joined
		}
	default:
		x := m.inner(e.Args[0], true)
		if e.Name == "str" {
			return func() string { return number.Format(x()) }
		}
		return func() string { return string([]byte{byte(int(argument(e, x(), -32767.9)))}) }
	}
}

// comparePadded orders two strings as if the shorter ended in spaces.
func comparePadded(a, b string) int {
	at := func(s string, i int) byte {
		if i < len(s) {
			return s[i]
		}
		return ' '
	}
	for i := range max(len(a), len(b)) {
		if order := cmp.Compare(at(a, i), at(b, i)); order != 0 {
			return order
		}
	}
	return 0
}

// paddle is PDL. A controller that is not connected reads as fully turned.
func (m *Machine) paddle(n int) float64 {
	c := m.await(Wait{For: ForControls}).Controls
	switch {
	case !c.Connected || n > 1:
		return 255
	case n == 0:
		return float64(c.At.X * 256 / hires.GraphicsWidth)
	}
	return float64(c.At.Y * 256 / hires.GraphicsHeight)
}

// button is BTN. A button that is not connected reads as pressed.
func (m *Machine) button(n int) float64 {
	c := m.await(Wait{For: ForControls}).Controls
	return truth(!c.Connected || n > 1 || c.Buttons[n])
}

// pollKey is KEY: the last key pressed since an Accept or a Wait.
func (m *Machine) pollKey() byte {
	if key := m.await(Wait{For: ForPoll, Held: m.key != 0}).Key; key != 0 {
		m.key = key
	}
	return m.key
}
