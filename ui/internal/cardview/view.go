// Package cardview is the Modern look in a window. Fyne's text cannot run from right to left, or hold a
// box in a sentence, so the whole card is painted here as one picture, and takes the mouse and keys itself.
package cardview

import (
	"image"
	"slices"
	"time"

	"superpilot/internal/base/typeset"
	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
)

// A View is a card, and what the student has done with it so far. Its places are in pixels.
type View struct {
	Fonts *typeset.Fonts
	// Send is given the reply when a button is pressed.
	Send func(*modern.Card, modern.Reply)

	card               *modern.Card
	reply              modern.Reply
	boxes              []textBox
	shownAt, walksFrom time.Time
	isEdited, isSent   bool
	isEnlarged         bool // the picture has been clicked
	// draft is an answer that was left for an earlier page, or for the other look.
	draft *draft
	// picked is the place that the next tap or key is for: in an order, or among pairs.
	picked int

	focus part
	// showsFocus is set once the keyboard has been used, and reveals until the focus has been scrolled into view.
	showsFocus, reveals bool
	hovered             part
	carrying            carrying
	// sheet and feedback are the two areas that scroll.
	sheet, feedback scroller

	// These are as the card was last painted.
	controls []control
	caches
}

// A draft is an answer that has not been given.
type draft struct {
	card  *modern.Card
	reply modern.Reply
}

func (d *draft) isFor(c *modern.Card) bool {
	return d != nil && (c == d.card || c.Progress != "" && c.Progress == d.card.Progress && !c.Again)
}

// A part names one of a card's controls.
type part struct {
	kind  kind
	index int
}

type kind uint8

const (
	nothing kind = iota
	choicePart
	placePart // in an order, or beside an item
	partnerPart
	boxPart
	picturePart
	linePart
	backPart
	skipPart
	forwardPart
)

// A control is where a part is, and how much of that can be seen.
type control struct {
	part
	whole, seen image.Rectangle
}

// Card returns the card on show, or nil.
func (v *View) Card() *modern.Card { return v.card }

// Show puts a card on show, or with nil none.
func (v *View) Show(c *modern.Card) {
	if c == v.card {
		return
	}
	left := v.draft
	if v.isEdited && !v.isSent {
		left = &draft{v.card, v.answer()}
	}
	*v = View{Fonts: v.Fonts, Send: v.Send, card: c, shownAt: time.Now(), sheet: v.sheet, caches: v.caches}
	v.blocks, v.picked, v.walksFrom = nil, modern.None, v.shownAt
	if c == nil || !c.Open {
		v.draft = left
	}
	if c == nil {
		return
	}
	given := c.Reply
	if c.Open && left.isFor(c) {
		given, v.isEdited = left.reply, true
	}
	v.reply = modern.Reply{Chosen: slices.Clone(given.Chosen), At: given.At}
	for _, typed := range given.Typed {
		v.boxes = append(v.boxes, newTextBox(typed))
	}
	if !c.Again {
		v.sheet = scroller{}
	}
	switch {
	case !c.Open:
	case c.Form == scene.Pairs:
		v.picked = slices.Index(v.reply.Chosen, modern.None)
	case c.Form == scene.Point && c.Verdict != "": // or a second click would spend a try on the same place
		v.reply.At = nil
	case c.Settled < len(v.boxes):
		v.focus, v.reveals = part{boxPart, c.Settled}, c.Again
		v.boxes[c.Settled].isSelected = c.Marks[c.Settled].Verdict == scene.Wrong
	}
}

// answer returns the reply as it stands.
func (v *View) answer() modern.Reply {
	r := v.reply
	r.Chosen = slices.Clone(r.Chosen)
	for _, b := range v.boxes {
		r.Typed = append(r.Typed, string(b.text))
	}
	return r
}

func (v *View) send(move modern.Move) {
	r := v.answer()
	r.Move = move
	if move != modern.Back && v.card.IsReady(r) { // it is no longer a draft
		v.isSent = true
	}
	v.Send(v.card, r)
}

// left returns the time that a test has left.
func (v *View) left() time.Duration {
	return max(0, time.Duration(v.card.SecondsLeft*float64(time.Second))-time.Since(v.shownAt))
}

// Tick returns how soon the card should be painted afresh, or 0 if it is still.
// What is in hand as a test's time runs out is sent just before it does.
func (v *View) Tick() time.Duration {
	const lastCall = time.Second
	if v.card == nil {
		return 0
	}
	if p := v.card.Picture; p != nil && p.Walk != nil && v.step(p.Walk) < len(p.Walk.Steps)-1 {
		return p.Walk.Pause - time.Since(v.walksFrom)%p.Walk.Pause
	}
	if v.left() == 0 {
		return 0
	}
	if v.left() < lastCall && v.isEdited {
		v.send(modern.Forward)
	}
	return v.left()%time.Second + time.Millisecond
}
