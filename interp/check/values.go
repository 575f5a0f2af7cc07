package check

import (
	"fmt"
	"math"
	"slices"

	"superpilot/interp"
	"superpilot/interp/number"
	"superpilot/interp/syntax"
)

// fold works out an expression that has only constants in it. It finds a
// division by zero even in one that has more.
func fold(e *syntax.Expr) (x float64, constant bool, fault *syntax.Fault) {
	args, constant := make([]float64, len(e.Args)), true
	lastConstant := false
	for i, arg := range e.Args {
		if args[i], lastConstant, fault = fold(arg); fault != nil {
			return 0, false, fault
		}
		constant = constant && lastConstant
	}
	var err error
	f, pure := number.Lookup(e.Name)
	switch {
	case e.Name == "/" && lastConstant && args[1] == 0:
		return 0, false, &syntax.Fault{Letter: syntax.ErrArithmetic, At: e.Args[1].At, Why: number.ErrDivide.Error()}
	case e.Name == "flo" && e.Args[0].Kind == syntax.Constant:
		x, err = number.InString(e.Args[0].Text)
	case !constant || e.IsString || e.Kind == syntax.Variable || e.Kind == syntax.System:
		return 0, false, nil
	case e.Kind == syntax.Constant:
		x = e.Number
	case pure:
		x, err = f.Apply(args[0])
	default:
		if x, constant, err = arithmetic(e.Name, args); !constant {
			return 0, false, nil
		}
	}
	if err != nil {
		return 0, false, &syntax.Fault{Letter: syntax.RangeError(e.Name), At: e.At, Why: err.Error()}
	}
	return x, true, nil
}

func arithmetic(operator string, args []float64) (x float64, known bool, err error) {
	a, b := 0.0, args[len(args)-1]
	if len(args) == 2 {
		a = args[0]
	}
	switch operator {
	case "(":
		return b, true, nil
	case "+":
		x = number.Sum(a, b)
	case "-":
		x = number.Sum(a, -b)
	case "*":
		x = a * b
	case "/":
		x = a / b
	case "**":
		x, err = number.Power(a, b)
		return x, true, err
	case "rnd", "pdl", "btn":
		err = number.Within(b, -number.Max, 32767.9)
		return 0, err != nil, err
	default:
		return 0, false, nil
	}
	if !number.Valid(x) {
		err = number.ErrRange
	}
	return x, true, err
}

// valueOr returns the whole part of a constant expression, or else unknown.
func valueOr(e *syntax.Expr, unknown float64) float64 {
	if x, constant, _ := fold(e); constant {
		return math.Trunc(number.Round(x))
	}
	return unknown
}

func (c *checker) operand(s *syntax.Statement, o syntax.Operand) {
	_, constant, fault := fold(o.Expr)
	if constant {
		fault = o.Check(valueOr(o.Expr, 0))
	}
	if fault != nil {
		c.fault(s, fault.At, fault.Letter, fault.Why)
	}
	o.Walk(func(e *syntax.Expr) {
		switch {
		case e.Kind == syntax.System && e.Name == "o":
			c.operand(s, syntax.Operand{Expr: e.Args[0], High: 3})
		case e.Kind != syntax.Variable:
		case e.IsString:
			c.dimensioned(s, e, undimensionedLetter(s, e))
			for _, arg := range e.Args {
				if valueOr(arg, 1) < 1 {
					c.fault(s, arg.At, syntax.ErrBounds, "the characters of a string are counted from 1")
				}
			}
		case e.Args != nil:
			c.element(s, e)
		}
	})
}

// undimensionedLetter returns the error that the machine raises for a string
// variable with no D:, which depends on where it stands.
func undimensionedLetter(s *syntax.Statement, e *syntax.Expr) syntax.Letter {
	calculation, ok := s.Object.(*syntax.Calculation)
	switch {
	case ok && (calculation.Edited == e || slices.ContainsFunc(calculation.Assignments, func(a syntax.Assignment) bool { return a.Target == e })):
		return syntax.ErrVariable
	case e.Args != nil:
		return syntax.ErrBounds
	}
	return syntax.ErrType
}

func (c *checker) element(s *syntax.Statement, e *syntax.Expr) {
	sizes, isArray := c.known.arrays[e.Var]
	if !isArray {
		c.fault(s, e.At, syntax.ErrBounds, fmt.Sprintf("the array %v is never dimensioned; put d:%[1]v(10) near the start", e.Var))
		return
	}
	for i, arg := range e.Args {
		if n := valueOr(arg, 0); n < 0 || n > sizes[i] {
			c.fault(s, arg.At, syntax.ErrBounds, fmt.Sprintf("the subscript %s is outside the size that d: gives %v", number.Format(n), e.Var))
		}
	}
}

