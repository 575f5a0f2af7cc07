package room

import (
	"slices"
	"time"
)

const (
	// awayAfter is three of a page's calls.
	awayAfter = 10 * time.Second
	// stuckAfter is how long a student may stay at one point of the lesson.
	stuckAfter = 3 * time.Minute
	// knockLasts is how long the teacher is shown that someone has asked for a student's name.
	knockLasts = 5 * time.Minute
)

// A presence is what a student's page has last said.
type presence struct {
	heard, advanced, knocked time.Time
	at                       string
	// knocker is the token that last asked for the student's name.
	knocker          digest
	hidden, finished bool
	// settled is set if the page had sent everything, and could have no more to send.
	settled bool
	// turn is that of the latest delivery from visit.
	visit string
	turn  int64
}

// A State is what a student is doing.
type State string

// The states.
const (
	AtWork   State = "working"
	Stuck    State = "stuck"
	Away     State = "away"
	Finished State = "finished"
)

// A Student is one as the teacher sees them.
type Student struct {
	ID    SeatID
	Name  string
	State State
	// At is the question that their page shows, if it shows one.
	At string
	// WantsToMove is set if another computer has just asked for their name, and MayMove once that is allowed.
	WantsToMove, MayMove bool
	// Settled is set if none of their answers can still be on the way.
	Settled bool

	runs []string
}

func (s *seat) student(now time.Time) Student {
	state := AtWork
	switch {
	case s.finished:
		state = Finished
	case s.hidden || now.Sub(s.heard) > awayAfter:
		state = Away
	case now.Sub(s.advanced) > stuckAfter:
		state = Stuck
	}
	return Student{
		ID:          s.id,
		Name:        s.name,
		State:       state,
		At:          s.at,
		WantsToMove: now.Sub(s.knocked) < knockLasts,
		MayMove:     s.mayMove,
		Settled:     s.settled,
		runs:        slices.Clone(s.runs),
	}
}

// isStale reports whether a delivery has been overtaken by a later one.
func (p *presence) isStale(d delivery) bool { return d.Visit == p.visit && d.Turn < p.turn }

// hear notes a delivery. whole is set if all that the page has is now on disk.
func (p *presence) hear(d delivery, whole bool, phase Phase, now time.Time) {
	if p.isStale(d) {
		return
	}
	if d.hasWork() || d.At != p.at || phase != Working || p.advanced.IsZero() {
		p.advanced = now
	}
	p.heard, p.visit, p.turn = now, d.Visit, d.Turn
	p.at, p.hidden = d.At, d.Hidden
	p.finished = whole && d.Finished
	p.settled = whole && (d.Finished || d.Stopped)
}

// Unsettled returns the names of the students whose last answers may not have arrived.
func (s Status) Unsettled() (names []string) {
	for _, student := range s.Students {
		if !student.Settled {
			names = append(names, student.Name)
		}
	}
	return names
}
