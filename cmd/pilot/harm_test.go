package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"superpilot/internal/base/safefile"
	"superpilot/internal/machine/floppy"
	"superpilot/internal/testkit"
)

// These tests are of what must never be lost, overwritten or handed out.

func TestNoOutputReplacesALessonALogOrAnImage(t *testing.T) {
	in(t, testkit.Files{
		"d/hello.pilot": "t:hi",
		"d/two.pilot":   "t:two",
		"d/system.log":  "r: a term",
		"p.bas":         "10 END",
		"sam.txt":       "SUPERPILOT RECORDS 1\n",
	})
	must(t, "disk", "convert", "d", "a.dsk")
	testkit.Must(t, os.WriteFile("renamed.png", testkit.Read(t, "a.dsk"), 0o666))
	for _, args := range []string{
		"run d --screen d/two.pilot",
		"run d --printer d/system.log",
		"run d --wav a.dsk",
		"run d --png renamed.png",
		"run d --device p.bas",
		"run d --screen sam.txt",
		"disk get d two d/hello.pilot",
		"disk get a.dsk hello d/system.log",
	} {
		words := strings.Fields(args)
		target := words[len(words)-1]
		before := testkit.Read(t, target)
		r := try("", words...)
		testkit.Equal(t, r.Status, 2)
		testkit.Contains(t, r.Err, target+": that would write over")
		testkit.Equal(t, testkit.Read(t, target), before)
	}
}

func TestAnOutputReplacesItsLike(t *testing.T) {
	in(t, testkit.Files{"d/hello.pilot": "t:hi", "d/system.log": "", "out.text": "old", "copy.pilot": "t:old"})
	for range 2 {
		must(t, "run", "d", "--screen", "out.text", "--hgr", "page.foto")
		must(t, "disk", "get", "d", "hello", "copy.pilot")
		must(t, "disk", "get", "d", "system.log", "backup.log")
	}
	testkit.Equal(t, string(testkit.Read(t, "copy.pilot")), "t:hi")
	testkit.Equal(t, testkit.Read(t, "backup.log"), testkit.Read(t, "d/system.log"))
}

func TestAFailedOutputLeavesTheOldOne(t *testing.T) {
	in(t, testkit.Files{"hello.tutor": "unit    a\njumpout\n", "page": "old"})
	testkit.Contains(t, try("", "run", ".", "--hgr", "page").Err, "no hi-res page")
	testkit.Contains(t, try("", "run", ".", "--printer", "page", "--device", "page").Err, "two outputs")
	testkit.Equal(t, string(testkit.Read(t, "page")), "old")
	left, _ := os.ReadDir(".")
	testkit.Equal(t, len(left), 2)
}

func TestThirtyStudentsAppendALineEach(t *testing.T) {
	const program = `10 INPUT N$: D$ = CHR$(4): PRINT D$"OPEN SCORES": PRINT D$"APPEND SCORES": PRINT D$"WRITE ` +
		`SCORES": PRINT N$: PRINT D$"CLOSE"`
	in(t, testkit.Files{"d/hello.bas": program})
	must(t, "disk", "convert", "d", "a.dsk")
	for _, source := range []string{"d", "a.dsk"} {
		var class sync.WaitGroup
		for i := range 30 {
			class.Go(func() {
				testkit.Equal(t, try(fmt.Sprintln("KID", i/2), "run", "--write", source, "hello").Status, 0)
			})
		}
		class.Wait()
	}
	testkit.Equal(t, strings.Count(string(testkit.Read(t, "d/scores.txt")), "KID"), 30)
	testkit.Equal(t, strings.Count(must(t, "disk", "get", "a.dsk", "scores"), "KID"), 30)
}

func TestBASICStopsAtAFoldersLimit(t *testing.T) {
	in(t, testkit.Files{
		"hello.bas": `10 D$=CHR$(4):FOR I=1 TO 60:PRINT D$"OPEN F"I",L32767":PRINT D$"WRITE F"I",R23":PRINT ` +
			`"X":PRINT D$"CLOSE":NEXT`,
	})
	testkit.Contains(t, try("", "run", ".").Out, "DISK FULL")
}

