package pictureeditor

import (
	"fmt"
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/ui/internal/kit"
)

// A stroke is a drag in progress.
type stroke struct {
	// follow is called as the pointer moves, and finish when it is let go.
	follow func(to image.Point)
	finish func()
}

func (e *Editor) down(at fyne.Position, event *desktop.MouseEvent) {
	if t := tools[e.strip.InHand]; t.follow == nil && !e.selecting() {
		e.addCorner(e.easel.dot(at))
		return
	}
	e.show()
	if e.selecting() {
		e.stroke = e.grab(at, event.Modifier&(fyne.KeyModifierShift|fyne.KeyModifierShortcutDefault) != 0)
	} else {
		e.stroke = e.drawing(tools[e.strip.InHand], e.easel.dot(at), event.Modifier&fyne.KeyModifierShift != 0)
	}
	e.drag(at)
}

func (e *Editor) preview(shape hires.Shape) {
	preview := e.under
	preview.DrawShape(shape)
	e.easel.show(preview.Page, marks{})
}

// addCorner adds one to the polygon in progress. A click on its first corner, or again on its last, finishes it.
func (e *Editor) addCorner(dot image.Point) {
	isAt := func(corner hires.Point) bool { return dot.Sub(corner.Dot()).In(image.Rect(-2, -2, 3, 3)) }
	if n := len(e.corners); n > 0 && (isAt(e.corners[0]) || isAt(e.corners[n-1]) || n == hires.MaxLinePoints-1) {
		e.finishPolygon()
		return
	}
	e.corners = append(e.corners, hires.PointAt(dot))
	e.preview(e.polygonTo(e.corners[len(e.corners)-1]))
}

// dropCorner takes back the last corner of the polygon in progress.
func (e *Editor) dropCorner() {
	if e.corners = e.corners[:len(e.corners)-1]; len(e.corners) > 0 {
		e.preview(e.polygonTo(e.corners[len(e.corners)-1]))
		return
	}
	e.corners = nil
	e.changed()
}

func (e *Editor) polygonTo(last hires.Point) hires.Shape {
	shape := e.palette.shape(tools[e.strip.InHand].form)
	shape.Points = append(slices.Clone(e.corners), last)
	return shape
}

func (e *Editor) finishPolygon() {
	if e.corners == nil {
		return
	}
	if shape := e.polygonTo(e.corners[0]); len(e.corners) > 1 {
		if shape.Form == hires.FormPolygon {
			shape.Points = e.corners
		}
		e.add(shape)
	}
	e.corners = nil
	e.changed()
}

func (e *Editor) hover(at fyne.Position) {
	e.easel.hover(at)
	if e.corners != nil {
		e.preview(e.polygonTo(hires.PointAt(e.easel.dot(at))))
	}
}

func (e *Editor) drawing(t tool, from image.Point, shifted bool) *stroke {
	shape := e.palette.shape(t.form)
	shape.Points = []hires.Point{hires.PointAt(from)}
	hasTwoEnds := len(t.follow(shape, hires.Point{}).Points) == 2 && e.strip.InHand != pencilTool
	return &stroke{func(to image.Point) {
		if hasTwoEnds && (shifted || kit.Held()&fyne.KeyModifierShift != 0) {
			to = constrained(t.form, from, to)
		}
		shape = t.follow(shape, hires.PointAt(to))
		e.preview(shape)
	}, func() {
		if t.form == hires.FormText || t.form == hires.FormLabel {
			e.askText(apart(shape), func(worded hires.Shape) { e.add(worded) })
		} else {
			e.add(shape)
		}
	}}
}

func (e *Editor) drag(at fyne.Position) {
	if e.stroke != nil {
		e.easel.hover(at)
		e.stroke.follow(e.easel.dot(at))
	}
}

func (e *Editor) up() {
	if e.stroke != nil {
		e.stroke.finish()
		e.changed()
	}
}

// apart moves a label's plate off what it names, if the author only clicked.
func apart(shape hires.Shape) hires.Shape {
	const near, away = 8, 26
	if shape.Form != hires.FormLabel {
		return shape
	}
	named := shape.Points[0].Dot()
	if off := shape.Points[1].Dot().Sub(named); max(off.X, -off.X, off.Y, -off.Y) > near {
		return shape
	}
	if named.Y < 2*away {
		return corner(shape, hires.PointAt(named.Add(image.Pt(0, away))))
	}
	return corner(shape, hires.PointAt(named.Sub(image.Pt(0, away))))
}

// askText asks for the words of a text or a label.
func (e *Editor) askText(shape hires.Shape, then func(hires.Shape)) {
	prompt := kit.Prompt{Title: "Text", Question: "What should it say?", Text: shape.Text, Verb: "OK"}
	longest := hires.Columns
	if shape.Form == hires.FormLabel {
		prompt.Title, longest = "Label", longest-2 // for its plate
	}
	prompt.Check = func(text string) error {
		if plain, _ := plaintext.Tidy(text); plain == "" || letters.Len(plain) > longest {
			return fmt.Errorf("type from 1 to %d characters", longest)
		}
		return nil
	}
	e.bench.Prompt(prompt, func(text string) {
		shape.Text, _ = plaintext.Tidy(text)
		then(shape)
		e.changed()
		e.Focus()
	})
}

func (e *Editor) canReword() bool { return len(e.selection()) == 1 && e.selection()[0].Text != "" }

func (e *Editor) reword() {
	e.askText(e.selection()[0], func(worded hires.Shape) { e.change(e.with(hires.Drawing{worded})) })
}

// showMenu selects the shape at a place, and offers what can be done with it.
func (e *Editor) showMenu(at, onCanvas fyne.Position) {
	if hit := e.pick(e.easel.dot(at)); hit >= 0 {
		if !e.isSelected(hit) {
			e.click(hit, false)
		}
		e.choose(selectTool)
	}
	e.bench.ShowEditMenu(e.Edit, onCanvas, e.shapeItems()...)
}

func (e *Editor) key(event *fyne.KeyEvent) {
	switch step := kit.Arrow(event.Name); {
	case e.corners != nil && kit.IsReturn(event.Name):
		e.finishPolygon()
	case e.corners != nil && event.Name == fyne.KeyBackspace:
		e.dropCorner()
		return
	case step != image.Point{}:
		if kit.Held()&fyne.KeyModifierShift != 0 {
			step = image.Pt(14*step.X, 8*step.Y) // which keeps its colours, and its place among the text
		}
		e.change(e.with(shifted(e.selection(), step)))
		e.choose(selectTool)
	case kit.IsReturn(event.Name) && e.canReword():
		e.reword()
	case event.Name == fyne.KeyDelete || event.Name == fyne.KeyBackspace:
		e.remove()
	case event.Name == fyne.KeyEscape:
		e.selected, e.corners = nil, nil
	default:
		e.bench.Pass(event)
		return
	}
	e.changed()
}
