package apple2_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
	"superpilot/internal/testkit"
)

// boot starts an image, and returns the rows that have anything on them, and what stopped it.
func boot(t testing.TB, image []byte, keys string, steps int) (screen, stop string) {
	f, err := floppy.Decode("a.dsk", image)
	if err != nil {
		return "", err.Error()
	}
	bay := &floppy.Bay{}
	bay.Insert(0, f)
	host := &batch.Host{Diskettes: machine.NoDrives(), Student: batch.Typist(strings.NewReader(keys)), Steps: steps}
	host.OnFault = func(f machine.Fault) {
		testkit.That(t, !f.Crashed, f.Why)
		stop = f.Why
	}
	session := roster.All().Begin(host, machine.LessonMode)
	session.PowerOn(bay, nil)
	if err := session.Run(); err != nil {
		stop = err.Error()
	}
	return strings.Join(strings.Fields(strings.Join(session.Display().Text(), " ")), " "), stop
}

// These begin and end most of the sectors below.
const (
	home    = "20 58fc "
	hexA    = " 20 dafd "
	waitKey = " 20 0cfd "
	// toBASIC is the least that a DOS does.
	toBASIC = home + "4c 00e0"
)

// hooked starts BASIC with an output hook, whose code follows.
const hooked = home + `a2 7f  move: bd @hook 9d 0003 ca 10 >move
	a9 00 85 36 a9 03 85 37 4c 00e0  hook: `

