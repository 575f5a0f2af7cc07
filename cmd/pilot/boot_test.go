package main

import (
	"strings"
	"testing"

	"superpilot/internal/machine/floppy"
	"superpilot/internal/testkit"
)

func TestBootChangesAnImageOnlyWhenAsked(t *testing.T) {
	image := string(testkit.BootImage(testkit.Scribbler))
	in(t, testkit.Files{"a.dsk": image})
	r := try("aw", "run", "--boot", "a.dsk")
	testkit.Equal(t, r.Status, 3)
	testkit.Contains(t, r.Out, "APPLE ][")
	testkit.Contains(t, r.Out, "HIAW")
	testkit.Contains(t, r.Err, "a.dsk has not been kept; --write")
	testkit.That(t, string(testkit.Read(t, "a.dsk")) == image, "the image was changed")

	testkit.Equal(t, try("w", "run", "--boot", "--write", "a.dsk").Status, 3)
	testkit.Equal(t, testkit.ZeroSectors(testkit.Read(t, "a.dsk")), 1)
}

func TestWhatALockedImageCannotTakeGoesInACopy(t *testing.T) {
	in(t, testkit.Files{"a.dsk": string(testkit.BootImage(testkit.Scribbler))})
	f, err := floppy.Open("a.dsk")
	testkit.Must(t, err)
	testkit.Must(t, f.KeepCopy("b.nib"))
	r := try("w", "run", "--boot", "--write", "b.nib")
	testkit.Equal(t, r.Status, 2)
	testkit.Contains(t, r.Err, "write-protected", "what was written is in b copy.dsk")
	testkit.Equal(t, testkit.ZeroSectors(testkit.Read(t, "b copy.dsk")), 1)
}

func TestBootWithAROMAndASecondDrive(t *testing.T) {
	rom := make([]byte, 12<<10)
	copy(rom, testkit.Assemble(0xd000, "a9 'R 8d 0004 4c 00c6"))
	copy(rom[0x2ffc:], "\x00\xd0")
	const readSecond = "a5 3d c9 02 f0 >show  2c ebc0 4c 5cc6  show: ad 0009 8d 0104  wait: ad 00c0 10 >wait"
	in(t, testkit.Files{
		"a.dsk": string(testkit.BootImage(readSecond)),
		"b.dsk": strings.Repeat("\xc2", 35<<12),
		"rom":   string(rom),
	})
	testkit.Begins(t, try("", "run", "--boot", "--rom", "rom", "--drive", "b.dsk", "a.dsk").Out, "RB@")
}

func TestBootsRefusalsAndAdvice(t *testing.T) {
	in(t, testkit.Files{
		"a.dsk":     string(testkit.BootImage("20 fdfe")),
		"small.rom": "x",
		"d/x.pilot": "t:x",
	})
	must(t, "disk", "convert", "d", "data.dsk")
	for args, want := range map[string]string{
		"run a.dsk hello":                  "; --boot starts it as an Apple would\n",
		"run data.dsk":                     "there is no lesson called hello; it has X.TEXT\n",
		"run --boot data.dsk":              "data.dsk: it cannot start an Apple",
		"run --boot d":                     "d: it is a folder",
		"run --boot a.dsk hello":           "takes no lesson",
		"run --rom small.rom d x":          "only for --boot",
		"run --boot --rom small.rom a.dsk": "small.rom: an Apple II Plus's ROM has 12288 bytes, and this file has 1",
		"run --boot --png a.dsk a.dsk":     "would write over",
		"publish --boot a.dsk a.dsk":       "a.dsk: that would write over",
		"publish --boot --rom x a.dsk p":   "does not take --rom",
		"publish --scorm a.dsk p.html":     "p.html: a SCORM package is a zip",
		"publish --boot --scorm a.dsk p":   "keeps no marks",
	} {
		r := try("", strings.Fields(args)...)
		testkit.Equal(t, r.Status, 2)
		testkit.Contains(t, r.Err, want)
	}
	r := try("", "run", "a.dsk")
	testkit.Equal(t, r.Status, 1)
	testkit.Contains(t, r.Err, "needs its own system", "pilot: a.dsk: the program calls the cassette's READ", "$FEFD")
}

func TestAROMsLookForCtrlCTakesNoKey(t *testing.T) {
	rom := make([]byte, 12<<10)
	copy(rom, testkit.Assemble(0xd000, `
		work: 20 58d8 e8 d0 >work c8 d0 >work
		2c 10c0  wait: ad 00c0 10 >wait  8d 0004 2c 10c0
		slowly: a0 f0  rest: 20 58d8 e8 d0 >rest c8 d0 >rest  ad 00c0 10 >slowly`))
	copy(rom[0x858:], testkit.Assemble(0xd858, "ad 00c0 60"))
	copy(rom[0x2ffc:], "\x00\xd0")
	t.Chdir(testkit.Folder(t, testkit.Files{"a.dsk": string(testkit.BootImage("")), "rom": string(rom)}))
	ran := try("k", "run", "--boot", "--rom", "rom", "a.dsk")
	testkit.Begins(t, ran.Out, "K")
	testkit.Contains(t, ran.Err, "waiting for a key")
}
