package questions

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
)

// What Moodle cannot take, in GIFT or in its XML, and the nearest thing that it can.

// moodleGrades are the only percentages that an answer may earn, or lose. Any other has the whole file refused.
var moodleGrades = []float64{
	100, 90, 250.0 / 3, 80, 75, 70, 200.0 / 3, 60, 50, 40, 100.0 / 3, 30, 25, 20,
	100.0 / 6, 100.0 / 7, 12.5, 100.0 / 9, 10, 5, 0,
}

// grade returns the percentage in Moodle's list that is nearest to a share of the points.
func grade(share float64) string {
	distance := func(listed float64) float64 { return math.Abs(listed - 100*math.Abs(share)) }
	closest := slices.MinFunc(moodleGrades, func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) })
	if share < 0 && closest > 0 {
		closest = -closest
	}
	return percentage(closest)
}

// wantsFraction reports whether a student would answer a card with a fraction, which Moodle cannot read as a number.
func wantsFraction(c deck.Card, w deck.Wording) bool {
	if c.Kind != deck.Number {
		return false
	}
	hasFraction := false
	for _, a := range c.Answers {
		value, margin := middleOf(a, w)
		if margin.Sign() != 0 { // so a decimal will do
			return false
		}
		_, ends := exact.Places(value)
		isWrittenAsOne := c.Simplest || !ends || strings.Contains(a.Text, "/")
		if a.Right && !value.IsInt() && isWrittenAsOne {
			hasFraction = true
		}
	}
	return hasFraction
}

// nearest returns a card with one draw of its numbers. If it wants a fraction,
// it becomes a Word card that takes each way of writing that.
func nearest(c deck.Card, w deck.Wording) deck.Card {
	if c.HasNumbers() {
		c, _ = c.Draw(w, deck.FixedDice(0))
	}
	if c.Kind == deck.Word {
		c.Answers = withPlainSpellings(c.Answers)
	}
	if !wantsFraction(c, w) {
		return c
	}
	word := c
	word.Kind, word.Answers, word.Unit, word.Simplest = deck.Word, nil, "", false
	for _, a := range c.Answers {
		for _, text := range spellings(c, a, w) {
			spelt := a
			spelt.Text = text
			word.Answers = append(word.Answers, spelt)
		}
	}
	return word
}

// withPlainSpellings adds H2O for H₂O, and the like, since Moodle takes only what is written.
func withPlainSpellings(answers []deck.Answer) []deck.Answer {
	all := slices.Clone(answers)
	for _, a := range answers {
		a.Text = exact.Plain(a.Text)
		if !slices.ContainsFunc(all, func(other deck.Answer) bool { return other.Text == a.Text }) {
			all = append(all, a)
		}
	}
	return all
}

// spellings returns the ways in which a student may write a number, without the card's unit and with it.
func spellings(c deck.Card, a deck.Answer, w deck.Wording) []string {
	value, _ := middleOf(a, w)
	all := []string{strings.TrimSpace(a.Text)}
	add := func(text string) {
		if !slices.Contains(all, text) {
			all = append(all, text)
		}
	}
	add(value.RatString())
	if _, ends := exact.Places(value); ends && !c.Simplest {
		add(exact.Write(value, w.DecimalMark()))
	}
	for _, bare := range slices.Clone(all) {
		add(strings.TrimSpace(bare + " " + c.Unit))
	}
	return all
}
