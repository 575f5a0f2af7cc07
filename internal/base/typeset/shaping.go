package typeset

import (
	"math"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"

	"superpilot/internal/base/markup"
)

// A piece is glyphs that stay together: a word or part of one, a fraction, or a gap.
type piece struct {
	glyphs []glyph
	// above and below are measured from the baseline.
	width, above, below float32
	// bar is the height of a fraction's line above the baseline, or 0.
	bar float32
	// from and to are the indexes of its first character, and of the one after its last.
	from, to int

	rightToLeft, isSpace, isGap, endsLine bool
	// mayBegin is set if a line can be broken before it.
	mayBegin bool
}

// A glyph is placed from the start of its piece, on the baseline.
type glyph struct {
	face       *font.Face
	id         font.GID
	x, y, size float32
	// char counts from the start of the piece, and edge is where a caret stands before that character.
	char int
	edge float32
}

// A character is one of a paragraph's, with all that decides which piece it is in.
type character struct {
	span                  int
	face                  *font.Face
	rightToLeft, mayBegin bool
}

func styleOf(s markup.Style) Style { return Style{Bold: s.Bold, Italic: s.Italic, Mono: s.Code} }

// charactersOf returns a paragraph's text, in which a gap or a fraction is one character.
func (f *Fonts) charactersOf(p markup.Paragraph) (text []rune, all []character) {
	for i, s := range p.Spans {
		if s.IsGap || s.Beneath != "" {
			s.Text = markup.Gap
		}
		for n, r := range s.Text {
			c := character{span: i}
			switch isJoined := unicode.In(r, unicode.M, unicode.Cf); {
			case isJoined && n > 0 && (has(all[len(all)-1].face, r) || !unicode.IsMark(r)):
				c.face = all[len(all)-1].face
			case r != '\n' && string(r) != markup.Gap:
				c.face = f.face(r, styleOf(s.Style))
			}
			text, all = append(text, r), append(all, c)
		}
	}
	var breaker segmenter.Segmenter
	breaker.Init(text)
	for lines := breaker.LineIterator(); lines.Next(); {
		all[lines.Line().Offset].mayBegin = true
	}
	markDirections(text, all, p.RightToLeft)
	return text, all
}

// markDirections is the Unicode rule, as far as one language quoted in another needs it: spaces
// and signs go the way of the letters on both sides of them, and otherwise the paragraph's way.
func markDirections(text []rune, all []character, paragraph bool) {
	before, from := paragraph, 0
	settle := func(to int, after bool) {
		for ; from < to; from++ {
			all[from].rightToLeft = before == after && after || before != after && paragraph
		}
	}
	for i, r := range text {
		properties, _ := bidi.LookupRune(r)
		switch class := properties.Class(); {
		case class == bidi.L, class == bidi.R, class == bidi.AL:
			settle(i, class != bidi.L)
			before = class != bidi.L
			all[i].rightToLeft, from = before, i+1
		case class == bidi.NSM && from == i && i > 0:
			all[i].rightToLeft, from = all[i-1].rightToLeft, i+1
		case class == bidi.EN, class == bidi.AN: // figures always run from the left
			if from == i-1 && from > 0 && unicode.IsDigit(text[from-1]) && !unicode.IsSpace(text[from]) {
				from++ // over the point of a decimal
			}
			settle(i, before)
			from = i + 1
		}
	}
	settle(len(text), paragraph)
}

// piecesOf shapes a paragraph.
func (f *Fonts) piecesOf(p markup.Paragraph, l *Layout) (pieces []piece) {
	text, all := f.charactersOf(p)
	longest := max(1, int(float32(l.Width)/l.Size)) // a word that may not fit on a line can be broken
	for from, to := 0, 0; from < len(text); from = to {
		first, isSpace := all[from], text[from] == ' '
		continues := func(i int) bool {
			c := all[i]
			isAlike := c.span == first.span && c.face == first.face && c.rightToLeft == first.rightToLeft
			return isAlike && !c.mayBegin && (text[i] == ' ') == isSpace && text[i] != '\n' && i-from < longest
		}
		for to = from + 1; to < len(text) && text[from] != '\n' && continues(to); {
			to++
		}
		next := piece{endsLine: true}
		if text[from] != '\n' {
			next = f.pieceOf(p.Spans[first.span], text[from:to], first, l)
		}
		next.rightToLeft, next.isSpace, next.mayBegin = first.rightToLeft, isSpace, first.mayBegin
		next.from, next.to = from, to
		pieces = append(pieces, next)
	}
	return pieces
}

func (f *Fonts) pieceOf(s markup.Span, text []rune, first character, l *Layout) piece {
	const small, raised, lowered, code = 0.7, 0.38, -0.2, 0.9
	size, rise := l.Size, float32(0)
	switch {
	case s.IsGap:
		return piece{isGap: true, above: 1.15 * size, below: 0.5 * size}
	case s.Beneath != "":
		return f.fraction(s, size)
	case s.Raised:
		size, rise = small*size, raised*size
	case s.Lowered:
		size, rise = small*size, lowered*size
	case s.Code:
		size *= code
	}
	if first.face == nil { // any font has a box to show that a character is missing
		first.face = f.face('?', styleOf(s.Style))
	}
	var p piece
	p.add(f.shape(text, first.face, first.rightToLeft, size), 0, -rise)
	return p
}

func (p *piece) add(other piece, x, y float32) {
	for _, g := range other.glyphs {
		g.x, g.y = g.x+x, g.y+y
		p.glyphs = append(p.glyphs, g)
	}
	p.width = max(p.width, x+other.width)
}

func (f *Fonts) fraction(s markup.Span, size float32) piece {
	const small, margin = 0.85, 0.25
	var halves [2]piece
	for i, text := range []string{s.Text, s.Beneath} {
		half := markup.Paragraph{Spans: []markup.Span{{Text: text, Style: s.Style}}}
		for _, word := range f.piecesOf(half, &Layout{Size: small * size, Width: math.MaxInt16}) {
			halves[i].add(word, halves[i].width, 0)
		}
	}
	width := max(halves[0].width, halves[1].width) + 2*margin*size
	p := piece{width: width, bar: 0.3 * size, above: 1.3 * size, below: 0.7 * size}
	p.add(halves[0], (width-halves[0].width)/2, -0.48*size)
	p.add(halves[1], (width-halves[1].width)/2, 0.5*size)
	return p
}

func (f *Fonts) shape(text []rune, face *font.Face, rightToLeft bool, size float32) (p piece) {
	const em = 1000 // the shaper rounds its size to a whole number
	in := shaping.Input{Text: text, RunEnd: len(text), Face: face, Size: fixed.I(em), Script: language.Common}
	if rightToLeft {
		in.Direction = di.DirectionRTL
	}
	for _, r := range text {
		if script := language.LookupScript(r); script != language.Common && script != language.Inherited {
			in.Script = script
		}
	}
	pixels := func(n fixed.Int26_6) float32 { return float32(n) / 64 / em * size }
	for _, g := range f.shaper.Shape(in).Glyphs {
		next := glyph{face, g.GlyphID, p.width + pixels(g.XOffset), -pixels(g.YOffset), size, g.ClusterIndex, p.width}
		if p.width += pixels(g.XAdvance); rightToLeft {
			next.edge = p.width
		}
		p.glyphs = append(p.glyphs, next)
	}
	return p
}
