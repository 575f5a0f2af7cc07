package pictureeditor

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/hires"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// An easel shows a page on the author's monitor, zoomed, with its marks.
type easel struct {
	bench       kit.Bench
	pad, around *kit.Pad
	scroll      *container.Scroll
	frame       *fyne.Container // holds the scroller, and fits the page to it
	where       *widget.Label
	display     *hires.Display
	monitor     hires.Monitor
	page        hires.Page
	marked      marks
	zoom        float32 // pixels to a dot; 0 to fit
	perDot      float32
	grid        bool
}

// marks are what is laid over a page, in dots.
type marks struct {
	frames  []image.Rectangle
	handles []handle
}

var amber = color.RGBA{255, 190, 40, 255}

// border is the room round the page, for handles at its edge.
const border = 6

func newEasel(bench kit.Bench) *easel {
	e := &easel{bench: bench, pad: kit.NewPad(hires.Width, hires.Height), where: kit.Line(""), perDot: 1}
	e.pad.OnHover, e.pad.OnKey = e.hover, bench.Pass
	e.pad.OnScroll = e.scrolled
	e.scroll = container.NewScroll(container.NewStack(e.surround(), container.New(centred{}, e.pad)))
	e.frame = container.New(e, e.scroll)
	return e
}

// Layout implements fyne.Layout, for the frame.
func (e *easel) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	fit := max(1, min((size.Width-2*border)/hires.Width, (size.Height-2*border)/hires.Height))
	if whole := float32(int(fit)); whole > 0.9*fit { // a little size is worth sharp dots
		fit = whole
	}
	if perDot := cmp.Or(e.zoom, fit); perDot != e.perDot {
		e.perDot = perDot
		e.pad.Smooth(perDot != float32(int(perDot)))
		e.pad.SetLeastSize(float32(int(hires.Width*perDot)), float32(int(hires.Height*perDot)))
		e.show(e.page, e.marked)
	}
	e.scroll.Resize(size)
	e.scroll.Refresh()
}

// MinSize implements fyne.Layout.
func (*easel) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(120, 120) }

// centred puts an object in the middle, on whole pixels.
type centred struct{}

func (centred) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare := size.Subtract(objects[0].MinSize())
	kit.Place(objects[0], fyne.NewPos(float32(int(spare.Width/2)), float32(int(spare.Height/2))), objects[0].MinSize())
}

func (centred) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().AddWidthHeight(2*border, 2*border)
}

// surround is the room about the page. A drag that begins there is as one that begins on the nearest dot.
func (e *easel) surround() fyne.CanvasObject {
	around := kit.NewPad(0, 0)
	around.OnDown = func(at fyne.Position, event *desktop.MouseEvent) {
		e.pad.OnDown(at.Subtract(e.pad.Position()), event)
	}
	around.OnDrag = func(at fyne.Position) { e.pad.OnDrag(at.Subtract(e.pad.Position())) }
	around.OnUp = func() { e.pad.OnUp() }
	around.OnKey = func(event *fyne.KeyEvent) { e.pad.OnKey(event) }
	around.OnRune = func(r rune) { e.pad.OnRune(r) }
	e.around = around
	return around
}

var zooms = []float32{1, 2, 3, 4, 6, 8, 12}

// zoomBy goes to the next larger or smaller size, or with 0 fits the page. A dot stays where it is in the window.
func (e *easel) zoomBy(steps int, about fyne.Position) {
	larger, isExact := slices.BinarySearch(zooms, e.perDot)
	if steps > 0 && !isExact {
		larger--
	}
	if e.zoom = zooms[max(0, min(larger+steps, len(zooms)-1))]; steps == 0 {
		e.zoom = 0
	}
	was, inWindow := e.perDot, about.Add(e.pad.Position()).Subtract(e.scroll.Offset)
	kit.Relayout(e.frame)
	now := fyne.NewPos(about.X*e.perDot/was, about.Y*e.perDot/was).Add(e.pad.Position())
	e.scroll.ScrollToOffset(now.Subtract(inWindow))
}

func (e *easel) middle() fyne.Position {
	return e.scroll.Offset.Subtract(e.pad.Position()).AddXY(e.scroll.Size().Width/2, e.scroll.Size().Height/2)
}

// zoomKey reports whether a key is one that zooms.
func (e *easel) zoomKey(r rune) bool {
	steps, zooms := map[rune]int{'+': 1, '=': 1, '-': -1, '0': 0}[r]
	if zooms {
		e.zoomBy(steps, e.middle())
	}
	return zooms
}

