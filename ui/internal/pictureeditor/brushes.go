package pictureeditor

import (
	"image"

	"superpilot/hires"
	"superpilot/ui/internal/kit"
)

// A brush is one of the painter's tools. It begins a drag.
type brush struct {
	kit.Face
	begin func(p *Painter, from image.Point) (follow func(to image.Point))
}

var brushes = []brush{
	{
		kit.Face{Name: "Select", Key: 'S', Icon: kit.AreaIcon,
			Hint: "Drag round something. Then drag it or nudge it with the arrows, or press Delete to clean it away."},
		(*Painter).selecting,
	},
	{
		kit.Face{Name: "Eraser", Key: 'E', Icon: "M14 3L22 11L13 20H21V22H7L2 17V15ZM8.5 11.5L4 16L8 20H10L13.5 16.5Z",
			Hint: "Start on a clean place, and rub. Whatever you rub takes the colour that you started on."},
		(*Painter).erasing,
	},
	{kit.Face{Name: "Pencil", Key: 'P', Icon: kit.PencilIcon, Hint: "Drag to draw."}, (*Painter).pencilling},
	{kit.Face{Name: "Fill", Key: 'F', Icon: kit.FillIcon, Hint: "Click inside an area."}, (*Painter).filling},
}

func (p *Painter) selecting(from image.Point) func(image.Point) {
	if from.In(p.area()) {
		began := p.by
		return func(to image.Point) { p.draft = p.moveTo(began.Add(evenly(to.Sub(from)))) }
	}
	return func(to image.Point) { p.lift(image.Rectangle{Min: from, Max: to}.Canon()) }
}

// lift selects the dots from one corner to another.
func (p *Painter) lift(area image.Rectangle) {
	if !area.Empty() {
		area.Max = area.Max.Add(image.Pt(1, 1))
	}
	area = area.Intersect(wholeScreen)
	p.selection = selection{lifted: patch{p.Now(), area}, beneath: cleared(p.Now(), area)}
}

func (p *Painter) moveTo(by image.Point) hires.Page {
	if by == p.by {
		return p.easel.page
	}
	p.by = by
	return p.lifted.onto(p.beneath, by)
}

func (p *Painter) erasing(from image.Point) func(image.Point) {
	rubber := image.Rect(-4, -3, 4, 4).Inset(-2 * p.palette.brush)
	colour := colourAround(&p.draft, image.Rectangle{Min: from, Max: from})
	return func(to image.Point) {
		way := to.Sub(from)
		steps := max(way.X, -way.X, way.Y, -way.Y)/3 + 1
		for i := range steps + 1 {
			p.draft = filled(p.draft, rubber.Add(from.Add(way.Mul(i).Div(steps))), colour)
		}
		from = to
	}
}

func (p *Painter) pencilling(from image.Point) func(image.Point) {
	return func(to image.Point) {
		p.draft = painted(p.draft, p.palette.shape(hires.FormLine), from, to)
		from = to
	}
}

func (p *Painter) filling(image.Point) func(image.Point) {
	return func(to image.Point) { p.draft = painted(p.Now(), p.palette.shape(hires.FormFill), to) }
}

// A selection is an area that can be moved about, and leaves what it passes over unharmed.
type selection struct {
	lifted  patch
	beneath hires.Page
	by      image.Point // how far it has been moved
}

func (s selection) area() image.Rectangle { return s.lifted.area.Add(s.by).Intersect(wholeScreen) }
