package language

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/hires"
)

// A Table is the languages that there are, and the way to tell which a file is in.
type Table struct {
	// Languages begins with the application's own.
	Languages []Language
	// Strangers are the dialects that are known by sight, and not run.
	Strangers []Stranger

	unmarked Language // of a lesson that names none
}

// A Stranger is a dialect of PILOT that cannot be run.
type Stranger struct {
	Name string
	Dialect
}

// NewTable returns a table in which a lesson that names no language is in the first.
func NewTable(languages []Language, strangers ...Stranger) Table {
	return Table{languages, strangers, languages[0]}
}

// Own returns the application's own language.
func (t Table) Own() Language { return t.Languages[0] }

// Unmarked returns the language of a lesson that names none.
func (t Table) Unmarked() Language { return t.unmarked }

// Named returns the language that has an ID, in any letter case.
func (t Table) Named(id string) (Language, error) {
	var known []string
	for _, l := range t.Languages {
		known = append(known, string(l.About().ID))
		if strings.EqualFold(id, known[len(known)-1]) {
			return l, nil
		}
	}
	return nil, fmt.Errorf("there is no language %q; choose one of %s", id, strings.Join(known, ", "))
}

// Assuming returns the table with the language of a lesson that names none.
// An empty ID changes nothing.
func (t Table) Assuming(id string) (Table, error) {
	if id == "" {
		return t, nil
	}
	l, err := t.Named(id)
	return t.LinkedFrom(l), err
}

// LinkedFrom returns the table as it is for the links of a program in a language.
func (t Table) LinkedFrom(l Language) Table {
	if l != nil && l.About().Kind == disk.Lesson {
		t.unmarked, _ = t.Named(string(l.About().Machine())) // with no table, there is no such lesson either
	}
	return t
}

// claim says which language a file may be in without reading it, and its title there.
func (t Table) claim(f disk.File) (l Language, title string, ok bool) {
	if f.Kind == disk.Lesson {
		return t.unmarked, f.Title, true
	}
	for _, l := range t.Languages {
		if codec, is := l.(Codec); is {
			if title, ok := codec.Claims(f); ok {
				return l, title, true
			}
		} else if l.About().Kind == f.Kind {
			return l, f.Title, true
		}
	}
	return nil, "", false
}

// CodecOf returns the codec of a file that needs one, and the program's title.
func (t Table) CodecOf(f disk.File) (Codec, string) {
	l, title, _ := t.claim(f)
	codec, _ := l.(Codec)
	return codec, title
}

// Viewing is what there is to choose about how a diskette is shown.
type Viewing struct {
	Monitors []hires.Monitor
	// Paced is set if it has a program that keeps its own computer's pace.
	Paced bool
}

// Viewing returns the usual choices, and those that a diskette's programs add.
func (t Table) Viewing(c disk.Catalog) Viewing {
	v := Viewing{Monitors: hires.Monitors()}
	for _, f := range c.Files {
		if l, _, ok := t.claim(f); ok {
			about := l.About()
			v.Paced = v.Paced || about.Paced
			if about.Monitor != "" && !slices.Contains(v.Monitors, about.Monitor) {
				v.Monitors = append(v.Monitors, about.Monitor)
			}
		}
	}
	return v
}

// Title returns the title of a program, or of any other file.
func (t Table) Title(f disk.File) string {
	if _, title, ok := t.claim(f); ok {
		return title
	}
	return f.Title
}

// Remarks is Catalog.Remarks, without those that a guest's program makes untrue.
func (t Table) Remarks(c disk.Catalog) []string {
	c.Files = slices.Clone(c.Files)
	for i, f := range c.Files {
		if t.IsProgram(f) {
			c.Files[i].Kind = disk.Lesson
		}
	}
	return c.Remarks()
}

// IsProgram reports whether a file is in any language.
func (t Table) IsProgram(f disk.File) bool {
	_, _, ok := t.claim(f)
	return ok
}

