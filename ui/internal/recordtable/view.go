// Package recordtable shows a class's records: as a markbook, as written answers
// to be marked, by term, by question, by sitting, and entry by entry.
package recordtable

import (
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/marking"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

// Actions are what a view asks of the workbench.
type Actions struct {
	Refresh, Merge func()
	// KeepAnswers turns Keep Every Answer on.
	KeepAnswers func()
	// Note changes the teacher's notes, and reports whether that was stored.
	Note func(change func(*gradebook.Notes)) bool
	// Take opens a question, and offers to make it take an answer.
	Take func(q *gradebook.Question, answer marking.Answer)
	// Restore puts lessons back as they were.
	Restore func(gradebook.Keys)
}

// Records are what a view shows.
type Records struct {
	gradebook.Records
	Keys gradebook.Keys
	// EveryAnswer is set if Keep Every Answer is on.
	EveryAnswer bool
}

// A View has a page for each way of looking at the records.
type View struct {
	kit.Window
	Actions
	Content fyne.CanvasObject

	records Records
	class   gradebook.Class
	book    gradebook.Markbook
	// lesson is the one that the teacher has chosen to see, and picked is the name last clicked.
	lesson string
	picked string

	pages     *container.AppTabs
	makers    []func() fyne.CanvasObject
	bar       *fyne.Container
	news      *widget.Label
	undo      *widget.Button
	skipped   *widget.Button
	hideNames bool
}

// New returns a view, with nothing in it until Show is called.
func New(w kit.Window, actions Actions) *View {
	v := &View{Window: w, Actions: actions, pages: container.NewAppTabs(), news: kit.Line("")}
	v.addPage("Marks", func() fyne.CanvasObject { return newMarkbook(v).content })
	v.addPage("Written Answers", func() fyne.CanvasObject { return newWritten(v).content })
	v.addPage("Term", v.term)
	v.addPage("Questions", v.questions)
	v.addPage("Sittings", v.sittings)
	v.addPage("Every Entry", v.entries)
	v.pages.OnSelected = func(*container.TabItem) { v.redraw() }
	v.news.TextStyle.Bold, v.news.Alignment = true, fyne.TextAlignTrailing
	v.undo = widget.NewButtonWithIcon("Undo", theme.ContentUndoIcon(), nil)
	v.skipped = widget.NewButtonWithIcon("Left Out…", theme.WarningIcon(), func() {
		v.Failed("Some files were left out", errors.Join(v.records.Skipped...))
	})
	v.undo.Hidden, v.skipped.Hidden = true, true
	tools := container.NewHBox(
		widget.NewButtonWithIcon("Refresh", theme.ViewRefreshIcon(), v.Refresh),
		widget.NewButton("Merge a Class…", v.Merge),
		widget.NewButton("Class List…", v.askClass),
		widget.NewButton("Join Names…", v.askJoin),
		v.skipped)
	v.bar = container.NewBorder(nil, nil, tools, v.undo, v.news)
	v.Content = container.NewBorder(v.bar, nil, nil, nil, v.pages)
	return v
}

func (v *View) addPage(title string, maker func() fyne.CanvasObject) {
	v.makers = append(v.makers, maker)
	v.pages.Append(container.NewTabItem(title, container.NewStack()))
}

// Show marks the class again. If a key is not as it was, it says how many marks that has changed.
func (v *View) Show(r Records) {
	earlier := v.records.Keys
	v.records, v.class = r, gradebook.ClassOf(r.Entries)
	v.mark()
	if altered := earlier.AlteredIn(r.Keys); len(altered) > 0 {
		count := v.book.Changed(v.class.Markbook(earlier, r.Notes, gradebook.Usual))
		v.announce(changes(count), func() { v.Restore(altered) })
	}
	kit.Show(v.skipped, len(r.Skipped) > 0)
	v.bar.Refresh()
	v.redraw()
}

func changes(count int) string {
	if count == 0 {
		return "The lesson has changed, and no marks have."
	}
	return fmt.Sprintf("The class was marked again: %s changed.", plaintext.Count(count, "mark"))
}

// Undo takes back the last change that the view told of.
func (v *View) Undo() {
	if !v.undo.Hidden {
		v.undo.OnTapped()
	}
}

func (v *View) announce(news string, undo func()) {
	v.news.SetText(plaintext.Printable(news))
	v.undo.OnTapped = func() {
		v.announce("", nil)
		undo()
	}
	kit.Show(v.undo, undo != nil)
	kit.Relayout(v.bar)
}

func (v *View) mark() { v.book = v.class.Markbook(v.records.Keys, v.records.Notes, gradebook.Usual) }

// redraw makes the page in front afresh. The others are made when they are chosen.
func (v *View) redraw() {
	if !v.Covered() {
		v.Canvas().Unfocus() // a mark that is being typed is kept first
	}
	page := v.pages.Selected().Content.(*fyne.Container)
	page.Objects = []fyne.CanvasObject{v.makers[v.pages.SelectedIndex()]()}
	page.Refresh()
}

// note stores a change to the teacher's notes, and marks the class again.
func (v *View) note(change func(*gradebook.Notes)) bool {
	if !v.Note(change) {
		return false
	}
	change(&v.records.Notes)
	v.mark()
	return true
}

// amend changes the teacher's own marks, and offers to undo that.
func (v *View) amend(news string, all []gradebook.Amendment) bool {
	undoing := slices.Clone(all)
	for i, a := range all {
		undoing[i].HandMark = v.records.Marks[a.Attempt][a.Column]
	}
	if !v.note(func(n *gradebook.Notes) { n.Marks.Amend(all...) }) {
		return false
	}
	v.announce(news, func() {
		v.note(func(n *gradebook.Notes) { n.Marks.Amend(undoing...) })
		v.redraw()
	})
	return true
}

// sheet returns that of the chosen lesson. There must be one.
func (v *View) sheet() gradebook.Sheet {
	return v.book[max(0, slices.IndexFunc(v.book, func(s gradebook.Sheet) bool { return s.Lesson == v.lesson }))]
}

const noRecords = "There are no records yet. They are made when a student takes a lesson from this diskette. " +
	"If your class has handed in files from a web page, put them in one folder and choose Merge a Class."

// empty stands in for a page that has no rows.
func empty(why string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	return container.NewCenter(kit.Sized(container.NewVBox(kit.Paragraph(why), container.NewHBox(buttons...)), 440, 0))
}

// noMarks stands in for a page of marks, if there are none.
func (v *View) noMarks() fyne.CanvasObject {
	switch {
	case len(v.class.Sittings) == 0:
		return empty(noRecords)
	case len(v.book) == 0:
		return empty(gradebook.NoMarks)
	}
	return nil
}
