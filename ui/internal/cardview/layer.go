package cardview

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"superpilot/internal/base/markup"
	"superpilot/internal/base/typeset"
	"superpilot/internal/cards/modern"
)

// A layer is things that have been laid out, and can be painted anywhere.
type layer struct {
	*View
	strokes  []func(to *image.RGBA, by image.Point)
	controls []control
}

// caches keep what is slow to make, from one painting to the next.
type caches struct {
	em      int // the size of the text
	colours colours
	blocks  map[blockKey]*typeset.Block
	canvas  *image.RGBA
	// flat is the picture of flatOf, as it was last painted.
	flat   *image.RGBA
	flatOf *modern.Picture
}

type blockKey struct {
	text    *markup.Paragraph
	literal string
	style
	width int
}

// A style is how some text is set. Its size is in hundredths of an em.
type style struct {
	size          int
	bold, centred bool
}

func (v *View) ems(hundredths int) int { return (v.em*hundredths + 50) / 100 }

func (v *View) layoutOf(s style, width int) typeset.Layout {
	return typeset.Layout{Size: float32(v.em*s.size) / 100, Width: max(width, 1), Bold: s.bold, Centred: s.centred}
}

func (v *View) cached(k blockKey, text modern.Text) *typeset.Block {
	const most = 2000
	if v.blocks == nil || len(v.blocks) > most {
		v.blocks = map[blockKey]*typeset.Block{}
	}
	if v.blocks[k] == nil {
		v.blocks[k] = v.Fonts.Set(text, v.layoutOf(k.style, k.width))
	}
	return v.blocks[k]
}

// set lays out one of the card's texts.
func (v *View) set(text modern.Text, s style, width int) *typeset.Block {
	if len(text) == 0 {
		return &typeset.Block{}
	}
	return v.cached(blockKey{text: &text[0], style: s, width: width}, text)
}

// words lays out a few words on one line.
func (v *View) words(text string, s style) *typeset.Block {
	line := markup.Literal(text)
	line[0].RightToLeft = false
	return v.cached(blockKey{literal: text, style: s, width: math.MaxInt16}, line)
}

// wrapped lays out plain words in a width.
func (v *View) wrapped(text string, s style, width int) *typeset.Block {
	return v.cached(blockKey{literal: text, style: s, width: width}, markup.Literal(text))
}

// write adds a block, and returns where it ends.
func (l *layer) write(b *typeset.Block, at image.Point, ink color.RGBA) (foot int) {
	for _, panel := range b.Panels {
		l.round(panel.Add(at), l.ems(50), l.colours.raised)
	}
	l.strokes = append(l.strokes, func(to *image.RGBA, by image.Point) {
		if (image.Rectangle{Max: b.Size}).Add(at).Add(by).Inset(-l.em).Overlaps(to.Rect) {
			b.Draw(to, at.Add(by), ink)
		}
	})
	return at.Y + b.Size.Y
}

// centre adds a block in the middle of an area.
func (l *layer) centre(b *typeset.Block, in image.Rectangle, ink color.RGBA) {
	l.write(b, in.Min.Add(in.Size().Sub(b.Size).Div(2)), ink)
}

func (l *layer) round(r image.Rectangle, radius int, c color.RGBA) {
	l.strokes = append(l.strokes, func(to *image.RGBA, by image.Point) { fillRound(to, r.Add(by), radius, c) })
}

// plate adds a rounded area with a border.
func (l *layer) plate(r image.Rectangle, radius int, t tone) {
	border := l.border()
	l.round(r, radius, t.strong)
	l.round(r.Inset(border), radius-border, t.ground)
}

func (v *View) border() int { return max(1, v.ems(9)) }

// control makes an area work a part, and rings it if that has the keyboard. Call it before the area is painted.
func (l *layer) control(p part, r image.Rectangle) {
	l.controls = append(l.controls, control{part: p, whole: r})
	if p == l.focus && l.showsFocus && p.kind != boxPart {
		l.plate(r.Inset(-2*l.border()), l.ems(80), tone{l.colours.accent.strong, l.colours.paper})
	}
}

// paint paints the layer within an area, moved by so much, and makes its controls live.
func (l *layer) paint(within image.Rectangle, by image.Point) {
	part := l.canvas.SubImage(within).(*image.RGBA)
	for _, stroke := range l.strokes {
		stroke(part, by)
	}
	for _, c := range l.controls {
		l.View.controls = append(l.View.controls, control{c.part, c.whole.Add(by), c.whole.Add(by).Intersect(within)})
	}
}

func fill(to *image.RGBA, r image.Rectangle, c color.Color) {
	draw.Draw(to, r, image.NewUniform(c), image.Point{}, draw.Over)
}

func fillRound(to *image.RGBA, r image.Rectangle, radius int, c color.RGBA) {
	radius = max(0, min(radius, r.Dx()/2, r.Dy()/2))
	fill(to, image.Rect(r.Min.X, r.Min.Y+radius, r.Max.X, r.Max.Y-radius), c)
	fill(to, image.Rect(r.Min.X+radius, r.Min.Y, r.Max.X-radius, r.Min.Y+radius), c)
	fill(to, image.Rect(r.Min.X+radius, r.Max.Y-radius, r.Max.X-radius, r.Max.Y), c)
	for i := range radius * radius {
		x, y := i%radius, i/radius
		cover := float64(radius) + 0.5 - math.Hypot(float64(radius-x)-0.5, float64(radius-y)-0.5)
		for _, across := range [...]int{r.Min.X + x, r.Max.X - 1 - x} {
			blend(to, across, r.Min.Y+y, c, cover)
			blend(to, across, r.Max.Y-1-y, c, cover)
		}
	}
}

func blend(to *image.RGBA, x, y int, c color.RGBA, cover float64) {
	if cover <= 0 || !image.Pt(x, y).In(to.Rect) {
		return
	}
	p := to.Pix[to.PixOffset(x, y):]
	for i, level := range [...]uint8{c.R, c.G, c.B} {
		p[i] = uint8(float64(p[i]) + min(cover, 1)*(float64(level)-float64(p[i])))
	}
}
