//go:build linux

// These tests build the application, and work its real window with real keys
// and a real mouse. Places are pixels of a workbench at its first size.
package main

import (
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/hires"
	"superpilot/internal/cards/deck"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/desk"
	"superpilot/sound"
)

func TestWindow(t *testing.T) {
	if testing.Short() {
		t.Skip("works a real window")
	}
	program := filepath.Join(t.TempDir(), "superpilot")
	if out, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for name, test := range map[string]func(*testing.T, *desk.Desk){
		"a student takes the sample":             takeTheSample,
		"an author writes, mends and steps back": writeALesson,
		"a teacher makes a quiz from cards":      makeAQuiz,
		"a student types with a dead key":        typeAnAccent,
		"an author has another keyboard":         useOtherLayouts,
		"an author draws, animates and composes": useTheEditors,
	} {
		t.Run(name, func(t *testing.T) {
			d := desk.New(t.TempDir(), func(err error) { t.Fatal(err) })
			defer d.Close()
			d.Configure(`{"version": 1, "monitor": "mono", "sharpText": false, "theme": "light", "preview": false}`)
			d.Start(program)
			d.Front("SuperPILOT")
			d.Until("the start screen", func() bool { return d.Look().RGBAAt(10, 600).G > 0x80 })
			test(t, d)
			testkit.Lacks(t, string(testkit.Read(t, d.Home, "stderr")), "Fyne error")
		})
	}
}

// stored returns a file on a diskette, or nothing if it is not there yet.
func stored(path, name string) string {
	src, err := source.Open(path)
	if err != nil {
		return ""
	}
	_, data, _ := disk.Read(src, name)
	return string(data)
}

func takeTheSample(_ *testing.T, d *desk.Desk) {
	d.Keys("Return")
	d.Expect("2  Turtle geometry")
	d.Type("x")
	d.Expect("That key is not on the menu.")
	d.Type("3")
	d.Expect("What is your name?")
	d.Type("adx")
	d.Keys("BackSpace")
	d.Type("a\n")
	d.Expect("Sum 1 of 10")
	d.Keys("ctrl+r")
	d.Expect("Press a number")
	log := func() string { return stored(filepath.Join(d.Home, ".config", "superpilot", "Sample"), "system.log") }
	d.Until("the name in the records", func() bool { return strings.Contains(log(), "Name: Ada") })
}

// newDiskette goes from the start screen to hello, in Cards, in a new folder.
func newDiskette(d *desk.Desk) (path string) {
	path = filepath.Join(d.Home, "mine")
	d.Keys("ctrl+shift+n")
	d.Type("mine\n")
	d.Front("mine - SuperPILOT")
	d.Until("the first lesson", func() bool { return stored(path, "hello") != "" })
	return path
}

// newCode is newDiskette, and leaves hello empty in Code.
func newCode(d *desk.Desk) (path string) {
	path = newDiskette(d)
	d.Keys("ctrl+l", "ctrl+a", "BackSpace")
	return path
}

// flagged reports whether the editor marks anything in the colour of an error.
func flagged(d *desk.Desk) bool {
	look := d.Look()
	for y := 128; y < 330; y++ {
		for x := 182; x < 700; x++ {
			if look.RGBAAt(x, y) == (color.RGBA{0xcf, 0x2a, 0x1e, 0xff}) {
				return true
			}
		}
	}
	return false
}

func writeALesson(t *testing.T, d *desk.Desk) {
	const lesson = "t:Six sevens?\na:#n\nt:You said #n\nt(n=42):Right!\nj:nowhere"
	path, standard := newCode(d), charset.Standard()
	d.Type(lesson)
	d.Until("the jump to be flagged", func() bool { return flagged(d) })
	d.Type("\n*nowhere a:")
	d.Until("the flag to go", func() bool { return !flagged(d) })

	d.Keys("F5")
	d.Expect("Six sevens?")
	d.Type("42\n")
	d.Expect("Right!")
	d.Until("stepping back to undo the verdict", func() bool {
		d.Keys("F7")
		return !d.Shows(&standard, "Right!")
	})
	d.Expect("You said 42")

	d.Keys("F2", "ctrl+s")
	d.Until("the save", func() bool { return strings.HasPrefix(stored(path, "hello"), "t:Six") })
	testkit.Equal(t, strings.TrimSpace(stored(path, "hello")), lesson+"\n*nowhere a:")

	d.Keys("ctrl+t")
	d.Front("As a student")
	d.Type("41\n")
	d.Expect("You said 41")
}

// listen gives the desk a sound device, and returns a count of the bytes that
// it has been sent, apart from silence.
func listen(t *testing.T, d *desk.Desk) (heard func() int) {
	const device = `pcm.!default { type file; slave.pcm null; format raw; file "|tr -d '\\000' >\"$HOME/heard\"" }`
	testkit.Must(t, os.WriteFile(filepath.Join(d.Home, ".asoundrc"), []byte(device), 0o600))
	return func() int {
		data, _ := os.ReadFile(filepath.Join(d.Home, "heard")) // it is not there before the first note
		return len(data)
	}
}

