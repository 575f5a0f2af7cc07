package grid

import (
	"image"
	"image/color"
	"slices"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/machine"
)

// A Terminal is a grid as a display: light letters of the standard font,
// twice as tall as wide, on a dark screen.
type Terminal struct{ *Grid }

// A cell's size in dots, and a dot's in pixels.
const (
	cellWidth, cellHeight = charset.Width + 1, 2*charset.Height + 2
	scale                 = 2
)

// Dots implements machine.Display.
func (t Terminal) Dots() image.Point { return image.Pt(t.Columns*cellWidth, t.Rows*cellHeight) }

// Copy implements machine.Display.
func (t Terminal) Copy() machine.Display { return Terminal{new(t.Clone())} }

// Equal implements machine.Display.
func (t Terminal) Equal(other machine.Display) bool {
	o, ok := other.(Terminal)
	return ok && t.Same(*o.Grid)
}

// Paint implements machine.Display.
func (t Terminal) Paint(c *machine.Canvas, marks machine.Marks) *image.RGBA {
	picture := c.Picture(t.Dots().Mul(scale))
	lit := c.Show(color.RGBA{0xff, 0xff, 0xff, 0xff})
	shades := [2][]byte{
		slices.Repeat([]byte{0, 0, 0, 0xff}, scale),
		slices.Repeat([]byte{lit.R, lit.G, lit.B, 0xff}, scale),
	}
	caretColumn, caretRow := t.Caret()
	glyphs := make([]charset.Glyph, t.Columns)
	for row := range t.Rows {
		cells := t.Cells[row*t.Columns:][:t.Columns]
		for column, cell := range cells {
			glyphs[column] = c.Glyph(cell.Char)
			isDark := cell.Inverse != (marks.Typing && column == caretColumn && row == caretRow)
			if cell.Char > ' ' && c.Lift(letterAt(column, row, cell.Char, isDark)) {
				glyphs[column] = charset.Glyph{}
			}
		}
		for y := range cellHeight {
			top := (row*cellHeight + y) * scale * picture.Stride
			line := picture.Pix[top:top]
			for column, cell := range cells {
				var dots byte
				if y > 0 && y < cellHeight-1 {
					dots = glyphs[column][(y-1)/2] << 1
				}
				if cell.Inverse != (marks.Typing && column == caretColumn && row == caretRow) {
					dots = ^dots
				}
				for x := range cellWidth {
					line = append(line, shades[dots>>x&1]...)
				}
			}
			copy(picture.Pix[top+picture.Stride:], line)
		}
	}
	return c.Finish(picture)
}

func letterAt(column, row int, char rune, isDark bool) hires.Letter {
	cell := image.Rect(1, 1, cellWidth, cellHeight-1).Add(image.Pt(column*cellWidth, row*cellHeight))
	if isDark {
		return hires.Letter{Char: char, Cell: cell, Ink: color.RGBA{A: 0xff}}
	}
	return hires.Letter{Char: char, Cell: cell, Ink: color.RGBA{0xff, 0xff, 0xff, 0xff}}
}
