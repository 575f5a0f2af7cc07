package superpilot

import (
	"regexp"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/language"
	"superpilot/interp/syntax"
)

// Complete implements language.Assistant. Unasked, it offers only labels,
// files, and variables after a # or a $.
func (l Language) Complete(catalog disk.Catalog, lines []string, line, column int, asked bool) []language.Completion {
	typed := string([]rune(lines[line])[:column])
	tree := syntax.Parse(typed)
	if len(tree.Statements) == 0 || !strings.Contains(tree.Statements[0].Text, ":") {
		if !asked {
			return nil
		}
		return l.instructions(tree)
	}
	s := tree.Statements[0]
	object := strings.TrimLeft(s.Text[s.ObjectAt:], " ")
	kind := fileKind(s.Op)
	switch {
	case s.ObjectAt > 0 && (s.Op == syntax.Jump || s.Op == syntax.Use || s.Op == syntax.End && (asked || object != "")):
		all := []language.Completion{
			{Text: "@a", Note: "the last a:"},
			{Text: "@m", Note: "the next m:"},
			{Text: "@p", Note: "the next pr:"},
		}
		for _, label := range slices.Backward(l.Labels(lines)) {
			all = slices.Insert(all, 0, language.Completion{Text: label.Name, Note: "label"})
		}
		return language.Starting(object, all)
	case s.ObjectAt > 0 && kind != "":
		if _, name, found := strings.Cut(object, ","); found && kind == disk.Data {
			object = name
		}
		return language.Starting(object, files(catalog, kind))
	case s.Op == syntax.Remark:
		return nil
	}
	inText := s.Op == syntax.Type || s.Op == syntax.Keep || s.Op == syntax.Accept
	return variables(lines, typed, inText, asked)
}

func (l Language) instructions(tree *syntax.Lesson) []language.Completion {
	prefix := ""
	if len(tree.Statements) > 0 {
		prefix = tree.Statements[0].Text
	}
	all := language.Topics(l.About().Reference).Completions()
	all = slices.DeleteFunc(all, func(c language.Completion) bool { return c.Text == "*" })
	for i := range all {
		all[i].Text = strings.ToLower(all[i].Text) + ":"
	}
	return language.Starting(prefix, all)
}

func files(catalog disk.Catalog, kind disk.Kind) (all []language.Completion) {
	files := catalog.OfKind(kind)
	if kind == disk.Graphics {
		files = append(files, catalog.OfKind(disk.QuickDraw)...)
	}
	for _, f := range files {
		all = append(all, language.Completion{Text: strings.ToLower(f.Title), Note: "file"})
	}
	return all
}

var variableBegun = regexp.MustCompile(`%?[a-zA-Z]?[0-9]?$`)

var variableBegunInText = regexp.MustCompile(`(^|[^a-zA-Z0-9$]|[a-zA-Z]{2})([#$][a-zA-Z]?[0-9]?)$`)

func variables(lines []string, typed string, inText, asked bool) []language.Completion {
	pattern := variableBegun
	if inText {
		pattern = variableBegunInText
	}
	found := pattern.FindStringSubmatch(typed)
	if found == nil || !inText && !asked {
		return nil
	}
	var all []language.Completion
	for _, v := range variablesIn(lines) {
		sign, note := "#", "number"
		if v.IsString() {
			sign, note = "$", "string"
		}
		c := language.Completion{Text: v.String(), Note: note}
		if inText {
			all = append(all, language.Completion{Text: sign + c.Text + " ", Note: note})
		} else {
			all = append(all, c)
		}
	}
	if !inText {
		all = append(all,
			language.Completion{Text: "%a", Note: "answer count"},
			language.Completion{Text: "%b", Note: "answer buffer"})
	}
	return language.Starting(found[len(found)-1], all)
}

// variablesIn returns the variables that C:, D: and A: instructions set. It
// reads each line's opening only, to stay quick in a long lesson.
func variablesIn(lines []string) (all []syntax.Var) {
	seen := map[string]bool{}
	for _, line := range lines {
		head, _, _ := strings.Cut(line, "=")
		if line == "" || !strings.ContainsRune("cdaCDA* ", rune(line[0])) ||
			seen[head] && !strings.Contains(line, ";") {
			continue
		}
		seen[head] = true
		for _, s := range syntax.Parse(line).Statements {
			s.EachVariable(func(v *syntax.Expr) { all = append(all, v.Var) })
		}
		const enough = 500 // lines; a lesson has at most 50 variables
		if len(all) > enough {
			break
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}
