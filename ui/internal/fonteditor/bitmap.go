package fonteditor

import (
	"image"
	"math"
	"strings"

	"superpilot/charset"
	"superpilot/internal/cards/figure"
)

// A bitmap is one frame: a row of dots in each word, low bit leftmost.
type bitmap struct {
	size image.Point
	rows [figure.Largest * charset.Height]uint32
}

func (b *bitmap) at(p image.Point) bool {
	return p.In(image.Rectangle{Max: b.size}) && b.rows[p.Y]>>p.X&1 == 1
}

func (b *bitmap) set(p image.Point, on bool) {
	if p.In(image.Rectangle{Max: b.size}) {
		b.rows[p.Y] &^= 1 << p.X
		if on {
			b.rows[p.Y] |= 1 << p.X
		}
	}
}

// redrawn returns a bitmap of the same size, with each dot as dot says.
func (b *bitmap) redrawn(dot func(image.Point) bool) bitmap {
	out := bitmap{size: b.size}
	for y := range b.size.Y {
		for x := range b.size.X {
			out.set(image.Pt(x, y), dot(image.Pt(x, y)))
		}
	}
	return out
}

// shifted moves the dots; those that leave one edge come in at the other.
func (b *bitmap) shifted(by image.Point) bitmap {
	return b.redrawn(func(p image.Point) bool { return b.at(p.Sub(by).Mod(image.Rectangle{Max: b.size})) })
}

func (b *bitmap) mirrored() bitmap {
	return b.redrawn(func(p image.Point) bool { return b.at(image.Pt(b.size.X-1-p.X, p.Y)) })
}

func (b *bitmap) flipped() bitmap {
	return b.redrawn(func(p image.Point) bool { return b.at(image.Pt(p.X, b.size.Y-1-p.Y)) })
}

func (b *bitmap) inverted() bitmap { return b.redrawn(func(p image.Point) bool { return !b.at(p) }) }

// String draws the bitmap in # and . for the clipboard.
func (b *bitmap) String() string {
	var text strings.Builder
	for y := range b.size.Y {
		for x := range b.size.X {
			text.WriteByte(".#"[b.rows[y]>>x&1])
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// parseBitmap is the opposite of String. What is too large is cut off.
func parseBitmap(text string) (b bitmap, ok bool) {
	rows := strings.Fields(text)
	if len(rows) == 0 || strings.Trim(text, "#.\r\n ") != "" {
		return b, false
	}
	b.size = image.Pt(min(len(rows[0]), len(b.rows)), min(len(rows), len(b.rows)))
	for y, row := range rows {
		for x, c := range row {
			b.set(image.Pt(x, y), c == '#')
		}
	}
	return b, true
}

func (b *bitmap) bounds() image.Rectangle { return image.Rectangle{Max: b.size} }

// line colours every dot from one to another.
func (b *bitmap) line(from, to image.Point, on bool) {
	way := to.Sub(from)
	steps := max(way.X, -way.X, way.Y, -way.Y, 1)
	nearest := func(n int) int { return int(math.Round(float64(n) / float64(steps))) }
	for i := range steps + 1 {
		b.set(from.Add(image.Pt(nearest(way.X*i), nearest(way.Y*i))), on)
	}
}

// flood colours a dot, and all that are joined to it and like it.
func (b *bitmap) flood(p image.Point, on bool) {
	if !p.In(b.bounds()) || b.at(p) == on {
		return
	}
	b.set(p, on)
	for _, way := range []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
		b.flood(p.Add(way), on)
	}
}

// part returns the dots of an area.
func (b *bitmap) part(area image.Rectangle) bitmap {
	return new(bitmap{size: area.Size()}).redrawn(func(p image.Point) bool { return b.at(p.Add(area.Min)) })
}

// with returns the bitmap with an area cleared, and the lit dots of another laid at a place.
func (b *bitmap) with(cleared image.Rectangle, other bitmap, at image.Point) bitmap {
	return b.redrawn(func(p image.Point) bool { return other.at(p.Sub(at)) || b.at(p) && !p.In(cleared) })
}
