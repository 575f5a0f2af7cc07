package hires

import (
	"image"
	"unicode/utf8"

	"superpilot/internal/base/letters"
)

// Render returns the drawing on a black screen.
func (d Drawing) Render() *Screen { return d.RenderOver(&Page{}) }

// RenderOver returns the drawing on its background.
func (d Drawing) RenderOver(background *Page) *Screen {
	s := NewScreen()
	s.Show(background)
	for _, shape := range d {
		s.DrawShape(shape)
	}
	return s
}

// DrawShape draws a shape, moved by the pen's offset. Neither cursor moves.
func (s *Screen) DrawShape(shape Shape) {
	if shape.isBrushed() {
		s.brush(shape)
		return
	}
	dot := func(i int) image.Point { return shape.Points[i].Add(s.Pen.Offset).Dot() }
	p, c := &s.Page, shape.Color
	r := image.Rectangle{Min: dot(0), Max: dot(len(shape.Points) - 1)}.Canon()
	switch shape.Form {
	case FormDot:
		p.plot(dot(0), c)
	case FormLine:
		for i := 1; i < len(shape.Points); i++ {
			p.line(dot(i-1), dot(i), c)
			if i > 1 && c == Reverse {
				p.plot(dot(i-1), c) // the joint was reversed twice
			}
		}
	case FormFrame:
		p.outline(r, c, false, func(int) int { return 0 })
	case FormBox:
		p.box(r, c)
	case FormOval, FormDisc:
		p.ellipse(r, c, shape.Form == FormDisc)
	case FormFill:
		p.flood(dot(0), c)
	case FormText:
		if !utf8.ValidString(shape.Text) {
			shape.Text = letters.OfCodes(shape.Text)
		}
		s.label(shape.Points[0].Add(s.Pen.Offset), shape.Text)
	case FormLabel:
		for _, part := range shape.Parts() {
			s.DrawShape(part)
		}
	case FormBackground, FormPolygon:
	}
}

// Covers returns a page on which the dots are lit that a shape would colour.
func (s *Screen) Covers(shape Shape) Page {
	// Those are the dots that differ between the shape in black and in white.
	dark, light := *s, *s
	black, white := Black1, White1
	if shape.Color >= Reverse {
		black, white = DotOff, DotOn
	}
	shape.Color = black
	dark.DrawShape(shape)
	shape.Color = white
	light.DrawShape(shape)
	for i := range light.Page {
		light.Page[i] ^= dark.Page[i]
	}
	return light.Page
}
