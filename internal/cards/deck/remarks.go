package deck

import (
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"superpilot/internal/base/plaintext"
)

// How a name and its value are spelt as a remark.

// continuation begins a remark that goes on from the one above, after a space.
const continuation = "r:   "

// Remark returns "r: name: value" and a new line. It takes several lines if it is long.
func Remark(name, value string) string {
	const longest = 100
	line := "r: " + name + ":"
	if value == "" {
		return line + "\n"
	}
	value = escape(value)
	if len(line)+len(value) <= longest {
		return line + " " + value + "\n"
	}
	var lines strings.Builder
	words := strings.Split(value, " ")
	line += " " + words[0]
	for i, word := range words[1:] {
		if len(line)+len(word) > longest && word != "" && words[i] != "" {
			lines.WriteString(line + "\n")
			line = continuation + word
		} else {
			line += " " + word
		}
	}
	return lines.String() + line + "\n"
}

// A remark is a name in small letters, its value, and the lines on which they stood.
type remark struct {
	name, value string
	lines       []string
}

func isRemark(line string) bool { return len(line) >= 2 && line[1] == ':' && line[0]|0x20 == 'r' }

// remarksIn yields the remarks among some lines. One that has no colon has no name.
func remarksIn(lines []string) iter.Seq[remark] {
	return func(yield func(remark) bool) {
		for at := 0; at < len(lines); {
			first := at
			at++
			if !isRemark(lines[first]) {
				continue
			}
			name, value, isNamed := strings.Cut(lines[first][2:], ":")
			words := []string{strings.TrimPrefix(value, " ")}
			for ; isNamed && at < len(lines) && strings.HasPrefix(lines[at], continuation); at++ {
				words = append(words, lines[at][len(continuation):])
			}
			r := remark{value: unescape(strings.TrimRight(strings.Join(words, " "), " ")), lines: lines[first:at]}
			if isNamed {
				r.name = strings.ToLower(strings.TrimSpace(name))
			}
			if !yield(r) {
				return
			}
		}
	}
}

// escape writes, as Go would in a string, whatever a line of a diskette's file might not keep.
func escape(text string) string {
	isPlain := !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || r == '\\' })
	if isPlain && !strings.HasSuffix(text, " ") {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		plain, _ := plaintext.Tidy(text[:size])
		switch {
		case r == ' ' && size == len(text):
			out.WriteString(`\x20`)
		case r == '\\' || !unicode.IsPrint(r) || unicode.IsMark(r) || r == utf8.RuneError || plain != text[:size]:
			quoted := strconv.QuoteToASCII(text[:size])
			out.WriteString(quoted[1 : len(quoted)-1])
		default:
			out.WriteRune(r)
		}
		text = text[size:]
	}
	return out.String()
}

func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		r, isRune, rest, err := strconv.UnquoteChar(text, 0)
		switch {
		case err != nil:
			out.WriteByte(text[0])
			rest = text[1:]
		case isRune:
			out.WriteRune(r)
		default:
			out.WriteByte(byte(r))
		}
		text = rest
	}
	return out.String()
}
