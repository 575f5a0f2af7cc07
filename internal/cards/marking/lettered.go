package marking

import (
	"slices"

	"superpilot/internal/cards/deck"
)

// Choices, pairs and orders.

func (q question) markChoices(said []string) Result {
	isChosen := func(a deck.Answer) bool { return slices.Contains(said, a.Text) }
	if !q.Several || q.Kind != deck.Choice {
		r := q.best(isChosen)
		if r.Verdict == Foreseen && r.Replies == nil {
			r.Verdict = Wrong
		}
		return r
	}
	answers := distinct(q.Filled())
	isPerfect := !slices.ContainsFunc(answers, func(a deck.Answer) bool { return a.Right != isChosen(a) })
	var share float64
	var replies []string
	for _, a := range answers {
		if isChosen(a) {
			share += Weight(a, answers)
			replies = append(replies, resultOf(a).Replies...)
		}
	}
	const nearlyAll, nearlyNone = 0.99, 0.001 // a third may have been written as 33.33%
	switch {
	case isPerfect:
		share = 1
	case !q.PartCredit || share < nearlyNone:
		share = 0
	default:
		share = min(share, nearlyAll)
	}
	r := sharing(share)
	r.Replies = replies
	return r
}

// distinct makes one of any choices that have the same words. It is right if either was.
func distinct(all []deck.Answer) (kept []deck.Answer) {
	for _, a := range all {
		switch same := slices.IndexFunc(kept, func(other deck.Answer) bool { return other.Text == a.Text }); {
		case same < 0:
			kept = append(kept, a)
		case a.Right:
			kept[same] = a
		}
	}
	return kept
}

// Weight returns what one of several choices adds to the share. Unless the teacher says otherwise,
// the right ones add up to the whole and the wrong ones take it all away, so that to choose them all earns nothing.
func Weight(a deck.Answer, all []deck.Answer) float64 {
	if a.Earns != 0 {
		return a.Earns / 100
	}
	alike := 0
	for _, other := range all {
		if other.Right == a.Right {
			alike++
		}
	}
	if a.Right {
		return 1 / float64(alike)
	}
	return -1 / float64(alike)
}

func (q question) markPairs(a Answer) Result {
	pairs := q.Pairs()
	unmade := slices.Clone(pairs)
	for i, item := range a.For[:min(len(a.For), len(a.Said))] {
		made := slices.IndexFunc(unmade, func(p deck.Answer) bool { return p.Text == item && p.Detail == a.Said[i] })
		if made >= 0 {
			unmade = slices.Delete(unmade, made, made+1)
		}
	}
	return q.inPart(len(pairs)-len(unmade), len(pairs))
}

func (q question) markOrder(said []string) Result {
	items, placed := q.Options(), 0
	for i, item := range items[:min(len(items), len(said))] {
		if said[i] == item {
			placed++
		}
	}
	return q.inPart(placed, len(items))
}

func (q question) inPart(right, of int) Result {
	if right < of && !q.PartCredit {
		return Result{Verdict: Wrong}
	}
	return sharing(float64(right) / float64(max(of, 1)))
}
