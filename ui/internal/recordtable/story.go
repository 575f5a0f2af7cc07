package recordtable

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/marking"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

// explain returns what a student did at a question, over the fields that change its mark.
func (m *markbook) explain(r gradebook.Row, column int) fyne.CanvasObject {
	c, cell := m.shown.Columns[column], r.Cells[column]
	lines := container.New(tight())
	stories := m.shown.Stories(cell)
	if len(stories) == 0 {
		lines.Add(words(strings.TrimSpace(c.Wording + " " + m.unanswered(r, column))))
	}
	for _, s := range stories {
		m.tell(lines, s, c, cell)
	}
	if cell.Why != "" {
		lines.Add(words(cell.Why))
	}
	title := kit.Line(plaintext.Printable(nameOf(r) + ", " + c.Label))
	title.TextStyle.Bold = true
	if cell.OutOf == 0 {
		return container.NewBorder(title, nil, nil, nil, container.NewVScroll(lines))
	}
	fields := m.newFields(c, cell.OutOf, []gradebook.Row{r}, func(bool) {
		m.fill()
		m.table.redraw()
	})
	if cell.HasMark() && !cell.ByHand {
		fields.mark.SetPlaceHolder(gradebook.Figure(cell.Got, true))
	}
	return container.NewBorder(container.NewBorder(nil, nil, kit.Sized(title, 230, 0), nil, fields.content),
		nil, nil, nil, container.NewVScroll(lines))
}

func (m *markbook) unanswered(r gradebook.Row, column int) string {
	switch {
	case r.Cells[column].Met:
		return "The lesson kept a mark. Any answers that it kept are under Sittings."
	case m.shown.IsMissed(r, column):
		return "It was not answered, and counts as missed."
	}
	return "It was not asked."
}

func (m *markbook) tell(lines *fyne.Container, s gradebook.Story, c gradebook.Column, cell gradebook.Cell) {
	lines.Add(words(s.Question))
	if len(s.Options) > 0 {
		lines.Add(words("Shown: " + strings.Join(s.Options, "  ·  ")))
	}
	for i, try := range s.Tries {
		line := words(fmt.Sprintf("Try %d, after %.0f s: “%s” (%s)",
			i+1, try.Took.Seconds(), try.Said, cmp.Or(try.Verdict, "for you to mark")))
		if !try.Missed || m.shown.Key == nil || cell.Why != "" {
			lines.Add(line)
			continue
		}
		q := &gradebook.Question{Lesson: m.shown.Key.Lesson, Key: m.shown.Key, Card: c.Card}
		lines.Add(container.NewBorder(nil, nil, nil, container.NewVBox(m.accepter(q, try.Answer)), line))
	}
	if s.Right != "" {
		lines.Add(words("Right answer: " + s.Right))
	}
}

func (v *View) accepter(q *gradebook.Question, answer marking.Answer) *widget.Button {
	return &widget.Button{
		Text:       "Accept This Answer…",
		Importance: widget.LowImportance,
		Icon:       theme.ContentAddIcon(),
		OnTapped:   func() { v.Take(q, answer) },
	}
}

// words shows some text whole, and as text.
func words(text string) *widget.Label {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = plaintext.Printable(line)
	}
	return kit.Paragraph(strings.Join(lines, "\n"))
}
