package version1

import (
	"hash/fnv"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"superpilot/internal/cards/deck"
)

// The rules of release 1.1 that decided what a card wrote, where today's differ.

// isFinished reports whether a card wrote its instructions.
func (w *writer) isFinished() bool {
	const longestAnswer, longestUnit = 80, 20
	c := w.Card
	isLong := func(a deck.Answer) bool { return utf8.RuneCountInString(a.Text) > longestAnswer }
	for _, word := range map[deck.Kind][]deck.Card{deck.Word: {c}, deck.Gaps: c.AsWords()}[c.Kind] {
		if slices.ContainsFunc(word.Filled(), isLong) {
			return false
		}
	}
	if len(c.Filled()) > deck.MostAnswers || utf8.RuneCountInString(c.Unit) > longestUnit {
		return false
	}
	if c.Kind == deck.Number {
		c = c.Clone()
		for i, a := range c.Answers {
			if _, _, ok := rangeOf(a, w.commas); ok {
				c.Answers[i].Text, c.Answers[i].Detail = "0", ""
			} else if strings.TrimSpace(a.Text) != "" {
				return false
			}
		}
	}
	return c.Fault(deck.Wording{}) == nil
}

var (
	plainNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	withSpaces  = regexp.MustCompile(`^[-+]?\d{1,3}( \d{3})+([.,]\d+)?$`)
	withCommas  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
	rangeWord   = regexp.MustCompile(`\.\.|\s(to|à|a|bis)\s`)
	plainSigns  = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ")
)

// The sizes that a number other than 0 could have.
const smallest, largest = 1e-30, 1e30

func parseNumber(text string, decimalComma bool) (x float64, ok bool) {
	text = strings.TrimSpace(plainSigns.Replace(text))
	if above, below, isFraction := strings.Cut(text, "/"); isFraction {
		a, okAbove := parseNumber(above, decimalComma)
		b, okBelow := parseNumber(below, decimalComma)
		return a / b, okAbove && okBelow && !strings.Contains(below, "/") && inRange(a/b)
	}
	switch {
	case withSpaces.MatchString(text):
		text = strings.ReplaceAll(text, " ", "")
	case !decimalComma && withCommas.MatchString(text):
		text = strings.ReplaceAll(text, ",", "")
	}
	text = strings.Replace(text, ",", ".", 1)
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && plainNumber.MatchString(text) && inRange(x)
}

func inRange(x float64) bool { return x == 0 || math.Abs(x) >= smallest && math.Abs(x) <= largest }

func rangeOf(a deck.Answer, decimalComma bool) (low, high float64, ok bool) {
	ends := rangeWord.Split(a.Text, 2)
	low, okLow := parseNumber(ends[0], decimalComma)
	high, okHigh := parseNumber(ends[len(ends)-1], decimalComma)
	low, high = min(low, high), max(low, high)
	written, isPercentage := strings.CutSuffix(strings.TrimSpace(strings.TrimPrefix(a.Detail, "±")), "%")
	if written == "" {
		return low, high, okLow && okHigh
	}
	tolerance, ok := parseNumber(written, decimalComma)
	ok = ok && okLow && okHigh && tolerance >= 0
	if isPercentage {
		tolerance = min(tolerance*math.Abs(high)/100, largest)
	}
	return low - tolerance, high + tolerance, ok
}

// lettered returns what a student chose among, in the order of their letters, and the
// letters of the right answer. Items to match or to order were mixed in one way for everyone.
func (w *writer) lettered() (options []string, key string) {
	options = w.Options()
	if w.Kind != deck.Choice {
		options = mixed(options)
	}
	for i, a := range w.Filled() {
		switch {
		case w.Kind == deck.Choice && a.Right:
			key += deck.Letter(i)
		case w.Kind == deck.Ordering:
			key += deck.Letter(slices.Index(options, a.Text))
		case w.Kind == deck.Matching && strings.TrimSpace(a.Text) != "":
			key += deck.Letter(slices.Index(options, a.Detail))
		}
	}
	return options, key
}

func mixed(texts []string) []string {
	order := slices.Clone(texts)
	hash := fnv.New32a()
	hash.Write([]byte(strings.Join(texts, "\n")))
	for i := len(order) - 1; i > 0; i-- {
		hash.Write([]byte{byte(i)})
		j := int(hash.Sum32()>>8) % (i + 1)
		order[i], order[j] = order[j], order[i]
	}
	if slices.Equal(order, texts) && len(order) > 0 {
		return append(order[1:], order[0])
	}
	return order
}
