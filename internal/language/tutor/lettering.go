package tutor

import (
	"image"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/machine"
)

// The codes in a text that are not characters.
const (
	backspace    = 0x08
	lineFeed     = 0x0a
	lineUp       = 0x0b
	newRow       = 0x0d
	roman        = 0x0f
	reversed     = 0x80
	fromTheRight = 0x81
	boldFace     = 0x82
	normal       = 0x83
	standardSize = 0x86
	upwards      = 0x87
	halfBack     = 0x88
	halfSpace    = 0x89
	subscript    = 0x8a
	superscript  = 0x8b
	halfRow      = 0x8c
	newLine      = 0x8d
	otherFont    = 0x8f
	dotAcross    = 0x92
	dotUp        = 0x93
)

var controlCodes = map[string]rune{
	"bksp":   backspace,
	"lf":     lineFeed,
	"vt":     lineUp,
	"cr":     newRow,
	"roman":  roman,
	"escape": 0x1b,
	"rev":    reversed,
	"revs":   fromTheRight,
	"bold":   boldFace,
	"norm":   normal,
	"std":    standardSize,
	"vert":   upwards,
	"hbksp":  halfBack,
	"hsp":    halfSpace,
	"subl":   subscript,
	"superl": superscript,
	"hcr":    halfRow,
	"nl":     newLine,
	"font":   otherFont,
	"hmove":  dotAcross,
	"vmove":  dotUp,
}

// control returns the code that has a name.
func control(name string) (rune, bool) {
	code, ok := controlCodes[name]
	return code, ok
}

func isControl(r rune) bool { return r < ' ' || r >= 0x7f && r < 0xa0 }

// A style is what the codes in a text have done so far.
type style struct {
	large, alternate, leftwards, vertical bool
	raised                                int
}

// A glyph is eight columns of dots, the low bit at the bottom.
type glyph [charWidth]uint16

// A font is the characters that a lesson has drawn for itself.
type font [256]glyph

func (s *screen) glyph(r rune, alternate bool) (g glyph) {
	if alternate && int(r) < len(s.font) && s.font[r] != g {
		return s.font[r]
	}
	if r == '⇐' {
		r = '←'
	}
	small, _ := charset.Letter(r)
	for y, row := range small {
		for x := range charset.Width {
			g[x] |= uint16(row>>x&1) * 3 << (charHeight - 2 - 2*y)
		}
	}
	return g
}

// A stamp is a character as it was drawn, so that it can be found or taken away.
type stamp struct {
	char  rune
	where image.Rectangle
	style style
	field bool
}

// cellAt returns the pixels of a character at a place.
func (s *screen) cellAt(at image.Point, st style) image.Rectangle {
	size := s.cell
	if st.vertical {
		size = image.Pt(size.Y, size.X)
	}
	if st.large {
		size = size.Mul(2)
	}
	return s.area(at, at.Add(size).Sub(image.Pt(1, 1)))
}

// move moves the pen by some dots along the writing, and some up from it.
func (s *screen) move(along, up int) {
	if s.leftwards {
		along = -along
	}
	if s.vertical {
		along, up = -up, along
	}
	s.at = point(float64(s.at.X+along*s.direction.X), float64(s.at.Y-up*s.direction.Y))
}

// write draws a text at the pen. It gives a stamp for each character that is not a code.
func (s *screen) write(text string) (stamps []stamp) {
	for _, r := range text {
		size := s.cell
		if s.large {
			size = size.Mul(2)
		}
		if isControl(r) {
			s.obey(r, size)
			continue
		}
		if s.leftwards {
			s.move(size.X, 0)
		} else if !s.vertical && s.isAtRowEnd() {
			s.obey(newRow, size)
		}
		st := stamp{r, s.cellAt(s.at, s.style), s.style, s.mode == rewriting || s.mode == inverse}
		s.press(st)
		if !s.leftwards {
			s.move(size.X, 0)
		}
		stamps = append(stamps, st)
	}
	return stamps
}

// isAtRowEnd reports whether the next character would pass the region's edge, and a new row would help.
func (s *screen) isAtRowEnd() bool {
	edge := s.area(s.region.Min, s.region.Max).Max.X
	return s.cellAt(s.at, s.style).Max.X > edge && s.at.X != s.margin
}

