package questions

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/exchange/richtext"
	"superpilot/internal/exchange/workbook"
)

// A row is the cells of a spreadsheet's row, and its line or its number.
type row struct {
	line  int
	cells []string
	// seen is nil unless it is a workbook's. It then has more about each cell.
	seen     []workbook.Cell
	pictures []richtext.Picture
}

// mostColumns is how many of a row's cells are looked at.
const mostColumns = 400

func (r *row) add(cell string) {
	if len(r.cells) < mostColumns {
		r.cells = append(r.cells, cell)
	}
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return strings.TrimSpace(r.cells[column])
}

func isFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

func (r row) filled() int {
	return len(slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return !isFilled(cell) }))
}

// A Table is the top of a sheet, and what its columns were taken for.
type Table struct {
	// Headings is nil if it has none.
	Headings []string
	Rows     [][]string
	Roles    []Role
}

// A Doubt is the error of a sheet that cannot be read until someone says what its columns are.
type Doubt struct {
	Why   string
	Table *Table
}

func (d *Doubt) Error() string {
	columns := d.Table.Headings
	if columns == nil {
		columns = d.Table.Rows[0]
	}
	var list []string
	for i, name := range columns[:min(len(columns), 30)] {
		list = append(list, fmt.Sprintf("%d %.30q", i+1, strings.Join(strings.Fields(name), " ")))
	}
	return d.Why + "; its columns are " + strings.Join(list, ", ")
}

// A sheet is rows that are being read.
type sheet struct {
	*Found
	// separator is 0 for a workbook's.
	separator rune
	// format is that of its cells.
	format richtext.Format
	// given is the roles that the file itself has declared, if it has.
	given []Role

	headings []string // nil if there are none
	roles    []Role
	rows     []row
}

// read makes a card of each row. It returns a *Doubt, and makes none, if it would have to guess.
func (s *sheet) read(rows []row) error {
	at := headingsAmong(rows)
	if s.given != nil {
		at = -1
	}
	if at >= 0 {
		s.headings, rows = headingsAndRest(rows[at:])
		s.roles = rolesOf(s.headings)
	} else {
		rows = withoutTitle(rows)
		s.roles = likelyRoles(rows)
	}
	if len(rows) == 0 {
		return nil
	}
	isSettled := s.options.Columns != nil || s.given != nil
	for _, roles := range [][]Role{s.given, s.options.Columns} {
		if roles != nil {
			s.roles = slices.Clone(roles)
		}
	}
	table := s.tableOf(rows)
	if s.Table == nil {
		s.Table = table
	}
	if why := s.doubt(rows, isSettled); why != "" {
		return &Doubt{why, table}
	}
	s.nameSkipped(rows)
	for len(rows) > 0 {
		next := slices.IndexFunc(rows, s.beginsAnother)
		if next < 0 {
			next = len(rows)
		}
		if s.rows = rows[:next]; !s.makeCards() {
			return &Doubt{"its key could be the number of a choice (answer-number), " +
				"or that choice itself (answer-words)", table}
		}
		if rows = rows[next:]; len(rows) > 0 {
			s.headings, rows = headingsAndRest(rows)
			s.roles = rolesOf(s.headings)
		}
	}
	return nil
}

// beginsAnother reports whether a row has headings, as when several sheets have been pasted together.
func (s *sheet) beginsAnother(r row) bool {
	isQuestion := func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), "question") }
	return s.headings != nil && s.options.Columns == nil && slices.ContainsFunc(r.cells, isQuestion) && isHeadings(r)
}

func (s *sheet) tableOf(rows []row) *Table {
	const shown = 5
	t, width := &Table{Headings: s.headings}, len(s.headings)
	for _, r := range rows[:min(len(rows), shown)] {
		t.Rows, width = append(t.Rows, r.cells), max(width, len(r.cells))
	}
	t.Roles = slices.Concat(s.roles, slices.Repeat([]Role{Skip}, max(0, width-len(s.roles))))
	return t
}

// skipped returns the columns that are not read, though they have something in them.
func (s *sheet) skipped(rows []row) (columns []int) {
	width := 0
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	for i := range width {
		isRead := i < len(s.roles) && s.roles[i] != Skip
		if !isRead && slices.ContainsFunc(rows, func(r row) bool { return r.cell(i) != "" }) {
			columns = append(columns, i)
		}
	}
	return columns
}

// doubt says why a sheet's roles will not do, if they will not.
func (s *sheet) doubt(rows []row, isSettled bool) string {
	asked := slices.IndexFunc(s.roles, Role.isQuestion)
	isCounted := allAre(rows, asked, isCount)
	switch others := len(s.skipped(rows)); {
	case asked < 0:
		return "no column is known to hold the questions"
	case !hasKey(s.roles):
		return "no column is known to hold the right answers"
	case isSettled:
	case s.headings == nil && (others > 1 || others > 0 && isCounted || slices.Contains(s.roles, Choice)):
		return "it has several columns, and no headings to say which is which"
	case s.hasRowForEachChoice(rows):
		return "two columns could hold the right answers"
	}
	return ""
}

// hasRowForEachChoice reports whether a second key only says yes or no to the first.
func (s *sheet) hasRowForEachChoice(rows []row) bool {
	first := slices.Index(s.roles, Answer)
	second := first + 1 + slices.Index(s.roles[first+1:], Answer)
	return second > first && first >= 0 && meaningOf(row{cells: s.headings}.cell(second)) == Answer &&
		allAre(rows, second, isYesOrNo) &&
		slices.ContainsFunc(rows, func(r row) bool { return r.cell(second) != "" })
}

func (s *sheet) nameSkipped(rows []row) {
	var names []string
	for _, i := range s.skipped(rows) {
		if heading := strings.Join(strings.Fields(row{cells: s.headings}.cell(i)), " "); heading != "" {
			names = append(names, fmt.Sprintf("%.40q", heading))
		} else if s.headings == nil || s.separator == 0 || s.separator == '\t' {
			names = append(names, fmt.Sprint("number ", i+1))
		}
	}
	if len(names) > 0 {
		s.note(0, "these columns are not used: "+plaintext.Some(names, 20))
	}
}
