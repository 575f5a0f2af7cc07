package cardview

import (
	"image"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/typeset"
	"superpilot/internal/cards/deck"
)

// A textBox is a student's own text, and the caret in it.
type textBox struct {
	text  []rune
	caret int
	// isSelected is set if all of it is, and isChanged once its mark no longer applies.
	isSelected, isChanged bool
	// block is the text as it was last painted, and origin is where that was in the box.
	block  *typeset.Block
	origin image.Point
}

func newTextBox(text string) textBox { return textBox{text: []rune(text), caret: len([]rune(text))} }

func (b *textBox) replace(from, to int, with []rune) {
	if b.isSelected {
		from, to = 0, len(b.text)
	}
	with = with[:min(len(with), max(0, deck.LongestAnswer-len(b.text)+to-from))]
	b.text, b.caret = slices.Replace(b.text, from, to, with...), from+len(with)
	b.isSelected, b.isChanged = false, true
}

func (b *textBox) insert(text string, hasLines bool) {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && (r != '\n' || !hasLines) {
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\r", ""))
	b.replace(b.caret, b.caret, []rune(text))
}

// step returns the place one letter, with its marks, before the caret or after it.
func (b *textBox) step(by int) int {
	at := b.caret + by
	for at > 0 && at < len(b.text) && letters.IsMark(b.text[at]) {
		at += by
	}
	return max(0, min(at, len(b.text)))
}

// key reports whether it changed the text.
func (b *textBox) key(name fyne.KeyName) bool {
	way := arrows[name]
	switch {
	case name == fyne.KeyBackspace:
		b.replace(max(b.caret-1, 0), b.caret, nil)
		return true
	case name == fyne.KeyDelete:
		b.replace(b.caret, b.step(1), nil)
		return true
	case name == fyne.KeyHome:
		b.caret = 0
	case name == fyne.KeyEnd:
		b.caret = len(b.text)
	case way.X != 0:
		b.caret = b.step(way.X)
	case way.Y != 0 && b.block != nil:
		line := b.block.Caret(b.caret)
		b.clickAt(b.origin.Add(line.Min).Add(image.Pt(0, line.Dy()/2+way.Y*line.Dy())))
	default:
		return false
	}
	b.isSelected = false
	return false
}

func (b *textBox) clickAt(at image.Point) {
	if b.block != nil {
		b.caret, b.isSelected = min(b.block.CharAt(at.Sub(b.origin)), len(b.text)), false
	}
}
