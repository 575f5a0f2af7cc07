package handout

import (
	"regexp"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
)

// keeping finds a PILOT instruction or a card that adds to the records, and naming one that adds the student's name.
var (
	keeping = regexp.MustCompile(`(?im)^[ \t]*(\*\S+[ \t]+)?k[a-z0-9]*(\([^:\n]*\))?[ \t]*:` +
		`|^r:card \d+: (name|choice|true or false|word|number|gaps|matching|ordering|pointing|written)$`)
	naming = regexp.MustCompile(`(?im)^[ \t]*(\*\S+[ \t]+)?(k|rw)[a-z0-9]*(\([^:\n]*\))?[ \t]*:[ \t]*name[ \t]*:` +
		`|^r:card \d+: name$`)
)

// LosesMarks reports whether a lesson keeps marks or other records, and the diskette has no log to take them.
func LosesMarks(languages language.Table, r disk.Reader) bool {
	_, logged := r.Catalog().Lookup(disk.LogTitle, disk.Records)
	return !logged && slices.ContainsFunc(languages.Programs(r), func(p language.Program) bool {
		return keeping.Match(p.Contents)
	})
}

// Nameless warns of the lessons that keep records which will have no name on
// them. It is empty if there are none.
func Nameless(languages language.Table, r disk.Reader) string {
	if _, logged := r.Catalog().Lookup(disk.LogTitle, disk.Records); !logged {
		return ""
	}
	const remedy = ", so you will not know whose they are; begin with a Name card, or keep one with k:Name: $n$"
	programs := languages.Programs(r)
	if !slices.ContainsFunc(programs, func(p language.Program) bool { return naming.Match(p.Contents) }) {
		return "records are kept, but no lesson keeps the student's name" + remedy
	}
	if first, _ := languages.First(r); first.Language != nil { // otherwise a student may start with any
		programs = reachedUnnamed(first, programs)
	}
	var titles []string
	for _, p := range programs {
		if keeping.Match(p.Contents) && !naming.Match(p.Contents) {
			titles = append(titles, p.Title)
		}
	}
	if len(titles) == 0 {
		return ""
	}
	return "no name is kept with the records of " + plaintext.Some(titles, 10) + remedy
}

// reachedUnnamed returns the programs that a student can get to before any has kept a name.
func reachedUnnamed(first language.Program, all []language.Program) []language.Program {
	unseen := map[string]language.Program{}
	for _, p := range all {
		unseen[strings.ToLower(p.Title)] = p
	}
	delete(unseen, strings.ToLower(first.Title))
	reached := []language.Program{first}
	for i := 0; i < len(reached); i++ {
		if naming.Match(reached[i].Contents) {
			continue
		}
		for _, title := range reached[i].Links() {
			if next, ok := unseen[title]; ok {
				delete(unseen, title)
				reached = append(reached, next)
			}
		}
	}
	return reached
}
