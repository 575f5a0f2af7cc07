// Package superpilot is SuperPILOT as a row of the table. Its machine, parser
// and checker are the public packages under interp.
package superpilot

import (
	"regexp"
	"slices"

	application "superpilot"
	"superpilot/disk"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/interp/check"
)

// Language is SuperPILOT.
type Language struct{}

// About implements language.Language.
func (Language) About() language.About {
	return language.About{
		ID:        "superpilot",
		Name:      "SuperPILOT",
		Kind:      disk.Lesson,
		Cards:     true,
		Leaving:   []string{"j", "e", "l"},
		Calling:   []string{"u"},
		Reference: application.Reference(),
		Remark:    "r:",
		Hint:      "Type an instruction, such as t:Hello. Ctrl+Space lists them, and F1 explains them.",
	}
}

// An Equipped language is SuperPILOT with a device, which takes what V: sends.
type Equipped interface {
	// Equip returns a lesson's device, and what is left of the lesson for the machine to run.
	Equip(language.Program) (program []byte, d machine.Device, err error)
	// Implied returns a lesson with an instruction in place of each line by which the device uses a file.
	Implied(language.Program) []byte
	// Review is given the problems of that lesson, and returns those of the real one.
	Review(language.Program, []language.Problem) []language.Problem
}

func isOwn(l language.Language) bool { return l.About().Machine() == Language{}.About().ID }

// Check implements language.Language.
func (Language) Check(r disk.Reader, p language.Program, all []language.Program) (problems []language.Problem) {
	for _, found := range check.Lesson(ownLessonsOf(r, all), p.File.Name) {
		problems = append(problems, problemOf(found))
	}
	return forTeachers(p, problems)
}

// CheckAll implements language.Assistant.
func (Language) CheckAll(r disk.Reader, all []language.Program) map[string][]language.Problem {
	problems := map[string][]language.Problem{}
	for _, p := range all {
		if isOwn(p.Language) {
			problems[p.File.Name] = nil
		}
	}
	for _, found := range check.Diskette(ownLessonsOf(r, all)) {
		if list, own := problems[found.Lesson]; own {
			problems[found.Lesson] = append(list, problemOf(found))
		}
	}
	for _, p := range all {
		if list, own := problems[p.File.Name]; own {
			problems[p.File.Name] = forTeachers(p, list)
		}
	}
	return problems
}

func problemOf(found check.Problem) language.Problem {
	return language.Problem{
		Lesson:   found.Lesson,
		Line:     found.Pos.Line,
		Column:   found.Pos.Column,
		Severity: language.Severity(found.Severity),
		Message:  found.Text(),
		Mend: language.Mend{
			Label: found.Mend.Label,
			Line:  found.Mend.Line,
			From:  found.Mend.From,
			To:    found.Mend.To,
			Text:  found.Mend.Text,
		},
	}
}

// ownLessons is a diskette as the checker should see it: a program in another
// language is a lesson that can be linked to, with nothing in it.
type ownLessons struct {
	disk.Reader
	catalog  disk.Catalog
	programs map[string]language.Program
}

func ownLessonsOf(r disk.Reader, all []language.Program) ownLessons {
	o := ownLessons{r, r.Catalog(), map[string]language.Program{}}
	o.catalog.Files = slices.Clone(o.catalog.Files)
	for _, p := range all {
		o.programs[p.File.Name] = p
		if p.File.Kind != disk.Lesson {
			o.catalog.Files = append(o.catalog.Files, disk.File{Name: p.File.Name, Title: p.Title, Kind: disk.Lesson})
		}
	}
	return o
}

func (o ownLessons) Catalog() disk.Catalog { return o.catalog }

func (o ownLessons) Read(name string) ([]byte, error) {
	p, isProgram := o.programs[name]
	if !isProgram || p.Err != nil {
		return o.Reader.Read(name)
	}
	if !isOwn(p.Language) {
		return nil, nil
	}
	if equipped, ok := p.Language.(Equipped); ok {
		return equipped.Implied(p), nil
	}
	return p.Contents, nil
}

var plainSigns = regexp.MustCompile(
	`(?i)^(ts|gx|tx|sx|ap|fox|fix|lx|k[hs]?)[yn]?:|^a[xs]?:\s*\$[a-z]\d?\$|\$[a-z]\d?\$ |#\(`)

var faintSigns = regexp.MustCompile(`^d:\w\d?\$?\(|^pr:[a-z]`)

// Signs implements language.Dialect.
func (Language) Signs() (plain, faint *regexp.Regexp) {
	return plainSigns, faintSigns
}
