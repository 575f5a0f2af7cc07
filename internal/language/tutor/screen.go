package tutor

import (
	"hash/crc32"
	"image"
	"image/color"
	"slices"
	"strings"

	"superpilot/internal/machine"
)

const (
	side                  = 512
	charWidth, charHeight = 8, 16
	columns, rows         = side / charWidth, side / charHeight
	white                 = 7 // a colour has a bit each for red, green and blue
)

// A screen is the panel, and the way in which a lesson is drawing on it.
type screen struct {
	panel
	pen
	layout
	font    *font // never changed, only replaced
	hidden  bool  // by inhibit display
	typing  bool  // a response is being typed at the pen
	shifted bool  // by the SHIFT button
}

// A panel is the dots, from the top left, and the characters that they show.
type panel struct {
	dots  [side * side]byte
	cells [rows][columns]rune
	// places has the dots in which each of the characters was drawn.
	places [rows][columns]struct{ left, top, width, height int16 }
}

type mode int

const (
	erasingMode mode = iota - 1
	rewriting
	writing
	inverse
)

type pen struct {
	at               image.Point
	margin           int
	mode             mode
	ink, paper, mask byte
	bold             bool
	style
}

// layout is how a lesson's coordinates lie on the panel. Its rectangles hold their far corners.
type layout struct {
	origin, direction image.Point
	height            int
	cell              image.Point
	region, window    image.Rectangle
}

func standardPen() pen {
	return pen{at: image.Pt(0, side-charHeight), mode: writing, ink: white, mask: white}
}

func standardLayout() layout {
	whole := image.Rect(0, 0, side-1, side-1)
	return layout{image.Pt(0, side-1), image.Pt(1, -1), side, image.Pt(charWidth, charHeight), whole, whole}
}

// reset is for a new lesson.
func (s *screen) reset() { *s = screen{pen: standardPen(), layout: standardLayout(), font: &font{}} }

// point rounds a place to one that is not absurdly far off the screen.
func point(x, y float64) image.Point {
	near := func(v float64) int {
		if v >= -1<<15 {
			return rounded(min(v, 1<<15))
		}
		return -1 << 15
	}
	return image.Pt(near(x), near(y))
}

func (l *layout) physical(p image.Point) image.Point {
	return l.origin.Add(image.Pt(p.X*l.direction.X, p.Y*l.direction.Y))
}

func (l *layout) logical(p image.Point) image.Point {
	p = p.Sub(l.origin)
	return image.Pt(p.X*l.direction.X, p.Y*l.direction.Y)
}

// area returns the pixels between two corners.
func (l *layout) area(a, b image.Point) image.Rectangle {
	r := image.Rectangle{l.physical(a), l.physical(b)}.Canon()
	r.Max = r.Max.Add(image.Pt(1, 1))
	return r
}

// coarsePoint returns the place of 100 times a row, and a column.
func (l *layout) coarsePoint(n int) image.Point {
	x, y := (n%100-1)*l.cell.X, (n/100-1)*l.cell.Y
	if l.direction.Y < 0 {
		y = l.height - y - l.cell.Y
	}
	return point(float64(x), float64(y))
}

func (s *screen) moveTo(p image.Point, setsMargin bool) {
	s.at = p
	if setsMargin {
		s.margin = p.X
	}
}

// shades returns the colour of a figure, and that of the field around it.
func (p *pen) shades() (figure, field byte) {
	if p.mode == erasingMode || p.mode == inverse {
		return p.paper & p.mask, p.ink & p.mask
	}
	return p.ink & p.mask, p.paper & p.mask
}

// clip returns the pixels that can be changed.
func (s *screen) clip() image.Rectangle {
	if s.hidden {
		return image.Rectangle{}
	}
	return s.area(s.window.Min, s.window.Max).Intersect(image.Rect(0, 0, side, side))
}

func (s *screen) paint(r image.Rectangle, colour byte) {
	r = r.Intersect(s.clip())
	if r.Empty() {
		return
	}
	first := s.dots[r.Min.Y*side:][r.Min.X:r.Max.X]
	for x := range first {
		first[x] = colour
	}
	for y := r.Min.Y + 1; y < r.Max.Y; y++ {
		copy(s.dots[y*side+r.Min.X:], first)
	}
}

