package fonteditor

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"superpilot/ui/internal/kit"
)

// A tool begins a drag from a dot. It paints, or if that dot was lit, rubs out.
type tool struct {
	kit.Face
	begin func(e *Editor, b bitmap, from image.Point, ink bool) (follow func(to image.Point) bitmap)
}

var tools = []tool{
	{
		kit.Face{Name: "Pencil", Key: 'P', Icon: kit.PencilIcon, Hint: "Drag to paint. Start on a lit dot to rub out."},
		func(_ *Editor, b bitmap, from image.Point, ink bool) func(image.Point) bitmap {
			return func(to image.Point) bitmap {
				b.line(from, to, ink)
				from = to
				return b
			}
		},
	},
	{
		kit.Face{Name: "Line", Key: 'L', Icon: kit.LineIcon, Hint: "Drag from end to end. The right button rubs out."},
		func(e *Editor, b bitmap, from image.Point, _ bool) func(image.Point) bitmap {
			return func(to image.Point) bitmap {
				drawn := b
				drawn.line(from, to, !e.rubs)
				return drawn
			}
		},
	},
	{
		kit.Face{Name: "Fill", Key: 'F', Icon: kit.FillIcon, Hint: "Click an area to light it, or to clear it."},
		func(_ *Editor, b bitmap, from image.Point, ink bool) func(image.Point) bitmap {
			b.flood(from, ink)
			return func(image.Point) bitmap { return b }
		},
	},
	{
		kit.Face{Name: "Select", Key: 'S', Icon: kit.AreaIcon, Hint: "Drag round some dots, and then drag them."},
		(*Editor).selecting,
	},
}

const selectTool = 3

func (e *Editor) selecting(b bitmap, from image.Point, _ bool) func(image.Point) bitmap {
	if area := e.selection; from.In(area) {
		return func(to image.Point) bitmap {
			e.selection = area.Add(to.Sub(from))
			return b.with(area, b.part(area), e.selection.Min)
		}
	}
	return func(to image.Point) bitmap {
		area := image.Rectangle{from, to}.Canon()
		area.Max = area.Max.Add(image.Pt(1, 1))
		if e.selection = area.Intersect(b.bounds()); from == to {
			e.selection = image.Rectangle{}
		}
		return b
	}
}

func (e *Editor) toolbar() fyne.CanvasObject {
	var faces []kit.Face
	for _, t := range tools {
		faces = append(faces, t.Face)
	}
	e.tools = kit.NewToolStrip(e.bench, faces, func(tool int) {
		e.tools.Take(tool)
		e.selection = image.Rectangle{}
		e.paintGrid()
		e.bench.Focus(e.grid)
	})
	e.tools.Take(0)
	change := func(f func(*bitmap) bitmap) func() { return func() { e.transform(f) } }
	return container.NewHBox(append(e.tools.Buttons,
		kit.Tool("Mirror (M)", kit.Icon("mirror", kit.MirrorIcon), change((*bitmap).mirrored)),
		kit.Tool("Flip over (V)", kit.Icon("flip", kit.FlipIcon), change((*bitmap).flipped)),
		kit.Tool("Invert (I)", theme.ColorAchromaticIcon(), change((*bitmap).inverted)),
		e.bench.More(e.moreItems))...)
}

func (e *Editor) moreItems() []*fyne.MenuItem {
	shift := func(way string, x, y int) *fyne.MenuItem {
		return kit.Item("Shift "+way, nil, func() { e.shift(image.Pt(x, y)) })
	}
	items := []*fyne.MenuItem{
		shift("Left", -1, 0), shift("Right", 1, 0), shift("Up", 0, -1), shift("Down", 0, 1),
		kit.Item("Clear", nil, func() { e.transform(blank) }),
	}
	if e.index == none {
		return append(items, kit.Item("As in the Standard Set", nil, func() { e.alter(e.standard.read(e.block())) }))
	}
	return append(items, fyne.NewMenuItemSeparator(),
		kit.Item("Copy the Lines That Make It Walk", nil, func() { e.bench.Copy("the figure's walk", e.walk()) }),
		kit.Item("Delete the Figure", nil, e.deleteFigure))
}

func blank(b *bitmap) bitmap { return bitmap{size: b.size} }

// scope returns the selection, or with none all the dots.
func (e *Editor) scope() image.Rectangle {
	whole := new(e.bitmap()).bounds()
	if area := e.selection.Intersect(whole); !area.Empty() {
		return area
	}
	return whole
}

func (e *Editor) transform(change func(*bitmap) bitmap) {
	b, area := e.bitmap(), e.scope()
	e.alter(b.with(area, change(new(b.part(area))), area.Min))
}

// shift moves the selection, or else all the dots, which go round.
func (e *Editor) shift(by image.Point) {
	b, area := e.bitmap(), e.scope()
	if e.selection.Empty() {
		e.alter(b.shifted(by))
	} else if area.Add(by).In(b.bounds()) {
		e.selection = area.Add(by)
		e.alter(b.with(area, b.part(area), e.selection.Min))
	}
	e.paintGrid()
}

func (e *Editor) down(at fyne.Position, event *desktop.MouseEvent) {
	b, from := e.bitmap(), e.dotAt(at)
	e.cursor, e.rubs = image.Pt(-1, -1), event.Button == desktop.MouseButtonSecondary
	follow, before, isNew := tools[e.tools.InHand].begin(e, b, from, !b.at(from) && !e.rubs), e.Now(), true
	e.grid.OnDrag = func(at fyne.Position) {
		if drawn := follow(e.dotAt(at)); drawn != e.bitmap() {
			if isNew { // the whole drag is one change
				e.Do(before)
			}
			isNew = false
			e.Amend(e.drawn(drawn))
			e.changed()
		} else if e.tools.InHand == selectTool {
			e.paintGrid()
		}
	}
	e.grid.OnDrag(at)
}

// typed takes a character while the dots have the keyboard.
func (e *Editor) typed(r rune) {
	switch change := map[rune]func(*bitmap) bitmap{
		'm': (*bitmap).mirrored,
		'v': (*bitmap).flipped,
		'i': (*bitmap).inverted,
	}[r]; {
	case e.tools.Key(r):
	case change != nil:
		e.transform(change)
	case r == ',' && e.index != none:
		e.chooseFrame(e.frame - 1)
	case r == '.' && e.index != none:
		e.chooseFrame(e.frame + 1)
	}
}

func (e *Editor) gridKey(event *fyne.KeyEvent) {
	b, way := e.bitmap(), kit.Arrow(event.Name)
	switch {
	case way != image.Point{} && (!e.selection.Empty() || kit.Held()&fyne.KeyModifierShift != 0):
		e.shift(way)
	case way != image.Point{}:
		to := e.cursor.Add(way)
		e.cursor = image.Pt(max(0, min(to.X, b.size.X-1)), max(0, min(to.Y, b.size.Y-1)))
		e.paintGrid()
	case kit.IsReturn(event.Name):
		b.set(e.cursor, !b.at(e.cursor))
		e.alter(b)
	case event.Name == fyne.KeyDelete || event.Name == fyne.KeyBackspace:
		e.transform(blank)
	case event.Name == fyne.KeyEscape:
		e.selection = image.Rectangle{}
		e.paintGrid()
	default:
		e.bench.Pass(event)
	}
}
