package cardview

import (
	"fmt"
	"image"
	"image/draw"
	"math"
	"slices"
	"time"

	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
)

// Paint returns the card at a size, on a display that has so many pixels to a point.
// The picture is good until the next call.
func (v *View) Paint(size image.Point, scale float64, isDark bool) *image.RGBA {
	width, height := float64(size.X)/scale, float64(size.Y)/scale
	points := min(9+0.011*width+0.005*height, max(min(width/26, height/20), 11), 37)
	if em := int(points * scale); em != v.em {
		v.em, v.blocks = em, nil
	}
	if v.canvas == nil || v.canvas.Rect.Size() != size {
		v.canvas = image.NewRGBA(image.Rectangle{Max: size})
	}
	v.colours, v.controls = coloursFor(isDark), nil
	draw.Draw(v.canvas, v.canvas.Rect, image.NewUniform(v.colours.paper), image.Point{}, draw.Src)

	room := v.canvas.Rect
	room.Min.Y = v.paintTop(v.column(room, 34))
	bar := v.layOutBar(v.column(room, 34))
	room.Max.Y -= bar.height
	v.paintSheet(room)
	bar.paintAt(room.Max.Y)
	v.paintCarried()
	v.reveals = false
	return v.canvas
}

// column returns the middle of an area, no wider than so many ems.
func (v *View) column(area image.Rectangle, ems int) image.Rectangle {
	side := max(v.ems(80), (area.Dx()-ems*v.em)/2)
	return image.Rect(area.Min.X+side, area.Min.Y, area.Max.X-side, area.Max.Y)
}

// paintTop paints the progress and the clock, and returns where they end.
func (v *View) paintTop(in image.Rectangle) int {
	c, l, small := v.card, layer{View: v}, style{size: 75, bold: true}
	if c.Progress == "" && c.SecondsLeft == 0 {
		return 0
	}
	row := image.Rect(in.Min.X, v.ems(70), in.Max.X, v.ems(175))
	if c.SecondsLeft > 0 {
		seconds, ink := int(math.Ceil(v.left().Seconds())), v.colours.faint
		if v.left() < time.Minute {
			ink = v.colours.verdicts[scene.Wrong].strong
		}
		clock := v.words(fmt.Sprintf("%d:%02d", seconds/60, seconds%60), small)
		l.write(clock, image.Pt(row.Max.X-clock.Size.X, row.Min.Y), ink)
		row.Max.X -= clock.Size.X + v.em
	}
	if c.Progress != "" {
		name, progress := v.set(c.Heading, small, row.Dx()), v.words(c.Progress, small)
		l.write(name, row.Min, v.colours.faint)
		l.write(progress, image.Pt(row.Max.X-progress.Size.X, row.Min.Y), v.colours.faint)
		track := image.Rect(row.Min.X+name.Size.X, row.Min.Y, row.Max.X-progress.Size.X, row.Max.Y).Inset(v.ems(22))
		track.Min.X, track.Max.X = track.Min.X+v.ems(60), track.Max.X-v.ems(60)
		l.round(track, v.em, v.colours.line)
		l.round(track.Inset(1), v.em, v.colours.raised)
		track.Max.X = track.Min.X + int(c.Done*float64(track.Dx()))
		l.round(track, v.em, v.colours.accent.strong)
	}
	l.paint(v.canvas.Rect, image.Point{})
	return row.Max.Y + v.ems(20)
}

