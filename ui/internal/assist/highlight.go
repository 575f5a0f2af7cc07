// Package assist is what the lesson editor knows about the language:
// highlighting, help, completion, and what a response would match. It all
// comes from the real parser.
package assist

import (
	"slices"
	"strings"
	"unicode/utf8"

	"superpilot/disk"
	"superpilot/interp/syntax"
)

// around parses the lines from first up to end, with those that they continue
// or that continue them. It returns the number of lines above what it parsed.
func around(lines []string, first, end int) (tree *syntax.Lesson, above int) {
	for first > 0 && syntax.Continues(lines[first]) {
		first--
	}
	for end < len(lines) && syntax.Continues(lines[end]) {
		end++
	}
	return syntax.Parse(strings.Join(lines[first:end], "\n")), first
}

// Roles returns the role of each character in the lines from first up to end.
func Roles(lines []string, first, end int) [][]syntax.Role {
	roles := make([][]syntax.Role, end-first)
	for i := range roles {
		roles[i] = make([]syntax.Role, utf8.RuneCountInString(lines[first+i]))
	}
	tree, above := around(lines, first, end)
	set := func(p syntax.Pos, role syntax.Role) {
		if i := p.Line - 1 + above - first; i >= 0 && i < len(roles) && p.Column <= len(roles[i]) {
			roles[i][p.Column-1] = role
		}
	}
	for _, label := range tree.Labels {
		for p := label.Pos; p.Column <= label.Pos.Column+len(label.Name); p.Column++ {
			set(p, syntax.RoleLabel)
		}
	}
	for _, s := range tree.Statements {
		colon := syntax.RoleInstruction
		if s.Op == syntax.Remark {
			colon = syntax.RoleRemark
		}
		for line := s.Line + 1; line <= s.EndLine; line++ {
			before, _, _ := strings.Cut(lines[above+line-1], ":")
			set(syntax.Pos{Line: line, Column: utf8.RuneCountInString(before) + 1}, colon)
		}
		for _, span := range s.Spans {
			for at := span.At; at < span.End; at++ {
				set(s.Pos(at), span.Role)
			}
		}
	}
	return roles
}

// InstructionAt returns the instruction on a line, counted from 0, or nil. The
// lines in it are counted from the line above which it was parsed.
func InstructionAt(lines []string, line int) (s *syntax.Statement, above int) {
	tree, above := around(lines, line, line+1)
	if len(tree.Statements) == 0 {
		return nil, above
	}
	return tree.Statements[len(tree.Statements)-1], above
}

// A Reference is a label or a file that an instruction names.
type Reference struct {
	Title string // empty for a label in the same lesson
	Kind  disk.Kind
	Label string
}

// FileKind returns the kind of file that an instruction names, if it names one.
func FileKind(op syntax.Op) (disk.Kind, bool) {
	kind, ok := map[syntax.Op]disk.Kind{
		syntax.Link: disk.Lesson, syntax.Picture: disk.Graphics, syntax.CharacterSet: disk.CharacterSet,
		syntax.Tune: disk.Sound, syntax.CreateFile: disk.Data, syntax.OpenFile: disk.Data,
	}[op]
	return kind, ok
}

// ReferenceAt returns what is named at a place, counted from 0.
func ReferenceAt(lines []string, line, column int) (Reference, bool) {
	s, above := InstructionAt(lines, line)
	if s == nil || !slices.ContainsFunc(s.Spans, func(span syntax.Span) bool {
		from, to := s.Pos(span.At), s.Pos(span.End-1)
		return (span.Role == syntax.RoleLabel || span.Role == syntax.RoleFile) &&
			from.Line+above-1 == line && column >= from.Column-1 && column <= to.Column
	}) {
		return Reference{}, false
	}
	switch o := s.Object.(type) {
	case *syntax.Destination:
		return Reference{Label: o.Name}, true
	case *syntax.File:
		kind, _ := FileKind(s.Op)
		return Reference{o.Name.Text, kind, o.Label.Name}, true
	}
	return Reference{}, false
}

// Labels returns a lesson's labels, without parsing the lines that have none.
func Labels(lines []string) []syntax.Label {
	var labels []syntax.Label
	for i, line := range lines {
		if strings.HasPrefix(strings.TrimSpace(line), "*") {
			for _, label := range syntax.Parse(line).Labels {
				label.Pos.Line = i + 1
				labels = append(labels, label)
			}
		}
	}
	return labels
}

// LabelLine returns the line, counted from 1, of the first label with a name.
func LabelLine(lines []string, name string) (int, bool) {
	for _, label := range Labels(lines) {
		if syntax.LabelKey(label.Name) == syntax.LabelKey(strings.TrimPrefix(name, "*")) {
			return label.Pos.Line, true
		}
	}
	return 0, false
}
