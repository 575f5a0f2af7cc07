package asking

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
)

// sceneOf returns what any card shows.
func (v visit) sceneOf(c *deck.Card) scene.Scene {
	l := v.lesson
	return scene.Scene{
		Remarks:   v.warnOfClock(),
		Wording:   l.Wording,
		AppleLook: l.AppleLook,
		Title:     l.Title,
		Heading:   c.Heading,
		Text:      c.Text,
		Figure:    c.Figure,
		Picture: scene.Picture{
			Title:       c.Picture,
			Description: c.Description,
			Rows:        c.PictureRows,
			Side:        string(c.PictureSide),
		},
		Waits: scene.GoingOn,
	}
}

func (l *lesson) hasTimeLimit() bool { return l.Test && l.Minutes > 0 }

// warnOfClock returns what a test with a time limit says before its first question.
func (v visit) warnOfClock() []scene.Remark {
	l := v.lesson
	hasQuestions := l.lastQuestion >= 0
	if !l.hasTimeLimit() || !hasQuestions || v.answering() {
		return nil
	}
	warning := fmt.Sprint(l.Say(deck.SayTimed), " ", l.Say(deck.SayMinutes), " ", l.Minutes)
	return []scene.Remark{{Role: scene.Aside, Text: warning}}
}

func (v visit) aside(p deck.Phrase) scene.Remark {
	return scene.Remark{Role: scene.Aside, Text: v.lesson.Say(p)}
}

// face shows a scene, with the time that is left.
func (v visit) face(s scene.Scene) Reply {
	isTimed := v.lesson.hasTimeLimit() && !v.finished && v.answering()
	if isTimed {
		s.Left = max(time.Duration(v.lesson.Minutes)*time.Minute-v.spent, time.Millisecond)
	}
	reply := v.Face(s)
	if isTimed {
		v.spent += reply.Took
	}
	return reply
}

// answering reports whether the first question has been reached.
func (s *Sitting) answering() bool {
	return slices.ContainsFunc(s.history, func(h showing) bool { return h.card.Kind.IsQuestion() })
}

// faceOrLookBack is face for a student who may turn back to the pages that came before.
func (v visit) faceOrLookBack(s scene.Scene) Reply {
	earlier := v.history[:max(len(v.history)-1, 0)]
	isPage := func(h showing) bool { return h.card.Kind == deck.Page && !h.forgotten }
	s.CanGoBack = slices.ContainsFunc(earlier, isPage)
	for {
		reply := v.face(s)
		if reply.Move != Back {
			return reply
		}
		pages := slices.DeleteFunc(slices.Clone(earlier), func(h showing) bool { return !isPage(h) })
		for at := len(pages) - 1; at < len(pages); at++ {
			page := v.sceneOf(pages[at].card)
			page.CanGoBack = at > 0
			switch reply := v.face(page); reply.Move {
			case Back:
				at -= 2
			case TimeUp:
				return reply
			default:
			}
		}
		s.Again, s.Repeated, s.Tune = false, false, ""
	}
}

// read shows a card that has nothing to answer.
func (v visit) read(index int, s scene.Scene) {
	s.Tune = v.lesson.Cards[index].Tune
	if v.lesson.isLast(index) {
		s.Waits = scene.Nothing
	}
	v.history = append(v.history, showing{index: index, card: &v.lesson.Cards[index]})
	if v.faceOrLookBack(s).Move == TimeUp {
		v.timeIsUp()
	}
}

func (v visit) page(index int) {
	if !v.isTooLate(index) {
		v.read(index, v.sceneOf(&v.lesson.Cards[index]))
	}
}

func (v visit) name(index int) {
	const longest = 80
	s := v.sceneOf(&v.lesson.Cards[index])
	s.Form, s.Waits = scene.Words, scene.Answer
	s.Text = cmp.Or(strings.TrimSpace(s.Text), v.lesson.Say(deck.SayName))
	for ; ; s.Again, s.Repeated = true, true {
		if name := []rune(strings.Join(strings.Fields(v.Face(s).Typed), " ")); len(name) > 0 {
			v.Keep(records.Keep, "Name: "+string(name[:min(len(name), longest)]))
			return
		}
	}
}