func TestBASICsFilesSurviveEveryKindOfCopy(t *testing.T) {
	in(t, testkit.Files{
		"d/hello.bas": `10 D$=CHR$(4):PRINT D$"OPEN WORDS":PRINT D$"READ WORDS":INPUT A$:PRINT D$"OPEN ` +
			`RECS,L300":PRINT D$"READ RECS,R1":INPUT B$:PRINT D$"BLOAD PIC":PRINT A$B$PEEK(16384)`,
		"d/words.txt":  "CAT\n",
		"d/recs.txt":   strings.Repeat("\x00", 300) + "DOG\n",
		"d/pic#064000": "A",
	})
	must(t, "disk", "convert", "d", "a.dsk")
	must(t, "disk", "convert", "a.dsk", "e")
	must(t, "disk", "convert", "--format", "pascal", "a.dsk", "b.po")
	must(t, "disk", "new", "c.dsk")
	for _, name := range []string{"words.txt", "recs.txt", "pic#064000", "hello.bas"} {
		must(t, "disk", "put", "c.dsk", "d/"+name)
		if name != "hello.bas" {
			testkit.Equal(t, testkit.Read(t, "e", name), testkit.Read(t, "d", name))
		}
	}
	for _, source := range []string{"d", "a.dsk", "e", "b.po", "c.dsk"} {
		testkit.Equal(t, must(t, "run", source, "hello"), "CATDOG65\n")
		testkit.Equal(t, must(t, "check", source), "")
	}
}

func TestNotepadsEndingHidesNoLanguage(t *testing.T) {
	in(t, testkit.Files{
		"x.bas.txt":   "10 PRINT 6*7",
		"y.tutor.txt": "unit    a\nshow    6*7\njumpout\n",
		"z.txt":       "t:42",
	})
	must(t, "disk", "new", "a.dsk")
	for _, name := range []string{"x.bas.txt", "y.tutor.txt", "z.txt"} {
		testkit.Contains(t, must(t, "run", name), "42")
		must(t, "disk", "put", "a.dsk", name)
		testkit.Contains(t, must(t, "run", "a.dsk", name[:1]), "42")
	}
}

func TestCheckRefusesWhatRunWould(t *testing.T) {
	var listing strings.Builder
	for i := range 3000 {
		fmt.Fprintln(&listing, i, `PRINT "HELLO THERE"`)
	}
	in(t, testkit.Files{"hello.bas": listing.String()})
	testkit.Contains(t, try("", "check", ".").Out, "error: the program is too large")
}

func TestAnOutputKeepsAFileThatIsNotItsOwnLast(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	for _, command := range []string{
		"export d own.gift",
		"export d own.csv",
		"export d own.html",
		"log --marks d --xlsx own.xlsx",
		"picture a.foto own.png",
		"tune a.song own.mid",
		"disk get d hello own.pilot",
		"run d --screen own.txt",
		"run d --wav own.wav",
	} {
		in(t, testkit.Files{
			"q.gift": "One? {#1}",
			"a.foto": strings.Repeat("\x00", 8192),
			"a.song": "SUPERPILOT SONG 1\n20,20\n",
		})
		must(t, "import", "q.gift", "d")
		words := strings.Fields(command)
		target := words[len(words)-1]
		run := func() string { return try("Al\n1\n\n", words...).Err }
		for _, old := range []string{" (old).", " (old 2)."} {
			work, kept := "t:a term's work"+old, strings.Replace(target, ".", old, 1)
			testkit.Must(t, os.WriteFile(target, []byte(work), 0o666))
			testkit.Contains(t, run(), "the old file is now "+kept)
			testkit.Equal(t, string(testkit.Read(t, kept)), work)
			testkit.Lacks(t, run(), "old file")
		}
		files, _ := filepath.Glob("own*")
		testkit.Equal(t, len(files), 3)
	}
}

