package records

import (
	"slices"
	"strings"
)

// A View is a way of looking at the table.
type View struct {
	// Filter keeps the entries that hold all its words, in any letter case.
	Filter     string
	Column     int // to sort by, as an index in Columns
	Descending bool
}

// Of returns the entries that the view shows, in its order. Equal ones stay
// in the order of the log.
func (v View) Of(entries []Entry) []Entry {
	type keyed struct {
		key   string
		entry *Entry
	}
	var rows []keyed
	words := strings.Fields(strings.ToLower(v.Filter))
	for i, e := range entries {
		cells := e.Row()
		text := strings.ToLower(strings.Join(cells, "\n"))
		if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
			rows = append(rows, keyed{strings.ToLower(cells[v.Column]), &entries[i]})
		}
	}
	slices.SortStableFunc(rows, func(a, b keyed) int { return strings.Compare(a.key, b.key) })
	shown := make([]Entry, len(rows))
	for i, row := range rows {
		shown[i] = *row.entry
	}
	if v.Descending {
		slices.Reverse(shown)
	}
	return shown
}
