package player

import (
	"bytes"
	"image/png"
	"time"

	"fyne.io/fyne/v2"

	"superpilot/internal/exchange/clip"
	"superpilot/internal/exchange/picture"
	"superpilot/internal/machine"
	"superpilot/ui/internal/kit"
)

// A recording is a clip that is being made.
type recording struct {
	clip.Clip
	camera clip.Camera
	began  time.Time
	// stop ends it, and asks where it is to go.
	stop func()
}

// captureItems returns the ways to keep what is on the screen.
func (s *Screen) captureItems(w kit.Window) []*fyne.MenuItem {
	return []*fyne.MenuItem{
		kit.Item("Start or Stop a Clip", kit.FunctionKey(fyne.KeyF12), func() { s.switchRecording(w) }),
		kit.Item("Save Screenshot…", kit.Key(fyne.KeyF12), func() {
			if s.view.Display != nil {
				file, err := s.screenshot()
				w.Export(w.Phrases.Say("Save Screenshot…"), "screen.png", func() ([]byte, error) { return file, err })
			}
		}),
		kit.Item("Copy the Screen's Text", kit.ShiftKey(fyne.KeyC), func() { w.App.Clipboard().SetContent(s.Text()) }),
	}
}

func (s *Screen) screenshot() ([]byte, error) {
	switch set := s.env.Settings; {
	case s.view.Card != nil:
		var file bytes.Buffer
		err := png.Encode(&file, s.picture.Image)
		return file.Bytes(), err
	case set.SharpText:
		return picture.SharpScreenshot(s.view.Display, set.Monitor, s.env.Fonts)
	default:
		return picture.Screenshot(s.view.Display, set.Monitor)
	}
}

func (s *Screen) switchRecording(w kit.Window) {
	if s.recording != nil {
		s.recording.stop()
		return
	}
	if s.MayRecord != nil && !s.MayRecord() || s.view.Display == nil {
		return
	}
	r := &recording{began: time.Now()}
	r.camera.Canvas = machine.Canvas{Monitor: s.monitor.Monitor, Sharp: s.monitor.Sharp}
	r.camera.Painter.Fonts = s.env.Fonts
	r.stop = func() {
		if s.recording != r {
			return
		}
		s.recording = nil
		s.Refresh()
		end := time.Since(r.began)
		w.Export(w.Phrases.Say("Save the Clip"), "clip.gif", func() ([]byte, error) { return r.GIF(end) })
	}
	time.AfterFunc(clip.Longest, func() { s.env.Do(r.stop) })
	s.recording = r
	s.film()
	s.Refresh()
}

// film adds what is on show to the clip, if one is being made.
func (s *Screen) film() {
	r := s.recording
	if r == nil || s.view.Display == nil {
		return
	}
	shot := s.picture.Image
	if s.view.Card == nil {
		shot = r.camera.Shot(s.view.Display, s.view.Marks)
	}
	if r.Add(shot, time.Since(r.began)); r.IsFull() {
		s.env.Do(r.stop)
	}
}
