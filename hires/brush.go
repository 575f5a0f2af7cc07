package hires

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
)

// A Pattern chooses some of a shape's dots, and leaves the rest as they were. The empty one chooses all.
type Pattern string

// Patterns lists them. Each works on pairs of dots, so that it suits any colour.
func Patterns() []Pattern { return []Pattern{"", "stripes", "checks", "spots", "slopes", "bricks"} }

func (p Pattern) has(x, y int) bool {
	pair := x / 2
	switch p {
	case "stripes":
		return y%2 == 0
	case "checks":
		return (pair/2+y/4)%2 == 0
	case "spots":
		return y%4 < 2 && (pair+y/4*2)%4 == 0
	case "slopes":
		return (pair+y/2)%4 < 2
	case "bricks":
		return y%6 != 0 && (pair+y/6*4)%8 != 0
	}
	return true
}

// WidestBrush is the largest Brush of a shape.
const WidestBrush = 8

func (s Shape) isBrushed() bool {
	return !s.Form.hasText() && (s.Form == FormPolygon || s.Brush > 0 || s.Pattern != "")
}

func (s *Shape) setOption(name, value string) error {
	brush, _ := strconv.Atoi(value) // 0 is no brush
	switch {
	case name == "brush" && brush > 0 && brush <= WidestBrush:
		s.Brush = brush
	case name == "pattern" && slices.Contains(Patterns(), Pattern(value)):
		s.Pattern = Pattern(value)
	default:
		return fmt.Errorf("a shape can have brush=1 to %d, or a pattern= among %v", WidestBrush, Patterns()[1:])
	}
	return nil
}

func (s Shape) options() (text string) {
	if s.Brush > 0 {
		text += fmt.Sprint(" brush=", s.Brush)
	}
	if s.Pattern != "" {
		text += " pattern=" + string(s.Pattern)
	}
	return text
}

// brush finds all the dots of a shape first, so that none is drawn twice, which would undo Reverse.
func (s *Screen) brush(shape Shape) {
	plain := Shape{Form: shape.Form, Color: shape.Color, Points: shape.Points}
	var covered Page
	if shape.Form == FormPolygon {
		covered.polygon(shape.Points, s.Pen.Offset)
	} else {
		covered = s.Covers(plain)
	}
	if shape.Brush > 0 {
		covered = covered.thickened(min(shape.Brush, WidestBrush))
	}
	for y := range Height {
		covered.eachRun(y, shape.Pattern, func(from, to int) {
			s.Page.line(image.Pt(from, y), image.Pt(to, y), shape.Color)
		})
	}
}

// eachRun gives the first and the last of each run of a row's lit dots that are in a pattern.
func (p *Page) eachRun(y int, in Pattern, do func(from, to int)) {
	if *p.Row(y) == [Columns]byte{} {
		return
	}
	for x := 0; x < Width; x++ {
		from := x
		for p.Dot(x, y) && in.has(x, y) {
			x++
		}
		if x > from {
			do(from, x-1)
		}
	}
}

func (p *Page) thickened(radius int) (thick Page) {
	for y := range Height {
		p.eachRun(y, "", func(from, to int) {
			for dy := -radius; dy <= radius; dy++ {
				reach := int(math.Sqrt(float64(radius*(radius+1) - dy*dy)))
				thick.span(from-reach, to+reach, y+dy, DotOn)
			}
		})
	}
	return thick
}

func (p *Page) polygon(points []Point, offset Point) {
	corners := make([]image.Point, len(points))
	for i := range points {
		corners[i] = points[i].Add(offset).Dot()
	}
	var crossings [Height][]int
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		p.line(a, b, DotOn)
		for y := max(min(a.Y, b.Y), 0); y < min(max(a.Y, b.Y), Height); y++ {
			crossings[y] = append(crossings[y], a.X+nearest((y-a.Y)*(b.X-a.X), b.Y-a.Y))
		}
	}
	for y, xs := range crossings {
		slices.Sort(xs)
		for pair := range slices.Chunk(xs, 2) {
			p.span(pair[0], pair[1], y, DotOn)
		}
	}
}
