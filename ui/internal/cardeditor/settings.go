package cardeditor

import (
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// AskSettings shows what is true of the whole lesson.
func (e *Editor) AskSettings() {
	const mostMinutes = 600
	e.read()
	d := e.deck
	title, minutes := kit.NewEntry("What students see it called"), kit.NewEntry("No limit")
	title.Text = d.Title
	if d.Minutes > 0 {
		minutes.Text = strconv.Itoa(d.Minutes)
	}
	test := widget.NewCheck("It is a test", func(on bool) { kit.Enable(minutes, on) })
	test.Checked = d.Test
	kit.Enable(minutes, d.Test)
	shuffled := widget.NewCheck("Shuffle the questions for each student", nil)
	shuffled.Checked = d.Shuffled
	apple := widget.NewCheck("Show the cards in the Apple look", nil)
	apple.Checked = d.AppleLook
	e.bench.Fill(kit.Form{
		Title: "The lesson",
		Verb:  "Use These",
		Body: container.NewVBox(
			widget.NewForm(widget.NewFormItem("Title", title)),
			apple,
			shuffled,
			test,
			kit.Paragraph("A test gives no verdicts, hints or answers. "+
				"Students can change an answer until they finish, "+
				"and their first sitting counts. What you hand out has no key in it."),
			widget.NewForm(widget.NewFormItem("Minutes", minutes)),
		),
		First:   title,
		Entries: []*kit.Entry{title, minutes},
		Closed:  e.Focus,
		Accept: func() error {
			limit, err := strconv.Atoi("0" + strings.TrimSpace(minutes.Text))
			if err != nil || limit > mostMinutes {
				return fmt.Errorf("type a number of minutes up to %d, or leave it empty", mostMinutes)
			}
			e.change("", func(d *deck.Deck) int {
				d.Title, d.Shuffled = strings.TrimSpace(title.Text), shuffled.Checked
				d.AppleLook = apple.Checked
				d.Test, d.Minutes = test.Checked, limit
				return e.chosen
			})
			return nil
		},
	})
}
