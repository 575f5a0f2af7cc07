package live

import (
	"time"

	"superpilot/internal/machine"
)

// readingTime is how long a new screen must have been up before a second tap, or a second RETURN, is meant for it.
const readingTime = 400 * time.Millisecond

// secondReturn stands among the waiting keys for a RETURN that came straight after an answer.
const secondReturn = -1

// haste is what tells a slip of the finger from an answer. The host's lock guards it.
type haste struct {
	answered   bool      // the student's last act was to end an answer
	promptedAt time.Time // when the last prompt or pause began
	returnedAt time.Time // when the last secondReturn was pressed
}

func isNewScreen(w machine.Wait) bool { return w.Prompt || w.For == machine.ForPause }

// isTooSoon reports whether a tap now would be a second one, for a screen that could not have been read.
func (h *haste) isTooSoon() bool { return h.answered && time.Since(h.promptedAt) < readingTime }

// noteKey returns a key as it is to wait its turn.
func (h *Host) noteKey(key rune) rune {
	again := h.answered && key == machine.KeyReturn && h.options.Forgiving
	h.answered = key == machine.KeyReturn
	if !again {
		return key
	}
	h.returnedAt = time.Now()
	return secondReturn
}

// dropSlips drops each second RETURN that was pressed before the screen of a wait could have been read.
func (h *Host) dropSlips(w machine.Wait) {
	unread := isNewScreen(w) && h.returnedAt.Sub(h.promptedAt) < readingTime
	for unread && len(h.keys) > 0 && h.keys[0] == secondReturn {
		h.keys, h.patient = h.keys[1:], max(0, h.patient-1)
	}
}
