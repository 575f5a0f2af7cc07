package cardeditor

import (
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/ui/internal/kit"
)

// A control is a part of a form that can have the keyboard.
type control interface {
	fyne.Focusable
	fyne.CanvasObject
}

// A textBox is an entry whose Undo is the lesson's, and in which Tab moves on.
type textBox struct {
	kit.Entry
	form    *form
	onFocus func()
}

func (b *textBox) AcceptsTab() bool { return false }

func (b *textBox) FocusGained() {
	b.Entry.FocusGained()
	b.form.reveal(b)
	if b.onFocus != nil {
		b.onFocus()
	}
}

func (b *textBox) TypedShortcut(shortcut fyne.Shortcut) {
	if isHistory(shortcut) {
		b.form.editor.Edit(shortcut)
	} else {
		b.Entry.TypedShortcut(shortcut)
	}
}

type tickBox struct {
	widget.Check
	form *form
}

func (b *tickBox) FocusGained() {
	b.Check.FocusGained()
	b.form.reveal(b)
}

func (b *tickBox) TypedKey(key *fyne.KeyEvent) { b.form.strayKey(key) }

type menuBox struct {
	widget.Select
	form *form
}

func (b *menuBox) FocusGained() {
	b.Select.FocusGained()
	b.form.reveal(b)
}

func (b *menuBox) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeySpace || kit.Arrow(key.Name) != (image.Point{}) {
		b.Select.TypedKey(key)
	} else {
		b.form.strayKey(key)
	}
}

// strayKey takes a key that a control has no use for.
func (f *form) strayKey(key *fyne.KeyEvent) {
	switch {
	case key.Name == fyne.KeyEscape:
		f.editor.Focus()
	case kit.IsReturn(key.Name):
		f.focusNextBox()
	default:
		f.editor.bench.Pass(key)
	}
}

// line returns a box for one line of the card. Its name is its own within the form.
func (f *form) line(name, hint, text string, set func(string)) *textBox {
	b := &textBox{form: f}
	b.ExtendBaseWidget(b)
	b.PlaceHolder, b.Text = hint, text
	b.CursorColumn = utf8.RuneCountInString(text)
	b.OnEscape = f.editor.Focus
	b.OnSubmitted = func(string) { f.focusNextBox() }
	b.OnChanged = func(text string) {
		set(text)
		f.commit(name)
	}
	f.keep(name, b)
	return b
}

// paragraphs is line for a text of several lines.
func (f *form) paragraphs(name, hint string, text *string, rows int) *textBox {
	b := f.line(name, hint, *text, func(typed string) { *text = typed })
	b.MultiLine, b.Wrapping = true, fyne.TextWrapWord
	b.CursorColumn = 0
	b.OnSubmitted = nil
	b.SetMinRowsVisible(rows)
	return b
}

// count is line for a whole number. What is not one, or is out of range, leaves the card as it was.
func (f *form) count(name string, n *int, least, most int) fyne.CanvasObject {
	return f.countThen(name, n, least, most, func() {})
}

func (f *form) countThen(name string, n *int, least, most int, then func()) fyne.CanvasObject {
	const width = 64
	parse := func(text string) (int, error) {
		typed, err := strconv.Atoi(strings.Trim(text, " %"))
		if err != nil || typed < least || typed > most {
			return *n, fmt.Errorf("type a number from %d to %d", least, most)
		}
		return typed, nil
	}
	b := f.line(name, "", strconv.Itoa(*n), func(text string) {
		*n, f.mistyped = parse(text)
		then()
	})
	b.onFocus = func() { b.TypedShortcut(&fyne.ShortcutSelectAll{}) }
	return kit.Sized(b, width, 0)
}

func (f *form) tick(name, label string, on bool, set func(bool)) *tickBox {
	b := &tickBox{form: f}
	b.ExtendBaseWidget(b)
	b.Text, b.Checked = label, on
	b.OnChanged = func(on bool) {
		set(on)
		f.commit(name)
	}
	f.keep(name, b)
	return b
}

// flag is tick for a part of the card.
func (f *form) flag(label string, on *bool) *tickBox {
	return f.tick(label, label, *on, func(ticked bool) { *on = ticked })
}

// menu returns a choice among some options; chosen is -1 for none.
func (f *form) menu(name string, options []string, chosen int, set func(int)) *menuBox {
	b := &menuBox{form: f}
	b.ExtendBaseWidget(b)
	b.Options, b.PlaceHolder = options, "Choose"
	if chosen >= 0 {
		b.Selected = options[chosen]
	}
	b.OnChanged = func(string) {
		set(b.SelectedIndex())
		f.commit(name)
	}
	f.keep(name, b)
	return b
}

// file is menu for one of the diskette's files, or none. If bring is not nil, the menu can also import one.
func (f *form) file(name string, title *string, then, bring func(), kinds ...disk.Kind) *menuBox {
	titles := append([]string{""}, f.editor.files.Titles(kinds...)...)
	if !slices.Contains(titles, *title) {
		titles = append(titles, *title)
	}
	options := append([]string{"(none)"}, titles[1:]...)
	if bring != nil {
		options = append(options, "Import a Picture…")
	}
	var box *menuBox
	box = f.menu(name, options, slices.Index(titles, *title), func(i int) {
		if i == len(titles) {
			box.Selected = options[slices.Index(titles, *title)]
			box.Refresh()
			bring()
			return
		}
		*title = titles[i]
		then()
	})
	return box
}
