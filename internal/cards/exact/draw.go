package exact

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// Values are the numbers that were drawn for a student, by their names. They must not be changed.
type Values map[string]*big.Rat

// String returns the values as "a=3 b=1/2".
func (v Values) String() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(v)) {
		parts = append(parts, name+"="+Write(v[name], Point))
	}
	return strings.Join(parts, " ")
}

// ParseValues is the opposite of String. It passes over whatever is not a value.
func ParseValues(text string) Values {
	values := Values{}
	for part := range strings.FieldsSeq(text) {
		name, written, _ := strings.Cut(part, "=")
		if n, ok := Parse(written, Point); ok {
			values[name] = n.Rat
		}
	}
	return values
}

// ErrUnmet is the error for a draw that fails one of the teacher's conditions.
var ErrUnmet = errors.New("no numbers can be found that meet the conditions")

var (
	naming     = regexp.MustCompile(`^\{?(\pL[\pL\d_]*)\}? *= *(.*)$`)
	comparison = regexp.MustCompile(`<=|>=|<>|!=|=|<|>`)
	listWord   = regexp.MustCompile(`, | or `)
	// nextName and dashed are what people write for a semicolon, and for "to".
	nextName = regexp.MustCompile(`, *(\pL[\pL\d_]* *=)`)
	dashed   = regexp.MustCompile(`^ *(\d+(?:[.,]\d+)?) ?- ?(\d+(?:[.,]\d+)?) *$`)
	stepWord = regexp.MustCompile(` (step|by) `)
	// RangeWord stands between the ends of a range.
	RangeWord = regexp.MustCompile(`\.\.|\s(to|à|bis)\s`)
)

// Draw draws numbers by a teacher's rules, such as "a = 2 to 12; b = 2, 5, 10; c = a * b; a <> b".
// With an error it returns those that it had drawn.
func Draw(rules string, mark Mark, dice *rand.Rand) (Values, error) {
	d := drawing{Values{}, mark, dice}
	rules = nextName.ReplaceAllString(Plain(rules), ";$1")
	for rule := range strings.FieldsFuncSeq(rules, func(r rune) bool { return r == ';' || r == '\n' }) {
		rule = strings.TrimSpace(rule)
		if err := d.follow(rule); err != nil {
			return d.values, fmt.Errorf("in %q, %w", rule, err)
		}
	}
	return d.values, nil
}

type drawing struct {
	values Values
	mark   Mark
	dice   *rand.Rand
}

func (d drawing) work(formula string) (*big.Rat, error) { return Work(formula, d.values, d.mark) }

func (d drawing) follow(rule string) error {
	named := naming.FindStringSubmatch(rule)
	switch {
	case rule == "":
		return nil
	case named != nil && d.values[named[1]] == nil:
		x, err := d.oneOf(named[2])
		if err == nil {
			d.values[named[1]] = x
		}
		return err
	case comparison.MatchString(rule) && !RangeWord.MatchString(rule):
		return d.test(rule)
	case named != nil:
		return fmt.Errorf("%s has been drawn already; give this number another name", named[1])
	}
	return errors.New("a name and its numbers are wanted, as in a = 2 to 12")
}

func (d drawing) test(condition string) error {
	sides, sign := comparison.Split(condition, 2), comparison.FindString(condition)
	left, err := d.work(sides[0])
	if err != nil {
		return err
	}
	right, err := d.work(sides[1])
	if err != nil {
		return err
	}
	order := [...]string{"<", "=", ">"}[left.Cmp(right)+1]
	if !strings.Contains(strings.Replace(sign, "!=", "<>", 1), order) {
		return ErrUnmet
	}
	return nil
}

// oneOf draws from a list, each of whose items is a range or a formula.
func (d drawing) oneOf(list string) (*big.Rat, error) {
	items := itemsOf(list)
	chosen := d.dice.IntN(len(items))
	for i, item := range items { // so that a fault is met in every draw
		if _, err := d.within(item); i != chosen && err != nil && !IsUnlucky(err) && !errors.Is(err, ErrUnmet) {
			return nil, err
		}
	}
	return d.within(items[chosen])
}

// itemsOf parts a list, but not within brackets.
func itemsOf(list string) (items []string) {
	from := 0
	for _, at := range listWord.FindAllStringIndex(list, -1) {
		if before := list[:at[0]]; strings.Count(before, "(") == strings.Count(before, ")") {
			items, from = append(items, list[from:at[0]]), at[1]
		}
	}
	return append(items, list[from:])
}

// within draws from a range. Its step is the last decimal place of its ends, unless it says otherwise.
func (d drawing) within(item string) (*big.Rat, error) {
	stepped := stepWord.Split(item, 2)
	ends := RangeWord.Split(dashed.ReplaceAllString(stepped[0], "$1 to $2"), 2)
	if len(ends) == 1 {
		return d.work(item)
	}
	var x []*big.Rat
	for _, formula := range append(ends, stepped[1:]...) {
		value, err := d.work(formula)
		if err != nil {
			return nil, err
		}
		x = append(x, value)
	}
	x = append(x, power(ten(), big.NewInt(-int64(max(placesIn(ends[0]), placesIn(ends[1]))))))
	return d.between(x[0], x[1], x[2])
}

var decimals = regexp.MustCompile(`[.,](\d+)\s*$`)

func placesIn(end string) int { return max(0, len(strings.TrimSpace(decimals.FindString(end)))-1) }

func (d drawing) between(low, high, step *big.Rat) (*big.Rat, error) {
	if step.Sign() <= 0 {
		return nil, errors.New("a step must be more than 0")
	}
	span := new(big.Rat).Sub(high, low)
	steps := floor(span.Quo(span, step)).Num()
	switch {
	case steps.Sign() < 0:
		return nil, fmt.Errorf("the lower end must come first, or %w", ErrUnmet)
	case steps.BitLen() > 60:
		return nil, ErrLarge
	}
	x := big.NewRat(d.dice.Int64N(steps.Int64()+1), 1)
	return x.Add(low, x.Mul(x, step)), nil
}
