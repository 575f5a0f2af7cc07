package cardeditor

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// The fields of the questions.

func (f *form) question(caption, hint string) {
	f.field(caption, f.paragraphs("text", hint, &f.card.Text, 2))
}

// marking adds the fields that every question has.
func (f *form) marking() {
	c := &f.card
	if c.Kind != deck.Pointing {
		f.numbers()
	}
	f.sentence(
		widget.NewLabel("Points"), f.count("points", &c.Points, 0, deck.MostPoints),
		widget.NewLabel("Tries"), f.count("tries", &c.Tries, 1, deck.MostTries),
	)
	f.add(f.flag("Practice only: it is not in the score", &c.Practice))
	f.field("Hint", f.line("hint", "Shown before another try", c.Hint, func(text string) {
		// With only one try, a hint would never be seen.
		if tries, ok := f.controls["tries"].(*textBox); ok && c.Hint == "" && c.Tries == 1 {
			c.Tries, tries.Text = 2, "2"
			tries.Refresh()
		}
		c.Hint = text
	}))
	f.field("Explanation", f.paragraphs("explanation", "Shown to everyone at the end", &c.Explanation, 2))
	if c.Kind != deck.Pointing {
		f.picture()
	}
}

func (f *form) choice() {
	f.question("Question", "What the student is asked")
	f.add(caption("Choices. Tick each that is right."))
	f.answers(columns{ticks: true, text: "A choice"})
	f.add(f.flag("Shuffle the choices", &f.card.Shuffled), f.flag("Every right choice must be given", &f.card.Several))
	f.add(f.flag("Each of those earns its share", &f.card.PartCredit))
	f.marking()
}

func (f *form) trueOrFalse() {
	c := &f.card
	f.question("Statement", "What the student is to judge")
	if len(c.Answers) != 2 {
		c.Answers = deck.Truth(true)
	}
	right := deck.FirstRight(c.Answers)
	f.field("It is", f.menu("truth", []string{"True", "False"}, right, func(i int) {
		c.Answers[0].Right, c.Answers[1].Right = i == 0, i == 1
	}))
	for i, a := range c.Answers {
		f.field("Reply to "+a.Text,
			f.line(a.Text, "May be left empty", a.Reply, func(text string) { c.Answers[i].Reply = text }))
	}
	f.marking()
}

func (f *form) spelling() {
	c := &f.card
	f.add(
		f.flag("Forgive a slip in spelling", &c.Forgiving),
		f.flag("Capitals matter", &c.Capitals),
		f.flag("Accents matter", &c.Accents),
		f.flag("A star in an answer stands for anything", &c.Wildcards),
	)
}

func (f *form) written() {
	c := &f.card
	f.question("Question", "What the student is to write about")
	f.add(kit.Paragraph("The student can write up to 2,000 characters. You mark the answers in the markbook."))
	f.sentence(widget.NewLabel("Points"), f.count("points", &c.Points, 0, deck.MostPoints))
	f.field("Explanation", f.paragraphs("explanation", "Shown to everyone at the end", &c.Explanation, 2))
	f.picture()
}

func (f *form) word() {
	f.question("Question", "What the student is asked")
	f.add(caption("Answers. Untick a wrong one that you foresee."))
	f.answers(columns{ticks: true, ticked: true, text: "An answer"})
	f.spelling()
	f.marking()
}

func (f *form) number() {
	f.question("Question", "What the student is asked")
	f.add(caption("Answers. Untick a wrong one that you foresee."))
	f.answers(columns{ticks: true, ticked: true, text: "2.5, 3/4 or 2 to 3", detail: "Give or take"})
	f.field("Unit",
		f.line("unit", "Such as km/h; may be left empty", f.card.Unit, func(text string) { f.card.Unit = text }))
	f.add(f.flag("A fraction must be in its simplest form", &f.card.Simplest))
	f.marking()
}

func (f *form) gaps() {
	f.question("Sentence, with each gap in square brackets", "Bees make [honey] and [wax|beeswax].")
	f.add(f.flag("Each gap earns its share", &f.card.PartCredit))
	f.spelling()
	f.marking()
}

func (f *form) matching() {
	f.question("Question", "Such as: Match each river to its city.")
	f.add(caption("Pairs. The student sees the partners shuffled."))
	f.answers(columns{text: "An item", detail: "Its partner", noReplies: true})
	f.add(f.flag("Each pair earns its share", &f.card.PartCredit))
	f.marking()
}

func (f *form) ordering() {
	f.question("Question", "Such as: Put these in order, longest first.")
	f.add(caption("Items in the right order. They are shown shuffled."))
	f.answers(columns{text: "An item", noReplies: true})
	f.add(f.flag("Each place earns its share", &f.card.PartCredit))
	f.marking()
}

func (f *form) pointing() {
	f.question("Question", "What the student is to point at")
	f.picture()
	f.easel = newEasel(f)
	f.add(container.NewHBox(widget.NewButton("Take Targets from Its Labels…", f.askTargets)))
	f.add(caption("Or choose a row, and drag across the picture."), container.NewHBox(f.easel.pad))
	f.answers(columns{ticks: true, ticked: true, text: "Left, top, right, bottom"})
	f.easel.showTargets()
	f.marking()
}
