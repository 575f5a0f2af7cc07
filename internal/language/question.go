package language

import (
	"fmt"
	"slices"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
)

// A Judge can say how a program would take an answer.
type Judge interface {
	// Question returns the question that a line, counted from 1, is part of.
	Question(text string, line int) (Question, bool)
}

// A Question is a place where a program takes an answer.
type Question struct {
	Line int
	// Wording is the question as it is being tried, if it differs from one student to the next.
	Wording string
	// Verdict says in a few words what becomes of a response.
	Verdict func(response string) (text string, taken bool)
	// Foresees reports whether a response that is taken is known to be wrong. It may be nil.
	Foresees func(response string) bool
}

// A Part is an instruction, as far as it has to do with questions.
type Part struct {
	Line int
	// Asks is set if it takes an answer, and Leads if it may be part of asking.
	Asks, Leads bool
	// Takes is set if it judges an answer. It names itself.
	Takes func(response string) (name string, taken bool)
}

// QuestionAt returns the question that a line leads up to, or else the one
// that it judges.
func QuestionAt(parts []Part, line int) (Question, bool) {
	at := slices.IndexFunc(parts, func(p Part) bool { return p.Line >= line })
	if at < 0 {
		at = len(parts) - 1
	}
	ask := at
	for ask >= 0 && ask+1 < len(parts) && parts[ask].Leads {
		ask++
	}
	if ask >= 0 && !parts[ask].Asks {
		for ask = at; ask >= 0 && !parts[ask].Asks; {
			ask--
		}
	}
	if ask < 0 {
		return Question{}, false
	}
	return Question{Line: parts[ask].Line, Verdict: func(response string) (string, bool) {
		for i := ask + 1; i < len(parts) && !parts[i].Asks; i++ {
			if parts[i].Takes == nil {
				continue
			}
			if name, taken := parts[i].Takes(response); taken {
				return fmt.Sprintf("%q: %s", response, name), true
			}
		}
		return fmt.Sprintf("%q: no Match takes it", response), false
	}}, true
}

// CardQuestion is Judge's Question for a lesson's cards, which begin on some lines. isCard is false
// for a line of Code. The card's options are taken unmixed, and its numbers are those of its first example.
func CardQuestion(d deck.Deck, lines []int, line int) (q Question, asks, isCard bool) {
	i := deck.CardAt(lines, line)
	if i < 0 || d.Cards[i].Kind == deck.Code {
		return q, false, false
	}
	c := d.Cards[i]
	if !c.Kind.IsQuestion() || d.Fault(i) != nil {
		return q, false, true
	}
	drawn, draw := c.Draw(d.Wording, deck.FixedDice(0))
	draw.Order = nil
	try := func(response string) marking.Result { return marking.Try(c, d.Wording, draw, response) }
	q = Question{Line: lines[i]}
	if c.HasNumbers() {
		q.Wording = drawn.Wording()
	}
	q.Verdict = func(response string) (string, bool) {
		r := try(response)
		text := fmt.Sprintf("%q: %v", response, r.Verdict)
		if r.Verdict == marking.Partly {
			text += fmt.Sprintf(", %.0f%%", 100*r.Share)
		}
		return text, r.Verdict >= marking.Foreseen
	}
	q.Foresees = func(response string) bool { return try(response).Verdict != marking.Right }
	return q, true, true
}
