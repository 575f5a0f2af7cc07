package questions

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
)

var (
	separatorLine = regexp.MustCompile(`^"?sep=(.)"?\n`)
	// guardedFormula matches the apostrophe that keeps a spreadsheet from taking a cell for a formula.
	guardedFormula = regexp.MustCompile(`(^|[;\t\n])'('*[\s"]*[-=+@＝＋－＠])`)
)

const usualSeparators = "\t;,|"

// readSeparated reads rows whose cells are parted by tabs, semicolons, commas or bars.
// It takes the separator that gives headings, or else the most even rows.
func (f *Found) readSeparated(text string) {
	s := &sheet{Found: f}
	text, separators := s.takeAnkiSettings(text)
	if named := separatorLine.FindStringSubmatch(text); named != nil {
		separators, text = named[1], "\n"+text[len(named[0]):]
	}
	var best []row
	bestScore := -1
	for _, separator := range separators {
		rows, err := split(text, separator)
		if score := evenness(rows); score > bestScore {
			best, f.refusal = rows, err
			s.separator = separator
			bestScore = score
		}
	}
	if f.refusal == nil {
		f.refusal = cmp.Or(s.read(best), f.refusal)
	}
}

// hasHeadingsOnTop reports whether a text begins as a sheet does.
func hasHeadingsOnTop(text string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return slices.ContainsFunc([]rune(usualSeparators), func(separator rune) bool {
		return isHeadings(row{cells: strings.Split(first, string(separator))})
	})
}

// split parts a text into the rows that have anything in them, and stops at a limit. It is not
// encoding/csv, which lets a cell that merely begins with a quotation swallow the rows after it.
func split(text string, separator rune) (rows []row, err error) {
	for line := 1; text != ""; line++ {
		if rest := strings.TrimLeft(text, " "+usualSeparators+string(separator)); rest == "" || rest[0] == '\n' {
			text = strings.TrimPrefix(rest, "\n")
			continue
		}
		r, before := row{line: line}, len(text)
		for more := true; more; {
			var cell string
			cell, text = cutCell(text, separator)
			if before-len(text) > longestQuestion {
				return rows, tooLongAt(r.line)
			}
			line += strings.Count(cell, "\n")
			r.add(unguarded(cell))
			text, more = strings.CutPrefix(text, string(separator))
		}
		text = strings.TrimPrefix(text, "\n")
		if slices.ContainsFunc(r.cells, isFilled) {
			rows = append(rows, r)
		}
		if len(rows) > mostItems {
			return rows, errTooMany
		}
	}
	return rows, nil
}

func unguarded(cell string) string {
	if !strings.Contains(cell, "'") {
		return cell
	}
	return guardedFormula.ReplaceAllString(cell, "$1$2")
}

// cutCell returns the first cell of a text, and the rest from its separator or line ending. Quotation
// marks that are not as a spreadsheet writes them are part of the cell.
func cutCell(text string, separator rune) (cell, rest string) {
	ends := string(separator) + "\n"
	if quoted, rest, ok := cutQuoted(text); ok && (rest == "" || strings.ContainsRune(ends, rune(rest[0]))) {
		return quoted, rest
	}
	if end := strings.IndexAny(text, ends); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

// cutQuoted returns what is within the quotation marks that a text begins with, and the text after them.
func cutQuoted(text string) (quoted, rest string, ok bool) {
	body, ok := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	for end := 0; ok && end <= longestQuestion; end += len(`""`) {
		next := strings.IndexByte(body[end:], '"')
		if next < 0 {
			break
		}
		end += next
		if !strings.HasPrefix(body[end:], `""`) {
			return strings.ReplaceAll(body[:end], `""`, `"`), strings.TrimLeft(body[end+1:], " "), true
		}
	}
	return "", "", false
}

// evenness returns how many rows have the commonest number of cells, of those that have several.
func evenness(rows []row) (score int) {
	if slices.ContainsFunc(rows[:min(len(rows), nearTheTop)], isHeadings) {
		return math.MaxInt
	}
	widths := map[int]int{}
	for _, r := range rows {
		if len(r.cells) > 1 {
			widths[len(r.cells)]++
			score = max(score, widths[len(r.cells)])
		}
	}
	return score
}
