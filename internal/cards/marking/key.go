package marking

import (
	"cmp"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
)

// Key returns an answer that earns full marks, for a finished card that has its numbers in it.
// It says nothing if the card has no key.
func Key(c deck.Card, w deck.Wording, gap int) Answer {
	key := Answer{Gap: gap}
	answers := c.Filled()
	if words := c.AsWords(); c.Kind == deck.Gaps && gap < len(words) {
		answers = words[gap].Answers
	}
	first := slices.IndexFunc(answers, func(a deck.Answer) bool { return a.Share() == 1 })
	switch {
	case c.IsSealed() || c.Kind == deck.Written:
	case c.Kind == deck.Ordering:
		key.Said = c.Options()
	case c.Kind == deck.Matching:
		for _, pair := range c.Pairs() {
			key.For, key.Said = append(key.For, pair.Text), append(key.Said, pair.Detail)
		}
	case c.Kind == deck.Choice && c.Several:
		for _, a := range answers {
			if a.Right {
				key.Said = append(key.Said, a.Text)
			}
		}
	case first < 0:
	case c.Kind == deck.Pointing:
		area := answers[first].Area()
		key.Said = []string{PointText(area.Min.Add(area.Max).Div(2))}
	case c.Kind == deck.Number:
		key.Said = []string{withUnit(shortened(answers[first], w.DecimalMark()), c.Unit)}
	case c.Wildcards:
		key.Said = []string{cmp.Or(withoutStars(answers[first].Text), "*")}
	default:
		key.Said = []string{answers[first].Text}
	}
	return key
}

// Told returns the whole of a card's key in words, for a person to read. A target has none.
func Told(c deck.Card, w deck.Wording) string {
	var parts []string
	for gap := range c.Parts() {
		parts = append(parts, Spoken(c.Kind, w, Key(c, w, gap)))
	}
	if c.Kind == deck.Pointing {
		return ""
	}
	return strings.Join(parts, "; ")
}

// Spoken returns an answer to a kind of card, in the lesson's tongue.
func Spoken(kind deck.Kind, w deck.Wording, a Answer) string {
	if phrase, ok := truths[a.String()]; ok && kind == deck.TrueOrFalse {
		return w.Say(phrase)
	}
	return a.String()
}

var truths = map[string]deck.Phrase{"true": deck.SayTrue, "false": deck.SayFalse}

// shortened rounds an answer whose decimals go on and on, if it allows for that.
func shortened(a deck.Answer, mark exact.Mark) string {
	n, isNumber := exact.Parse(a.Text, mark)
	low, high, err := a.Range(mark)
	if !isNumber || err != nil || !exact.IsLong(n.Rat) || n.Form == exact.Power {
		return a.Text
	}
	for places := 2; places <= 6; places++ {
		if short, _ := exact.Parse(n.FloatString(places), exact.Point); exact.Within(short.Rat, low, high) {
			return exact.Write(short.Rat, mark)
		}
	}
	return a.Text
}

func withUnit(number, unit string) string {
	switch unit {
	case "$", "£":
		return unit + number
	case "%", "°":
		return number + unit
	}
	return strings.TrimSpace(number + " " + unit)
}

// Typed returns the keys that give an answer: its letters, if it is among some options, or else its words.
func Typed(c deck.Card, draw deck.Draw, a Answer) string {
	shown := c.Shown(draw)
	if len(shown) == 0 {
		return strings.Join(a.Said, " ")
	}
	var typed string
	for _, said := range a.Said {
		typed += deck.Letter(slices.Index(shown, said))
	}
	return typed
}

// Accepting returns a card that takes an answer as right, or foresees it as wrong. It reports whether the card can.
func Accepting(c deck.Card, w deck.Wording, a Answer, right bool) (changed deck.Card, ok bool) {
	if len(a.Said) != 1 || c.HasNumbers() || c.IsSealed() {
		return c, false
	}
	c, said := c.Clone(), a.Said[0]
	if given, found := (question{c, w}).amountOf(said); c.Kind == deck.Number && found && given.Rat != nil {
		said = exact.Write(given.Rat, w.DecimalMark())
		if given.Form == exact.Fraction {
			said = given.Spelling
		}
	}
	own := slices.IndexFunc(c.Answers, func(own deck.Answer) bool { return literal(own.Text) == literal(said) })
	switch {
	case own >= 0 && right && !c.Several && c.Kind != deck.Pointing:
		c.Answers[own].Right, c.Answers[own].Earns = true, 0
	case own < 0 && (c.Kind == deck.Word || c.Kind == deck.Number):
		c.Answers = append(c.Filled(), deck.Answer{Text: said, Right: right})
	case c.Kind == deck.Gaps && right && !strings.ContainsAny(said, "[|]"):
		c.Text = deck.ChangeGaps(c.Text, func(gap int, answers []string) []string {
			if gap == a.Gap {
				return append(answers, said)
			}
			return answers
		})
	default:
		return c, false
	}
	wanted := map[bool]Verdict{true: Right, false: Foreseen}[right]
	return c, c.Fault(w) == nil && Mark(c, w, deck.Draw{}, a).Verdict == wanted
}

// Replacing is Accepting for a key that was wrong: no other answer stays right.
func Replacing(c deck.Card, w deck.Wording, a Answer) (changed deck.Card, ok bool) {
	if len(a.Said) != 1 {
		return c, false
	}
	c = c.Clone()
	switch c.Kind {
	case deck.Word, deck.Number:
		c.Answers = slices.DeleteFunc(c.Answers, func(own deck.Answer) bool { return own.Right })
	case deck.Choice, deck.TrueOrFalse:
		for i := range c.Answers {
			c.Answers[i].Right = false
		}
	case deck.Gaps:
		c.Text = deck.ChangeGaps(c.Text, func(gap int, answers []string) []string {
			if gap == a.Gap {
				return a.Said
			}
			return answers
		})
		return c, !c.HasNumbers() && c.Fault(w) == nil && Mark(c, w, deck.Draw{}, a).Verdict == Right
	default:
		return c, false
	}
	return Accepting(c, w, a, true)
}