func (s *screen) obey(code rune, size image.Point) {
	const script = 5
	way, moves := map[rune]image.Point{
		backspace: {-size.X, 0},
		halfBack:  {-size.X / 2, 0},
		halfSpace: {size.X / 2, 0},
		dotAcross: {1, 0},
		lineFeed:  {0, -size.Y},
		lineUp:    {0, size.Y},
		dotUp:     {0, 1},
		newRow:    {0, -size.Y},
		newLine:   {0, -size.Y},
		halfRow:   {0, -size.Y / 2},
	}[code]
	if moves {
		if code == newLine {
			s.style = style{large: s.bold}
		}
		s.move(way.X, way.Y)
		if (code == newRow || code == newLine || code == halfRow) && !s.vertical {
			s.at.X = s.margin
		}
	}
	switch code {
	case fromTheRight:
		s.at.X = s.logical(s.area(s.window.Min, s.window.Max).Max).X
		fallthrough
	case reversed:
		s.leftwards, s.alternate = true, true
	case boldFace, standardSize:
		s.large = code == boldFace
	case normal:
		s.large = false
		s.leftwards = false
		s.vertical = false
	case roman, otherFont:
		s.alternate = code == otherFont
	case upwards:
		s.vertical = true
	case subscript:
		s.raised -= script
	case superscript:
		s.raised += script
	}
}

// press draws a character in the pen's mode.
func (s *screen) press(st stamp) {
	figure, field := s.shades()
	at := gridPlace(st.where)
	where := st.where.Sub(image.Pt(0, st.style.raised))
	clip := s.clip()
	if !where.Overlaps(clip) {
		return
	}
	if st.field {
		s.paint(where, field)
	}
	g := s.glyph(st.char, st.style.alternate)
	seen := where.Intersect(clip)
	for y := seen.Min.Y; y < seen.Max.Y; y++ {
		for x := seen.Min.X; x < seen.Max.X; x++ {
			across := (x - where.Min.X) * charWidth / where.Dx()
			up := (where.Max.Y - 1 - y) * charHeight / where.Dy()
			if st.style.vertical {
				across = (where.Max.Y - 1 - y) * charWidth / where.Dy()
				up = (where.Max.X - 1 - x) * charHeight / where.Dx()
			}
			if g[across]>>up&1 == 1 {
				s.dots[y*side+x] = figure
			}
		}
	}
	if at.In(image.Rect(0, 0, columns, rows)) && (st.char != ' ' || st.field) && !letters.IsMark(st.char) {
		s.cells[at.Y][at.X] = st.char
		place := &s.places[at.Y][at.X]
		place.left, place.top = int16(where.Min.X), int16(where.Min.Y)
		place.width, place.height = int16(where.Dx()), int16(where.Dy())
		if s.mode == erasingMode {
			s.cells[at.Y][at.X] = 0
		}
	}
}

// lift takes characters off the screen again.
func (s *screen) lift(stamps []stamp) {
	was := s.mode
	s.mode = erasingMode
	for _, st := range stamps {
		if st.field {
			s.cover(st.where, s.paper&s.mask)
		}
		st.field = false
		s.press(st)
	}
	s.mode = was
}

// offerLetters lets a canvas lift the characters that stand upright in the standard font, with nothing across them.
func (s *screen) offerLetters(c *machine.Canvas, shown *image.Paletted) {
	for i := range rows * columns {
		char, place := s.cells[i/columns][i%columns], s.places[i/columns][i%columns]
		if char <= ' ' || c.Sharp == nil && !charset.HasFine(char) {
			continue
		}
		cell := image.Rect(0, 0, int(place.width), int(place.height)).Add(image.Pt(int(place.left), int(place.top)))
		g := s.glyph(char, false)
		c.LiftDots(shown, hires.Letter{Char: char, Cell: cell}, func(x, y int) bool {
			return g[x*charWidth/cell.Dx()]>>((cell.Dy()-1-y)*charHeight/cell.Dy())&1 == 1
		})
	}
}
