package marking

import (
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
)

// An amount is the first number in a text, and what stands around it.
type amount struct {
	exact.Found
	before, after string
	// alone is set if the text has no other number.
	alone bool
}

// amountOf finds what a student gives as the answer, which in "7 x 8 = 56" is what follows the sign.
func (q question) amountOf(typed string) (a amount, found bool) {
	text := exact.Plain(literal(typed))
	if at := strings.LastIndexByte(text, '='); at > 0 && !strings.ContainsAny(text[at-1:at], "<>!") {
		text = text[at+1:]
	}
	all := exact.Find(text, q.wording.DecimalMark())
	if len(all) == 0 {
		return a, false
	}
	return amount{all[0], text[:all[0].From], text[all[0].To:], len(all) == 1}, true
}

// isNumber reports whether an answer has a number, and no words that leave its meaning in doubt.
func (q question) isNumber(typed string) bool {
	a, found := q.amountOf(typed)
	return found && (q.Unit != "" || !a.alone || q.isPlain(a))
}

// isPlain reports whether a number has only padding around it, such as "about" or a word of the question.
func (q question) isPlain(a amount) bool {
	isPadding, asked := q.padding(), howMany.FindStringSubmatch(q.Text)
	return q.isLead(a.before) && !slices.ContainsFunc(withoutPunctuation(q.tokens(a.after)), func(t token) bool {
		isUnitSign := isCurrency(t.text) || t.text == "°" || t.text == "%" && percentWord.MatchString(q.Text)
		if asked != nil && isKnownUnit(" "+asked[1]) && isKnownUnit(" "+t.text) {
			return !isSameUnit(t.text, asked[1]) && !isAmong(t.text, "a in")
		}
		mayBeSymbol := len(t.text) == 1 && t.text != "i"
		return !isUnitSign && (!isPadding(t) || mayBeSymbol)
	})
}

var (
	// percentWord matches a question that may want a percentage. "25% of 80" does not.
	percentWord = regexp.MustCompile(`(?i)(^|[^\d ]) ?%|%[.?]?$|per ?cent|pour ?cent|por ?ciento|porcent|prozent`)
	howMany     = regexp.MustCompile(`(?i)how many (\pL+)`)
	// afterthought matches what a child adds to an amount.
	afterthought = regexp.MustCompile(`(?i),? (i think|maybe|je pense|creo|glaube ich)\W*$`)
)

// isLead reports whether some words may come before a number.
func (q question) isLead(words string) bool {
	isPadding := q.padding()
	return !slices.ContainsFunc(withoutPunctuation(q.tokens(words)), func(t token) bool {
		return !isPadding(t) && !isAmong(t.text, "= ~ ≈")
	})
}

// hasUnit reports whether an amount is in a unit, or in none at all.
func (q question) hasUnit(a amount, unit string) bool {
	given := a.Currency + afterthought.ReplaceAllString(a.after, "")
	return q.isLead(a.before) && (unitKey(given) == "" || isSameUnit(given, unit))
}

// pointOfThousands matches a point that a student who writes decimal commas may mean to part thousands.
var pointOfThousands = regexp.MustCompile(`\b([1-9]\d{0,2})\.(\d{3})\b`)

func (q question) markNumber(typed string) Result {
	isOwn := func(a deck.Answer) bool {
		return literal(typed) == literal(a.Text) || literal(typed) == literal(a.Text+" "+q.Unit)
	}
	r := q.best(isOwn)
	readings := []string{typed}
	if q.wording.DecimalMark() == exact.Comma {
		readings = append(readings, pointOfThousands.ReplaceAllString(typed, "$1 $2"))
	}
	for _, reading := range readings {
		if other := q.markAmount(reading); other.beats(r) || r.Verdict == Wrong && other.Replies != nil {
			r = other
		}
	}
	return r
}

func (q question) markAmount(typed string) Result {
	given, found := q.amountOf(typed)
	fits := q.Unit == "" && given.alone && q.isPlain(given) || q.Unit != "" && q.hasUnit(given, q.Unit)
	if !found || !fits || given.Rat == nil {
		return Result{Verdict: Wrong}
	}
	isUnsimplified := false
	r := q.best(func(a deck.Answer) bool {
		mark := q.wording.DecimalMark()
		low, high, err := a.Range(mark)
		if err != nil || !exact.Within(given.Rat, low, high) {
			return false
		}
		ends, _ := a.Ends(mark) // it has a range, so it has ends
		if a.Share() == 0 || slices.ContainsFunc(ends, given.isSpeltAs) {
			return true
		}
		wantsFraction := ends[0].Form == exact.Fraction && given.Form != exact.Fraction && !given.IsInt()
		isUnsimplified = isUnsimplified || q.Simplest && (given.Reducible || wantsFraction)
		return !isUnsimplified && !q.shows(given)
	})
	if isUnsimplified && r.Verdict == Wrong {
		r.Replies = []string{q.wording.Say(deck.SaySimplest)}
	}
	return r
}

func (a amount) isSpeltAs(n exact.Number) bool { return a.Spelling == n.Spelling }

// shows reports whether a number is in the question, written in the same way, or is its sum not worked out: 56/8.
func (q question) shows(a amount) bool {
	shown := exact.Find(exact.Plain(q.Text), q.wording.DecimalMark())
	has := func(spelling string) bool {
		return slices.ContainsFunc(shown, func(f exact.Found) bool {
			return f.Spelling == spelling || len(spelling) < len(a.Spelling) && f.Spelling == "-"+spelling
		})
	}
	above, below, isDivision := strings.Cut(a.Spelling, "/")
	base, _, isPower := strings.Cut(a.Spelling, "^")
	return has(a.Spelling) || isDivision && a.IsInt() && has(above) && has(below) || isPower && has(base)
}

// amountIn returns a Word card's answer as an amount, if it is a number, alone or with a unit that we know.
func (q question) amountIn(key string) (a amount, ok bool) {
	if strings.Contains(key, "=") {
		return a, false
	}
	a, found := q.amountOf(key)
	isCode := codeDigits.MatchString(key)
	isBare := strings.TrimSpace(a.after) == ""
	hasKnownUnit := isKnownUnit(a.after) && !q.Capitals
	return a, found && a.Rat != nil && a.before == "" && !isCode && (isBare || hasKnownUnit)
}

var codeDigits = regexp.MustCompile(`^\s*(\+|0\d)`)

// hasAmount reports whether an answer is a Word card's amount. Its unit can be left
// out only if that is a mere sign, or is in the question.
func (q question) hasAmount(typed string, key amount) bool {
	given, found := q.amountOf(typed)
	isCode := codeDigits.MatchString(strings.TrimPrefix(typed, "+"))
	if !found || given.Rat == nil || !given.isSpeltAs(key.Number) || isCode {
		return false
	}
	unit := key.Currency + key.after
	if unitKey(unit) == "" {
		return given.alone && q.isPlain(given)
	}
	isImplied := isCurrency(unitKey(unit)) || isAmong(unitKey(unit), "% °") ||
		slices.ContainsFunc(strings.Fields(q.Text), func(word string) bool {
			return len(word) > 1 && !isFiller(word) && isSameUnit(word, unit)
		})
	return q.hasUnit(given, unit) && (isImplied || unitKey(given.Currency+given.after) != "")
}
