package player

import (
	"image"
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"superpilot/hires"
	"superpilot/ui/internal/kit"
)

// CreateRenderer implements fyne.Widget.
func (s *Screen) CreateRenderer() fyne.WidgetRenderer {
	r := &screenRenderer{Screen: s}
	for i := range r.borders {
		r.borders[i] = canvas.NewRectangle(color.Black)
	}
	return r
}

type screenRenderer struct {
	*Screen
	// borders go round the picture, not behind it: with software OpenGL every pixel costs.
	borders [4]fyne.CanvasObject
}

func (r *screenRenderer) Layout(size fyne.Size) {
	taken := r.layOut(size)
	if r.view.Card != nil { // which has no margin for a notice to lie over
		taken = r.raised
	}
	size.Height -= taken
	scale := r.scale()
	room := image.Pt(int(float64(size.Width)*scale+0.5), int(float64(size.Height)*scale+0.5))
	pixels := r.fit(room)
	corner := room.Sub(pixels).Div(2)
	units := func(pixels int) float32 { return float32(float64(pixels) / scale) }
	kit.Place(r.picture, fyne.NewPos(units(corner.X), units(corner.Y)), fyne.NewSize(units(pixels.X), units(pixels.Y)))
	if pixels != r.pixels {
		r.pixels = pixels
		r.repaint()
	}
	r.placeOverlay()
	// Each reaches a little under the picture, so that no seam shows.
	side, end := r.picture.Position().X+2, r.picture.Position().Y+2
	kit.Place(r.borders[0], fyne.Position{}, fyne.NewSize(size.Width, end))
	kit.Place(r.borders[1], fyne.NewPos(0, size.Height-end), fyne.NewSize(size.Width, end))
	kit.Place(r.borders[2], fyne.Position{}, fyne.NewSize(side, size.Height))
	kit.Place(r.borders[3], fyne.NewPos(size.Width-side, 0), fyne.NewSize(side, size.Height))
}

// fit returns the size of the picture. A dot is a whole number of pixels, unless that would waste much of the room.
func (r *screenRenderer) fit(room image.Point) image.Point {
	const inMargins, worthwhile = 0.97, 0.85
	if r.view.Card != nil {
		return room
	}
	perDot := inMargins * min(float64(room.X)/float64(r.dots.X), float64(room.Y)/float64(r.dots.Y))
	keepsDots := r.dots.X <= hires.Width && !r.env.Settings.SharpText
	if whole := math.Floor(perDot); whole >= worthwhile*perDot || keepsDots && whole > 0 {
		perDot = whole
	}
	return image.Pt(int(perDot*float64(r.dots.X)), int(perDot*float64(r.dots.Y)))
}

func (r *screenRenderer) MinSize() fyne.Size { return fyne.NewSize(hires.Width, hires.Height) }
func (r *screenRenderer) Objects() []fyne.CanvasObject {
	return slices.Concat(r.borders[:], []fyne.CanvasObject{r.picture}, r.marks(), r.objects())
}
func (r *screenRenderer) Destroy() {}

// Refresh is called when the theme changes, too.
func (r *screenRenderer) Refresh() {
	r.Layout(r.Size())
	if r.view.Card != nil {
		r.repaint()
	}
}
