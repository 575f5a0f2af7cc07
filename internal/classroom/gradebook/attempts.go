package gradebook

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
)

// An Attempt is one go at one lesson.
type Attempt struct {
	Sitting *Sitting
	Lesson  string
	// Name is the student's, once names have been joined.
	Name string

	// opening is empty unless the lesson had cards of today's kind.
	opening records.Opening
	// askings has each card's latest, a round at a time. met has those cards in the order of their first answers.
	askings map[deck.ID][]*Asking
	met     []deck.ID
	// kept has the marks that are not a card's. All of an older lesson's are.
	kept     records.Tally
	finished bool
	number   int // among the sitting's goes at the lesson, from 0
	// latest is the index of its last answer or mark among the sitting's entries.
	latest int
}

// An Asking is a question as a student once had it.
type Asking struct{ Tries []records.Try }

func (a *Asking) last() records.Try { return a.Tries[len(a.Tries)-1] }

// ID is the same wherever, and however often, the attempt's records are merged.
func (a *Attempt) ID() string {
	typed := records.NameKey(a.Sitting.Kept[records.NameLabel]) // which stays when a teacher renames the student
	return fmt.Sprintf("%s/%s/%s/%d", a.Sitting.Entries[0].Run, typed, a.Lesson, a.number)
}

// IsAfter reports whether an attempt has been worked at since another of the same sitting.
func (a *Attempt) IsAfter(other *Attempt) bool { return a.latest > other.latest }

func (a *Attempt) isEmpty() bool { return a.kept.Empty() && len(a.met) == 0 }

// attempts returns a sitting's, in order. A lesson that got only as far as a name has an empty one.
func (s *Sitting) attempts(joins Joins) (all []*Attempt) {
	latest := map[string]*Attempt{}
	inHand := func(lesson string, isNew bool) *Attempt {
		if a := latest[lesson]; a == nil || isNew && a.opening.Lesson != "" {
			next := &Attempt{Sitting: s, Lesson: lesson, Name: joins.OfSitting(s), askings: map[deck.ID][]*Asking{}}
			if a != nil {
				next.number = a.number + 1
			}
			latest[lesson], all = next, append(all, next)
		}
		return latest[lesson]
	}
	ownLabel := "" // of the mark that the last card answered would keep
	for i, e := range s.Entries {
		switch a := latest[e.Lesson]; {
		case e.Kind == records.Opened:
			inHand(e.Lesson, true).opening = records.ParseOpening(e.Text)
		case e.Kind == records.Tried:
			try := records.ParseTry(e.Text)
			inHand(e.Lesson, false).add(try)
			latest[e.Lesson].latest = i
			ownLabel = deck.Label(try.Number) + ":"
			continue
		case e.Kind == records.Keep && (ownLabel == "" || !strings.HasPrefix(e.Text, ownLabel)):
			if mark, marked := e.Mark(); marked {
				inHand(e.Lesson, false).keep(mark)
				latest[e.Lesson].latest = i
			} else if _, named := e.Name(); named {
				inHand(e.Lesson, false)
			}
		case a == nil:
		case e.Kind == records.Afresh:
			a.forget(deck.ID(records.ParseTry(e.Text).Card))
		case e.Kind == records.Finished || e.Kind == records.End || e.Kind == records.Link:
			a.finished = true
		}
		ownLabel = ""
	}
	return all
}

// keep takes a mark that Code has kept. Among cards, the score is worked out afresh.
func (a *Attempt) keep(m records.Mark) {
	if !m.IsScore() || a.opening.Lesson == "" {
		a.kept.Add(m)
	}
}

func (a *Attempt) add(try records.Try) {
	if a.opening.Lesson == "" { // each entry stands alone
		a.opening.Lesson = try.Lesson
		a.opening.Test = !try.Marked && deck.Kind(try.Kind) != deck.Written
	}
	id := deck.ID(try.Card)
	rounds, isMet := a.askings[id]
	if !isMet {
		a.met = append(a.met, id)
	}
	at := slices.IndexFunc(rounds, func(r *Asking) bool { return r.last().Round == try.Round })
	switch {
	case at >= 0 && rounds[at].last().Asking == try.Asking:
		rounds[at].Tries = append(rounds[at].Tries, try)
		return
	case at >= 0: // it is being asked afresh
		rounds = nil
	}
	a.askings[id] = append(rounds, &Asking{[]records.Try{try}})
}

func (a *Attempt) forget(id deck.ID) {
	delete(a.askings, id)
	a.met = slices.DeleteFunc(a.met, func(met deck.ID) bool { return met == id })
}
