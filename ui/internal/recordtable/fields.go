package recordtable

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

// fields take the teacher's mark and comment, for one question of some students.
// What is typed is stored at RETURN, and when the keyboard goes elsewhere.
type fields struct {
	view    *View
	content fyne.CanvasObject
	column  gradebook.Column
	outOf   float64
	rows    []gradebook.Row

	nameless      bool
	mark, comment *field
	// done is told that all is stored, and whether the teacher has finished here.
	done func(finished bool)
}

type field struct {
	widget.Entry
	stored string
	left   func()
}

// FocusLost implements fyne.Focusable.
func (f *field) FocusLost() {
	f.Entry.FocusLost()
	f.left()
}

func (v *View) newFields(c gradebook.Column, outOf float64, rows []gradebook.Row, done func(bool)) *fields {
	f := &fields{view: v, column: c, outOf: outOf, rows: rows, done: done}
	own := v.records.Marks[rows[0].Attempt.ID()][c.ID]
	f.mark, f.comment = f.newField(f.figureOf(own.Mark), ""), f.newField(own.Comment, "A comment for the student")
	before := container.NewHBox(widget.NewLabel("Your mark"), kit.Sized(f.mark, 64, 0),
		widget.NewLabel("of "+gradebook.Figure(outOf, true)))
	f.content = container.NewBorder(nil, nil, before, nil, f.comment)
	return f
}

func (f *fields) figureOf(mark *gradebook.Share) string {
	if mark == nil {
		return ""
	}
	return gradebook.Figure(mark.Of(f.outOf), true)
}

func (f *fields) newField(text, hint string) *field {
	e := &field{stored: text, left: func() { f.store(false) }}
	e.ExtendBaseWidget(e)
	e.Text, e.PlaceHolder = text, hint
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.OnSubmitted = func(string) { f.store(true) }
	return e
}

// give stores a mark as though it had been typed.
func (f *fields) give(mark int) {
	f.mark.SetText(fmt.Sprint(mark))
	f.mark.stored = "" // some of the students may have another
	f.store(true)
}

// begin gives the mark's box the keyboard, with some text for the next key to follow.
func (f *fields) begin(text string) {
	f.mark.SetText(text)
	f.mark.CursorColumn = len(text)
	f.view.Canvas().Focus(f.mark) // kit.Focus cannot find a widget that has not been drawn yet
}

// store changes only what was typed, so that a student's own comment outlasts a mark for all who wrote the same.
func (f *fields) store(finished bool) {
	mark, err := gradebook.ParseMark(f.mark.Text, f.outOf)
	isMarked, isCommented := err == nil && f.mark.Text != f.mark.stored, f.comment.Text != f.comment.stored
	var amendments []gradebook.Amendment
	for _, r := range f.rows {
		a := gradebook.Amendment{Attempt: r.Attempt.ID(), Column: f.column.ID, OfMark: isMarked, OfComment: isCommented}
		a.Mark, a.Comment = mark, strings.TrimSpace(f.comment.Text)
		amendments = append(amendments, a)
	}
	if isMarked || isCommented {
		// A dialog would take the keyboard, and so call this again.
		f.mark.stored, f.comment.stored = f.mark.Text, f.comment.Text
		if !f.view.amend(f.news(mark), amendments) {
			return
		}
	}
	if err != nil {
		f.view.announce(fmt.Sprintf("“%s” was not kept: %v.", f.mark.Text, err), nil)
	}
	if isMarked || isCommented || finished {
		f.done(finished && err == nil)
	}
}

func (f *fields) news(mark *gradebook.Share) string {
	who := plaintext.Count(len(f.rows), "student")
	if len(f.rows) == 1 && !f.nameless {
		who = nameOf(f.rows[0])
	}
	if mark == nil {
		return fmt.Sprintf("%s, %s: kept, with no mark of your own.", f.column.Label, who)
	}
	return fmt.Sprintf("%s, %s: %s of %s.", f.column.Label, who, f.figureOf(mark), gradebook.Figure(f.outOf, true))
}

// tight stacks labels without the room that each keeps around itself.
func tight() fyne.Layout { return layout.NewCustomPaddedVBoxLayout(-theme.InnerPadding()) }
