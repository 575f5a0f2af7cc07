package marking

import (
	"strings"

	"superpilot/internal/cards/deck"
)

// markPatterns marks an answer to a card whose own may have stars. Those that have none are marked as usual.
func (q question) markPatterns(typed string) Result {
	plain := question{q.Clone(), q.wording}
	plain.Wildcards = false
	for i, a := range plain.Answers {
		plain.Answers[i].Text = withoutStars(a.Text)
	}
	usual, said := plain.markWords(typed), q.fold(typed)
	if usual.Verdict != Wrong {
		return usual
	}
	return q.best(func(a deck.Answer) bool { return q.fits(said, deck.BetweenStars(a.Text)) })
}

// fits reports whether an answer is some parts in order, with anything between them.
func (q question) fits(said string, parts []string) bool {
	fold := func(part string) string { // which keeps the spaces at its ends
		return strings.TrimSuffix(strings.TrimPrefix(q.fold("|"+part+"|"), "|"), "|")
	}
	last := len(parts) - 1
	rest, found := strings.CutPrefix(said, fold(parts[0]))
	for i := 1; found && i < last; i++ {
		_, rest, found = strings.Cut(rest, fold(parts[i]))
	}
	return found && last > 0 && strings.HasSuffix(rest, fold(parts[last]))
}

// withoutStars returns the shortest answer that fits a pattern.
func withoutStars(pattern string) string {
	return strings.TrimSpace(strings.Join(deck.BetweenStars(pattern), ""))
}
