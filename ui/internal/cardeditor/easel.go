package cardeditor

import (
	"image"
	"image/color"
	"image/draw"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/hires"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// An easel is a pointing question's picture, on which its targets are dragged out.
// The methods that a form calls do nothing on a nil easel, which other cards have.
type easel struct {
	form *form
	pad  *kit.Pad
	aim  *textBox // the row that a drag fills in
}

func newEasel(f *form) *easel {
	e := &easel{form: f, pad: kit.NewPad(hires.Width, hires.Height)}
	e.paint()
	var from fyne.Position
	e.pad.OnKey = f.strayKey
	e.pad.OnDown = func(at fyne.Position, _ *desktop.MouseEvent) { from = at }
	e.pad.OnDrag = func(to fyne.Position) {
		if e.aim == nil {
			e.aim, _ = f.controls["answer0"].(*textBox)
		}
		dragged := image.Rect(int(from.X), int(from.Y), int(to.X), int(to.Y))
		if area := dragged.Intersect(image.Rect(0, 0, hires.Width, hires.Height)); !area.Empty() {
			e.aim.SetText(deck.AreaText(area))
		}
	}
	return e
}

func (e *easel) paint() {
	const scale = 3
	editor := e.form.editor
	screen := image.NewRGBA(picture.Scaled(picture.WholeScreen, scale))
	kit.Fill(screen, screen.Rect, color.Black)
	if p := editor.files.Modern(e.form.card.Picture); p != nil {
		flat := picture.Flatten(p, scale, editor.bench.Fonts)
		draw.Draw(screen, flat.Rect, flat, flat.Rect.Min, draw.Over)
	}
	e.pad.Smooth(true)
	e.pad.Paint(screen)
}

func (e *easel) aimAt(row *textBox) {
	if e != nil {
		e.aim = row
	}
}

func (e *easel) showTargets() {
	if e == nil {
		return
	}
	e.pad.Overlay.Objects = nil
	for _, a := range e.form.card.Filled() {
		frame := &canvas.Rectangle{
			StrokeColor: color.RGBA{255, 200, 0, 255},
			FillColor:   color.NRGBA{255, 200, 0, 50},
			StrokeWidth: 2,
		}
		r := a.Area()
		kit.Place(frame, fyne.NewPos(float32(r.Min.X), float32(r.Min.Y)),
			fyne.NewSize(float32(r.Dx()), float32(r.Dy())))
		e.pad.Overlay.Objects = append(e.pad.Overlay.Objects, frame)
	}
	e.pad.Overlay.Refresh()
}
