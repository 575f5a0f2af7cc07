package applesoft_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/internal/language"
	"superpilot/internal/language/applesoft"
	"superpilot/internal/language/applesoft/token"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/cases"
)

func suite() cases.Suite { return cases.Suite{Language: "applesoft", File: "hello.bas"} }

func TestPrograms(t *testing.T) { suite().Test(t) }
func FuzzPrograms(f *testing.F) { suite().Fuzz(f) }

// FuzzMemory runs any bytes as a stored program, and then as machine code.
func FuzzMemory(f *testing.F) {
	f.Add([]byte("\x0a\x08\x0a\x00\xb9103,1:\xba\x22A\x00\x00\x00\x20\xed\xfd\x60"))
	f.Fuzz(func(t *testing.T, data []byte) {
		small := cases.Suite{Language: "applesoft", File: "hello#fc0801", Steps: 3000}
		small.Run(t, string(data)+"\x00", "A\n")
		small.File = "hello.bas"
		small.Run(t, `1 PRINT CHR$(4)"BRUN X"`, "A\n", testkit.Files{"x#060300": string(data)})
	})
}

func FuzzListing(f *testing.F) {
	f.Add("10 forI=ATO9:?\"␄a\";:DATA a, \"b:\":REM  x\n5 IF X<=-1 THEN HPLOT TO 1,ATN(2)")
	f.Fuzz(func(t *testing.T, text string) {
		first, _ := token.Parse(text)
		file := disk.File{Name: "x#fc0801"}
		stored := append(token.Join(first.Lines, token.Start), "hidden"...)
		edited := append(applesoft.Language{}.Text(file, stored), "65529 END\n"...)
		again, err := applesoft.Language{}.Store(file, stored, edited)
		testkit.Must(t, err)
		lines, after := token.Split(again)
		testkit.Equal(t, string(after), "hidden")
		for i, line := range first.Lines {
			if line.Number < token.LastLine && len(lines) > i {
				testkit.Equal(t, lines[i], line)
			}
		}
	})
}

func TestCodeThatIsHiddenAfterAProgramIsToldOf(t *testing.T) {
	parsed, err := token.Parse("10 CALL 2064")
	testkit.Must(t, err)
	check := func(after string) []language.Problem {
		file := disk.File{Name: "x#fc0801"}
		stored := append(token.Join(parsed.Lines, token.Start), after...)
		p := language.Program{File: file, Stored: stored, Contents: applesoft.Language{}.Text(file, stored)}
		return applesoft.Language{}.Check(nil, p, nil)
	}
	testkit.Equal(t, len(check("\xff\x00")), 0)
	testkit.Contains(t, fmt.Sprint(check(strings.Repeat("\xea", 40))), "40 bytes are hidden")
}

func TestClicksBecomeATone(t *testing.T) {
	// LDY #200; click; 200 turns of a five-cycle loop; again. That is 505 Hz.
	r := suite().Run(t, "1 FOR I=768 TO 781:READ B:POKE I,B:NEXT:CALL 768:DATA "+
		"160,200,173,48,192,162,200,202,208,253,136,208,245,96", "")
	var samples bytes.Buffer
	for _, clip := range r.Clips {
		_, _ = io.Copy(&samples, clip.Samples)
	}
	crossings, pcm := 0, samples.Bytes()
	for i := 3; i < len(pcm); i += 2 {
		crossings += int((pcm[i] ^ pcm[i-2]) >> 7)
	}
	if crossings < 198 || crossings > 201 {
		t.Errorf("200 clicks cross zero %d times", crossings)
	}
}

func TestFlashingTextMovesAndBlocksHaveColour(t *testing.T) {
	d := suite().Run(t, `1 GR:COLOR=9:PLOT 1,0:FLASH:PRINT" "`, "").Display()
	testkit.Above(t, d.(machine.Mover).Moves(machine.Marks{}), 0)
	for _, c := range []*machine.Canvas{{Monitor: "tv"}, {Monitor: "rgb"}} {
		orange := d.Paint(c, machine.Marks{}).RGBAAt(21, 2)
		testkit.Above(t, orange.R, 200)
		testkit.Above(t, orange.G, 60)
		testkit.Below(t, orange.G, 160)
		testkit.Below(t, orange.B, 70)
	}
}
