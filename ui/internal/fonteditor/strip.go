package fonteditor

import (
	"image"
	"image/color"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/cards/figure"
	"superpilot/ui/internal/kit"
)

// A strip is a figure's frames in a row, and the controls of its size.
type strip struct {
	pad           *kit.Pad
	columns, rows *widget.Select
	content       *fyne.Container
	// target is where the frame that is being dragged would go, or none.
	target int
}

const stripHeight, widestFrame = 72, 68

func (e *Editor) makeStrip() {
	s := &e.strip
	s.pad, s.target = kit.NewPad(figure.MostFrames*32, stripHeight), none
	s.pad.OnResize, s.pad.OnKey, s.pad.OnRune = e.paintStrip, e.stripKey, e.typed
	s.pad.OnHover = func(fyne.Position) { e.bench.Say("Click a frame to paint it, or drag it to another place.") }
	s.pad.OnDown = func(at fyne.Position, _ *desktop.MouseEvent) { e.chooseFrame(e.frameAt(at)) }
	s.pad.OnDrag = func(at fyne.Position) {
		s.target = e.frameAt(at)
		e.paintStrip()
	}
	s.pad.OnUp = func() {
		if to := s.target; to != none {
			s.target = none
			e.moveFrame(to)
		}
		e.paintStrip()
	}
	sizes := []string{"1", "2", "3", "4"}
	s.columns = kit.Menu(sizes, 0, func(i int) { e.reshape(e.index, resized(e.figure(), i+1, e.figure().Rows)) })
	s.rows = kit.Menu(sizes, 0, func(i int) { e.reshape(e.index, resized(e.figure(), e.figure().Columns, i+1)) })
	ghost := widget.NewCheck("Ghost", func(on bool) {
		e.ghost = on
		e.paintGrid()
	})
	ghost.Checked = true
	controls := container.NewHBox(
		kit.Heading("Frames"),
		kit.Tool("Add a blank frame", theme.ContentAddIcon(), func() { e.addFrame(false) }),
		kit.Tool("Duplicate this frame (Ctrl+D)", theme.ContentCopyIcon(), func() { e.addFrame(true) }),
		kit.Tool("Delete this frame", theme.DeleteIcon(), e.deleteFrame),
		ghost, s.columns, widget.NewLabel("by"), s.rows)
	s.content = container.NewVBox(controls, s.pad)
}

func (e *Editor) frameWidth() int {
	return min(int(e.strip.pad.Size().Width)/figure.MostFrames, widestFrame)
}

func (e *Editor) frameAt(at fyne.Position) int {
	return max(0, min(int(at.X)/max(e.frameWidth(), 1), len(e.figure().Frames)-1))
}

func (e *Editor) chooseFrame(frame int) {
	count := len(e.figure().Frames)
	e.frame, e.selection = (frame+count)%count, image.Rectangle{}
	e.show()
}

func (e *Editor) stripKey(event *fyne.KeyEvent) {
	switch way := kit.Arrow(event.Name).X; {
	case way != 0 && kit.Held()&fyne.KeyModifierShift != 0:
		e.moveFrame(max(0, min(e.frame+way, len(e.figure().Frames)-1)))
	case way != 0:
		e.chooseFrame(e.frame + way)
	case event.Name == fyne.KeyDelete || event.Name == fyne.KeyBackspace:
		e.deleteFrame()
	default:
		e.bench.Pass(event)
	}
}

func (e *Editor) paintStrip() {
	s := &e.strip
	if e.index == none {
		return
	}
	f, picture, width := e.figure(), s.pad.Blank(), e.frameWidth()
	perDot := max(1, min((width-8)/f.Size().X, (stripHeight-8)/f.Size().Y))
	for i, codes := range f.Frames {
		cell := image.Rect(i*width, 0, (i+1)*width-2, stripHeight)
		edge := theme.Color(theme.ColorNameSeparator)
		switch i {
		case e.frame:
			edge = theme.Color(theme.ColorNamePrimary)
		case s.target:
			edge = amber
		}
		kit.Fill(picture, cell, edge)
		kit.Fill(picture, cell.Inset(3), color.Black)
		b := e.Now().read(block{f.Columns, codes})
		b.stamp(picture, cell.Min.Add(cell.Size().Sub(b.size.Mul(perDot)).Div(2)), perDot, color.White)
	}
	s.pad.Paint(picture)
	kit.SetChoice(s.columns, strconv.Itoa(f.Columns))
	kit.SetChoice(s.rows, strconv.Itoa(f.Rows))
}