func useTheEditors(t *testing.T, d *desk.Desk) {
	const firstFrame, secondFrame = 128, 132 // the codes of their top left corners
	heard := listen(t, d)
	path := newCode(d)
	create := func(item int, name, file string) {
		d.Click(48, 107)
		d.Click(80, 137+33*item)
		d.Type(name + "\n")
		d.Until(file, func() bool { return stored(path, file) != "" })
	}

	create(1, "roof", "roof.graf")
	d.Click(202, 307) // Box
	d.Drag(image.Pt(570, 333), image.Pt(600, 380), image.Pt(670, 433))
	d.Click(202, 142) // Select, which has the box in hand
	d.Drag(image.Pt(571, 334), image.Pt(500, 334), image.Pt(446, 334))
	d.Click(1225, 109) // Use in Lesson

	create(2, "bird", "bird.font")
	d.Click(450, 109) // New Figure
	d.Drag(image.Pt(626, 140), image.Pt(704, 218), image.Pt(782, 296))
	d.Click(722, 565) // Duplicate the frame
	d.Click(782, 140)
	d.Click(555, 109) // Use in Lesson

	create(3, "call", "call.song")
	d.Click(352, 615)  // C4 on the piano
	d.Click(612, 615)  // C5
	d.Click(1225, 109) // Use in Lesson

	d.Keys("ctrl+s")
	d.Until("the last tab's save", func() bool { return stored(path, "call.song") != string(sound.Tune{}.Encode()) })
	testkit.Contains(t, stored(path, "hello"), "sx:call")
	tune, err := sound.DecodeTune([]byte(stored(path, "call.song")))
	testkit.Must(t, err)
	testkit.Equal(t, tune, sound.Tune{{Pitch: 8, Duration: 100}, {Pitch: 20, Duration: 100}})
	drawing, err := hires.DecodeDrawing([]byte(stored(path, "roof.graf")))
	testkit.Must(t, err)
	testkit.Equal(t, len(drawing), 1)
	set, err := charset.Decode([]byte(stored(path, "bird.font")))
	testkit.Must(t, err)
	testkit.Equal(t, set.Glyph(firstFrame), charset.Glyph{1, 2, 4, 8, 16, 32, 64, 0})

	before := heard()
	testkit.That(t, set.Glyph(secondFrame) != set.Glyph(firstFrame), "the two frames are alike")
	var ran time.Time
	d.Until("the figure's second frame", func() bool {
		if time.Since(ran) > 10*time.Second { // a busy computer may miss the whole walk
			d.Press("F5")
			ran = time.Now()
		}
		return d.Shows(&set, string([]byte{' ', secondFrame, ' '}))
	})
	d.Until("the tune", func() bool { return heard() > before+sound.SampleRate })
	look := d.Look() // the box's left side is at dot 50 of the screen
	testkit.Equal(t, [2]uint8{look.RGBAAt(708+2*50, 316).G, look.RGBAAt(708+2*46, 316).G}, [2]uint8{0xff, 0})
}

func makeAQuiz(t *testing.T, d *desk.Desk) {
	path := newDiskette(d)
	add := func(kind deck.Kind, fields string) {
		d.Keys("ctrl+k")
		d.Keys(slices.Repeat([]string{"Down"}, slices.Index(deck.Kinds, kind)+1)...)
		d.Keys("Return")
		d.Type(fields)
	}
	d.Keys("End")
	add(deck.Word, "What do bees make?\thoney\n\n\n\nIt is sweet.")
	add(deck.Number, "What is pi?\t3.14\n.01")
	d.Keys("alt+Up", "ctrl+s")
	d.Until("the save", func() bool { return strings.Contains(stored(path, "hello"), "What is pi?") })
	testkit.That(t, !flagged(d), "the editor flags a problem in the quiz")
	d.Keys("ctrl+t")
	d.Front("As a student")
	for _, step := range [][2]string{
		{"Say here what", "\n"}, {"your name", "Ada\n"}, {"nearest to the Sun", "b\n"}, {"Right!", "\n"},
		{"What is pi", "3,2\n"}, {"The answer is", "\n"}, {"bees", "jam\n"}, {"It is sweet", "Honey.\n"},
		{"Right!", "\n"}, {"Your score: 2 of 3", ""},
	} {
		d.ExpectSharp(step[0])
		d.Type(step[1])
	}
}

// The keys are given by their numbers in X, which are their places.
func useOtherLayouts(t *testing.T, d *desk.Desk) {
	const placeOfS, placeOf6 = "39", "15"
	path := newCode(d)
	d.Layout("ru")
	d.Keys("ctrl+" + placeOfS)
	d.Until("the empty lesson to be saved", func() bool { return strings.TrimSpace(stored(path, "hello")) == "" })
	d.Layout("fr")
	d.Keys("ctrl+" + placeOf6)
	settings := testkit.Read(t, d.Home, ".config", "superpilot", "settings.json")
	testkit.Contains(t, string(settings), `"textSize": 13`)
}

func typeAnAccent(_ *testing.T, d *desk.Desk) {
	const placeOfCircumflex, placeOfE = "34", "26"
	d.Keys("Return")
	d.Expect("2  Turtle geometry")
	d.Type("8")
	d.Expect("your name?")
	d.Type("Al\n")
	d.Expect(`"summer"`)
	d.Layout("fr")
	d.Type("ete\n")
	d.Expect("Now the accent.")
	d.Type("été\ngarçon\nfor")
	d.Keys(placeOfCircumflex, placeOfE)
	d.Type("t\nmère\n")
	d.Expect("You had 3 of 4")
}
