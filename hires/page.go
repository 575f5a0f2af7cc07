// Package hires is the Apple II's high-resolution screen: the page of dots,
// the text console and the pen that write to it, the pictures stored from it,
// and the monitors that turn its bits into colours.
package hires

import "fmt"

// The size of the screen in dots and in text cells, and of the page in bytes.
const (
	Width    = 280
	Height   = 192
	Columns  = 40
	Rows     = 24
	PageSize = 8192
)

const (
	dotBits    = 0x7f
	paletteBit = 0x80
)

// A Page is the screen's memory in the Apple's order. Each byte holds seven
// dots, low bit leftmost, and a palette bit that turns violet and green into
// blue and orange.
type Page [PageSize]byte

// DecodePage reads a quick-draw picture. The last eight bytes are never
// shown, and many programs left some or all of them off. Others, such as Logo, saved a few more.
func DecodePage(data []byte) (Page, error) {
	var p Page
	if len(data) > PageSize+8 || len(data) < PageSize-8 {
		return p, fmt.Errorf("a quick-draw picture has %d bytes, but this has %d", PageSize, len(data))
	}
	copy(p[:], data)
	return p, nil
}

// Row returns the bytes of row y, counted from the top.
func (p *Page) Row(y int) *[Columns]byte {
	line, row, third := y&7, y>>3&7, y>>6
	return (*[Columns]byte)(p[line*1024+row*128+third*Columns:])
}

// Dot reports whether a dot is on. Dots off the screen are not.
func (p *Page) Dot(x, y int) bool {
	return onScreen(x, y) && p.Row(y)[x/7]>>(x%7)&1 != 0
}

func onScreen(x, y int) bool { return uint(x) < Width && uint(y) < Height }

// A Color is one of the eleven graphics colours.
type Color uint8

// The graphics colours. The second four have the palette bit set; the last
// three leave it alone.
const (
	Black1 Color = iota
	Green
	Violet
	White1
	Black2
	Orange
	Blue
	White2
	Reverse
	DotOn
	DotOff
)

// String returns the colour's name.
func (c Color) String() string {
	return [...]string{
		"Black 1", "Green", "Violet", "White 1", "Black 2", "Orange", "Blue", "White 2",
		"Reverse", "Single dot on", "Single dot off",
	}[c]
}

// pattern returns the byte that shows a colour below Reverse in a byte column.
// A byte has seven dots, so odd bytes start on an odd dot.
func (c Color) pattern(column int) byte {
	dots := [4]byte{0, 0x2a, 0x55, dotBits}[c&3]
	if c.hued() && column&1 == 1 {
		dots ^= dotBits
	}
	return dots | byte(c&4)<<5
}

// hued reports whether c lights every other column.
func (c Color) hued() bool { return c < Reverse && (c&3 == 1 || c&3 == 2) }

// apply returns byte b of a column with the dots in mask given the colour.
func (c Color) apply(b, mask byte, column int) byte {
	switch c {
	case Reverse:
		return b ^ mask
	case DotOn:
		return b | mask
	case DotOff:
		return b &^ mask
	default:
		mask |= paletteBit
		return b&^mask | c.pattern(column)&mask
	}
}

// span colours the dots of row y from x0 to x1, clipped to the screen.
func (p *Page) span(x0, x1, y int, c Color) {
	x0, x1 = max(x0, 0), min(x1, Width-1)
	if x0 > x1 || uint(y) >= Height {
		return
	}
	row := p.Row(y)
	for column := x0 / 7; column <= x1/7; column++ {
		first, last := max(x0-column*7, 0), min(x1-column*7, 6)
		row[column] = c.apply(row[column], dotBits>>(6-last)&(dotBits<<first), column)
	}
}
