package sharp_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"superpilot/hires"
	"superpilot/internal/base/typeset"
	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/machine/sharp"
	"superpilot/internal/testkit"
)

var lines = []string{
	"WHEN WILL MUM WASH THE WINDOWS?",
	"How many women swam a mile?",
	"Maximum and minimum warmth",
	"The quick brown fox jumps over",
	"the lazy dog on Monday morning",
	"MIX WARM WATER WITH MILK",
	"Name 3 mammals and 12 birds",
}

// screens returns those lines on the screen of each language.
func screens(t testing.TB) map[string]machine.Display {
	each := func(format string) (program string) {
		for i, line := range lines {
			program += fmt.Sprintf(format, i+1, line)
		}
		return program
	}
	const typed = "T:%[2]s\n"
	all := map[string]machine.Display{}
	for name, files := range map[string]testkit.Files{
		"SuperPILOT": {"hello.pilot": each(typed)},
		"inverse":    {"hello.pilot": "ts:b3;f0;es\n" + each(typed)},
		"IEEE":       {"hello.pilot": "R:language ieee\n" + each(typed)},
		"cassette":   {"hello.pilot": "R:language cassette\n" + each(typed)},
		"TI":         {"hello.pilot": "R:language ti\n" + each(typed)},
		"BASIC":      {"hello.bas": each("%d PRINT \"%s\"\n")},
		"TUTOR":      {"hello.tutor": "unit\tone\n" + each("at\t%d05\nwrite\t%s\n")},
	} {
		host := &batch.Host{Diskettes: machine.Mount(machine.LessonMode, nil, testkit.Diskette(t, files)), Steps: 1e5}
		m := roster.All().Begin(host, machine.LessonMode)
		m.Boot()
		_ = m.Run() // some wait for a key at their end
		all[name] = m.Display()
	}
	return all
}

func paint(p *sharp.Painter, canvas *machine.Canvas, d machine.Display, height int) *image.RGBA {
	picture, letters := canvas.Paint(d, machine.Marks{})
	return p.Paint(picture, letters, d.Dots(), d.Dots().Mul(height).Div(d.Dots().Y))
}

func newPainter() (*sharp.Painter, *machine.Canvas) {
	fonts := &typeset.Fonts{Files: sharp.Files}
	return &sharp.Painter{Fonts: fonts}, &machine.Canvas{Monitor: hires.TV, Sharp: fonts.Has}
}

func TestEveryLanguageGivesUpItsLetters(t *testing.T) {
	for name, d := range screens(t) {
		_, canvas := newPainter()
		before := d.Checksum()
		_, letters := canvas.Paint(d, machine.Marks{})
		text := ""
		for _, l := range letters {
			text += string(l.Char)
		}
		testkit.Contains(t, name+strings.ToUpper(text), strings.ToUpper(strings.ReplaceAll(lines[0]+lines[1], " ", "")))
		testkit.Equal(t, d.Checksum(), before)
	}
}

func TestTesseractReadsNineteenWordsInTwenty(t *testing.T) {
	if testing.Short() {
		t.Skip("needs tesseract")
	}
	words := strings.Fields(strings.ToUpper(strings.Join(lines, " ")))
	for name, d := range screens(t) {
		painter, canvas := newPainter()
		text, err := testkit.TextIn(paint(painter, canvas, d, 768))
		testkit.Must(t, err)
		read := strings.Fields(strings.ToUpper(text))
		missed := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return slices.Contains(read, w) })
		t.Logf("%s: %d of %d", name, len(words)-len(missed), len(words))
		if 20*len(missed) > len(words) {
			t.Errorf("%s: tesseract misses %v in:\n%s", name, missed, text)
		}
	}
}

func TestWithoutSharpTextAnMHasThreeUprightsAndAHalfIsNoQuarter(t *testing.T) {
	shown := func(text string) *image.RGBA {
		screen := hires.NewScreen()
		screen.TypeText(text)
		picture, _ := (&machine.Canvas{Monitor: hires.Mono}).Paint(machine.HiRes{Screen: screen}, machine.Marks{})
		return picture
	}
	for letter, y := range map[string]int{"m": 8, "w": 8, "M": 8, "W": 6} {
		picture, uprights := shown(letter), 0
		for x := range 14 {
			if picture.RGBAAt(x, y).G > 0 && picture.RGBAAt(x-1, y).G == 0 {
				uprights++
			}
		}
		testkit.Equal(t, uprights, 3)
	}
	half, quarter, differences := shown("½"), shown("¼"), 0
	for i := 0; i < len(half.Pix); i += 4 {
		if half.Pix[i] != quarter.Pix[i] {
			differences++
		}
	}
	testkit.Above(t, differences, 12)
}

// BenchmarkFrame paints a screen that is full of text, as it fills a display of 1920×1080.
func BenchmarkFrame(b *testing.B) {
	screen := hires.NewScreen()
	screen.Type(strings.Repeat(strings.Join(lines, " ")+" ", 5))
	painter, canvas := newPainter()
	for b.Loop() {
		screen.Type("more ")
		paint(painter, canvas, machine.HiRes{Screen: screen}, 1048)
	}
}