// cover is paint, for something that hides the characters beneath it.
func (s *screen) cover(r image.Rectangle, colour byte) {
	s.paint(r, colour)
	r = r.Intersect(s.clip())
	for y := (r.Min.Y + charHeight - 1) / charHeight; y*charHeight < r.Max.Y && r.Dy() >= charHeight; y++ {
		for x := r.Min.X / charWidth; x < r.Max.X/charWidth && r.Dx() >= charWidth; x++ {
			s.cells[y][x] = 0
		}
	}
}

func (s *screen) eraseAll() {
	window := s.window
	s.window = image.Rect(-1<<17, -1<<17, 1<<17, 1<<17)
	s.cover(s.clip(), s.paper&s.mask)
	s.window, s.mode = window, writing
}

// eraseRow erases so many characters to the right of a place.
func (s *screen) eraseRow(at image.Point, count int) {
	r := s.cellAt(at, style{})
	if count > 0 {
		r.Max.X = r.Min.X + min(count, side)*r.Dx()
		s.cover(r, s.paper&s.mask)
	}
}

// line draws from the pen to a place, and leaves the pen there.
func (s *screen) line(to image.Point) {
	figure, _ := s.shades()
	from, clip := s.physical(s.at), s.clip()
	way := s.physical(to).Sub(from)
	steps := max(way.X, -way.X, way.Y, -way.Y)
	for i := range steps + 1 {
		part := float64(i) / float64(max(steps, 1))
		if p := from.Add(point(part*float64(way.X), part*float64(way.Y))); p.In(clip) {
			s.dots[p.Y*side+p.X] = figure
		}
	}
	s.at = to
}

func (s *screen) Text() []string {
	text := make([]string, rows)
	for y, row := range s.cells {
		text[y] = strings.TrimRight(strings.ReplaceAll(string(row[:]), "\x00", " "), " ")
	}
	return text
}

// gridPlace returns the column and the row that a character in some pixels counts as being in.
func gridPlace(r image.Rectangle) image.Point { return image.Pt(r.Min.X>>3, (r.Max.Y-1)>>4) }

func (s *screen) Caret() (column, row int) {
	at := gridPlace(s.cellAt(s.at, style{}))
	return max(0, min(at.X, columns-1)), max(0, min(at.Y, rows-1))
}

func (s *screen) Checksum() uint32      { return crc32.ChecksumIEEE(s.dots[:]) }
func (*screen) Dots() image.Point       { return image.Pt(side, side) }
func (s *screen) Copy() machine.Display { return new(*s) }

func (s *screen) Equal(other machine.Display) bool {
	o, ok := other.(*screen)
	return ok && s.typing == o.typing && s.shifted == o.shifted && s.at == o.at && s.panel == o.panel
}

func (s *screen) Paint(c *machine.Canvas, marks machine.Marks) *image.RGBA {
	var shades [white + 1][4]byte
	shown := &image.Paletted{Pix: slices.Clone(s.dots[:]), Stride: side, Rect: image.Rect(0, 0, side, side)}
	for i := range shades {
		colour := color.RGBA{uint8(i & 1 * 0xff), uint8(i >> 1 & 1 * 0xff), uint8(i >> 2 * 0xff), 0xff}
		v := c.Show(colour)
		shades[i], shown.Palette = [4]byte{v.R, v.G, v.B, v.A}, append(shown.Palette, colour)
	}
	s.offerLetters(c, shown)
	picture := c.Picture(s.Dots())
	for i, colour := range shown.Pix {
		*(*[4]byte)(picture.Pix[4*i:]) = shades[colour&white]
	}
	invert := func(r image.Rectangle) {
		r = r.Intersect(picture.Rect)
		for i := range r.Dx() * r.Dy() {
			at := (r.Min.Y+i/r.Dx())*side + r.Min.X + i%r.Dx()
			*(*[4]byte)(picture.Pix[4*at:]) = shades[s.dots[at]^white]
		}
	}
	if r := s.cellAt(s.at, style{}); s.typing && (marks.Typing || marks.Pointing) {
		invert(image.Rect(r.Min.X, r.Max.Y-2, r.Max.X-1, r.Max.Y))
	}
	if marks.Pointing {
		invert(image.Rect(-6, 0, 7, 1).Add(onPanel(marks.Pointer)))
		invert(image.Rect(0, -6, 1, 7).Add(onPanel(marks.Pointer)))
	}
	return c.Finish(picture)
}
