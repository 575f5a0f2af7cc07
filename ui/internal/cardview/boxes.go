package cardview

import (
	"image"
	"math"

	"superpilot/internal/base/markup"
	"superpilot/internal/cards/scene"
)

// addTyped adds the box for an answer in words or figures.
func (l *layer) addTyped(in image.Rectangle) (foot int) {
	r := image.Rect(in.Min.X, in.Min.Y, in.Max.X, in.Min.Y+l.ems(260))
	if l.card.Form == scene.Prose {
		r.Max.Y = r.Min.Y + max(5*l.em, in.Dy()-2*l.em)
	}
	if l.card.Unit != "" {
		unit := l.wrapped(l.card.Unit, style{size: 100}, in.Dx()/3)
		r.Max.X -= unit.Size.X + l.ems(50)
		l.centre(unit, image.Rect(in.Max.X-unit.Size.X, r.Min.Y, in.Max.X, r.Max.Y), l.colours.ink)
	}
	l.addBox(0, r, style{size: 100})
	return r.Max.Y
}

// addGaps adds a sentence, with a box in each gap. After one that was missed stands its key.
func (l *layer) addGaps(at image.Point, s style, width int) (foot int) {
	layout, keyStyle := l.layoutOf(s, width), style{size: s.size, bold: true}
	keyWidths := make([]int, len(l.boxes))
	for i, box := range l.boxes {
		if key := l.card.Marks[i].Key; key != nil {
			keyWidths[i] = l.set(key, keyStyle, width/2).Size.X + l.ems(50)
		}
		typed := l.words(string(box.text), s).Size.X
		layout.Gaps = append(layout.Gaps, max(5*l.em, typed+l.ems(260))+keyWidths[i])
	}
	block := l.Fonts.Set(l.card.Body, layout)
	foot = l.write(block, at, l.colours.ink)
	for i, gap := range block.Gaps[:min(len(block.Gaps), len(l.boxes))] {
		r := gap.Add(at).Inset(l.border())
		r.Max.X -= keyWidths[i]
		l.addBox(i, r, s)
		key := l.set(l.card.Marks[i].Key, keyStyle, width/2)
		after := image.Rect(r.Max.X, r.Min.Y, r.Max.X+keyWidths[i], r.Max.Y)
		l.centre(key, after, l.colours.verdicts[scene.Right].strong)
	}
	return foot
}

func (l *layer) addBox(i int, r image.Rectangle, s style) {
	box, verdict := &l.boxes[i], l.card.Marks[i].Verdict
	if box.isChanged {
		verdict = ""
	}
	isOpen := l.card.Open && i >= l.card.Settled
	hasKeys := isOpen && l.focus == part{boxPart, i}
	t := l.colours.toneOf(verdict, tone{l.colours.faint, l.colours.raised})
	inside := r.Inset(l.border())
	inside.Min.X, inside.Max.X = r.Min.X+l.ems(50), r.Max.X-l.ems(50)
	if hasKeys {
		l.round(r.Inset(-l.border()), l.ems(58), l.colours.accent.strong)
	}
	if isOpen {
		l.control(part{boxPart, i}, r)
	}
	if hasKeys && verdict == "" {
		t.strong = l.colours.accent.strong
	}
	l.plate(r, l.ems(50), t)
	if verdict != "" {
		inside.Max.X -= l.em
		end := image.Rect(inside.Max.X, r.Min.Y, r.Max.X, r.Max.Y)
		l.centre(l.words(signs[verdict], style{size: 120, bold: true}), end, t.strong)
	}
	l.addBoxText(box, inside, s, hasKeys)
	box.origin = box.origin.Sub(r.Min)
}

// addBoxText adds a box's text, moved so far that the caret is inside.
func (l *layer) addBoxText(box *textBox, inside image.Rectangle, s style, hasKeys bool) {
	text := string(box.text) + " " // for the caret to stand before
	block, origin := l.words(text, s), inside.Min
	isOneLine := l.card.Form != scene.Prose
	if markup.Literal(text)[0].RightToLeft && isOneLine {
		block = l.wrapped(text, s, max(inside.Dx(), block.Size.X+l.em))
		origin.X = inside.Max.X - block.Size.X
	}
	if isOneLine {
		origin.Y += (inside.Dy() - block.Size.Y) / 2
	} else {
		block, origin.Y = l.wrapped(text, s, inside.Dx()), origin.Y+l.ems(40)
	}
	caret := block.Caret(box.caret)
	caret.Max.X += l.border()
	seen := caret.Add(origin)
	origin.X += max(0, inside.Min.X-seen.Min.X) - max(0, seen.Max.X-inside.Max.X)
	if !isOneLine {
		origin.Y -= max(0, seen.Max.Y-inside.Max.Y)
	}
	box.block, box.origin = block, origin

	words := layer{View: l.View}
	switch first, last := block.Caret(0), block.Caret(math.MaxInt); {
	case hasKeys && box.isSelected:
		all := image.Rect(first.Min.X, first.Min.Y, last.Max.X, last.Max.Y)
		words.round(all.Add(origin), 0, l.colours.line)
	case hasKeys:
		words.round(caret.Add(origin), 0, l.colours.accent.strong)
	}
	words.write(block, origin, l.colours.ink)
	l.strokes = append(l.strokes, func(to *image.RGBA, by image.Point) {
		for _, stroke := range words.strokes {
			stroke(to.SubImage(inside.Add(by)).(*image.RGBA), by)
		}
	})
}
