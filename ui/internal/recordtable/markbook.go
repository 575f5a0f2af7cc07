package recordtable

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/handback"
	"superpilot/ui/internal/kit"
)

// The markbook's columns, before those of the questions.
const (
	nameColumn = iota
	markColumn
	outOfColumn
	percentColumn
	sittingsColumn
	firstQuestion
)

// A markbook shows one lesson's marks at a time, over a pane that tells of the chosen one.
type markbook struct {
	*View
	content fyne.CanvasObject
	shown   gradebook.Sheet
	table   *table
	summary *widget.Label
	split   *container.Split
	detail  *fyne.Container
}

func newMarkbook(v *View) *markbook {
	m := &markbook{View: v, content: v.noMarks(), summary: kit.Paragraph("")}
	if m.content != nil {
		return m
	}
	m.table = &table{
		noun:       "students",
		advice:     ", or a mark to see and change it. ✎ is your own, and ? is still to be marked",
		chosen:     m.choose,
		tint:       m.tint,
		export:     m.export,
		narrowFrom: firstQuestion,
	}
	m.fill()
	m.detail = container.NewStack(empty(""))
	m.detail.Hide()
	m.split = container.NewVSplit(m.table.make(m.Window, widget.NewButton("Hand Back…", m.handBack)), m.detail)
	m.split.Offset = 0.6
	m.table.grid.StickyColumnCount = 1
	m.content = container.NewBorder(m.choosers(), nil, nil, nil, m.split)
	return m
}

func (m *markbook) choosers() fyne.CanvasObject {
	var titles []string
	for _, sheet := range m.book {
		titles = append(titles, titleOf(sheet))
	}
	lessons := &widget.Select{Options: titles, Selected: titleOf(m.shown)}
	lessons.OnChanged = func(string) {
		m.lesson = m.book[lessons.SelectedIndex()].Lesson
		m.redraw()
	}
	sittings := &widget.Select{
		Options:  []string{string(gradebook.Best), string(gradebook.First), string(gradebook.Latest)},
		Selected: string(m.shown.Choice),
		OnChanged: func(choice string) {
			m.note(func(n *gradebook.Notes) { n.Class.Count(m.shown.Lesson, gradebook.Choice(choice)) })
			m.redraw()
		},
	}
	choosers := container.NewVBox(container.NewHBox(kit.Sized(lessons, 200, 0), sittings))
	return container.NewBorder(nil, nil, choosers, nil, m.summary)
}

func titleOf(s gradebook.Sheet) string {
	if s.Title == "" || strings.EqualFold(s.Title, s.Lesson) {
		return plaintext.Printable(s.Lesson)
	}
	return plaintext.Printable(s.Title + " (" + s.Lesson + ")")
}

// fill brings the table up to date with the marks.
func (m *markbook) fill() {
	m.shown = m.sheet()
	t := m.table
	t.Columns, t.Rows = []string{"Name", "Mark", "Out of", "Percent", "Sittings"}, nil
	for _, c := range m.shown.Columns {
		t.Columns = append(t.Columns, shortLabel(c))
	}
	one := gradebook.Markbook{m.shown}
	trimmed := func(cells []string) []string { return slices.Delete(cells[:len(cells)-1], 1, 2) } // of state and lesson
	for i, cells := range one.Table().Rows {
		row, cells := m.shown.Rows[i], trimmed(cells)
		cells[nameColumn] = strings.TrimSpace(nameOf(row) + " " + row.Caveat())
		cells[percentColumn] = gradebook.Percentage(row.Percent())
		for j, cell := range row.Cells {
			cells[firstQuestion+j] = flagged(cells[firstQuestion+j], cell)
		}
		t.Rows = append(t.Rows, cells)
	}
	t.foot = trimmed(one.Means()[0])
	t.foot[percentColumn] = gradebook.Percentage(m.shown.Mean(gradebook.Row.Percent))
	m.summary.SetText(plaintext.Printable(m.sumUp()))
}

func shortLabel(c gradebook.Column) string { return strings.Replace(c.Label, "Question ", "Q", 1) }

