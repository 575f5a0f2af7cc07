package kit

import (
	"fmt"
	"slices"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Face is how a tool looks, the key that takes it, and what it says of itself.
type Face struct {
	Name string
	Key  rune
	Icon string // an SVG path
	Hint string
}

// The icons that several editors use.
const (
	PencilIcon = "M3 21L4 16L15 5L19 9L8 20ZM16.2 3.8L18 2L22 6L20.2 7.8Z"
	LineIcon   = "M3 19L19 3L21 5L5 21Z"
	FillIcon   = "M10 2L19 11L10 20L1 11ZM10 5.5L4.5 11H15.5ZM20.5 14C25 22 22 22 20.5 22C19 22 16 22 20.5 14Z"
	AreaIcon   = "M2 4H8V6H4V10H2ZM10 4H14V6H10ZM16 4H22V10H20V6H16Z" +
		"M2 14H4V18H8V20H2ZM10 18H14V20H10ZM20 14H22V20H16V18H20Z"
	MirrorIcon = "M11 2H13V22H11ZM9 6V18H1ZM15 6L23 18H15Z"
	FlipIcon   = "M2 11H22V13H2ZM6 9H18V1ZM6 15H18V23Z"
)

// A ToolStrip is some tools, of which one is in hand.
type ToolStrip struct {
	// Buttons is for the editor to lay out, in a row or a column.
	Buttons []fyne.CanvasObject
	InHand  int

	bench   Bench
	faces   []Face
	buttons []*widget.Button
	choose  func(tool int)
}

// NewToolStrip returns a strip that calls choose when a tool is clicked, or its key is typed.
func NewToolStrip(bench Bench, faces []Face, choose func(tool int)) *ToolStrip {
	s := &ToolStrip{bench: bench, faces: faces, choose: choose}
	for i, f := range faces {
		tip := fmt.Sprintf("%s (%c)", f.Name, f.Key)
		button := NewIconButton(tip, Icon(f.Name, f.Icon), func() { choose(i) })
		s.buttons, s.Buttons = append(s.buttons, &button.Button), append(s.Buttons, Sized(button, 34, 30))
	}
	return s
}

// Column returns the tools one above another.
func (s *ToolStrip) Column() fyne.CanvasObject {
	return container.NewVScroll(container.NewVBox(s.Buttons...))
}

// Take shows a tool as the one in hand.
func (s *ToolStrip) Take(tool int) {
	s.InHand = tool
	Choose(s.buttons, tool)
	s.bench.Say(s.faces[tool].Name + ". " + s.faces[tool].Hint)
}

// Key chooses the tool that has a key, and reports whether there is one.
func (s *ToolStrip) Key(typed rune) bool {
	tool := slices.IndexFunc(s.faces, func(f Face) bool { return f.Key == unicode.ToUpper(typed) })
	if tool >= 0 {
		s.choose(tool)
	}
	return tool >= 0
}

// Tool returns a quiet button with an icon and a tip.
func Tool(tip string, icon fyne.Resource, tapped func()) *IconButton {
	b := NewIconButton(tip, icon, tapped)
	b.Importance = widget.LowImportance
	return b
}

// More returns a button that shows a menu of the commands that are seldom wanted.
func (w Window) More(items func() []*fyne.MenuItem) fyne.CanvasObject {
	var b *IconButton
	b = Tool("More", theme.MoreHorizontalIcon(), func() {
		below := fyne.NewPos(0, b.Size().Height)
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items()...), w.Canvas(), below, b)
	})
	return b
}

// Menu returns a list to choose from, which tells of a choice by its index.
func Menu(options []string, chosen int, set func(int)) *widget.Select {
	longest := slices.MaxFunc(options, func(a, b string) int { return len(a) - len(b) })
	s := &widget.Select{Options: options, Selected: options[chosen], PlaceHolder: longest}
	s.OnChanged = func(string) { set(s.SelectedIndex()) }
	return s
}

// SetChoice changes what a list shows, without telling of it.
func SetChoice(s *widget.Select, choice string) {
	if s.Selected != choice {
		s.Selected = choice
		s.Refresh()
	}
}
