package gradebook

import (
	"slices"
	"strings"
	"unicode"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
	"superpilot/internal/cards/marking"
)

// Marking answers again, by today's key.

// Why a mark is as the lesson gave it, though there is a key.
const (
	whyChanged    = "Its choices or its numbers have changed since this answer, so it keeps the mark that it had."
	whyReworded   = "It asks something else now, so this answer keeps the mark that it had."
	whyUnfinished = "Its card is not finished, so this answer keeps the mark that it had."
)

// A marker marks the tries at one lesson. A class gives the same answers over and over, so it remembers.
type marker struct {
	key      *Key // nil if there is none
	versions map[versionID]*Version
}

type versionID struct {
	card               int
	drew, shape, asked string
}

// A Version is a card with the numbers that some student had.
type Version struct {
	// Card is nil if there is no key, or if the card is no longer the one that was asked. Why then says so.
	Card    *deck.Card
	Wording deck.Wording
	Why     string

	shares map[string]float64 // by the answer
}

func newMarker(key *Key) *marker { return &marker{key, map[versionID]*Version{}} }

func (m *marker) version(try records.Try) *Version {
	id := versionID{try.Card, try.Drew, try.Shape, try.Asked}
	if m.versions[id] == nil {
		m.versions[id] = m.find(try)
	}
	return m.versions[id]
}

func (m *marker) find(try records.Try) *Version {
	i, found := m.key.card(deck.ID(try.Card))
	if !found || m.key.Cards[i].IsSealed() {
		return &Version{}
	}
	c, w := m.key.Cards[i], m.key.Wording
	drawn, err := c.With(c.Unsealed(exact.ParseValues(try.Drew), w), w)
	switch {
	case !m.key.usable[i]:
		return &Version{Why: whyUnfinished}
	case c.Shape() != try.Shape || err != nil:
		return &Version{Why: whyChanged}
	case try.Marked && !isSameQuestion(try.Asked, letters.First(drawn.Wording(), records.MostAsked)):
		return &Version{Why: whyReworded}
	}
	return &Version{Card: &drawn, Wording: w, shares: map[string]float64{}}
}

// isSameQuestion allows for a mended spelling or a clearer phrase, and not for a card that has been written over.
func isSameQuestion(was, is string) bool {
	if letters.Len(was) == records.MostAsked || letters.Len(is) == records.MostAsked { // their ends cannot be compared
		was, is = letters.First(was, records.MostAsked/2), letters.First(is, records.MostAsked/2)
	}
	digits := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	}
	before, now := digits(was), digits(is)
	if len(before) == len(now) && !slices.Equal(before, now) {
		return false
	}
	shorter, longer := []rune(strings.ToLower(was)), strings.ToLower(is)
	if len(was) > len(is) {
		shorter, longer = []rune(longer), string(shorter)
	}
	shared := 0
	for i := 1; i < len(shorter); i++ {
		if strings.Contains(longer, string(shorter[i-1:i+1])) {
			shared++
		}
	}
	return 2*shared >= len(shorter)-1
}

// AnswerOf returns what a student meant by a try.
func AnswerOf(try records.Try) marking.Answer {
	return marking.Answer{Gap: try.Gap, Said: try.Said, For: try.For}
}

// Share returns what a try earns today. It reports false if only the teacher can say.
func (v *Version) Share(try records.Try) (share float64, marked bool) {
	if v.Card == nil || v.Card.Kind == deck.Written {
		return try.Share, try.Marked
	}
	id := string(rune(try.Gap)) + strings.Join(slices.Concat(try.Said, try.For), "\n")
	share, isKnown := v.shares[id]
	if !isKnown {
		share = marking.Mark(*v.Card, v.Wording, deck.Draw{}, AnswerOf(try)).Share
		v.shares[id] = share
	}
	return share, true
}

// earned returns the share of an asking. In practice the best try at each part counts, and in a test the last.
func (v *Version) earned(a *Asking, isTest bool) (share float64, marked bool) {
	if v.Card == nil || v.Card.Kind == deck.Written {
		return a.last().Earned, a.last().Marked
	}
	parts := make([]float64, max(v.Card.Parts(), 1))
	for _, try := range a.Tries {
		if share, _ := v.Share(try); try.Gap < len(parts) && (isTest || share > parts[try.Gap]) {
			parts[try.Gap] = share
		}
	}
	return marking.Earned(*v.Card, parts), true
}

// cell marks a student's askings of a card.
func (m *marker) cell(askings []*Asking, isTest bool) Cell {
	last := askings[0].last()
	cell := Cell{Met: true, Askings: askings, Practice: last.Practice}
	points := float64(last.Points)
	if i, found := m.key.card(deck.ID(last.Card)); found {
		points, cell.Practice = float64(m.key.Cards[i].Worth()), m.key.places[i].Practice
	}
	for _, a := range askings {
		v := m.version(a.last())
		share, marked := v.earned(a, isTest)
		cell.Got += share * points
		cell.OutOf += points
		cell.ToMark = cell.ToMark || !marked
		cell.Why = v.Why
	}
	return cell
}
