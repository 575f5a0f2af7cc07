package superpilot_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/patterns"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/exchange/picture"
	"superpilot/internal/host/batch"
	"superpilot/internal/host/replay"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/cases"
	"superpilot/interp/check"
	"superpilot/interp/syntax"
)

func load(t *testing.T, path string) disk.Reader {
	s, err := source.Open(path)
	testkit.Must(t, err)
	return testkit.Load(t, s)
}

// What users have stored must open in every later release. The files in
// testdata/version1 were written by release 1.0, and must never be changed.
func TestVersion1StillOpens(t *testing.T) {
	for _, name := range []string{"folder", "dos33.dsk.gz", "pascal.po.gz"} {
		r := load(t, "testdata/version1/"+name)
		testkit.Equal(t, check.Diskette(r), nil) // which reads each picture, font and tune
		report := replay.Check(roster.All(), r)
		testkit.Equal(t, len(report.Results), 1)
		if !report.Results[0].Passed() {
			t.Errorf("%s: the run differs: %+v", name, report.Results[0].Difference)
		}
		entries, err := gradebook.Of(r)
		testkit.Must(t, err)
		testkit.Equal(t, fmt.Sprint(entries[1].Lesson, " ", entries[1].Text), "hello Name: Ada")
		f, _ := r.Catalog().Find("notes.data")
		data, err := r.Read(f.Name)
		testkit.Must(t, err)
		testkit.Equal(t, string(data[256:260]), "\x03Ada")
	}
}

// The files in added, page and home/layout.json were written by the second release.
func TestTheFormatsOfTheSecondReleaseStillOpen(t *testing.T) {
	const added = "testdata/version1/added"
	set, err := patterns.Decode(testkit.Read(t, added, "patterns.patt"))
	testkit.Must(t, err)
	testkit.Equal(t, set['!'], patterns.Pattern{8, 8, 8, 8, 8, 0, 8, 0})

	accented, err := load(t, added+"/accents.dsk.gz").Read("HELLO.TEXT")
	testkit.Must(t, err)
	testkit.Equal(t, string(accented), "t:Déjà vu, Иван\n")

	entries, _, err := gradebook.Read("testdata/version1/page/handed-in.txt")
	testkit.Must(t, err)
	testkit.Equal(t, gradebook.ClassOf(entries).Sittings[0].Name(), "Zoë")

	const reader = `define  b:a(128),c(128)
unit    read
setfile 1;class.na
setname 1;ada
datain  1;1,a(1),1
setfile 2;marks.da
datain  2;1,c(1),1
write   <a,a(1),4> <a,c(1),4>
`
	files := testkit.Files{}
	for _, name := range []string{"class.na.data", "marks.da.data"} {
		files[name] = string(testkit.Read(t, added, name))
	}
	testkit.Equal(t,
		cases.Suite{Language: "tutor", File: "hello.tutor"}.Run(t, reader, "", files).Screen(), "Kept Kept")
}

func TestSampleRunsReplayAndReachEverything(t *testing.T) {
	for _, sample := range []string{"lessons", "guests"} {
		testkit.Equal(t, roster.All().Check(load(t, sample), ""), nil)
		replays(t, replay.Check(roster.All(), load(t, sample)))
	}
}

func replays(t *testing.T, report replay.Report) {
	for _, result := range report.Results {
		if !result.Passed() {
			t.Errorf("%v: %v %+v", result.File, result.Err, result.Difference)
		}
	}
	if report.Reached*100 < report.Instructions*95 {
		t.Error(report.Coverage())
	}
}

func TestSampleUsesEveryInstruction(t *testing.T) {
	r := load(t, "lessons")
	var used []string
	for _, f := range r.Catalog().OfKind(disk.Lesson) {
		text, err := r.Read(f.Name)
		testkit.Must(t, err)
		for _, s := range syntax.Parse(string(text)).Statements {
			used = append(used, string(s.Op))
		}
	}
	slices.Sort(used)
	testkit.Equal(t, strings.Join(slices.Compact(used), " "),
		"a ap c d e fi fix fo fox g gx j k l m pr r s sx t ts tx u v w xi")
}

// A drawing with a background or labels is in version 2 of its format.
func TestLabelledDrawingsStillOpen(t *testing.T) {
	r := load(t, "testdata/version2/island")
	testkit.Equal(t, check.Diskette(r), nil)
	d, _ := picture.DrawingOf(r, "map")
	testkit.Equal(t, fmt.Sprint(d.Background(), " ", d[2].Text, d[2].Plate()), "map! Lake(231,11)-(273,27)")
}

// The files in cards were written by release 1.1, with the keys and the transcripts of its own runs.
func TestLessonsOfCardsFromRelease11RunAsTheyDid(t *testing.T) {
	const frozen = "testdata/version1/cards"
	r := load(t, frozen)
	for _, name := range []string{"english", "french", "spanish", "german", "changed", "reworded"} {
		var transcript strings.Builder
		host := &batch.Host{Diskettes: replay.Scratch(r), Random: 1, Steps: 1e6}
		host.Student = batch.Typist(bytes.NewReader(testkit.Read(t, frozen, "keys.txt")))
		host.OnOutput = func(_ machine.Channel, text string) { transcript.WriteString(text) }
		session := roster.All().Begin(host, machine.LessonMode)
		testkit.Must(t, session.Open(name, 0))
		testkit.Must(t, session.Run())
		testkit.Equal(t, transcript.String(), string(testkit.Read(t, frozen, name+".txt")))
	}
}

// This is the sample diskette, with its runs, as release 1.2 saved them.
func TestTheFormatsOfRelease12StillRun(t *testing.T) {
	r := load(t, "testdata/release1.2")
	testkit.Equal(t, roster.All().Check(r, ""), nil)
	report := replay.Check(roster.All(), r)
	testkit.Above(t, len(report.Results), 2)
	replays(t, report)
}
