// Package tutor is micro-TUTOR, the language of PLATO's lessons.
//
// source.go cuts a lesson into statements, and compile.go makes each an action
// by the table in commands.go. The other files each have a family of commands.
package tutor

import (
	"superpilot"
	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/language"
)

var reference = superpilot.Manual("tutor")

// Language is micro-TUTOR.
type Language struct{}

const starter = `define  b:name(20)
unit    greet
at      505
write   Hello! What is your name?
arrow   705;name(1),20
ok
.       write   Welcome, <a,name(1),zjcount>.
endarrow
`

// About implements language.Language.
func (Language) About() language.About {
	return language.About{
		ID:        "tutor",
		Name:      "micro-TUTOR",
		Kind:      disk.Tutor,
		Calling:   []string{"do"},
		Reference: reference,
		Starter:   starter,
		Monitor:   hires.Plasma,
		Remark:    "* ",
		Hint: "Type a command, some spaces and its tag, such as write Hello. Ctrl+Space lists them, and F1 " +
			"explains them.",
	}
}

// Check implements language.Language.
func (Language) Check(_ disk.Reader, p language.Program, all []language.Program) []language.Problem {
	report := language.NewReport(p)
	for _, s := range compile(p).statements {
		switch {
		case s.fault != nil:
			report.Error(s.line+s.fault.At, s.tagAt+1, s.fault.Why)
		case s.link != "":
			report.Link(s.line, s.tagAt+1, s.link, all)
		case s.caution != "":
			report.Warn(s.line, s.tagAt+1, s.caution)
		}
	}
	return report.Problems()
}
