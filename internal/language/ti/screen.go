package ti

import (
	"cmp"
	"hash/crc32"
	"image"
	"slices"
	"strings"
	"time"
	"unicode"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/patterns"
	"superpilot/internal/language/shared/grid"
	"superpilot/internal/machine"
)

const (
	width, height                     = 256, 192
	textColumns, patternColumns, rows = 40, 32, 24
	sprites, spritesOnARow            = 32, 4
	groupSize                         = 8 // how many patterns share their colours
	frameTime                         = 16 * time.Millisecond
)

// A pattern that is no ASCII character is kept in strings and cells as a rune from here on.
const firstPattern = 0xe000

// character returns what CHR gives for a code.
func character(code int) rune {
	if code < 127 {
		return rune(code)
	}
	return firstPattern + rune(code)
}

func isPattern(r rune) bool { return r>>8 == firstPattern>>8 }

// codeOf is the opposite of character. A letter has the code of its plain one.
func codeOf(r rune) byte {
	if r < 128 || isPattern(r) {
		return byte(r)
	}
	code, _ := letters.Code(r)
	return code
}

func cellOf(r rune) grid.Cell {
	if r < ' ' {
		r += firstPattern
	}
	return grid.Cell{Char: r}
}

// readable returns a text without what only the screen can make sense of.
func readable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || isPattern(r) {
			return ' '
		}
		return r
	}, text)
}

// A screen is the TI's: a grid of patterns, with sprites in front.
type screen struct {
	grid.Grid
	look
	now time.Duration
}

// look is all of a screen but its cells and its clock.
type look struct {
	patterns *patterns.Set // never changed, only replaced
	plain    colours
	groups   [256 / groupSize]colours
	sprites  [sprites]sprite
	// large says whether sprites are magnified, and whether each is four patterns.
	large [2]bool
}

type colours struct {
	ink, paper patterns.Colour
	chosen     bool
}

type sprite struct {
	shown       bool
	pattern     byte
	colour      patterns.Colour
	from, speed image.Point
	began       time.Duration
}

// at returns where a sprite is. A speed of 1 is 15 dots in four seconds.
func (s sprite) at(now time.Duration) image.Point {
	gone := func(speed int) int { return int(int64(speed) * 15 * (now - s.began).Milliseconds() / 4000 % 256) }
	return image.Pt((s.from.X+gone(s.speed.X))&255, (s.from.Y+gone(s.speed.Y))&255)
}

func newScreen() screen {
	return screen{
		Grid: grid.New(textColumns, rows),
		look: look{patterns: patterns.Standard(), plain: colours{ink: patterns.Black, paper: patterns.Cyan}},
	}
}

// repeat writes a pattern so many times, across or down, as far as the end of the screen.
func (s *screen) repeat(code int, from image.Point, times int, down bool) {
	for x, y := from.X, from.Y; times > 0 && x < s.Columns && y < rows; times-- {
		s.Cells[y*s.Columns+x] = cellOf(character(code))
		if down {
			x, y = x+(y+1)/rows, (y+1)%rows
		} else {
			x, y = (x+1)%s.Columns, y+(x+1)/s.Columns
		}
	}
}

func (s *screen) moving() bool {
	return s.Columns == patternColumns && slices.ContainsFunc(s.sprites[:], func(s sprite) bool {
		return s.shown && s.speed != image.Point{}
	})
}

// Moves implements machine.Mover. At other times than a prompt, the machine moves the sprites.
func (s *screen) Moves(marks machine.Marks) time.Duration {
	if marks.Typing && s.moving() {
		return frameTime
	}
	return 0
}

func (s *screen) Text() []string {
	text := s.Grid.Text()
	for i, row := range text {
		text[i] = strings.TrimRight(readable(row), " ")
	}
	return text
}

func (*screen) Dots() image.Point { return image.Pt(width, height) }

func (s *screen) Copy() machine.Display { return &screen{s.Clone(), s.look, s.now} }

func (s *screen) Equal(other machine.Display) bool {
	o, ok := other.(*screen)
	return ok && s.look == o.look && s.Same(o.Grid) && (s.now == o.now || !s.moving())
}

func (s *screen) Checksum() uint32 { return crc32.ChecksumIEEE(s.draw(machine.Marks{})[:]) }

// dots has the colour of every dot.
type dots [width * height]byte

// columnDots returns where the first column begins, and how wide each is.
func (s *screen) columnDots() (left, across int) {
	if s.Columns == textColumns {
		return (width - textColumns*patterns.TextWidth) / 2, patterns.TextWidth
	}
	return 0, patterns.Size
}

