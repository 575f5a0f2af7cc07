package marking

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"superpilot/internal/base/letters"
	"superpilot/internal/cards/deck"
)

// Read returns what a student meant by what they typed. It reports false for an answer of
// the wrong form. It never looks at the key, so a sealed card can be read too.
func Read(c deck.Card, w deck.Wording, draw deck.Draw, gap int, typed string) (a Answer, ok bool) {
	drawn, _ := c.With(draw.Numbers, w) // these are the numbers that it was asked with
	q := question{drawn, w}
	typed = strings.Join(strings.Fields(typed), " ")
	a = Answer{Gap: gap, Said: []string{typed}}
	switch c.Kind {
	case deck.Choice:
		a.Said = q.readChoices(typed, drawn.Shown(draw))
	case deck.TrueOrFalse:
		a.Said = q.readTruth(typed)
	case deck.Ordering:
		a.Said = q.readOrder(typed, drawn.Shown(draw))
	case deck.Matching:
		a.Said, a.For = q.readPairs(typed, drawn.Shown(draw))
	case deck.Number:
		return a, q.isNumber(typed)
	case deck.Pointing:
		_, ok = ParsePoint(typed)
		return a, ok
	default:
	}
	return a, typed != "" && len(a.Said) > 0
}

// Try reads and marks what a teacher types, as if for each gap in turn, and returns the best result.
func Try(c deck.Card, w deck.Wording, draw deck.Draw, typed string) (best Result) {
	for gap := range c.Parts() {
		if a, ok := Read(c, w, draw, gap, typed); ok {
			if r := Mark(c, w, draw, a); r.beats(best) {
				best = r
			}
		}
	}
	return best
}

// ands is the word that may stand between the last two letters of an answer.
var ands = map[deck.Tongue]string{deck.English: "and", deck.French: "et", deck.Spanish: "y", deck.German: "und"}

// lettered returns the options that some letters stand for, such as "b, c and a". It is nil if they are not such.
func (q question) lettered(typed string, options []string) (chosen []string) {
	typed = strings.ToLower(typed)
	if and := ands[q.wording.Speaks()]; len(and) > 1 || int(and[0]-'a') >= len(options) {
		typed = strings.ReplaceAll(typed, " "+and+" ", " ")
	}
	for _, r := range typed {
		switch i := int(r - 'a'); {
		case i >= 0 && i < len(options):
			chosen = append(chosen, options[i])
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return nil
		}
	}
	return chosen
}

// spelt returns the options that a student has typed in full, parted by commas. It is nil if any is not one.
func spelt(typed string, options []string) (chosen []string) {
	find := func(words string) int {
		isSame := func(option string) bool { return literal(option) == literal(words) }
		if i := slices.IndexFunc(options, isSame); i >= 0 {
			return i
		}
		return slices.IndexFunc(options, func(option string) bool { return bare(option) == bare(words) })
	}
	if i := find(typed); i >= 0 {
		return options[i : i+1]
	}
	for words := range strings.SplitSeq(typed, ",") {
		i := find(words)
		if i < 0 {
			return nil
		}
		chosen = append(chosen, options[i])
	}
	return chosen
}

// bare returns a text without its capitals, its accents or its full stop.
func bare(text string) string { return strings.TrimSuffix(question{}.fold(text), ".") }

func (q question) readChoices(typed string, options []string) []string {
	chosen := q.lettered(typed, options)
	if words := spelt(typed, options); words != nil && len(chosen) != 1 {
		chosen = words
	}
	if !q.Several && len(chosen) > 1 {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(chosen)))
}

func (q question) readOrder(typed string, items []string) []string {
	for _, order := range [][]string{q.lettered(typed, items), spelt(typed, items)} {
		if slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(items))) {
			return order
		}
	}
	return nil
}

var numberedLetter = regexp.MustCompile(`(\d+)[^\pL\d]*(\pL*)`)

// inTurn puts the letters of an answer such as "2a 1c 3b" in the order of their numbers.
func inTurn(typed string, count int) string {
	found := numberedLetter.FindAllStringSubmatch(typed, -1)
	if len(found) != count || unicode.IsLetter([]rune(typed)[0]) {
		return typed
	}
	turns := make([]string, count)
	for _, pair := range found {
		if n, _ := strconv.Atoi(pair[1]); n >= 1 && n <= count && len(pair[2]) == 1 {
			turns[n-1] = pair[2]
		}
	}
	return strings.Join(turns, "")
}

func (q question) readPairs(typed string, partners []string) (said, items []string) {
	for _, pair := range q.Pairs() {
		items = append(items, pair.Text)
	}
	if typed == "" {
		return nil, nil
	}
	for _, said := range [][]string{q.lettered(inTurn(typed, len(items)), partners), spelt(typed, partners)} {
		if len(said) == len(items) {
			return said, items
		}
	}
	return nil, nil
}

func (q question) readTruth(typed string) []string {
	word := strings.Trim(bare(typed), " !")
	yes, no := bare(q.wording.Say(deck.SayTrue)), bare(q.wording.Say(deck.SayFalse))
	haveInitials := letters.First(yes, 1) != letters.First(no, 1)
	switch {
	case word == yes, haveInitials && word == letters.First(yes, 1):
		return []string{"true"}
	case word == no, haveInitials && word == letters.First(no, 1):
		return []string{"false"}
	case isAmong(word, "t true yes"):
		return []string{"true"}
	case isAmong(word, "f false no"):
		return []string{"false"}
	}
	return nil
}
