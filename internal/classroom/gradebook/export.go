package gradebook

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/exchange/workbook"
)

// markHeadings are the columns before the questions. The first textColumns are text, and the rest are numbers.
var markHeadings = []string{"name", "lesson", "mark", "out_of", "percent", "sittings"}

const textColumns = 2

// Table returns a row for each student and lesson.
// Questions of the same label share a column, and the last is the state.
func (b Markbook) Table() records.Table {
	labels := b.labels()
	t := records.Table{Columns: slices.Concat(markHeadings, labels, []string{"state"})}
	for _, sheet := range b {
		values := sheet.numbers(labels)
		for _, r := range sheet.Rows {
			cells := []string{r.Name, sheet.Lesson}
			for _, value := range values {
				cells = append(cells, Figure(value(r)))
			}
			t.Rows = append(t.Rows, append(cells, string(r.State())))
		}
	}
	return t
}

// Means returns a row for each lesson, to go beneath those of Table.
func (b Markbook) Means() (rows [][]string) {
	labels := b.labels()
	for _, sheet := range b {
		cells := []string{"Class mean", sheet.Lesson}
		for _, value := range sheet.numbers(labels) {
			cells = append(cells, Figure(sheet.Mean(value)))
		}
		rows = append(rows, append(cells, ""))
	}
	return rows
}

// labels returns those of a sheet's columns, made different from one another.
func (s Sheet) labels() (labels []string) {
	seen := map[string]bool{}
	for _, c := range s.Columns {
		for seen[strings.ToLower(c.Label)] {
			c.Label += "'"
		}
		seen[strings.ToLower(c.Label)] = true
		labels = append(labels, c.Label)
	}
	return labels
}

func (b Markbook) labels() (all []string) {
	for _, sheet := range b {
		next := len(all)
		for _, label := range slices.Backward(sheet.labels()) {
			if i := slices.IndexFunc(all, func(other string) bool { return strings.EqualFold(other, label) }); i >= 0 {
				next = i
			} else {
				all = slices.Insert(all, next, label)
			}
		}
	}
	return all
}

// numbers returns what gives each of a row's numbers, in the order of the table.
func (s Sheet) numbers(labels []string) []func(Row) (float64, bool) {
	values := []func(Row) (float64, bool){
		func(r Row) (float64, bool) { return r.Got, r.HasMark },
		func(r Row) (float64, bool) { return r.OutOf, !r.Attempt.isEmpty() },
		Row.Percent,
		func(r Row) (float64, bool) { return float64(len(r.Sittings)), true },
	}
	own := s.labels()
	for _, label := range labels {
		i := slices.IndexFunc(own, func(other string) bool { return strings.EqualFold(other, label) })
		values = append(values, func(r Row) (float64, bool) {
			if i < 0 {
				return 0, false
			}
			return r.Cells[i].Got, r.Cells[i].HasMark()
		})
	}
	return values
}

// HasMark reports whether the question has been answered and marked, or marked by hand.
func (c Cell) HasMark() bool { return c.ByHand || c.Met && !c.ToMark }

// Figure writes a number to two places at most, or nothing if there is none.
func Figure(x float64, ok bool) string {
	if !ok {
		return ""
	}
	return records.Figure(x)
}

// Workbook has a sheet for each lesson, with each question's words over its column.
// A student's text is never a number or a formula.
func (b Markbook) Workbook() ([]byte, error) {
	sheets := []workbook.Sheet{{Name: "Marks", Table: b.Table()}}[:max(0, 1-len(b))]
	for _, s := range b {
		t := Markbook{s}.Table()
		for i, c := range s.Columns {
			t.Columns[len(markHeadings)+i] = c.Heading()
		}
		sheets = append(sheets, workbook.Sheet{Name: s.Lesson, Table: t})
	}
	return workbook.Write(sheets, func(column int) bool { return column >= textColumns })
}

// Term returns a row for each student, with their percentage in each lesson, and the mean of those.
// A student on the roll has a row, even with nothing handed in.
func (b Markbook) Term(roll Roll) records.Table {
	t := records.Table{Columns: []string{"Name"}}
	names, marks := map[string]string{}, map[string][]Row{}
	rowsOf := func(name string) []Row {
		if key := sortingName(name); marks[key] == nil {
			names[key], marks[key] = name, make([]Row, len(b))
		}
		return marks[sortingName(name)]
	}
	for _, student := range roll.Students {
		rowsOf(student)
	}
	for i, s := range b {
		t.Columns = append(t.Columns, cmp.Or(s.Title, s.Lesson))
		for _, r := range s.Rows {
			name := r.Name
			if at := roll.find(name); at >= 0 {
				name = roll.Students[at]
			}
			if name != "" && (rowsOf(name)[i].Attempt == nil || r.Got > rowsOf(name)[i].Got) {
				rowsOf(name)[i] = r
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(marks)) {
		cells := []string{names[key]}
		for _, r := range marks[key] {
			cells = append(cells, strings.TrimSpace(Percentage(r.Percent())+" "+r.Caveat()))
		}
		t.Rows = append(t.Rows, append(cells, Percentage(Sheet{Rows: marks[key]}.Mean(Row.Percent))))
	}
	t.Columns = append(t.Columns, "Mean")
	return t
}

// Caveat returns a row's state in brackets, unless it is finished.
func (r Row) Caveat() string {
	if r.State() == Finished {
		return ""
	}
	return "(" + string(r.State()) + ")"
}
