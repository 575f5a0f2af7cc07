package cardview

import (
	"image"
	"slices"
	"time"

	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
)

// carrying is the state of the mouse's button.
type carrying struct {
	part
	from, to image.Point
	isLifted bool
	// over is the place on which it would be dropped.
	over int
}

// A scroller is an area whose contents may be taller than it is.
type scroller struct {
	area           image.Rectangle
	offset, height int
}

func (s *scroller) scrollBy(pixels int) {
	s.offset = max(0, min(s.offset+pixels, s.height-s.area.Dy()))
}

func (v *View) controlAt(at image.Point) control {
	for _, c := range slices.Backward(v.controls) {
		if at.In(c.seen) {
			return c
		}
	}
	return control{}
}

// placeAt returns the place that is level with a point, or modern.None.
func (v *View) placeAt(at image.Point) int {
	for _, c := range v.controls {
		if c.kind == placePart && at.Y >= c.seen.Min.Y-v.em/4 && at.Y < c.seen.Max.Y+v.em/4 && !c.seen.Empty() {
			return c.index
		}
	}
	return modern.None
}

// MouseDown is a press of the main button.
func (v *View) MouseDown(at image.Point) {
	c := v.controlAt(at)
	v.carrying, v.showsFocus = carrying{part: c.part, from: at, to: at}, false
	switch c.kind {
	case nothing, forwardPart, backPart, skipPart: // which leave the keyboard where it is
		return
	case boxPart:
		v.boxes[c.index].clickAt(at.Sub(c.whole.Min))
	case picturePart:
		if v.walksFrom = time.Now(); v.card.Form != scene.Point || !v.card.Open {
			v.isEnlarged = !v.isEnlarged && v.card.Picture.Walk == nil
			return
		}
		bounds, inside := v.card.Picture.Bounds, at.Sub(c.whole.Min)
		v.aim(bounds.Min.Add(image.Pt(inside.X*bounds.Dx()/c.whole.Dx(), inside.Y*bounds.Dy()/c.whole.Dy())))
	default:
	}
	v.focus = c.part
}

// MouseMoved reports whether the card now looks different.
func (v *View) MouseMoved(at image.Point) bool {
	c := &v.carrying
	moved := at.Sub(c.from)
	isFilled := c.kind == placePart && v.reply.Chosen[c.index] != modern.None
	c.isLifted = c.isLifted || (isFilled || c.kind == partnerPart) && max(moved.X, -moved.X, moved.Y, -moved.Y) > v.em/3
	if c.isLifted {
		c.to, c.over = at, v.placeAt(at)
		v.sheet.scrollBy(min(0, at.Y-v.sheet.area.Min.Y-v.em) + max(0, at.Y-v.sheet.area.Max.Y+v.em))
		return true
	}
	was := v.hovered
	v.hovered = v.controlAt(at).part
	return v.hovered != was
}

// MouseUp ends a click or a drag.
func (v *View) MouseUp(at image.Point) {
	c := v.carrying
	v.carrying = carrying{}
	switch place := v.placeAt(at); {
	case c.isLifted && place != modern.None:
		v.drop(c.part, place)
	case !c.isLifted && v.controlAt(at).part == c.part:
		v.press(c.part)
	}
}

// Scroll moves whatever is under the mouse down by some pixels.
func (v *View) Scroll(at image.Point, pixels int) {
	if at.In(v.feedback.area) {
		v.feedback.scrollBy(pixels)
	} else {
		v.sheet.scrollBy(pixels)
	}
}
