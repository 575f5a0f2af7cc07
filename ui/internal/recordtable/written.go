package recordtable

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

// written is for marking one written question at a time, an answer after another.
type written struct {
	*View
	content fyne.CanvasObject
	at      place
	piles   []gradebook.Pile
	// chosen is the pile on show, and marked the one that was last given a mark by a key.
	chosen, marked int

	list   *kit.List
	left   *widget.Label
	answer *fyne.Container
	fields *fields
}

// A place is that of a question in the markbook.
type place struct{ sheet, column int }

func newWritten(v *View) *written {
	w := &written{View: v, left: widget.NewLabel(""), answer: container.NewStack()}
	places, titles := w.questions()
	if len(places) == 0 {
		w.content = empty("Nobody has answered a Written card yet. When they have, you mark the answers here.")
		return w
	}
	w.list = kit.NewList(func() int { return len(w.piles) }, w.row)
	w.list.Tall, w.list.OnKey, w.list.OnSelected = true, w.key, w.show
	chooser := widget.NewSelect(titles, nil)
	chooser.OnChanged = func(string) { w.open(places[chooser.SelectedIndex()]) }
	hide := &widget.Check{Text: "Hide names", Checked: v.hideNames, OnChanged: func(on bool) {
		v.hideNames = on
		v.announce("", nil)
		w.goTo(w.chosen)
	}}
	split := container.NewHSplit(w.list, w.answer)
	split.Offset = 0.3
	top := container.NewBorder(nil, nil, nil, container.NewHBox(w.left, hide), chooser)
	w.content = container.NewBorder(top, nil, nil, nil, split)
	chooser.SetSelectedIndex(max(0, slices.IndexFunc(places, func(p place) bool {
		return slices.ContainsFunc(v.book[p.sheet].Rows, func(r gradebook.Row) bool { return r.Cells[p.column].ToMark })
	})))
	v.Do(func() { kit.Focus(w.list) }) // once it is on show
	return w
}

// questions returns the written questions that have been answered.
func (w *written) questions() (places []place, titles []string) {
	for i, s := range w.book {
		for j, c := range s.Columns {
			if c.Kind == deck.Written && len(s.Piles(j)) > 0 {
				places = append(places, place{i, j})
				titles = append(titles, titleOf(s)+", "+plaintext.Printable(c.Heading()))
			}
		}
	}
	return places, titles
}

func (w *written) open(p place) {
	w.Canvas().Unfocus() // a mark that is being typed is kept first
	w.at, w.piles, w.marked = p, w.book[p.sheet].Piles(p.column), -1
	w.count()
	w.goTo(max(0, slices.IndexFunc(w.piles, w.isToMark)))
}

// count brings the piles' marks up to date. The piles themselves stay as they are, under the teacher's hand.
func (w *written) count() {
	now := map[string]gradebook.Row{}
	for _, student := range w.book[w.at.sheet].Rows {
		for _, r := range student.Sittings {
			now[r.Attempt.ID()] = r
		}
	}
	left := 0
	for _, p := range w.piles {
		for i, r := range p.Rows {
			p.Rows[i].Cells = now[r.Attempt.ID()].Cells
		}
		if w.isToMark(p) {
			left++
		}
	}
	if w.left.SetText(fmt.Sprint(left, " to mark")); left == 0 {
		w.left.SetText("All are marked")
	}
	w.list.Refresh()
}

func (w *written) isToMark(p gradebook.Pile) bool {
	return slices.ContainsFunc(p.Rows, func(r gradebook.Row) bool { return r.Cells[w.at.column].ToMark })
}

func (w *written) row(i int) kit.Row {
	p := w.piles[i]
	row := kit.Row{Text: cmp.Or(plaintext.Printable(strings.Join(strings.Fields(p.Said), " ")), "(nothing)"), Note: "?"}
	if !w.isToMark(p) {
		row.Note = gradebook.Figure(p.Rows[0].Cells[w.at.column].Got, true)
	}
	return row
}

func (w *written) goTo(i int) {
	w.list.UnselectAll()
	w.list.Select(max(0, min(i, len(w.piles)-1)))
	kit.Focus(w.list)
}

func (w *written) show(i int) {
	w.chosen = i
	sheet, p := w.book[w.at.sheet], w.piles[i]
	c, cell := sheet.Columns[w.at.column], p.Rows[0].Cells[w.at.column]
	w.fields = w.newFields(c, cell.OutOf, p.Rows, w.stored)
	w.fields.nameless = w.hideNames
	marks := container.NewHBox(widget.NewLabel("Type a mark, and press RETURN."))
	if cell.OutOf <= mostByOneKey {
		marks = container.NewHBox(widget.NewLabel("Press a number:"))
		for mark := range int(cell.OutOf) + 1 {
			marks.Add(widget.NewButton(fmt.Sprint(mark), func() { w.fields.give(mark) }))
		}
	}
	said := words(cmp.Or(p.Said, "(nothing)"))
	said.TextStyle.Bold = true
	story := sheet.Stories(cell)[0]
	lines := container.NewVBox(words(story.Question), said, words(w.writers(p)))
	if guide := cmp.Or(story.Right, story.Explanation); guide != "" {
		lines.Add(words("Your card says: " + guide))
	}
	w.answer.Objects = []fyne.CanvasObject{
		container.NewBorder(container.NewVBox(container.NewHScroll(marks), w.fields.content),
			nil, nil, nil, container.NewVScroll(lines)),
	}
	w.answer.Refresh()
}

func (w *written) writers(p gradebook.Pile) string {
	if w.hideNames {
		return "From " + plaintext.Count(len(p.Rows), "student")
	}
	var names []string
	for _, r := range p.Rows {
		names = append(names, nameOf(r))
	}
	return "From " + strings.Join(names, ", ")
}

// stored goes on to the next answer that has no mark, if the teacher has finished with this one.
func (w *written) stored(finished bool) {
	w.count()
	if !finished {
		return
	}
	for step := 1; step < len(w.piles); step++ {
		if next := (w.chosen + step) % len(w.piles); w.isToMark(w.piles[next]) {
			w.goTo(next)
			return
		}
	}
	w.goTo(w.chosen)
}

const mostByOneKey = 9

// key takes a mark. Where that is more than one key, the key's own character goes on to the mark's box.
func (w *written) key(e *fyne.KeyEvent) bool {
	mark, err := strconv.Atoi(string(e.Name))
	switch {
	case err == nil && w.fields.outOf > mostByOneKey:
		w.fields.begin("")
		return true
	case err == nil:
		w.marked = w.chosen
		w.fields.give(mark)
		return true
	case (e.Name == fyne.KeyPeriod || e.Name == fyne.KeyComma) && w.marked >= 0: // it was the 2 of 2.5
		w.goTo(w.marked)
		w.fields.begin(w.fields.mark.Text)
		return true
	}
	step := kit.Arrow(e.Name).Y
	if step != 0 {
		w.goTo(w.chosen + step)
	}
	return step != 0
}
