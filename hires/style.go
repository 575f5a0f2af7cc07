package hires

import (
	"cmp"
	"slices"

	"superpilot/charset"
	"superpilot/internal/base/letters"
)

// A Mode is the way a character combines with the dots beneath it.
type Mode int

// The screen modes, numbered as ts:m numbers them.
const (
	Replace Mode = iota + 1
	Overstrike
	ExclusiveOr
)

// A TextColor is one of the 21 colours of text, 0 to MaxTextColor.
type TextColor int

// The highest text colour and line spacing.
const (
	MaxTextColor = 20
	MaxSpacing   = 15
)

// on returns the colour of dot row y. A mixture alternates two colours by
// rows; green and violet keep to the even rows, and orange and blue to the
// odd ones, so that no two mixtures ever need different palette bits.
func (c TextColor) on(y int) Color {
	if c < 8 {
		return Color(c)
	}
	return [...][2]Color{
		{White1, Black1},
		{Green, Black1}, {Violet, Black1}, {Black1, Orange}, {Black1, Blue},
		{Green, White1}, {Violet, White1}, {White1, Orange}, {White1, Blue},
		{Green, Orange}, {Green, Blue}, {Violet, Orange}, {Violet, Blue},
	}[c-8][y&1]
}

// Style is how text looks.
type Style struct {
	Size       int // 1 or 2
	Spacing    int // 1 to MaxSpacing
	Mode       Mode
	Bold       bool
	Inverse    bool
	Foreground TextColor
	Background TextColor
}

// colors returns the foreground and the background on dot row y.
func (st *Style) colors(y int) (ink, paper Color) {
	if st.Inverse {
		return st.Background.on(y), st.Foreground.on(y)
	}
	return st.Foreground.on(y), st.Background.on(y)
}

// widen returns one row of a glyph at the style's size and weight.
func (st *Style) widen(row byte) uint {
	dots := uint(row & dotBits)
	if st.Size == 2 {
		dots = 0
		for x := range charset.Width {
			dots |= uint(row>>x&1) * 3 << (2 * x)
		}
	}
	if st.Bold {
		// Thicken to the right, except where that would close a gap.
		dots |= dots << 1 &^ (dots >> 1)
	}
	return dots
}

// paint draws a character with its top left at a cell, within the viewport.
func (s *Screen) paint(column, row int, code rune, mode Mode) {
	glyph, size := s.glyph(code), s.Style.Size
	across := min(size, s.view.Right-column+1)
	down := min(size, s.view.Bottom-row+1)
	for char, i := code, 0; across > 0 && i < across*down; char, i = 0, i+1 {
		s.impress(column+i%across, row+i/across, char, mode)
	}
	for dy := range down * charset.Height {
		y := row*charset.Height + dy
		dots := s.Style.widen(glyph[dy/size])
		ink, paper := s.Style.colors(y)
		for dx := range across {
			b := &s.Page.Row(y)[column+dx]
			*b = blend(*b, byte(dots>>(7*dx))&dotBits, ink, paper, column+dx, mode)
			if mode == Replace && dy%charset.Height == 0 {
				s.note(column+dx, y/charset.Height, 0, Replace)
			}
		}
	}
	if across > 0 && down > 0 {
		s.note(column, row, code, mode)
	}
}

// glyph returns a character from the font, or a letter from the standard one.
func (s *Screen) glyph(r rune) charset.Glyph {
	if code, ok := letters.Code(r); ok {
		return s.Font.Glyph(code)
	}
	g, _ := charset.Letter(r)
	return g
}

// note keeps the text in step with the dots. Outside mode 1 a space hides
// nothing, and in mode 3 a character written twice is gone again.
func (s *Screen) note(column, row int, r rune, mode Mode) {
	beneath := &s.beneath[row][column]
	switch {
	case mode == Replace:
		*beneath = [3]rune{}
	case r == ' ':
		return
	case mode == ExclusiveOr:
		layers := []rune{
			cmp.Or(s.letters[row][column], letters.OfCode(s.Cells[row][column])),
			beneath[0],
			beneath[1],
			beneath[2],
			0,
		}
		if i := slices.Index(layers, r); i >= 0 {
			copy(layers[i:], layers[i+1:])
		} else {
			copy(layers[1:], layers)
			layers[0] = r
		}
		r, *beneath = layers[0], [3]rune(layers[1:])
	}
	code, plain := letters.Code(r)
	s.Cells[row][column], s.letters[row][column] = code, r
	if plain {
		s.letters[row][column] = 0
	}
}

// blend puts seven dots of a character over a byte of the page. The
// background has first claim on the palette bit; black and white make none.
func blend(old, shape byte, ink, paper Color, column int, mode Mode) byte {
	dots := (ink.pattern(column)&shape | paper.pattern(column)&^shape) & dotBits
	palette := old
	if paper.hued() {
		palette = paper.pattern(0)
	} else if ink.hued() {
		palette = ink.pattern(0)
	}
	switch mode {
	case Overstrike:
		return (old|dots)&dotBits | palette&paletteBit
	case ExclusiveOr:
		// The palette bit stays, so that a second writing restores the byte.
		return old ^ dots
	default:
		return dots | palette&paletteBit
	}
}

// clear fills cells with the text background. Inverse does not apply: it
// belongs to characters.
func (s *Screen) clear(v Viewport) {
	if v.Left > v.Right {
		return
	}
	for y := v.Top * charset.Height; y < (v.Bottom+1)*charset.Height; y++ {
		paper := s.Style.Background.on(y)
		if !paper.hued() {
			paper &= 3
		}
		row := s.Page.Row(y)
		pair := [2]byte{paper.pattern(0), paper.pattern(1)}
		for column := v.Left; column <= v.Right; column++ {
			row[column] = pair[column&1]
		}
		if y%charset.Height == 0 {
			clear(s.Cells[y/charset.Height][v.Left : v.Right+1])
			clear(s.letters[y/charset.Height][v.Left : v.Right+1])
			clear(s.beneath[y/charset.Height][v.Left : v.Right+1])
			clear(s.impressions[y/charset.Height][v.Left : v.Right+1])
		}
	}
}
