package fonteditor

import (
	"bytes"
	"image"

	"superpilot/charset"
	"superpilot/internal/base/patterns"
	"superpilot/internal/cards/figure"
)

// A sheet is a character set and its figures, or else patterns.
type sheet struct {
	charset.Set
	patterns *patterns.Set // never changed, only replaced
	figures  []figure.Figure
	// stored is the figures' file as it was read, until a figure is changed.
	stored []byte
	damage error // why stored means nothing
}

// decodeSheet reads a character set, and after it the file of its figures.
func decodeSheet(data []byte) (s sheet, err error) {
	size := min(len(data), len(s.Encode()))
	if s.Set, err = charset.Decode(data[:size]); err != nil || len(data) == size {
		return s, err
	}
	s.stored = data[size:]
	s.figures, s.damage = figure.Decode(s.stored)
	return s, nil
}

func (s sheet) encode() []byte {
	if s.patterns != nil {
		return s.patterns.Encode()
	}
	return append(s.Encode(), s.stored...)
}

// codes returns the first code that a sheet has, and how many it has.
func (s sheet) codes() (first, count int) {
	if s.patterns != nil {
		return 0, len(s.patterns)
	}
	return charset.FirstCode, len(s.Set)
}

// width returns that of one of its characters.
func (s sheet) width() int {
	if s.patterns != nil {
		return patterns.Size
	}
	return charset.Width
}

func (s sheet) glyph(code byte) charset.Glyph {
	if s.patterns != nil {
		return charset.Glyph(s.patterns[code])
	}
	return s.Glyph(code)
}

func (s sheet) withGlyph(code byte, g charset.Glyph) sheet {
	if s.patterns == nil {
		s.Set[int(code)%len(s.Set)] = g
	} else {
		s.patterns = new(*s.patterns)
		s.patterns[code] = patterns.Pattern(g)
	}
	return s
}

// none stands for the figure of a character that is in none.
const none = -1

// figureWith returns the figure, and its frame, that a code is part of.
func (s sheet) figureWith(code byte) (index, frame int) {
	for index, f := range s.figures {
		if i := bytes.IndexByte(f.Codes(), code); i >= 0 {
			return index, i / (f.Columns * f.Rows)
		}
	}
	return none, 0
}

// A block is characters in rows, which are painted as one picture.
type block struct {
	columns int
	codes   []byte
}

func single(code byte) block { return block{1, []byte{code}} }

func (s sheet) read(of block) bitmap {
	b := bitmap{size: image.Pt(of.columns*s.width(), len(of.codes)/of.columns*charset.Height)}
	mask := byte(1<<s.width() - 1)
	for i, code := range of.codes {
		for y, row := range s.glyph(code) {
			b.rows[i/of.columns*charset.Height+y] |= uint32(row&mask) << (i % of.columns * s.width())
		}
	}
	return b
}

// write returns the sheet with a block repainted. A character's unused high bits are kept.
func (s sheet) write(to block, b bitmap) sheet {
	mask := byte(1<<s.width() - 1)
	for i, code := range to.codes {
		g := s.glyph(code)
		for y := range g {
			g[y] = g[y]&^mask | byte(b.rows[i/to.columns*charset.Height+y]>>(i%to.columns*s.width()))&mask
		}
		s = s.withGlyph(code, g)
	}
	return s
}
