package gradebook

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/letters"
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
	Mark    *Share
	Comment string
}

// A Share is a mark as it was given. If the question's points are changed, it keeps its proportion.
type Share struct{ Got, OutOf float64 }

// Of returns the mark for a question of so many points.
func (s Share) Of(points float64) float64 { return s.Got * points / s.OutOf }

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
				mark = fmt.Sprintf("%g/%g", m.Mark.Got, m.Mark.OutOf)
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
		got, points, _ := strings.Cut(mark, "/")
		outOf, _ := strconv.ParseFloat(points, 64) // no mark is within one that cannot be read
		m.Mark, err = ParseMark(got, outOf)
	}
	if err != nil {
		return errors.New(`it is not of the form "sitting" "question" 1/2 "comment"`)
	}
	h.Amend(m)
	return nil
}

// ParseMark reads a mark that a teacher has typed. An empty one is nil.
func ParseMark(typed string, outOf float64) (*Share, error) {
	if typed = strings.TrimSpace(typed); typed == "" {
		return nil, nil
	}
	mark, err := strconv.ParseFloat(strings.Replace(typed, ",", ".", 1), 64)
	if isWithin := mark >= 0 && mark <= outOf && outOf > 0 && !math.IsInf(outOf, 0); err != nil || !isWithin {
		return nil, fmt.Errorf("type a mark from 0 to %s", records.Figure(outOf))
	}
	return &Share{mark, outOf}, nil
}

// A Roll is a class that is remembered.
type Roll struct {
	// Students are those who should hand in, and Folders are where their work is put.
	Students, Folders []string
	// Counting says which sitting counts, by a sheet's Lesson, where the teacher has chosen.
	Counting map[string]Choice
}

func (r Roll) encode() []byte {
	text := []byte(records.Roll.Heading())
	for _, name := range r.Students {
		text = fmt.Appendf(text, "student %+q\n", name)
	}
	for _, path := range r.Folders {
		text = fmt.Appendf(text, "folder %+q\n", path)
	}
	for _, lesson := range slices.Sorted(maps.Keys(r.Counting)) {
		text = fmt.Appendf(text, "count %+q %+q\n", lesson, r.Counting[lesson])
	}
	return text
}

// Count chooses which sitting of a lesson counts.
func (r *Roll) Count(lesson string, choice Choice) {
	if r.Counting == nil {
		r.Counting = map[string]Choice{}
	}
	r.Counting[lesson] = choice
}

func (r *Roll) decodeLine(line string) error {
	var word, value string
	if _, err := fmt.Sscanf(line, "count %q %q", &word, &value); err == nil {
		r.Count(word, Choice(value))
		return nil
	}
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
	bare := strings.Map(letters.Bare, records.NameKey(strings.ReplaceAll(name, ",", " ")))
	return strings.Join(slices.Sorted(strings.FieldsSeq(bare)), " ")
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
		isStrange := func(word string) bool { return !slices.Contains(words, word) }
		if len(given) > 0 && !slices.ContainsFunc(given, isStrange) {
			fitting = append(fitting, i)
		}
	}
	if len(fitting) != 1 {
		return -1
	}
	return fitting[0]
}

// Missing returns the students who have handed in nothing for a lesson.
func (r Roll) Missing(s Sheet) []string {
	var handed []string
	for _, row := range s.Rows {
		if !row.Attempt.isEmpty() {
			handed = append(handed, row.Name)
		}
	}
	return r.Without(handed)
}

// Without returns the students who have given none of some names.
func (r Roll) Without(given []string) (names []string) {
	found := map[int]bool{}
	for _, name := range given {
		found[r.find(name)] = true
	}
	for i, student := range r.Students {
		if !found[i] {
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

// ChangeNotes changes those that are on a volume at this moment, so that another teacher's are not lost.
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
