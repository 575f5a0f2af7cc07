package version1

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
)

// Upgrade returns a lesson's cards as today's dialect has them, with their IDs kept. What was
// changed by hand stays as Code, with the subroutines that it needs. Each note is for the teacher.
func Upgrade(text string) (d deck.Deck, notes []string) {
	l := read(text)
	if !Has(text) {
		return l.Deck, nil
	}
	changed, number := 0, 0
	var allCode []string
	for i, c := range l.Cards {
		if c.Kind == deck.Code {
			l.Cards[i].Text = carriedOver(c.Text, number)
			allCode = append(allCode, l.Cards[i].Text)
		}
		if c.Kind == deck.Code && l.parts[i].was.Kind != "" {
			changed++
		}
		if l.parts[i].was.Kind.IsQuestion() {
			number++
		}
		if strings.HasPrefix(c.Text, workingsHeading) && c.Kind == deck.Code {
			notes = append(notes, "its subroutines were changed by hand; they stay as Code, but no card uses them now")
		}
	}
	if changed > 0 {
		notes = append(notes, plaintext.Count(changed, "card")+" must stay as Code, and be marked as before, "+
			"because of a change made by hand")
	}
	if ending := l.ending(strings.Join(append(allCode, l.tail), "\n")); ending != "" {
		l.Cards = append(l.Cards, deck.Card{Kind: deck.Code, Text: ending})
	}
	if l.HasForms() {
		l.Identify()
	}
	return l.Deck, notes
}

var (
	oldHeading = regexp.MustCompile(`(?m)^r:card (\d)`)
	usesScore  = regexp.MustCompile(`(?m)\b[smq]9\b|^u:_(ask|score)$`)
)

// carriedOver returns Code that is not taken for a card, and that has the score where it expects it.
func carriedOver(code string, questionsAbove int) string {
	code = oldHeading.ReplaceAllString(code, "r:once card $1")
	if !usesScore.MatchString(code) || strings.HasPrefix(code, workingsHeading) {
		return code
	}
	return fmt.Sprintf("u:_ready\nv:score\nc:s9=%%v;m9=%%w;k9=1;q9=%d\n%s", questionsAbove, code)
}

// ending returns what must follow the cards for some Code to work: the labels of the cards
// that it jumps to, the subroutines that it calls, and whatever followed those.
func (l lesson) ending(code string) string {
	var parts []string
	wanted := namesIn(code, called)
	for i, c := range l.Cards {
		if label := fmt.Sprint("_to", l.parts[i].setting.place); c.Kind != deck.Code && slices.Contains(wanted, label) {
			parts = append(parts, fmt.Sprintf("*%s v:go to %d", label, c.ID))
		}
	}
	for _, r := range routinesFor(code) {
		parts = append(parts, strings.TrimSpace(r.write(l.Wording)))
	}
	if l.tail != "" {
		parts = append(parts, l.tail)
	}
	if parts == nil {
		return ""
	}
	return "e:\n\n" + strings.Join(parts, "\n\n")
}
