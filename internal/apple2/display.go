package apple2

import (
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"strings"
	"time"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/patterns"
	"superpilot/internal/machine"
)

// video is the switches that choose what is shown.
type video struct{ graphics, mixed, second, hiRes bool }

// scanned returns the address that the video reads in some cycle. It goes on reading off the edges of the screen.
func (v video) scanned(cycle int64) uint16 {
	const perLine, lines, lastFourRows = 65, 262, 0xa0
	across, line := uint16(max(cycle%perLine-1, 0)), uint16(cycle/perLine%lines)
	if line > 0xff {
		line -= lines - 0x100
	}
	at := across&7 | (13+across>>3+5*(line>>6))&15<<3 | line>>3&7<<7
	page := uint16(1)
	if v.second {
		page = 2
	}
	if v.graphics && v.hiRes && (!v.mixed || line&lastFourRows != lastFourRows) {
		return page*HiResPage | line&7<<10 | at
	}
	return page*textPage | at
}

// mixedRows is how many rows of text graphics covers in mixed mode.
const mixedRows = 20

const flashTime = 250 * time.Millisecond

// A display is the screen as the switches make it of memory.
type display struct {
	*video
	text *[0x400]byte
	page *hires.Page
	// caret is the address of the cursor within the text.
	caret int
}

// Display returns the screen. It changes as memory does.
func (c *Computer) Display() machine.Display {
	d := &c.shown
	text := textPage
	page := HiResPage
	if c.video.second {
		text, page = 2*text, 2*page
	}
	*d = display{
		&c.video,
		(*[0x400]byte)(c.Bytes(uint16(text), 0x400)),
		(*hires.Page)(c.Bytes(uint16(page), hires.PageSize)),
		int(c.Word(textRow)) + int(c.Get(CursorColumn)) - text,
	}
	return d
}

// rowOffset returns where a row is within a page of text.
func rowOffset(row int) int { return row&7<<7 + row>>3&3*hires.Columns }

func (d *display) row(n int) []byte    { return d.text[rowOffset(n):][:hires.Columns] }
func (d *display) isText(row int) bool { return !d.graphics || d.mixed && row >= mixedRows }

// character returns the ASCII of a byte of the text page.
func character(b byte) byte {
	if b >= 0xa0 {
		return b & 0x7f
	}
	return (b+' ')&0x3f + ' '
}

func flashes(b byte) bool { return b&0xc0 == 0x40 }

func (d *display) Text() []string {
	rows := make([]string, hires.Rows)
	for n := range rows {
		var text []byte
		for _, b := range d.row(n) {
			if d.isText(n) {
				text = append(text, hires.Legible(character(b)))
			}
		}
		rows[n] = strings.TrimRight(string(text), " ")
	}
	return rows
}

func (d *display) Caret() (column, row int) {
	for row := range hires.Rows {
		if column := d.caret - rowOffset(row); column >= 0 && column < hires.Columns {
			return column, row
		}
	}
	return 0, 0
}

func (d *display) Checksum() uint32 {
	sum := crc32.ChecksumIEEE(fmt.Append(nil, *d.video))
	for n := range hires.Rows {
		sum = crc32.Update(sum, crc32.IEEETable, d.row(n))
	}
	if d.graphics && d.hiRes {
		sum = crc32.Update(sum, crc32.IEEETable, d.page[:])
	}
	return sum
}

func (*display) Dots() image.Point    { return image.Pt(hires.Width, hires.Height) }
func (d *display) HiRes() *hires.Page { return d.page }

func (d *display) Copy() machine.Display {
	return &display{new(*d.video), new(*d.text), new(*d.page), d.caret}
}

func (d *display) Equal(other machine.Display) bool {
	o, ok := other.(*display)
	return ok && *d.video == *o.video && *d.text == *o.text && d.caret == o.caret &&
		(!d.graphics || !d.hiRes || *d.page == *o.page)
}

// Moves implements machine.Mover, for flashing text.
func (d *display) Moves(marks machine.Marks) time.Duration {
	for n := range hires.Rows {
		for _, b := range d.row(n) {
			if flashes(b) && d.isText(n) {
				return flashTime - marks.Since%flashTime
			}
		}
	}
	return 0
}

func (d *display) Paint(canvas *machine.Canvas, marks machine.Marks) *image.RGBA {
	page, flashOn := *d.page, marks.Since/flashTime%2 == 0
	thin := patterns.Standard() // five dots by seven, as the Apple's own letters were
	var kinds hires.RowKinds
	for n := range hires.Rows {
		switch {
		case !d.isText(n) && !d.hiRes:
			page.SetBlocks(&kinds, n, d.row(n))
			continue
		case !d.isText(n):
			continue
		}
		for column, b := range d.row(n) {
			inverse := b < 0x40 || flashes(b) && flashOn
			isCaret := marks.Typing && rowOffset(n)+column == d.caret
			for y, dots := range glyphAt(canvas, thin, image.Pt(column, n), character(b), inverse != isCaret) {
				page.Row(n*charset.Height + y)[column] = dots
			}
		}
		for y := 0; y < charset.Height && !d.graphics; y++ {
			kinds[n*charset.Height+y] = hires.Colorless
		}
	}
	return canvas.Apple().RenderRows(&page, &kinds)
}

// glyphAt returns the dots of a cell of the text page. Its letter is left out, if the canvas draws that sharply.
func glyphAt(canvas *machine.Canvas, font *patterns.Set, cell image.Point, code byte, inverse bool) charset.Glyph {
	g := charset.Glyph(font[code])
	corner := image.Pt(cell.X*charset.Width, cell.Y*charset.Height)
	letter := hires.Letter{Char: rune(code), Cell: image.Rect(0, 0, charset.Width, charset.Height).Add(corner)}
	letter.Ink = color.RGBA{0xff, 0xff, 0xff, 0xff}
	if inverse {
		letter.Ink = color.RGBA{A: 0xff}
	}
	if canvas.Sharp != nil && code > ' ' && code <= '~' && canvas.Lift(letter) {
		g = charset.Glyph{}
	}
	if code > '~' {
		g = canvas.Glyph(rune(code))
	}
	for y := 0; inverse && y < len(g); y++ {
		g[y] ^= 0x7f
	}
	return g
}
