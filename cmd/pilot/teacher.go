package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"superpilot/disk/source"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/room"
)

// A teacher obeys what is typed while pilot serve runs.
type teacher struct {
	*call
	class *room.Class
	src   source.Source
}

const teachersHelp = `who                 Show each student, their question and their marks so far.
pause, go           Hold everyone still, and let them go on.
close, open         Keep newcomers out, and let them in again.
move NAME           Let a student move to another computer.
rename NAME = NEW   Change a student's name.
remove NAME         Put a student out of the class. Their marks are kept.
end                 Wait for the last answers, and end the class.
`

// attend returns when the class is stopped or ended.
func (t teacher) attend(interrupted context.Context) error {
	lines, seconds := t.typedLines(), time.Tick(time.Second)
	var before room.Status
	for {
		select {
		case <-interrupted.Done():
			t.note("the class has stopped; serve the diskette again to carry on with it")
			return nil
		case <-seconds:
			now := t.class.Status()
			t.tellNews(before, now)
			before = now
		case line := <-lines:
			word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
			if word = strings.ToLower(word); word == "end" && t.mayEnd() {
				return t.class.End()
			}
			if err := t.obey(word, rest); err != nil {
				t.note(err.Error())
			}
		}
	}
}

func (t teacher) tellNews(before, now room.Status) {
	if now.Trouble != nil && before.Trouble == nil {
		t.note("students' work cannot be kept, and waits in their browsers: " + now.Trouble.Error())
	}
	knocked := map[room.SeatID]bool{}
	for _, s := range before.Students {
		knocked[s.ID] = s.WantsToMove
	}
	for _, s := range now.Students {
		if s.WantsToMove && !knocked[s.ID] {
			t.note(fmt.Sprintf("another computer has asked for the name %s; to allow that, type move %[1]s", s.Name))
		}
	}
}

// mayEnd waits for the last answers. If some have not come, the teacher must say end again.
func (t teacher) mayEnd() bool {
	wasWarned := t.class.Status().Phase == room.Ending
	missing := t.class.WindDown()
	if len(missing) > 0 {
		t.note("the last answers of these students have not arrived: " + plaintext.Some(missing, room.MostStudents))
	}
	if len(missing) > 0 && !wasWarned {
		t.note("type end again to end without them, or go to carry on")
		return false
	}
	return true
}

func (t teacher) obey(word, rest string) error {
	switch word {
	case "", "end":
	case "who":
		return t.who()
	case "pause":
		t.class.SetPhase(room.Paused)
	case "go":
		t.class.SetPhase(room.Working)
	case "close", "open":
		t.class.CloseDoor(word == "close")
	case "move", "rename", "remove":
		return t.obeyAbout(word, rest)
	default:
		return t.print(teachersHelp)
	}
	return nil
}

func (t teacher) obeyAbout(word, name string) error {
	var newName string
	if word == "rename" {
		name, newName, _ = strings.Cut(name, " = ")
	}
	students := t.class.Status().Students
	isNamed := func(s room.Student) bool { return records.NameKey(s.Name) == records.NameKey(name) }
	i := slices.IndexFunc(students, isNamed)
	switch {
	case i < 0:
		return fmt.Errorf("no student is called %q", name)
	case word == "rename":
		return t.class.Rename(students[i].ID, newName)
	case word == "remove":
		return t.class.Remove(students[i].ID, true)
	}
	t.class.LetMove(students[i].ID)
	return nil
}

func (t teacher) who() error {
	r, err := t.src.Load()
	if err != nil {
		return err
	}
	found, err := gradebook.Open(t.src.Path, nil)
	if err != nil && !errors.Is(err, gradebook.ErrNoLog) {
		return err
	}
	students := t.class.Status().Students
	board := room.MarksOf(students, found, gradebook.KeysOf(t.languages, r)).Board(students)
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range board.Table().Rows {
		_, _ = fmt.Fprintln(columns, strings.Join(row, "\t")) // a builder takes everything
	}
	_ = columns.Flush()
	return t.print(text.String() + board.Summary() + "\n")
}
