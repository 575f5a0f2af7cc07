package flow

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

func chartOf(t testing.TB, files testkit.Files) *Chart {
	return Of(roster.All(), testkit.Load(t, testkit.Diskette(t, files)))
}

// told writes each box as its title, in brackets if nothing reaches it, and then its arrows.
func told(c *Chart) string {
	var parts []string
	for _, b := range c.Boxes {
		text := cmp.Or(b.Title, b.Kind)
		if !b.Reached {
			text = "(" + text + ")"
		}
		for _, a := range c.Arrows {
			if a.From == b {
				text += " " + [...]string{"v", ">", "&", "@"}[a.Way] + cmp.Or(a.To.Title, a.To.Kind)
			}
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

func cardsOf(t testing.TB, d deck.Deck) string {
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	return text
}

func question(text string) deck.Card {
	return deck.Card{Kind: deck.Word, Text: text, Points: 1, Tries: 1, Answers: []deck.Answer{{Text: "a", Right: true}}}
}

func TestBoxesAndArrows(t *testing.T) {
	d := deck.Quiz(
		[]deck.Card{question("Why?"), {Kind: deck.Branch, Mark: 50, To: 1}, {Kind: deck.Branch, Lesson: "more"}},
	)
	for want, files := range map[string]testkit.Files{
		"The start vask &sub; ask >ask @in; (lost) >sub; sub; (The start) vin; in; (The start)": {
			"hello.pilot": "u:sub\n*ask a:\njn:ask\nl:two,in\n*lost\nj:sub\nr:a remark\n*sub e:",
			"two.pilot":   "t:Never\n*in t:In",
			"empty.pilot": "r:nothing",
		},
		"The start >far; far":           {"a.pilot": "d:a$(9)\nc:a$=\"j:far\"\nxi:a$\ne:\n*far t:"},
		"The start; The start":          {"hello.pilot": "d:a$(9)\na:$a$\nl:a$", "b.pilot": "t:"},
		"The start v20 &50; 20 >20; 50": {"hello.bas": "10 GOSUB 50\n20 PRINT\n30 GOTO 20\n50 RETURN"},
		"The start >B; (A) vB; B":       {"hello.pilot": "r:language ieee\nJump:*B\n*A\nT:a\n*B\nT:b"},
		"Name vWhy?; Why? vif below 50%; if below 50% vif below 0% >Why?; if below 0% vScore @The start; " +
			"Score; The start": {"hello.pilot": cardsOf(t, d), "more.pilot": "t:"},
	} {
		testkit.Equal(t, told(chartOf(t, files)), want)
	}
}

func TestNothingOfTheSampleIsLostOrCrossed(t *testing.T) {
	_, r, err := source.Load("../../../lessons")
	testkit.Must(t, err)
	c := Of(roster.All(), r)
	testkit.Equal(t, c.Headings[0].Title, "hello")
	for _, b := range c.Boxes {
		testkit.That(t, b.Reached, b.Lesson+": nothing reaches "+b.Title)
		testkit.That(t, b.Place.In(image.Rectangle{Max: c.Size}), b.Title+" is off the chart")
		for _, a := range c.Arrows {
			for i := range len(a.Path) - 1 {
				stretch := image.Rectangle{Min: a.Path[i], Max: a.Path[i+1]}.Canon().Inset(-1)
				testkit.That(t, !stretch.Overlaps(b.Place.Inset(1)), "an arrow crosses "+b.Title)
			}
		}
	}
}

func TestWhereAClassGotTo(t *testing.T) {
	c := chartOf(t, testkit.Files{
		"hello.pilot": cardsOf(t, deck.Quiz([]deck.Card{question("One?"), question("Two?")})),
		"code.pilot":  "t:Well?\n*a a:\n*b k:Sum: 1 of 1",
	})
	var log strings.Builder
	for i, sitting := range []string{
		"hello|keep|Name: Al;hello|keep|Question 1: 1 of 1",
		"hello|keep|Name: al;hello|keep|Question 1: 1 of 1;hello|keep|Question 2: 1 of 1;hello|keep|Score: 2 of 2",
		"hello|keep|Name: Bo;hello|keep|Question 1: 0 of 1",
		"hello|keep|Name: Cy",
		`code|answer|line 2: "Well?" got "x" in 1s`,
		"code|keep|Sum: 1 of 1;code|end|",
	} {
		for entry := range strings.SplitSeq(sitting, ";") {
			fmt.Fprintf(&log, "2026-01-05 09:00:00|r%d|%s\n", i, entry)
		}
	}
	c.Count(gradebook.ClassOf(records.Parse(log.String())), nil)
	var got []string
	for _, b := range c.Boxes {
		got = append(got, fmt.Sprint(b.Met, "/", b.Stopped))
	}
	testkit.Equal(t, strings.Join(got, " "), "3/1 2/1 1/0 1/0 0/0 1/1 1/0")
}

func BenchmarkChartOf300Boxes(b *testing.B) {
	var code strings.Builder
	for i := range 150 {
		fmt.Fprintf(&code, "*l%d t:Text\njy:l%d\n", i, i*7%150)
	}
	files := testkit.Files{
		"hello.pilot": cardsOf(b, deck.Quiz(slices.Repeat([]deck.Card{question("Why?")}, 148))),
		"code.pilot":  code.String(),
	}
	for b.Loop() {
		testkit.Equal(b, len(chartOf(b, files).Boxes), 300)
	}
}
