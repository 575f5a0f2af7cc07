package main

import (
	"time"

	"superpilot/internal/host/live"
	"superpilot/internal/machine"
)

// sharing makes a busy machine rest now and then, since the worker takes
// messages and runs timers only while every goroutine is blocked.
type sharing struct {
	*live.Host
	store  *store
	rested time.Time
}

// answerTime is how long a machine may work on an answer without a rest. The
// student then sees what came of it only once it is stored.
const answerTime = 200 * time.Millisecond

func (s *sharing) rest() {
	if time.Since(s.rested) > 25*time.Millisecond {
		s.store.send()
		time.Sleep(time.Millisecond)
		s.rested = time.Now()
	}
}

func (s *sharing) Tick(d machine.Display) (int, error) {
	s.rest()
	return s.Host.Tick(d)
}

func (s *sharing) Await(d machine.Display, w machine.Wait) (machine.Event, error) {
	often := w.For == machine.ForPoll || w.For == machine.ForControls || w.For == machine.ForPace
	if !often {
		s.store.send()
	}
	// An Apple lets no time pass while its drive is at work.
	if s.store.bay != nil && (w.For == machine.ForPace || w.For == machine.ForKey) {
		s.store.sendSaves()
	}
	event, err := s.Host.Await(d, w)
	if w.For == machine.ForKey || w.For == machine.ForPoint {
		s.rested = time.Now().Add(answerTime)
	}
	s.rest()
	return event, err
}
