package lessoneditor

import (
	"image"
	"math"
	"strconv"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/highlight"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/textbuffer"
)

const margin = 4

// code is the text itself. It is as large as the whole lesson, inside a
// scroller, and draws only the lines that are in view.
type code struct {
	widget.BaseWidget
	*Editor
	focused, shift, dragging bool
	clicked                  time.Time
	clicks                   int
	tip                      kit.Tip
}

func newCode(e *Editor) *code {
	c := &code{Editor: e}
	c.ExtendBaseWidget(c)
	return c
}

// metrics is the grid that the text is drawn on.
type metrics struct {
	size, advance, height, gutter float32
	*rows
}

func (c *code) metrics() metrics {
	const sample = "0123456789012345678901234567890123456789"
	m := metrics{size: float32(c.bench.Settings.TextSize)}
	measured := fyne.MeasureText(sample, m.size, fyne.TextStyle{Monospace: true})
	m.advance = measured.Width / float32(len(sample))
	m.height = float32(math.Ceil(float64(measured.Height))) + 3
	m.gutter = float32(math.Ceil(float64(m.advance) * float64(max(2, len(strconv.Itoa(len(c.Lines()))))+3)))
	const spare = 3 // columns, for the cursor and the scroll bar
	columns := max(16, int((c.scroll.Size().Width-m.gutter-margin)/m.advance)-spare)
	m.rows = &c.rows
	if columns != c.rows.columns {
		c.rows.update(c.Lines(), columns)
	}
	return m
}

// corner returns the top left corner of a cell.
func (m metrics) corner(cell image.Point) fyne.Position {
	return fyne.NewPos(m.gutter+margin+float32(math.Round(float64(cell.X)*float64(m.advance))),
		margin+float32(cell.Y)*m.height)
}

// place returns the top left corner of the character at p.
func (m metrics) place(p textbuffer.Pos) fyne.Position { return m.corner(m.cell(p)) }

// at returns the place in the text nearest to a point.
func (m metrics) at(point fyne.Position) textbuffer.Pos {
	return m.pos(image.Pt(int((point.X-m.gutter-margin)/m.advance+0.5), int((point.Y-margin)/m.height)))
}

func (c *code) CreateRenderer() fyne.WidgetRenderer { return &painter{code: c} }

func (*code) Cursor() desktop.Cursor { return desktop.TextCursor }

func (c *code) FocusGained() {
	c.focused = true
	c.Refresh()
}

func (c *code) FocusLost() {
	c.focused = false
	c.shift = false
	c.completion = completion{}
	c.Refresh()
}

func (c *code) Tapped(*fyne.PointEvent) {}

// TappedSecondary shows the menu. A click outside the selection moves the cursor there first.
func (c *code) TappedSecondary(e *fyne.PointEvent) {
	p := c.buffer.Clamp(c.metrics().at(e.Position))
	from, to := c.buffer.Selection()
	if from == to || p.Line < from.Line || p.Line > to.Line {
		c.buffer.MoveTo(p, false)
		c.moved()
	}
	key := func(label string, name fyne.KeyName) *fyne.MenuItem {
		return kit.Item(label, nil, func() { c.bench.Key(kit.FunctionKey(name)) })
	}
	c.bench.ShowEditMenu(c.TypedShortcut, e.AbsolutePosition,
		key("Explain This Instruction", fyne.KeyF1),
		kit.Item("Go to What It Names", nil, func() { c.follow(p) }),
		kit.Item("Make Remarks, or Instructions Again", kit.Key(fyne.KeySlash), c.SwitchRemarks),
		key("Run from Here", fyne.KeyF6),
		key("Set or Clear Breakpoint", fyne.KeyF9))
}

func (c *code) MouseDown(e *desktop.MouseEvent) {
	kit.Focus(c)
	if i, ok := c.completionAt(e.Position); ok {
		c.completion.chosen = i
		c.complete()
		return
	}
	m := c.metrics()
	p := c.buffer.Clamp(m.at(e.Position))
	c.clicks++
	if time.Since(c.clicked) > 400*time.Millisecond || p.Line != c.buffer.Anchor.Line {
		c.clicks = 1
	}
	c.clicked, c.dragging = time.Now(), false
	switch {
	case e.Button != desktop.MouseButtonPrimary:
		return
	case e.Position.X < m.gutter:
		c.ToggleBreakpoint(p.Line + 1)
		return
	case e.Modifier&fyne.KeyModifierShortcutDefault != 0:
		c.follow(p)
		return
	case c.clicks == 2:
		c.buffer.SelectWord(p)
	case c.clicks > 2:
		c.buffer.Select(textbuffer.Pos{Line: p.Line},
			c.buffer.Beside(textbuffer.Pos{Line: p.Line, Column: c.buffer.Length(p.Line)}, 1))
	default:
		c.buffer.MoveTo(p, e.Modifier&fyne.KeyModifierShift != 0)
		c.dragging = true
	}
	c.moved()
}

func (c *code) MouseUp(e *desktop.MouseEvent) {
	c.Dragged(&fyne.DragEvent{PointEvent: e.PointEvent})
	c.DragEnd()
}

func (c *code) Dragged(e *fyne.DragEvent) {
	if p := c.buffer.Clamp(c.metrics().at(e.Position)); c.dragging && p != c.buffer.Cursor {
		c.buffer.MoveTo(p, true)
		c.moved()
	}
}

func (c *code) DragEnd() { c.dragging = false }

// follow goes to the label or opens the file that is named at a place.
func (c *code) follow(p textbuffer.Pos) {
	for _, span := range c.read(p.Line).Spans {
		switch {
		case p.Column < span.From || p.Column > span.To:
		case span.Names.Title != "":
			c.OnFollow(span.Names)
			return
		case span.Role == highlight.Label && span.Names.Key != "" && !c.GoToLabel(span.Names.Key):
			c.bench.Say("There is no such label in this lesson.")
		}
	}
}
