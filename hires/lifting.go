package hires

import (
	"image"
	"image/color"
	"math/bits"

	"superpilot/charset"
	"superpilot/internal/base/letters"
)

// An impression is how a text cell was last printed on. Anything may have been drawn over it since,
// so it is believed only while the page has the dots that it would have made.
type impression struct {
	// char is 0 in all but the top left cell of a character.
	char        rune
	ink, paper  uint8
	mode        uint8 // byPen for a label
	large, bold bool
	// left and foot place a label's bottom left dot within the cell.
	left, foot uint8
	// under is what the cell held before, if the character did not replace that.
	under [charset.Height]byte
}

// byPen is the mode of a character that was written at the pen, and so need not fill a cell.
const byPen = 0

// impress is called before a cell is printed on. A character that merely passes over another leaves no impression.
func (s *Screen) impress(column, row int, char rune, mode Mode) {
	if mode != Replace && s.Cells[row][column] > ' ' {
		return
	}
	st, i := &s.Style, &s.impressions[row][column]
	i.char, i.mode, i.large, i.bold = char, uint8(mode), st.Size == 2, st.Bold
	i.ink, i.paper = uint8(st.Foreground), uint8(st.Background)
	if st.Inverse {
		i.ink, i.paper = i.paper, i.ink
	}
	for y := 0; mode != Replace && y < charset.Height; y++ {
		i.under[y] = s.Page.Row(row*charset.Height + y)[column]
	}
}

// impressLabel is impress for a character whose bottom left is at any dot.
func (s *Screen) impressLabel(dot image.Point, char rune) {
	left, foot := uint8(dot.X%charset.Width), uint8(dot.Y%charset.Height)
	s.impressions[dot.Y/charset.Height][dot.X/charset.Width] = impression{char: char, left: left, foot: foot}
}

// A Letter is a character of the standard set that nothing has been drawn over.
type Letter struct {
	Char rune
	// Cell is the dots that it takes.
	Cell image.Rectangle
	Ink  color.RGBA
	Bold bool
}

// Lift offers each letter to a function, and returns the page without those that it takes.
func (s *Screen) Lift(take func(Letter) bool) Page {
	page, standard := s.Page, charset.Standard()
	for row := range Rows {
		for column := range Columns {
			i := &s.impressions[row][column]
			g, known := i.glyph(&standard)
			switch {
			case !known:
			case i.mode == byPen:
				s.liftLabel(&page, column, row, g, take)
			default:
				s.liftCells(&page, column, row, g, take)
			}
		}
	}
	return page
}

// glyph returns the standard dots of an impression's character, if that is a letter.
func (i *impression) glyph(standard *charset.Set) (g charset.Glyph, known bool) {
	const solidBlock = 127
	code, isCode := letters.Code(i.char)
	switch {
	case i.char <= ' ' || i.char == solidBlock || isCode && code > solidBlock:
		return g, false
	case i.char < solidBlock:
		return standard[i.char], true
	}
	g, _ = charset.Letter(i.char)
	return g, true
}

func (s *Screen) liftLabel(page *Page, column, row int, g charset.Glyph, take func(Letter) bool) {
	i := &s.impressions[row][column]
	foot := image.Pt(column*charset.Width+int(i.left), row*charset.Height+int(i.foot))
	cell := image.Rect(0, 1-charset.Height, charset.Width, 1).Add(foot)
	if !cell.In(image.Rect(0, 0, Width, Height)) {
		return
	}
	for y, dots := range g {
		for x := range charset.Width {
			if s.Page.Dot(cell.Min.X+x, cell.Min.Y+y) != (dots>>x&1 == 1) {
				return
			}
		}
	}
	if take(Letter{Char: i.char, Cell: cell, Ink: mixed(White1, White1)}) {
		page.stamp(foot, charset.Glyph{})
	}
}

func (s *Screen) liftCells(page *Page, column, row int, g charset.Glyph, take func(Letter) bool) {
	i := &s.impressions[row][column]
	st := Style{Size: 1, Bold: i.bold, Foreground: TextColor(i.ink), Background: TextColor(i.paper)}
	if i.large {
		st.Size = 2
	}
	if column+st.Size > Columns || row+st.Size > Rows {
		return
	}
	var bare [2 * charset.Height][2]byte
	shows, litBeneath := false, 0
	for dy := range st.Size * charset.Height {
		y := row*charset.Height + dy
		dots := st.widen(g[dy/st.Size])
		ink, paper := st.colors(y)
		for dx := range st.Size {
			under := s.impressions[y/charset.Height][column+dx].under[y%charset.Height]
			now := s.Page.Row(y)[column+dx]
			printed := blend(under, byte(dots>>(7*dx))&dotBits, ink, paper, column+dx, Mode(i.mode))
			if (printed^now)&dotBits != 0 {
				return
			}
			blank := blend(under, 0, ink, paper, column+dx, Mode(i.mode)) & dotBits
			bare[dy][dx] = blank | now&paletteBit
			if Mode(i.mode) == Overstrike && !paper.hued() { // a coloured letter has changed the palette beneath it
				bare[dy][dx] = blank | under&paletteBit
			}
			shows = shows || blank != now&dotBits
			litBeneath += bits.OnesCount8(blank)
		}
	}
	size := image.Pt(charset.Width, charset.Height).Mul(st.Size)
	corner := image.Pt(column*charset.Width, row*charset.Height)
	letter := Letter{Char: i.char, Cell: image.Rectangle{corner, corner.Add(size)}, Ink: st.inkShade(), Bold: i.bold}
	if Mode(i.mode) == ExclusiveOr && 4*litBeneath > 3*size.X*size.Y {
		letter.Ink = mixed(Black1, Black1)
	}
	if !shows || !take(letter) {
		return
	}
	for dy := range size.Y {
		copy(page.Row(corner.Y + dy)[column:], bare[dy][:st.Size])
	}
}

// inkShade returns the colour that text seems to have. A coloured background chooses the palette.
func (st *Style) inkShade() color.RGBA {
	var rows [2]Color
	for y := range rows {
		ink, paper := st.colors(y)
		if paper.hued() {
			ink = ink&3 | paper&4
		}
		rows[y] = ink
	}
	return mixed(rows[0], rows[1])
}

func mixed(a, b Color) color.RGBA {
	p := a.pixel()
	if q := b.pixel(); p != q {
		p = p>>1&0x7f7f7f + q>>1&0x7f7f7f
	}
	return color.RGBA{uint8(p), uint8(p >> 8), uint8(p >> 16), 0xff}
}
