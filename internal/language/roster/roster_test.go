package roster_test

import (
	"fmt"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/internal/base/records"
	"superpilot/internal/host/batch"
	"superpilot/internal/language"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/cases"
)

func problems(t *testing.T, files testkit.Files) []language.Problem {
	return roster.All().Check(testkit.Load(t, testkit.Diskette(t, files)), "")
}

func TestTheWrongDialectGetsOneSentence(t *testing.T) {
	for lesson, want := range map[string]string{
		"T:Name?\nA:$NAME\nFOOT:\nY:Good":    "looks like Cassette PILOT,",
		"Type:Name?\nAccept:$name\nC:#n = 1": "looks like IEEE PILOT,",
		"T:Name?\nA:$NAME\nT:Hello $NAME":    "looks like Cassette PILOT or IEEE PILOT,",
		"10 T:HELLO\n20 GR:DRAW 10":          "looks like Atari PILOT, a dialect that SuperPILOT does not run",
		"A:$x\nM:yes\nT(Y):Good\nX:$x":       "looks like RPilot",
		"R:language klingon\nT:nuqneH": `there is no language "klingon"; choose one of superpilot, ` +
			`cassette, ieee`,
		"d:n$(9)\na:$n$\nt:$n$ wins\ny:a slip":      "does not start with an instruction",
		"t:Your name?\na:$name":                     "a: takes variables",
		"d:n$(9)\nts:es\na:$n$\nt:$n$ .\nfoot:\ne:": "is not a modifier",
	} {
		found := problems(t, testkit.Files{"hello.pilot": lesson})
		if len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("%q: wanted only %q, got %v", lesson, want, found)
		}
	}
	for _, lesson := range []string{
		"r:language arts\nt:It costs $ten, or $twenty.\nt:Type: it",
		"R:Language Fun\nT:Hi",
	} {
		testkit.Equal(t, problems(t, testkit.Files{"hello.pilot": lesson}), nil)
	}
	testkit.Equal(t, problems(t, testkit.Files{"hello.pilot": "FOOT:"})[0].Mend.Text, "R:language cassette\n")
}

func TestASittingPassesAmongLanguages(t *testing.T) {
	files := testkit.Files{
		"two.pilot":   "r: Language IEEE\nLoad:three",
		"three.pilot": "Compute:#long=1\nLoad:four",
		"four.pilot":  "R:language superpilot\nk:kept\nt:#(6*7)",
		"system.log":  "",
	}
	r := cases.Suite{Language: "superpilot"}.Run(t, "l:two", "", files)
	testkit.Equal(t, r.Screen(), "42")
	var log []string
	entries := records.Parse(testkit.Text(t, r.Diskette, "system.log"))
	for _, e := range entries {
		testkit.Equal(t, e.Run, entries[0].Run)
		log = append(log, e.Lesson+"|"+string(e.Kind)+"|"+e.Shown())
	}
	testkit.Equal(t, strings.Join(log, " "),
		"hello|start| hello|link|two two|link|three three|link|four four|keep|kept four|end|")
	testkit.Equal(t, roster.All().Check(testkit.Load(t, r.Diskette), ""), nil)
}

func TestTheTitlePageAndThePromptServeGuests(t *testing.T) {
	d := testkit.Diskette(t, testkit.Files{"quiz.pilot": "R:language cassette\nC:N=N+1\nY:no\nN:#N"})
	begin := func(keys string) *language.Session {
		return roster.All().Begin(&batch.Host{
			Diskettes: machine.Mount(machine.LessonMode, nil, d),
			Student:   batch.Typist(strings.NewReader(keys)),
			Steps:     99,
		}, machine.LessonMode)
	}
	s := begin("1\n")
	s.Boot()
	testkit.Must(t, s.Run())
	testkit.Equal(t, s.Display().Text()[0], "1")

	s = begin("get quiz\nrun\nrun\nbye\n")
	s.PromptIn(roster.All().Languages[1])
	testkit.Must(t, s.Run())
	testkit.Equal(t, fmt.Sprint(s.Display().Text()[:6]), "[>get quiz >run 1 >run 2 >bye]")
}

type counted struct {
	disk.Diskette
	loads int
}

func (c *counted) Load() (disk.Reader, error) {
	c.loads++
	return c.Diskette.Load()
}

func TestALaunchReadsTheDisketteOnce(t *testing.T) {
	d := &counted{Diskette: testkit.Diskette(t, testkit.Files{"hello.pilot": "gx:p\ntx:f\nt:Hi\na:\ngx:p"})}
	host := &batch.Host{Diskettes: machine.Mount(machine.LessonMode, testkit.Load(t, d), d), Steps: 99}
	host.Student = func(machine.Display, machine.Wait) (machine.Event, error) {
		testkit.Equal(t, d.loads, 1)
		return machine.Pressed('\r'), nil
	}
	s := roster.All().Begin(host, machine.LessonMode)
	s.Boot()
	testkit.Must(t, s.Run())
	testkit.Above(t, d.loads, 1)
}
