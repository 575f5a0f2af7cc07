package player

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"superpilot/hires"
	"superpilot/internal/machine"
	"superpilot/ui/internal/kit"
)

// A Pointer is an author's interest in the dots of a still screen.
type Pointer interface {
	PointAt(dot image.Point)
	Leave()
	Click(dot image.Point)
}

// An overlay is what lies over the picture, and is no part of any clip or screenshot.
type overlay struct {
	showsTurtle bool
	turtle      [4]*canvas.Line
	lamp        *canvas.Circle // is lit while a clip is being made
}

func newOverlay() (o overlay) {
	o.lamp = &canvas.Circle{FillColor: color.RGBA{R: 0xff, A: 0xff}, StrokeColor: color.White, StrokeWidth: 2}
	for i := range o.turtle {
		o.turtle[i] = &canvas.Line{StrokeColor: color.RGBA{0xff, 0xe0, 0x30, 0xff}, StrokeWidth: 2}
	}
	return o
}

func (o *overlay) marks() []fyne.CanvasObject {
	return []fyne.CanvasObject{o.turtle[0], o.turtle[1], o.turtle[2], o.turtle[3], o.lamp}
}

// ShowTurtle says whether the turtle is shown, once it has moved or turned.
func (s *Screen) ShowTurtle(on bool) {
	s.showsTurtle = on
	s.placeOverlay()
}

// Apple returns the screen of SuperPILOT's that is on show, or nil.
func (s *Screen) Apple() *hires.Screen {
	if d, ok := s.view.Display.(machine.HiRes); ok && d.Scene == nil {
		return d.Screen
	}
	return nil
}

// arrowhead has the turtle's corners, across and ahead of its place.
var arrowhead = [...]image.Point{{0, 14}, {7, -5}, {0, 0}, {-7, -5}}

func (s *Screen) placeOverlay() {
	corner, size := s.picture.Position(), s.picture.Size()
	kit.Show(s.lamp, s.recording != nil)
	kit.Place(s.lamp, corner.AddXY(size.Width-26, 8), fyne.NewSquareSize(18))
	var pen hires.Pen
	if apple := s.Apple(); apple != nil && s.showsTurtle {
		pen = apple.Pen
	}
	dot := pen.At.Dot()
	isShown := (pen.At != hires.Point{} || pen.Heading() != 0) && dot.In(image.Rect(0, 0, hires.Width, hires.Height))
	at := corner.AddXY((float32(dot.X)+0.5)*size.Width/hires.Width, (float32(dot.Y)+0.5)*size.Height/hires.Height)
	sin, cos := math.Sincos(float64(pen.Heading()) * math.Pi / 180)
	place := func(p image.Point) fyne.Position {
		across, ahead := float64(p.X), float64(p.Y)
		return at.AddXY(float32(across*cos+ahead*sin), float32(across*sin-ahead*cos))
	}
	for i, line := range s.turtle {
		if kit.Show(line, isShown); isShown {
			line.Position1, line.Position2 = place(arrowhead[i]), place(arrowhead[(i+1)%len(arrowhead)])
			line.Refresh()
		}
	}
}
