package cardeditor

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// A form is the fields of one card. Each change is written to the lesson at once.
type form struct {
	editor   *Editor
	card     deck.Card
	content  fyne.CanvasObject
	rows     *fyne.Container
	fault    *widget.Label
	mistyped error // in a number that the card has not taken
	names    []string
	controls map[string]control
	easel    *easel
	examples *widget.Label
}

// fields adds the fields of the card's kind.
func (f *form) fields() {
	switch f.card.Kind {
	case deck.Page:
		f.page()
	case deck.Name:
		f.name()
	case deck.Choice:
		f.choice()
	case deck.TrueOrFalse:
		f.trueOrFalse()
	case deck.Word:
		f.word()
	case deck.Number:
		f.number()
	case deck.Gaps:
		f.gaps()
	case deck.Matching:
		f.matching()
	case deck.Ordering:
		f.ordering()
	case deck.Pointing:
		f.pointing()
	case deck.Written:
		f.written()
	case deck.Path:
		f.path()
	case deck.Pool:
		f.pool()
	case deck.Branch:
		f.branch()
	case deck.Score:
		f.score()
	case deck.Code:
		f.code()
	}
}

func newForm(e *Editor) *form {
	c, line := e.Chosen()
	f := &form{editor: e, card: c.Clone(), controls: map[string]control{}, rows: container.NewVBox()}
	f.content = container.New(layout.NewCustomPaddedLayout(0, 8, 4, 12), f.rows)
	if line == 0 {
		f.add(kit.Paragraph(
			"This lesson has no cards yet. Press Add to make the first, or paste rows from a spreadsheet."))
		return f
	}
	f.fault = kit.Paragraph("")
	f.fault.Importance = widget.WarningImportance
	f.add(f.title(), f.fault)
	f.fields()
	f.showFault()
	return f
}

// title names the card, beside a menu that changes its kind.
func (f *form) title() fyne.CanvasObject {
	e := f.editor
	if f.card.Kind == deck.Code {
		return kit.Heading("Code")
	}
	name := "Card"
	if f.card.Kind.IsQuestion() {
		name = deck.Label(e.places[e.chosen].Number)
	}
	var titles []string
	for _, kind := range deck.Kinds {
		titles = append(titles, kind.Title())
	}
	kinds := widget.NewSelect(titles, nil)
	kinds.Selected = f.card.Kind.Title()
	kinds.OnChanged = func(string) {
		if kind := deck.Kinds[kinds.SelectedIndex()]; kind != f.card.Kind {
			e.replaceChosen(f.card.As(kind))
			e.Focus()
		}
	}
	return container.NewBorder(nil, nil, nil, kinds, kit.Heading(name))
}

func (f *form) add(rows ...fyne.CanvasObject) { f.rows.Objects = append(f.rows.Objects, rows...) }

// caption returns the small words above a field.
func caption(text string) fyne.CanvasObject {
	words := canvas.NewText(text, theme.Color(theme.ColorNameForeground))
	words.TextSize = theme.TextSize() - 1
	return container.New(layout.NewCustomPaddedLayout(3, 0, 3, 0), words)
}

// field adds a control beneath its caption.
func (f *form) field(text string, control fyne.CanvasObject) {
	f.add(caption(text), f.scrolling(control))
}

// scrolling lets the wheel scroll the form from over a control, unless that has text of its own to scroll.
func (f *form) scrolling(control fyne.CanvasObject) fyne.CanvasObject {
	const fits = 80 // characters
	if box, ok := control.(*textBox); ok && box.MultiLine && (len(box.Text) > fits || !f.card.Kind.IsQuestion()) {
		return control
	}
	return container.NewStack(control, kit.Wheel(f.editor.pane.Scrolled))
}

// sentence adds controls and words in a row.
func (f *form) sentence(parts ...fyne.CanvasObject) { f.add(f.scrolling(container.NewHBox(parts...))) }

func (f *form) keep(name string, c control) {
	f.names = append(f.names, name)
	f.controls[name] = c
}

// commit writes the card, after a change in a field.
func (f *form) commit(name string) {
	e := f.editor
	if e.form != f {
		return
	}
	card := f.card.Clone()
	for len(card.Answers) > 0 && isEmpty(card.Answers[len(card.Answers)-1]) {
		card.Answers = card.Answers[:len(card.Answers)-1]
	}
	if e.change(name, func(d *deck.Deck) int {
		d.Cards[e.chosen] = card
		return e.chosen
	}) {
		f.showFault()
	}
}

func isEmpty(a deck.Answer) bool { return a.Text+a.Detail+a.Reply == "" && a.Earns == 0 }

// showFault says at the top of the form what the card still needs.
func (f *form) showFault() {
	err := cmp.Or(f.mistyped, f.editor.deck.Fault(f.editor.chosen))
	text := " " // so that the fields stay where they are
	if err != nil {
		text = plaintext.Sentence(err.Error())
	} else if doubt := f.card.Doubt(f.editor.deck.Wording); doubt != "" {
		text = plaintext.Sentence(doubt)
	}
	if text != f.fault.Text {
		f.fault.SetText(text)
	}
	f.showExamples()
}

// focused returns the name of the control that has the keyboard, if one has.
func (f *form) focused() string {
	if f == nil {
		return ""
	}
	for name, c := range f.controls {
		if f.editor.bench.Canvas().Focused() == c {
			return name
		}
	}
	return ""
}

// focus gives the keyboard to a control, and reports whether the form has it.
func (f *form) focus(name string) bool {
	c, ok := f.controls[name]
	if ok {
		f.editor.bench.Focus(c)
	}
	return ok
}

func (f *form) focusFirst() {
	if len(f.names) > 0 {
		f.focus(f.names[0])
	}
}

// focusNextBox is RETURN. It passes over ticks and menus, which would swallow what is typed next.
func (f *form) focusNextBox() {
	c := f.editor.bench.Canvas()
	for c.FocusNext(); f.focused() != ""; c.FocusNext() {
		if _, isBox := c.Focused().(*textBox); isBox {
			return
		}
	}
	f.editor.Focus()
}

// reveal scrolls just far enough to show a control and its caption.
func (f *form) reveal(c fyne.CanvasObject) {
	const above, below = 56, 8
	pane, driver := f.editor.pane, fyne.CurrentApp().Driver()
	top := driver.AbsolutePositionForObject(c).Y - driver.AbsolutePositionForObject(f.content).Y
	offset := min(max(pane.Offset.Y, top+c.Size().Height+below-pane.Size().Height), top-above)
	pane.ScrollToOffset(fyne.NewPos(0, max(offset, 0)))
}
