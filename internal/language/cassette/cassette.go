// Package cassette is Cassette PILOT, of the 8080 computers of 1978, and IEEE
// PILOT, which grew out of it and is a variant of it here.
package cassette

import (
	"regexp"

	"superpilot"
	"superpilot/disk"
	"superpilot/internal/language"
)

var cassetteReference = superpilot.Manual("cassette")

var ieeeReference = superpilot.Manual("ieee")

// A Language is one of the two languages. Its zero value is Cassette PILOT.
type Language struct{ IEEE bool }

// About implements language.Language.
func (d Language) About() language.About {
	a := language.About{
		ID:        "cassette",
		Name:      "Cassette PILOT",
		Kind:      disk.Lesson,
		Leaving:   []string{"J", "JUMP", "E", "END", "BYE", "L", "LINK"},
		Calling:   []string{"U", "USE"},
		Reference: cassetteReference,
		Remark:    "R:",
		Hint:      "Type an instruction, such as T:Hello. Ctrl+Space lists them, and F1 explains them.",
	}
	if d.IEEE {
		a.ID = "ieee"
		a.Name = "IEEE PILOT"
		a.Reference = ieeeReference
	}
	a.Starter = language.Mark(a.ID) + "\nT:Hello! What is your name?\nA:$NAME\nT:Welcome, $NAME.\n"
	return a
}

// limits are the numbers in which the dialects differ.
type limits struct{ columns, rows, answer, uses, name int }

func (d Language) limits() limits {
	if d.IEEE {
		return limits{columns: 80, rows: 24, answer: 255, uses: 100, name: 1 << 20}
	}
	return limits{columns: 64, rows: 16, answer: 64, uses: 7, name: 10}
}

// toTheColon is the pattern of what follows an instruction's name.
const toTheColon = ` *[yn]? *(\(.*\))? *:`

var faintSigns = regexp.MustCompile(
	`(?i)^a` + toTheColon + ` *(\$[a-z]\w*|#[a-z]{2,}) *$|^[yn] *:|^[ju]` + toTheColon + ` *\*|^(ch|ca|pa|pause)` +
		toTheColon + `|^(t|th|y|n)?` + toTheColon + `.*\$[a-z]{2}`)

var ieeeSigns = regexp.MustCompile(
	`(?i)^(type|typehang|accept|match|jump|use|compute|remark|problem|end|yes|no|link|jm|jumpmatch|clearhome)` +
		toTheColon + `|^c` + toTheColon + ` *([#$]\w+|[a-z]{3,}) *=|%(answer|matched|left|right)\b|^//`)

var cassetteSigns = regexp.MustCompile(
	`(?i)^(foot|inmax|new\$|mc|openf|closef|rw|wr|write|load|roll|rl|bye)` + toTheColon)

// Signs implements language.Dialect.
func (d Language) Signs() (plain, faint *regexp.Regexp) {
	if d.IEEE {
		return ieeeSigns, faintSigns
	}
	return cassetteSigns, faintSigns
}
