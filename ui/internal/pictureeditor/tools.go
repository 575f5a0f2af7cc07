package pictureeditor

import (
	"errors"
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/ui/internal/kit"
)

// A tool makes one form of shape; the one with no form selects.
type tool struct {
	name string
	form hires.Form
	hint string
	// follow returns the shape once the pointer has been dragged to a point.
	follow func(shape hires.Shape, to hires.Point) hires.Shape
}

func tools() []tool {
	point := func(s hires.Shape, to hires.Point) hires.Shape {
		s.Points = []hires.Point{to}
		return s
	}
	corner := func(s hires.Shape, to hires.Point) hires.Shape {
		s.Points = []hires.Point{s.Points[0], to}
		return s
	}
	return []tool{
		{"Select", "", "Click a shape. Drag it or use the arrow keys to move it; click a colour to recolour it.", nil},
		{"Pencil", hires.FormLine, "Drag to draw freehand.", trail},
		{"Dot", hires.FormDot, "Click to plot a dot. Green and orange show only in odd columns, violet and blue in even ones.", point},
		{"Line", hires.FormLine, "Drag from one end of the line to the other.", corner},
		{"Frame", hires.FormFrame, "Drag from corner to corner of an open rectangle.", corner},
		{"Box", hires.FormBox, "Drag from corner to corner of a solid rectangle.", corner},
		{"Oval", hires.FormOval, "Drag across an open oval.", corner},
		{"Disc", hires.FormDisc, "Drag across a solid oval.", corner},
		{"Fill", hires.FormFill, "Click inside an area to fill it.", point},
		{"Text", hires.FormText, "Click where the text is to begin. It is always white on black.", point},
	}
}

// trail adds a point to a freehand line. When the line has as many as a file
// allows, every other one is dropped.
func trail(s hires.Shape, to hires.Point) hires.Shape {
	if len(s.Points) == hires.MaxLinePoints {
		for i := range len(s.Points) / 2 {
			s.Points[i] = s.Points[2*i]
		}
		s.Points = s.Points[:len(s.Points)/2]
	}
	if len(s.Points) == 1 || to != s.Points[len(s.Points)-1] {
		s.Points = append(s.Points, to)
	}
	return s
}

// A stroke is a drag in progress: a new shape, or the selected one on the move.
type stroke struct {
	start, at image.Point
	shape     hires.Shape
}

func (e *Editor) down(at fyne.Position, _ *desktop.MouseEvent) {
	dot, t := e.easel.dot(at), e.tools[e.tool]
	if t.form == "" {
		if shape, ok := e.selection(); !ok || !dot.In(bounds(shape)) || e.pick(dot) >= 0 {
			e.selected = e.pick(dot)
		}
	}
	e.show()
	shape, selected := e.selection()
	if t.form != "" {
		shape = hires.Shape{Form: t.form, Color: e.color, Points: []hires.Point{hires.PointAt(dot)}}
	} else if !selected {
		return
	}
	e.stroke = &stroke{start: dot, shape: shape}
	e.drag(at)
}

func (e *Editor) drag(at fyne.Position) {
	s, t := e.stroke, e.tools[e.tool]
	if s == nil {
		return
	}
	e.easel.hover(at)
	if s.at = e.easel.dot(at); t.form == "" {
		moved := shifted(s.shape, s.at.Sub(s.start))
		e.easel.show(e.with(moved).Render().Page, bounds(moved))
		return
	}
	s.shape = t.follow(s.shape, hires.PointAt(s.at))
	preview := e.under
	preview.DrawShape(s.shape)
	e.easel.show(preview.Page, image.Rectangle{})
}

func (e *Editor) up() {
	switch s, form := e.stroke, e.tools[e.tool].form; {
	case s == nil:
		return
	case form == hires.FormText:
		e.askText(s.shape)
	case form != "":
		e.add(s.shape)
	case s.at != s.start:
		e.Do(e.with(shifted(s.shape, s.at.Sub(s.start))))
	}
	e.changed()
}

func (e *Editor) askText(shape hires.Shape) {
	e.bench.Prompt(kit.Prompt{Title: "Text", Question: "What should it say?", Verb: "Add", Check: func(text string) error {
		if plain, _ := plaintext.ASCII(text); plain == "" || len(plain) > hires.Columns {
			return errors.New("type from 1 to 40 characters")
		}
		return nil
	}}, func(text string) {
		shape.Text, _ = plaintext.ASCII(text)
		e.add(shape)
		e.changed()
		e.Focus()
	})
}

func (e *Editor) key(event *fyne.KeyEvent) {
	step, arrow := map[fyne.KeyName]image.Point{
		fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1},
	}[event.Name]
	switch shape, selected := e.selection(); {
	case arrow && selected:
		e.Do(e.with(shifted(shape, step)))
	case event.Name == fyne.KeyDelete || event.Name == fyne.KeyBackspace:
		e.remove()
	case event.Name == fyne.KeyEscape:
		e.selected = -1
	default:
		e.bench.Key(event)
		return
	}
	e.changed()
}