func TestAScriptWritesOverItsLastOutput(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	in(t, testkit.Files{"d/hello.pilot": "a:", "out.txt": ""})
	for _, keys := range []string{"one\n", "two\n", "three\n"} {
		testkit.Equal(t, try(keys, "run", "d", "--screen", "out.txt"), result{Out: keys})
		testkit.Begins(t, string(testkit.Read(t, "out.txt")), keys)
	}
}

func TestAnOutputOfAnotherJobIsKept(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	const mark = "2026-01-02 03:04:05|r1|hello|keep|Score: 1 of "
	in(t, testkit.Files{"7a/system.log": mark + "2\n", "7b/system.log": mark + "3\n"})
	testkit.Equal(t, try("", "log", "--marks", "--xlsx", "marks.xlsx", "7a").Err, "")
	testkit.Contains(t, try("", "log", "--marks", "--xlsx", "marks.xlsx", "7b").Err, "marks (old).xlsx")
}

func TestPuttingALogOnKeepsTheRecordsThatWereThere(t *testing.T) {
	in(t, testkit.Files{"d/system.log": "2026-01-02 03:04:05|r1|hello|keep|Name: Ada\n", "system.log": ""})
	testkit.Contains(t, try("", "disk", "put", "d", "system.log").Err, "d records (old).txt")
	testkit.Contains(t, try("", "log", "d records (old).txt").Out, "Name: Ada")
	testkit.Equal(t, try("", "disk", "put", "d", "system.log"), result{})
}

func TestTheNextSaveClearsWhatAKillLeft(t *testing.T) {
	left := func(folder string) []string {
		hidden, _ := filepath.Glob(filepath.Join(folder, ".*"))
		return hidden
	}
	in(t, testkit.Files{
		"d/hello.pilot":         "t:hi",
		"d/.hello.pilot.saving": "half",
		"d/.new.pilot.saving":   "half",
		"d/.gitignore":          "mine",
		".superpilot-ABC":       "half",
		"x.pilot":               "t:x",
	})
	must(t, "disk", "put", "d", "x.pilot")
	testkit.Equal(t, left("d"), []string{filepath.Join("d", ".gitignore")})

	busy, err := safefile.Create("busy.txt")
	testkit.Must(t, err)
	must(t, "run", "d", "--screen", "out.txt")
	testkit.Equal(t, len(left(".")), 1)
	testkit.Must(t, busy.Close())
	testkit.Equal(t, left("."), nil)
}

func TestFourWhoSaveABootedDisketteAtOnceLoseNothing(t *testing.T) {
	in(t, testkit.Files{"a.dsk": string(testkit.BootImage(testkit.Scribbler))})
	var class sync.WaitGroup
	for range 4 {
		f, err := floppy.Open("a.dsk")
		testkit.Must(t, err)
		class.Go(func() {
			_, err := f.KeepCopyIn(".")
			testkit.Equal(t, err, nil)
		})
	}
	class.Wait()
	copies, _ := filepath.Glob("a copy*")
	testkit.Equal(t, len(copies), 4)
}

func TestAHandInMayFollowEmptyLines(t *testing.T) {
	const entries = "2026-03-02 09:15:04|r1|quiz|keep|Name: Sam\n2026-03-02 09:15:04|r1|quiz|keep|Score: 1 of 2\n"
	in(t, testkit.Files{"sam.txt": "\r\n \r\n\tSUPERPILOT RECORDS 1\n" + entries})
	testkit.Contains(t, must(t, "log", "--marks", "--csv", "."), "Sam,quiz,1,2,50")
}

func TestAFirstImportTurnsRecordsOn(t *testing.T) {
	in(t, testkit.Files{"q.gift": "One? {#1}", "notes/a.pdf": "", "off/records.off": "", "used/a.pilot": "t:a"})
	for folder, want := range map[string]bool{"notes": true, "off": false, "used": false} {
		must(t, "import", "q.gift", folder)
		_, err := os.Stat(filepath.Join(folder, "system.log"))
		testkit.Equal(t, err == nil, want)
	}
}
