package exact

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

// The ways in which a sound formula can fail for some of its values.
var (
	ErrZero  = errors.New("it divides by zero")
	ErrLarge = errors.New("its numbers grow too large")
	ErrRoot  = errors.New("it takes the root of a negative number")
)

// IsUnlucky reports whether an error comes of a formula's values, and not of how it is written.
func IsUnlucky(err error) bool {
	return errors.Is(err, ErrZero) || errors.Is(err, ErrLarge) || errors.Is(err, ErrRoot)
}

// Work returns the value of a formula, such as "{a} * ({b} + 1)". The braces may be left out.
func Work(formula string, values Values, mark Mark) (*big.Rat, error) {
	const longest = 500
	if len(formula) > longest {
		return nil, fmt.Errorf("a formula can have %d characters", longest)
	}
	w := &working{rest: Plain(formula), values: values, mark: mark}
	x := w.sum()
	if w.err == nil && strings.TrimSpace(w.rest) != "" {
		w.fail(fmt.Errorf("a sign such as + or * is wanted before %q", strings.TrimSpace(w.rest)))
	}
	if w.err != nil {
		return nil, w.err
	}
	return x, nil
}

// A working reads a formula from the left. After an error, every value is nought.
type working struct {
	rest   string
	values Values
	mark   Mark
	err    error
}

// fail keeps the first error, unless that was bad luck and this is a fault in the formula.
func (w *working) fail(err error) *big.Rat {
	if w.err == nil || IsUnlucky(w.err) && !IsUnlucky(err) {
		w.err = err
	}
	return new(big.Rat)
}

// takes passes over a sign, if that is what comes next.
func (w *working) takes(sign string) (taken bool) {
	w.rest, taken = strings.CutPrefix(strings.TrimLeft(w.rest, " "), sign)
	return taken
}

func (w *working) sum() *big.Rat {
	x := w.product()
	for {
		switch {
		case w.takes("+"):
			x = new(big.Rat).Add(x, w.product())
		case w.takes("-"):
			x = new(big.Rat).Sub(x, w.product())
		default:
			return x
		}
	}
}

func (w *working) product() *big.Rat {
	x := w.signed()
	for {
		switch {
		case w.takes("*"), w.values["x"] == nil && w.takes("x"), strings.HasPrefix(w.rest, "("):
			x = new(big.Rat).Mul(x, w.signed())
		case w.takes("/"), w.takes(":"):
			x = w.quotient(x, w.signed())
		default:
			return x
		}
		if x.Num().BitLen()+x.Denom().BitLen() > largest {
			x = w.fail(ErrLarge)
		}
	}
}

func (w *working) quotient(above, below *big.Rat) *big.Rat {
	if below.Sign() == 0 {
		return w.fail(ErrZero)
	}
	return new(big.Rat).Quo(above, below)
}

func (w *working) signed() *big.Rat {
	if w.takes("-") {
		return new(big.Rat).Neg(w.signed())
	}
	x := w.operand()
	if !w.takes("^") && !w.takes("**") {
		return x
	}
	exponent := w.signed()
	switch raised := power(x, exponent.Num()); {
	case !exponent.IsInt():
		return w.fail(errors.New("a power must be a whole number; for a square root, use sqrt(...)"))
	case raised == nil && x.Sign() == 0:
		return w.fail(ErrZero)
	case raised == nil:
		return w.fail(ErrLarge)
	default:
		return raised
	}
}

var (
	leadingName = regexp.MustCompile(`^\pL[\pL\d_]*`)
	digitsWith  = map[Mark]*regexp.Regexp{
		Point: regexp.MustCompile(`^(\d+(\.\d+)?|\.\d+)([eE][-+]?\d{1,3}\b)?`),
		Comma: regexp.MustCompile(`^(\d+([.,]\d+)?|\.\d+)([eE][-+]?\d{1,3}\b)?`),
	}
)

func (w *working) operand() *big.Rat {
	switch {
	case w.takes("("):
		return w.upTo(")")
	case w.takes("{"):
		return w.upTo("}")
	}
	if digits := digitsWith[w.mark].FindString(w.rest); digits != "" {
		w.rest = w.rest[len(digits):]
		x, _ := new(big.Rat).SetString(strings.Replace(digits, ",", ".", 1)) // the pattern takes only numbers
		if strings.HasPrefix(w.rest, "{") || w.values[leadingName.FindString(w.rest)] != nil {
			x.Mul(x, w.signed())
		}
		return x
	}
	name := leadingName.FindString(w.rest)
	w.rest = w.rest[len(name):]
	switch {
	case name == "" && w.rest == "":
		return w.fail(errors.New("it ends too soon"))
	case name == "":
		return w.fail(fmt.Errorf("a number is wanted before %q", w.rest))
	case w.values[name] != nil:
		return w.values[name]
	case name == "pi" || name == "π":
		return pi()
	case functions[name].work != nil && w.takes("("):
		return w.call(name)
	}
	return w.fail(fmt.Errorf("there is no number called %s", name))
}

func (w *working) upTo(closing string) *big.Rat {
	x := w.sum()
	if !w.takes(closing) {
		return w.fail(fmt.Errorf("a %s is missing", closing))
	}
	return x
}

func (w *working) call(name string) *big.Rat {
	args := []*big.Rat{w.sum()}
	for w.takes(",") {
		args = append(args, w.sum())
	}
	f := functions[name]
	if !w.takes(")") || len(args) < f.least || len(args) > f.most {
		return w.fail(fmt.Errorf("write %s as in %s", name, f.example))
	}
	x, err := f.work(args[0], args[len(args)-1], len(args))
	if err != nil {
		return w.fail(err)
	}
	return x
}
