package pictureeditor

import (
	"image"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"superpilot/hires"
)

const handleSize = 8 // pixels

// A handle reshapes the selection when it is dragged.
type handle struct {
	at   image.Point
	drag func(to image.Point) hires.Drawing
}

var withCorners = []hires.Form{hires.FormLine, hires.FormPolygon, hires.FormLabel}

// marksOf returns the frames and the handles of a selection. A line has a
// handle on each point, unless they would crowd it; anything with a size has
// them round its bounds.
func marksOf(shapes hires.Drawing) (m marks) {
	const mostPoints = 24
	var whole image.Rectangle
	for _, shape := range shapes {
		m.frames = append(m.frames, bounds(shape))
		whole = whole.Union(bounds(hires.Shape{Points: shape.Points}))
	}
	isLine := len(shapes) == 1 && slices.Contains(withCorners, shapes[0].Form)
	if isLine && len(shapes[0].Points) <= mostPoints {
		for n, p := range shapes[0].Points {
			m.handles = append(m.handles, handle{p.Dot(), func(to image.Point) hires.Drawing {
				return moved(shapes, func(i int, dot image.Point) image.Point {
					if i == n {
						return to
					}
					return dot
				})
			}})
		}
		if len(shapes[0].Points) == 2 {
			return marks{handles: m.handles}
		}
	}
	if len(shapes) == 0 || len(shapes) == 1 && len(shapes[0].Points) == 1 {
		return m
	}
	xs := [3]int{whole.Min.X, (whole.Min.X + whole.Max.X) / 2, whole.Max.X - 1}
	ys := [3]int{whole.Min.Y, (whole.Min.Y + whole.Max.Y) / 2, whole.Max.Y - 1}
	for _, side := range []image.Point{{2, 2}, {0, 0}, {0, 2}, {2, 0}, {1, 0}, {1, 2}, {0, 1}, {2, 1}} {
		m.handles = append(m.handles, handle{image.Pt(xs[side.X], ys[side.Y]), func(to image.Point) hires.Drawing {
			return moved(shapes, func(i int, dot image.Point) image.Point {
				return image.Pt(stretched(dot.X, i, xs, side.X, to.X), stretched(dot.Y, i, ys, side.Y, to.Y))
			})
		}})
	}
	return m
}

// stretched returns where a coordinate of a shape's nth point goes when one of
// three places along an axis, the two ends and the middle, is dragged.
func stretched(v, n int, places [3]int, dragged, to int) int {
	fixed, from := places[2-dragged], places[dragged]
	switch {
	case dragged == 1 || from == fixed && n == 0:
		return v
	case from == fixed: // it is flat, and is being opened out
		return to
	}
	return fixed + int(math.Round(float64((v-fixed)*(to-fixed))/float64(from-fixed)))
}

// grab begins a drag with the Select tool: of a handle, of shapes, or round some.
func (e *Editor) grab(at fyne.Position, more bool) *stroke {
	dot := e.easel.dot(at)
	for _, h := range marksOf(e.selection()).handles {
		if off := e.easel.place(h.at).Subtract(at); max(off.X, -off.X, off.Y, -off.Y) <= handleSize*3/4 && !more {
			return e.reshaping(func(to image.Point) hires.Drawing { return h.drag(h.at.Add(to.Sub(dot))) })
		}
	}
	hit := e.pick(dot)
	within := slices.ContainsFunc(e.selection(), func(s hires.Shape) bool { return dot.In(bounds(s)) })
	switch {
	case hit >= 0 && (more || !e.isSelected(hit)):
		e.click(hit, more)
	case hit < 0 && (more || !within):
		return e.sweeping(dot, more)
	}
	shapes := e.selection()
	onlyPlate := len(shapes) == 1 && shapes[0].Form == hires.FormLabel && dot.In(shapes[0].Plate())
	return e.reshaping(func(to image.Point) hires.Drawing {
		return moved(shapes, func(point int, at image.Point) image.Point {
			if onlyPlate && point == 0 { // the line still ends on what it names
				return at
			}
			return at.Add(to.Sub(dot))
		})
	})
}

func (e *Editor) reshaping(reshape func(to image.Point) hires.Drawing) *stroke {
	var drawing hires.Drawing
	return &stroke{func(to image.Point) {
		shapes := reshape(to)
		drawing = e.with(shapes)
		e.easel.show(drawing.RenderOver(&e.background).Page, marksOf(shapes))
	}, func() { e.change(drawing) }}
}

func (e *Editor) sweeping(from image.Point, more bool) *stroke {
	var area image.Rectangle
	return &stroke{func(to image.Point) {
		area = image.Rectangle{Min: from, Max: to}.Canon()
		e.easel.show(e.under.Page, marks{frames: []image.Rectangle{area}})
	}, func() {
		e.selectWhere(func(i int) bool { return bounds(e.Now()[i]).In(area.Inset(-1)) || more && e.isSelected(i) })
	}}
}
