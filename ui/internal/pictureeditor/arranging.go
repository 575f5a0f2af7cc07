package pictureeditor

import (
	"fmt"
	"image"
	"slices"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"superpilot/hires"
	"superpilot/ui/internal/kit"
)

// An arrangement is something that is done to the selected shapes.
type arrangement struct {
	name string
	key  rune
	icon fyne.Resource
	do   func()
}

func (e *Editor) arrangements() []arrangement {
	turn := func(way func(image.Point) image.Point) func() {
		return func() { e.change(e.with(turned(e.selection(), way))) }
	}
	return []arrangement{
		{"Mirror", 'M', kit.Icon("mirror", kit.MirrorIcon), turn(func(p image.Point) image.Point {
			return image.Pt(-p.X, p.Y)
		})},
		{"Flip Over", 'V', kit.Icon("flip", kit.FlipIcon), turn(func(p image.Point) image.Point {
			return image.Pt(p.X, -p.Y)
		})},
		{"Rotate", 'Q', theme.ViewRefreshIcon(), turn(func(p image.Point) image.Point { return image.Pt(-p.Y, p.X) })},
		{"To Back", '[', theme.UploadIcon(), func() { e.moveTo(0) }},
		{"To Front", ']', theme.DownloadIcon(), func() { e.moveTo(len(e.Now())) }},
	}
}

func (e *Editor) arrange(do func()) {
	if len(e.selection()) == 0 {
		e.bench.Say("Select a shape first.")
		return
	}
	do()
	e.choose(selectTool)
	e.changed()
}

func (e *Editor) arrangingTools() fyne.CanvasObject {
	row := container.NewHBox()
	for _, a := range e.arrangements() {
		row.Add(kit.Tool(fmt.Sprintf("%s (%c)", a.name, a.key), a.icon, func() { e.arrange(a.do) }))
	}
	return row
}

// shapeItems returns the commands for the selection.
func (e *Editor) shapeItems() (items []*fyne.MenuItem) {
	for _, a := range e.arrangements() {
		items = append(items, kit.Item(a.name, nil, func() { e.arrange(a.do) }))
	}
	reword := kit.Item("Change the Words…", nil, e.reword)
	reword.Disabled = !e.canReword()
	return append(items, reword,
		kit.Item("Duplicate", nil, func() { e.Edit(kit.Duplicate{}) }),
		kit.Item("Delete", nil, func() { e.arrange(e.remove) }),
		kit.Item("Copy as G:", nil, e.copy))
}

func (e *Editor) typed(r rune) {
	all := e.arrangements()
	if i := slices.IndexFunc(all, func(a arrangement) bool { return a.key == unicode.ToUpper(r) }); i >= 0 {
		e.arrange(all[i].do)
	} else if !e.strip.Key(r) {
		e.easel.zoomKey(r)
	}
}

// dragRow moves a shape in the list, and any that are selected with it.
func (e *Editor) dragRow(row, by int, dropped bool) {
	if !e.isSelected(row) {
		e.click(row, false)
		e.choose(selectTool)
	}
	if len(e.selection()) == 0 {
		return
	}
	to := max(e.firstShape(), min(e.selected[0]+by, len(e.Now())-len(e.selected)))
	e.bench.Say(fmt.Sprintf("Let go to make it number %d.", to+1))
	if dropped {
		e.arrange(func() { e.moveTo(to) })
	}
}

// turned returns shapes that are mirrored or rotated about the middle of them all.
func turned(shapes hires.Drawing, way func(image.Point) image.Point) hires.Drawing {
	var whole image.Rectangle
	for _, shape := range shapes {
		whole = whole.Union(bounds(hires.Shape{Points: shape.Points}))
	}
	span := whole.Size().Sub(image.Pt(1, 1))
	after := image.Rectangle{Max: way(span)}.Canon()
	corner := whole.Min.Add(span.Sub(after.Size()).Div(2))
	return moved(shapes, func(_ int, dot image.Point) image.Point {
		return way(dot.Sub(whole.Min)).Sub(after.Min).Add(corner)
	})
}
