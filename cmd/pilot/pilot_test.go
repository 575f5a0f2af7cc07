package main

import (
	"bytes"
	"encoding/csv"
	"image/gif"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

type result struct {
	Status   int
	Out, Err string
}

func try(keys string, args ...string) result {
	var out, err strings.Builder
	status := pilot(args, strings.NewReader(keys), &out, &err)
	return result{status, out.String(), err.String()}
}

// must runs a command that has to succeed, and returns what it printed.
func must(t *testing.T, args ...string) string {
	t.Helper()
	r := try("", args...)
	if r.Status != 0 {
		t.Fatalf("pilot %v: %+v", args, r)
	}
	return r.Out
}

func in(t *testing.T, files testkit.Files) { t.Chdir(testkit.Folder(t, files)) }

func TestRunStatuses(t *testing.T) {
	in(t, testkit.Files{
		"hello.pilot": "t:Name?\na:\nt:Hi #(%b)",
		"bad.txt":     "t:a\nc:n=1/0",
		"spin.pilot":  "*l j:l",
		"blank.pilot": "\n",
	})
	testkit.Equal(t, try("Zoë\r\n", "run", "."), result{0, "Name?\nZoë\nHi Zoë\n", ""})
	testkit.Equal(t, try("", "run", "bad.txt"), result{0, "a\n", ""})
	testkit.Equal(t, try("", "run", "bad.txt", "--author"), result{
		1,
		"a\n",
		"bad.txt:2: A-error (Arithmetic error)\n    nothing can be divided by zero\n",
	})
	testkit.Equal(t, try("", "--screen", "-", "run", "."), result{
		3,
		"Name?" + strings.Repeat("\n", 24),
		"pilot: the lesson is waiting for a key, and there are no more\n",
	})
	testkit.Equal(t, try("", "run", ".", "SPIN", "--max-steps=5").Status, 3)
	for _, args := range []string{
		"run nowhere", "run . nosuch", "run . blank", "run", "run . --csv",
		"run . --monitor sepia", "run . --seed x", "fly", "disk",
		"run . --png no/such/folder.png", "run bad.txt --screen bad.txt",
		"disk new --format prodos a.dsk", "log .", "picture bad.txt a.png",
	} {
		if r := try("", strings.Fields(args)...); r.Status != 2 || r.Out != "" || strings.Count(r.Err, "\n") != 1 {
			t.Errorf("pilot %s: %+v", args, r)
		}
	}
	testkit.Contains(t, must(t, "disk", "put", "--help"), "pilot disk put SOURCE FILE")
	testkit.Equal(t, must(t, "run", "--version"), "pilot (SuperPILOT) 1.2.0\n")
}

func TestBASICOnAnImage(t *testing.T) {
	const program = "10 PRINT \"␄BSAVE X,A768,L1\": PRINT \"HI\"\n"
	in(t, testkit.Files{"start.bas": program, "bad.bas": "10 PRINT 1/0"})
	must(t, "disk", "new", "a.dsk")
	must(t, "disk", "put", "a.dsk", "start.bas")
	testkit.Equal(t, must(t, "disk", "get", "--text", "a.dsk", "start"), program)
	testkit.Equal(t, must(t, "disk", "get", "a.dsk", "start")[2:5], "\x0a\x00\xba")
	image := testkit.Read(t, "a.dsk")
	for i, c := range []byte("START                         ") { // DOS keeps its greeting's name here
		image[0x1975+i] = c | 0x80
	}
	testkit.Must(t, os.WriteFile("a.dsk", image, 0o666))

	testkit.Equal(t, try("", "run", "a.dsk"), result{
		0,
		"HI\n",
		"pilot: what the program wrote has not been kept; --write keeps it on the image\n",
	})
	testkit.Equal(t, testkit.Read(t, "a.dsk"), image)
	must(t, "run", "--write", "a.dsk")
	testkit.Contains(t, must(t, "disk", "ls", "a.dsk"), "loads at $0300")
	testkit.Equal(t, try("", "run", "bad.bas").Status, 1)

	must(t, "disk", "convert", "a.dsk", "folder")
	testkit.Equal(t, string(testkit.Read(t, "folder", "start.bas")), program)
	must(t, "disk", "convert", "folder", "b.dsk")
	testkit.Equal(t, must(t, "disk", "get", "b.dsk", "start"), must(t, "disk", "get", "a.dsk", "start"))
}

func TestLostRecordsAreTold(t *testing.T) {
	in(t, testkit.Files{"hello.pilot": "k:a\nt:done", "system.log": ""})
	must(t, "run", ".")
	testkit.Equal(t, must(t, "log", "--csv", "--bom", "."), "\ufeff"+must(t, "log", "--csv", "."))
	testkit.Must(t, os.Chmod("system.log", 0o444))
	testkit.Equal(t, try("", "run", "."), result{
		0,
		"done\n",
		"pilot: records cannot be kept: .: system.log: the diskette is write-protected, because the file is " +
			"read-only\n",
	})
}

func TestRunWritesItsOutputsEvenWhenCutShort(t *testing.T) {
	in(t, testkit.Files{"hello.pilot": "g:es5\nts:p\nt:#(rnd(9999))\nv:play\ns:8,100\nw:1\na:"})
	r := try("", strings.Fields("run . --seed 4 --hgr h --png p --monitor green --wav w --printer pr --device d")...)
	testkit.Equal(t, r, try("", "run", ".", "--seed", "4"))
	picture, err := png.DecodeConfig(bytes.NewReader(testkit.Read(t, "p")))
	testkit.Must(t, err)
	testkit.Equal(t, []int{
		r.Status,
		len(testkit.Read(t, "h")),
		picture.Width,
		picture.Height,
		len(testkit.Read(t, "w")),
	}, []int{3, 8192, 560, 384, 44 + 3*44100})
	testkit.Equal(t, []string{string(testkit.Read(t, "pr")), string(testkit.Read(t, "d"))}, []string{r.Out, "play\n"})
}

func TestDiskCommands(t *testing.T) {
	in(t, testkit.Files{"hello.pilot": "\ufefft:“hi”\r\n", "blob.bin": "\x00\x01"})
	must(t, "disk", "new", "a.dsk", "--name", "maths")
	must(t, "disk", "put", "a.dsk", "hello.pilot")
	must(t, "disk", "put", "a.dsk", "hello.pilot", "two")
	must(t, "disk", "put", "a.dsk", "blob.bin")
	must(t, "disk", "mv", "a.dsk", "two", "three")
	must(t, "disk", "rm", "a.dsk", "Hello.Text")
	testkit.Equal(t, strings.Join(strings.Fields(must(t, "disk", "ls", "--json", "a.dsk")), ""),
		`{"format":"dos33","volume":"MATHS","free":133632,"files":[{"name":"SYSTEM.VOLUME","kind":"other","size":6},`+
			`{"name":"THREE.TEXT","kind":"lesson","size":7,"language":"superpilot"},`+
			`{"name":"BLOB.BIN","kind":"other","size":2}]}`)
	testkit.Equal(t, must(t, "disk", "get", "--raw", "a.dsk", "three"),
		"\xf4\xba\xa2\xe8\xe9\xa2\x8d"+strings.Repeat("\x00", 249))
	must(t, "disk", "convert", "--format", "pascal", "a.dsk", "b.po.gz")
	testkit.Equal(t, must(t, "disk", "get", "b.po.gz", "three")+must(t, "disk", "get", "b.po.gz", "blob.bin"),
		"t:\"hi\"\n\x00\x01")
	testkit.Equal(t, must(t, "disk", "verify", "b.po.gz"),
		"b.po.gz: Apple Pascal, 140K gzipped image in block order; 2 files, all sound\n")
	for _, args := range []string{
		"new a.dsk",
		"put a.dsk hello.pilot ../x",
		"get a.dsk none",
		"convert a.dsk b.po.gz",
		"mv a.dsk blob.bin three.text",
	} {
		testkit.Equal(t, try("", strings.Fields("disk "+args)...).Status, 2)
	}
}

func TestCheck(t *testing.T) {
	in(t, testkit.Files{"hello.pilot": "gx:map", "two.pilot": "t:a\nj:none"})
	r := try("", "check", ".")
	testkit.Equal(t, r.Status, 1)
	testkit.Begins(t, r.Out, "hello.pilot:1:4: warning: there is no picture")
	testkit.Contains(t, r.Out, "\ntwo.pilot:2:3: error: there is no label")
	testkit.Equal(t, strings.Count(must(t, "check", "hello.pilot"), "\n"), 1)
}

func TestTestShowsAndAcceptsAChange(t *testing.T) {
	in(t, testkit.Files{
		"hello.pilot": "t:Old\na:\ne:\nt:never",
		"a.run":       "SUPERPILOT RUN 1\nlesson \"hello\"\ntype 5ms \"x\\r\"\n",
	})
	must(t, "test", "--accept", ".")
	testkit.Equal(t, must(t, "test", "."), "ok    a.run (2 screens)\nnot reached: hello.pilot:4\n"+
		"The runs reach 3 of 4 instructions (75%).\n1 passed, 0 failed\n")
	testkit.Must(t, os.WriteFile("hello.pilot", []byte("t:New\na:"), 0o666))
	r := try("", "test", ".")
	testkit.Equal(t, r.Status, 1)
	testkit.Contains(t, r.Out, "at screen 1, the text differs")
	testkit.Contains(t, r.Out, "Old"+strings.Repeat(" ", 38)+"* New")
}

func TestARecordedRunCannotCommandTheTerminal(t *testing.T) {
	in(t, testkit.Files{
		"hello.pilot": "t:New\na:",
		"a.run":       "SUPERPILOT RUN 1\nlesson \"hello\"\nscreen 0 0\n00|\x1b[2J" + strings.Repeat("é", 35) + "\n",
	})
	rows := strings.Split(try("", "test", ".").Out, "\n")
	testkit.Equal(t, rows[2], "  ^[[2J"+strings.Repeat("é", 35)+" * New")
}

func TestLogOfAClassIsSafeInASpreadsheet(t *testing.T) {
	in(t, testkit.Files{"hello.pilot": "ax:\nk:#(%b)", "system.log": ""})
	class := t.TempDir()
	answers := map[string]string{"a.dsk": "=1+1", "b.dsk": ` @x, "y"|\x41`}
	for name, answer := range answers {
		must(t, "disk", "convert", ".", filepath.Join(class, name))
		testkit.Equal(t, try(answer+"\n", "run", filepath.Join(class, name)).Status, 0)
	}
	rows, err := csv.NewReader(strings.NewReader(must(t, "log", "--csv", class))).ReadAll()
	testkit.Must(t, err)
	kept := map[string]string{}
	for _, row := range rows {
		if row[3] == "keep" {
			kept[row[5]], _ = strings.CutPrefix(row[4], "'")
			testkit.Equal(t, row[4][:1], "'")
		}
	}
	testkit.Equal(t, kept, answers)
	testkit.Equal(t, len(rows), 7)
}

func TestTheLessonInTheReadme(t *testing.T) {
	_, questions, _ := strings.Cut(string(testkit.Read(t, "../../README.md")), "```csv\n")
	questions, _, _ = strings.Cut(questions, "```")
	in(t, testkit.Files{"quiz.csv": questions})
	must(t, "import", "quiz.csv", "unit")
	testkit.Equal(t, must(t, "check", "unit"), "")
	r := try("Sam\nthe seine\n\n5\n\na\n\n", "run", "--author", "unit")
	testkit.Contains(t, r.Out, "Your score: 2 of 3")
	testkit.Equal(t, r.Status, 0)
}

func TestThePackagesHaveTheProgramsVersion(t *testing.T) {
	version := strings.Fields(must(t, "--version"))[2]
	testkit.Contains(t, string(testkit.Read(t, "../../FyneApp.toml")), `Version = "`+version+`"`)
}

func TestTune(t *testing.T) {
	const song = "SUPERPILOT SONG 1\n8,100\n0,20\n"
	dir := testkit.Folder(t, testkit.Files{"a.song": song, "bad.mid": "MThd"})
	convert := func(in, out string) (int, string) {
		var said strings.Builder
		return pilot([]string{
			"tune",
			filepath.Join(dir, in),
			filepath.Join(dir, out),
		}, nil, io.Discard, &said), said.String()
	}
	convert("a.song", "b.mid")
	convert("b.mid", "c.song")
	convert("b.mid", "d.wav")
	testkit.Equal(t, string(testkit.Read(t, dir, "c.song")), song)
	testkit.Equal(t, len(testkit.Read(t, dir, "d.wav")), 44+2*44100*6/10)
	status, said := convert("bad.mid", "e.song")
	testkit.Equal(t, status, 2)
	testkit.Contains(t, said, "bad.mid: the MIDI file is damaged")
}

func TestAPictureIsGivenTheStyleThatSuitsIt(t *testing.T) {
	const original = "../../internal/exchange/picture/testdata/map.png"
	made := func(flags ...string) string {
		out := filepath.Join(t.TempDir(), "a.foto")
		must(t, append([]string{"picture", original, out}, flags...)...)
		return string(testkit.Read(t, out))
	}
	testkit.That(t, made() == made("--no-dither"), "the map is not taken for a diagram")
	testkit.That(t, made() != made("--style", "photograph"), "--style is ignored")
	testkit.Contains(t, try("", "picture", original, "a.foto", "--style", "oil").Err, `no style "oil"`)
}

func TestTheSamplesStoryIsASmallClip(t *testing.T) {
	clip := filepath.Join(t.TempDir(), "moon.gif")
	try("", "run", "--author", "--gif", clip, "../../lessons", "moon")
	data := testkit.Read(t, clip)
	testkit.Below(t, len(data), 100_000)
	film, err := gif.DecodeAll(bytes.NewReader(data))
	testkit.Must(t, err)
	testkit.Above(t, len(film.Image), 25)
}
