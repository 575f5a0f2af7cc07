package gradebook

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/linefile"
	"superpilot/internal/base/records"
)

// Notes are what a teacher has added to the records. Students never get them.
type Notes struct {
	Joins Joins
	Marks HandMarks
	Class Roll
}

// HandMarks has the teacher's marks by an attempt's ID, and then by a column's.
type HandMarks map[string]map[string]HandMark

// A HandMark is a teacher's mark, or comment, or both. The mark is nil if the lesson's stands.
type HandMark struct {
	Mark    *float64
	Comment string
}

// An Amendment changes one cell's mark, or its comment, or both. The rest may be another teacher's, and stays.
type Amendment struct {
	Attempt, Column   string
	OfMark, OfComment bool
	HandMark
}

// Amend applies some amendments.
func (h HandMarks) Amend(all ...Amendment) {
	for _, a := range all {
		if h[a.Attempt] == nil {
			h[a.Attempt] = map[string]HandMark{}
		}
		m := h[a.Attempt][a.Column]
		if a.OfMark {
			m.Mark = a.Mark
		}
		if a.OfComment {
			m.Comment = a.Comment
		}
		if h[a.Attempt][a.Column] = m; m == (HandMark{}) {
			delete(h[a.Attempt], a.Column)
		}
	}
}

func (h HandMarks) encode() []byte {
	text := []byte(records.Marks.Heading())
	for _, attempt := range slices.Sorted(maps.Keys(h)) {
		for _, column := range slices.Sorted(maps.Keys(h[attempt])) {
			m, mark := h[attempt][column], "-"
			if m.Mark != nil {
				mark = strconv.FormatFloat(*m.Mark, 'f', -1, 64)
			}
			text = fmt.Appendf(text, "%+q %+q %s %+q\n", attempt, column, mark, m.Comment)
		}
	}
	return text
}

func (h HandMarks) decodeLine(line string) error {
	m := Amendment{OfMark: true, OfComment: true}
	var mark string
	_, err := fmt.Sscanf(line, "%q %q %s %q", &m.Attempt, &m.Column, &mark, &m.Comment)
	if err == nil && mark != "-" {
		m.Mark, err = ParseMark(mark, mostPoints)
	}
	if err != nil {
		return errors.New(`it is not of the form "sitting" "question" 2 "comment"`)
	}
	h.Amend(m)
	return nil
}

const mostPoints = 1e9

// ParseMark reads a mark that a teacher has typed. An empty one is nil.
func ParseMark(typed string, outOf float64) (*float64, error) {
	if typed = strings.TrimSpace(typed); typed == "" {
		return nil, nil
	}
	mark, err := strconv.ParseFloat(strings.Replace(typed, ",", ".", 1), 64)
	if isWithin := mark >= 0 && mark <= outOf; err != nil || !isWithin {
		return nil, fmt.Errorf("type a mark from 0 to %s", records.Figure(outOf))
	}
	return &mark, nil
}

// A Roll is a class that is remembered.
type Roll struct {
	// Students are those who should hand in, and Folders are where their work is put.
	Students, Folders []string
}

func (r Roll) encode() []byte {
	text := []byte(records.Roll.Heading())
	for _, name := range r.Students {
		text = fmt.Appendf(text, "student %+q\n", name)
	}
	for _, path := range r.Folders {
		text = fmt.Appendf(text, "folder %+q\n", path)
	}
	return text
}

func (r *Roll) decodeLine(line string) error {
	var word, value string
	_, err := fmt.Sscanf(line, "%s %q", &word, &value)
	list := map[string]*[]string{"student": &r.Students, "folder": &r.Folders}[word]
	if err != nil || list == nil {
		return errors.New(`it is not of the form student "Name", or folder "path"`)
	}
	*list = append(*list, value)
	return nil
}

// ParseStudents reads a pasted list, with a name to a line. The cells of a spreadsheet's row make one name.
func ParseStudents(pasted string) (names []string) {
	seen := map[string]bool{"": true}
	for _, line := range strings.FieldsFunc(pasted, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if name := strings.Join(strings.Fields(line), " "); !seen[looseName(name)] {
			seen[looseName(name)] = true
			names = append(names, name)
		}
	}
	return names
}

// looseName is the same for "Byron, Ada" and "ada byron".
func looseName(name string) string {
	return strings.Join(slices.Sorted(strings.FieldsSeq(strings.TrimSuffix(sortingName(strings.ReplaceAll(name, ",", " ")), "\xff"))), " ")
}

// find returns the index of the student who gave a name, or -1. Part of a name will do, if it is only one student's.
func (r Roll) find(name string) int {
	given := strings.Fields(looseName(name))
	var fitting []int
	for i, student := range r.Students {
		words := strings.Fields(looseName(student))
		if slices.Equal(words, given) {
			return i
		}
		if len(given) > 0 && !slices.ContainsFunc(given, func(word string) bool { return !slices.Contains(words, word) }) {
			fitting = append(fitting, i)
		}
	}
	if len(fitting) != 1 {
		return -1
	}
	return fitting[0]
}

// Missing returns the students who have handed in nothing for a lesson.
func (r Roll) Missing(s Sheet) (names []string) {
	handed := map[int]bool{}
	for _, row := range s.Rows {
		handed[r.find(row.Name)] = handed[r.find(row.Name)] || !row.Attempt.isEmpty()
	}
	for i, student := range r.Students {
		if !handed[i] {
			names = append(names, student)
		}
	}
	return names
}

// readNote reads one of the teacher's files, if the diskette has it.
func readNote(r disk.Reader, name string, format linefile.Format, line func(string) error) error {
	f, exists := r.Catalog().Lookup(name, disk.Other)
	if !exists {
		return nil
	}
	data, err := r.Read(f.Name)
	if err == nil {
		err = format.Read(data, line)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// ReadNotes returns those on a diskette. With an error, it has all that could be read.
func ReadNotes(r disk.Reader) (Notes, error) {
	n := Notes{Joins: Joins{}, Marks: HandMarks{}}
	return n, errors.Join(
		readNote(r, records.NamesFile, records.Names, n.Joins.decodeLine),
		readNote(r, records.MarksFile, records.Marks, n.Marks.decodeLine),
		readNote(r, records.RollFile, records.Roll, n.Class.decodeLine),
	)
}

// ChangeNotes changes those that are on a volume at this moment, so that nothing that another teacher has added is lost.
func ChangeNotes(v disk.Volume, change func(*Notes)) error {
	n, err := ReadNotes(v)
	if err != nil {
		return err
	}
	files := func() map[string]string {
		return map[string]string{
			records.NamesFile: string(n.Joins.encode()),
			records.MarksFile: string(n.Marks.encode()),
			records.RollFile:  string(n.Class.encode()),
		}
	}
	before := files()
	change(&n)
	for name, text := range files() {
		if text != before[name] {
			err = errors.Join(err, disk.Put(v, name, disk.Other, []byte(text)))
		}
	}
	return err
}
