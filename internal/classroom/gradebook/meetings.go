package gradebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
)

// A meeting is one asking of a question: a student's tries at it, and the mark
// that followed. Either may be missing.
type meeting struct {
	lesson, text string
	tries        []records.Answer
	mark         records.Mark
	// These are a card's. meant has an entry for each try.
	lessonID string
	card     deck.ID
	meant    []marking.Answer
}

func (m meeting) isJudged() bool {
	return slices.ContainsFunc(m.tries, func(a records.Answer) bool { return a.Judged })
}

// cardMeetings returns the askings of cards in an attempt, as they are marked today.
func (a *Attempt) cardMeetings(m *marker) (all []meeting) {
	for _, id := range a.met {
		for _, asking := range a.askings[id] {
			last := asking.last()
			v, text, number := m.version(last), last.Asked, last.Number
			if i, found := m.key.card(id); found {
				text, number = m.key.Cards[i].Wording(), m.key.places[i].Number
			}
			met := meeting{lesson: a.Lesson, text: text, lessonID: last.Lesson, card: id}
			met.mark.Label = deck.Label(number)
			if share, marked := v.earned(asking, a.opening.Test); marked {
				met.mark.Got, met.mark.OutOf = share, 1
			}
			for _, try := range asking.Tries {
				met.add(try, v, number)
			}
			all = append(all, met)
		}
	}
	return all
}

func (m *meeting) add(try records.Try, v *Version, number int) {
	share, marked := v.Share(try)
	answer := records.Answer{Line: number, Typed: AnswerOf(try).String(), Took: try.Took, Judged: marked}
	if try.Drew != "" {
		answer.Typed += " (to: " + try.Asked + ")"
	}
	if share > 0 {
		answer.Match = verdictOf(share)
	}
	m.tries, m.meant = append(m.tries, answer), append(m.meant, AnswerOf(try))
}

// meetings returns the questions in Code that a sitting met, in order.
func (s *Sitting) meetings() (all []meeting) {
	settled := 0 // the meetings before this one can have no mark but what they have
	for i, e := range s.Entries {
		mark, marked := e.Mark()
		_, named := e.Name()
		switch {
		case marked && i > 0 && s.Entries[i-1].Kind == records.Tried: // the card's own mark
		case e.Kind == records.Answered:
			all = s.addTry(all, settled, e)
		case marked && !mark.IsScore():
			i := markedOne(all[settled:], mark)
			if i < 0 {
				i = len(all) - settled
				all = append(all, meeting{lesson: e.Lesson})
			}
			all[settled+i].mark = mark
			settled = len(all)
		case marked || named || e.Kind == records.Link:
			settled = len(all)
		}
	}
	return all
}

// addTry adds an answer to the last meeting, or begins another with it.
func (s *Sitting) addTry(all []meeting, settled int, e records.Entry) []meeting {
	a, ok := records.ParseAnswer(e.Text)
	if !ok {
		return all
	}
	text := cmp.Or(withoutName(a.Question, s.Name()), fmt.Sprintf("(the Accept on line %d)", a.Line))
	if last := len(all) - 1; last >= settled && all[last].text == text {
		all[last].tries = append(all[last].tries, a)
		return all
	}
	return append(all, meeting{lesson: e.Lesson, text: text, tries: []records.Answer{a}})
}

// markedOne returns the index of the one among some meetings that a mark is for.
// It is -1 if the mark is for several, as "Spelling: 3 of 4" may be.
func markedOne(since []meeting, mark records.Mark) int {
	last, judged := len(since)-1, 0
	for i, m := range since {
		if m.isJudged() {
			last = i
			judged++
		}
	}
	if len(since) == 1 || judged == 1 || mark.OutOf == 1 {
		return last
	}
	return -1
}

// withoutName makes a question that calls a student by name the same for all.
func withoutName(question, name string) string {
	for from := 0; name != ""; {
		at := strings.Index(question[from:], name)
		if at < 0 {
			break
		}
		at, from = from+at, from+at+len(name)
		before, _ := utf8.DecodeLastRuneInString(question[:at])
		if after, _ := utf8.DecodeRuneInString(question[from:]); !unicode.IsLetter(before) && !unicode.IsLetter(after) {
			return question[:at] + "(name)" + question[from:]
		}
	}
	return question
}
