package room

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
)

// BoardPace is the least time between two readings of the records for a board.
const BoardPace = 300 * time.Millisecond

// A Board is the markbook, as far as it tells of a class that is on.
type Board struct {
	// Lines are in the order in which the students joined.
	Lines []Line
	// Sheet is that of the lesson that most of them are in. It is nil until there is a mark.
	Sheet *gradebook.Sheet
	// Absent are those on the class list who have not joined.
	Absent []string
}

// A Line is a student, and their latest go at a lesson. Sheet is nil until they have answered.
type Line struct {
	Student
	Sheet *gradebook.Sheet
	Row   gradebook.Row
	// Again is set if they have had another go at that lesson, which may be the one that counts.
	Again bool
}

// Marks are those of the sittings that were taken in a class.
type Marks struct {
	class gradebook.Class
	keys  gradebook.Keys
	notes gradebook.Notes
	// latest has the last go in each run.
	latest map[string]Line
}

// MarksOf marks some students' work, out of all the records of a diskette.
func MarksOf(students []Student, found gradebook.Records, keys gradebook.Keys) Marks {
	runs := map[string]bool{}
	for _, student := range students {
		for _, run := range student.runs {
			runs[run] = true
		}
	}
	entries := slices.DeleteFunc(slices.Clone(found.Entries), func(e records.Entry) bool { return !runs[e.Run] })
	class := gradebook.ClassOf(entries)
	return Marks{class, keys, found.Notes, latestInEachRun(class.Markbook(keys, found.Notes, gradebook.Usual))}
}

// Questions returns what the class has said to each question.
func (m Marks) Questions() []*gradebook.Question { return m.class.Questions(m.keys, m.notes.Joins) }

// Board returns some students' marks, beside what they are doing now.
func (m Marks) Board(students []Student) (b Board) {
	takers := map[*gradebook.Sheet]int{}
	var names []string
	for _, student := range students {
		var line Line
		for _, run := range student.runs {
			if found, ok := m.latest[run]; ok {
				line = found
			}
		}
		line.Student = student
		if line.State == AtWork && line.Sheet != nil && line.Row.IsStruggling() {
			line.State = Stuck
		}
		if takers[line.Sheet]++; line.Sheet != nil && (b.Sheet == nil || takers[line.Sheet] > takers[b.Sheet]) {
			b.Sheet = line.Sheet
		}
		b.Lines, names = append(b.Lines, line), append(names, student.Name)
	}
	b.Absent = m.notes.Class.Without(names)
	return b
}

func latestInEachRun(book gradebook.Markbook) map[string]Line {
	latest := map[string]Line{}
	for i := range book {
		for _, student := range book[i].Rows {
			for _, row := range student.Sittings {
				run := row.Attempt.Sitting.Entries[0].Run
				if other, seen := latest[run]; !seen || row.Attempt.IsAfter(other.Row.Attempt) {
					latest[run] = Line{Sheet: &book[i], Row: row, Again: len(student.Sittings) > 1}
				}
			}
		}
	}
	return latest
}

// Doing says what a student is doing, or what they need of the teacher.
func (l Line) Doing() string {
	switch {
	case l.MayMove:
		return "may move"
	case l.WantsToMove:
		return "asks to move"
	case l.Again:
		return string(l.State) + " again"
	}
	return string(l.State)
}

// SoFar returns a student's mark for the questions that they have answered, or once they have finished, for all.
func (l Line) SoFar() string {
	if l.Sheet == nil || !l.Row.HasMark {
		return ""
	}
	outOf := l.Row.OutOf
	if l.State != Finished && len(l.Row.Cells) > 0 {
		outOf = 0
		for _, cell := range l.Row.Cells {
			if cell.HasMark() && !cell.Practice {
				outOf += cell.OutOf
			}
		}
	}
	return records.Figure(l.Row.Got) + " of " + records.Figure(max(outOf, l.Row.Got))
}

// Table returns a row for each student.
func (b Board) Table() records.Table {
	t := records.Table{Columns: []string{"Name", "Now", "Question", "Mark so far"}}
	for _, l := range b.Lines {
		at := l.At
		if l.Sheet != b.Sheet && l.Sheet != nil {
			at = strings.TrimSuffix(l.Sheet.Lesson+": "+at, ": ")
		}
		t.Rows = append(t.Rows, []string{l.Name, l.Doing(), at, l.SoFar()})
	}
	return t
}

// Summary counts the students, and names those who have not joined.
func (b Board) Summary() string {
	parts := []string{plaintext.Count(len(b.Lines), "student")}
	for _, state := range []State{Stuck, Away, Finished} {
		others := func(l Line) bool { return l.State != state }
		if count := len(slices.DeleteFunc(slices.Clone(b.Lines), others)); count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", state))
		}
	}
	summary := strings.Join(parts, ", ") + "."
	if len(b.Absent) > 0 {
		summary += " Not joined: " + plaintext.Some(b.Absent, 12) + "."
	}
	return summary
}
