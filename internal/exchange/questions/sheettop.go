package questions

import (
	"math"
	"slices"
	"strings"
)

// Telling what is at the top of a sheet: a title, headings, or instructions.

// nearTheTop is how many rows may come before the headings.
const nearTheTop = 30

// isHeadings reports whether a row has those of a question and its key.
func isHeadings(r row) bool {
	mayAsk := func(cell string) bool {
		return len(cell) < 80 && !strings.Contains(cell, "?") && meaningOf(cell).isQuestion()
	}
	return slices.ContainsFunc(r.cells, mayAsk) && hasKey(rolesOf(r.cells))
}

// headingsAmong returns the index of the row of headings, or -1. It may be one that is not understood.
func headingsAmong(rows []row) int {
	top := rows[:min(len(rows), nearTheTop)]
	first := slices.IndexFunc(top, func(r row) bool { return r.filled() > 1 })
	for i, r := range top {
		// "word, meaning" may be a row of a list of words.
		if isHeadings(r) && (i == first || slices.Contains(rolesOf(r.cells), Question)) {
			return i
		}
	}
	for i, r := range top {
		if telling := tellingCells(r); telling > 2 || telling > 0 && i == first {
			return i
		}
	}
	if first >= 0 && len(rows) > first+2 && looksUnlike(rows[first], rows[first+1:]) {
		return first
	}
	return -1
}

// tellingCells counts the cells of a row that would hardly be anything but headings.
func tellingCells(r row) (count int) {
	for _, cell := range r.cells {
		if strings.Contains(cell, "?") {
			return 0
		}
		if role := meaningOf(cell); role == Question || role == Answer || role == Wrong || namesAChoice(cell) {
			count++
		}
	}
	return count
}

// namesAChoice is true of "Option 1", and not of a bare letter or number.
func namesAChoice(cell string) bool { return len(cell) > len("three") && meaningOf(cell) == Choice }

// looksUnlike reports whether a row has a word where all the rest have a question or a number.
func looksUnlike(top row, rest []row) bool {
	isNumber := func(cell string) bool {
		_, ok := numberIn(cell)
		return ok
	}
	isAsked := func(cell string) bool { return strings.HasSuffix(cell, "?") }
	isSentence := func(cell string) bool { return len(strings.Fields(cell)) > 3 || isAsked(cell) }
	if slices.ContainsFunc(top.cells, isSentence) {
		return false
	}
	for column := range top.cells {
		for _, is := range []func(string) bool{isNumber, isAsked} {
			if !is(top.cell(column)) && allAre(rest, column, is) {
				return true
			}
		}
	}
	return false
}

// allAre reports whether every cell of a column passes a test.
func allAre(rows []row, column int, is func(cell string) bool) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return !is(r.cell(column)) })
}

// headingsAndRest takes in a second row of headings, and passes over one that explains them.
func headingsAndRest(rows []row) (headings []string, rest []row) {
	headings, rest = slices.Clone(rows[0].cells), rows[1:]
	if len(rest) == 0 {
		return headings, rest
	}
	asked := rest[0].cell(slices.Index(rolesOf(headings), Question))
	choices, echoes := 0, 0
	for i, cell := range rest[0].cells {
		if namesAChoice(cell) {
			choices++
		}
		if i < len(headings) && len(headings[i]) > 3 && strings.Contains(strings.ToLower(cell), wordsOf(headings[i])) {
			echoes++
		}
	}
	switch {
	case asked == "" && choices > 1:
		for _, r := range rest {
			headings = append(headings, make([]string, max(0, len(r.cells)-len(headings)))...)
		}
		for i, cell := range rest[0].cells {
			if isFilled(cell) {
				headings[i] = cell
			}
		}
	case echoes < 2 || !strings.Contains(strings.ToLower(asked), "question") || strings.HasSuffix(asked, "?"):
		return headings, rest
	}
	return headings, rest[1:]
}

// withoutTitle drops a title above rows that have no headings.
func withoutTitle(rows []row) []row {
	for len(rows) > 0 && rows[0].filled() == 1 && !strings.ContainsAny(strings.Join(rows[0].cells, ""), "?[{") {
		rows = rows[1:]
	}
	return rows
}

// likelyRoles guesses at the columns of a sheet that has no headings. If its rows are numbered,
// as a game's are, the question and its choices come next, and then perhaps a time, and the key.
func likelyRoles(rows []row) []Role {
	const fewest = 5
	if len(rows) == 0 || rows[0].filled() < fewest || !allAre(rows, 0, isCount) {
		return firstTwo(rows)
	}
	last := len(rows[0].cells) - 1
	for !isFilled(rows[0].cells[last]) {
		last--
	}
	roles := slices.Concat([]Role{Skip, Question}, slices.Repeat([]Role{Choice}, last-2), []Role{Answer})
	isSameTime := func(cell string) bool { return isCount(cell) && cell == rows[0].cell(last-1) }
	if len(rows) > 1 && allAre(rows, last-1, isSameTime) {
		roles[last-1] = Skip
	}
	return roles
}

func isCount(cell string) bool { return strings.Trim(cell, "0123456789.") == "" }

// firstTwo takes the first two columns that have anything in them for a question and its answer.
func firstTwo(rows []row) []Role {
	margin := math.MaxInt
	for _, r := range rows {
		margin = min(margin, slices.IndexFunc(r.cells, isFilled))
	}
	if len(rows) == 0 {
		return nil
	}
	return append(slices.Repeat([]Role{Skip}, margin), Question, Answer)
}
