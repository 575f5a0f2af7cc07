// Package player shows a machine's screen, and is the window of Lesson Mode.
package player

import (
	"image"
	"strings"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"superpilot/hires"
	"superpilot/internal/cards/modern"
	"superpilot/internal/host/live"
	"superpilot/internal/machine"
	"superpilot/internal/machine/sharp"
	"superpilot/ui/internal/cardview"
	"superpilot/ui/internal/kit"
)

// A Screen is the Apple's screen, keyboard and hand controllers. It shows the
// picture as large as whole pixels and a margin allow, or a card in the Modern look.
type Screen struct {
	widget.BaseWidget
	// OnKey is offered each key and shortcut first, and reports whether it took it.
	OnKey func(fyne.Shortcut) bool
	// OnIdleKey is called for a key or a click when no lesson is attached.
	OnIdleKey func()
	// OnPaste takes pasted text. If it is nil, each line ending is RETURN.
	OnPaste func(string)
	// MayRecord, if it is not nil, is asked before a clip begins.
	MayRecord func() bool
	// Pointer, if it is not nil, hears of the mouse while no lesson is listening.
	Pointer Pointer

	env     *kit.Env
	host    *live.Host // nil when no lesson is listening
	view    live.View
	monitor machine.Canvas
	sharp   sharp.Painter
	cards   cardview.View
	// look is the student's choice, which lasts until the window is closed.
	look live.Look
	// still is the card of a display that has no lesson behind it, in case that is wanted.
	still     *modern.Card
	pixels    image.Point // the size of the picture on the display
	dots      image.Point // the size of the display last painted
	moving    *time.Timer // runs out when a display that moves is next due
	picture   *canvas.Image
	pointer   hires.Point
	pressed   *live.Host  // that the mouse last went down on
	due       atomic.Bool // a redraw has been asked for
	recording *recording  // nil unless a clip is being made
	footer
	typing typing
	stick  joystick // nil unless the arrow keys are one
	overlay
}

// NewScreen returns a black screen.
func NewScreen(env *kit.Env) *Screen {
	s := &Screen{env: env, picture: &canvas.Image{ScaleMode: canvas.ImageScalePixels}, overlay: newOverlay()}
	s.pointer = hires.Point{X: hires.GraphicsWidth / 2, Y: hires.GraphicsHeight / 2}
	s.look, s.sharp.Fonts, s.cards.Fonts = live.TeachersLook, env.Fonts, env.Fonts
	s.cards.Send = s.reply
	s.ExtendBaseWidget(s)
	s.Redraw()
	return s
}

// Attach returns a new host that shows on the screen, takes its keys, and
// plays through the speaker.
func (s *Screen) Attach(options live.Options) *live.Host {
	options.Sound, options.Output = s.env.Speaker.Play, s.speaking(options.Output)
	options.Silence = func() {
		s.env.Speaker.Silence()
		if s.env.Voice != nil {
			s.env.Voice.Hush()
		}
	}
	s.showCaption("")
	options.Clip = func(c machine.Clip) { s.env.Speaker.Queue(c.Voice, c.Samples) }
	options.Changed = func() {
		// However fast a lesson draws, one redraw at a time waits for the window.
		if !s.due.Swap(true) {
			s.env.Do(func() {
				s.due.Store(false)
				s.Redraw()
			})
		}
	}
	s.host = live.New(options)
	s.host.Point(s.pointer)
	s.Redraw()
	return s.host
}

// Detach leaves the last picture on show, with no lesson behind it.
func (s *Screen) Detach() {
	if s.host != nil {
		s.host.SetLook(live.ModernLook)
		last := s.host.View()
		s.host, s.view, s.still = nil, live.View{Display: last.Display}, last.Card
		s.Redraw()
	}
}

// ShowStill shows a display that has no lesson behind it. Its card's picture is among some files.
func (s *Screen) ShowStill(d machine.Display, files modern.Files) {
	s.host, s.view, s.still = nil, live.View{Display: d}, nil
	if shown := machine.SceneOf(d); shown != nil {
		s.still = modern.Of(shown, modern.Reply{}, modern.PictureOf(shown, files))
	}
	s.Redraw()
}

// Text returns the text that is on show.
func (s *Screen) Text() string {
	if s.view.Display == nil {
		return ""
	}
	return strings.Join(s.view.Text(), "\n") + "\n"
}

// Redraw brings the picture up to date with the lesson and the settings.
func (s *Screen) Redraw() {
	set := s.env.Settings
	if s.monitor.Monitor != set.Monitor || s.monitor.ScanLines != set.ScanLines {
		s.monitor = machine.Canvas{Monitor: set.Monitor, ScanLines: set.ScanLines}
	}
	if s.monitor.Sharp = nil; set.SharpText {
		s.monitor.Sharp = s.env.Fonts.Has
	}
	if s.host != nil {
		s.host.SetClassic(set.Classic)
		s.host.SetFullSpeed(set.FullSpeed)
		s.host.SetLook(s.look)
		s.view = s.host.View()
	} else if s.view.Card = nil; s.look.IsModernFor(machine.SceneOf(s.view.Display)) {
		s.view.Card = s.still
	}
	dots := image.Pt(hires.Width, hires.Height)
	if s.view.Display != nil {
		dots = s.view.Dots()
	}
	isOtherShape := dots != s.dots || (s.view.Card == nil) != (s.cards.Card() == nil)
	s.dots = dots
	s.cards.Show(s.view.Card)
	s.showKeys(machine.SoftKeys(s.view.Display))
	if isOtherShape {
		s.Refresh()
	}
	s.repaint()
	s.keepMoving()
}

func (s *Screen) repaint() {
	s.picture.ScaleMode = canvas.ImageScalePixels
	switch {
	case s.view.Display == nil || s.pixels.X <= 0 || s.pixels.Y <= 0:
		s.picture.Image = image.NewGray(image.Rect(0, 0, 1, 1))
	case s.view.Card != nil:
		s.picture.Image = s.cards.Paint(s.pixels, s.scale(), kit.IsDark())
	default:
		s.picture.Image = s.paintDisplay()
	}
	canvas.Refresh(s.picture)
	s.film()
	s.placeOverlay()
}

func (s *Screen) paintDisplay() *image.RGBA {
	dotted, letters := s.monitor.Paint(s.view.Display, s.view.Marks)
	if len(letters) > 0 {
		return s.sharp.Paint(dotted, letters, s.dots, s.pixels)
	}
	if s.pixels.X%s.dots.X != 0 {
		s.picture.ScaleMode = canvas.ImageScaleFastest
	}
	return dotted
}

// scale returns how many pixels there are to one of Fyne's units. A Mac has more than its canvas's scale says.
func (s *Screen) scale() float64 {
	const far = 1000
	c := fyne.CurrentApp().Driver().CanvasForObject(s)
	if c == nil {
		return 1
	}
	pixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(far, 0))
	return float64(pixels) / far
}

// keepMoving arranges the next redraw of a running display that moves by itself, or of a test's clock.
func (s *Screen) keepMoving() {
	if s.moving != nil {
		s.moving.Stop()
	}
	due := s.cards.Tick()
	if m, ok := s.view.Display.(machine.Mover); ok && s.host != nil {
		due = m.Moves(s.view.Marks)
	}
	if due > 0 {
		s.moving = time.AfterFunc(due, func() { s.env.Do(s.Redraw) })
	}
}
