// Package typeset draws text in outline fonts, in any script that the program or the computer has a font for.
package typeset

import (
	"bytes"
	"io"
	"log"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
)

// A Style chooses among fonts.
type Style struct{ Bold, Italic, Mono bool }

// Fonts finds a font for each character, and keeps what it has drawn. It is for one goroutine.
type Fonts struct {
	// Files returns the font files to try for a style, in order. The computer's own fonts come after them.
	Files func(Style) [][]byte

	parsed map[*byte]*font.Face
	chosen map[styledRune]*font.Face
	system *fontscan.FontMap
	shaper shaping.HarfbuzzShaper
	masks  map[maskKey]*mask
}

type styledRune struct {
	char  rune
	style Style
}

// Has reports whether any font has a character.
func (f *Fonts) Has(r rune) bool { return f.face(r, Style{Mono: true}) != nil }

// face returns nil if no font has the character. Fonts are read only when they are needed, to keep a launch quick.
func (f *Fonts) face(r rune, style Style) *font.Face {
	if f.chosen == nil {
		f.parsed, f.chosen = map[*byte]*font.Face{}, map[styledRune]*font.Face{}
		f.shaper.SetFontCacheSize(16)
	}
	face, known := f.chosen[styledRune{r, style}]
	if known {
		return face
	}
	files := f.Files(style)
	face = f.faceAmong(files[:1], r)
	if face == nil && !style.Mono && unicode.IsLetter(r) { // a script's own font suits it best
		face = f.systemFace(r, style)
	}
	if face == nil {
		face = f.faceAmong(files[1:], r)
	}
	if face == nil {
		face = f.systemFace(r, style)
	}
	f.chosen[styledRune{r, style}] = face
	return face
}

func (f *Fonts) faceAmong(files [][]byte, r rune) *font.Face {
	for _, file := range files {
		face, known := f.parsed[&file[0]]
		if !known {
			face, _ = font.ParseTTF(bytes.NewReader(file)) // one that cannot be read has no characters
			f.parsed[&file[0]] = face
		}
		if has(face, r) {
			return face
		}
	}
	return nil
}

func (f *Fonts) systemFace(r rune, style Style) *font.Face {
	if f.system == nil {
		f.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = f.system.UseSystemFonts("") // a computer may have none
	}
	query := fontscan.Query{Families: []string{fontscan.SansSerif}}
	if style.Bold {
		query.Aspect.Weight = font.WeightBold
	}
	f.system.SetQuery(query)
	if face := f.system.ResolveFace(r); has(face, r) {
		return face
	}
	return nil
}

func has(face *font.Face, r rune) bool {
	if face == nil {
		return false
	}
	_, found := face.NominalGlyph(r)
	return found
}
