// Package marking says what an answer earns. It has no input, output or screen, so the
// lesson, Test Answers and the markbook cannot disagree.
package marking

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
)

// An Answer is what a student meant, such as "Mars" and not "B".
type Answer struct {
	// Gap is the one that it fills, from 0.
	Gap int
	// Said has what was typed, or else the choices, the items in order, or the partners.
	Said []string
	// For has the item of each partner.
	For []string
}

// String returns the answer on one line.
func (a Answer) String() string {
	said := slices.Clone(a.Said)
	for i, item := range a.For[:min(len(a.For), len(said))] {
		said[i] = item + ": " + said[i]
	}
	return strings.Join(said, "; ")
}

// A Verdict is how a question marks an answer.
type Verdict uint8

// The verdicts, from the worst to the best. NoAnswer is asked for again, and costs no try.
const (
	NoAnswer Verdict = iota
	Unmarked
	Wrong
	Foreseen
	Partly
	Right
)

// String says what a verdict means, to a teacher.
func (v Verdict) String() string {
	return [...]string{
		"asked again, at no cost", "kept for you to mark", "wrong", "wrong, as you foresaw", "partly right", "right",
	}[v]
}

// A Result is a verdict, and what goes with it.
type Result struct {
	Verdict Verdict
	// Share is the part that was earned, from 0 to 1. Of gaps, it is for the one gap.
	Share float64
	// Replies are the teacher's, to this very answer.
	Replies []string
	// Spelling is the right one, if a slip was forgiven.
	Spelling string
}

// A question is a card with its numbers in it, and the tongue in which it is answered.
type question struct {
	deck.Card
	wording deck.Wording
}

// Mark marks one answer to a finished card.
func Mark(c deck.Card, w deck.Wording, draw deck.Draw, a Answer) Result {
	drawn, err := c.With(draw.Numbers, w)
	q := question{drawn, w}
	switch {
	case len(a.Said) == 0:
		return Result{Verdict: NoAnswer}
	case err != nil || c.IsSealed() || c.Kind == deck.Written:
		return Result{Verdict: Unmarked}
	}
	switch c.Kind {
	case deck.Word:
		return q.markWords(a.Said[0])
	case deck.Gaps:
		return q.markGap(a)
	case deck.Number:
		return q.markNumber(a.Said[0])
	case deck.Matching:
		return q.markPairs(a)
	case deck.Ordering:
		return q.markOrder(a.Said)
	case deck.Pointing:
		return q.markPoint(a.Said[0])
	default:
		return q.markChoices(a.Said)
	}
}

// Earned returns the share of a question's points, given the share of each of its parts.
func Earned(c deck.Card, parts []float64) (share float64) {
	for _, part := range parts {
		share += part
	}
	share /= float64(max(len(parts), 1))
	if c.Kind == deck.Gaps && !c.PartCredit && share < 1 {
		return 0
	}
	return share
}

// resultOf returns what comes of giving one of the teacher's answers.
func resultOf(a deck.Answer) Result {
	r := sharing(a.Share())
	if r.Verdict == Wrong {
		r.Verdict = Foreseen
	}
	if a.Reply != "" {
		r.Replies = []string{a.Reply}
	}
	return r
}

func sharing(share float64) Result {
	switch {
	case share >= 1:
		return Result{Verdict: Right, Share: 1}
	case share > 0:
		return Result{Verdict: Partly, Share: share}
	}
	return Result{Verdict: Wrong}
}

// best returns the result of the answer that earns most, among those that a test takes.
func (q question) best(takes func(deck.Answer) bool) Result {
	best := Result{Verdict: Wrong}
	for _, a := range q.Filled() {
		if r := resultOf(a); r.beats(best) && takes(a) {
			best = r
		}
	}
	return best
}

func (r Result) beats(other Result) bool {
	return r.Share > other.Share || r.Share == other.Share && r.Verdict > other.Verdict
}

func (q question) markGap(a Answer) Result {
	gaps := q.AsWords()
	if a.Gap < 0 || a.Gap >= len(gaps) {
		return Result{Verdict: Unmarked}
	}
	return question{gaps[a.Gap], q.wording}.markWords(a.Said[0])
}

// PointText returns the answer of a student who has pointed at a dot.
func PointText(dot image.Point) string { return fmt.Sprintf("%d, %d", dot.X, dot.Y) }

// ParsePoint is the opposite of PointText.
func ParsePoint(text string) (dot image.Point, ok bool) {
	_, err := fmt.Sscan(strings.ReplaceAll(text, ",", " "), &dot.X, &dot.Y)
	return dot, err == nil
}

func (q question) markPoint(said string) Result {
	dot, ok := ParsePoint(said)
	return q.best(func(a deck.Answer) bool { return ok && dot.In(a.Area()) })
}
