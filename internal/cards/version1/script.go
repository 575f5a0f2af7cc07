package version1

import (
	"fmt"
	"strings"
	"unicode"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/cards/code"
)

// A script is instructions that are being written.
type script struct{ lines []string }

func (s *script) add(lines ...string) { s.lines = append(s.lines, lines...) }

func (s *script) addf(format string, values ...any) { s.add(fmt.Sprintf(format, values...)) }

func (s *script) String() string { return strings.Join(s.lines, "\n") + "\n" }

// addLines adds lines that each end with a new line.
func (s *script) addLines(text string) {
	for line := range strings.Lines(text) {
		s.add(strings.TrimSuffix(line, "\n"))
	}
}

// plain returns a teacher's text on one line, without the marks that the screen could not show.
func plain(text string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, code.Plain(text))), " ")
}

// wrap breaks a text into rows of some columns. Each line of the text starts a row,
// and the whole hangs from a lead, such as "A) ".
func wrap(lead, text string, columns int) (rows []string) {
	for paragraph := range strings.Lines(strings.TrimSpace(text)) {
		rows = append(rows, code.Wrap(lead, plain(paragraph), columns)...)
		lead = strings.Repeat(" ", letters.Len(lead))
	}
	return rows
}

// typeRow writes the Type instruction for a row, if a condition holds.
func (s *script) typeRow(condition, row string) { s.add(code.Type("t", condition, row)...) }

// typeText writes the Type instructions for a whole text.
func (s *script) typeText(condition, text string) {
	for _, row := range wrap("", text, hires.Columns) {
		s.typeRow(condition, row)
	}
}

// store writes the Compute instructions that put a text in a string variable.
func (s *script) store(variable, text string) {
	start := "c:" + variable + `="`
	var part strings.Builder
	for _, r := range text {
		if part.Len() > code.LongestPart {
			s.add(start + part.String() + `"`)
			start = "c:" + variable + "=" + variable + `!!"`
			part.Reset()
		}
		if r == '"' {
			part.WriteString(`"!!chr(34)!!"`)
		} else {
			part.WriteRune(r)
		}
	}
	s.add(start + part.String() + `"`)
}
