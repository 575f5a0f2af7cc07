package cardeditor

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// The fields of the cards that are not questions.

func (f *form) heading() {
	f.field("Heading",
		f.line("heading", "May be left empty", f.card.Heading, func(text string) { f.card.Heading = text }))
}

func (f *form) picture() {
	c, e := &f.card, f.editor
	bring := func() { e.files.Import(e.Frame()) }
	f.field("Picture", f.file("picture", &c.Picture, f.measurePicture, bring, disk.Graphics, disk.QuickDraw))
	f.field("What it shows", f.line("description", "For a student who cannot see the picture", c.Description,
		func(text string) { c.Description = text }))
}

func (f *form) measurePicture() {
	f.editor.givePicture(&f.card, f.card.Picture)
	if f.easel != nil {
		f.easel.paint()
	}
}

func (f *form) tune() { f.field("Tune", f.file("tune", &f.card.Tune, func() {}, nil, disk.Sound)) }

func (f *form) page() {
	f.heading()
	const hint = "Type or paste it. Try **bold**, *italic*, x^2, H~2~O and 3/4."
	f.field("Text", f.paragraphs("text", hint, &f.card.Text, 9))
	f.picture()
	f.tune()
	f.figure()
}

func (f *form) figure() {
	names := append([]string{""}, f.editor.files.Figures()...)
	if !slices.Contains(names, f.card.Figure) {
		names = append(names, f.card.Figure)
	}
	if len(names) > 1 {
		options, chosen := append([]string{"(none)"}, names[1:]...), slices.Index(names, f.card.Figure)
		f.field("A figure that walks", f.menu("figure", options, chosen, func(i int) { f.card.Figure = names[i] }))
	}
}

func (f *form) name() {
	f.field("Question", f.paragraphs("text", f.editor.deck.Say(deck.SayName), &f.card.Text, 2))
	f.add(kit.Paragraph("The student's name is kept in the records, with the marks that follow."))
}

func (f *form) score() {
	f.heading()
	f.field("Text before the score", f.paragraphs("text", "May be left empty", &f.card.Text, 2))
	f.add(caption("A message for each band of scores"))
	f.answers(columns{text: "From %", reply: "Message"})
	f.tune()
}

func (f *form) pool() {
	f.sentence(
		widget.NewLabel("Ask"), f.count("ask", &f.card.Ask, 1, deck.LargestPool),
		widget.NewLabel("of the next"), f.count("among", &f.card.Among, 1, deck.LargestPool),
	)
	f.add(kit.Paragraph("Each student gets a different draw, in a different order. " +
		"Put the questions straight after this card. They are indented in the list."))
}

var comparisons = []string{"Below", "At least"}

func (f *form) condition() {
	c := &f.card
	f.add(caption("If the score so far is"))
	f.sentence(
		f.menu("above", comparisons, map[bool]int{true: 1}[c.Above], func(i int) { c.Above = i == 1 }),
		f.count("mark", &c.Mark, 0, 100), widget.NewLabel("%"),
	)
}

func (f *form) path() {
	c := &f.card
	f.condition()
	among := f.count("among", &c.Among, 1, deck.LargestPool)
	f.sentence(widget.NewLabel("show the next"), among, widget.NewLabel("cards."))
	f.add(
		f.flag("Their questions are practice only", &c.Practice),
		kit.Paragraph("Other students pass over those cards, which are indented in the list."),
	)
}

func (f *form) branch() {
	c := &f.card
	f.condition()
	type place struct {
		card   deck.ID
		lesson string
	}
	var places []place
	var labels []string
	for i, other := range f.editor.deck.Cards {
		if other.Kind != deck.Code && other.ID != c.ID {
			places = append(places, place{card: other.ID})
			label := fmt.Sprintf("%.44s", f.editor.nameOf(i))
			for slices.Contains(labels, label) { // a menu knows its options by their words
				label += " "
			}
			labels = append(labels, label)
		}
	}
	for _, title := range f.editor.files.Titles(disk.Lesson) {
		places = append(places, place{lesson: title})
		labels = append(labels, "The lesson "+title)
	}
	f.field("Go to", f.menu("to", labels, slices.Index(places, place{c.To, c.Lesson}), func(i int) {
		c.To, c.Lesson = places[i].card, places[i].lesson
	}))
	f.add(kit.Paragraph("Otherwise the lesson goes on to the next card. " +
		"If a branch goes back, the questions that are asked again are marked afresh."))
}

func (f *form) code() {
	about := "This part of the lesson was written in Code. Cards never changes it."
	if strings.HasPrefix(f.card.Text, "r:card") || strings.Contains(f.card.Text, "r:once card") {
		about = "This was changed by hand, so it has no form now. It still runs, and Cards never changes it."
	}
	f.add(kit.Paragraph(about), container.NewHBox(widget.NewButton("Show It in Code", func() { f.editor.Show(false) })))
}
