package gradebook

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
)

// A Sitting is one student's entries, from starting a diskette to leaving it.
type Sitting struct {
	Entries []records.Entry
	// Kept has the last value of each "Label: value", by the label in small letters.
	Kept map[string]string
}

// A Class is the sittings in some records, as they began.
type Class struct {
	Sittings []*Sitting
	labels   []string // as they were first written
}

const nameLabel = "name"

// ClassOf sorts entries into their sittings.
func ClassOf(entries []records.Entry) (c Class) {
	sittings, labelled := map[[2]string]*Sitting{}, map[string]bool{nameLabel: true}
	for _, e := range entries {
		if e.Kind == records.Note {
			continue
		}
		s := sittings[[2]string{e.Run, e.Diskette}]
		if s == nil {
			s = &Sitting{Kept: map[string]string{}}
			sittings[[2]string{e.Run, e.Diskette}], c.Sittings = s, append(c.Sittings, s)
		}
		s.Entries = append(s.Entries, e)
		if label, value, ok := labelOf(e); ok {
			key := strings.ToLower(label)
			if s.Kept[key] = value; !labelled[key] {
				labelled[key], c.labels = true, append(c.labels, label)
			}
		}
	}
	return c
}

// labelOf takes "Score: 7" apart, but not a time such as "Done at 10:30".
func labelOf(e records.Entry) (label, value string, ok bool) {
	const longest = 40
	label, value, ok = strings.Cut(e.Text, ":")
	if e.Kind != records.Keep || !ok || strings.TrimSpace(label) == "" || letters.Len(label) > longest ||
		unicode.IsDigit(rune(label[len(label)-1])) && value != "" && unicode.IsDigit(rune(value[0])) {
		return "", "", false
	}
	return strings.TrimSpace(label), strings.TrimSpace(value), true
}

// Name returns the student's name, if a lesson has kept it.
func (s *Sitting) Name() string { return s.Kept[nameLabel] }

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
			if finished = "no"; !slices.Contains(lessons, e.Text) {
				lessons = append(lessons, e.Text)
			}
		}
	}
	took := int(max(0, last.Date.Sub(first.Date).Seconds()))
	row := []string{first.When(), s.Name(), strings.Join(lessons, ", "), fmt.Sprintf("%d:%02d:%02d", took/3600, took/60%60, took%60), finished}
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
