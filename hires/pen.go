package hires

import (
	"math"

	"superpilot/charset"
	"superpilot/internal/base/letters"
)

// A Pen is the graphics cursor, or turtle.
type Pen struct {
	At     Point // absolute, and possibly off the screen
	Offset Point
	Color  Color

	heading  int
	sin, cos float64
}

// Heading returns the angle in degrees, clockwise from straight up.
func (p *Pen) Heading() int { return p.heading }

// SetHeading turns the pen. Whole turns are dropped; the sign is kept.
func (p *Pen) SetHeading(degrees int) {
	p.heading = degrees % 360
	p.sin, p.cos = math.Sincos(float64(p.heading) * math.Pi / 180)
}

// Relative returns the point at x,y from the offset.
func (p *Pen) Relative(x, y float64) Point {
	return Wrap(float64(p.Offset.X)+x, float64(p.Offset.Y)+y)
}

// Ahead returns the point at a distance along the heading.
func (p *Pen) Ahead(distance float64) Point {
	return Point{wrap(float64(p.At.X) + rounded(distance*p.sin)), wrap(float64(p.At.Y) + rounded(distance*p.cos))}
}

// rounded rounds halves away from zero even when a sine is a shade short, so
// that opposite moves cancel.
func rounded(v float64) float64 { return math.Round(v * (1 + 1e-12)) }

// Wrap rounds absolute coordinates, and wraps them to sixteen bits.
func Wrap(x, y float64) Point { return Point{wrap(x), wrap(y)} }

func wrap(v float64) int {
	if math.Abs(v) > 1e9 {
		v = math.Mod(v, 65536)
	}
	return int(int16(int32(math.Round(v))))
}

// Move puts the pen at p. With no viewport, the text cursor follows it.
func (s *Screen) Move(p Point) {
	s.Pen.At = p
	if !s.parted {
		column, row := p.Cell()
		s.Goto(column-s.view.Left, row-s.view.Top)
	}
}

// Plot moves the pen to p and colours the dot there.
func (s *Screen) Plot(p Point, c Color) {
	s.Page.plot(p.Dot(), c)
	s.Move(p)
}

// Draw draws a line from the pen to p, and leaves the pen there.
func (s *Screen) Draw(p Point, c Color) {
	s.Page.line(s.Pen.At.Dot(), p.Dot(), c)
	s.Move(p)
}

// Label writes text at the pen, white on black, and moves the pen past it.
func (s *Screen) Label(codes string) { s.LabelText(letters.OfCodes(codes)) }

// LabelText is Label for UTF-8.
func (s *Screen) LabelText(text string) {
	if text != "" {
		end := s.label(s.Pen.At, text)
		s.Move(Wrap(float64(end.X), float64(end.Y)))
	}
}

func (s *Screen) label(at Point, text string) Point {
	for _, code := range text {
		if code < ' ' || letters.IsMark(code) {
			continue
		}
		d := at.Dot()
		s.Page.stamp(d, s.glyph(code))
		if onScreen(d.X, d.Y) {
			column, row := at.Cell()
			s.note(column, row, code, Replace)
			s.impressLabel(d, code)
		}
		at.X += 2 * charset.Width
	}
	return at
}
