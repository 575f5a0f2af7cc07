package superpilot

import (
	"fmt"
	"slices"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/version1"
	"superpilot/internal/language"
)

// oldCardQuestion is Question for a line of a card of release 1.1, whose marking is its own
// instructions. It says what the card will do once it is upgraded. found is false for Code.
func oldCardQuestion(text string, line int) (q language.Question, asks, found bool) {
	d, lines := version1.Read(text)
	q, asks, found = language.CardQuestion(d, lines, line)
	if verdict := q.Verdict; asks {
		q.Verdict = func(response string) (string, bool) {
			said, taken := verdict(response)
			return said + ", once the lesson is upgraded", taken
		}
	}
	return q, asks, found
}

// forTeachers adds to a lesson's problems those of its cards, and a mend for its pasted prose.
func forTeachers(p language.Program, problems []language.Problem) []language.Problem {
	text := string(p.Contents)
	offerToType(text, problems)
	if equipped, ok := p.Language.(Equipped); ok {
		return equipped.Review(p, problems)
	}
	d, lines := version1.Read(text)
	for i, c := range d.Cards {
		if err := d.Fault(i); err != nil && c.Kind != deck.Branch {
			problems = append(problems, language.Problem{
				Lesson:   p.File.Name,
				Line:     lines[i],
				Column:   1,
				Severity: language.Warning,
				Message:  fmt.Sprintf("this card is not finished: %v", err),
			})
		}
	}
	slices.SortStableFunc(problems, func(a, b language.Problem) int { return a.Line - b.Line })
	return problems
}
