package language

import (
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
)

// A Line is what a language makes of one line of a program.
type Line struct {
	Spans []Span
	// Topic is the name of its instruction, as the reference has it.
	Topic string
	// Runs is set if an instruction other than a remark begins here, and
	// Continues if the line is part of the instruction above.
	Runs, Continues bool
}

// A Span gives a role to the characters from one column up to another,
// counted from 0. A later span takes the place of an earlier one.
type Span struct {
	From, To int
	Role     highlight.Role
	// Names is the label, variable or file that the characters name, if they do.
	Names Name
}

// A Name is a label, a variable or a file.
type Name struct {
	// Key is the same for every spelling of one label or variable.
	Key string
	// Placed is set where a label is placed, and not where it is used.
	Placed bool
	// Title and Kind give a file. With a Key too, it is a label in that file.
	Title string
	Kind  disk.Kind
}

// ReadAll reads a whole program.
func ReadAll(l Language, text string) []Line {
	lines := strings.Split(text, "\n")
	return Read(l, lines, 0, len(lines))
}

// A Label is a place that has a name. Its line and column count from 1.
type Label struct {
	Name, Key    string
	Line, Column int
}

// Labels returns a program's labels.
func Labels(l Language, lines []string) (labels []Label) {
	if quick, ok := l.(Labeller); ok {
		_ = Guard(func() { labels = quick.Labels(lines) }) // the checker meets the same crash, and tells of it
		return labels
	}
	for i, line := range Read(l, lines, 0, len(lines)) {
		labels = append(labels, LabelsOn(line, lines[i], i+1)...)
	}
	return labels
}

// LabelsOn returns the labels that are placed on a line.
func LabelsOn(line Line, text string, number int) (labels []Label) {
	for _, span := range line.Spans {
		if span.Names.Placed {
			labels = append(labels, Label{
				string([]rune(text)[span.From:span.To]),
				span.Names.Key,
				number,
				span.From + 1,
			})
		}
	}
	return labels
}

// A Labeller finds a program's labels more quickly than by reading all of it.
type Labeller interface{ Labels(lines []string) []Label }

// A Completion is something that might be typed next.
type Completion struct {
	Text, Note string
	// Replaces is how many characters before the cursor it takes the place of.
	Replaces int
}

// Complete returns the completions at a place, counted from 0. Unless they
// have been asked for, it offers little, so as not to get in the way of typing.
func Complete(l Language, c disk.Catalog, lines []string, line, column int, asked bool) []Completion {
	if own, ok := l.(Assistant); ok {
		var found []Completion
		_ = Guard(func() { found = own.Complete(c, lines, line, column, asked) }) // typing must go on
		return found
	}
	if !asked {
		return nil
	}
	typed := string([]rune(lines[line])[:column])
	word := typed[strings.LastIndexAny(typed, " \t:,*")+1:]
	var all []Completion
	if strings.TrimSpace(typed) != word {
		for _, label := range Labels(l, lines) {
			all = append(all, Completion{Text: label.Name, Note: "label"})
		}
	}
	return Starting(word, append(all, Topics(l.About().Reference).Completions()...))
}

// Starting returns the completions that begin with what has been typed.
func Starting(prefix string, all []Completion) (found []Completion) {
	seen := map[string]bool{}
	for _, c := range all {
		c.Replaces = len([]rune(prefix))
		if len(c.Text) > len(prefix) && strings.EqualFold(c.Text[:len(prefix)], prefix) && !seen[c.Text] {
			found, seen[c.Text] = append(found, c), true
		}
	}
	return found
}
