package hires

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"superpilot/charset"
)

// A Frame is what is on show. It is a plain value: a copy is a snapshot.
type Frame struct {
	Page Page
	// Cells records the character last put in each text cell; 0 is none.
	// For a letter beyond ASCII, it has the plain one or a question mark.
	Cells [Rows][Columns]byte

	letters [Rows][Columns]rune // those beyond ASCII; 0 for any other character
}

// Line returns one row of the text, without spaces at its end.
func (f *Frame) Line(row int) string {
	line := make([]byte, 0, Columns)
	for i, code := range f.Cells[row] {
		line = utf8.AppendRune(line, cmp.Or(f.letters[row][i], rune(Legible(code))))
	}
	return strings.TrimRight(string(line), " ")
}

// Text returns the text as 24 lines.
func (f *Frame) Text() string {
	var text strings.Builder
	for row := range Rows {
		text.WriteString(f.Line(row))
		text.WriteByte('\n')
	}
	return text.String()
}

// Legible returns the ASCII character that stands for a code outside the
// screen: # for the solid block, and ? for the glyphs that an author designs.
func Legible(code byte) byte {
	switch c := code % 128; {
	case code < ' ':
		return ' '
	case c < ' ':
		return '?'
	case c == 127:
		return '#'
	default:
		return c
	}
}

// A Viewport is the text window, in cells, edges included.
type Viewport struct{ Left, Right, Top, Bottom int }

// FullScreen returns the viewport that a lesson starts with.
func FullScreen() Viewport { return Viewport{0, Columns - 1, 0, Rows - 1} }

// A Screen is a frame with the text console and the pen that write to it.
// Like a Frame, it can be copied.
type Screen struct {
	Frame
	Font  charset.Set
	Style Style
	Pen   Pen

	// beneath holds the characters that mode 3 has written over, newest first.
	beneath     [Rows][Columns][3]rune
	impressions [Rows][Columns]impression

	view Viewport
	// column is one past the right edge when a line is exactly full: the line
	// ends only when more is written.
	column, row int
	// parted is true while a viewport keeps the text cursor from following the pen.
	parted bool
	// escape is a screen code that awaits its arguments.
	escape []byte
}

// NewScreen returns a black screen with the text cursor at the top left.
func NewScreen() *Screen {
	return &Screen{
		Font:  charset.Standard(),
		Style: Style{Size: 1, Spacing: 1, Mode: Replace, Foreground: 3},
		Pen:   Pen{Color: White1, cos: 1},
		view:  FullScreen(),
	}
}

// SetViewport confines text to v. A cursor outside it goes to its top left.
func (s *Screen) SetViewport(v Viewport) {
	s.view, s.parted = v, v != FullScreen()
	if s.column < v.Left || s.column > v.Right || s.row < v.Top || s.row > v.Bottom {
		s.Goto(0, 0)
	}
}

// Cursor returns the text cursor's place within the viewport.
func (s *Screen) Cursor() (column, row int) {
	return min(s.column, s.view.Right) - s.view.Left, s.row - s.view.Top
}

// Caret returns the square of cells where the next typed character will
// appear: its top left cell on the whole screen, and its size.
func (s *Screen) Caret() (column, row, size int) {
	size = s.Style.Size
	if s.room() < 1 && s.row+s.lineHeight() <= s.view.Bottom {
		return s.view.Left, s.row + s.lineHeight(), size
	}
	return min(s.column, s.view.Right), s.row, size
}

// Goto moves the text cursor to the nearest place within the viewport.
func (s *Screen) Goto(column, row int) {
	s.column = clamp(s.view.Left+column, s.view.Left, s.view.Right)
	s.row = clamp(s.view.Top+row, s.view.Top, s.view.Bottom)
}

// Walk moves the text cursor by whole characters, up to the viewport's edge.
func (s *Screen) Walk(right, down int) {
	s.Goto(s.column-s.view.Left+right*s.Style.Size, s.row-s.view.Top+down*s.Style.Size)
}

// EraseViewport fills the viewport with the text background, and homes the cursor.
func (s *Screen) EraseViewport() {
	s.clear(s.view)
	s.Goto(0, 0)
}

// Erase gives every dot a colour, and sends both cursors home.
func (s *Screen) Erase(c Color) {
	for y := range Height {
		s.Page.span(0, Width-1, y, c)
	}
	if c != Reverse {
		s.Frame = Frame{Page: s.Page}
		clear(s.beneath[:])
		clear(s.impressions[:])
	}
	s.Pen.At = Point{}
	s.Pen.SetHeading(0)
	s.Goto(0, 0)
}

// Show replaces the whole screen with a quick-draw picture.
func (s *Screen) Show(p *Page) {
	s.Frame = Frame{Page: *p}
	clear(s.beneath[:])
	clear(s.impressions[:])
}
