package tuneeditor

import (
	"time"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/score"
	"superpilot/internal/host/live"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
)

// transport is the state of playing.
type transport struct {
	button       *kit.IconButton
	clock        *widget.Label
	loop         bool
	host         *live.Host // nil while stopped
	began        time.Time
	start, tempo int // the time of the first note played, and the tempo that it has
}

// playhead returns where in the tune the sound has got to.
func (t *transport) playhead() int {
	return t.start + int(time.Since(t.began)/sound.Unit)*t.tempo/score.UsualTempo
}

func (e *Editor) togglePlay() {
	switch {
	case e.transport.host != nil:
		e.Close()
	case e.from < len(e.notes()):
		e.play(e.from)
	default:
		e.play(0)
	}
	e.Focus()
}

// play plays from a note to the end, paced by the host that paces lessons.
func (e *Editor) play(from int) {
	t, notes := &e.transport, e.played(e.notes()[min(from, len(e.notes())):])
	times := starts(e.notes())
	if len(notes) == 0 || times[len(times)-1] == times[from] {
		e.Close()
		return
	}
	host := live.New(live.Options{Sound: e.bench.Speaker.Play})
	t.host = host
	t.began = time.Now()
	t.start, t.tempo = times[from], e.Now().Tempo
	t.button.SetIcon(theme.MediaStopIcon())
	e.follow(host)
	e.bench.Background(func() func() {
		for i := 0; i < len(notes) && host.Err() == nil; i++ {
			host.Play(notes[i].Tone())
		}
		return func() {
			if t.host == host && t.loop {
				e.play(from)
			} else if t.host == host {
				e.rest()
			}
		}
	})
}

// follow moves the playhead for as long as a host is the one playing.
func (e *Editor) follow(host *live.Host) {
	if e.transport.host != host {
		return
	}
	moved := e.roll.reveal(e.transport.playhead())
	i := e.noteSounding(e.transport.playhead())
	if i < len(e.notes()) && e.roll.revealPitch(e.notes()[i].Pitch) || moved {
		e.paintRoll()
	}
	e.paintPlayhead()
	time.AfterFunc(time.Second/30, func() { e.bench.Do(func() { e.follow(host) }) })
}

func (e *Editor) rest() {
	e.transport.host = nil
	e.transport.button.SetIcon(theme.MediaPlayIcon())
	e.paintPlayhead()
}

// Close implements kit.Editor.
func (e *Editor) Close() {
	if host := e.transport.host; host != nil {
		host.Stop()
		e.bench.Speaker.Silence()
		e.rest()
	}
}