func (c *checker) commands(s *syntax.Statement, list []syntax.Command) {
	for _, command := range list {
		c.commands(s, command.Body)
		if a := command.Args; command.Verb == syntax.Viewport && len(a) == 4 &&
			(valueOr(a[0].Expr, 0) > valueOr(a[1].Expr, 99) || valueOr(a[2].Expr, 0) > valueOr(a[3].Expr, 99)) {
			c.fault(s, a[0].At, syntax.ErrBounds, "a viewport is left, right, top, bottom, and cannot end before it begins")
		}
		if v := command.Text.Variable; v != nil && !c.known.strings[v.Var] {
			c.warn(s, v.At, fmt.Sprintf("%v is never dimensioned, so its name will be shown; put d:%[1]v(40) near the start", v.Var))
		}
	}
}

// usage is storage that D: has taken.
type usage struct{ characters, elements float64 }

// take adds what one variable needs, and reports which limit that passes.
func (u *usage) take(v *syntax.Expr) (problem string) {
	if v.IsString {
		size := valueOr(v.Args[0], 0)
		if syntax.Sizes(v)[0].Check(size) != nil {
			return ""
		}
		if u.characters+size > interp.MaxCharacters {
			return fmt.Sprintf("this makes %.0f characters for strings, and the limit is 1600; make some smaller", u.characters+size)
		}
		u.characters += size
		return ""
	}
	n := 1.0
	for _, size := range v.Args {
		n *= max(valueOr(size, 0), 0) + 1
	}
	if u.elements+n > interp.MaxElements {
		return fmt.Sprintf("this makes %.0f numbers for arrays, and the limit is 200; make some smaller", u.elements+n)
	}
	u.elements += n
	return ""
}

// walkStorage adds up a lesson's D: instructions. The opening, up to the first
// branch, is sure to be carried out; each later stretch is counted on top of
// that alone, since the stretches may be alternatives.
func (l *lesson) walkStorage(before usage, report func(s *syntax.Statement, at int, problem string)) (opening usage) {
	now, opened := before, false
	for _, s := range l.tree.Statements {
		if t, ok := s.Object.(*syntax.Targets); ok && s.Op == syntax.Dimension && !s.Conditional() {
			for _, v := range t.Variables {
				if problem := now.take(v); problem != "" {
					report(s, v.At, problem)
				}
			}
		}
		if !opened {
			opening = now
		}
		if s.Op == syntax.Jump || s.Op == syntax.End || s.Op == syntax.Link || s.Op == syntax.Match && s.Modifiers.Has('j') {
			if opened = true; !s.Conditional() {
				now = opening
			}
		}
	}
	return opening
}

func (c *checker) storage() {
	// Whichever lesson links here has used at least the least of theirs.
	var before usage
	for i, parent := range c.parents {
		u := parent.walkStorage(usage{}, func(*syntax.Statement, int, string) {})
		if parent == c.lesson || c.isHello() {
			u = usage{}
		}
		if i > 0 {
			u = usage{min(u.characters, before.characters), min(u.elements, before.elements)}
		}
		before = u
	}
	opening := c.walkStorage(before, func(s *syntax.Statement, at int, problem string) {
		if before != (usage{}) {
			problem += ", or link here with lx: to free those of the lesson before"
		}
		c.fault(s, at, syntax.ErrRoom, problem)
	})
	names, simple := map[syntax.Var]bool{}, 0
	for _, s := range c.tree.Statements {
		s.EachVariable(func(v *syntax.Expr) {
			if names[v.Var] {
				return
			}
			if names[v.Var] = true; len(names) == interp.MaxNames+1 {
				c.fault(s, v.At, syntax.ErrRoom, fmt.Sprintf("%v is the 51st variable, and the limit is 50; use some again, or use an array", v.Var))
			}
			if _, isArray := c.known.arrays[v.Var]; !isArray && !v.IsString {
				if simple++; int(opening.elements)+simple == interp.MaxNumbers+1 {
					c.fault(s, v.At, syntax.ErrRoom, "arrays and simple variables together can hold only 235 numbers; make an array smaller")
				}
			}
		})
	}
}
