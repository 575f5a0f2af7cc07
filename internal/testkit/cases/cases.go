// Package cases tests a language by running programs and comparing screens.
//
// A case is "== name", a program, and sections opened by "-- word": keys,
// screen, dots, printer, seconds, log, problems, outcome, "file NAME", and
// "topic TITLE" for the topic of the reference that it tests. In keys ^C is
// Ctrl-C, and anywhere · is a space.
package cases

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/records"
	"superpilot/internal/host/batch"
	"superpilot/internal/language"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

// A Suite is the tests of one language.
type Suite struct {
	Language language.ID
	// File is the name of a case's program; hello.pilot if it is empty.
	File string
	// Steps is the most that a run may take; two million if it is 0.
	Steps int
}

// A Result is what a run did.
type Result struct {
	*language.Session
	Diskette disk.Diskette
	Output   map[machine.Channel]string
	Clips    []machine.Clip
	Elapsed  time.Duration
	Stop     error
}

// Screen returns the last screen's text, without empty rows at its end.
func (r *Result) Screen() string {
	return strings.TrimRight(strings.Join(r.Display().Text(), "\n"), "\n")
}

func (s Suite) table(t testing.TB) language.Table {
	languages, err := roster.All().Assuming(string(s.Language))
	testkit.Must(t, err)
	return languages
}

func (s Suite) begin(t testing.TB, files testkit.Files, keys string, steps int) (*Result, *batch.Host) {
	r := &Result{Diskette: testkit.Diskette(t, files), Output: map[machine.Channel]string{}}
	host := &batch.Host{
		Diskettes: machine.Mount(machine.LessonMode, nil, r.Diskette),
		Student:   batch.Typist(strings.NewReader(keys)),
		Random:    1,
		Steps:     steps,
		Began:     time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC),
		OnClip:    func(c machine.Clip) { r.Clips = append(r.Clips, c) },
		OnOutput: func(c machine.Channel, text string) {
			if len(r.Output[c]) < 1<<16 {
				r.Output[c] += text
			}
		},
	}
	r.Session = s.table(t).Begin(host, machine.LessonMode)
	r.Boot()
	return r, host
}

func (s Suite) file() string { return cmp.Or(s.File, "hello.pilot") }

// Run runs a program with some keys, beside any other files.
func (s Suite) Run(t testing.TB, program, keys string, others ...testkit.Files) *Result {
	t.Helper()
	files := testkit.Files{s.file(): program}
	for _, more := range others {
		for name, text := range more {
			files[name] = text
		}
	}
	r, host := s.begin(t, files, keys, cmp.Or(s.Steps, 2_000_000))
	r.Stop = r.Run()
	r.Elapsed = host.Date().Sub(host.Began)
	return r
}

// Test runs the cases in testdata/LANGUAGE*.txt, and the examples in the reference.
func (s Suite) Test(t *testing.T) {
	for _, c := range s.cases(t) {
		t.Run(c.name, func(t *testing.T) { s.check(t, c) })
	}
	l, _ := roster.All().Named(string(s.Language))
	for _, topic := range language.Topics(l.About().Reference) {
		for _, e := range topic.Examples() {
			c := testCase{
				program:  e.Program,
				sections: map[string]string{"problems": "", "screen": strings.TrimSuffix(e.Screen, "\n")},
			}
			if e.Keys != "" {
				c.sections["keys"] = strings.TrimSuffix(e.Keys, "\n")
			}
			t.Run(topic.Title, func(t *testing.T) { s.check(t, c) })
		}
	}
	s.TestProperties(t, "testdata/"+string(s.Language)+"*.txt")
	t.Run("the starter", func(t *testing.T) {
		s.check(t, testCase{program: language.NewText(l, ""), sections: map[string]string{"problems": ""}})
	})
}

func (s Suite) check(t *testing.T, c testCase) {
	r := s.Run(t, "", c.keys(), c.files(s.file()))
	for head, want := range c.sections {
		var lines []string
		switch head {
		case "screen":
			lines = []string{r.Screen()}
		case "dots":
			lines = dots(t, r.Display().(machine.Pager).HiRes(), want)
		case "printer":
			lines = []string{strings.TrimSuffix(r.Output[machine.Printer], "\n")}
		case "seconds":
			lines = []string{fmt.Sprintf("%.1f", r.Elapsed.Seconds())}
		case "outcome":
			lines = []string{[...]string{"", "finished", "quit", "failed"}[r.Outcome()]}
			if r.Stop != nil {
				lines = []string{"waiting"}
			}
		case "log":
			for _, e := range records.Joined(records.Parse(testkit.Text(t, r.Diskette, "system.log"))) {
				lines = append(lines, strings.TrimSpace(fmt.Sprint(e.Kind, " ", e.Lesson, " ", e.Shown())))
			}
		case "problems":
			for _, p := range s.table(t).Check(testkit.Load(t, r.Diskette), s.file()) {
				lines = append(lines, fmt.Sprint(p.Line, " ", p.Severity, ": ", p.Message))
			}
		default:
			if head != "keys" && !strings.HasPrefix(head, "file ") && !strings.HasPrefix(head, "topic ") {
				t.Errorf("there is no section %q", head)
			}
			continue
		}
		testkit.Equal(t, strings.Join(lines, "\n"), want)
	}
}

// Fuzz reads, checks and runs any text. Nothing may panic, and a machine that
// is put back to a checkpoint must be as it was.
func (s Suite) Fuzz(f *testing.F) {
	for _, c := range s.cases(f) {
		f.Add(c.program, c.sections["keys"]+"\n1\n")
	}
	l, _ := roster.All().Named(string(s.Language))
	f.Fuzz(func(t *testing.T, program, keys string) {
		lines := strings.Split(program, "\n")
		for i, line := range language.ReadAll(l, program) {
			for _, span := range line.Spans {
				if span.From < 0 || span.From > span.To || span.Names.Placed && span.To > len([]rune(lines[i])) {
					t.Errorf("line %d has the span %+v", i+1, span)
				}
			}
		}
		r, _ := s.begin(t, testkit.Files{s.file(): program}, keys, 2000)
		s.table(t).Check(testkit.Load(t, r.Diskette), "")
		now := func() string { return fmt.Sprint(r.State(), r.Place(), r.Display().Text(), r.Display().Checksum()) }
		_, _ = r.Advance(3, nil) // it may well be stopped
		restore, before := r.Checkpoint(), now()
		_ = r.Run()
		canvas := machine.Canvas{Monitor: "rgb", Sharp: func(rune) bool { return true }}
		canvas.Paint(r.Display(), machine.Marks{Typing: true})
		restore()
		testkit.Equal(t, now(), before)
	})
}

// dots answers the lines of a dots section. "on X,Y ..." and "off X,Y ..." list
// dots of the high-resolution page, and "count N" says how many are on.
func dots(t *testing.T, page *hires.Page, section string) (lines []string) {
	for line := range strings.Lines(section) {
		words := strings.Fields(line)
		if words[0] == "count" {
			lines = append(lines, fmt.Sprint("count ", dotsOn(page)))
			continue
		}
		found := words[0]
		for _, place := range words[1:] {
			var x, y int
			_, err := fmt.Sscanf(place, "%d,%d", &x, &y)
			testkit.Must(t, err)
			if page.Dot(x, y) == (words[0] == "on") {
				found += " " + place
			}
		}
		lines = append(lines, found)
	}
	return lines
}

func dotsOn(page *hires.Page) (count int) {
	for y := range hires.Height {
		for x := range hires.Width {
			if page.Dot(x, y) {
				count++
			}
		}
	}
	return count
}
