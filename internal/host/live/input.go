package live

import (
	"time"

	"superpilot/hires"
	"superpilot/internal/language"
	"superpilot/interp"
)

// arrowStep is how far an arrow key turns a knob: half a text cell across.
const arrowStep = 7

const shortestClick = 60 * time.Millisecond

// Type presses keys. They wait until the lesson asks for them. The arrow keys
// also turn the knobs, and do only that while the cross-hairs show.
func (h *Host) Type(keys ...rune) {
	h.mu.Lock()
	moved := false
	for _, key := range keys {
		step, arrow := map[rune]hires.Point{
			interp.KeyLeft: {X: -arrowStep}, interp.KeyRight: {X: arrowStep},
			interp.KeyDown: {Y: -arrowStep}, interp.KeyUp: {Y: arrowStep},
		}[key]
		if arrow && h.controls.Connected {
			h.controls.At = onScreen(h.controls.At.Add(step))
		}
		if arrow && h.view.Pointing {
			moved = true
		} else {
			h.keys = append(h.keys, key)
		}
	}
	h.mu.Unlock()
	h.inputChanged(moved)
}

// Point connects the hand controllers, and turns their knobs to a point.
func (h *Host) Point(at hires.Point) {
	h.mu.Lock()
	h.controls.Connected, h.controls.At = true, onScreen(at)
	pointing := h.view.Pointing
	h.mu.Unlock()
	h.inputChanged(pointing)
}

// Press presses or releases button 0 or 1.
func (h *Host) Press(button int, down bool) {
	h.mu.Lock()
	h.controls.Buttons[button] = down
	if down {
		h.clicked[button] = time.Now()
	}
	h.mu.Unlock()
	h.signal()
}

func (h *Host) inputChanged(visibly bool) {
	h.signal()
	if visibly && h.options.Changed != nil {
		h.options.Changed()
	}
}

func onScreen(p hires.Point) hires.Point {
	return hires.Point{X: max(0, min(p.X, hires.GraphicsWidth-1)), Y: max(0, min(p.Y, hires.GraphicsHeight-1))}
}

// take fills in an event, and reports whether the wait is over.
func (h *Host) take(reason interp.Reason, began time.Time, event *interp.Event) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	if reason == interp.ForPoint || reason == interp.ForControls {
		event.Controls = h.controls
	}
	for button, at := range h.clicked {
		// A click too quick for a lesson's loop counts as held for a moment.
		if reason == interp.ForControls && time.Since(at) < shortestClick {
			event.Controls.Buttons[button] = true
		}
		if reason == interp.ForPoint && at.After(began) {
			return true
		}
	}
	if len(h.keys) == 0 || reason == interp.ForControls {
		return false
	}
	pressed := language.Pressed(h.keys[0])
	if event.Key, event.Letter, h.keys = pressed.Key, pressed.Letter, h.keys[1:]; reason == interp.ForPause {
		h.keys = nil
	}
	return true
}
