package tutor

import (
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/scan"
)

// Read implements language.Language. It looks at words alone, so that it need
// not compile the lesson at each keystroke.
func (Language) Read(lines []string, first, end int) (read []language.Line) {
	from := first
	for from > 0 && from < len(lines) && strings.IndexAny(lines[from]+" ", " \t.*$") == 0 {
		from--
	}
	var above row
	for _, text := range lines[from:end] {
		r, s := cutRow(text, above), scan.New(text)
		line := language.Line{Continues: r.continues && above.word != "calc"}
		if r.word != "" {
			above = r
		}
		form := commands[above.word].form
		if isLabel(above.word) {
			form = numbers
		}
		s.At = r.wordAt + len([]rune(r.word))
		if isLabel(r.word) {
			s.Mark(r.wordAt, highlight.Label)
		} else if _, ok := commands[r.word]; ok {
			s.Mark(r.wordAt, highlight.Instruction)
		}
		if r.word != "" || r.continues {
			line.Topic = above.word
			line.Runs = !line.Continues && form != declares && above.word != "unit"
			s.At, s.Text = r.tagAt, s.Text[:r.tagAt+len([]rune(r.tag))]
			markTag(s, r, form)
		}
		s.At = r.length
		s.Mark(r.remarkAt, highlight.Remark)
		line.Spans = s.Spans
		read = append(read, line)
	}
	return read[first-from:]
}

func markTag(s *scan.Scanner, r row, form tagForm) {
	from := s.At
	switch {
	case r.word == "unit":
		s.Name(from, highlight.Label, language.Name{Key: s.While(inName), Placed: true})
		markExpressions(s, len(s.Text))
	case r.word == "jumpout" && s.Peek() != '(' && r.tag != "q":
		s.Name(from, highlight.File, language.Name{
			Title: lessonTitle(s.While(func(c rune) bool { return c != '(' })),
			Kind:  Language{}.About().Kind,
		})
		markExpressions(s, len(s.Text))
	case form == units && !r.continues:
		parts := split(r.tag, ",")
		if len(parts) > 1 {
			markExpressions(s, s.At+len([]rune(parts[0])))
			parts = parts[1:]
		}
		for _, part := range parts {
			s.While(func(c rune) bool { return c == ',' || c <= ' ' })
			from, name := s.Here(), s.While(inName)
			if name != "q" && name != "x" {
				s.Name(from, highlight.Label, language.Name{Key: name})
			}
			markExpressions(s, min(from+len([]rune(part)), len(s.Text)))
		}
	case form == words:
		s.At = len(s.Text)
		s.Mark(from, highlight.Keyword)
	case form == choices && !r.continues:
		markExpressions(s, s.At+len([]rune(split(r.tag, separators)[0])))
		fallthrough
	case form == prose || form == choices:
		for !s.Done() {
			if name, _, length := embedAt(s.Text[s.At:]); length > 0 {
				after := s.At + length
				s.At += 1 + len(name)
				s.Mark(s.At-len(name), highlight.Keyword)
				markExpressions(s, after)
			} else {
				s.At++
			}
		}
	default:
		markExpressions(s, len(s.Text))
	}
}

// markExpressions marks the names and numbers up to a column.
func markExpressions(s *scan.Scanner, end int) {
	for s.At < end {
		from, c := s.At, s.Peek()
		switch {
		case c == '"' && s.Ahead(2) == '"':
			s.At += 3
			s.Mark(from, highlight.String)
		case scan.IsDigit(c) || c == '#':
			s.At++
			s.While(inName)
			s.Mark(from, highlight.Number)
		case c == '$' || inName(c):
			s.At++
			name := string(c) + s.While(inName)
			_, isFunction := function(name)
			if c == '$' && s.Take("$") ||
				s.Peek() == ':' && s.Ahead(1) != '=' || isFunction || systemVariable(name) != nil {
				s.Mark(from, highlight.Keyword)
			} else {
				s.Name(from, highlight.Variable, language.Name{Key: name})
			}
		default:
			s.At++
		}
	}
}
