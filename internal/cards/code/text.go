package code

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
)

// A teacher's text, as the Apple's screen and a Type instruction can have it.

// Plain returns a text on one line, with nothing in it that would command the screen.
func Plain(text string) string {
	var shown strings.Builder
	for _, r := range norm.NFC.String(strings.ToValidUTF8(text, "?")) {
		folded, exact := plaintext.Fold(r)
		_, isCode := letters.Code(r)
		switch {
		case unicode.IsSpace(r) || unicode.IsControl(r):
			shown.WriteByte(' ')
		case r < unicode.MaxASCII || isDrawn(r):
			shown.WriteRune(r)
		case exact:
			shown.WriteString(folded)
		case !isCode && unicode.IsPrint(r):
			shown.WriteRune(r)
		}
	}
	return strings.Join(strings.Fields(shown.String()), " ")
}

func isDrawn(r rune) bool {
	_, drawn := charset.Letter(r)
	return drawn
}

// Wrap breaks a Plain text into rows of some columns. They hang from a lead, such as "A) ".
func Wrap(lead, text string, columns int) (rows []string) {
	indent := strings.Repeat(" ", letters.Len(lead))
	room := max(columns-len(indent), 1)
	rest := []rune(text)
	for len(rest) > room {
		end := room
		for end > 0 && rest[end] != ' ' {
			end--
		}
		end = cmp.Or(end, room)
		rows, lead = append(rows, lead+string(rest[:end])), indent
		for rest = rest[end:]; len(rest) > 0 && rest[0] == ' '; {
			rest = rest[1:]
		}
	}
	return append(rows, strings.TrimRight(lead+string(rest), " "))
}

// LongestPart leaves room in an instruction for its name and its condition.
const LongestPart = 180

// Type returns the instructions that show a text, whatever signs it holds. Their name is t or th.
func Type(name, condition, text string) (lines []string) {
	var part strings.Builder
	characters := []rune(text)
	for i, r := range characters {
		if part.Len() > LongestPart {
			lines = append(lines, "th"+condition+":"+part.String())
			part.Reset()
		}
		isLast := i == len(characters)-1
		beginsName := !isLast && (characters[i+1] == '(' || unicode.IsLetter(characters[i+1]))
		if (r == '#' || r == '$') && beginsName || r == ' ' && isLast {
			fmt.Fprintf(&part, "#(chr(%d))", r)
			if !isLast {
				part.WriteByte(' ')
			}
		} else {
			part.WriteRune(r)
		}
	}
	return append(lines, name+condition+":"+part.String())
}

// typed returns the instructions that show some lines. The screen breaks a short one into rows by itself.
func typed(condition string, lines []string) (all []string) {
	for _, line := range lines {
		rows := []string{Plain(line)}
		if len(rows[0]) >= LongestPart/2 {
			rows = Wrap("", rows[0], hires.Columns)
		}
		for _, row := range rows {
			all = append(all, Type("t", condition, row)...)
		}
	}
	return all
}

// Typed returns the Type instructions that show some lines of prose.
func Typed(lines []string) string { return strings.Join(typed("", lines), "\n") }
