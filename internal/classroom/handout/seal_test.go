package handout_test

import (
	"strings"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

// secretTest has the word SECRET, or the number 7919, wherever a card can give something away.
func secretTest(t *testing.T, isTest bool) string {
	var all []deck.Card
	for _, c := range []deck.Card{
		{Kind: deck.Word, Text: "Which river?", Answers: []deck.Answer{{Text: "SECRET", Right: true}}},
		{Kind: deck.Gaps, Text: "It is a [SECRET]."},
		{Kind: deck.Choice, Text: "Which?", Answers: []deck.Answer{
			{Text: "a", Reply: "SECRET"}, {Text: "b", Right: true},
		}},
		{Kind: deck.Number, Text: "Scale {a}.", Numbers: "a = 2 to 9", Answers: []deck.Answer{
			{Text: "{a*7919}", Right: true},
		}},
		{Kind: deck.Written, Text: "Why?"},
	} {
		c.Points, c.Tries, c.Hint, c.Explanation = 1, 2, "SECRET", "SECRET"
		all = append(all, c)
	}
	d := deck.Quiz(all)
	d.Test = isTest
	for i := range d.Cards {
		testkit.Must(t, d.Fault(i))
	}
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	return text
}

func allOf(t *testing.T, h handout.Handout) (all string) {
	for _, f := range h.Catalog().Files {
		data, err := h.Read(f.Name)
		testkit.Must(t, err)
		all += string(data)
	}
	return all
}

func TestNoKeyIsLeftInWhatIsHandedOut(t *testing.T) {
	files := testkit.Files{
		"hello.pilot":   secretTest(t, true),
		"other.run":     "SUPERPILOT RUN 1\nSECRET\n",
		"labelled.graf": "SUPERPILOT GRAF 2\nlabel 0 9,9 20,20 \"SECRET\"\n",
		"system.marks":  "SUPERPILOT MARKS 1\n\"r\" \"c\" 1 \"SECRET\"\n",
		"system.class":  "SUPERPILOT CLASS 1\nstudent \"SECRET\"\n",
	}
	all := allOf(t, handedOut(t, files))
	testkit.Contains(t, all, "Which river?")
	for _, secret := range []string{"SECRET", "7919", "r: right"} {
		testkit.Contains(t, files["hello.pilot"], secret)
		if strings.Contains(all, secret) {
			t.Errorf("students get %s in:\n%s", secret, all)
		}
	}
}

func TestTheTeacherIsToldWhereAKeyMustStay(t *testing.T) {
	files := testkit.Files{"hello.pilot": secretTest(t, true), "drill.pilot": secretTest(t, false)}
	testkit.Contains(t, strings.Join(handedOut(t, files).Describe(), "\n"), "the lesson drill gives away an answer")
	delete(files, "drill.pilot")
	h, err := handout.ForSchool(roster.All(), testkit.Load(t, testkit.Diskette(t, files)))
	testkit.Must(t, err)
	testkit.Contains(t, strings.Join(h.Describe(), "\n"), "not sealed")
	testkit.Contains(t, allOf(t, h), "7919")
}

func TestARightChoiceThatIsAlwaysFirstIsToldOf(t *testing.T) {
	c := deck.Card{Kind: deck.Choice, Text: "Which?", Points: 1}
	c.Answers = []deck.Answer{{Text: "x", Right: true}, {Text: "y"}}
	for _, c.Shuffled = range []bool{false, true} {
		d := deck.Quiz([]deck.Card{c, c})
		d.Test = true
		text, _, err := deck.Write(d)
		testkit.Must(t, err)
		told := strings.Join(handedOut(t, testkit.Files{"hello.pilot": text}).Describe(), "\n")
		testkit.Equal(t, strings.Contains(told, "always A"), !c.Shuffled)
	}
}
