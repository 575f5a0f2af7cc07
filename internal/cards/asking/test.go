package asking

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/scene"
)

// A test tells the student nothing, and any answer can be changed until it is finished.

// A step is one part of one showing.
type step struct{ at, gap int }

// steps returns all that a student can go back to.
func (s *Sitting) steps() (all []step) {
	for at, h := range s.history {
		for gap := 0; !h.forgotten && gap < max(len(h.given), 1); gap++ {
			all = append(all, step{at, gap})
		}
	}
	return all
}

// sit asks a showing, and any before it that the student goes back to.
func (v visit) sit(at int) {
	steps := v.steps()
	v.walk(steps, slices.Index(steps, step{at, 0}), len(steps))
}

// walk goes through steps from one, backwards and forwards, until it comes to an end.
func (v visit) walk(steps []step, from, end int) {
	for i := from; i < end; i++ {
		switch v.takeStep(steps[i], i > 0) {
		case Back:
			i -= 2
		case TimeUp:
			v.timeIsUp()
			return
		default:
		}
	}
}

func (v visit) takeStep(at step, canGoBack bool) Move {
	h := v.history[at.at]
	if h.given == nil {
		page := v.sceneOf(h.card)
		page.CanGoBack = canGoBack
		return v.face(page).Move
	}
	s := v.questionScene(at.at, at.gap)
	s.CanGoBack, s.CanSkip = canGoBack, true
	s.Given = v.asShown(h.card, h.given[at.gap].Said)
	s.Remarks = []scene.Remark{{Role: scene.KeyHelp, Text: v.lesson.Say(deck.SayArrows)}}
	if s.Given != nil {
		own := v.lesson.Say(deck.SayYours) + " " + strings.Join(s.Given, "; ")
		s.Remarks = append(s.Remarks, scene.Remark{Role: scene.KeyHelp, Text: own})
	}
	a, reply := v.take(at.at, s, v.face)
	// What was typed as the time ran out, or before moving on, is not thrown away.
	if len(a.Said) > 0 && strings.TrimSpace(reply.Typed) != "" {
		v.mark(at.at, a, reply.Took)
		v.keepMark(h.index)
	}
	return reply.Move
}

// finish notes that no question is left. A test is first looked over.
func (v visit) finish() {
	if v.finished || !v.answering() {
		return
	}
	if v.lesson.Test {
		v.review()
	}
	v.close()
}

func (v visit) close() {
	if v.finished {
		return
	}
	v.finished = true
	v.Keep(records.Finished, "")
	if v.lesson.Test {
		v.unkept = true
		v.keepScore()
	}
}

func (v visit) timeIsUp() {
	v.close()
	s := v.sceneOf(&deck.Card{Text: v.lesson.Say(deck.SayTimeUp)})
	v.Face(s)
}

// isTooLate reports whether a card is among the questions of a test that is over.
func (v visit) isTooLate(index int) bool {
	return v.lesson.Test && v.finished && index <= v.lesson.lastQuestion
}

func (v visit) review() {
	for again := false; !v.finished; {
		s := v.reviewScene()
		s.Again, s.Repeated = again, again
		reply, steps := v.face(s), v.steps()
		number, _ := strconv.Atoi(strings.Trim(reply.Typed, " .")) // which is no question's, if it is no number
		isChosen := func(at step) bool { return number > 0 && v.lesson.places[v.history[at.at].index].Number == number }
		first := slices.IndexFunc(steps, isChosen)
		again = false
		switch {
		case reply.Move == TimeUp:
			v.timeIsUp()
		case reply.Move == Back:
			v.walk(steps, len(steps)-1, len(steps))
		case first >= 0:
			chosen := slices.DeleteFunc(slices.Clone(steps), func(at step) bool { return !isChosen(at) })
			v.walk(steps, first, first+len(chosen))
		case strings.TrimSpace(reply.Typed) == "":
			return
		default:
			again = true
		}
	}
}

func (v visit) reviewScene() scene.Scene {
	l := v.lesson
	s := v.sceneOf(&deck.Card{Heading: l.Say(deck.SayReview)})
	s.Form, s.Waits, s.CanGoBack = scene.Review, scene.Answer, true
	s.How = l.Say(deck.SayFinish) + "\n" + l.Say(deck.SayHandIn)
	var unanswered []int
	for _, h := range v.history {
		if h.given == nil || h.forgotten {
			continue
		}
		line := scene.Line{Number: l.places[h.index].Number, Question: h.card.Wording()}
		line.IsPoint = h.card.Kind == deck.Pointing
		var said []string
		for _, a := range h.given {
			said = append(said, v.asShown(h.card, a.Said)...)
			if a.Said == nil {
				unanswered = append(unanswered, line.Number)
			}
		}
		line.Answer = strings.Join(said, "; ")
		s.Lines = append(s.Lines, line)
	}
	if len(unanswered) > 0 {
		numbers := fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(unanswered))))
		s.Text = l.Say(deck.SayUnanswered) + " " + strings.ReplaceAll(strings.Trim(numbers, "[]"), " ", ", ")
	}
	return s
}
