package main

import (
	"strings"
	"time"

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
		picture := v.Paint(&s.monitor, v.Marks)
		f := frameOf(v, picture, s.plain)
		f.News, f.Over, f.Finished = strings.TrimSpace(s.news), s.over, s.finished
		f.Unsaved = s.unsaved
		if s.recapping {
			f.News, s.recapping = strings.Join(reading.Paragraphs(v.Text(), nil), "\n"), false
		}
		post(message{Frame: &f}, picture.Pix)
		s.news = ""
		moving.Stop()
		if m, ok := v.Display.(machine.Mover); ok && m.Moves(v.Marks) > 0 && !s.over {
			moving.Reset(m.Moves(v.Marks))
		}
		time.Sleep(frameTime - time.Since(began))
	}
}
