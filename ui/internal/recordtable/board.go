package recordtable

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/room"
	"superpilot/ui/internal/kit"
)

// BoardActions are what a board asks of the workbench.
type BoardActions struct {
	ShowCode, ShowAnswers, ShowMarkbook, End func()
	// Changed says that the teacher has changed the class.
	Changed func()
}

// A Board shows a class that is on, with what the teacher can do to it.
type Board struct {
	kit.Window
	BoardActions
	Content fyne.CanvasObject

	class   *room.Class
	status  room.Status
	shown   room.Board
	table   *table
	summary *widget.Label
	trouble *widget.Label
	pause   *widget.Button
	door    *widget.Button
}

// The board's columns, before those of the questions.
const (
	doingColumn         = 1
	boardsFirstQuestion = 4
)

// NewBoard returns a board, with nobody on it until Show is called.
func NewBoard(w kit.Window, class *room.Class, actions BoardActions) *Board {
	b := &Board{Window: w, BoardActions: actions, class: class, summary: kit.Paragraph(""), trouble: kit.Paragraph("")}
	b.trouble.Importance, b.trouble.Hidden = widget.DangerImportance, true
	b.table = &table{
		Table:      b.shown.Table(),
		noun:       "board",
		advice:     ", or a student to rename, move or remove them",
		chosen:     func(row, _ int) { b.askAbout(b.shown.Lines[row].Student) },
		tint:       b.tint,
		narrowFrom: boardsFirstQuestion,
	}
	b.pause = widget.NewButton("", b.togglePause)
	b.door = widget.NewButton("", func() {
		class.CloseDoor(!b.status.DoorClosed)
		b.Changed()
	})
	tools := kit.Tools(
		widget.NewButtonWithIcon("Show the Code", theme.ComputerIcon(), b.ShowCode),
		widget.NewButtonWithIcon("Show Answers…", theme.VisibilityIcon(), b.ShowAnswers),
		b.pause,
		b.door,
		widget.NewButtonWithIcon("End the Class…", theme.MediaStopIcon(), b.End))
	grid := b.table.make(w, widget.NewButton("Markbook", b.ShowMarkbook))
	b.table.grid.StickyColumnCount = 1
	b.Content = container.NewBorder(container.NewVBox(tools, b.trouble, b.summary), nil, nil, nil, grid)
	return b
}

func (b *Board) togglePause() {
	phase := room.Working
	if b.status.Phase == room.Working {
		phase = room.Paused
	}
	b.class.SetPhase(phase)
	b.Changed()
}

// Show brings the board up to date.
func (b *Board) Show(status room.Status, board room.Board) {
	b.status, b.shown = status, board
	b.showControls()
	cells := board.Table()
	b.addQuestions(&cells)
	isSame := slices.Equal(cells.Columns, b.table.Columns) && slices.EqualFunc(cells.Rows, b.table.Rows, slices.Equal)
	if !isSame {
		b.table.Table = cells
		if b.table.view.Column >= len(cells.Columns) {
			b.table.view.Column = -1
		}
		b.table.fitColumns()
		b.table.arrange()
	}
}

func (b *Board) showControls() {
	face := func(button *widget.Button, label string, icon fyne.Resource, standsOut bool) {
		if button.Text != label {
			button.Text, button.Icon, button.Importance = label, icon, widget.MediumImportance
			if standsOut {
				button.Importance = widget.WarningImportance
			}
			button.Refresh()
			b.Content.Refresh()
		}
	}
	if b.status.Phase == room.Working {
		face(b.pause, "Pause Everyone", theme.MediaPauseIcon(), false)
	} else {
		face(b.pause, "Let Them Go On", theme.MediaPlayIcon(), true)
	}
	if b.status.DoorClosed {
		face(b.door, "Open the Door", theme.LoginIcon(), true)
	} else {
		face(b.door, "Close the Door", theme.LogoutIcon(), false)
	}
	kit.SetText(b.summary, b.sumUp())
	if hasTrouble := b.status.Trouble != nil; hasTrouble == b.trouble.Hidden {
		if hasTrouble {
			b.trouble.SetText("Students' work cannot be kept: " + plaintext.Printable(b.status.Trouble.Error()) +
				". It waits in their browsers, and will arrive when that is put right.")
		}
		kit.Show(b.trouble, hasTrouble)
		b.Content.Refresh()
	}
}

