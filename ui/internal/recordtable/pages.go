package recordtable

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

func (v *View) entries() fyne.CanvasObject {
	log := records.TableOf(v.records.Entries)
	if !slices.ContainsFunc(v.records.Entries, func(e records.Entry) bool { return e.Diskette != "" }) {
		log.Columns = log.Columns[:len(log.Columns)-1]
	}
	return (&table{Table: log, noun: "entries"}).make(v.Window)
}

// withDetail puts a table above a pane that tells of its chosen row.
func (v *View) withDetail(t *table, detail func(row int) (heading string, body fyne.CanvasObject)) fyne.CanvasObject {
	pane := container.NewStack()
	t.chosen = func(row, _ int) {
		heading, body := detail(row)
		title := kit.Line(plaintext.Printable(heading))
		title.TextStyle.Bold = true
		pane.Objects = []fyne.CanvasObject{container.NewBorder(title, nil, nil, nil, body)}
		pane.Refresh()
	}
	t.chosen(0, 0)
	split := container.NewVSplit(t.make(v.Window), pane)
	split.Offset = 0.56
	return split
}

func (v *View) sittings() fyne.CanvasObject {
	class := v.class
	if len(class.Sittings) == 0 {
		return empty(noRecords)
	}
	return v.withDetail(&table{
		Table:  class.Students(),
		noun:   "sittings",
		advice: ", or a row to see that sitting",
	}, func(row int) (string, fyne.CanvasObject) {
		s := class.Sittings[row]
		return cmp.Or(s.Name(), "A student") + ", " + s.Entries[0].When(),
			kit.NewList(func() int { return len(s.Entries) }, func(i int) kit.Row { return told(s.Entries[i]) })
	})
}

// told returns an entry of a sitting in words.
func told(e records.Entry) (row kit.Row) {
	row.Text = cmp.Or(map[records.Kind]string{
		records.Start:    "Started " + e.Lesson,
		records.Link:     "Went on to " + e.Text,
		records.End:      "Finished",
		records.Opened:   "Began the cards of " + e.Lesson,
		records.Finished: "Finished the cards of " + e.Lesson,
		records.Afresh:   "Began a part again",
		records.Doubted:  "Not counted, since the lesson could not have sent it: " + e.Text,
		records.Quit:     "Left before the end",
	}[e.Kind], e.Text)
	if a, ok := records.ParseAnswer(e.Text); ok && e.Kind == records.Answered {
		row.Text = fmt.Sprintf("“%s” in %.1f s, to: %s", a.Typed, a.Took.Seconds(), a.Question)
		if a.Judged && a.Match == "" {
			row.Text += "  (no Match)"
			row.Color = theme.ColorNameError
		}
	}
	if e.Kind == records.Tried {
		try := records.ParseTry(e.Text)
		row.Text = fmt.Sprintf("“%s” in %.1f s, to: %s", gradebook.AnswerOf(try), try.Took.Seconds(), try.Asked)
	}
	row.Text = e.Date.Format(time.TimeOnly) + "    " + plaintext.Printable(row.Text)
	return row
}

func (v *View) questions() fyne.CanvasObject {
	all := v.class.Questions(v.records.Keys, v.records.Joins)
	if len(all) == 0 && !v.records.EveryAnswer && len(v.records.Keys) == 0 {
		return empty(gradebook.NoAnswers, kit.Primary("Keep Every Answer", v.KeepAnswers))
	}
	if len(all) == 0 {
		return empty("Questions appear here once a student has answered one.")
	}
	return v.withDetail(&table{
		Table:  gradebook.Hardest(all),
		noun:   "questions",
		advice: ", or a row to see its answers",
	}, func(row int) (string, fyne.CanvasObject) {
		if len(all[row].Replies) == 0 {
			return all[row].Wording(), kit.Paragraph(gradebook.NoAnswers)
		}
		return all[row].Wording(), v.chart(all[row])
	})
}
