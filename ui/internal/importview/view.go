// Package importview shows what has been understood of a file of questions, before anything is added.
package importview

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/questions"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/player"
)

// A Source is a file or the clipboard, which can be read again in another way.
type Source struct {
	Name string
	Read func(questions.Options) (questions.Found, error)
}

// A Use is a button that does something with the cards that the teacher has settled on.
type Use struct {
	Label string
	Do    func(questions.Found, []deck.Card)
}

type view struct {
	kit.Window
	source  Source
	options questions.Options
	// readings counts them, so that a slow one cannot outdate a later one.
	readings int
	found    questions.Found
	cards    []deck.Card
	chosen   int

	summary, remarks *widget.Label
	list             *kit.List
	screen           *player.Screen
	category         *widget.Select
	shuffle, retry   *widget.Check
	buttons          []*widget.Button
}

// IsWorthShowing reports whether a reading has anything that a teacher could use or put right.
func IsWorthShowing(found questions.Found) bool {
	return len(found.Cards)+len(found.LeftOut) > 0 || found.Table != nil
}

// Show opens a dialog on a first reading. The first of its uses has RETURN, and the last of the others has Escape.
func Show(w kit.Window, source Source, found questions.Found, err error, uses []Use, others ...kit.Choice) {
	v := &view{Window: w, source: source, summary: kit.Heading(""), remarks: kit.Paragraph("")}
	v.summary.Wrapping = fyne.TextWrapWord
	keys := kit.NewPad(0, 0)
	body := container.NewStack(keys, v.make(found))
	d := dialog.NewCustomWithoutButtons("Questions from "+source.Name, body, w.Window)
	var row []fyne.CanvasObject
	button := func(label string, do func()) *widget.Button {
		b := widget.NewButton(label, func() {
			d.Hide()
			do()
		})
		row = slices.Insert(row, 0, fyne.CanvasObject(b))
		return b
	}
	for _, use := range uses {
		v.buttons = append(v.buttons, button(use.Label, func() { use.Do(v.found, v.settled()) }))
	}
	for _, other := range others {
		button(other.Label, other.Do)
	}
	v.buttons[0].Importance = widget.HighImportance
	keys.OnKey = func(e *fyne.KeyEvent) {
		switch {
		case kit.IsReturn(e.Name) && !v.buttons[0].Disabled():
			v.buttons[0].OnTapped()
		case e.Name == fyne.KeyEscape:
			row[0].(*widget.Button).OnTapped()
		case e.Name == fyne.KeyDown || e.Name == fyne.KeyUp:
			v.choose(v.chosen + kit.Arrow(e.Name).Y)
		}
	}
	d.SetButtons(row)
	v.show(found, err)
	d.Show()
	d.Resize(w.Canvas().Size().SubtractWidthHeight(60, 20).Min(fyne.NewSize(1180, 800)))
	w.FocusInDialog(keys)
}

func (v *view) make(first questions.Found) fyne.CanvasObject {
	v.screen = player.NewScreen(v.Env)
	v.list = kit.NewLinks(func() int { return len(v.cards) }, v.row, v.choose)
	v.category = widget.NewSelect(nil, func(string) { v.filter() })
	v.shuffle = widget.NewCheck("Shuffle the choices for each student", nil)
	v.retry = widget.NewCheck("Allow a second try where there is a hint", nil)
	settings := container.NewHBox(v.category, v.encodings(first), v.shuffle, v.retry)
	left := container.NewBorder(nil, kit.Sized(container.NewVScroll(v.remarks), 0, 84), nil, nil, v.list)
	top := container.NewVBox(v.summary)
	if first.Table != nil {
		top.Add(v.columns(first.Table))
	}
	return container.NewBorder(top, settings, nil, nil, container.NewGridWithColumns(2, left, v.screen))
}

func (v *view) row(i int) kit.Row {
	c := v.cards[i]
	return kit.Row{Text: c.Kind.Title() + ": " + c.Wording() + keyOf(c), Chosen: i == v.chosen}
}

