// Package superpilot is SuperPILOT as a row of the table. Its machine, parser
// and checker are the public packages under interp.
package superpilot

import (
	"regexp"
	"slices"

	application "superpilot"
	"superpilot/disk"
	"superpilot/internal/language"
	"superpilot/interp/check"
)

// Language is SuperPILOT.
type Language struct{}

const starter = `r: Press Run to try this lesson, then make it yours.
d:n$(30)
t:Hello! What is your name?
a:$n$
t:Welcome, $n$ .
`

// About implements language.Language.
func (Language) About() language.About {
	return language.About{
		ID: "superpilot", Name: "SuperPILOT", Kind: disk.Lesson, Reference: application.Reference(), Starter: starter,
		Hint: "Type an instruction, such as t:Hello. Ctrl+Space lists them, and F1 explains them.",
	}
}

// Check implements language.Language.
func (Language) Check(r disk.Reader, p language.Program, all []language.Program) (problems []language.Problem) {
	for _, found := range check.Lesson(ownLessons{r, all}, p.File.Name) {
		problems = append(problems, language.Problem{
			Lesson: found.Lesson, Line: found.Pos.Line, Column: found.Pos.Column, Severity: language.Severity(found.Severity), Message: found.Text(),
			Mend: language.Mend(found.Mend),
		})
	}
	return problems
}

// ownLessons is a diskette as the checker should see it: a program in another
// language is a lesson that can be linked to, with nothing in it.
type ownLessons struct {
	disk.Reader
	all []language.Program
}

func (o ownLessons) Catalog() disk.Catalog {
	c := o.Reader.Catalog()
	for _, p := range o.all {
		if p.File.Kind != disk.Lesson {
			c.Files = append(slices.Clip(c.Files), disk.File{Name: p.File.Name, Title: p.Title, Kind: disk.Lesson})
		}
	}
	return c
}

func (o ownLessons) Read(name string) ([]byte, error) {
	i := slices.IndexFunc(o.all, func(p language.Program) bool { return p.File.Name == name })
	if i < 0 || o.all[i].Err != nil {
		return o.Reader.Read(name)
	}
	if _, own := o.all[i].Language.(Language); !own {
		return nil, nil
	}
	return o.all[i].Contents, nil
}

// Signs implements language.Dialect.
func (Language) Signs() (plain, faint *regexp.Regexp) {
	return regexp.MustCompile(`(?i)^(ts|gx|tx|sx|ap|fox|fix|lx|k[hs]?)[yn]?:|^a[xs]?:\s*\$[a-z]\d?\$|\$[a-z]\d?\$ |#\(`),
		regexp.MustCompile(`^d:\w\d?\$?\(|^pr:[a-z]`)
}
