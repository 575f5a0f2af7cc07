package superpilot

import (
	"hash/crc32"
	"image"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/language"
)

// display is SuperPILOT's screen.
type display struct{ screen *hires.Screen }

func (d display) Text() []string {
	rows := make([]string, hires.Rows)
	for i := range rows {
		rows[i] = d.screen.Line(i)
	}
	return rows
}

func (d display) Caret() (column, row int) {
	column, row, _ = d.screen.Caret()
	return column, row
}

func (d display) Checksum() uint32       { return crc32.ChecksumIEEE(d.screen.Page[:]) }
func (display) Dots() image.Point        { return image.Pt(hires.Width, hires.Height) }
func (d display) HiRes() *hires.Page     { return &d.screen.Page }
func (d display) Copy() language.Display { return display{new(*d.screen)} }

func (d display) Equal(other language.Display) bool {
	o, ok := other.(display)
	return ok && d.screen.Frame == o.screen.Frame && d.caret() == o.caret()
}

// caret returns the cells of the block cursor.
func (d display) caret() image.Rectangle {
	column, row, size := d.screen.Caret()
	return image.Rect(column, row, column+size, row+size).Intersect(image.Rect(0, 0, hires.Columns, hires.Rows))
}

func (d display) Paint(c *language.Canvas, marks language.Marks) *image.RGBA {
	const allDots = 0x7f
	page := d.screen.Page
	for caret, y := d.caret(), 0; marks.Typing && y < caret.Dy()*charset.Height; y++ {
		for column := caret.Min.X; column < caret.Max.X; column++ {
			page.Row(caret.Min.Y*charset.Height + y)[column] ^= allDots
		}
	}
	if dot := marks.Pointer.Dot(); marks.Pointing {
		for column := range hires.Columns {
			page.Row(dot.Y)[column] ^= allDots
		}
		for y := range hires.Height {
			for x := dot.X; x < min(dot.X+2, hires.Width); x++ {
				page.Row(y)[x/7] ^= 1 << (x % 7)
			}
		}
	}
	return c.Apple().Render(&page)
}
