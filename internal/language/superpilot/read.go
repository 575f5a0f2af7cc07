package superpilot

import (
	"strings"
	"unicode/utf8"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
	"superpilot/internal/base/letters"
	"superpilot/internal/language"
	"superpilot/interp/syntax"
)

// Read implements language.Language. It parses the lines asked for, with
// those that they continue or that continue them.
func (Language) Read(lines []string, first, end int) []language.Line {
	from, to := first, end
	for from > 0 && from < len(lines) && syntax.Continues(lines[from]) {
		from--
	}
	for to < len(lines) && syntax.Continues(lines[to]) {
		to++
	}
	tree := syntax.Parse(strings.Join(lines[from:to], "\n"))
	read := make([]language.Line, to-from)
	for _, label := range tree.Labels {
		text := []rune(lines[from+label.Pos.Line-1])
		star := label.Pos.Column - 1
		start := len(text) - utf8.RuneCountInString(strings.TrimLeft(string(text[star+1:]), " \t"))
		line := &read[label.Pos.Line-1]
		line.Topic, line.Spans = "*", append(line.Spans, language.Span{
			From: star,
			To:   star + 1,
			Role: highlight.Label,
		}, language.Span{
			From:  start,
			To:    min(start+utf8.RuneCountInString(label.Name), len(text)),
			Role:  highlight.Label,
			Names: language.Name{Key: syntax.LabelKey(label.Name), Placed: true},
		})
	}
	for _, s := range tree.Statements {
		describe(s, lines[from:to], read)
	}
	return read[first-from : end-from]
}

func describe(s *syntax.Statement, lines []string, read []language.Line) {
	read[s.Line-1].Runs = s.Op != syntax.Remark
	colon := highlight.Instruction
	if s.Op == syntax.Remark {
		colon = highlight.Remark
	}
	for i := s.Line - 1; i < s.EndLine; i++ {
		read[i].Topic, read[i].Continues = string(s.Op), i >= s.Line
		if read[i].Continues {
			before, _, _ := strings.Cut(lines[i], ":")
			at := utf8.RuneCountInString(before)
			read[i].Spans = append(read[i].Spans, language.Span{From: at, To: at + 1, Role: colon})
		}
	}
	for _, span := range s.Spans {
		names := named(s, span)
		for at := span.At; at < span.End; {
			start, length := s.Pos(at), 0
			for ; at < span.End && s.Pos(at).Line == start.Line; at++ {
				length = s.Pos(at).Column - start.Column + 1
			}
			line := &read[start.Line-1]
			line.Spans = append(line.Spans, language.Span{
				From:  start.Column - 1,
				To:    start.Column - 1 + length,
				Role:  span.Role,
				Names: names,
			})
		}
	}
}

// named returns the label, file or variable that a span names.
func named(s *syntax.Statement, span syntax.Span) (name language.Name) {
	text := letters.Name(s.Written(span.At, span.End))
	switch f, isFile := s.Object.(*syntax.File); {
	case span.Role == syntax.RoleVariable:
		text = strings.ToLower(strings.Trim(text, "#$ "))
		if text != "" && text[0] != '%' {
			name.Key = text
			if strings.HasSuffix(strings.TrimSpace(s.Text[span.At:span.End]), "$") {
				name.Key += "$"
			}
		}
	case isFile && (span.Role == syntax.RoleFile || span.Role == syntax.RoleLabel):
		name.Title, name.Kind = f.Name.Text, fileKind(s.Op)
		if f.Label.Name != "" {
			name.Key = syntax.LabelKey(f.Label.Name)
		}
	case span.Role == syntax.RoleLabel && text[0] != '@':
		name.Key = syntax.LabelKey(text)
	}
	return name
}

// namedKinds has the kind of file that each instruction names.
var namedKinds = map[syntax.Op]disk.Kind{
	syntax.Link:         disk.Lesson,
	syntax.Picture:      disk.Graphics,
	syntax.CharacterSet: disk.CharacterSet,
	syntax.Tune:         disk.Sound,
	syntax.CreateFile:   disk.Data,
	syntax.OpenFile:     disk.Data,
}

// fileKind returns the kind of file that an instruction names, if it names one.
func fileKind(op syntax.Op) disk.Kind {
	return namedKinds[op]
}

// Labels implements language.Labeller, by parsing only the lines that have one.
func (l Language) Labels(lines []string) (labels []language.Label) {
	for i, line := range lines {
		if text := strings.TrimSpace(line); strings.HasPrefix(text, "*") {
			name, rest, _ := strings.Cut(text[1:], " ")
			if name == "" || strings.HasPrefix(strings.TrimSpace(rest), "*") || strings.Contains(name, "\t") {
				labels = append(labels, language.LabelsOn(l.Read(lines[i:i+1], 0, 1)[0], line, i+1)...)
			} else {
				labels = append(labels, language.Label{
					Name:   name,
					Key:    syntax.LabelKey(letters.Name(name)),
					Line:   i + 1,
					Column: strings.Index(line, "*") + 2,
				})
			}
		}
	}
	return labels
}
