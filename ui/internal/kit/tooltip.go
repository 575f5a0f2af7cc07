package kit

import (
	"fmt"
	"hash/crc32"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// tipLayer is the layout of the container that holds a window's tooltip. One
// of Fyne's overlays would take the mouse and the keyboard.
type tipLayer struct{}

func (tipLayer) Layout([]fyne.CanvasObject, fyne.Size) {}
func (tipLayer) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

// WithTips returns a window's content, with room over it for tooltips.
func WithTips(content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(content, container.New(tipLayer{}))
}

// A tooltip is the part of a control that names it.
type tooltip struct {
	layer *fyne.Container // while it is on show
}

// showTip puts a text below a place in a control.
func (t *tooltip) showTip(control fyne.CanvasObject, below fyne.Position, text string) {
	driver := fyne.CurrentApp().Driver()
	c := driver.CanvasForObject(control)
	if c == nil {
		return
	}
	content, ok := c.Content().(*fyne.Container)
	if !ok || len(content.Objects) != 2 {
		return
	}
	t.layer, ok = content.Objects[1].(*fyne.Container)
	if !ok || t.layer.Layout != (tipLayer{}) {
		t.layer = nil
		return
	}
	words := canvas.NewText(text, theme.Color(theme.ColorNameBackground))
	plate := &canvas.Rectangle{FillColor: theme.Color(theme.ColorNameForeground), CornerRadius: 4}
	size := words.MinSize().AddWidthHeight(14, 8)
	room := t.layer.Size()
	corner := driver.AbsolutePositionForObject(control).Subtract(driver.AbsolutePositionForObject(t.layer))
	at := corner.Add(below).AddXY(4, 4)
	at.X = max(0, min(at.X, room.Width-size.Width))
	if at.Y+size.Height > room.Height {
		at.Y -= below.Y + size.Height + 8
	}
	Place(plate, at, size)
	Place(words, at.AddXY(7, 0), size)
	t.layer.Objects = []fyne.CanvasObject{plate, words}
	t.layer.Refresh()
}

func (t *tooltip) hideTip() {
	if t.layer != nil {
		t.layer.RemoveAll()
		canvas.Refresh(t.layer)
		t.layer = nil
	}
}

// A Tip is a tooltip for a part of a larger control.
type Tip struct {
	tooltip
	text string
}

// Say shows a text below a place in a control. An empty text hides it.
func (t *Tip) Say(control fyne.CanvasObject, below fyne.Position, text string) {
	if text == t.text {
		return
	}
	if t.text = text; text == "" {
		t.hideTip()
	} else {
		t.showTip(control, below, text)
	}
}

// An IconButton is a button with no words on it. Its name shows while the
// pointer or the keyboard is on it.
type IconButton struct {
	widget.Button
	tooltip
	Name string
}

// NewIconButton returns a button.
func NewIconButton(name string, icon fyne.Resource, tapped func()) *IconButton {
	b := &IconButton{Name: name}
	b.Icon, b.OnTapped = icon, func() {
		b.hideTip()
		tapped()
	}
	b.ExtendBaseWidget(b)
	return b
}

// MouseIn implements desktop.Hoverable.
func (b *IconButton) MouseIn(e *desktop.MouseEvent) {
	b.Button.MouseIn(e)
	b.showTip(b, fyne.NewPos(0, b.Size().Height), b.Name)
}

// MouseOut implements desktop.Hoverable.
func (b *IconButton) MouseOut() {
	b.Button.MouseOut()
	b.hideTip()
}

// FocusGained implements fyne.Focusable.
func (b *IconButton) FocusGained() {
	b.Button.FocusGained()
	b.showTip(b, fyne.NewPos(0, b.Size().Height), b.Name)
}

// FocusLost implements fyne.Focusable.
func (b *IconButton) FocusLost() {
	b.Button.FocusLost()
	b.hideTip()
}

// Icon returns an icon in the theme's colour, from an SVG path on a square of 24.
func Icon(name, path string) fyne.Resource {
	const opening = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24">`
	svg := opening + `<path d="` + path + `"/></svg>`
	name = fmt.Sprintf("%s %x.svg", name, crc32.ChecksumIEEE([]byte(path))) // Fyne keeps one drawing for each name
	return theme.NewThemedResource(fyne.NewStaticResource(name, []byte(svg)))
}
