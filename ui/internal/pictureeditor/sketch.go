package pictureeditor

import (
	"image"
	"slices"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/ui/internal/history"
)

// A sketch is a drawing being edited. Shapes are never changed in place, so
// that the history can share them.
type sketch struct {
	history.History[hires.Drawing]
	selected []int // in order; never the background
	// background is the quick-draw picture that is called backgroundOf.
	background   hires.Page
	backgroundOf string
}

// selection returns the selected shapes.
func (s *sketch) selection() (shapes hires.Drawing) {
	s.selected = slices.DeleteFunc(s.selected, func(i int) bool {
		return i >= len(s.Now()) || i < s.firstShape() // they have been undone
	})
	for _, i := range s.selected {
		shapes = append(shapes, s.Now()[i])
	}
	return shapes
}

// selectWhere selects the shapes that pass a test.
func (s *sketch) selectWhere(is func(i int) bool) {
	var selected []int
	for i := range s.Now() {
		if is(i) && i >= s.firstShape() {
			selected = append(selected, i)
		}
	}
	s.selected = selected
}

// firstShape returns the index of the first shape after any background.
func (s *sketch) firstShape() int { return min(len(s.Now().Background()), 1) }

func (s *sketch) isSelected(i int) bool {
	_, found := slices.BinarySearch(s.selected, i)
	return found
}

// click selects a shape; with more, it adds it to the selection or takes it out.
func (s *sketch) click(shape int, more bool) {
	s.selectWhere(func(i int) bool { return (i == shape) != (more && s.isSelected(i)) })
}

func (s *sketch) add(shapes ...hires.Shape) {
	first := len(s.Now())
	s.change(slices.Concat(s.Now(), shapes))
	s.selectWhere(func(i int) bool { return i >= first })
}

// change makes a step to undo, unless nothing is different.
func (s *sketch) change(d hires.Drawing) {
	if !slices.EqualFunc(d, s.Now(), func(a, b hires.Shape) bool {
		looksAlike := a.Color == b.Color && a.Brush == b.Brush && a.Pattern == b.Pattern
		return looksAlike && a.Form == b.Form && a.Text == b.Text && slices.Equal(a.Points, b.Points)
	}) {
		s.Do(d)
	}
}

// with returns the drawing with the selected shapes replaced.
func (s *sketch) with(shapes hires.Drawing) hires.Drawing {
	d := slices.Clone(s.Now())
	for n, i := range s.selected {
		d[i] = shapes[n]
	}
	return d
}

func (s *sketch) recolor(c hires.Color) {
	shapes := s.selection()
	for i := range shapes {
		shapes[i].Color = c
	}
	s.change(s.with(shapes))
}

func (s *sketch) remove() {
	var kept hires.Drawing
	for i, shape := range s.Now() {
		if !s.isSelected(i) {
			kept = append(kept, shape)
		}
	}
	s.change(kept)
	s.selected = nil
}

// moveTo has the selected shapes drawn together, from a place in the order.
func (s *sketch) moveTo(place int) {
	shapes := s.selection()
	var others hires.Drawing
	for i, shape := range s.Now() {
		if !s.isSelected(i) {
			others = append(others, shape)
		}
	}
	place = max(s.firstShape(), min(place, len(others)))
	s.change(slices.Insert(others, place, shapes...))
	s.selectWhere(func(i int) bool { return i >= place && i < place+len(shapes) })
}

// moved returns shapes with their points moved, by whole dots so that they
// keep their look. A point that is not moved keeps its value.
func moved(shapes hires.Drawing, move func(point int, dot image.Point) image.Point) hires.Drawing {
	shapes = slices.Clone(shapes)
	for n := range shapes {
		shapes[n].Points = slices.Clone(shapes[n].Points)
		for i, p := range shapes[n].Points {
			if dot := move(i, p.Dot()); dot != p.Dot() {
				to := hires.PointAt(dot)
				shapes[n].Points[i] = hires.Wrap(float64(to.X), float64(to.Y))
			}
		}
	}
	return shapes
}

func shifted(shapes hires.Drawing, by image.Point) hires.Drawing {
	return moved(shapes, func(_ int, dot image.Point) image.Point { return dot.Add(by) })
}

// bounds returns the dots that a shape spans; for a fill, its starting dot.
func bounds(shape hires.Shape) (r image.Rectangle) {
	for _, p := range shape.Points {
		r = r.Union(image.Rectangle{Min: p.Dot(), Max: p.Dot().Add(image.Pt(1, 1))})
	}
	if shape.Form == hires.FormText {
		r = image.Rect(r.Min.X, r.Max.Y-8, r.Min.X+7*letters.Len(shape.Text), r.Max.Y)
	}
	if shape.Form == hires.FormLabel {
		r = r.Union(shape.Plate())
	}
	return r.Inset(-shape.Brush)
}

// pick returns the topmost shape that is drawn at or near a dot, or -1.
func (s *sketch) pick(dot image.Point) int {
	const near = 3
	area := image.Rectangle{Min: dot, Max: dot.Add(image.Pt(1, 1))}.Inset(-near)
	for i, shape := range slices.Backward(s.Now()) {
		if i < s.firstShape() || shape.Form != hires.FormFill && !bounds(shape).Overlaps(area) {
			continue
		}
		if shape.Form == hires.FormText || s.changes(i, area) {
			return i
		}
	}
	return -1
}

// changes reports whether shape i draws within an area.
func (s *sketch) changes(i int, area image.Rectangle) bool {
	shape, screen := s.Now()[i], hires.NewScreen()
	if shape.Form == hires.FormLabel {
		if shape.Plate().Overlaps(area) {
			return true
		}
		shape.Form = hires.FormLine
	}
	if shape.Form == hires.FormFill { // what it covers depends on what is already there
		screen = s.Now()[:i].RenderOver(&s.background)
		area = area.Inset(2)
	}
	covered := screen.Covers(shape)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if covered.Dot(x, y) {
				return true
			}
		}
	}
	return false
}