// paintSheet paints all that scrolls. A wide window has the picture beside the rest.
func (v *View) paintSheet(room image.Rectangle) {
	c, text := v.card, v.column(room, 34)
	asked, rest, beside := &layer{View: v}, &layer{View: v}, &layer{View: v}
	isBeside := c.Picture != nil && !v.isEnlarged && 2*v.canvas.Rect.Dx() >= 3*v.canvas.Rect.Dy()
	if isBeside {
		text = v.column(room, 52)
		middle := text.Min.X + text.Dx()/2
		if c.Form == scene.Point {
			middle = text.Min.X + text.Dx()*2/3
		}
		beside.addPicture(image.Rect(text.Min.X, room.Min.Y+v.ems(80), middle-v.ems(60), room.Max.Y-v.em))
		beside.paint(room, image.Point{})
		text.Min.X = middle + v.ems(60)
	}
	y := asked.addAsked(text)
	askedHeight := y - room.Min.Y
	if tallest := room.Dy() / 2; c.Picture != nil && !isBeside {
		switch {
		case v.isEnlarged:
			tallest = 3 * room.Dy()
		case c.Form == scene.Point:
			tallest = room.Max.Y - y - v.ems(320)
		case c.Form != scene.None: // the answers come first
			text.Min.Y = y
			tallest = min(tallest, room.Max.Y-(&layer{View: v}).addRest(text)-2*v.em)
		}
		y = rest.addPicture(image.Rect(text.Min.X, y, text.Max.X, y+max(tallest, 6*v.em))) + v.ems(80)
	}
	text.Min.Y = y
	v.sheet.area, v.sheet.height = room, rest.addRest(text)+v.em-room.Min.Y

	// A question stays at the top while its answers scroll, unless it would leave them no room.
	isPinned := c.Form != scene.None && askedHeight < room.Dy()/3
	beneath := room
	if isPinned {
		beneath.Min.Y += askedHeight
	}
	v.reveal(slices.Concat(asked.controls, rest.controls), beneath)
	by := image.Pt(0, -v.sheet.offset)
	if isPinned {
		asked.paint(room, image.Point{})
	} else {
		asked.paint(room, by)
	}
	rest.paint(beneath, by)
	v.paintThumb(v.sheet)
}

// reveal scrolls to the control that has the keyboard, if it has just moved or been typed in.
// Among pairs it shows the item in hand, and its partners.
func (v *View) reveal(controls []control, seen image.Rectangle) {
	v.sheet.scrollBy(0)
	var r image.Rectangle
	isPairing := v.card.Form == scene.Pairs && v.picked != modern.None && !v.showsFocus
	for _, c := range controls {
		isInHand := c.kind == partnerPart || c.part == part{placePart, v.picked}
		if !isPairing && c.part == v.focus || isPairing && isInHand {
			r = r.Union(c.whole)
		}
	}
	if r.Empty() || !v.reveals {
		return
	}
	r = r.Inset(-v.ems(30)).Sub(image.Pt(0, v.sheet.offset))
	v.sheet.scrollBy(min(max(0, r.Max.Y-seen.Max.Y), r.Min.Y-seen.Min.Y))
}

// paintThumb shows that there is more of an area than can be seen.
func (v *View) paintThumb(s scroller) {
	if s.height <= s.area.Dy() {
		return
	}
	top, foot := s.offset*s.area.Dy()/s.height, (s.offset+s.area.Dy())*s.area.Dy()/s.height
	thumb := image.Rect(s.area.Max.X-v.ems(45), s.area.Min.Y+top, s.area.Max.X-v.ems(15), s.area.Min.Y+foot)
	fillRound(v.canvas, thumb, v.em, v.colours.faint)
}

// addAsked adds the heading and the text, with any gaps in that.
func (l *layer) addAsked(in image.Rectangle) (foot int) {
	c, at, body := l.card, in.Min.Add(image.Pt(0, l.ems(80))), style{size: 100}
	if c.Progress == "" && c.Heading != nil {
		at.Y = l.write(l.set(c.Heading, style{size: 150, bold: true}, in.Dx()), at, l.colours.ink) + l.ems(40)
	}
	if c.Form != scene.None {
		body.size = 115
	}
	if c.Form == scene.Gaps {
		return l.addGaps(at, body, in.Dx()) + l.ems(60)
	}
	return l.write(l.set(c.Body, body, in.Dx()), at, l.colours.ink) + l.ems(60)
}

func (v *View) paintCarried() {
	c := v.carrying
	i := slices.IndexFunc(v.controls, func(other control) bool { return other.part == c.part })
	if !c.isLifted || i < 0 {
		return
	}
	o := option{text: v.card.Options[c.index], lead: v.card.Leads[c.index], isOn: true}
	if c.kind == placePart {
		o = v.placeOption(c.index)
		o.part, o.isOn = part{}, true
	}
	l, from := layer{View: v}, v.controls[i].whole
	l.addOption(o, from.Min.Add(c.to.Sub(c.from)), from.Dx())
	l.paint(v.canvas.Rect, image.Point{})
}

func isRightToLeft(text modern.Text) bool { return len(text) > 0 && text[0].RightToLeft }