// Of returns the language of a program, given at least its first line.
func (t Table) Of(f disk.File, text string) Language { return t.identify(f, []byte(text)).Language }

func (t Table) identify(f disk.File, contents []byte) Program {
	p := Program{File: f, Contents: contents, Stored: contents}
	p.Language, p.Title, _ = t.claim(f)
	if codec, ok := p.Language.(Codec); ok {
		p.Contents = codec.Text(f, contents)
	}
	if f.Kind == disk.Lesson {
		if l, err := t.marked(contents); err != nil {
			p.Err = fmt.Errorf("%v: line 1: %w", f, err)
		} else if l != nil {
			p.Language = l
		}
	}
	return p
}

// Program reads a file for which IsProgram is true.
func (t Table) Program(r disk.Reader, f disk.File) Program {
	contents, err := disk.Contents(r, f)
	p := t.identify(f, contents)
	if err != nil {
		p.Err = err
	}
	return p
}

// Programs reads every program on a diskette, in the order of their titles.
// A lesson that names no language is in that of the marked one that links to it.
func (t Table) Programs(r disk.Reader) (all []Program) {
	catalog := t.Catalog(r)
	filers := t.Filers(catalog)
	for _, f := range catalog.Files {
		if t.IsProgram(f) && FilerOf(filers, r, f) == nil {
			all = append(all, t.Program(r, f))
		}
	}
	slices.SortStableFunc(all, func(a, b Program) int {
		return strings.Compare(strings.ToLower(a.Title), strings.ToLower(b.Title))
	})
	t.followLinks(all)
	return all
}

// named finds a program by its title or its whole name. A lesson wins a tie.
func (t Table) named(r disk.Reader, name string) (Program, bool) {
	c := r.Catalog()
	f, ok := c.Lookup(name, disk.Lesson)
	if !ok {
		f, ok = c.Find(name)
	}
	if !ok || !t.IsProgram(f) {
		i := slices.IndexFunc(c.Files, func(f disk.File) bool {
			_, title, ok := t.claim(f)
			return ok && strings.EqualFold(title, name)
		})
		if i < 0 {
			return Program{}, false
		}
		f = c.Files[i]
	}
	return t.Program(r, f), true
}

// launching returns a program that starts a file of machine code.
func (t Table) launching(r disk.Reader, name string) (Program, bool) {
	for _, l := range t.Languages {
		if apple, ok := l.(Apple); ok {
			if p, ok := apple.Launch(r, name); ok {
				return p, true
			}
		}
	}
	return Program{}, false
}

// Find returns the program that a person means by a name, or says why there
// is none that can be run.
func (t Table) Find(r disk.Reader, name string) (Program, error) {
	p, ok := t.named(r, name)
	if !ok {
		p, ok = t.launching(r, name)
	}
	f, exists := r.Catalog().Find(name)
	switch {
	case ok && p.Err == nil && len(bytes.TrimSpace(p.Stored)) == 0:
		return p, fmt.Errorf("the lesson %v is empty", p.File)
	case ok && t.isOtherText(r, r.Catalog(), p.File):
		return Program{}, fmt.Errorf("%v is text, but it is not PILOT", p.File)
	case ok:
		return p, p.Err
	case !exists:
		return p, missing(name)
	case f.Type != disk.Plain:
		return p, fmt.Errorf("%v is %s, which SuperPILOT cannot run", f, f.Foreign)
	}
	return p, fmt.Errorf("%v is not a lesson", f)
}

// First returns the program that starts a diskette: a lesson called hello, or
// else the one that the diskette names, or else any other hello.
func (t Table) First(r disk.Reader) (Program, error) {
	hello, err := t.Find(r, "hello")
	for _, l := range t.Languages {
		if apple, ok := l.(Apple); ok && hello.File.Kind != disk.Lesson {
			if p, ok := apple.Greeting(r); ok {
				return p, nil
			}
		}
	}
	return hello, err
}
