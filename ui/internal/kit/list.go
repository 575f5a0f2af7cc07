package kit

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Row is a line of a List.
type Row struct {
	Text string
	// Note is small, and at the right.
	Note            string
	Bold, Monospace bool
	// Chosen marks one of several rows that are selected together.
	Chosen bool
	// Color is the foreground colour if it is empty.
	Color fyne.ThemeColorName
	// Indent is how many steps in the text begins.
	Indent int
}

// A List is a list of short rows. Fyne's labels are taller, and are slow to
// cut to a width.
type List struct {
	widget.List
	// Tall gives each row a second line, on which its text goes on. It is set before the list is shown.
	Tall bool
	// OnMenu, if it is not nil, takes a click with the right button.
	OnMenu func(row int, at fyne.Position)
	// OnDrag, if it is not nil, is told of a row that is dragged, and how many
	// rows down it is, or up if that is negative. At the end it is dropped.
	OnDrag func(row, by int, dropped bool)
	// OnKey, if it is not nil, sees each key first, and reports whether it has taken it.
	OnKey func(*fyne.KeyEvent) bool
}

// NewList returns a list that asks for its rows as it shows them.
func NewList(length func() int, row func(int) Row) *List {
	l := &List{}
	l.Length, l.HideSeparators = length, true
	l.CreateItem = func() fyne.CanvasObject {
		r := &rowWidget{list: l}
		r.ExtendBaseWidget(r)
		return r
	}
	l.UpdateItem = func(i int, o fyne.CanvasObject) {
		if r, ok := o.(*rowWidget); ok && i < length() {
			r.index, r.row = i, row(i)
			r.Refresh()
		}
	}
	l.ExtendBaseWidget(l)
	return l
}

// NewLinks returns a list in which a click does something and selects nothing.
func NewLinks(length func() int, row func(int) Row, chosen func(int)) *List {
	l := NewList(length, row)
	l.OnSelected = func(i int) {
		l.UnselectAll()
		if i < length() {
			chosen(i)
		}
	}
	return l
}

// FocusGained implements fyne.Focusable. A list that takes its own keys marks its own row.
func (l *List) FocusGained() {
	if l.OnKey == nil {
		l.List.FocusGained()
	}
}

// TypedKey implements fyne.Focusable. RETURN chooses, as Space does.
func (l *List) TypedKey(e *fyne.KeyEvent) {
	if l.OnKey != nil && l.OnKey(e) {
		return
	}
	if IsReturn(e.Name) {
		e = &fyne.KeyEvent{Name: fyne.KeySpace}
	}
	l.List.TypedKey(e)
}

type rowWidget struct {
	widget.BaseWidget
	list  *List
	index int
	row   Row
	// dragged is the index that it had when a drag began, and by is how far it has gone.
	dragged *int
	by      int
}

func (r *rowWidget) Dragged(e *fyne.DragEvent) {
	if r.list.OnDrag == nil {
		return
	}
	if r.dragged == nil {
		r.dragged = new(r.index)
	}
	pitch := r.Size().Height + theme.Padding()
	top := fyne.CurrentApp().Driver().AbsolutePositionForObject(r.list).Y - r.list.GetScrollOffset()
	r.by = int(math.Floor(float64((e.AbsolutePosition.Y-top)/pitch))) - *r.dragged
	r.list.OnDrag(*r.dragged, r.by, false)
}

func (r *rowWidget) DragEnd() {
	if from := r.dragged; from != nil {
		r.dragged = nil
		r.list.OnDrag(*from, r.by, true)
	}
}

func (r *rowWidget) Tapped(*fyne.PointEvent) {
	r.list.UnselectAll() // so that a second click counts too
	r.list.Select(r.index)
}

func (r *rowWidget) TappedSecondary(e *fyne.PointEvent) {
	if r.list.OnMenu != nil {
		r.list.OnMenu(r.index, e.AbsolutePosition)
	}
}

func (r *rowWidget) CreateRenderer() fyne.WidgetRenderer {
	return &rowRenderer{
		r,
		&canvas.Text{},
		&canvas.Text{},
		&canvas.Text{Alignment: fyne.TextAlignTrailing},
		&canvas.Rectangle{CornerRadius: 3},
	}
}

type rowRenderer struct {
	*rowWidget
	text, more, note *canvas.Text
	ground           *canvas.Rectangle
}

func (r *rowRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.ground, r.text, r.more, r.note}
}

func (r *rowRenderer) MinSize() fyne.Size {
	if r.list.Tall {
		return fyne.NewSize(40, 38)
	}
	return fyne.NewSize(40, 20)
}

func (r *rowRenderer) Layout(fyne.Size) { r.Refresh() }
func (*rowRenderer) Destroy()           {}

func (r *rowRenderer) Refresh() {
	t, margin := r.text, theme.InnerPadding()
	t.Text = r.row.Text
	t.TextSize = theme.TextSize()
	t.Color = theme.Color(theme.ColorNameForeground)
	t.TextStyle.Bold = r.row.Bold
	t.TextStyle.Monospace = r.row.Monospace
	if r.row.Color != "" {
		t.Color = theme.Color(r.row.Color)
	}
	room, height := r.Size().Width-2*margin, r.Size().Height
	if r.list.Tall {
		height /= 2
	}
	noteRoom := r.placeNote(room, height)
	indent := float32(r.row.Indent) * 2 * margin
	at, room := fyne.NewPos(margin+indent, 0), room-indent
	if r.more.Hidden = !r.list.Tall; r.list.Tall {
		r.wrap(room)
		Place(t, at, fyne.NewSize(room, height))
		canvas.Refresh(t)
		t, at = r.more, at.AddXY(0, height)
	}
	Shorten(t, room-noteRoom)
	Place(t, at, fyne.NewSize(room-noteRoom, height))
	canvas.Refresh(t)
	r.ground.Resize(r.Size())
	r.ground.Hidden = !r.row.Chosen
	r.ground.FillColor = theme.Color(theme.ColorNameSelection)
}

// wrap moves the words that do not fit on a row's first line to its second.
func (r *rowRenderer) wrap(room float32) {
	first, whole := r.text, r.text.Text
	Shorten(first, room)
	if first.Text != whole {
		first.Text = strings.TrimSuffix(first.Text, "…")
		if space := strings.LastIndexByte(first.Text, ' '); space > len(first.Text)/2 {
			first.Text = first.Text[:space]
		}
	}
	r.more.Text = strings.TrimSpace(strings.TrimPrefix(whole, first.Text))
	r.more.TextSize, r.more.TextStyle, r.more.Color = first.TextSize, first.TextStyle, first.Color
}

// Relayout arranges a container's objects afresh, without redrawing each of
// them as Refresh would.
func Relayout(containers ...*fyne.Container) {
	for _, c := range containers {
		c.Layout.Layout(c.Objects, c.Size())
		canvas.Refresh(c)
	}
}

// placeNote returns how much of a row's room its note takes.
func (r *rowRenderer) placeNote(room, height float32) float32 {
	n := r.note
	n.Text, n.Hidden = r.row.Note, r.row.Note == ""
	if n.Hidden {
		return 0
	}
	n.TextSize = theme.CaptionTextSize()
	n.Color = theme.Color(theme.ColorNamePlaceHolder)
	Place(n, fyne.NewPos(theme.InnerPadding(), r.Size().Height-height), fyne.NewSize(room, height))
	canvas.Refresh(n)
	return n.MinSize().Width + theme.Padding()
}
