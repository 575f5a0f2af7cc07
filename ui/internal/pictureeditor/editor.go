// Package pictureeditor is the graphics editor, the painter of quick-draw
// pictures, and the dialog that imports one.
package pictureeditor

import (
	"fmt"
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/hires"
	"superpilot/ui/internal/kit"
)

// An Editor edits a step-by-step drawing.
type Editor struct {
	bench kit.Bench
	sketch
	easel   *easel
	content fyne.CanvasObject

	files       Files
	strip       *kit.ToolStrip
	palette     *palette
	backgrounds *widget.Select
	list        *kit.List
	steps       *widget.Slider

	stroke   *stroke       // the drag in progress
	corners  []hires.Point // of the polygon in progress
	under    hires.Screen  // what a stroke is drawn over
	showing  bool          // the widgets are being brought up to date
	replayer *time.Timer
}

// Files is what the editors need of the rest of the diskette.
type Files struct {
	// Backgrounds returns the titles of the quick-draw pictures.
	Backgrounds func() []string
	// Background returns one of them, as it is being edited. It is black if it cannot be read.
	Background func(title string) hires.Page
	// DrawOver opens a drawing that has a background, and makes one if there is none.
	DrawOver func(background string)
}

// New returns an editor on a .GRAF file.
func New(bench kit.Bench, files Files, data []byte) (*Editor, error) {
	drawing, err := hires.DecodeDrawing(data)
	if err != nil {
		return nil, err
	}
	e := &Editor{bench: bench, files: files, easel: newEasel(bench)}
	e.Amend(drawing)
	e.easel.pad.OnDown = e.down
	e.easel.pad.OnDrag = e.drag
	e.easel.pad.OnUp = e.up
	e.easel.pad.OnKey = e.key
	e.easel.pad.OnRune = e.typed
	e.easel.pad.OnHover = e.hover
	e.easel.pad.OnMenu = e.showMenu

	var faces []kit.Face
	for _, t := range tools {
		faces = append(faces, t.Face)
	}
	e.strip = kit.NewToolStrip(bench, faces, e.choose)
	e.palette = newPalette(bench, hires.DotOff, e.colorChosen, e.key)
	e.palette.pad.OnRune = e.typed
	e.palette.restyled = func() {
		e.restyleSelection()
		e.Focus()
	}
	top := container.NewBorder(nil, nil, e.palette.bar(), e.easel.actions(e.shapeItems))
	e.content = container.NewBorder(top, nil, e.strip.Column(), e.shapeList(),
		container.NewBorder(nil, e.easel.bar(), nil, nil, e.easel.frame))
	if drawing.Background() != "" {
		e.strip.Take(labelTool)
	} else {
		e.strip.Take(pencilTool)
	}
	e.show()
	return e, nil
}

func (e *Editor) colorChosen() {
	if e.selecting() {
		e.recolor(e.palette.color)
	}
	e.changed()
}

func (e *Editor) restyleSelection() {
	if shapes := e.selection(); e.selecting() {
		for i, s := range shapes {
			styled := e.palette.shape(s.Form)
			shapes[i].Brush, shapes[i].Pattern = styled.Brush, styled.Pattern
		}
		e.change(e.with(shapes))
	}
	e.changed()
	e.Focus()
}

func (e *Editor) shapeList() fyne.CanvasObject {
	e.list = kit.NewList(func() int { return len(e.Now()) }, func(i int) kit.Row {
		shape := e.Now()[i]
		if shape.Form == hires.FormBackground {
			return kit.Row{Text: "background", Color: kit.ColorFaint}
		}
		if shape.Text != "" {
			return kit.Row{Text: fmt.Sprintf("%d  %q", i+1, shape.Text), Chosen: e.isSelected(i)}
		}
		return kit.Row{Text: fmt.Sprintf("%d  %s, %v", i+1, shape.Form, shape.Color), Chosen: e.isSelected(i)}
	})
	e.list.OnSelected = func(i int) {
		e.list.UnselectAll()
		e.click(i, kit.Held()&(fyne.KeyModifierShift|fyne.KeyModifierShortcutDefault) != 0)
		e.choose(selectTool)
	}
	e.steps = widget.NewSlider(0, 1)
	e.steps.OnChanged = func(steps float64) {
		if !e.showing {
			e.draw(int(steps))
		}
	}
	e.list.OnDrag = e.dragRow
	controls := container.NewVBox(e.arrangingTools(), container.NewBorder(nil, nil,
		kit.Tool("Replay the drawing", theme.MediaPlayIcon(), func() { e.replay(0) }), nil, e.steps))
	top := container.NewVBox(kit.Heading("Background"), e.backgroundChooser(), kit.Heading("Shapes, in order"))
	return container.NewBorder(top, controls, nil, nil, e.list)
}

