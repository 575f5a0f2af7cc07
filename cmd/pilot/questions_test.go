package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

// pilotSays runs pilot, and returns its exit status and all that it printed.
func pilotSays(keys string, args ...string) (status int, said string) {
	var out strings.Builder
	status = pilot(args, strings.NewReader(keys), &out, &out)
	return status, out.String()
}

func TestQuestionsBecomeALessonAndComeOutAgain(t *testing.T) {
	home := testkit.Folder(t, testkit.Files{
		"Rivers.gift": "Which river?{=Seine}\n\nTell all.{=}\n\nWhich?{~one =two}\n",
		"none.txt":    "Dear parents",
	})
	at := func(name string) string { return filepath.Join(home, name) }
	for _, step := range []struct {
		keys   string
		args   []string
		status int
		said   string
	}{
		{"", []string{"import", at("none.txt"), at("unit")}, 2, "none.txt: it holds no question"},
		{"", []string{"import", at("Rivers.gift"), at("unit")}, 1, `Rivers.gift:3: "Tell all." is left out`},
		{"", []string{"import", at("Rivers.gift"), at("unit")}, 1, "Made the lesson rivers, with 2 questions."},
		{"", []string{"import", at("Rivers.gift"), at("unit")}, 2, "there is already a lesson called rivers"},
		{"", []string{"check", at("unit")}, 0, ""},
		{"Ada\n\nIt's the Seine!\n\n\na\n\n", []string{"run", at("unit")}, 0, "Your score: 1 of 2"},
		{"", []string{"log", "--students", "--csv", at("unit")}, 0, "yes,1 of 1,0 of 1,1 of 2"},
		{"ADA \nseine\n\n", []string{"run", at("unit")}, 3, "Which?"},
		{"", []string{"log", "--marks", "--csv", at("unit")}, 0,
			"name,lesson,mark,out_of,percent,sittings,Question 1,Question 2,state\nAda,hello,1,2,50,2,1,0,finished\n"},
		{"", []string{"log", "--marks", at("unit")}, 0, "Class mean  hello   1     2       50"},
		{"", []string{"log", "--marks", "--xlsx", at("marks.xlsx"), at("unit")}, 0, ""},
		{"", []string{"log", "--marks", "--xlsx", at("unit/system.log"), at("unit")}, 2, "system.log"},
		{"", []string{"log", "--xlsx", at("marks.xlsx"), at("unit")}, 2, "--xlsx goes with --marks"},
		{"", []string{"export", at("unit"), "rivers", at("out.xlsx")}, 0, ""},
		{"", []string{"import", at("out.xlsx"), at("new.dsk"), "quiz"}, 0, "Made the lesson quiz, with 2 questions."},
		{"Ada\nseine\n\nb\n\n", []string{"run", at("new.dsk"), "quiz"}, 0, "Your score: 2 of 2"},
		{"", []string{"export", at("unit"), at("out.pdf")}, 2, "must end in .gift, .xml, .csv, .xlsx or .html"},
	} {
		status, said := pilotSays(step.keys, step.args...)
		testkit.Contains(t, said, step.said)
		testkit.Equal(t, status, step.status)
	}
}

// BenchmarkScaleImport is the whole command. A file too large for a lesson is refused.
func BenchmarkScaleImport(b *testing.B) {
	for _, count := range []int{100, 300, 1000, 3000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			text := strings.Repeat("Which river flows through Paris?{~Thames =Seine ~Nile}\n\n", count)
			path := filepath.Join(testkit.Folder(b, testkit.Files{"a.gift": text}), "a.gift")
			for b.Loop() {
				status, said := pilotSays("", "import", path, filepath.Join(b.TempDir(), "unit"))
				if status != 0 && !strings.Contains(said, "a lesson can hold 1 MB") {
					b.Fatal(said)
				}
			}
		})
	}
}

func TestUpgradeKeepsTheCardsAndIsDoneOnce(t *testing.T) {
	in(t, testkit.Files{
		"d/hello.pilot": string(testkit.Read(t, "../../testdata/version1/cards/french.pilot")),
		"d/plain.pilot": "t:Hi",
	})
	before := try("", "export", "d", "before.csv")
	testkit.Equal(t, try("", "upgrade", "d"), result{Out: "Upgraded hello.\n"})
	testkit.Equal(t, try("", "upgrade", "d"), result{Out: "No lesson needs upgrading.\n"})
	testkit.Equal(t, try("", "export", "d", "after.csv"), before)
	testkit.Equal(t, string(testkit.Read(t, "after.csv")), string(testkit.Read(t, "before.csv")))
	testkit.Begins(t, string(testkit.Read(t, "d/hello.pilot")), "r:language cards\n")
}

// BenchmarkSittingOf1000Questions is the whole command, with piped keys and with records.
func BenchmarkSittingOf1000Questions(b *testing.B) {
	var questions, keys strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&questions, "What is %d and one? {#%d}\n\n", i, i+1)
		fmt.Fprintf(&keys, "%d\n\n", i+1)
	}
	home := testkit.Folder(b, testkit.Files{"q.gift": questions.String()})
	pilotSays("", "import", filepath.Join(home, "q.gift"), filepath.Join(home, "unit"))
	for b.Loop() {
		_, said := pilotSays("Sam\n"+keys.String(), "run", filepath.Join(home, "unit"))
		testkit.Contains(b, said, "Your score: 1000 of 1000")
	}
}
