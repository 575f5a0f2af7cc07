package asking

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
)

// mark marks an answer, and keeps it. In practice the best try counts, and in a test the last.
func (v visit) mark(at int, a marking.Answer, took time.Duration) marking.Result {
	l, h := v.lesson, &v.history[at]
	written := l.Cards[h.index]
	r := marking.Mark(written, l.Wording, h.draw, a)
	h.given, h.shares = slices.Clone(h.given), slices.Clone(h.shares) // a clone may share them
	h.given[a.Gap] = a
	if l.Test || r.Share > h.shares[a.Gap] {
		h.shares[a.Gap] = r.Share
	}
	try := records.Try{
		Lesson:   string(l.ID),
		Card:     int(written.ID),
		Number:   l.places[h.index].Number,
		Kind:     string(written.Kind),
		Asked:    letters.First(h.card.Wording(), records.MostAsked),
		Asking:   at,
		Round:    h.round,
		Gap:      a.Gap,
		Drew:     h.draw.Numbers.String(),
		Order:    h.card.OrderOf(h.draw),
		Shape:    written.Shape(),
		Said:     a.Said,
		For:      a.For,
		Took:     took,
		Marked:   r.Verdict != marking.Unmarked,
		Share:    r.Share,
		Earned:   h.share(),
		Points:   written.Worth(),
		Practice: l.places[h.index].Practice,
	}
	v.Keep(records.Tried, try.String())
	return r
}

func (h showing) share() float64 { return marking.Earned(*h.card, h.shares) }

// counts reports whether a showing is a question that the lesson itself marks, and that is in the score.
func (s *Sitting) counts(h showing) bool {
	isMarked := h.shares != nil && !h.card.IsSealed() && h.card.Kind != deck.Written
	return isMarked && !h.forgotten && !s.lesson.places[h.index].Practice
}

// shareOf returns the part of a card's points that has been earned, over all its askings.
func (s *Sitting) shareOf(index int) (share float64) {
	for _, h := range s.history {
		if h.index == index && !h.forgotten && !s.lesson.Test {
			share += h.share() / float64(s.lesson.Cards[index].Rounds())
		}
	}
	return share
}

func (v visit) keepMark(index int) {
	c := v.lesson.Cards[index]
	m := records.Mark{Label: deck.Label(v.lesson.places[index].Number)}
	counted := false
	for _, h := range v.history {
		if h.index == index && v.counts(h) {
			m.Got += h.share() * float64(c.Worth())
			m.OutOf += float64(c.Worth())
			counted = true
		}
	}
	if counted {
		v.Keep(records.Keep, m.String())
		v.unkept = true
	}
}

// Note takes a mark that Code has kept. A question's counts in the score.
func (s *Sitting) Note(m records.Mark) {
	s.unkept = !m.IsScore() && s.opened
	if !m.IsScore() {
		isReplaced := func(old records.Mark) bool { return old.Key() == m.Key() }
		s.code = append(slices.DeleteFunc(slices.Clone(s.code), isReplaced), m)
	}
}

// Score returns the points that have been earned so far, and those that have been asked for.
func (s *Sitting) Score() (got, outOf float64) {
	got, outOf = float64(s.passed.Points), float64(s.passed.Points)
	for _, h := range s.history {
		if s.counts(h) {
			got += h.share() * float64(h.card.Worth())
			outOf += float64(h.card.Worth())
		}
	}
	for _, m := range s.code {
		got, outOf = got+m.Got, outOf+m.OutOf
	}
	return got, outOf
}

// Told is Score for the student and for Code, to whom a test gives nothing away.
func (s *Sitting) Told() (got, outOf float64) {
	if s.lesson.Test {
		return 0, float64(s.lesson.load.Points)
	}
	return s.Score()
}

func (v visit) keepScore() {
	got, outOf := v.Score()
	if v.lesson.Test && outOf > 0 { // what the time did not allow is missed
		outOf = max(outOf, float64(v.lesson.load.Points-v.lesson.load.Written))
	}
	if v.unkept && outOf > 0 {
		v.Keep(records.Keep, records.Mark{Label: "Score", Got: got, OutOf: outOf}.String())
	}
	v.unkept = false
}

func (v visit) score(index int) {
	l := v.lesson
	s := v.sceneOf(&l.Cards[index])
	switch {
	case !l.Test:
		v.keepScore()
		v.addScore(&s, l.Cards[index])
	case v.finished || index > l.lastQuestion:
		s.Remarks = []scene.Remark{{Role: scene.Score, Text: l.Say(deck.SayFinished)}}
	default:
		return
	}
	v.read(index, s)
}

func (v visit) addScore(s *scene.Scene, c deck.Card) {
	l := v.lesson
	got, outOf := v.Score()
	figure := func(x float64) string { return strings.Replace(records.Figure(x), ".", string(l.DecimalMark()), 1) }
	hasWritten := slices.ContainsFunc(v.history, func(h showing) bool { return h.card.Kind == deck.Written })
	if outOf > 0 || !hasWritten {
		text := fmt.Sprint(l.Say(deck.SayScore), " ", figure(got), " ", l.Say(deck.SayOf), " ", figure(outOf))
		s.Remarks = append(s.Remarks, scene.Remark{Role: scene.Score, Text: text})
	}
	if outOf > 0 {
		s.Share = new(got / outOf)
	}
	if hasWritten {
		s.Remarks = append(s.Remarks, v.aside(deck.SayWillMark))
	}
	if reply := bandReply(c, got, outOf); reply != "" {
		s.Remarks = append(s.Remarks, scene.Remark{Role: scene.Reply, Text: reply})
	}
	for _, h := range v.history {
		if v.counts(h) && h.share() < 1 {
			s.Lines = append(s.Lines, scene.Line{
				Number:   l.places[h.index].Number,
				Question: h.card.Wording(),
				Answer:   marking.Told(*h.card, l.Wording),
				IsPoint:  h.card.Kind == deck.Pointing,
			})
		}
	}
}

// bandReply returns the message of the highest band that a score reaches.
func bandReply(c deck.Card, got, outOf float64) (reply string) {
	highest := -1
	for _, band := range c.Filled() {
		percent, _ := band.Percent()
		if percent > highest && (deck.Card{Mark: percent, Above: true}).Holds(got, outOf) {
			highest, reply = percent, band.Reply
		}
	}
	return reply
}
