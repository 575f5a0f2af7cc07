package player

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/hires"
	"superpilot/ui/internal/kit"
)

// MouseIn implements desktop.Hoverable.
func (s *Screen) MouseIn(e *desktop.MouseEvent) { s.MouseMoved(e) }

// MouseMoved turns the knobs of the hand controllers.
func (s *Screen) MouseMoved(e *desktop.MouseEvent) {
	if s.takesReplies() {
		if s.cards.MouseMoved(s.pixelAt(e.Position)) {
			s.repaint()
		}
		return
	}
	at := e.Position.Subtract(s.picture.Position())
	size := s.picture.Size()
	if size.IsZero() {
		return
	}
	s.pointer = hires.PointAt(image.Pt(int(at.X/size.Width*hires.Width), int(at.Y/size.Height*hires.Height)))
	if s.host != nil && s.stick == nil {
		s.host.Point(s.pointer)
	}
	if s.isStudied() {
		s.Pointer.PointAt(s.pointer.Dot())
	}
}

func (s *Screen) isStudied() bool { return s.Pointer != nil && s.host == nil && s.Apple() != nil }

// MouseOut lets go of the buttons, whose release would otherwise be missed.
func (s *Screen) MouseOut() {
	if s.host != nil {
		s.host.Press(0, false)
		s.host.Press(1, false)
	}
	if s.Pointer != nil {
		s.Pointer.Leave()
	}
}

// MouseDown presses button 0, or with the right button, button 1.
func (s *Screen) MouseDown(e *desktop.MouseEvent) {
	kit.Focus(s)
	s.MouseMoved(e)
	if s.pressed = s.host; s.view.Card != nil {
		s.pressed = nil
	}
	switch {
	case s.takesReplies():
		s.cards.MouseDown(s.pixelAt(e.Position))
		s.Redraw()
	case s.view.Card != nil: // the last card can be read and scrolled in peace
	case s.host == nil && s.OnIdleKey != nil:
		s.OnIdleKey()
	case s.host != nil && e.Button == desktop.MouseButtonSecondary:
		s.host.Press(1, true)
	case s.host != nil:
		s.host.Press(0, true)
	}
}

// MouseUp implements desktop.Mouseable.
func (s *Screen) MouseUp(e *desktop.MouseEvent) {
	s.MouseOut()
	if s.takesReplies() {
		s.cards.MouseUp(s.pixelAt(e.Position))
		s.repaint()
	}
}

// Scrolled implements fyne.Scrollable.
func (s *Screen) Scrolled(e *fyne.ScrollEvent) {
	const speed = 3
	if s.view.Card != nil {
		s.cards.Scroll(s.pixelAt(e.Position), int(-speed*float64(e.Scrolled.DY)*s.scale()))
		s.repaint()
	}
}

func (s *Screen) pixelAt(at fyne.Position) image.Point {
	at = at.Subtract(s.picture.Position())
	return image.Pt(int(float64(at.X)*s.scale()), int(float64(at.Y)*s.scale()))
}

// Tapped chooses the choice that is clicked, or goes on from a pause. It also
// keeps the keyboard with the screen.
func (s *Screen) Tapped(e *fyne.PointEvent) {
	if s.isStudied() {
		s.Pointer.Click(s.pointer.Dot())
		return
	}
	kit.Focus(s)
	if height := s.picture.Size().Height; s.host != nil && s.host == s.pressed && height > 0 {
		s.host.Tap(float64((e.Position.Y - s.picture.Position().Y) / height))
	}
}