var sectors = map[string]struct{ code, keys, want string }{
	"the title is up, and the slot is known":  {"8a" + hexA + waitKey, "", "60 APPLE ]["},
	"Shift, on the third button, is not held": {home + "ad 63c0 29 80" + hexA + waitKey, "", "80"},
	"the model's bytes": {
		home + "ad b3fb" + hexA + "ad 1efb" + hexA + "ad 00e0" + hexA + "ad 00d0" + hexA + "ad ffff" + hexA + waitKey,
		"", "EAAD4C6FFA",
	},
	"a compiled program brings a statement's byte in X": {home + `
		a2 9c 20 65f2  a2 05 20 24f7  a2 03 20 2af7  a2 09 20 52f2  a2 07 20 59f2  a2 04 20 eaf7
		a5 24` + hexA + "a5 25" + hexA + "a5 f1" + hexA + "a5 f9" + hexA + "a5 e7" + hexA + "a5 30" + hexA + waitKey,
		"", "030664050399"},
	"the Monitor leaves in the registers what programs count on": {home + `
		20 93fe 85 00 86 01 84 02  a9 04 20 64f8 85 03  20 9cfc 85 04  a0 07 20 ddfb 84 05
		a9 0c 20 8ef8 a5 2f 85 06  a9 0d 20 8ef8 a5 2f 85 07
		a2 00  show: b5 00` + hexA + "e8 e0 08 d0 >show" + waitKey, "", "FD36F044A0000002"},
	"the drive's signature": {home + "ad 05c6" + hexA + "ad 07c6" + hexA + "ad fec6" + hexA + waitKey, "", "033C00"},
	"an empty slot never reads the same, nor a switch as zero": {
		home + "ad 05c3 cd 05c3 f0 >no  ad 8ac0 f0 >no  a9 'Y 20 edfd  no:" + waitKey, "", "Y",
	},
	"the card has two banks, and takes two reads to be written": {home + `
		2c 8bc0 2c 8bc0  a9 11 8d 00d0  a9 33 8d 00e0
		2c 83c0 2c 83c0  a9 22 8d 00d0
		2c 88c0 2c 8bc0  a9 44 8d 00d0  ad 00d0 48
		2c 80c0 ad 00d0 48  ad 00e0 2c 82c0` + hexA + "68" + hexA + "68" + hexA + waitKey, "", "332211"},
	"the Monitor works from a copy in the card": {`
		2c 81c0 2c 81c0  a9 00 85 3c 85 42  a9 f8 85 3d 85 43  a9 ff 85 3e 85 3f  a0 00 20 2cfe
		2c 80c0` + " " + home + "ad 00e0" + hexA + waitKey, "", "00"},
	"the head steps, and the reader goes on": {`
		a5 41 d0 >second
		2c e3c0 2c e2c0 2c e5c0 2c e4c0  e6 41  4c 5cc6
		second: ` + home + "ad 0009" + hexA + waitKey, "", "EE"},
	"the reader works from a copy": {home + `
		a0 5e  copy: b9 00c6 99 0010 c8 c0 eb d0 >copy
		a9 60 8d eb10  20 @read  ad 0009` + hexA + waitKey + "read: 08 4c 5e10", "", "EE"},
	"the loaders' table of nibbles": {home + "ad d503" + hexA + "ad 6d03" + hexA + waitKey, "", "3F01"},
	"a line is read":                {home + "a9 '? 85 33 20 6afd 8a" + hexA + waitKey, "abx\bc\n", "?ABC 03"},
	"a glance at the keyboard takes no piped key": {
		home + "ad 00c0 8d 10c0  wait: ad 00c0 10 >wait 8d 10c0 20 edfd" + waitKey, "q", "Q",
	},
	"a blinking cursor ends as it began": {home + `
		blink: ad 0004 49 01 8d 0004  a2 50  wait: 2c 00c0 88 d0 >wait ca d0 >wait  f0 >blink`, "", "!"},
	"BRK goes where the program asks": {
		home + "ad @v 8d f003 a9 08 8d f103 00  v: @caught  caught: a5 3b" + hexA + waitKey, "", "08",
	},
	"an unfinished call is forgotten": {
		home + `ad @v 85 36 a9 08 85 37  a9 00 85 10
		again: a2 ff 9a  e6 10 30 >done  a9 00` + hexA + "done: 20 93fe a5 10" + hexA + waitKey + "v: @again", "", "80",
	},
	"the Monitor's prompt": {home + "4c 69ff", "300:C1 C2\n300.301\nZ\n", "*300:C1 C2 *300.301 0300- C1 C2 *Z ERR *"},
	"BASIC has all 48K": {
		toBASIC, "PRINT PEEK(116)\n1 PRINT 1/0\nRUN\n",
		"]PRINT PEEK(116) 192 ]1 PRINT 1/0 ]RUN ?DIVISION BY ZERO ERROR IN 1 ]",
	},
	"nothing on the stack passes for a GOSUB": {
		"a9 b0 8d f901 " + toBASIC, "RETURN\n", "]RETURN ?RETURN WITHOUT GOSUB ERROR ]",
	},
	"a DOS swallows a line by its echo": {
		hooked + "c9 8d d0 >out  ad 0002 c9 '- d0 >end  a2 00  end: a9 8d  out: 4c f0fd", "-X\n", "]-X ]",
	},
	"a DOS runs a program from its hook": {
		hooked + "c9 '@ d0 >out  20 65d6 4c d2d7  out: 4c f0fd", "1 PRINT 6*7\n@", "]1 PRINT 6*7 ]42 ]",
	},
	"a DOS gives an error to ONERR": {
		hooked + "c9 84 d0 >out  a2 06 a9 03 4c 65d8  out: 4c f0fd",
		"1 ONERR GOTO 3\n2 PRINT CHR$(4)\n3 HOME: PRINT PEEK(222),PEEK(218)\nRUN\n", "6 2 ]",
	},
	"a DOS follows TRACE by the stack": {hooked + `
		c9 '# d0 >out  ba bd 0301 c9 12 d0 >out  bd 0401 c9 d8 d0 >out
		e6 06  a6 f8 9a  20 b100 4c 20d8
		out: 4c f0fd`, "1 FOR I=1 TO 2: GOSUB 2: NEXT: HOME: PRINT PEEK(6): END\n2 RETURN\nTRACE\nRUN\n", "9 ]"},
}

func TestSectorsOfOurOwn(t *testing.T) {
	for name, c := range sectors {
		t.Run(name, func(t *testing.T) {
			screen, stop := boot(t, testkit.BootImage(c.code), c.keys, 100e6)
			testkit.Equal(t, screen, c.want)
			testkit.Equal(t, stop, batch.ErrOutOfKeys.Error())
		})
	}
}

