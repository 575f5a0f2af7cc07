package live

import (
	"math"
	"slices"
	"unicode"

	"superpilot/internal/machine"
	"superpilot/internal/machine/keyboard"
	"superpilot/internal/machine/reading"
)

// A Prompt says what a lesson wants of the student, beyond what the marks show.
type Prompt struct {
	Asks machine.Asking
	// Pausing is set during a wait that any key cuts short.
	Pausing bool
	// Begun is set once part of an answer has been typed.
	Begun bool
	// Paddles is set if the lesson has read the hand controllers since its last prompt.
	Paddles bool
}

// An Offer is what a student can do without a keyboard.
type Offer struct {
	// Choices can be tapped. With Several, each adds its letter to the answer.
	Choices []reading.Choice
	Several bool
	// GoOn is the key that a tap anywhere presses; 0 if there is none.
	GoOn rune
	// Types is set if the answer has to be typed.
	Types bool
}

// Offer returns what can be done on the screen that is on show.
func (v View) Offer() Offer {
	switch {
	case v.Pointing:
		return Offer{Types: v.Asks == machine.AsksText}
	case v.Pausing, v.Typing && v.Asks == machine.AsksToGoOn:
		return Offer{GoOn: machine.KeyReturn}
	case !v.Typing:
		return Offer{}
	case v.Asks == machine.AsksText, v.Asks == machine.AsksAnything && v.Begun:
		return Offer{Types: true}
	}
	rows := v.Text()
	_, caretRow := v.Caret()
	o := Offer{Several: v.Asks == machine.AsksSeveralChoices}
	if v.Asks != machine.AsksAnything {
		o.Choices = reading.Letters(rows, caretRow)
	} else if key, asked := reading.GoesOn(rows, caretRow); asked {
		o.GoOn = key
	} else {
		o.Choices = reading.Choices(rows, caretRow)
	}
	o.Types = o.GoOn == 0 && len(o.Choices) == 0
	return o
}

// tapping is the state of answering by touch. The host's lock guards it.
type tapping struct {
	asks    machine.Asking // of the last prompt
	paddles bool
	typed   int // how many characters the answer has
	// answer is keys that are for one prompt only.
	answer     []rune
	clickSpent bool // the button last went down to point
}

// beginWait notes a wait, and returns what to show of it.
func (t *tapping) beginWait(w machine.Wait) Prompt {
	t.paddles = w.For == machine.ForControls || t.paddles && !w.Prompt
	p := Prompt{Paddles: t.paddles, Pausing: w.For == machine.ForPause}
	if w.For != machine.ForKey && w.For != machine.ForPoint && !p.Pausing {
		return p
	}
	if w.Prompt || p.Pausing {
		t.asks, t.typed, t.answer = w.Asks, 0, nil
	}
	p.Asks, p.Begun = t.asks, t.typed > 0
	return p
}

// count follows the length of the answer.
func (t *tapping) count(key rune) {
	switch {
	case key >= ' ' && !unicode.Is(unicode.Co, key): // which is a soft key
		t.typed++
	case key == machine.KeyLeft:
		t.typed = max(0, t.typed-1)
	case key == machine.KeyCancel:
		t.typed = 0
	}
}

func (t *tapping) nextOfAnswer(w machine.Wait) (key rune, pressed bool) {
	if len(t.answer) == 0 || w.For == machine.ForPoll {
		return 0, false
	}
	key, t.answer = t.answer[0], t.answer[1:]
	return key, true
}

// replacing returns the keys that put a whole answer in place of what has been typed.
func (t *tapping) replacing(text string) []rune {
	return slices.Concat(t.rubs(), keyboard.Answer(text), []rune{machine.KeyReturn})
}

func (t *tapping) rubs() []rune { return slices.Repeat([]rune{machine.KeyLeft}, t.typed) }

// Answer gives a whole answer to the prompt on show. If that takes a single
// key, the rest is dropped.
func (h *Host) Answer(text string) {
	h.mu.Lock()
	switch v := h.view; {
	case text == "" && h.isTooSoon():
	case v.Typing || v.Pointing || v.Pausing:
		h.answer, h.answered = h.replacing(text), true
	case text != "": // a program that is watching the keyboard
		h.keys = append(h.keys, keyboard.Answer(text)...)
		h.patient = len(h.keys)
	}
	h.mu.Unlock()
	h.signal()
}

// Tap is a click or a touch, at a fraction of the way down the screen. It
// chooses the choice that is there, or goes on from a pause.
func (h *Host) Tap(down float64) {
	v := h.View()
	if v.Display != nil {
		h.tapRow(v, int(math.Floor(down*float64(len(v.Text())))), false)
	}
}

// Choose is Tap for a button that stands for a row of the screen.
func (h *Host) Choose(row int) {
	if v := h.View(); v.Display != nil {
		h.tapRow(v, row, true)
	}
}

func (h *Host) tapRow(v View, row int, byButton bool) {
	offer := v.Offer()
	_, caretRow := v.Caret()
	chosen := slices.IndexFunc(offer.Choices, func(c reading.Choice) bool { return c.First <= row && row <= c.Last })

	h.mu.Lock()
	defer h.signal()
	defer h.mu.Unlock()
	slip := h.clickSpent && !byButton || h.isTooSoon()
	if slip || len(h.answer)+len(h.keys) > 0 || h.view.Prompt != v.Prompt {
		return
	}
	switch {
	case offer.GoOn != 0:
		h.answer = []rune{offer.GoOn, machine.KeyReturn}
	case offer.Several && chosen >= 0:
		h.answer = []rune(offer.Choices[chosen].Key)
		return // and the next letter may follow at once
	case offer.Several && row >= caretRow && v.Begun:
		h.answer = []rune{machine.KeyReturn}
	case chosen >= 0:
		h.answer = h.replacing(offer.Choices[chosen].Key)
	default:
		return
	}
	h.answered = true
}
