package fonteditor

import (
	"image"
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/cards/figure"
	"superpilot/ui/internal/kit"
)

// Scenery is the diskette's pictures, for a figure to walk over.
type Scenery struct {
	Titles func() []string
	Page   func(title string) hires.Page
}

// A stage shows the figure in hand taking its walk, again and again, as a lesson would.
type stage struct {
	Scenery
	pad     *kit.Pad
	scene   *widget.Select
	speed   *widget.Select
	content *fyne.Container

	page    hires.Page
	display *hires.Display
	step    int
	timer   *time.Timer // nil while it is still
	// drawing has the corners of the path that is being dragged out.
	drawing []image.Point
}

const (
	stageScale = 1.5
	noScene    = "No picture"
)

var (
	speedNames = []string{"Very slow", "Slow", "Steady", "Quick", "Very quick"}
	delays     = []int{24, 14, figure.UsualDelay, 5, 3}
)

func (e *Editor) makeStage() {
	s := &e.stage
	s.pad = kit.NewPad(stageScale*hires.Width, stageScale*hires.Height)
	s.pad.Smooth(true)
	s.pad.OnKey, s.pad.OnRune = e.bench.Pass, e.typed
	s.pad.OnHover = func(fyne.Position) {
		e.bench.Say("Drag to draw the figure's path. A click makes it stay in one place.")
	}
	s.pad.OnDown = func(at fyne.Position, _ *desktop.MouseEvent) { s.drawing = []image.Point{e.cellAt(at)} }
	s.pad.OnDrag = func(at fyne.Position) {
		s.drawing = slices.Compact(append(s.drawing, e.cellAt(at)))
		e.paintPath(s.drawing)
	}
	s.pad.OnUp = func() {
		f := e.figure()
		f.Path, s.drawing, s.step = cornersOf(s.drawing), nil, 0
		e.reshape(e.index, f)
	}
	s.scene = &widget.Select{Selected: noScene, OnChanged: func(string) { e.readScene() }}
	s.speed = kit.Menu(speedNames, 0, func(i int) {
		f := e.figure()
		f.Delay = delays[i]
		e.reshape(e.index, f)
	})
	s.content = container.NewVBox(container.NewBorder(nil, nil, kit.Heading("Walk"), s.speed, s.scene),
		container.NewHBox(s.pad))
}

// cellAt returns where the figure's top left is, when its middle is at a place.
func (e *Editor) cellAt(at fyne.Position) image.Point {
	dot := image.Pt(int(at.X/stageScale), int(at.Y/stageScale)).Sub(e.figure().Size().Div(2))
	return e.figure().Within(image.Pt((dot.X+charset.Width/2)/charset.Width, (dot.Y+charset.Height/2)/charset.Height))
}

// cornersOf returns the few cells that give a path its shape.
func cornersOf(path []image.Point) (corners []image.Point) {
	for slack := 1.0; corners == nil || len(corners) > figure.MostCorners; slack *= 1.5 {
		corners = append(bends(path, slack), path[len(path)-1])
	}
	return slices.Compact(corners)
}

// bends returns a path's start, and each cell at which it strays from a straight line by more than some slack.
func bends(path []image.Point, slack float64) []image.Point {
	first, last := path[0], path[len(path)-1]
	furthest, distance := 0, slack
	for i, p := range path {
		if d := distanceFrom(first, last, p); d > distance {
			furthest, distance = i, d
		}
	}
	if furthest == 0 {
		return []image.Point{first}
	}
	return append(bends(path[:furthest+1], slack), bends(path[furthest:], slack)...)
}

func distanceFrom(a, b, p image.Point) float64 {
	way, off := b.Sub(a), p.Sub(a)
	along := max(0, min(float64(off.X*way.X+off.Y*way.Y)/float64(max(way.X*way.X+way.Y*way.Y, 1)), 1))
	return math.Hypot(float64(off.X)-along*float64(way.X), float64(off.Y)-along*float64(way.Y))
}

// readScene reads the picture afresh, since it may have been changed in another tab.
func (e *Editor) readScene() {
	s := &e.stage
	s.scene.Options, s.page = append([]string{noScene}, s.Titles()...), hires.Page{}
	if !slices.Contains(s.scene.Options, s.scene.Selected) { // it has been renamed or deleted
		s.scene.Selected = noScene
		s.scene.Refresh()
	}
	if s.scene.Selected != noScene {
		s.page = s.Page(s.scene.Selected)
	}
	s.display = hires.NewDisplay(e.bench.Settings.Monitor, false)
	e.paintStage()
}

func (e *Editor) paintStage() {
	s := &e.stage
	if e.index == none || s.display == nil {
		return
	}
	f, page := e.figure(), s.page
	steps := f.Steps()
	s.step %= len(steps)
	f.Flip(&page, new(e.Now().Set), s.step, steps[s.step])
	s.pad.Paint(s.display.Render(&page))
}

func (e *Editor) paintPath(corners []image.Point) {
	overlay, half := e.stage.pad.Overlay, e.figure().Size().Div(2)
	middle := func(cell image.Point) fyne.Position {
		dot := image.Pt(cell.X*charset.Width, cell.Y*charset.Height).Add(half)
		return fyne.NewPos(stageScale*float32(dot.X), stageScale*float32(dot.Y))
	}
	overlay.Objects = nil
	for i, to := range corners[1:] {
		line := &canvas.Line{Position1: middle(corners[i]), Position2: middle(to), StrokeColor: amber, StrokeWidth: 1}
		overlay.Objects = append(overlay.Objects, line)
	}
	overlay.Refresh()
}

// showStage brings the stage up to date with the figure in hand.
func (e *Editor) showStage() {
	if e.index == none {
		return
	}
	nearest := slices.IndexFunc(delays, func(delay int) bool { return delay <= e.figure().Delay })
	kit.SetChoice(e.stage.speed, speedNames[(nearest+len(delays))%len(delays)])
	e.paintPath(e.figure().Corners())
	e.paintStage()
}

// keepWalking takes the next step when it is due, for as long as a figure is in hand and the editor is in front.
func (e *Editor) keepWalking() {
	s := &e.stage
	if e.index == none || s.timer != nil || !e.inFront {
		return
	}
	s.timer = time.AfterFunc(e.figure().Pause(), func() {
		e.bench.Do(func() {
			s.timer = nil
			s.step++
			e.paintStage()
			e.keepWalking()
		})
	})
}
