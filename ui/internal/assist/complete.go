package assist

import (
	"regexp"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/interp/syntax"
)

// A Completion is something that might be typed next.
type Completion struct {
	Text, Note string
	// Replaces is how many characters before the cursor it takes the place of.
	Replaces int
}

// A Completer suggests instructions, labels, variables and files.
type Completer struct {
	Topics  Topics
	Catalog disk.Catalog
}

// Complete returns the completions at a place, counted from 0. Unless they
// have been asked for, it offers only labels, files, and variables after a #
// or a $, so as not to get in the way of ordinary typing.
func (c Completer) Complete(lines []string, line, column int, asked bool) []Completion {
	typed := string([]rune(lines[line])[:column])
	tree := syntax.Parse(typed)
	if len(tree.Statements) == 0 || !strings.Contains(tree.Statements[0].Text, ":") {
		if !asked {
			return nil
		}
		return c.instructions(tree)
	}
	s := tree.Statements[0]
	object := strings.TrimLeft(s.Text[s.ObjectAt:], " ")
	kind, namesFile := FileKind(s.Op)
	switch {
	case s.ObjectAt > 0 && (s.Op == syntax.Jump || s.Op == syntax.Use || s.Op == syntax.End && (asked || object != "")):
		all := []Completion{{Text: "@a", Note: "the last a:"}, {Text: "@m", Note: "the next m:"}, {Text: "@p", Note: "the next pr:"}}
		for _, label := range slices.Backward(Labels(lines)) {
			all = slices.Insert(all, 0, Completion{Text: label.Name, Note: "label"})
		}
		return starting(object, all)
	case s.ObjectAt > 0 && namesFile:
		if _, name, found := strings.Cut(object, ","); found && kind == disk.Data {
			object = name
		}
		return starting(object, c.files(kind))
	case s.Op == syntax.Remark:
		return nil
	}
	inText := s.Op == syntax.Type || s.Op == syntax.Keep || s.Op == syntax.Accept
	return variables(lines, typed, inText, asked)
}

func starting(prefix string, all []Completion) (found []Completion) {
	for _, c := range all {
		c.Replaces = len(prefix)
		if len(c.Text) > len(prefix) && strings.EqualFold(c.Text[:len(prefix)], prefix) && !slices.Contains(found, c) {
			found = append(found, c)
		}
	}
	return found
}

func (c Completer) instructions(tree *syntax.Lesson) []Completion {
	prefix := ""
	if len(tree.Statements) > 0 {
		prefix = tree.Statements[0].Text
	}
	var all []Completion
	for _, t := range c.Topics {
		if _, name, _ := strings.Cut(t.Title, ": "); t.Op != "" {
			all = append(all, Completion{Text: string(t.Op) + ":", Note: name})
		}
	}
	return starting(prefix, all)
}

func (c Completer) files(kind disk.Kind) (all []Completion) {
	files := c.Catalog.OfKind(kind)
	if kind == disk.Graphics {
		files = append(files, c.Catalog.OfKind(disk.QuickDraw)...)
	}
	for _, f := range files {
		all = append(all, Completion{Text: strings.ToLower(f.Title), Note: "file"})
	}
	return all
}

func variables(lines []string, typed string, inText, asked bool) []Completion {
	pattern := `%?[a-zA-Z]?[0-9]?$`
	if inText {
		pattern = `(^|[^a-zA-Z0-9$]|[a-zA-Z]{2})([#$][a-zA-Z]?[0-9]?)$`
	}
	found := regexp.MustCompile(pattern).FindStringSubmatch(typed)
	if found == nil || !inText && !asked {
		return nil
	}
	var all []Completion
	for _, v := range variablesIn(lines) {
		sign, note := "#", "number"
		if v.IsString() {
			sign, note = "$", "string"
		}
		if c := (Completion{Text: v.String(), Note: note}); inText {
			all = append(all, Completion{Text: sign + c.Text + " ", Note: note})
		} else {
			all = append(all, c)
		}
	}
	if !inText {
		all = append(all, Completion{Text: "%a", Note: "answer count"}, Completion{Text: "%b", Note: "answer buffer"})
	}
	return starting(found[len(found)-1], all)
}

// variablesIn returns the variables that C:, D: and A: instructions set. It
// reads each line's opening only, to stay quick in a long lesson.
func variablesIn(lines []string) (all []syntax.Var) {
	seen := map[string]bool{}
	for _, line := range lines {
		head, _, _ := strings.Cut(line, "=")
		if line == "" || !strings.ContainsRune("cdaCDA* ", rune(line[0])) || seen[head] && !strings.Contains(line, ";") {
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
