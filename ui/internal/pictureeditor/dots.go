package pictureeditor

import (
	"encoding/base64"
	"fmt"
	"image"
	"slices"

	"superpilot/hires"
	"superpilot/internal/exchange/picture"
)

// These work on a quick-draw picture, which is only dots.

var wholeScreen = picture.WholeScreen

// painted returns a page with a shape drawn on it, between some dots.
func painted(page hires.Page, shape hires.Shape, dots ...image.Point) hires.Page {
	for _, dot := range dots {
		shape.Points = append(shape.Points, hires.PointAt(dot))
	}
	return hires.Drawing{shape}.RenderOver(&page).Page
}

// colourAround returns the commonest colour just outside an area.
func colourAround(page *hires.Page, area image.Rectangle) hires.Color {
	var votes [hires.Reverse]int
	ring := area.Inset(-2).Intersect(wholeScreen)
	for y := ring.Min.Y; y < ring.Max.Y; y++ {
		for x := ring.Min.X; x < ring.Max.X; x++ {
			if !image.Pt(x, y).In(area) {
				votes[colourAt(page, x, y)]++
			}
		}
	}
	return hires.Color(slices.Index(votes[:], slices.Max(votes[:])))
}

// colourAt returns the colour of the pair of dots that one is part of.
func colourAt(page *hires.Page, x, y int) (c hires.Color) {
	if page.Dot(x|1, y) {
		c += hires.Green
	}
	if page.Dot(x&^1, y) {
		c += hires.Violet
	}
	if page.Row(y)[x/7] >= 0x80 {
		c += hires.Black2
	}
	return c
}

func filled(page hires.Page, area image.Rectangle, c hires.Color) hires.Page {
	if area.Empty() {
		return page
	}
	return painted(page, hires.Shape{Form: hires.FormBox, Color: c}, area.Min, area.Max.Sub(image.Pt(1, 1)))
}

// cleared returns a page with an area in the colour that surrounds it.
func cleared(page hires.Page, area image.Rectangle) hires.Page {
	return filled(page, area, colourAround(&page, area))
}

// A patch is part of a page, which has been lifted from it.
type patch struct {
	from hires.Page
	area image.Rectangle
}

// evenly returns a move that keeps a patch's colours, which depend on whether a dot is odd or even.
func evenly(by image.Point) image.Point { return image.Pt(by.X&^1, by.Y) }

// onto returns a page with the patch laid on it, moved by so many dots.
func (p patch) onto(page hires.Page, by image.Point) hires.Page {
	const group = 0x80
	to := p.area.Add(by).Intersect(wholeScreen)
	for y := to.Min.Y; y < to.Max.Y; y++ {
		for x := to.Min.X; x < to.Max.X; x++ {
			b, from := &page.Row(y)[x/7], image.Pt(x, y).Sub(by)
			*b &^= 1 << (x % 7)
			if p.from.Dot(from.X, from.Y) {
				*b |= 1 << (x % 7)
			}
			if hue := colourAt(&p.from, from.X, from.Y) &^ hires.Black2; hue == hires.Green || hue == hires.Violet {
				*b = *b&^group | p.from.Row(from.Y)[from.X/7]&group
			}
		}
	}
	return page
}

const patchHeading = "SUPERPILOT DOTS"

// String returns the patch as it crosses the clipboard.
func (p patch) String() string {
	return fmt.Sprintln(patchHeading, p.area.Min.X, p.area.Min.Y, p.area.Max.X, p.area.Max.Y,
		base64.StdEncoding.EncodeToString(p.from[:]))
}

func parsePatch(text string) (p patch, ok bool) {
	var encoded string
	r := &p.area
	_, err := fmt.Sscanf(text, patchHeading+" %d %d %d %d %s", &r.Min.X, &r.Min.Y, &r.Max.X, &r.Max.Y, &encoded)
	data, _ := base64.StdEncoding.DecodeString(encoded) // what is cut short is no page
	var damaged error
	p.from, damaged = hires.DecodePage(data)
	return p, err == nil && damaged == nil && !r.Empty() && r.In(wholeScreen)
}
