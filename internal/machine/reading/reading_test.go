package reading

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"superpilot/hires"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

func rowsOf(screen string) (rows []string, caretRow int) {
	rows = strings.Split(screen, "|")
	return rows, len(rows) - 1
}

func TestChoices(t *testing.T) {
	for screen, want := range map[string]string{
		"Which?|A) Venus|B) Mercury, which is|   the nearest||>": "A@1-1 B@2-3",
		"   1  Learn|   2  Turtle|Press a number:":               "1@0-0 2@1-1",
		"1 ADDITION||2 SUBTRACTION||?":                           "1@0-0 2@2-2",
		"(y) Yes|(n) No|":                                        "y@0-0 n@1-1",
		"9.Nine|10.Ten|Q - Quit|":                                "9@0-0 10@1-1 Q@2-2",
		"A) 12|B) 14|Wrong.|A) -3|B) 7|":                         "A@3-3 B@4-4",
		"1. Which is it?|a) this|b) that|":                       "a@1-1 b@2-2",
		"A river starts high up.|I like it.|":                    "",
		"3 + 4 = 7|4 + 5 = 9|":                                   "",
		"1.5 is less than|2.5 is.|":                              "",
		"1. What is 2+2?|4|2. What is 3+3?|":                     "",
		"10  PRINT A|20  GOTO 10|?":                              "",
		"1) One|2) Two|2|You chose two.|Good.|Your name?|":       "",
		"A) alone|": "",
	} {
		var got []string
		for _, c := range Choices(rowsOf(screen)) {
			got = append(got, fmt.Sprintf("%s@%d-%d", c.Key, c.First, c.Last))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q has %v, not %q", screen, got, want)
		}
	}
	testkit.Equal(t, Letters(rowsOf("1) Paris|2) Rome|A) Tiber|B) Seine|")),
		[]Choice{{"A", "A) Tiber", 2, 2}, {"B", "B) Seine", 3, 3}})
}

func TestGoesOn(t *testing.T) {
	for screen, want := range map[string]rune{
		"Right!|Press RETURN to go on.|":           '\r',
		"Study them, then press any key.":          ' ',
		"<HIT THE SPACE BAR>":                      ' ',
		"Bien ! Appuie sur Entrée pour continuer.": '\r',
		"Type your name, and press RETURN.":        0,
		"What is 3+4? Press RETURN when it is in.": 0,
		"Press RETURN for more, or Q to stop.":     0,
		"Press any key.|What is your name?":        0,
		"Press a number from 1 to 9:":              0,
		"":                                         0,
	} {
		if key, asked := GoesOn(rowsOf(screen)); asked != (want != 0) || asked && key != want {
			t.Errorf("%q gives %q and %v, not %q", screen, key, asked, want)
		}
	}
}

func TestParagraphs(t *testing.T) {
	rows, caret := rowsOf(
		"Rivers|------||A river starts at its source and runs|downhill to its mouth.|Which?|A) x|B) y|>",
	)
	testkit.Equal(t, Paragraphs(rows, caret, Choices(rows, caret)),
		[]string{"Rivers", "A river starts at its source and runs downhill to its mouth.", "Which?"})
}

func TestASignOnALineOfItsOwnIsRead(t *testing.T) {
	rows, caret := rowsOf("Which sign goes between 3 and 2?||>||=||* *||- - - - -|>")
	testkit.Equal(t, Paragraphs(rows, caret, nil), []string{"Which sign goes between 3 and 2?", ">", "=", "* *"})
}

func TestAStatementAboveTheChoicesIsNotOne(t *testing.T) {
	testkit.Equal(t, Choices(rowsOf("I. Whales are fish.|A) Yes|B) No|")),
		[]Choice{{"A", "A) Yes", 1, 1}, {"B", "B) No", 2, 2}})
}

func TestAPictureIsWholeWhateverTextIsBesideIt(t *testing.T) {
	screen := hires.NewScreen()
	drawn := func() image.Rectangle { return Drawn(machine.HiRes{Screen: screen}) }
	screen.Type("Only \x12words\x0e, \x04large\x02\r\r" + strings.Repeat("beside it\r", 12))
	testkit.Equal(t, drawn(), image.Rectangle{})
	corners := []hires.Point{hires.PointAt(image.Pt(100, 30)), hires.PointAt(image.Pt(249, 149))}
	screen.DrawShape(hires.Shape{Form: hires.FormBox, Color: hires.White1, Points: corners})
	testkit.Equal(t, drawn(), image.Rect(200, 60, 500, 300))
}