func (s *screen) draw(marks machine.Marks) *dots {
	d := new(dots)
	left, across := s.columnDots()
	caretColumn, caretRow := s.Caret()
	for i, cell := range s.Cells {
		x := i % s.Columns
		y := i / s.Columns
		r := max(cell.Char, ' ')
		shape, c := s.shape(r), s.groups[codeOf(r)/groupSize]
		if !c.chosen || s.Columns == textColumns {
			c = s.plain
		}
		if marks.Typing && x == caretColumn && y == caretRow {
			for row := range shape {
				shape[row] ^= s.patterns[patterns.Cursor][row]
			}
		}
		shades := [2]byte{byte(c.paper), byte(c.ink)}
		for row, bits := range shape {
			line := d[(y*patterns.Size+row)*width+left+x*across:][:across]
			for dot := range line {
				line[dot] = shades[bits>>dot&1]
			}
		}
	}
	now := s.now
	if s.Columns == patternColumns {
		if marks.Typing {
			now += marks.Since
		}
		s.drawSprites(d, now)
	}
	return d
}

// shape returns a character's pattern. A letter beyond ASCII borrows from the standard font.
func (s *screen) shape(r rune) patterns.Pattern {
	if r < 128 || isPattern(r) {
		return s.patterns[byte(r)]
	}
	wide, _ := charset.Letter(r)
	shape, plain := patterns.Pattern{}, letters.Bare(r)
	for y, row := range wide {
		shape[y] = (row&7 | row>>1&0x1c) << 1 // the middle two dots become one
	}
	if plain < 128 && unicode.IsLower(plain) {
		copy(shape[2:7], s.patterns[plain][2:7])
	}
	return shape
}

func (s *screen) drawSprites(d *dots, now time.Duration) {
	zoom, side := 0, patterns.Size
	if s.large[0] {
		zoom = 1
	}
	if s.large[1] {
		side *= 2
	}
	var onRow [256]int
	var covered [width * height]bool
	for _, sprite := range s.sprites {
		if s.large[1] {
			sprite.pattern &^= 3
		}
		at := sprite.at(now)
		for y := 0; sprite.shown && y < side<<zoom; y++ {
			row := (at.Y + y) & 255
			onRow[row]++
			if row >= height || onRow[row] > spritesOnARow || sprite.colour == patterns.Transparent {
				continue
			}
			for x := range min(side<<zoom, width-at.X) {
				u := x >> zoom
				v := y >> zoom
				i := row*width + at.X + x
				if !covered[i] && s.patterns[int(sprite.pattern)+u/8*2+v/8][v%8]>>(u%8)&1 == 1 {
					d[i], covered[i] = byte(sprite.colour), true
				}
			}
		}
	}
}

func (s *screen) Paint(c *machine.Canvas, marks machine.Marks) *image.RGBA {
	var shades [patterns.Colours][8]byte // each is two pixels
	for i := range shades {
		v := c.Show(patterns.Colour(i).Shade())
		shades[i] = [8]byte{v.R, v.G, v.B, v.A, v.R, v.G, v.B, v.A}
	}
	shades[patterns.Transparent] = shades[s.plain.paper]
	picture, d := c.Picture(s.Dots().Mul(2)), s.draw(marks)
	if c.Sharp != nil {
		s.lift(c, d)
	}
	for y := range height {
		line := picture.Pix[2*y*picture.Stride:][:picture.Stride]
		for x, colour := range d[y*width:][:width] {
			*(*[8]byte)(line[8*x:]) = shades[colour%patterns.Colours]
		}
		copy(picture.Pix[(2*y+1)*picture.Stride:], line)
	}
	return c.Finish(picture)
}

// lift offers a canvas the letters that the lesson has not redrawn, and that no sprite is in front of.
func (s *screen) lift(c *machine.Canvas, d *dots) {
	all := &image.Paletted{Pix: d[:], Stride: width, Rect: image.Rectangle{Max: s.Dots()}}
	for colour := range patterns.Colour(patterns.Colours) {
		all.Palette = append(all.Palette, cmp.Or(colour, s.plain.paper).Shade())
	}
	standard := screen{look: look{patterns: patterns.Standard()}}
	left, across := s.columnDots()
	for i, cell := range s.Cells {
		if cell.Char <= ' ' || isPattern(cell.Char) {
			continue
		}
		shape := standard.shape(cell.Char)
		corner := image.Pt(left+i%s.Columns*across, i/s.Columns*patterns.Size)
		letter := hires.Letter{Char: cell.Char, Cell: image.Rect(0, 0, across, patterns.Size).Add(corner)}
		c.LiftDots(all, letter, func(x, y int) bool { return shape[y]>>x&1 == 1 })
	}
}