func TestWhatStopsADiskette(t *testing.T) {
	for code, want := range map[string]string{
		"20 cdfe":           "calls the cassette's WRITE, in the Apple's ROM at $FECD, and there is no such routine",
		"20 00d7":           "calls the Apple's ROM at $D700,",
		"20 00c3":           "a card at $C300",
		"20 07c1":           "a card at $C100",
		"4c 0003":           "run into $00 at $0300",
		"e6 41 4c 5cc6":     "sector 1 of track 1 cannot be read",
		"2c ebc0 4c 5cc6":   "no diskette in the drive",
		"again: 4c @again ": batch.ErrOutOfSteps.Error(),
	} {
		_, stop := boot(t, testkit.BootImage(code), "", 1e6)
		testkit.Contains(t, stop, want)
	}
}

// No routine may crash or hang, whatever is in the registers and in the first page.
func TestEveryRoutineTakesNoise(t *testing.T) {
	dice := rand.NewChaCha8([32]byte{})
	var table []byte
	files, _ := filepath.Glob("../language/applesoft/entries*.go")
	for _, path := range append(files, "../language/applesoft/statements.go", "firmware.go") {
		table = append(table, testkit.Read(t, path)...)
	}
	addresses := regexp.MustCompile(`0x[d-f][0-9a-f]{3}\b`).FindAll(table, -1)
	testkit.Above(t, len(addresses), 300)
	for _, address := range addresses {
		at, _ := strconv.ParseUint(string(address), 0, 16)
		noise := make([]byte, 128)
		_, _ = dice.Read(noise) // it cannot fail
		_, stop := boot(t, noisyImage(uint16(at), noise), "1\n", 20e6)
		if stop == "" || stop == batch.ErrOutOfSteps.Error() && !mayRunOn[at] {
			t.Errorf("$%04X did not end well: %q", at, stop)
		}
	}
}

// mayRunOn has the routines that return to something other than their caller's end: SLOOP
// starts the diskette again, BLTU2 moves noise over the caller, and XAM reads switches that take the ROM away.
var mayRunOn = map[uint64]bool{0xfaba: true, 0xd39a: true, 0xfdb3: true}

// noisyImage fills the first page and the registers with noise, and calls an address.
func noisyImage(at uint16, noise []byte) []byte {
	return testkit.BootImage(fmt.Sprintf(`
		a2 7f  fill: bd @noise 95 00 49 a5 95 80 ca 10 >fill  20 93fe 20 89fe
		a5 00 a6 01 a4 02 20 %02x%02x 00  noise: %x`, at&0xff, at>>8, noise[:min(len(noise), 128)]))
}

func FuzzBoot(f *testing.F) {
	for _, c := range sectors {
		f.Add(testkit.BootImage(c.code)[:256], uint16(0xd7d2), c.keys)
	}
	f.Add(testkit.BootImage(testkit.Scribbler)[:256], uint16(0xe000), "WW")
	f.Fuzz(func(t *testing.T, sector []byte, at uint16, keys string) {
		image := testkit.BootImage("")
		copy(image, sector)
		for _, image := range [][]byte{image, noisyImage(at|0xc000, sector), sector} {
			if _, stop := boot(t, image, keys, 200_000); stop == "" {
				t.Error("it ended, and did not say why")
			}
		}
	})
}

// BenchmarkBoot says how many times as fast as an Apple it runs, from the language card.
func BenchmarkBoot(b *testing.B) {
	const turns, cycles = 100 << 16, 22 // of the inner loop
	image := testkit.BootImage(`
		2c 83c0 2c 83c0  a2 40  copy: bd @loop 9d 00e0 ca 10 >copy  a9 64 85 02  4c 00e0
		loop: b1 04 69 01 99 0020 e6 03 c8 d0 >loop  e6 01 d0 >loop  c6 02 d0 >loop  4c @done
		done: 2c 82c0` + waitKey)
	for b.Loop() {
		boot(b, image, "", 100e6)
	}
	b.ReportMetric(float64(b.N)*turns*cycles/1_020_484/b.Elapsed().Seconds(), "Apples")
}
