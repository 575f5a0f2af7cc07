package deck

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/cards/exact"
)

// Numbers that are drawn for each student.

// errAlike is bad luck: a wrong choice has come out the same as another.
var errAlike = errors.New("two of the answers come out the same")

func isUnlucky(err error) bool {
	return exact.IsUnlucky(err) || errors.Is(err, exact.ErrUnmet) || errors.Is(err, errAlike)
}

// HasNumbers reports whether any are drawn for the card.
func (c Card) HasNumbers() bool { return !isBlank(c.Numbers) || len(c.Draws) > 0 }

// drawNumbers draws until it has numbers with which the card works.
func (c Card) drawNumbers(w Wording, dice *rand.Rand) (drawn Card, values exact.Values, err error) {
	const patience = 300
	if !c.HasNumbers() {
		return c, nil, nil
	}
	for range patience {
		if drawn, values, err = c.drawOnce(w, dice); !isUnlucky(err) {
			break
		}
	}
	return drawn, values, err
}

func (c Card) drawOnce(w Wording, dice *rand.Rand) (drawn Card, values exact.Values, err error) {
	if len(c.Draws) > 0 {
		values = c.Draws[dice.IntN(len(c.Draws))]
	} else if values, err = exact.Draw(c.Numbers, w.DecimalMark(), dice); err != nil {
		return c, values, err
	}
	drawn, err = c.With(values, w)
	return drawn, values, err
}

// Caution says why some of a finished card's draws are passed over. It is empty if none is seen to be.
func (c Card) Caution(w Wording) string {
	const sample = 200
	dice := FixedDice(0)
	for i := 0; c.HasNumbers() && i < sample; i++ {
		if _, values, err := c.drawOnce(w, dice); exact.IsUnlucky(err) {
			return fmt.Sprintf("with %v, %v; no student is given such numbers", values, err)
		}
	}
	return ""
}

// With returns a card that has some drawn numbers in place of their names, and its formulas worked out.
func (c Card) With(values exact.Values, w Wording) (Card, error) {
	if !c.HasNumbers() {
		return c, nil
	}
	f := &filling{values: values, mark: w.DecimalMark()}
	c = c.Clone()
	c.Numbers, c.Draws = "", nil
	c.Text, c.Hint, c.Explanation = f.text(c.Text), f.text(c.Hint), f.text(c.Explanation)
	f.wantsFractions = c.Simplest || len(shownFraction.FindAllString(c.Text, 2)) == 2
	before := len(slices.Compact(slices.Sorted(slices.Values(c.Options()))))
	for i, a := range c.Answers {
		if c.Kind == Number && !isBlank(a.Text) {
			a.Text = f.formula(a.Text, c.Unit)
		}
		a.Text, a.Detail, a.Reply = f.text(a.Text), f.text(a.Detail), f.text(a.Reply)
		c.Answers[i] = a
	}
	if len(slices.Compact(slices.Sorted(slices.Values(c.Options())))) < before {
		f.fail(errAlike)
	}
	return c, f.err
}

var (
	braces        = regexp.MustCompile(`\{\{|\}\}|\{[^{}]*\}`)
	shownFraction = regexp.MustCompile(`\d ?/ ?\d`)
)

// A filling puts values in a card's texts, and keeps the worst thing that went wrong.
type filling struct {
	values         exact.Values
	mark           exact.Mark
	wantsFractions bool
	err            error
}

func (f *filling) fail(err error) {
	if f.err == nil || isUnlucky(f.err) && !isUnlucky(err) {
		f.err = err
	}
}

func (f *filling) work(formula string) *big.Rat {
	x, err := exact.Work(formula, f.values, f.mark)
	if err != nil {
		f.fail(fmt.Errorf("in %q, %w", strings.TrimSpace(formula), err))
	}
	return cmp.Or(x, new(big.Rat))
}

// text works out whatever is in braces. A doubled brace stands for a plain one.
func (f *filling) text(text string) string {
	var out strings.Builder
	from := 0
	for _, at := range braces.FindAllStringIndex(text, -1) {
		out.WriteString(text[from:at[0]])
		if found := text[at[0]:at[1]]; found == "{{" || found == "}}" {
			out.WriteString(found[:1])
		} else {
			out.WriteString(f.written(f.work(found), text[:at[0]], text[at[1]:]))
		}
		from = at[1]
	}
	return out.String() + text[from:]
}

var (
	endsInCurrency = regexp.MustCompile(`[$£€]$`)
	beginsInPower  = regexp.MustCompile(`^ ?[²³^]`)
)

// written returns a number as it reads between two texts: £1.50, or (-7)².
func (f *filling) written(x *big.Rat, before, after string) string {
	text := exact.Write(x, f.mark)
	if places, ends := exact.Places(x); ends && places == 1 && endsInCurrency.MatchString(before) {
		text += "0"
	}
	if (x.Sign() < 0 || strings.Contains(text, "/")) && beginsInPower.MatchString(after) {
		text = "(" + text + ")"
	}
	return text
}

// formula works out an answer, or each end of its range.
func (f *filling) formula(answer, unit string) string {
	if _, isPlain := exact.Parse(answer, f.mark); isPlain {
		return answer
	}
	var ends []string
	for _, formula := range exact.RangeWord.Split(answer, 2) {
		if x := f.work(formula); f.wantsFractions {
			ends = append(ends, x.RatString())
		} else {
			ends = append(ends, f.written(x, unit, ""))
		}
	}
	return strings.Join(ends, " to ")
}
