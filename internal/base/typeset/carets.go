package typeset

import (
	"image"
	"math"
	"slices"
)

// A caret is a place between two characters of a block that has one paragraph.
type caret struct{ char, x, top, foot int }

func (b *Block) addCarets(p piece, left float32, top, foot int) {
	end := left + p.width
	if p.rightToLeft {
		end = left
	}
	if p.endsLine {
		b.carets = append(b.carets, caret{p.from, round(left), top, foot})
		return
	}
	for _, g := range p.glyphs {
		b.carets = append(b.carets, caret{p.from + g.char, round(left + g.edge), top, foot})
	}
	b.carets = append(b.carets, caret{p.to, round(end), top, foot})
}

// Caret returns the line, with no width, that stands before a character. After a letter it keeps to that letter.
func (b *Block) Caret(char int) (line image.Rectangle) {
	best := -1
	for _, c := range b.carets {
		if c.char <= char && (c.char > best || c.char == best && c.top > line.Min.Y) {
			best, line = c.char, image.Rect(c.x, c.top, c.x, c.foot)
		}
	}
	return line
}

// CharAt returns the character before which a click at a place puts the caret.
func (b *Block) CharAt(at image.Point) int {
	if len(b.carets) == 0 {
		return 0
	}
	distance := func(c caret) int {
		return math.MaxInt16*max(c.top-at.Y, at.Y-c.foot+1, 0) + max(c.x-at.X, at.X-c.x)
	}
	return slices.MinFunc(b.carets, func(a, b caret) int { return distance(a) - distance(b) }).char
}
