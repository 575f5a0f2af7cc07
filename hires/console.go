package hires

import (
	"strings"
	"unicode/utf8"

	"superpilot/charset"
	"superpilot/internal/base/letters"
)

// Type writes text as a Type instruction does: a word that does not fit
// starts a new line, and the spaces at the break are dropped. Codes below 32
// are the screen commands.
func (s *Screen) Type(codes string) { s.TypeText(letters.OfCodes(codes)) }

// TypeText is Type for UTF-8. So it is with each method whose name ends in Text.
func (s *Screen) TypeText(text string) {
	for len(text) > 0 {
		r, n := utf8.DecodeRuneInString(text)
		switch {
		case s.command(r):
		case r == ' ':
			if s.room() > 0 {
				s.put(' ', s.Style.Mode)
			}
		default:
			for n < len(text) && text[n] > ' ' {
				n++
			}
			if letters.Len(text[:n]) > s.room() && s.column > s.view.Left {
				s.NewLine()
			}
			for _, r := range text[:n] {
				s.put(r, s.Style.Mode)
			}
		}
		text = text[n:]
	}
}

// Echo writes a typed character, which always replaces what is beneath it.
func (s *Screen) Echo(code byte) { s.put(letters.OfCode(code), Replace) }

// EchoText is Echo for UTF-8.
func (s *Screen) EchoText(text string) {
	for _, r := range text {
		s.put(r, Replace)
	}
}

// Rub erases the character before the cursor and moves back to it.
func (s *Screen) Rub() {
	s.backspace()
	size := s.Style.Size
	s.clear(Viewport{s.column, min(s.column+size-1, s.view.Right), s.row, min(s.row+size-1, s.view.Bottom)})
}

// Transmit sends codes to the screen with no formatting. Commands act on the
// text cursor; characters appear there too, or at the pen if atPen is set.
func (s *Screen) Transmit(codes []byte, atPen bool) {
	for _, code := range codes {
		switch {
		case s.command(rune(code)):
		case atPen:
			s.Label(string([]byte{code}))
		default:
			s.Echo(code)
		}
	}
	s.finishCommand()
}

// Animate writes a block of characters whose lines are parted by slashes,
// cut off at the viewport's right edge, and leaves the cursor where it was.
func (s *Screen) Animate(codes string) { s.AnimateText(letters.OfCodes(codes)) }

// AnimateText is Animate for UTF-8.
func (s *Screen) AnimateText(block string) {
	column, row := s.column, s.row
	for line := range strings.SplitSeq(block, "/") {
		// Only a viewport that ends above the foot of the screen scrolls.
		if s.view.Bottom < Rows-1 {
			s.makeRoom()
		}
		if s.row > s.view.Bottom {
			break
		}
		for _, code := range line {
			if !letters.IsMark(code) && !s.command(code) && s.room() > 0 {
				s.paint(s.column, s.row, code, s.Style.Mode)
				s.column += s.Style.Size
			}
		}
		s.finishCommand()
		s.column, s.row = max(column, s.view.Left), s.row+s.lineHeight()
	}
	s.column, s.row = clamp(column, s.view.Left, s.view.Right+1), clamp(row, s.view.Top, s.view.Bottom)
}

// NewLine moves to the start of the next line, scrolling if need be.
func (s *Screen) NewLine() {
	s.finishCommand()
	s.column = s.view.Left
	s.row += s.lineHeight()
	s.makeRoom()
}

// lineHeight counts rows; blank lines are single-size at any size of text.
func (s *Screen) lineHeight() int { return s.Style.Size + s.Style.Spacing - 1 }

// room returns how many more characters fit on the line.
func (s *Screen) room() int { return (s.view.Right + 1 - s.column) / s.Style.Size }

func (s *Screen) put(code rune, mode Mode) {
	if letters.IsMark(code) {
		return
	}
	if s.room() < 1 && s.column > s.view.Left {
		s.NewLine()
	}
	s.makeRoom()
	s.paint(s.column, s.row, code, mode)
	s.column = min(s.column+s.Style.Size, s.view.Right+1)
}

// makeRoom scrolls the viewport until a character fits at the cursor's row.
func (s *Screen) makeRoom() {
	v := s.view
	n := min(s.row+s.Style.Size-1-v.Bottom, s.row-v.Top)
	if n <= 0 {
		return
	}
	for row := v.Top; row+n <= v.Bottom; row++ {
		copy(s.Cells[row][v.Left:v.Right+1], s.Cells[row+n][v.Left:])
		copy(s.letters[row][v.Left:v.Right+1], s.letters[row+n][v.Left:])
		copy(s.beneath[row][v.Left:v.Right+1], s.beneath[row+n][v.Left:])
		copy(s.impressions[row][v.Left:v.Right+1], s.impressions[row+n][v.Left:])
		for y := row * charset.Height; y < (row+1)*charset.Height; y++ {
			copy(s.Page.Row(y)[v.Left:v.Right+1], s.Page.Row(y + n*charset.Height)[v.Left:])
		}
	}
	s.clear(Viewport{v.Left, v.Right, max(v.Top, v.Bottom-n+1), v.Bottom})
	s.row -= n
}

// backspace moves left, and from the left edge to the end of the line above.
func (s *Screen) backspace() {
	size := s.Style.Size
	switch {
	case s.column-size >= s.view.Left:
		s.column -= size
	case s.row-s.lineHeight() >= s.view.Top:
		s.row -= s.lineHeight()
		s.column = s.view.Left + max((s.view.Right+1-s.view.Left)/size-1, 0)*size
	}
}
