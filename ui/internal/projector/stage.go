package projector

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"superpilot/ui/internal/kit"
)

// A spot is where something stands, in fractions of the stage.
type spot struct {
	left, top, width, height float32
	what                     fyne.CanvasObject
}

func at(left, top, width, height float32, what fyne.CanvasObject) spot {
	return spot{left, top, width, height, what}
}

// A stage is a layout in which everything grows with the window, and text is as large as its spot allows.
type stage []spot

func onStage(spots ...spot) *fyne.Container {
	c := container.New(stage(spots))
	for _, s := range spots {
		c.Objects = append(c.Objects, s.what)
	}
	return c
}

func (stage) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(320, 180) }

func (spots stage) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	for _, s := range spots {
		room := fyne.NewSize(s.width*size.Width, s.height*size.Height)
		if text, ok := s.what.(*canvas.Text); ok {
			const sample = 100
			needed := fyne.MeasureText(text.Text+" ", sample, text.TextStyle)
			text.TextSize = max(1, float32(int(sample*min(room.Width/needed.Width, room.Height/needed.Height))))
		}
		kit.Place(s.what, fyne.NewPos(s.left*size.Width, s.top*size.Height), room)
	}
}

func plain(text string) *canvas.Text {
	return canvas.NewText(text, theme.Color(theme.ColorNameForeground))
}

func bold(text string) *canvas.Text {
	t := plain(text)
	t.TextStyle.Bold = true
	return t
}
