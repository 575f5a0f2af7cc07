package gradebook

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
)

// A Story is one asking of a question, in words.
type Story struct {
	// Question has its numbers in it, and Options are in the order in which the student had them.
	Question string
	Options  []string
	Tries    []Told
	// Right is the right answer, and Explanation the teacher's, if the key is to hand.
	Right, Explanation string
}

// Told is one try.
type Told struct {
	Said string
	// Verdict is empty if the try has not been marked.
	Verdict string
	Took    time.Duration
	Answer  marking.Answer
	// Missed is set if it was marked, and earned less than it could.
	Missed bool
}

// Stories returns what happened each time that a student was asked a question.
func (s Sheet) Stories(cell Cell) (stories []Story) {
	for _, a := range cell.Askings {
		last := a.last()
		v, story := s.Version(last), Story{Question: last.Asked}
		if c := v.Card; c != nil {
			story.Question, story.Options = c.Text, c.ShownAs(last.Order)
			story.Right, story.Explanation = marking.Told(*c, v.Wording), c.Explanation
			if c.Kind == deck.Gaps {
				story.Question = strings.Join(c.AroundGaps(), "_____")
			}
		}
		for _, try := range a.Tries {
			share, marked := v.Share(try)
			told := Told{Answer: AnswerOf(try), Took: try.Took, Missed: marked && share < 1}
			told.Said = marking.Spoken(deck.Kind(try.Kind), v.Wording, told.Answer)
			if marked {
				told.Verdict = verdictOf(share)
			}
			story.Tries = append(story.Tries, told)
		}
		stories = append(stories, story)
	}
	return stories
}

func verdictOf(share float64) string {
	switch {
	case share >= 1:
		return "right"
	case share > 0:
		return fmt.Sprintf("partly right, %.0f%%", 100*share)
	}
	return "wrong"
}

// A Pile is the students who wrote the same answer to a question.
type Pile struct {
	Said string
	Rows []Row
}

// Piles returns the answers in a column, with equal ones together unless the teacher has
// told them apart. Their order does not give the names away.
func (s Sheet) Piles(column int) (piles []Pile) {
	at := map[string]int{}
	for _, r := range s.Rows {
		cell := r.Cells[column]
		askings := cell.Askings
		if len(askings) == 0 {
			continue
		}
		said := AnswerOf(askings[len(askings)-1].last()).String()
		key := fmt.Sprintln(strings.TrimRight(strings.ToLower(said), ". "), cell.ToMark, cell.Got, cell.Comment)
		if _, seen := at[key]; !seen {
			at[key], piles = len(piles), append(piles, Pile{Said: said})
		}
		piles[at[key]].Rows = append(piles[at[key]].Rows, r)
	}
	slices.SortStableFunc(piles, func(a, b Pile) int {
		return strings.Compare(strings.ToLower(a.Said), strings.ToLower(b.Said))
	})
	return piles
}

// RightAnswer returns that of a question that is the same for everyone, if the key is to hand.
func (s Sheet) RightAnswer(c Column) string {
	if i, found := s.Key.card(c.Card); found && s.Key.usable[i] && !s.Key.Cards[i].HasNumbers() {
		return marking.Told(s.Key.Cards[i], s.Key.Wording)
	}
	return ""
}
