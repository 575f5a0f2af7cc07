package language

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
)

// Mark returns the first line of a lesson in a language.
func Mark(id ID) string { return "R:language " + string(id) }

// marked returns the language that a lesson's first line names; nil if none.
func (t Table) marked(text []byte) (Language, error) {
	first, _, _ := bytes.Cut(bytes.TrimSpace(text[:min(len(text), 200)]), []byte("\n"))
	op, remark, _ := strings.Cut(string(first), ":")
	op, words := strings.TrimSpace(op), strings.Fields(remark)
	if len(words) != 2 || !strings.EqualFold(words[0], "language") ||
		!strings.EqualFold(op, "r") && !strings.EqualFold(op, "remark") {
		return nil, nil
	}
	l, err := t.Named(words[1])
	switch {
	case err == nil && l.About().Kind != disk.Lesson:
		return nil, fmt.Errorf("%s is not a dialect of PILOT, and has files of its own kind", l.About().Name)
	case err != nil && (words[0] != "language" || isSubject(words[1])):
		return nil, nil
	}
	return l, err
}

// isSubject tells the title of a lesson, such as "language arts", from a
// misspelt or unknown dialect.
func isSubject(word string) bool {
	const subjects = "art arts class course drill drills exercise exercises game games lab lesson lessons practice " +
		"quiz review skills study test unit work " +
		"arabic chinese dutch english french german greek hebrew italian japanese latin " +
		"polish portuguese russian spanish"
	return slices.Contains(strings.Fields(subjects), strings.ToLower(word)) ||
		strings.ContainsAny(word, ".,:;!?-#0123456789")
}

// followLinks gives each lesson that names no language that of one that does,
// and that links to it.
func (t Table) followLinks(all []Program) {
	var from []Program
	open := map[string]*Program{}
	for i, p := range all {
		if l, _ := t.marked(p.Contents); l == nil && p.File.Kind == disk.Lesson {
			open[strings.ToLower(p.Title)] = &all[i]
		} else if l != nil && l.About().Machine() != t.unmarked.About().ID {
			from = append(from, p)
		}
	}
	for ; len(from) > 0 && len(open) > 0; from = from[1:] {
		for _, title := range from[0].Links() {
			if to := open[title]; to != nil {
				delete(open, title)
				to.Language = t.LinkedFrom(from[0].Language).unmarked
				from = append(from, *to)
			}
		}
	}
}

// Links returns the titles of the lessons that a program names, in small letters.
func (p Program) Links() (titles []string) {
	if p.Language == nil {
		return nil
	}
	for _, line := range ReadAll(p.Language, string(p.Contents)) {
		for _, span := range line.Spans {
			if span.Names.Kind == disk.Lesson {
				titles = append(titles, strings.ToLower(span.Names.Title))
			}
		}
	}
	return titles
}

// Linked returns, by their stored names, the languages that lessons have only
// because of a link to them.
func (t Table) Linked(r disk.Reader) map[string]Language {
	linked := map[string]Language{}
	for _, p := range t.Programs(r) {
		if t.Of(p.File, string(p.Contents)).About().ID != p.Language.About().ID {
			linked[p.File.Name] = p.Language
		}
	}
	return linked
}

// Check finds what is wrong with the program that has a stored name, or with
// no name, with all of a diskette's.
func (t Table) Check(r disk.Reader, name string) (problems []Problem) {
	r = listed{r, r.Catalog()}
	all := t.Programs(r)
	var surveyed map[string][]Problem
	if s, ok := t.Own().(Assistant); ok && name == "" {
		_ = Guard(func() { surveyed = s.CheckAll(r, all) }) // each is then checked alone, and the culprit named
	}
	for _, p := range all {
		if name != "" && p.File.Name != name {
			continue
		}
		found, done := surveyed[p.File.Name]
		if !done {
			found = Check(r, p, all)
		}
		problems = append(problems, t.review(r, p, found)...)
	}
	return problems
}

// listed is a diskette whose catalog has been made once and for all.
type listed struct {
	disk.Reader
	catalog disk.Catalog
}

func (l listed) Catalog() disk.Catalog { return l.catalog }

// Beneath lets a language ask a DOS diskette more about a file.
func (l listed) Beneath(string) disk.Reader { return l.Reader }

// review adds to a program's problems those of its encoding, or puts one in their
// place if it is in the wrong dialect.
func (t Table) review(r disk.Reader, p Program, problems []Problem) []Problem {
	whole := Problem{Lesson: p.File.Name, Line: 1, Column: 1, Severity: Error}
	mark, err := t.marked(p.Contents)
	if err != nil && p.File.Kind == disk.Lesson {
		whole.Message = err.Error()
		return []Problem{whole}
	}
	if doubt := Doubt(r, p.File); doubt != "" {
		problems = slices.Insert(problems, 0, Problem{Lesson: p.File.Name, Line: 1, Column: 1, Severity: Warning,
			Message: doubt + "; choose one in the workbench or with --encoding, or save it as UTF-8"})
	}
	if mark == nil && p.File.Kind == disk.Lesson &&
		p.Language.About().ID == t.Own().About().ID && errorsIn(problems) > 0 {
		whole.Message, whole.Mend = t.otherDialect(r, p, errorsIn(problems))
		if whole.Message != "" {
			return []Problem{whole}
		}
	}
	return problems
}

func errorsIn(problems []Problem) (n int) {
	for _, p := range problems {
		if p.Severity == Error {
			n++
		}
	}
	return n
}

func signs(d Dialect, text string) (weight int) {
	plain, faint := d.Signs()
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "*") {
			_, line, _ = strings.Cut(strings.ReplaceAll(line, "\t", " "), " ")
		}
		line = strings.TrimSpace(line)
		if plain.MatchString(line) {
			weight += 2
		} else if faint.MatchString(line) {
			weight++
		}
	}
	return weight
}

// otherDialect says which dialect a lesson with errors is plainly in, if it
// looks more like another than like our own and has no more errors there.
func (t Table) otherDialect(r disk.Reader, p Program, errors int) (message string, mend Mend) {
	best := 1
	if own, ok := t.Own().(Dialect); ok {
		best = max(best, 2*signs(own, string(p.Contents)))
	}
	var names, marks []string
	for _, l := range t.Languages[1:] {
		d, ok := l.(Dialect)
		if !ok || l.About().Extends != "" {
			continue
		}
		weight := signs(d, string(p.Contents))
		if weight < best || weight == best && names == nil {
			continue
		}
		p.Language = l
		if errorsIn(Check(r, p, []Program{p})) > errors {
			continue
		}
		about := l.About()
		if weight > best {
			best, names, marks = weight, nil, nil
		}
		names = append(names, about.Name)
		marks = append(marks, Mark(about.ID))
		mend = Mend{Label: "Add " + Mark(about.ID), Line: 1, From: 1, To: 1, Text: Mark(about.ID) + "\n"}
	}
	if names != nil {
		message = fmt.Sprintf("this looks like %s, not %s; to run it as that, make its first line %s",
			strings.Join(names, " or "), t.Own().About().Name, strings.Join(marks, " or "))
	}
	for _, s := range t.Strangers {
		if weight := signs(s, string(p.Contents)); weight > best {
			best = weight
			message = "this looks like " + s.Name + ", a dialect that SuperPILOT does not run"
			mend = Mend{}
		}
	}
	return message, mend
}
