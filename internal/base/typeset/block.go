package typeset

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"superpilot/internal/base/markup"
)

// A Layout says how text is to be set. Its measures are in pixels.
type Layout struct {
	Size  float32
	Width int
	Bold  bool
	// Centred lines are so within the Width. Others begin at the left, or for such a script at the right.
	Centred bool
	// Gaps has the width of each gap.
	Gaps []int
}

// A Block is text that has been broken into lines.
type Block struct {
	// Size is as wide as the widest line, or the whole of the Width if any line is not at the left.
	Size image.Point
	// Gaps are the places of the gaps, and Panels those of the paragraphs of code.
	Gaps, Panels []image.Rectangle

	fonts  *Fonts
	glyphs []glyph
	bars   []image.Rectangle
	carets []caret
}

// Set lays out some paragraphs.
func (f *Fonts) Set(text []markup.Paragraph, l Layout) *Block {
	const between, padding = 0.7, 0.5
	b := &Block{fonts: f}
	gaps := l.Gaps
	for i, p := range text {
		if i > 0 {
			b.Size.Y += round(between * l.Size)
		}
		p.Spans = slices.Clone(p.Spans)
		for i := range p.Spans {
			p.Spans[i].Bold = p.Spans[i].Bold || l.Bold
		}
		pieces := f.piecesOf(p, &l)
		for i := range pieces {
			if pieces[i].isGap && len(gaps) > 0 {
				pieces[i].width, gaps = float32(min(gaps[0], l.Width)), gaps[1:]
			}
		}
		top, inset := b.Size.Y, 0
		if p.Code {
			inset = round(padding * l.Size)
		}
		b.Size.Y += inset
		for _, line := range broken(pieces, float32(l.Width-2*inset)) {
			b.addLine(line, p.RightToLeft, inset, l)
		}
		if b.Size.Y += inset; p.Code {
			b.Size.X, b.Panels = l.Width, append(b.Panels, image.Rect(0, top, l.Width, b.Size.Y))
		}
	}
	return b
}

func round(x float32) int { return int(math.Round(float64(x))) }

// broken fills each line in turn. Spaces hang over the end of one, and those after a new line are an indent.
func broken(pieces []piece, room float32) (lines [][]piece) {
	for len(pieces) > 0 {
		end, lastBreak, width := 0, 0, float32(0)
		for ; end < len(pieces) && !pieces[end].endsLine; end++ {
			if pieces[end].mayBegin {
				lastBreak = end
			}
			if width += pieces[end].width; width > room && end > 0 && !pieces[end].isSpace {
				end = cmp.Or(lastBreak, end)
				break
			}
		}
		if end < len(pieces) && pieces[end].endsLine {
			end++
		}
		lines, pieces = append(lines, pieces[:end]), pieces[end:]
	}
	return lines
}

// fromTheLeft returns the indexes of a line's pieces, in the order in which they are seen.
func fromTheLeft(line []piece, rightToLeft bool) (order []int) {
	for from, to := 0, 0; from < len(line); from = to {
		for ; to < len(line) && line[to].rightToLeft == line[from].rightToLeft; to++ {
			order = append(order, to)
		}
		if line[from].rightToLeft != rightToLeft {
			slices.Reverse(order[from:])
		}
	}
	if rightToLeft {
		slices.Reverse(order)
	}
	return order
}

func (b *Block) addLine(line []piece, rightToLeft bool, inset int, l Layout) {
	above, below, width, inked := 1.05*l.Size, 0.35*l.Size, float32(0), float32(0)
	for _, p := range line {
		above, below, width = max(above, p.above), max(below, p.below), width+p.width
		if !p.isSpace && !p.endsLine {
			inked = width
		}
	}
	x, baseline := float32(inset), b.Size.Y+round(above)
	switch {
	case l.Centred:
		x, b.Size.X = (float32(l.Width)-inked)/2, l.Width
	case rightToLeft:
		x, b.Size.X = float32(l.Width-inset)-width, l.Width
	}
	b.Size.X = max(b.Size.X, min(round(x+inked)+1, l.Width))
	lefts := make([]float32, len(line))
	for _, i := range fromTheLeft(line, rightToLeft) {
		lefts[i], x = x, x+line[i].width
	}
	for i, p := range line {
		b.addPiece(p, lefts[i], baseline, l.Size)
		b.addCarets(p, lefts[i], baseline-round(above), baseline+round(below))
	}
	b.Size.Y = baseline + round(below)
}

func (b *Block) addPiece(p piece, left float32, baseline int, size float32) {
	for _, g := range p.glyphs {
		g.x, g.y = g.x+left, g.y+float32(baseline)
		b.glyphs = append(b.glyphs, g)
	}
	whole := image.Rect(round(left), baseline-round(p.above), round(left+p.width), baseline+round(p.below))
	if p.isGap {
		b.Gaps = append(b.Gaps, whole)
	}
	if y, margin := baseline-round(p.bar), round(size/8); p.bar > 0 {
		b.bars = append(b.bars, image.Rect(whole.Min.X+margin, y, whole.Max.X-margin, y+max(1, round(size/14))))
	}
}

// Draw paints the block, with its top left at a place.
func (b *Block) Draw(picture *image.RGBA, at image.Point, ink color.RGBA) {
	const parts = 4 // of a pixel, at which a glyph can begin
	for _, g := range b.glyphs {
		whole, part := math.Modf(float64(g.x))
		k := maskKey{g.face, g.id, g.size, g.size, float32(math.Floor(part*parts) / parts)}
		stamp(picture, at.Add(image.Pt(int(whole), round(g.y))), b.fonts.mask(k), ink)
	}
	for _, bar := range b.bars {
		draw.Draw(picture, bar.Add(at), image.NewUniform(ink), image.Point{}, draw.Src)
	}
}