func (e *easel) scrolled(event *fyne.ScrollEvent) {
	if way := cmp.Compare(event.Scrolled.DY, 0); way != 0 && kit.Held()&fyne.KeyModifierShortcutDefault != 0 {
		e.zoomBy(way, event.Position)
	} else {
		e.scroll.Scrolled(event)
	}
}

// bar returns what goes beneath the page.
func (e *easel) bar() fyne.CanvasObject {
	return container.NewBorder(nil, nil, container.NewHBox(
		kit.Tool("Zoom out (-)", theme.ZoomOutIcon(), func() { e.zoomKey('-') }),
		kit.Tool("Zoom in (+, or Ctrl and the wheel)", theme.ZoomInIcon(), func() { e.zoomKey('+') }),
		kit.Tool("Fit the picture (0)", theme.ZoomFitIcon(), func() { e.zoomKey('0') })), nil, e.where)
}

// actions returns Use in Lesson, and a menu that has an editor's own items too, unless that is nil.
func (e *easel) actions(own func() []*fyne.MenuItem) fyne.CanvasObject {
	more := e.bench.More(func() (items []*fyne.MenuItem) {
		if own != nil {
			items = append(own(), fyne.NewMenuItemSeparator())
		}
		return append(items, kit.Checked("Byte Grid", e.grid, e.toggleGrid), kit.Item("Export PNG…", nil, e.export))
	})
	use := kit.Primary("Use in Lesson", func() { e.bench.Use(using(e.bench.Name(), &e.page)) })
	return container.NewHBox(more, use)
}

func (e *easel) toggleGrid() {
	e.grid = !e.grid
	e.bench.Say("The seven dots between two lines share one byte: they can be green and violet, or orange " +
		"and blue, but not both.")
	e.show(e.page, e.marked)
}

func (e *easel) export() {
	page := e.page
	e.bench.Export("Export a picture", e.bench.FileName(".png"), func() ([]byte, error) {
		return picture.PNG(&page, e.monitor)
	})
}

// dot returns the dot under the pointer, or the nearest on the screen.
func (e *easel) dot(at fyne.Position) image.Point {
	return image.Pt(max(0, min(int(at.X/e.perDot), hires.Width-1)), max(0, min(int(at.Y/e.perDot), hires.Height-1)))
}

// place returns the middle of a dot.
func (e *easel) place(dot image.Point) fyne.Position {
	return fyne.NewPos((float32(dot.X)+0.5)*e.perDot, (float32(dot.Y)+0.5)*e.perDot)
}

func (e *easel) hover(at fyne.Position) {
	p := hires.PointAt(e.dot(at))
	column, row := p.Cell()
	kit.SetText(e.where, fmt.Sprintf("x %d, y %d    column %d, row %d", p.X, p.Y, column, row))
}

func (e *easel) show(page hires.Page, marked marks) {
	if monitor := e.bench.Settings.Monitor; e.display == nil || monitor != e.monitor {
		e.display, e.monitor = hires.NewDisplay(monitor, false), monitor
	}
	e.page, e.marked = page, marked
	e.pad.Paint(e.display.Render(&e.page))
	var over []fyne.CanvasObject
	lay := func(r *canvas.Rectangle, at fyne.Position, size fyne.Size) {
		kit.Place(r, at, size)
		over = append(over, r)
	}
	for column := 1; e.grid && column < hires.Columns; column++ {
		lay(canvas.NewRectangle(color.NRGBA{128, 128, 128, 150}),
			fyne.NewPos(float32(7*column)*e.perDot, 0), fyne.NewSize(1, hires.Height*e.perDot))
	}
	for _, r := range marked.frames {
		r = r.Intersect(image.Rect(0, 0, hires.Width, hires.Height))
		if !r.Empty() {
			lay(&canvas.Rectangle{StrokeColor: amber, StrokeWidth: 1},
				fyne.NewPos(float32(r.Min.X)*e.perDot-2, float32(r.Min.Y)*e.perDot-2),
				fyne.NewSize(float32(r.Dx())*e.perDot+4, float32(r.Dy())*e.perDot+4))
		}
	}
	for _, h := range marked.handles {
		if h.at.In(image.Rect(0, 0, hires.Width, hires.Height)) {
			lay(&canvas.Rectangle{FillColor: amber, StrokeColor: color.Black, StrokeWidth: 1},
				e.place(h.at).SubtractXY(handleSize/2, handleSize/2), fyne.NewSquareSize(handleSize))
		}
	}
	e.pad.Overlay.Objects = over
	e.pad.Overlay.Refresh()
}
