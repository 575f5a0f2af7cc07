package cardeditor

import (
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/ui/internal/kit"
)

// numbers adds the fields by which numbers are drawn for each student. They are out of sight until they are wanted.
func (f *form) numbers() {
	c := &f.card
	f.examples = kit.Paragraph("")
	rules := f.line("numbers", "a = 2 to 12; b = 2 to 12", c.Numbers, func(text string) { c.Numbers = text })
	times := c.Rounds()
	timesBox := f.countThen("times", &times, 1, deck.MostTimes, func() { c.Times = times * min(times-1, 1) })
	fields := container.NewVBox(
		f.scrolling(rules),
		f.scrolling(container.NewHBox(widget.NewLabel("Ask it"), timesBox, widget.NewLabel("times"))),
		f.examples,
	)
	fields.Hidden = !c.HasNumbers() && c.Times < 2
	tick := f.tick("drawn", "Draw numbers for each student", !fields.Hidden, func(on bool) {
		kit.Show(fields, on)
		c.Numbers, c.Times = "", 0
		if on {
			c.Numbers, c.Times = rules.Text, times*min(times-1, 1)
		}
		f.editor.pane.Refresh()
	})
	f.add(tick, fields)
}

// showExamples shows five draws, or says how to have some.
func (f *form) showExamples() {
	const examples = 5
	if f.examples == nil {
		return
	}
	c, w := f.card, f.editor.deck.Wording
	text := "Name each number, and say how it is drawn. " +
		"Put {a} in the question, and a formula such as {a} * {b} in the answer."
	if c.HasNumbers() && c.Fault(w) == nil {
		c.Times = examples
		var lines []string
		for _, drawn := range c.DrawRounds(w, deck.FixedDice(0)) {
			lines = append(lines, drawn.Card.Wording()+"  →  "+marking.Told(drawn.Card, w))
		}
		text = strings.TrimSpace(strings.Join(lines, "\n") + "\n" + plaintext.Sentence(c.Caution(w)))
	}
	if text != f.examples.Text {
		f.examples.SetText(text)
		f.editor.pane.Refresh()
	}
}
