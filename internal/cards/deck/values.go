package deck

import (
	"fmt"
	"image"
	"math/big"
	"strconv"
	"strings"

	"superpilot/internal/cards/exact"
)

// Ends returns the number that an answer is, or the two ends of its range.
func (a Answer) Ends(mark exact.Mark) (ends []exact.Number, err error) {
	for _, written := range exact.RangeWord.Split(strings.Replace(a.Text, " a ", " to ", 1), 2) {
		n, ok := exact.Parse(written, mark)
		if !ok {
			return nil, fmt.Errorf("%q is not a number, or a range such as 3 to 5", a.Text)
		}
		ends = append(ends, n)
	}
	return ends, nil
}

// Range returns the lowest and the highest number that an answer takes. Its tolerance may be a percentage.
func (a Answer) Range(mark exact.Mark) (low, high *big.Rat, err error) {
	ends, err := a.Ends(mark)
	if err != nil {
		return nil, nil, err
	}
	low, high = ends[0].Rat, ends[len(ends)-1].Rat
	if low.Cmp(high) > 0 {
		low, high = high, low
	}
	margin, isRelative, err := a.Tolerance(mark)
	if err != nil {
		return nil, nil, err
	}
	if isRelative {
		margin.Abs(margin.Mul(margin, high))
	}
	return new(big.Rat).Sub(low, margin), new(big.Rat).Add(high, margin), nil
}

// Tolerance returns how far out a number may be. If that is written as a percentage, it is a share of the answer.
func (a Answer) Tolerance(mark exact.Mark) (amount *big.Rat, isRelative bool, err error) {
	written, isRelative := strings.CutSuffix(strings.TrimSpace(strings.TrimPrefix(a.Detail, "±")), "%")
	if written == "" {
		return new(big.Rat), false, nil
	}
	tolerance, ok := exact.Parse(written, mark)
	if !ok || tolerance.Sign() < 0 {
		return nil, false, fmt.Errorf("the tolerance %q is not a number such as 0.5 or 5%%", a.Detail)
	}
	amount = new(big.Rat).Set(tolerance.Rat)
	if isRelative {
		amount.Quo(amount, big.NewRat(100, 1))
	}
	return amount, isRelative, nil
}

// Area returns the dots of a target, counted from the top left of the screen.
// It is empty if the answer has none.
func (a Answer) Area() (r image.Rectangle) {
	const width, height = 280, 192
	if _, err := fmt.Sscan(strings.ReplaceAll(a.Text, ",", " "), &r.Min.X, &r.Min.Y, &r.Max.X, &r.Max.Y); err != nil {
		return image.Rectangle{}
	}
	return r.Canon().Intersect(image.Rect(0, 0, width, height))
}

// AreaText returns the text of an answer that has an area.
func AreaText(r image.Rectangle) string {
	return fmt.Sprintf("%d, %d, %d, %d", r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)
}

// Percent returns the lowest score of a band.
func (a Answer) Percent() (percent int, ok bool) {
	percent, err := strconv.Atoi(strings.Trim(a.Text, " %"))
	return percent, err == nil && percent >= 0 && percent <= 100
}

// Share returns the part of the points that an answer earns by itself, from 0 to 1.
func (a Answer) Share() float64 {
	if a.Right && a.Earns == 0 {
		return 1
	}
	return min(max(a.Earns/100, 0), 1)
}

// BetweenStars returns the parts of an answer that has wildcards. One that has none is a single part.
func BetweenStars(answer string) []string {
	const kept = "\x00"
	parts := strings.Split(strings.ReplaceAll(answer, `\*`, kept), "*")
	for i, part := range parts {
		parts[i] = strings.ReplaceAll(part, kept, "*")
	}
	return parts
}
