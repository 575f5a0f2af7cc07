package live

import (
	"bytes"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
	"superpilot/internal/machine"
	"superpilot/internal/machine/keyboard"
)

// A Look is a way of showing cards.
type Look uint8

// The looks. A terminal has only the Apple's.
const (
	AppleLook Look = iota
	ModernLook
	TeachersLook // whichever the lesson asks for
)

// IsModernFor reports whether a scene, which may be nil, is shown in the Modern look.
func (l Look) IsModernFor(s *scene.Scene) bool {
	return s != nil && (l == ModernLook || l == TeachersLook && !s.AppleLook)
}

// carding is the state of the Modern look. The host's lock guards it.
type carding struct {
	look  Look
	scene *scene.Scene
	card  *modern.Card
	// overflows is set while the Apple's screen waits to show the rest of the scene.
	overflows bool
	// last is the student's latest reply. Its keys for this scene are waiting, and later has those for the next.
	last    modern.Reply
	waiting []rune
	later   []modern.Entry
}

// SetLook chooses how cards are shown.
func (h *Host) SetLook(l Look) {
	h.mu.Lock()
	h.look = l
	h.mu.Unlock()
	h.signal()
}

// meet notes the scene that a machine shows, and reports whether the student need not see it.
func (h *Host) meet(s *scene.Scene) (unseen bool) {
	overflows := s != nil && s.PartOf != nil
	if overflows {
		s = s.PartOf
	}
	if s != h.scene { // only this goroutine changes the scene
		h.beginScene(s)
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.overflows = overflows
	return h.look.IsModernFor(s) && (overflows || len(h.waiting) > 0)
}

func (h *Host) beginScene(s *scene.Scene) {
	var picture *modern.Picture
	if s != nil && s.Again && h.card != nil {
		picture = h.card.Picture
	} else if s != nil {
		picture = modern.PictureOf(s, h.readFile)
	}
	h.mu.Lock()
	h.scene, h.card, h.waiting = s, nil, nil
	if s != nil {
		h.card = modern.Of(s, h.last, picture)
	}
	if s == nil || !modern.GoesOnTo(s) {
		h.later = nil
	}
	h.typed = 0
	h.enterNext()
	isNews := h.look.IsModernFor(s) && s.Again && !s.Repeated && s.Verdict != "" && h.waiting == nil
	h.mu.Unlock()
	if isNews {
		h.Sound(machine.Clip{Samples: bytes.NewReader(chime(s.Verdict))})
	}
}

func (h *Host) readFile(title string, kind disk.Kind) []byte {
	if h.options.Drives == nil {
		return nil
	}
	file, _ := h.options.Drives.Read(title, kind) // the card goes on without its picture
	return file.Contents
}

// Reply gives what a student has done with a card, unless another has taken its place.
func (h *Host) Reply(to *modern.Card, r modern.Reply) {
	h.mu.Lock()
	defer h.signal()
	defer h.mu.Unlock()
	if to == nil || to != h.card || h.waiting != nil || r.Move == modern.Forward && !to.IsReady(r) {
		return
	}
	// An order, or an answer that is there from before, needs no thought, so a second click could give it.
	isThoughtless := !to.Open || to.IsReady(to.Reply) || r.Move != modern.Forward
	if isThoughtless && h.isTooSoon() {
		return
	}
	h.last, h.later, h.answered = r, r.Entries(h.scene), true
	h.promptedAt = time.Now()
	h.enterNext()
}

var endings = map[modern.Move]rune{
	modern.Forward: machine.KeyReturn,
	modern.Back:    machine.KeyUp,
	modern.Skip:    machine.KeyDown,
}

// enterNext makes keys of the next of a reply's entries.
func (h *Host) enterNext() {
	if len(h.later) == 0 {
		return
	}
	entry := h.later[0]
	h.later = h.later[1:]
	if h.scene.Form == scene.Point && h.scene.Waits == scene.Answer {
		dot, isPoint := marking.ParsePoint(entry.Text)
		if isPoint {
			h.controls.Connected, h.controls.At = true, onScreen(hires.PointAt(dot))
		}
		entry.Text = ""
	}
	h.waiting = append(append(h.rubs(), keyboard.Answer(entry.Text)...), endings[entry.End])
}

// nextOfReply returns the next key that the Modern look presses for the student.
func (h *Host) nextOfReply(w machine.Wait) (key rune, pressed bool) {
	switch {
	case w.For != machine.ForKey && w.For != machine.ForPoint:
		return 0, false
	case h.overflows:
		return machine.KeyReturn, h.look.IsModernFor(h.scene)
	case len(h.waiting) == 0:
		return 0, false
	}
	key, h.waiting = h.waiting[0], h.waiting[1:]
	if len(h.waiting) == 0 {
		h.waiting = nil
	}
	return key, true
}

// hasReplied reports whether the student has gone on, and so need not hear the rest of a card's tune.
func (h *Host) hasReplied() bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.waiting != nil
}
