// Package charset holds character sets: 128 glyphs of 7×8 dots.
package charset

import (
	_ "embed"
	"fmt"
	"strings"
)

// The size of a glyph in dots, the codes that have one, and the size of a
// stored set.
const (
	Width     = 7
	Height    = 8
	FirstCode = 32
	LastCode  = 159
	fileSize  = 1024
)

// A Glyph is eight rows of dots, top row first, low bit leftmost. The high
// bit of a row is not drawn, but is kept.
type Glyph [Height]byte

// A Set has a glyph for each code, in slot code mod 128.
type Set [128]Glyph

// Glyph returns the glyph shown for a code. Codes from 160 repeat those from 32.
func (s *Set) Glyph(code byte) Glyph { return s[code%128] }

// standardArt draws codes 32 to 127, twelve to a block. Upright strokes are
// two dots wide, because a lone dot shows as a colour on a television.
//
//go:embed standard.txt
var standardArt string

// Standard returns the built-in set. Codes 128 to 159 are blank.
func Standard() Set {
	const across = 12
	var set Set
	for i, row := range strings.Fields(standardArt) {
		code := FirstCode + i/(across*Height)*across + i%across
		for x := range Width {
			if row[x] == '#' {
				set[code][i/across%Height] |= 1 << x
			}
		}
	}
	return set
}

// Decode reads a .FONT file, whose glyphs are stored bottom row first.
func Decode(data []byte) (Set, error) {
	var set Set
	if len(data) != fileSize {
		return set, fmt.Errorf("a character set has %d bytes, but this has %d", fileSize, len(data))
	}
	for i, row := range data {
		set[i/Height][Height-1-i%Height] = row
	}
	return set, nil
}

// Encode returns the set as a .FONT file.
func (s *Set) Encode() []byte {
	data := make([]byte, fileSize)
	for i := range data {
		data[i] = s[i/Height][Height-1-i%Height]
	}
	return data
}
