package gradebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/records"
)

// A Sitting is one student's entries, from starting a diskette to leaving it.
type Sitting struct {
	Entries []records.Entry
	// Kept has the last value of each "Label: value", by the label in small letters.
	Kept map[string]string

	start string // the text of the entry that began its run
	// joinedAs is the name under which its student joined a class, if they did.
	joinedAs string
}

// A Class is the sittings in some records, as they began.
type Class struct {
	Sittings []*Sitting
	labels   []string // as they were first written
}

// ClassOf sorts entries into their sittings. One in which nothing was done, as
// when a page is opened and then reloaded, is left out.
func ClassOf(entries []records.Entry) (c Class) {
	type run struct{ name, diskette string }
	sittings := map[run]*Sitting{}
	starts := map[string]string{}
	labelled := map[string]bool{records.NameLabel: true}
	joined := namesJoinedAs(entries)
	for _, e := range entries {
		joinedAs, inClass := joined[e.Run]
		if e.Kind == records.Note || e.Kind == records.Student || inClass && joinedAs == "" {
			continue
		}
		if e.Kind == records.Start {
			starts[e.Run] = e.Text
		}
		label, value, isLabelled := e.Labelled()
		key := strings.ToLower(label)
		s := sittings[run{e.Run, e.Diskette}]
		if s == nil || key == records.NameLabel && !inClass && s.isSomeoneElses(value) {
			s = &Sitting{Kept: map[string]string{}, Entries: s.giveUpApproach(), start: starts[e.Run]}
			s.joinedAs = joinedAs
			sittings[run{e.Run, e.Diskette}] = s
			c.Sittings = append(c.Sittings, s)
		}
		s.Entries = append(s.Entries, e)
		if !isLabelled {
			continue
		}
		s.Kept[key] = value
		if !labelled[key] {
			labelled[key] = true
			c.labels = append(c.labels, label)
		}
	}
	c.Sittings = slices.DeleteFunc(c.Sittings, (*Sitting).isIdle)
	return c
}

// namesJoinedAs returns the name that a class has for each run. A student's own file cannot undo a removal.
func namesJoinedAs(entries []records.Entry) map[string]string {
	names := map[string]string{}
	for _, e := range entries {
		if e.Kind != records.Student {
			continue
		}
		if name, known := names[e.Run]; !known || name != "" {
			names[e.Run] = e.Text
		}
	}
	return names
}

// isSomeoneElses reports whether a sitting already has a name other than one
// that has just been given.
func (s *Sitting) isSomeoneElses(name string) bool {
	own, named := s.Kept[records.NameLabel]
	return named && records.NameKey(own) != records.NameKey(name)
}

// giveUpApproach removes and returns the entries that the next student made on
// the way to giving a name: a choice from the menu, its link, and the answer.
func (s *Sitting) giveUpApproach() []records.Entry {
	if s == nil {
		return nil
	}
	cut := len(s.Entries)
	stepBack := func(kind records.Kind) bool {
		last := s.Entries[cut-1]
		if last.Kind != kind || kind == records.Link && last.Text == "hello" {
			return false
		}
		cut--
		return true
	}
	stepBack(records.Answered)
	stepBack(records.Opened)
	if stepBack(records.Link) {
		stepBack(records.Answered)
	}
	approach := slices.Clone(s.Entries[cut:])
	s.Entries = s.Entries[:cut]
	return approach
}

// isIdle reports whether a student did no more than choose from menus.
func (s *Sitting) isIdle() bool {
	for i, e := range s.Entries {
		choice := i+1 < len(s.Entries) && s.Entries[i+1].Kind == records.Link
		isAnswer := e.Kind == records.Tried || e.Kind == records.Answered && !choice
		if isAnswer || e.Kind == records.Keep || e.Kind == records.End {
			return false
		}
	}
	return true
}

// Name returns the student's name, if they joined a class or a lesson has kept it.
func (s *Sitting) Name() string { return cmp.Or(s.joinedAs, s.Kept[records.NameLabel]) }

func (s *Sitting) row(labels []string) []string {
	first, last := s.Entries[0], s.Entries[len(s.Entries)-1]
	lessons, finished := []string{first.Lesson}, "no"
	for _, e := range s.Entries {
		switch {
		case e.Kind == records.End:
			finished = "yes"
		case e.Kind == records.Link && e.Text == "hello" && e.Lesson != "hello":
			finished = "back at hello"
		case e.Kind == records.Link:
			finished = "no"
			if !slices.Contains(lessons, e.Text) {
				lessons = append(lessons, e.Text)
			}
		}
	}
	took := int(max(0, last.Date.Sub(first.Date).Seconds()))
	row := []string{
		first.When(),
		s.Name(),
		strings.Join(lessons, ", "),
		fmt.Sprintf("%d:%02d:%02d", took/3600, took/60%60, took%60),
		finished,
	}
	for _, label := range labels {
		row = append(row, s.Kept[strings.ToLower(label)])
	}
	return row
}

// Students returns a row for each sitting, in the order of Sittings.
func (c Class) Students() records.Table {
	t := records.Table{Columns: append([]string{"Started", "Name", "Lessons", "Time", "Finished"}, c.labels...)}
	merged := slices.ContainsFunc(c.Sittings, func(s *Sitting) bool { return s.Entries[0].Diskette != "" })
	if merged {
		t.Columns = append(t.Columns, "Diskette")
	}
	for _, s := range c.Sittings {
		t.Rows = append(t.Rows, append(s.row(c.labels), s.Entries[0].Diskette)[:len(t.Columns)])
	}
	return t
}
