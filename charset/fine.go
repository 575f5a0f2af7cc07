package charset

import (
	_ "embed"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A FineGlyph has two points each way for each dot of a Glyph. A monitor can show those, though the page cannot
// hold them. The low bit is leftmost.
type FineGlyph [2 * Height]uint16

// fineArt draws the letters that have three uprights, and then the small digits.
//
//go:embed fine.txt
var fineArt string

// HasFine reports whether Fine may know a character.
func HasFine(r rune) bool {
	return strings.ContainsRune("MWmw¼½¾¹²³", r) || r >= '⁰' && r <= '₋' || r >= '⅐' && r <= '⅞'
}

// Fine returns a clearer glyph, for a character that seven dots across cannot tell from another.
func Fine(r rune) (g FineGlyph, ok bool) {
	const upper, lower = 0, Height
	wide, small, _ := strings.Cut(fineArt, "\n\n")
	if rows := artOf(wide, r); rows != nil {
		for y := range g {
			g[y] = rows[y/2]
		}
		return g, true
	}
	add := func(digit rune, left, top int) bool {
		rows := artOf(small, digit)
		for y, row := range rows {
			g[top+y] |= row << left
		}
		return rows != nil
	}
	switch parts := []rune(norm.NFKD.String(string(r))); {
	case !HasFine(r):
	case len(parts) == 1 && r >= '₀':
		ok = add(parts[0], 2, lower)
	case len(parts) == 1:
		ok = add(parts[0], 2, upper)
	case len(parts) == 3:
		for y := range 12 { // the stroke
			g[y+2] |= 1 << (10 - y*3/4)
		}
		ok = add(parts[0], 0, upper) && add(parts[2], 8, lower)
	}
	return g, ok
}

// artOf returns the rows that a block draws beneath a name.
func artOf(block string, name rune) (rows []uint16) {
	heading, art, _ := strings.Cut(block, "\n")
	column := slices.Index(strings.Fields(heading), string(name))
	if column < 0 {
		return nil
	}
	for line := range strings.Lines(art) {
		var row uint16
		for x, point := range strings.Fields(line)[column] {
			if point == '#' {
				row |= 1 << x
			}
		}
		rows = append(rows, row)
	}
	return rows
}
