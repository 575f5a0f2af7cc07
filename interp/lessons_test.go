package interp_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"superpilot"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/testkit"
	"superpilot/interp"
)

// An outcome is all that a run did.
type outcome struct {
	machine *interp.Machine
	faults  []string // LINE:LETTER
	output  [3]string
	seconds float64
	stop    error
}

func run(t testing.TB, mode interp.Mode, drives interp.Drives, keys string) *outcome {
	t.Helper()
	o := &outcome{}
	host := &ownHost{
		drives:  drives,
		student: typist(keys),
		steps:   100_000,
		onFault: func(f interp.Fault) bool {
			o.faults = append(o.faults, fmt.Sprintf("%d:%c", f.Pos.Line, f.Letter))
			return false
		},
	}
	o.machine = interp.New(host, mode)
	o.machine.Boot()
	o.stop = o.machine.Run()
	o.output, o.seconds = host.output, host.clock.Seconds()
	return o
}

func (o *outcome) screen() string { return strings.TrimRight(o.machine.Screen().Text(), "\n") }

// TestLessons runs the cases in testdata. A case is "== name", a lesson, and
// sections opened by "-- word". A line that must fail ends in "### LETTER".
// In keys, ^C is Ctrl-C.
func TestLessons(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		for _, text := range strings.Split(string(testkit.Read(t, path)), "\n== ")[1:] {
			parts := strings.Split(strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "·", " "), "\n-- ")
			name, lesson, _ := strings.Cut(parts[0], "\n")
			sections := map[string]string{}
			for _, part := range parts[1:] {
				head, body, _ := strings.Cut(part, "\n")
				sections[head] = body
			}
			t.Run(name, func(t *testing.T) { checkCase(t, lesson, sections) })
		}
	}
}

func checkCase(t *testing.T, marked string, sections map[string]string) {
	var faults []string
	files := testkit.Files{}
	for i, line := range strings.Split(marked, "\n") {
		line, letter, fails := strings.Cut(line, " ### ")
		files["hello.pilot"] += line + "\n"
		if fails {
			faults = append(faults, fmt.Sprintf("%d:%s", i+1, letter))
		}
	}
	mode, keys := interp.AuthorMode, sections["keys unended"]
	for head, body := range sections {
		if name, isFile := strings.CutPrefix(head, "file "); isFile {
			files[name] = body
		} else if head == "keys" {
			keys = body + "\n"
		} else if head == "student" {
			mode = interp.LessonMode
		}
	}
	keys = regexp.MustCompile(`\^[A-Z]`).ReplaceAllStringFunc(keys, func(s string) string {
		return string(rune(s[1] - '@'))
	})
	d := testkit.Diskette(t, files)
	o := run(t, mode, interp.Mount(mode, d), keys)
	testkit.Equal(t, o.faults, faults)
	_, stopped := sections["stopped"]
	testkit.Equal(t, o.stop != nil, stopped)
	for head, want := range sections {
		switch head {
		case "screen":
			testkit.Equal(t, o.screen(), want)
		case "printer":
			testkit.Equal(t, o.output[interp.Printer], want+"\n")
		case "device":
			testkit.Equal(t, o.output[interp.DevicePort], want+"\n")
		case "seconds":
			testkit.Equal(t, fmt.Sprint(o.seconds), want)
		case "log":
			var lines []string
			for _, e := range records.Parse(testkit.Text(t, d, "system.log")) {
				lines = append(lines,
					strings.TrimSpace(fmt.Sprint(e.Kind, " ", e.Lesson, " ", plaintext.Printable(e.Shown()))))
			}
			testkit.Equal(t, strings.Join(lines, "\n"), want)
		}
	}
}

func TestReferenceExamples(t *testing.T) {
	examples := strings.Split(superpilot.Reference(), "```pilot\n")[1:]
	if len(examples) < 10 {
		t.Fatalf("only %d examples were found", len(examples))
	}
	for _, example := range examples {
		lesson, rest, _ := strings.Cut(example, "\n```")
		sections := map[string]string{}
		if !strings.HasPrefix(lesson, "g:") && !strings.Contains(lesson, "ts:") { // which may show only a drawing
			sections["screen"] = "(none is given)"
		}
		for _, block := range regexp.MustCompile("(?s)```(keys|screen)\n(.*?)\n```").FindAllStringSubmatch(rest, -1) {
			sections[block[1]] = block[2]
		}
		t.Run(lesson[:8], func(t *testing.T) { checkCase(t, lesson, sections) })
	}
}
