package cardview

import (
	"image"

	"superpilot/internal/cards/scene"
)

// A bar is the foot of a card: what has come of an answer, and the buttons. It is laid out from a top of 0.
type bar struct {
	buttons, remarks layer
	tone             tone
	height           int
	// room is where the remarks are seen.
	room image.Rectangle
}

func (v *View) layOutBar(in image.Rectangle) *bar {
	c, b := v.card, &bar{buttons: layer{View: v}, remarks: layer{View: v}}
	if c.Forward == "" {
		return b
	}
	b.tone = v.colours.toneOf(c.Verdict, tone{v.colours.raised, v.colours.paper})
	margin, tall := v.ems(60), v.ems(240)
	names := []string{c.Forward, c.Skip, c.Back}
	widths := []int{8 * v.em, 0, 0}
	b.room = image.Rect(in.Min.X, margin, in.Max.X, margin)
	for i, name := range names {
		if name != "" {
			widths[i] = max(widths[i], v.words(name, style{size: 100, bold: true}).Size.X+2*v.em)
			b.room.Max.X -= widths[i] + v.ems(50)
		}
	}
	isAbove := b.room.Dx() < 13*v.em
	if isAbove {
		b.room.Max.X = in.Max.X
	}
	v.feedback.height = b.remarks.addFeedback(b.room) - margin
	b.room.Max.Y += min(v.feedback.height, v.canvas.Rect.Dy()/3)
	top := margin + max(0, b.room.Dy()-tall)/2
	if isAbove && !b.room.Empty() {
		top = b.room.Max.Y + v.ems(40)
	}
	b.height = max(b.room.Max.Y, top+tall) + margin
	right := in.Max.X
	for i, k := range []kind{forwardPart, skipPart, backPart} {
		if k == backPart && (isAbove || b.room.Empty()) {
			right = in.Min.X + widths[i]
		}
		if names[i] != "" {
			b.addButton(k, names[i], image.Rect(right-widths[i], top, right, top+tall))
			right -= widths[i] + v.ems(50)
		}
	}
	if !isAbove && b.room.Dy() < tall {
		b.room = b.room.Add(image.Pt(0, (tall-b.room.Dy())/2))
	}
	return b
}

func (b *bar) addButton(k kind, name string, r image.Rectangle) {
	l := &b.buttons
	t, ink := tone{l.colours.line, b.tone.ground}, l.colours.faint
	switch {
	case k == forwardPart && l.card.IsReady(l.answer()):
		strong := l.colours.toneOf(l.card.Verdict, l.colours.accent).strong
		t, ink = tone{strong, strong}, l.colours.onAccent
	case k == forwardPart:
		t = tone{l.colours.raised, l.colours.raised}
	case l.hovered.kind == k:
		t.strong = l.colours.accent.strong
	}
	l.control(part{kind: k}, r)
	l.plate(r, l.ems(65), t)
	l.centre(l.words(name, style{size: 100, bold: true}), r, ink)
}

func (l *layer) addFeedback(in image.Rectangle) (foot int) {
	at := in.Min
	for _, r := range l.card.Remarks {
		s, ink, indent := style{size: 90}, l.colours.ink, 0
		switch sign := signs[l.card.Verdict]; {
		case l.card.Form == scene.None:
			return at.Y
		case r.Role == scene.Judgement && sign != "":
			s, ink, indent = style{size: 110, bold: true}, l.colours.verdicts[l.card.Verdict].strong, 2*l.em
			disc := image.Rect(0, 0, l.ems(150), l.ems(150)).Add(at)
			l.round(disc, l.em, ink)
			l.centre(l.words(sign, s), disc, l.colours.paper)
		case r.Role == scene.Judgement:
			s.bold = true
		}
		at.Y = l.write(l.set(r.Text, s, in.Dx()-indent-l.ems(50)), at.Add(image.Pt(indent, 0)), ink) + l.ems(5)
	}
	return at.Y
}

func (b *bar) paintAt(top int) {
	v := b.buttons.View
	if b.height == 0 {
		v.feedback = scroller{}
		return
	}
	whole, by := v.canvas.Rect, image.Pt(0, top)
	whole.Min.Y = top
	fill(v.canvas, whole, b.tone.ground)
	fill(v.canvas, image.Rect(0, top, whole.Max.X, top+v.border()), b.tone.strong)
	v.feedback.area = b.room.Add(by)
	v.feedback.scrollBy(0)
	b.remarks.paint(v.feedback.area, image.Pt(0, v.feedback.area.Min.Y-v.ems(60)-v.feedback.offset))
	v.paintThumb(v.feedback)
	b.buttons.paint(whole, by)
}
