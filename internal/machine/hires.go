package machine

import (
	"hash/crc32"
	"image"
	"image/color"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/cards/scene"
)

// HiRes is a display of text and drawing in one hi-res page, as SuperPILOT has it.
type HiRes struct {
	Screen *hires.Screen
	// Scene, if it is not nil, is the card that the page shows.
	Scene *scene.Scene
}

// SceneOf returns the card that a display shows, or nil.
func SceneOf(d Display) *scene.Scene {
	page, _ := d.(HiRes)
	return page.Scene
}

// Text implements Display.
func (d HiRes) Text() []string {
	rows := make([]string, hires.Rows)
	for i := range rows {
		rows[i] = d.Screen.Line(i)
	}
	return rows
}

// Caret implements Display.
func (d HiRes) Caret() (column, row int) {
	column, row, _ = d.Screen.Caret()
	return column, row
}

// Checksum implements Display.
func (d HiRes) Checksum() uint32 { return crc32.ChecksumIEEE(d.Screen.Page[:]) }

// Dots implements Display.
func (HiRes) Dots() image.Point { return image.Pt(hires.Width, hires.Height) }

// HiRes implements Pager.
func (d HiRes) HiRes() *hires.Page { return &d.Screen.Page }

// Copy implements Display.
func (d HiRes) Copy() Display { return HiRes{new(*d.Screen), d.Scene} }

// Equal implements Display.
func (d HiRes) Equal(other Display) bool {
	o, ok := other.(HiRes)
	return ok && d.Scene == o.Scene && d.Screen.Frame == o.Screen.Frame && d.caret() == o.caret()
}

// caret returns the cells of the block cursor.
func (d HiRes) caret() image.Rectangle {
	column, row, size := d.Screen.Caret()
	return image.Rect(column, row, column+size, row+size).Intersect(image.Rect(0, 0, hires.Columns, hires.Rows))
}

// Paint implements Display.
func (d HiRes) Paint(c *Canvas, marks Marks) *image.RGBA {
	const allDots = 0x7f
	caret := d.caret()
	caretDots := image.Rect(caret.Min.X*charset.Width, caret.Min.Y*charset.Height,
		caret.Max.X*charset.Width, caret.Max.Y*charset.Height)
	page := d.Screen.Lift(func(l hires.Letter) bool {
		if marks.Typing && l.Cell.Overlaps(caretDots) {
			l.Ink = color.RGBA{^l.Ink.R, ^l.Ink.G, ^l.Ink.B, l.Ink.A}
		}
		return c.Lift(l)
	})
	for y := 0; marks.Typing && y < caret.Dy()*charset.Height; y++ {
		for column := caret.Min.X; column < caret.Max.X; column++ {
			page.Row(caret.Min.Y*charset.Height + y)[column] ^= allDots
		}
	}
	dot := marks.Pointer.Dot()
	if marks.Pointing {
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