func flagged(mark string, cell gradebook.Cell) string {
	if cell.ToMark {
		mark = "?"
	} else if cell.Practice && mark != "" {
		mark = "(" + mark + ")"
	}
	if cell.ByHand || cell.Comment != "" {
		mark += " ✎"
	}
	return mark
}

func (m *markbook) sumUp() string {
	summary := plaintext.Count(len(m.shown.Rows), "student")
	if mean := gradebook.Percentage(m.shown.Mean(gradebook.Row.Percent)); mean != "" {
		summary += ", with a mean of " + mean
	}
	if missing := m.records.Class.Missing(m.shown); len(missing) > 0 {
		summary += ". Not handed in: " + plaintext.Some(missing, 12)
	}
	var again []string
	for _, r := range m.shown.Rows {
		if len(r.Sittings) > 1 {
			again = append(again, r.Name)
		}
	}
	if len(again) > 0 && m.shown.Choice == gradebook.First {
		summary += ". Took it more than once, or share a name: " + plaintext.Some(again, 6)
	}
	if m.shown.NeedsKey() {
		summary += ". This test was sealed: open the diskette that it was made on, and merge the work there"
	}
	return summary + "."
}

func nameOf(r gradebook.Row) string {
	if from := r.Attempt.Sitting.Entries[0].Diskette; r.Name == "" && from != "" {
		return gradebook.NoName + " " + from
	}
	return cmp.Or(r.Name, gradebook.NoName)
}

// The tints let the theme's own background show through. The number in a cell says the same as its colour.
var (
	rightTint  = color.NRGBA{R: 0x2e, G: 0xb8, B: 0x5c, A: 0x60}
	partlyTint = color.NRGBA{R: 0xf0, G: 0xb0, B: 0x20, A: 0x70}
	wrongTint  = color.NRGBA{R: 0xe5, G: 0x39, B: 0x35, A: 0x60}
)

func (m *markbook) tint(row, column int) color.Color {
	if column < firstQuestion {
		return nil
	}
	return tintOf(m.shown.Rows[row].Cells[column-firstQuestion])
}

func tintOf(cell gradebook.Cell) color.Color {
	switch {
	case !cell.HasMark() || cell.OutOf == 0:
		return nil
	case cell.Got >= cell.OutOf:
		return rightTint
	case cell.Got > 0:
		return partlyTint
	}
	return wrongTint
}

func (m *markbook) choose(row, column int) {
	m.Canvas().Unfocus() // a mark that is being typed is kept first
	r := m.shown.Rows[row]
	m.picked = r.Name
	if column < firstQuestion {
		m.detail.Objects[0] = m.sittingsOf(r)
	} else {
		m.detail.Objects[0] = m.explain(r, column-firstQuestion)
	}
	m.detail.Show()
	m.split.Refresh()
}

func (m *markbook) export() {
	book := m.book
	m.Pick("Export the marks of every lesson", "Export…", []string{"Excel workbook (.xlsx)", "CSV file"}, func(i int) {
		if i == 0 {
			m.Export("Export the marks", "marks.xlsx", book.Workbook)
		} else {
			exportCSV(m.Window, "marks", book.Table())
		}
	})
}

func (m *markbook) handBack() {
	const title = "Hand the work back"
	ways := []string{"One file to print, with each student on a new page", "A file for each student, to send"}
	m.Pick(title, "Continue", ways, func(i int) {
		sheet := m.shown
		if i == 0 {
			m.Export(title, "marked work.html", func() ([]byte, error) { return handback.Page(sheet, sheet.Rows...) })
			return
		}
		m.ChooseNew(title, "Marked work", func(folder string) {
			pages, notes, err := handback.Write(folder, sheet)
			if !m.Failed("The work could not be handed back", err) {
				done := fmt.Sprintf("The folder %s has %s", folder, plaintext.Count(pages, "new page"))
				m.Tell("The pages are ready", strings.Join(append([]string{done}, notes...), ".\n")+".")
			}
		})
	})
}
