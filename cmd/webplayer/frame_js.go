package main

import (
	"image"
	"strings"

	"superpilot/hires"
	"superpilot/internal/cards/modern"
	"superpilot/internal/host/live"
	"superpilot/internal/machine"
	"superpilot/internal/machine/reading"
)

// A frame is all that the page needs to show a screen, and to take an answer to it.
type frame struct {
	Size     [2]int            `json:"size"`
	Dots     [2]int            `json:"dots"`
	Text     string            `json:"text"`
	CaretRow int               `json:"caretRow"`
	News     string            `json:"news"`
	Keypad   []machine.SoftKey `json:"keypad"`

	// Letters are for Sharp Text. Each is a character, its cell as Picture has one but in dots,
	// its colour, and 1 if it is bold.
	Letters [][7]int32 `json:"letters"`

	// IsCard is set for a card in either look. CardNumber counts those in the Modern look, and is otherwise 0.
	// Card is sent only when it is new, and the bytes beside it are then the dots of its picture.
	IsCard     bool         `json:"isCard"`
	CardNumber int          `json:"cardNumber"`
	Card       *modern.Card `json:"card"`
	// Progress says which question it is, in either look.
	Progress string `json:"progress"`

	// These are as live.View and live.Offer have them.
	Typing   bool             `json:"typing"`
	Pointing bool             `json:"pointing"`
	Begun    bool             `json:"begun"`
	Paddles  bool             `json:"paddles"`
	Choices  []reading.Choice `json:"choices"`
	Several  bool             `json:"several"`
	GoesOn   bool             `json:"goesOn"`
	Types    bool             `json:"types"`

	// Over is set once the lesson has ended, and Finished once the student has a final mark.
	Over     bool `json:"over"`
	Finished bool `json:"finished"`
	// Unsaved is set if there may be a program in the Apple's memory that the student has typed.
	Unsaved bool `json:"unsaved"`

	// Paragraphs and Picture are for Plain Text. Picture is where something is drawn: left, top, width and height.
	Paragraphs []string `json:"paragraphs"`
	Picture    [4]int   `json:"picture"`
}

func frameOf(v live.View, picture *image.RGBA, letters []hires.Letter, plain bool) frame {
	rows, offer := v.Text(), v.Offer()
	f := frame{
		Size:     [2]int{picture.Rect.Dx(), picture.Rect.Dy()},
		Dots:     [2]int{v.Dots().X, v.Dots().Y},
		Text:     strings.Join(rows, "\n"),
		Keypad:   machine.SoftKeys(v.Display),
		Typing:   v.Typing,
		Pointing: v.Pointing,
		Begun:    v.Begun,
		Paddles:  v.Paddles,
		Choices:  offer.Choices,
		Several:  offer.Several,
		GoesOn:   offer.GoOn != 0,
		Types:    offer.Types,
	}
	_, f.CaretRow = v.Caret()
	for _, l := range letters {
		f.Letters = append(f.Letters, numbersOf(l))
	}
	if !plain {
		return f
	}
	f.Paragraphs = reading.Paragraphs(rows, f.CaretRow, offer.Choices)
	drawn := picture.Rect
	if !v.Pointing && !v.Paddles { // or a point could not be told from where it is on the part
		drawn = reading.Drawn(v.Display)
	}
	f.Picture = [4]int{drawn.Min.X, drawn.Min.Y, drawn.Dx(), drawn.Dy()}
	return f
}

func numbersOf(l hires.Letter) [7]int32 {
	colour, bold := int32(l.Ink.R)<<16|int32(l.Ink.G)<<8|int32(l.Ink.B), int32(0)
	if l.Bold {
		bold = 1
	}
	corner, size := l.Cell.Min, l.Cell.Size()
	return [7]int32{l.Char, int32(corner.X), int32(corner.Y), int32(size.X), int32(size.Y), colour, bold}
}
