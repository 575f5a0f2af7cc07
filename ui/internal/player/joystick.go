package player

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/hires"
)

// A joystick is the arrow keys that are being held. Like a real one, it springs back to the middle.
type joystick map[fyne.KeyName]bool

var (
	stickLeans = map[fyne.KeyName]hires.Point{
		fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: 1}, fyne.KeyDown: {Y: -1},
	}
	stickButtons = map[fyne.KeyName]int{desktop.KeyShiftLeft: 0, desktop.KeyShiftRight: 1}
)

func (j joystick) at() hires.Point {
	at := hires.Point{X: hires.GraphicsWidth / 2, Y: hires.GraphicsHeight / 2}
	for key := range j {
		at.X += stickLeans[key].X * hires.GraphicsWidth / 2
		at.Y += stickLeans[key].Y * hires.GraphicsHeight / 2
	}
	return at
}

func (j joystick) takes(key fyne.KeyName) bool {
	_, leans := stickLeans[key]
	return j != nil && leans
}

func (s *Screen) switchStick() {
	if s.stick != nil {
		s.stick = nil
		return
	}
	s.stick = joystick{}
	s.moveStick(fyne.KeyLeft, false)
}

func (s *Screen) moveStick(key fyne.KeyName, down bool) {
	if s.stick == nil || s.host == nil {
		return
	}
	if button, isButton := stickButtons[key]; isButton {
		s.host.Press(button, down)
	}
	if s.stick[key] = true; !down {
		delete(s.stick, key)
	}
	s.host.Point(s.stick.at())
}

// KeyDown implements desktop.Keyable.
func (s *Screen) KeyDown(e *fyne.KeyEvent) {
	s.footer.KeyDown(e)
	s.moveStick(e.Name, true)
}

// KeyUp implements desktop.Keyable.
func (s *Screen) KeyUp(e *fyne.KeyEvent) {
	s.footer.KeyUp(e)
	s.moveStick(e.Name, false)
}