func (b *Board) sumUp() string {
	summary := "This computer is listening at " + b.class.Addresses()[0].Short + ", and the code is " + b.class.Code +
		". " + b.shown.Summary()
	if unsettled := b.status.Unsettled(); b.status.Phase == room.Ending && len(unsettled) > 0 {
		return summary + " Waiting for the last answers of " + plaintext.Some(unsettled, 12) + "."
	} else if b.status.Phase == room.Ending {
		return summary + " Every answer has arrived, so you can end the class."
	}
	return summary
}

// addQuestions adds the markbook's own cells, for the students who are in its lesson.
func (b *Board) addQuestions(t *records.Table) {
	sheet := b.shown.Sheet
	if sheet == nil {
		return
	}
	for _, c := range sheet.Columns {
		t.Columns = append(t.Columns, shortLabel(c))
	}
	for i, line := range b.shown.Lines {
		marks := make([]string, len(sheet.Columns))
		for j := 0; line.Sheet == sheet && j < len(marks); j++ {
			if cell := line.Row.Cells[j]; cell.Met || cell.ByHand {
				marks[j] = flagged(records.Figure(cell.Got), cell)
			}
		}
		t.Rows[i] = slices.Concat(t.Rows[i], marks)
	}
}

func (b *Board) tint(row, column int) color.Color {
	switch line := b.shown.Lines[row]; {
	case column == doingColumn && (line.State == room.Stuck || line.WantsToMove):
		return wrongTint
	case column == doingColumn && line.State == room.Away:
		return partlyTint
	case column == doingColumn && line.State == room.Finished:
		return rightTint
	case column >= boardsFirstQuestion && line.Sheet == b.shown.Sheet:
		return tintOf(line.Row.Cells[column-boardsFirstQuestion])
	}
	return nil
}

func (b *Board) askAbout(s room.Student) {
	b.table.grid.UnselectAll()
	about := "To move to another computer, a student needs your leave. They then join there with the same name, " +
		"and carry on where they were."
	if s.WantsToMove {
		about = "Another computer has asked for this name. If that is the same student, let them move, and tell " +
			"them to choose Join again. If it is someone else, they should add a surname."
	}
	letMove := func() {
		b.class.LetMove(s.ID)
		b.Changed()
	}
	b.Ask(s.Name, about,
		kit.Choice{Label: "Close", Escapes: true},
		kit.Choice{Label: "Let Them Move", Do: letMove},
		kit.Choice{Label: "Rename…", Do: func() { b.askRename(s) }},
		kit.Choice{Label: "Remove…", Do: func() { b.askRemove(s) }})
}

func (b *Board) askRename(s room.Student) {
	prompt := kit.Prompt{Title: "Rename " + s.Name, Question: "Their name in the markbook changes too.", Verb: "Rename"}
	prompt.Text = s.Name
	b.Prompt(prompt, func(name string) {
		b.Failed("The name could not be changed", b.class.Rename(s.ID, name))
		b.Changed()
	})
}

func (b *Board) askRemove(s room.Student) {
	remove := func(keepMarks bool) func() {
		return func() {
			b.Failed("The student could not be removed", b.class.Remove(s.ID, keepMarks))
			b.Changed()
		}
	}
	b.Ask("Remove "+s.Name+"?", "Their lesson stops. They can join again with the code, unless you close the door. "+
		"If you drop their marks, their answers are left only under Every Entry.",
		kit.Choice{Label: "Remove", Do: remove(true)},
		kit.Choice{Label: "Remove, and Drop Their Marks", Do: remove(false)},
		kit.Choice{Label: "Cancel"})
}
