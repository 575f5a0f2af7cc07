// Package asking is a student's go at a lesson of cards: the tries, the pools, the
// score and the records. It shows scenes, and knows nothing of how they are drawn.
package asking

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
)

// A Student is the world, as a sitting meets it.
type Student interface {
	// Face shows a scene, and returns once the student has done what it waits for.
	Face(scene.Scene) Reply
	// Keep adds an entry to the records.
	Keep(kind records.Kind, text string)
	Dice() *rand.Rand
}

// A Reply is what a student did.
type Reply struct {
	Typed string
	Move  Move
	Took  time.Duration
}

// A Move is something that a student does in place of answering.
type Move uint8

// The moves.
const (
	Stay Move = iota
	Back
	Skip
	TimeUp
)

// A Sitting is a plain value, apart from what Clone copies.
type Sitting struct {
	lesson *lesson
	// history has every page and every question that has been shown.
	history []showing
	// queue has the cards that a pool has yet to ask, and after is the one that follows it.
	queue []int
	after int
	// code has the marks that Code has kept.
	code []records.Mark
	// passed is what an author has skipped, and extra the askings that paths have added.
	passed deck.Load
	extra  int
	// trying is the ID of the card that an author has asked to see, finished or not.
	trying deck.ID
	spent  time.Duration

	opened, left, finished bool
	// unkept is set if the score has changed since it was last put in the records.
	unkept bool
}

// A lesson is a deck, and what is worked out from it once and for all.
type lesson struct {
	deck.Deck
	places []deck.Place
	index  map[deck.ID]int
	usable []bool
	load   deck.Load
	// first is the first card that is not Code, and lastQuestion the last that a student can be asked.
	first, lastQuestion int
}

// A showing is one asking of a card.
type showing struct {
	index, round int
	// card has its numbers in it.
	card *deck.Card
	draw deck.Draw
	// given and shares have an entry for each of a question's parts.
	given  []marking.Answer
	shares []float64
	// forgotten is set once the card has been asked afresh.
	forgotten bool
}

// Begin returns a sitting in which nothing has been asked.
func Begin(d deck.Deck) Sitting {
	l := &lesson{Deck: d, places: d.Places(), index: map[deck.ID]int{}, load: d.Load(), first: -1, lastQuestion: -1}
	for i, c := range d.Cards {
		l.usable = append(l.usable, d.Fault(i) == nil)
		if c.Kind == deck.Code {
			continue
		}
		l.index[c.ID] = i
		if l.first < 0 {
			l.first = i
		}
		if c.Kind.IsQuestion() && l.usable[i] {
			l.lastQuestion = i
		}
	}
	return Sitting{lesson: l}
}

// Clone returns a copy that goes its own way.
func (s Sitting) Clone() Sitting {
	s.history, s.code = slices.Clone(s.history), slices.Clone(s.code)
	return s
}

// SkipTo prepares for an author who begins at a card. The questions above it count as answered rightly.
func (s *Sitting) SkipTo(index int) {
	above := s.lesson.Deck
	if index >= 0 && index < len(above.Cards) {
		s.trying = above.Cards[index].ID
		if pool := s.lesson.places[index].Pool; pool >= 0 {
			index = pool
		}
		above.Cards = above.Cards[:index]
		s.passed = above.Load()
	}
}

// Next says how a lesson goes on from a card.
type Next struct {
	// Card is the index of the one to go to, which may be past the last. It is -1 to go straight on.
	Card int
	// Lesson is the one to link to, if there is one.
	Lesson string
	// Asked is set after a question, and Share is then the part of its points that was earned.
	Asked bool
	Share float64
}

// A visit is a sitting while a student is at one card.
type visit struct {
	*Sitting
	Student
}

// Find returns the index of the card that has an ID.
func (s *Sitting) Find(id deck.ID) (index int, err error) {
	index, found := s.lesson.index[id]
	if !found {
		return 0, fmt.Errorf("there is no card %d in this lesson", id)
	}
	return index, nil
}

// Ask shows the card at an index, takes its answers, marks them and keeps the records.
func (s *Sitting) Ask(index int, student Student) Next {
	v := visit{s, student}
	v.open(index)
	if index > s.lesson.lastQuestion {
		v.finish()
	}
	next := Next{Card: -1}
	switch c := &s.lesson.Cards[index]; {
	case c.Kind.IsQuestion():
		next = v.question(index)
	case c.Kind == deck.Pool:
		next.Card = v.enterPool(index+1, s.lesson.Holds(index), max(c.Ask, 1))
	case !s.lesson.usable[index] && c.ID != s.trying:
	case c.Kind == deck.Path:
		next.Card = v.path(index)
	case c.Kind == deck.Branch:
		next = v.branch(index)
	case c.Kind == deck.Name:
		v.name(index)
	case c.Kind == deck.Score:
		v.score(index)
	default:
		v.page(index)
	}
	return next
}

// open begins a go. A student who has left the lesson, and comes back to its first card, begins another.
func (v visit) open(index int) {
	if v.left && index == v.lesson.first {
		*v.Sitting = Sitting{lesson: v.lesson}
	}
	v.left = false
	if l := v.lesson; !v.opened && l.lastQuestion >= 0 {
		opening := records.Opening{Lesson: string(l.ID), Title: l.Title, Points: l.load.Points, Test: l.Test}
		v.Keep(records.Opened, opening.String())
	}
	v.opened = true
}

// Leave ends a student's time in the lesson, at its end or at a link to another.
func (s *Sitting) Leave(student Student) {
	visit{s, student}.keepScore()
	s.left = true
}