// questionScene returns what a question shows before it is answered.
func (v visit) questionScene(at, gap int) scene.Scene {
	h, l := v.history[at], v.lesson
	c := h.card
	s := v.sceneOf(c)
	s.Waits, s.Unit = scene.Answer, c.Unit
	s.Heading = fmt.Sprint(l.Say(deck.SayQuestion), " ", l.places[h.index].Number)
	s.At = v.passed.Askings + v.countAsked(at+1)
	s.Of = max(l.load.Askings+v.extra, s.At)
	s.Progress = fmt.Sprint(s.At, " ", l.Say(deck.SayOf), " ", s.Of)
	var how deck.Phrase
	if s.Form, how = formOf(*c); how != "" {
		s.How = l.Say(how)
	}
	s.Options = c.Shown(h.draw)
	for _, pair := range c.Pairs() {
		s.Items = append(s.Items, pair.Text)
	}
	if c.Kind == deck.TrueOrFalse {
		s.Options = []string{l.Say(deck.SayTrue), l.Say(deck.SayFalse)}
	}
	if c.Kind == deck.Gaps {
		v.fillGaps(&s, h, gap)
	}
	return s
}

func formOf(c deck.Card) (form scene.Form, how deck.Phrase) {
	switch c.Kind {
	case deck.Choice:
		if c.Several {
			return scene.SeveralChoices, deck.SayLetters
		}
		return scene.OneChoice, deck.SayLetter
	case deck.TrueOrFalse:
		return scene.Truth, deck.SayTrueOrFalse
	case deck.Number:
		return scene.Number, ""
	case deck.Gaps:
		return scene.Gaps, ""
	case deck.Matching:
		return scene.Pairs, deck.SayPairs
	case deck.Ordering:
		return scene.Order, deck.SayOrder
	case deck.Pointing:
		return scene.Point, deck.SayPoint
	case deck.Written:
		return scene.Prose, deck.SayWrite
	default:
		return scene.Words, ""
	}
}

// fillGaps shows the right word in each gap before one. In a test it shows the student's own, in every gap.
func (v visit) fillGaps(s *scene.Scene, h showing, gap int) {
	s.Around, s.Gap = h.card.AroundGaps(), gap
	s.Text = s.Around[0]
	for i, word := range h.card.AsWords() {
		shown := scene.Gap{Given: h.given[i].String()}
		filled := shown.Given
		if !v.lesson.Test && i < gap {
			filled = word.Answers[0].Text
			shown.Verdict = verdictOf(h.shares[i])
		}
		if shown.Verdict != "" && shown.Verdict != scene.Right {
			shown.Key = filled
		}
		s.Gaps = append(s.Gaps, shown)
		if i == gap {
			filled = "_____"
		}
		s.Text += cmp.Or(filled, "(...)") + s.Around[i+1]
	}
}

func verdictOf(share float64) scene.Verdict {
	switch {
	case share >= 1:
		return scene.Right
	case share > 0:
		return scene.Partly
	}
	return scene.Wrong
}

// asShown returns an answer's words as a scene's options have them.
func (v visit) asShown(c *deck.Card, said []string) []string {
	if c.Kind != deck.TrueOrFalse || len(said) == 0 {
		return said
	}
	return []string{marking.Spoken(c.Kind, v.lesson.Wording, marking.Answer{Said: said})}
}

// countAsked counts the askings among the first so many showings.
func (s *Sitting) countAsked(showings int) (count int) {
	for _, h := range s.history[:showings] {
		if h.shares != nil && !h.forgotten {
			count++
		}
	}
	for _, m := range s.code {
		if strings.HasPrefix(m.Label, "Question ") {
			count++
		}
	}
	return count
}
