package main

import (
	"strings"
	"time"

	"superpilot/internal/cards/modern"
	"superpilot/internal/host/live"
	"superpilot/internal/machine"
	"superpilot/internal/machine/reading"
)

// A screen sends the page a frame whenever there is something new.
type screen struct {
	host                  *live.Host
	monitor               machine.Canvas
	news                  string
	over, finished, plain bool
	unsaved               bool
	// recapping is set until the screen that a student has come back to has been read out.
	recapping bool
	due       chan struct{}
	// card is the one that the page has, and cards is how many it has been sent.
	card  *modern.Card
	cards int
}

func newScreen() *screen {
	s := &screen{due: make(chan struct{}, 1)}
	go s.serve()
	return s
}

func (s *screen) changed() { signal(s.due) }

func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// tell adds to what a screen reader is to say. Of a flood, it keeps the end.
func (s *screen) tell(text string) {
	const most = 2000
	s.news += text
	s.news = s.news[max(0, len(s.news)-most):]
}

func (s *screen) serve() {
	const frameTime = 15 * time.Millisecond
	moving := time.AfterFunc(0, s.changed)
	for range s.due {
		if s.host == nil || s.host.View().Display == nil {
			continue
		}
		began, v := time.Now(), s.host.View()
		f, pixels := s.frameFor(v)
		if card := machine.SceneOf(v.Display); card != nil {
			f.IsCard, f.Progress = true, card.Progress
		}
		f.Over, f.Finished, f.Unsaved = s.over, s.finished, s.unsaved
		post(message{Frame: &f}, pixels)
		s.recapping = false
		s.news = ""
		moving.Stop()
		if m, ok := v.Display.(machine.Mover); ok && m.Moves(v.Marks) > 0 && !s.over {
			moving.Reset(m.Moves(v.Marks))
		}
		time.Sleep(frameTime - time.Since(began))
	}
}

func (s *screen) frameFor(v live.View) (f frame, pixels []byte) {
	isNew := v.Card != s.card
	s.card = v.Card
	switch {
	case v.Card != nil && !isNew:
		return frame{CardNumber: s.cards}, nil
	case v.Card != nil:
		s.cards++
		if v.Card.Picture != nil {
			pixels = v.Card.Picture.Dots.Pix
		}
		return frame{CardNumber: s.cards, Card: v.Card}, pixels
	}
	picture, letters := s.monitor.Paint(v.Display, v.Marks)
	f = frameOf(v, picture, letters, s.plain)
	f.News = strings.TrimSpace(s.news)
	if s.recapping {
		f.News = strings.Join(reading.Paragraphs(v.Text(), f.CaretRow, nil), "\n")
	}
	return f, picture.Pix
}
