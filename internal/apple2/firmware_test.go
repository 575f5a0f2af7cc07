package apple2_test

import (
	"strings"
	"testing"

	"superpilot/internal/apple2/cpu"
	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

// These work BASIC's routines from a boot sector.
const (
	printNumber = " 20 2eed "
	printText   = " 20 3ddb "
	// reading starts BASIC, and goes on at "then" from the first thing that it prints, with "text" as its program.
	reading = home + `ad @v 85 36 a9 08 85 37 4c 00e0  v: @hook  w: @text
		hook: 20 93fe ` + home + ` ad @w 85 b8 a9 08 85 b9 `
)

var routines = map[string]struct{ code, keys, want string }{
	"LIST2": {
		home + "a9 00 85 3a 85 3b  a2 07 copy: bd @code 95 00 ca 10 >copy  a9 04 20 63fe" + waitKey +
			"code: a9 41 d0 fc b1 3c 02 00", "",
		"0000- A9 41 LDA #$41 0002- D0 FC BNE $0000 0004- B1 3C LDA ($3C),Y 0006- 02 ???",
	},
	"REGDSP": {home + "a9 01 a2 02 a0 03 20 4aff  a9 00 85 48 85 49 20 d7fa" + waitKey, "", "A=01 X=02 Y=03 P=00 S=00"},
	"GETNUM": {
		home + "20 6ffd a0 00 84 31 20 a7ff  a5 3d" + hexA + "a5 3e" + hexA + waitKey, "1a2f.\n", "1A2F. 1A2F",
	},
	"the Monitor compares": {
		home + "4c 69ff", "300:1 2\n310:1 3\n310<300.301V\n", "*300:1 2 *310:1 3 *310<300.301V 0301-02 (03) *",
	},
	"the Monitor moves": {
		home + "4c 69ff", "300:1 2\n310<300.301M\n310.311\n", "*300:1 2 *310<300.301M *310.311 0310- 01 02 *",
	},
	"blocks": {
		"20 40fb a9 09 20 64f8  a9 05 85 2d a9 02 a0 03 20 28f8  a9 04 a0 03 20 71f8 48  a9 06 a0 03 20 71f8 48 " +
			"20 2ffb " + home + "68" + hexA + "68" + hexA + waitKey, "", "0009",
	},
	"the floating bus follows the beam": {
		home + "a9 'Q 8d d007  wait: ad 51c0 c9 'Q d0 >wait  a9 'Y 20 edfd" + waitKey, "", "Y Q",
	},
	"the floating bus has the hi-res page": {
		home + "a9 5a 8d 2824  2c 57c0  wait: ad 50c0 c9 5a d0 >wait  2c 51c0 a9 'Y 20 edfd" + waitKey, "", "Y",
	},
	"CONINT, of a whole number": {
		reading + "a0 2a 20 01e3 20 f2eb 20 fee6 8a" + hexA + waitKey + "text: 00", "", "2A",
	},
	"ADDACC": {reading + "a0 28 20 01e3 a9 02 20 d5ec" + printNumber + waitKey + "text: 00", "", "42"},
	"POLY": {
		reading + "a0 03 20 01e3 ad @p a0 08 20 72ef" + printNumber + waitKey +
			"p: @poly  poly: 02 8200000000 0000000000 8100000000  text: 00", "", "19",
	},
	"NORMAL": {
		reading + "20 4ee8 a9 a0 85 9d a9 00 85 9e 85 9f 85 a0 a9 07 85 a1 20 2ee8" +
			printNumber + waitKey + "text: 00",
		"", "7",
	},
	"PLOTFNS": {reading + "20 ecf1 8a" + hexA + "a5 f0" + hexA + waitKey + "text: 33 2c 39 00", "", "0903"},
	"CAT":     {reading + "20 60de 20 97e5" + printText + waitKey + "text: 22 41 22 c8 22 42 22 00", "", "AB"},
	"CHR$":    {reading + "a0 41 20 01e3 20 @chr" + printText + waitKey + "chr: 20 46e6  text: 00", "", "A"},
	"RIGHT$": {
		reading + "20 60de 20 @cut" + printText + waitKey +
			"cut: a5 a1 48 a5 a0 48 a9 02 48 20 86e6  text: 22 41 42 43 22 29 00", "", "BC",
	},
}

func TestTheDocumentedRoutines(t *testing.T) {
	for name, c := range routines {
		t.Run(name, func(t *testing.T) {
			screen, stop := boot(t, testkit.BootImage(c.code), c.keys, 10e6)
			testkit.Equal(t, screen, c.want)
			testkit.Equal(t, stop, batch.ErrOutOfKeys.Error())
		})
	}
}

func TestTheTextScreen(t *testing.T) {
	for _, c := range []struct{ typed, want string }{
		{`HOME:VTAB 3:HTAB 5:PRINT "A";:CALL -998:PRINT "B";:CALL -1008:CALL -922:PRINT "C"`, "\n     B\n    AC"},
		{`HOME: POKE 32,2: POKE 33,3: PRINT: PRINT "ABCDE": TEXT`, "\n  ABC\n  DE"},
		{`HOME: PRINT "ABCD": PRINT "EF";: VTAB 1: HTAB 3: CALL -958: PRINT`, "AB\n"},
		{`HOME: PRINT "A": PRINT "B": CALL -912`, "B"},
	} {
		rows := strings.Join(run(t, "10 "+c.typed).Text(), "\n")
		testkit.Equal(t, rows[:len(c.want)], c.want)
	}
}

// run runs a program in BASIC, with our own DOS.
func run(t *testing.T, program string) machine.Display {
	d := testkit.Diskette(t, testkit.Files{"hello.bas": program})
	host := &batch.Host{
		Diskettes: machine.Mount(machine.LessonMode, nil, d),
		Student:   batch.Typist(strings.NewReader("")),
		Steps:     1e6,
	}
	session := roster.All().Begin(host, machine.LessonMode)
	testkit.Must(t, session.Open("hello", 0))
	testkit.Must(t, session.Run())
	return session.Display()
}

func TestEachModeShowsItsOwnMemory(t *testing.T) {
	seen := map[uint32]string{}
	for _, program := range []string{
		`PRINT "A"`, `INVERSE: PRINT "A"`, "GR", "GR: COLOR=9: HLIN 0,9 AT 3", "HGR: HCOLOR=3: HPLOT 0,0 TO 99,99",
		"HGR2: HCOLOR=3: HPLOT 9,0 TO 9,99: PRINT CHR$(7)",
	} {
		d := run(t, "10 "+program)
		testkit.Equal(t, seen[d.Checksum()], "")
		seen[d.Checksum()] = program
		testkit.That(t, d.Equal(d.Copy()), program+" differs from its copy")
		var canvas machine.Canvas
		picture, _ := canvas.Paint(d, machine.Marks{})
		lit := 0
		for i, value := range picture.Pix {
			if i%4 != 3 && value > 0x80 {
				lit++
			}
		}
		testkit.Equal(t, lit > 0, program != "GR")
	}
}

func TestAnInstructionIsListedAsTheMonitorWould(t *testing.T) {
	testkit.Equal(t, cpu.Describe(0x300, [3]byte{0x6c, 0x36, 0}), "0300-   6C 36 00    JMP   ($0036)")
	testkit.Equal(t, cpu.Describe(0x300, [3]byte{0xea}), "0300-   EA          NOP")
}

func TestTheDriveWritesASector(t *testing.T) {
	screen, _ := boot(t, testkit.BootImage(testkit.Scribbler), "WA", 10e6)
	testkit.Equal(t, screen, "HIWA APPLE ][")
}