// encodings offers the others, for a text that does not say which it is in.
func (v *view) encodings(found questions.Found) fyne.CanvasObject {
	all := plaintext.Encodings()
	var names []string
	for _, e := range all {
		names = append(names, e.About+" ("+e.Name+")")
	}
	guessed := slices.IndexFunc(all, func(e plaintext.Encoding) bool { return e.Name == found.Guessed.Name })
	menu := kit.Menu(names, max(guessed, 0), func(i int) {
		v.options.Encoding = all[i]
		v.readAgain()
	})
	menu.Hidden = guessed < 0
	return menu
}

func (v *view) readAgain() {
	v.readings++
	reading, options := v.readings, v.options
	for _, b := range v.buttons {
		b.Disable()
	}
	v.Background(func() func() {
		found, err := v.source.Read(options)
		return func() {
			if reading == v.readings {
				v.show(found, err)
			}
		}
	})
}

const everyCategory = "Every category"

func (v *view) show(found questions.Found, err error) {
	const mostRemarks = 200
	v.found = found
	var remarks []string
	for _, r := range slices.Concat(found.LeftOut, found.Notes) {
		remark := plaintext.Sentence(r.Text)
		if r.Line > 0 {
			remark = fmt.Sprintf("Line %d: %s.", r.Line, r.Text)
		}
		remarks = append(remarks, plaintext.Printable(remark))
	}
	v.remarks.SetText(strings.Join(remarks[:min(len(remarks), mostRemarks)], "\n"))
	v.category.Options = append([]string{everyCategory}, found.CategoryNames()...)
	v.category.Selected = everyCategory
	kit.Show(v.category, len(v.category.Options) > 1)
	v.shuffle.SetChecked(questions.FirstIsAlwaysRight(found.Cards))
	isInOrder := func(c deck.Card) bool { return c.Kind == deck.Choice && !c.Shuffled }
	kit.Show(v.shuffle, slices.ContainsFunc(found.Cards, isInOrder))
	v.retry.SetChecked(slices.ContainsFunc(found.Cards, hidesItsHint))
	kit.Show(v.retry, v.retry.Checked)
	v.filter()
	if doubt, ok := errors.AsType[*questions.Doubt](err); ok {
		v.summary.SetText(plaintext.Sentence(doubt.Why) + " Choose what each column is.")
	}
}

// filter lists the cards of the chosen category.
func (v *view) filter() {
	v.cards = nil
	asked := 0
	for i, c := range v.found.Cards {
		if v.category.Selected == everyCategory || v.category.Selected == v.found.Categories[i] {
			v.cards = append(v.cards, c)
			if c.Kind.IsQuestion() {
				asked++
			}
		}
	}
	summary := plaintext.Count(asked, "question")
	if others := len(v.cards) - asked; others > 0 {
		summary += " and " + plaintext.Count(others, "other card")
	}
	summary += " can be added."
	if lost := len(v.found.LeftOut); lost > 0 {
		summary += fmt.Sprintf(" %d must be left out.", lost)
	}
	v.summary.SetText(summary)
	for _, b := range v.buttons {
		kit.Enable(b, len(v.cards) > 0)
	}
	v.choose(slices.IndexFunc(v.cards, func(c deck.Card) bool { return c.Kind.IsQuestion() }))
}

// hidesItsHint reports whether a card has a hint, and no second try before which to show it.
func hidesItsHint(c deck.Card) bool { return c.Hint != "" && c.Tries == 1 }

// settled returns the cards as the teacher's ticks have them.
func (v *view) settled() []deck.Card {
	cards := slices.Clone(v.cards)
	for i, c := range cards {
		cards[i].Shuffled = c.Shuffled || v.shuffle.Checked && c.Kind == deck.Choice
		if v.retry.Checked && hidesItsHint(c) {
			cards[i].Tries = 2
		}
	}
	return cards
}
