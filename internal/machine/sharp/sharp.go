// Package sharp paints a screen at any size, with Sharp Text.
package sharp

import (
	"bytes"
	"image"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"

	"superpilot/hires"
	"superpilot/internal/base/typeset"
)

// Files returns the screen's own fonts.
func Files(style typeset.Style) [][]byte {
	if style.Bold {
		return [][]byte{gomonobold.TTF}
	}
	return [][]byte{gomono.TTF}
}

// A Painter keeps its picture from one frame to the next.
type Painter struct {
	Fonts   *typeset.Fonts
	picture *image.RGBA
}

// Paint enlarges what a canvas has painted, of a screen of so many dots, and draws the letters that it lifted.
// The picture is good until the next call.
func (p *Painter) Paint(dotted *image.RGBA, letters []hires.Letter, dots, size image.Point) *image.RGBA {
	if p.picture == nil || p.picture.Rect.Size() != size {
		p.picture = image.NewRGBA(image.Rectangle{Max: size})
	}
	enlarge(p.picture, dotted)
	for _, l := range letters {
		corner := image.Pt(l.Cell.Min.X*size.X/dots.X, l.Cell.Min.Y*size.Y/dots.Y)
		cell := image.Rect(0, 0, l.Cell.Dx()*size.X/dots.X, l.Cell.Dy()*size.Y/dots.Y).Add(corner)
		p.Fonts.Fill(p.picture, cell, l.Char, l.Bold, l.Ink)
	}
	return p.picture
}

// enlarge repeats pixels. Most rows are the same as the one above, and are copied whole.
func enlarge(to, from *image.RGBA) {
	columns := make([]int, to.Rect.Dx())
	for x := range columns {
		columns[x] = 4 * ((2*x + 1) * from.Rect.Dx() / (2 * len(columns)))
	}
	var above []byte
	for y := range to.Rect.Dy() {
		row := to.Pix[y*to.Stride:][:to.Stride]
		source := from.Pix[(2*y+1)*from.Rect.Dy()/(2*to.Rect.Dy())*from.Stride:][:from.Stride]
		if bytes.Equal(source, above) {
			copy(row, to.Pix[(y-1)*to.Stride:])
			continue
		}
		for x, at := range columns {
			*(*[4]byte)(row[4*x:]) = [4]byte(source[at:])
		}
		above = source
	}
}
