package live

import (
	"slices"
	"time"

	"superpilot/hires"
	"superpilot/internal/machine"
)

// arrowStep is how far an arrow key turns a knob: half a text cell across.
const arrowStep = 7

const shortestClick = 60 * time.Millisecond

// knobTurns has how far each arrow key turns the knobs.
var knobTurns = map[rune]hires.Point{
	machine.KeyLeft:  {X: -arrowStep},
	machine.KeyRight: {X: arrowStep},
	machine.KeyDown:  {Y: -arrowStep},
	machine.KeyUp:    {Y: arrowStep},
}

// Type presses keys. They wait until the lesson asks for them. The arrow keys
// also turn the knobs, and do only that while a point alone is wanted.
func (h *Host) Type(keys ...rune) {
	h.mu.Lock()
	moved := false
	for _, key := range keys {
		step, arrow := knobTurns[key]
		if arrow && h.controls.Connected {
			h.controls.At = onScreen(h.controls.At.Add(step))
		}
		if arrow && h.view.Pointing && h.view.Asks != machine.AsksText {
			moved = true
		} else {
			h.keys = append(h.keys, h.noteKey(key))
		}
	}
	h.mu.Unlock()
	h.inputChanged(moved)
}

// Paste types keys that wait their turn, however slow the lesson is to take them.
func (h *Host) Paste(keys ...rune) {
	if len(keys) == 0 {
		return
	}
	h.mu.Lock()
	h.keys = append(h.keys, keys...)
	h.patient, h.answered = len(h.keys), false
	h.mu.Unlock()
	h.signal()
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
		h.clickSpent = h.view.Pointing
	}
	if down && (!h.view.Pointing || !h.isTooSoon()) {
		h.clicked[button] = time.Now()
		h.answered = h.answered || h.view.Pointing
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
func (h *Host) take(w machine.Wait, began time.Time, event *machine.Event) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	if w.For == machine.ForPoint || w.For == machine.ForControls {
		event.Controls = h.controls
	}
	for button, at := range h.clicked {
		// A click too quick for a lesson's loop counts as held for a moment.
		if w.For == machine.ForControls && time.Since(at) < shortestClick {
			event.Controls.Buttons[button] = true
		}
		if w.For == machine.ForPoint && at.After(began) {
			return true
		}
	}
	if w.For == machine.ForControls {
		return false
	}
	key, pressed := h.nextOfReply(w)
	if !pressed {
		key, pressed = h.nextOfAnswer(w)
	}
	if !pressed {
		key, pressed = h.nextKey(w)
	}
	if pressed {
		h.count(key)
		typed := machine.Pressed(key)
		event.Key, event.Letter = typed.Key, typed.Letter
	}
	return pressed
}

func (h *Host) nextKey(w machine.Wait) (key rune, pressed bool) {
	h.dropSlips(w)
	// An Apple's latch has room for one key, so the newest takes the place of the rest.
	latched := w.Held && w.Limit > 0
	switch {
	case slices.Contains(h.keys, machine.KeyReset):
		h.keys, h.patient = nil, 0
		return machine.KeyReset, true
	case len(h.keys) == 0, w.Unseen, latched && len(h.keys) <= h.patient:
		return 0, false
	case latched && slices.Contains(h.keys, machine.KeyQuit):
		key = machine.KeyQuit
	case latched:
		key = h.keys[len(h.keys)-1]
	default:
		key = h.keys[0]
	}
	h.keys, h.patient = h.keys[1:], max(0, h.patient-1)
	if latched || w.For == machine.ForPause {
		h.keys, h.patient = nil, 0
	}
	if key == secondReturn {
		key = machine.KeyReturn
	}
	return key, true
}
