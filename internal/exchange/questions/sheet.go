package questions

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/base/plaintext"
)

// A row is the cells of a spreadsheet's row, and its line or its number.
type row struct {
	line  int
	cells []string
}

// mostColumns is how many of a row's cells are looked at.
const mostColumns = 400

func (r *row) add(cell string) {
	if len(r.cells) < mostColumns {
		r.cells = append(r.cells, cell)
	}
}

// synonyms has the other headings that teachers write.
var synonyms = map[string]string{
	"questions":      "question",
	"question text":  "question",
	"pregunta":       "question",
	"frage":          "question",
	"answers":        "answer",
	"correct answer": "answer",
	"right answer":   "answer",
	"correct":        "answer",
	"reponse":        "answer",
	"respuesta":      "answer",
	"antwort":        "answer",
	"explanation":    "feedback",
	"units":          "unit",
	"wrong":          "wrong 1",
	"partial credit": "part credit",
	"variables":      "numbers",
}

var (
	numbered = regexp.MustCompile(`^(wrong|answer)(?: answer)? ?(\d+)`)
	lettered = regexp.MustCompile(`^(?:(?:option|choice) )?([a-z])[.)]?$`)
)

// headingOf returns a heading as we spell it.
func headingOf(cell string) string {
	heading := strings.Join(strings.Fields(strings.ReplaceAll(strings.ToLower(plaintext.Plain(cell)), "_", " ")), " ")
	heading = strings.TrimRight(heading, ":* ")
	heading = lettered.ReplaceAllString(numbered.ReplaceAllString(heading, "$1 $2"), "$1")
	return cmp.Or(synonyms[heading], heading)
}

func headingsOf(r row) (headings []string) {
	for _, cell := range r.cells {
		headings = append(headings, headingOf(cell))
	}
	return headings
}

func hasHeadings(r row) bool {
	const longestHeading = 40
	isQuestion := func(cell string) bool {
		return len(cell) <= longestHeading && len(cell) >= len("frage") && headingOf(cell) == "question"
	}
	if !slices.ContainsFunc(r.cells, isQuestion) { // which is quicker to tell
		return false
	}
	return slices.Contains(headingsOf(r), "answer")
}

// noSeparator is the separator of a workbook's cells.
const noSeparator = 0

// readRows makes a card of each row beneath the headings. With no headings, the
// first two columns are the question and the answer.
func readRows(rows []row, separator rune) (found Found) {
	headings := []string{"question", "answer"}
	first := slices.IndexFunc(rows, hasHeadings)
	if first >= 0 {
		rows = rows[first:]
	} else {
		rows = withoutMargins(rows)
	}
	decimalComma := separator == ';' // as a spreadsheet saves where commas are decimal
	// A spreadsheet saves its headings as wide as its widest row, so a wider one was typed.
	checksWidth := first >= 0 && (separator == ',' || separator == ';')
	for _, r := range rows {
		if found.pastLimit() != nil {
			break
		}
		if hasHeadings(r) {
			headings = headingsOf(r)
			continue
		}
		c, why := cardOfRow(headings, r.cells, decimalComma)
		if checksWidth && slices.ContainsFunc(r.cells[min(len(headings), len(r.cells)):], isFilled) {
			why = fmt.Sprintf("its row has more cells than there are headings; "+
				"put quotation marks round any cell that holds %q", string(separator))
		}
		if why != "" {
			found.leaveOut(r.line, c, why)
		} else {
			found.add(r.line, c)
		}
	}
	return found
}

func isFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

// withoutMargins drops a title above rows that have no headings, and any empty columns to their left.
func withoutMargins(rows []row) []row {
	isTitle := func(r row) bool {
		first := slices.IndexFunc(r.cells, isFilled)
		return !slices.ContainsFunc(r.cells[first+1:], isFilled) && !strings.ContainsAny(r.cells[first], "?[")
	}
	for len(rows) > 0 && isTitle(rows[0]) {
		rows = rows[1:]
	}
	margin := math.MaxInt
	for _, r := range rows {
		margin = min(margin, slices.IndexFunc(r.cells, isFilled))
	}
	for i := range rows {
		rows[i].cells = rows[i].cells[margin:]
	}
	return rows
}
