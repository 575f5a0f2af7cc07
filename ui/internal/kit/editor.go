package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/folder"
)

// An Editor is a file open in the workbench.
type Editor interface {
	Content() fyne.CanvasObject
	// Bytes returns the file as it would be saved.
	Bytes() []byte
	// Load replaces what is being edited, as a change that can be undone. On
	// an error nothing changes.
	Load(data []byte) error
	// Edit takes Undo, Redo, Cut, Copy, Paste, Select All and Duplicate.
	Edit(fyne.Shortcut)
	// Focus gives the editor the keyboard.
	Focus()
	// Restyle redraws the editor after a change of the settings.
	Restyle()
	// Close stops whatever the editor is playing.
	Close()
}

// Duplicate is the shortcut with which Edit is asked to double the selection.
type Duplicate struct{}

// ShortcutName implements fyne.Shortcut.
func (Duplicate) ShortcutName() string { return "Duplicate" }

// A Walk is a figure's, on its way to a lesson.
type Walk struct {
	// Figure is the name by which a card knows it. Scene is the picture that it crosses, if there is one.
	Figure, Scene string
	Instructions  string
}

// A Bench is what the workbench gives an editor.
type Bench struct {
	Window
	// Name returns the file's title, as a lesson would write it.
	Name func() string
	// Changed is to be called after every change.
	Changed func()
	// Say puts a hint in the status line.
	Say func(string)
	// Use puts instructions into the lesson that was last edited.
	Use func(instructions string)
	// UseFigure is Use for a figure.
	UseFigure func(Walk)
	// Try runs instructions on the Apple's screen, with unsaved files as they stand.
	Try func(instructions string)
	// Key takes a key that the editor has no use for.
	Key func(fyne.Shortcut)
}

// Focus gives a widget the keyboard, even one so new that it has not been drawn.
func (b Bench) Focus(w fyne.Focusable) {
	if c := b.Canvas(); c.Focused() != w {
		c.Focus(w)
	}
}

// Pass hands on a key that the editor has no use for.
func (b Bench) Pass(e *fyne.KeyEvent) { b.Key(FunctionKey(e.Name)) }

// Copy puts text on the clipboard, and says what it was.
func (b Bench) Copy(what, text string) {
	b.App.Clipboard().SetContent(text)
	b.Say("Copied " + what + ". Paste into a lesson.")
}

// CopyAs is Copy for something that an editor can take back whole, as a file of its own kind.
func (b Bench) CopyAs(what, text string, own []byte) {
	b.Copy(what, text)
	b.copied.text, b.copied.own = text, own
}

// Pasted returns the clipboard's text, and the file that it stands for if CopyAs put it there.
func (b Bench) Pasted() (text string, own []byte) {
	if text = b.App.Clipboard().Content(); text == b.copied.text {
		own = b.copied.own
	}
	return text, own
}

// Instructions joins items with semicolons into as few instructions as are
// easy to read, each beginning with the given name.
func Instructions(name string, items []string) string {
	const longest = 60
	var text []byte
	for i, start := 0, 0; i < len(items); i++ {
		if i > 0 && len(text)-start+len(items[i]) < longest {
			text = append(text[:len(text)-1], ';')
		} else {
			start = len(text)
			text = append(text, name+":"...)
		}
		text = append(text, items[i]+"\n"...)
	}
	return string(text)
}

// FileName suggests a name for an export of the file.
func (b Bench) FileName(extension string) string {
	name, _ := folder.FileName(b.Name(), disk.Other) // with no name, the extension will do
	return name + extension
}

// ShowEditMenu shows the menu of a click with the right button: an editor's own items, and then the usual ones.
func (b Bench) ShowEditMenu(edit func(fyne.Shortcut), at fyne.Position, own ...*fyne.MenuItem) {
	focused, clipboard := b.Canvas().Focused(), b.App.Clipboard()
	item := func(label string, shortcut fyne.Shortcut) *fyne.MenuItem {
		return Item(label, nil, func() {
			b.Canvas().Focus(focused)
			edit(shortcut)
		})
	}
	if len(own) > 0 {
		own = append(own, fyne.NewMenuItemSeparator())
	}
	own = append(own,
		item("Undo", &fyne.ShortcutUndo{}),
		item("Redo", &fyne.ShortcutRedo{}),
		fyne.NewMenuItemSeparator(),
		item("Cut", &fyne.ShortcutCut{Clipboard: clipboard}),
		item("Copy", &fyne.ShortcutCopy{Clipboard: clipboard}),
		item("Paste", &fyne.ShortcutPaste{Clipboard: clipboard}),
		item("Select All", &fyne.ShortcutSelectAll{}),
	)
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", own...), b.Canvas(), at)
}
