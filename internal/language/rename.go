package language

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
)

// A Renaming gives a label or a variable another name, wherever it is used.
type Renaming struct {
	// Old is the name as it is written, without its signs.
	Old  string
	Role highlight.Role

	key      string
	home     Program
	programs []Program // those that may use it
}

// signsOfNames are what may stand around a name, and are not changed with it.
const signsOfNames = "#$%* "

// RenameAt prepares to rename what is at a place in a program, counted from 0.
func RenameAt(all []Program, p Program, line, column int) (Renaming, error) {
	lines := strings.Split(string(p.Contents), "\n")
	for _, span := range Read(p.Language, lines, line, line+1)[0].Spans {
		if column < span.From || column > span.To || span.Names.Key == "" ||
			span.Role != highlight.Label && span.Role != highlight.Variable {
			continue
		}
		r := Renaming{
			Old:  strings.Trim(string([]rune(lines[line])[span.From:span.To]), signsOfNames),
			Role: span.Role,
			key:  span.Names.Key,
			home: p,
		}
		if _, err := strconv.Atoi(r.Old); err == nil {
			return r, errors.New("a line's number is its place in the program, and cannot be renamed")
		}
		r.programs = slices.DeleteFunc(slices.Clone(all), func(other Program) bool {
			return other.Err != nil || other.Language.About().Machine() != p.Language.About().Machine()
		})
		isNamed := func(o Program) bool { return strings.EqualFold(o.Title, span.Names.Title) }
		if span.Role == highlight.Variable {
			r.programs = linkedWith(p, r.programs)
		} else if i := slices.IndexFunc(all, isNamed); i >= 0 {
			r.home = all[i]
		}
		return r, nil
	}
	return Renaming{}, errors.New("put the cursor on a label or a variable first")
}

// linkedWith returns the programs that a program can share variables with.
func linkedWith(p Program, all []Program) []Program {
	joined := map[[2]string]bool{}
	for _, from := range all {
		for _, line := range ReadAll(from.Language, string(from.Contents)) {
			for _, span := range line.Spans {
				a := strings.ToLower(from.Title)
				b := strings.ToLower(span.Names.Title)
				if span.Names.Kind == disk.Lesson {
					joined[[2]string{a, b}], joined[[2]string{b, a}] = true, true
				}
			}
		}
	}
	group, seen := []Program{p}, map[string]bool{p.File.Name: true}
	for i := 0; i < len(group); i++ {
		for _, other := range all {
			pair := [2]string{strings.ToLower(group[i].Title), strings.ToLower(other.Title)}
			if !seen[other.File.Name] && joined[pair] {
				group, seen[other.File.Name] = append(group, other), true
			}
		}
	}
	return group
}

// A mention is a name of the kind being renamed, on a line counted from 0.
type mention struct {
	line int
	Span
}

func (r Renaming) mentions(p Program) (all []mention) {
	for i, line := range ReadAll(p.Language, string(p.Contents)) {
		for _, span := range line.Spans {
			ours := r.Role == highlight.Variable || strings.EqualFold(cmp.Or(span.Names.Title, p.Title), r.home.Title)
			if span.Role == r.Role && span.Names.Key != "" && ours {
				all = append(all, mention{i, span})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b mention) int { return cmp.Or(a.line-b.line, a.From-b.From) })
	return slices.CompactFunc(all, func(a, b mention) bool { return a.line == b.line && a.From == b.From })
}

// To returns the programs that a new name changes, and in how many places. It
// reads them again, to be sure that the name is one and is not another's.
func (r Renaming) To(name string) (changed []Program, places int, err error) {
	name = strings.Trim(name, signsOfNames)
	unfit := fmt.Errorf("%q cannot be such a name in %s", name, r.home.Language.About().Name)
	key, others := "", map[string]bool{}
	for _, p := range r.programs {
		before := r.mentions(p)
		lines := strings.Split(string(p.Contents), "\n")
		count := 0
		for _, m := range slices.Backward(before) {
			if m.Names.Key != r.key {
				others[m.Names.Key] = true
				continue
			}
			line := []rune(lines[m.line])
			old := string(line[m.From:m.To])
			renamed := strings.Replace(old, strings.Trim(old, signsOfNames), name, 1)
			lines[m.line] = string(line[:m.From]) + renamed + string(line[m.To:])
			count++
		}
		if count == 0 {
			continue
		}
		p.Contents = []byte(strings.Join(lines, "\n"))
		after := r.mentions(p)
		if len(after) != len(before) {
			return nil, 0, unfit
		}
		for i, m := range after {
			if before[i].Names.Key != r.key {
				continue
			}
			key = m.Names.Key
			if strings.Trim(string([]rune(lines[m.line])[m.From:m.To]), signsOfNames) != name ||
				strings.ContainsAny(name, " ,;") {
				return nil, 0, unfit
			}
		}
		changed, places = append(changed, p), places+count
	}
	if others[key] {
		return nil, 0, fmt.Errorf("%s, or a name that counts as the same, is in use already", name)
	}
	return changed, places, nil
}
