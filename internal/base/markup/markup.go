// Package markup reads the few signs with which a teacher sets a card's text:
//
//	**bold**  *italic*  `code`  H~2~O  x^2  x^(n+1)  3/4  (a+b)/(2)
//
// Lines between two lines of ``` are code. A backslash before one of the signs keeps it as it is.
package markup

import (
	"strings"

	"golang.org/x/text/unicode/bidi"
)

// Gap stands in a text for a box that the student fills.
const Gap = "\ufffc"

// A Paragraph is lines that have no empty line among them.
type Paragraph struct {
	Spans []Span `json:"spans"`
	// Code is set for lines that keep their columns, and RightToLeft if the first letter is of such a script.
	Code        bool `json:"code,omitzero"`
	RightToLeft bool `json:"rightToLeft,omitzero"`
}

// A Span is text that is all set in one way. It may hold new lines.
type Span struct {
	Text string `json:"text"`
	Style
	// Beneath is the lower half of a fraction, and Text is then the upper.
	Beneath string `json:"beneath,omitzero"`
	// IsGap is set for a Gap, which has no text.
	IsGap bool `json:"isGap,omitzero"`

	// plain is how a screen that has only one kind of letter shows it, if that is not Text.
	plain string
}

// A Style is how a span is set.
type Style struct {
	Bold    bool `json:"bold,omitzero"`
	Italic  bool `json:"italic,omitzero"`
	Code    bool `json:"code,omitzero"`
	Raised  bool `json:"raised,omitzero"`
	Lowered bool `json:"lowered,omitzero"`
}

const fence = "```"

// Read returns the paragraphs of a text.
func Read(text string) (all []Paragraph) {
	var lines []string
	inCode := false
	finish := func() {
		switch joined := strings.Join(lines, "\n"); {
		case strings.TrimSpace(joined) == "":
		case inCode:
			all = append(all, Paragraph{Spans: withGaps(nil, joined, Style{Code: true}), Code: true})
		default:
			all = append(all, Paragraph{Spans: spansOf(joined, Style{}), RightToLeft: isRightToLeft(joined)})
		}
		lines = nil
	}
	for line := range strings.SplitSeq(strings.ReplaceAll(text, "\t", "    "), "\n") {
		switch {
		case isFence(line):
			finish()
			inCode = !inCode
		case !inCode && strings.TrimSpace(line) == "":
			finish()
		default:
			lines = append(lines, strings.TrimRight(line, " "))
		}
	}
	finish()
	return all
}

// Literal returns a text, such as a student's own, as one paragraph in which no sign means anything.
func Literal(text string) []Paragraph {
	return []Paragraph{{Spans: []Span{{Text: text}}, RightToLeft: isRightToLeft(text)}}
}

// isFence allows the name of a programming language after the backquotes.
func isFence(line string) bool {
	rest, found := strings.CutPrefix(strings.TrimSpace(line), fence)
	return found && !strings.ContainsAny(rest, "` "+Gap)
}

func isRightToLeft(text string) bool {
	for _, r := range text {
		if properties, _ := bidi.LookupRune(r); properties.Class() == bidi.L {
			return false
		} else if properties.Class() == bidi.R || properties.Class() == bidi.AL {
			return true
		}
	}
	return false
}

// Plain returns a text as a screen with one kind of letter shows it. Its lines stay as they are.
func Plain(text string) string {
	if !strings.ContainsAny(text, "*`~\\") {
		return text
	}
	var lines []string
	inCode := false
	for line := range strings.SplitSeq(text, "\n") {
		switch {
		case isFence(line):
			inCode = !inCode
		case inCode:
			lines = append(lines, line)
		default:
			lines = append(lines, plainOf(spansOf(line, Style{})))
		}
	}
	return strings.Join(lines, "\n")
}

func plainOf(spans []Span) string {
	var plain strings.Builder
	for _, s := range spans {
		if s.plain == "" {
			s.plain = s.Text
		}
		plain.WriteString(s.plain)
	}
	return plain.String()
}

func withGaps(spans []Span, text string, style Style) []Span {
	for i, part := range strings.Split(text, Gap) {
		if i > 0 {
			spans = append(spans, Span{IsGap: true, plain: Gap})
		}
		if part != "" {
			spans = append(spans, Span{Text: part, Style: style})
		}
	}
	return spans
}
