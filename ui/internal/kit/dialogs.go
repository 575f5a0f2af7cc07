package kit

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
)

const dialogWidth = 460

// A Choice is a button in a dialog. Do may be nil.
type Choice struct {
	Label string
	Do    func()
	// Escapes gives it Escape, in place of the last choice.
	Escapes bool
}

// A Window is a window of the application.
type Window struct {
	*Env
	fyne.Window
}

// Offer shows a dialog. The first choice is the usual one, and has RETURN;
// the last has Escape.
func (w Window) Offer(title string, body fyne.CanvasObject, choices ...Choice) {
	w.offer(title, body, nil, choices)
}

func (w Window) offer(title string, body fyne.CanvasObject, entry *Entry, choices []Choice) {
	keys := NewPad(0, 0)
	d := dialog.NewCustomWithoutButtons(title, container.NewBorder(nil, keys, nil, nil, body), w.Window)
	buttons := make([]fyne.CanvasObject, len(choices))
	actions := make([]func(), len(choices))
	for i, choice := range choices {
		actions[i] = func() {
			if i == 0 && entry != nil && entry.Validate() != nil {
				return
			}
			d.Hide()
			if choice.Do != nil {
				choice.Do()
			}
		}
		button := widget.NewButton(choice.Label, actions[i])
		buttons[len(choices)-1-i] = button
		if i == 0 {
			button.Importance = widget.HighImportance
		}
	}
	accept, cancel := actions[0], actions[len(actions)-1]
	if i := slices.IndexFunc(choices, func(c Choice) bool { return c.Escapes }); i >= 0 {
		cancel = actions[i]
	}
	keys.OnKey = func(e *fyne.KeyEvent) {
		switch e.Name {
		case fyne.KeyReturn, fyne.KeyEnter:
			accept()
		case fyne.KeyEscape:
			cancel()
		default:
		}
	}
	d.SetButtons(buttons)
	// Wrapped text knows its height only once it has been given its width.
	d.Resize(fyne.NewSize(dialogWidth, 0))
	d.Show()
	d.Resize(fyne.NewSize(dialogWidth, 0))
	if entry == nil {
		w.FocusInDialog(keys)
		return
	}
	entry.OnSubmitted = func(string) { accept() }
	entry.OnEscape = cancel
	w.FocusInDialog(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// FocusInDialog gives the keyboard to part of the dialog on top. If a click has
// opened that, Fyne is about to take the keyboard away, so it is given again later.
func (w Window) FocusInDialog(part fyne.Focusable) {
	c := w.Canvas()
	dialog := c.Overlays().Top()
	c.Focus(part)
	w.Do(func() {
		if c.Overlays().Top() == dialog && c.Focused() == nil {
			c.Focus(part)
		}
	})
}

// Ask shows a question and its answers, as Offer does.
func (w Window) Ask(title, question string, choices ...Choice) {
	var body fyne.CanvasObject = Paragraph(question)
	if strings.Count(question, "\n")+len(question)/70 > 12 {
		body = Sized(container.NewVScroll(body), 0, 280)
	}
	w.Offer(title, body, choices...)
}

// Tell shows a message.
func (w Window) Tell(title, message string) { w.Ask(title, message, Choice{Label: "OK"}) }

// Failed shows an error, if there is one, and reports whether there was.
func (w Window) Failed(title string, err error) bool {
	if err != nil {
		w.Tell(title, strings.TrimSuffix(err.Error(), ".")+".")
	}
	return err != nil
}

// A Prompt asks for a line of text.
type Prompt struct {
	Title, Question, Text, Verb string
	// Check says why a text will not do. It may be nil.
	Check func(string) error
	// More, if it is not nil, goes under the entry.
	More fyne.CanvasObject
}

// Prompt shows a prompt, and calls then with a text that passes its check.
func (w Window) Prompt(p Prompt, then func(string)) {
	entry, why := NewEntry(""), Paragraph("")
	why.Importance = widget.DangerImportance
	entry.SetText(p.Text)
	entry.Validator = func(text string) (err error) {
		why.SetText("")
		if p.Check != nil {
			if err = p.Check(strings.TrimSpace(text)); err != nil && text != "" {
				why.SetText(plaintext.Sentence(err.Error()))
			}
		}
		return err
	}
	body := container.NewVBox(Paragraph(p.Question), entry)
	if p.More != nil {
		body.Add(p.More)
	}
	body.Add(Sized(why, 0, 48))
	w.offer(p.Title, body, entry, []Choice{
		{Label: p.Verb, Do: func() { then(strings.TrimSpace(entry.Text)) }},
		{Label: "Cancel"},
	})
}

// Pick asks for one of a list, and calls then with its index.
func (w Window) Pick(title, verb string, options []string, then func(int)) {
	if len(options) == 0 {
		w.Tell(title, "There is nothing to choose from.")
		return
	}
	choice := widget.NewSelect(options, nil)
	choice.SetSelectedIndex(0)
	w.Offer(title, choice, Choice{Label: verb, Do: func() { then(choice.SelectedIndex()) }}, Choice{Label: "Cancel"})
}

// A Form is a dialog of several fields.
type Form struct {
	Title, Verb string
	Body        fyne.CanvasObject
	Width       float32
	// First has the keyboard to begin with. In any of Entries, RETURN accepts
	// the form and Escape cancels it.
	First   fyne.Focusable
	Entries []*Entry
	// Accept does what the form is for, or says why it cannot.
	Accept func() error
	// Closed, if it is not nil, is called once the form has gone.
	Closed func()
}

// Fill shows a form, which stays until it is accepted or cancelled. It returns
// a function that fits the dialog to its fields again.
func (w Window) Fill(f Form) (refit func()) {
	why := Paragraph("")
	why.Importance = widget.DangerImportance
	d := dialog.NewCustomWithoutButtons(f.Title, container.NewVBox(f.Body, why), w.Window)
	refit = func() { d.Resize(fyne.NewSize(f.Width, 0)) }
	accept := func() {
		if err := f.Accept(); err != nil {
			why.SetText(plaintext.Sentence(err.Error()))
			refit()
			return
		}
		d.Hide()
	}
	for _, entry := range f.Entries {
		entry.OnSubmitted = func(string) { accept() }
		entry.OnEscape = d.Hide
	}
	d.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", d.Hide), Primary(f.Verb, accept)})
	if f.Closed != nil {
		d.SetOnClosed(f.Closed)
	}
	refit()
	d.Show()
	refit()
	w.FocusInDialog(f.First)
	return refit
}
