package pictureeditor

import (
	"fmt"
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/hires"
	"superpilot/internal/classroom/picture"
	"superpilot/ui/internal/kit"
)

// An easel shows a page on the author's monitor, zoomed, with its marks.
type easel struct {
	bench   kit.Bench
	pad     *kit.Pad
	scroll  *container.Scroll
	where   *widget.Label
	display *hires.Display
	monitor hires.Monitor
	page    hires.Page
	marked  image.Rectangle // in dots
	perDot  float32         // pixels
	grid    bool
}

func newEasel(bench kit.Bench) *easel {
	e := &easel{bench: bench, pad: kit.NewPad(hires.PictureWidth, hires.PictureHeight), where: kit.Line(""), perDot: 2}
	e.pad.OnHover, e.pad.OnKey = e.hover, bench.Key
	// Boxes, not a centring layout: half a pixel would blur the dots.
	e.scroll = container.NewScroll(container.NewVBox(container.NewHBox(e.pad)))
	return e
}

// controls returns what the editor and the viewer both offer.
func (e *easel) controls() []fyne.CanvasObject {
	zooms := []string{"Zoom 100%", "Zoom 200%", "Zoom 400%"}
	zoom := widget.NewSelect(zooms, nil)
	zoom.PlaceHolder, zoom.Selected = zooms[2], zooms[0]
	zoom.OnChanged = func(string) {
		e.perDot = float32(int(2) << zoom.SelectedIndex())
		e.pad.SetLeastSize(hires.Width*e.perDot, hires.Height*e.perDot)
		e.scroll.Refresh()
		e.show(e.page, e.marked)
	}
	use := widget.NewButton("Use in Lesson", func() { e.bench.Use("gx:" + e.bench.Name() + "\n") })
	use.Importance = widget.HighImportance
	return []fyne.CanvasObject{
		zoom,
		widget.NewCheck("Byte grid", func(on bool) {
			e.grid = on
			e.bench.Say("The seven dots between two lines share one byte: they can be green and violet, or orange and blue, but not both.")
			e.show(e.page, e.marked)
		}),
		use,
		widget.NewButton("Export PNG…", func() {
			e.bench.Export("Export a picture", e.bench.FileName(".png"), func() ([]byte, error) { return picture.PNG(&e.page, e.monitor) })
		}),
	}
}

// dot returns the dot under the pointer, or the nearest on the screen.
func (e *easel) dot(at fyne.Position) image.Point {
	return image.Pt(max(0, min(int(at.X/e.perDot), hires.Width-1)), max(0, min(int(at.Y/e.perDot), hires.Height-1)))
}

func (e *easel) hover(at fyne.Position) {
	p := hires.PointAt(e.dot(at))
	column, row := p.Cell()
	kit.SetText(e.where, fmt.Sprintf("Graphics x %d, y %d      Text column %d, row %d", p.X, p.Y, column, row))
}

func (e *easel) show(page hires.Page, marked image.Rectangle) {
	if monitor := e.bench.Settings.Monitor; e.display == nil || monitor != e.monitor {
		e.display, e.monitor = hires.NewDisplay(monitor, false), monitor
	}
	e.page, e.marked = page, marked
	e.pad.Paint(e.display.Render(&e.page))
	var marks []fyne.CanvasObject
	for column := 1; e.grid && column < hires.Columns; column++ {
		line := canvas.NewRectangle(color.NRGBA{128, 128, 128, 150})
		kit.Place(line, fyne.NewPos(float32(7*column)*e.perDot, 0), fyne.NewSize(1, hires.Height*e.perDot))
		marks = append(marks, line)
	}
	if r := marked.Inset(-2).Intersect(image.Rect(0, 0, hires.Width, hires.Height)); !marked.Empty() {
		frame := &canvas.Rectangle{StrokeColor: theme.Color(theme.ColorNameWarning), StrokeWidth: 2}
		kit.Place(frame, fyne.NewPos(float32(r.Min.X)*e.perDot, float32(r.Min.Y)*e.perDot), fyne.NewSize(float32(r.Dx())*e.perDot, float32(r.Dy())*e.perDot))
		marks = append(marks, frame)
	}
	e.pad.Overlay.Objects = marks
	e.pad.Overlay.Refresh()
}