// replay shows the drawing growing, a shape at a time.
func (e *Editor) replay(step int) {
	e.Close()
	e.steps.SetValue(float64(step))
	if step >= len(e.Now()) {
		return
	}
	const whole, quickest, slowest = 3 * time.Second, 30 * time.Millisecond, 400 * time.Millisecond
	pause := min(max(whole/time.Duration(len(e.Now())), quickest), slowest)
	var timer *time.Timer
	timer = time.AfterFunc(pause, func() {
		e.bench.Do(func() {
			if e.replayer == timer {
				e.replay(step + 1)
			}
		})
	})
	e.replayer = timer
}

func (e *Editor) choose(tool int) {
	e.finishPolygon()
	e.strip.Take(tool)
	e.show()
	e.bench.Focus(e.easel.pad)
}

func (e *Editor) selecting() bool { return e.strip.InHand == selectTool }

func (e *Editor) changed() {
	e.show()
	e.bench.Changed()
}

// show brings everything up to date with the drawing.
func (e *Editor) show() {
	e.Close()
	e.stroke, e.showing = nil, true
	defer func() { e.showing = false }()
	e.steps.Max, e.steps.Value = float64(max(1, len(e.Now()))), float64(max(1, len(e.Now())))
	e.steps.Refresh()
	e.list.Refresh()
	if len(e.selection()) == 1 {
		e.list.ScrollTo(e.selected[0])
	}
	e.showBackground()
	e.draw(len(e.Now()))
	e.palette.paint()
}

// draw shows the first steps of the drawing.
func (e *Editor) draw(steps int) {
	e.under = *e.Now()[:min(steps, len(e.Now()))].RenderOver(&e.background)
	var marked marks
	if e.selecting() {
		marked = marksOf(e.selection())
	}
	e.easel.show(e.under.Page, marked)
}

// Content implements kit.Editor.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Bytes implements kit.Editor.
func (e *Editor) Bytes() []byte { return e.Now().Encode() }

// Load implements kit.Editor.
func (e *Editor) Load(data []byte) error {
	drawing, err := hires.DecodeDrawing(data)
	if err == nil {
		e.Do(drawing)
		e.changed()
	}
	return err
}

// Edit implements kit.Editor. Shapes cross the clipboard as G: instructions.
func (e *Editor) Edit(shortcut fyne.Shortcut) {
	if _, isUndo := shortcut.(*fyne.ShortcutUndo); isUndo && e.corners != nil {
		e.dropCorner()
		return
	}
	e.corners = nil
	switch selection := e.selection(); shortcut.(type) {
	case *fyne.ShortcutSelectAll:
		e.selectWhere(func(int) bool { return true })
		e.choose(selectTool)
	case kit.Duplicate:
		e.add(shifted(selection, image.Pt(14, 8))...)
		e.choose(selectTool)
	case *fyne.ShortcutUndo:
		e.Undo()
	case *fyne.ShortcutRedo:
		e.Redo()
	case *fyne.ShortcutCopy, *fyne.ShortcutCut:
		e.copy()
		if _, cut := shortcut.(*fyne.ShortcutCut); cut && e.selecting() {
			e.remove()
		}
	case *fyne.ShortcutPaste:
		e.paste()
	}
	e.changed()
}

// copy takes the selection, or with none the whole drawing.
func (e *Editor) copy() {
	shapes, beneath, what := e.selection(), &e.background, "the selection"
	if len(shapes) == 0 || !e.selecting() {
		shapes, what = e.Now(), "the whole drawing"
	} else {
		beneath = &e.Now()[:e.selected[0]].RenderOver(beneath).Page // which a fill depends on
	}
	e.bench.CopyAs(what+" as G: instructions", instructions(shapes, beneath), shapes.Encode())
}

func (e *Editor) paste() {
	text, own := e.bench.Pasted()
	if own == nil {
		own = []byte(text) // as release 1.1 copied shapes
	}
	shapes, err := hires.DecodeDrawing(own)
	if err != nil {
		shapes, err = parseInstructions(text)
	}
	if err != nil {
		e.bench.Say("Nothing was pasted: " + err.Error() + ".")
		return
	}
	e.add(withBackground(shapes, "")...)
	e.choose(selectTool)
}

// Focus implements kit.Editor. The background may have been painted meanwhile.
func (e *Editor) Focus() {
	if e.stroke == nil {
		e.backgroundOf = ""
		e.showBackground()
		e.draw(len(e.Now()))
	}
	e.bench.Focus(e.easel.pad)
}

// Restyle implements kit.Editor.
func (e *Editor) Restyle() { e.show() }

// Close implements kit.Editor.
func (e *Editor) Close() {
	if e.replayer != nil {
		e.replayer.Stop()
		e.replayer = nil
	}
}
