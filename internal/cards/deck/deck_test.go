package deck_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
	"superpilot/internal/testkit"
)

func TestATeachersNumbers(t *testing.T) {
	for written, want := range map[deck.Answer]string{
		{Text: "6,650"}:              "6650 6650",
		{Text: "6 650,5"}:            "6650.5 6650.5",
		{Text: "0,125"}:              "0.125 0.125",
		{Text: "5/2", Detail: "±.5"}: "2 3",
		{Text: "200", Detail: "5%"}:  "190 210",
		{Text: "5 to −3"}:            "-3 5",
		{Text: "1/0"}:                `"1/0" is not a number, or a range such as 3 to 5`,
		{Text: "NaN"}:                `"NaN" is not a number, or a range such as 3 to 5`,
		{Text: "1", Detail: "-1"}:    `the tolerance "-1" is not a number such as 0.5 or 5%`,
	} {
		low, high, err := written.Range(exact.Point)
		got := fmt.Sprint(err)
		if err == nil {
			got = exact.Write(low, exact.Point) + " " + exact.Write(high, exact.Point)
		}
		testkit.Equal(t, got, want)
	}
}

func TestACardOfAnotherKindKeepsWhatStillFits(t *testing.T) {
	c := deck.New(deck.Choice)
	c.Text, c.Points, c.Shuffled = "Bees make", 2, true
	c.Answers = []deck.Answer{{Text: "jam", Reply: "No."}, {Text: "honey", Right: true}, {Text: "milk"}}
	for kind, want := range map[deck.Kind]string{
		deck.Word:     "text: Bees make|item: jam|reply: No.|right: honey|points: 2|",
		deck.Gaps:     "text: Bees make [honey]|points: 2|",
		deck.Ordering: "text: Bees make|item: jam|item: honey|item: milk|points: 2|",
		deck.Written:  "text: Bees make|points: 2|",
		deck.Page:     "text: Bees make|",
	} {
		testkit.Equal(t, strings.NewReplacer("r: ", "", "\n", "|").Replace(c.As(kind).Remarks()), want)
	}
	testkit.Equal(t, c.As(deck.Gaps).As(deck.Word).Remarks(),
		"r: text: Bees make _____\nr: right: honey\nr: points: 2\n")
}

func TestAPoolAndAPathKeepTheirCardsWhenOthersComeOrGo(t *testing.T) {
	word := deck.New(deck.Word)
	d := deck.Quiz([]deck.Card{deck.New(deck.Pool), word, word, word})
	d.PutOnPath([]int{1, 2, 3})
	holds := func() [2]int { return [2]int{d.Holds(1), d.Holds(2)} }
	testkit.Equal(t, holds(), [2]int{3, 2})
	d.Add(4, word, word)
	testkit.Equal(t, holds(), [2]int{5, 4})
	d.Delete([]int{3, 5, 6})
	testkit.Equal(t, holds(), [2]int{2, 1})
}

func TestAnIDIsNeverGivenToASecondCard(t *testing.T) {
	d := deck.Starter()
	used := d.LastID
	d.Delete([]int{0})
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	d, _ = deck.Read(text)
	d.Insert(0, deck.New(deck.Word))
	testkit.Above(t, d.Cards[0].ID, used)
}

func TestEveryPhraseFitsARowInEveryTongue(t *testing.T) {
	for _, tongue := range deck.Tongues {
		onTheApple := deck.Phrases()[:slices.Index(deck.Phrases(), deck.SayCheck)]
		for _, phrase := range onTheApple {
			testkit.Below(t, utf8.RuneCountInString(deck.Wording{Tongue: tongue}.Say(phrase)), 40)
		}
	}
}

func TestDrawnNumbersReadAsTheyWereMeant(t *testing.T) {
	c := deck.Card{Kind: deck.Number, Text: "£{p}, {a}², {b}", Numbers: "p = 1.5, a = -7, b = 4-4", Unit: "£"}
	c.Answers = []deck.Answer{{Text: "{p} * 3", Right: true}}
	drawn, _ := c.Draw(deck.Wording{}, deck.FixedDice(0))
	testkit.Equal(t, []string{drawn.Text, drawn.Answers[0].Text}, []string{"£1.50, (-7)², 4", "4.50"})
}

func TestACardThatWouldFailRightAnswersIsDoubted(t *testing.T) {
	for answer, want := range map[string]string{"{d} / 7": "Give or take", "pi * d": "round", "round(d / 7, 1)": ""} {
		c := deck.Card{Kind: deck.Number, Text: "How fast is {d}?", Numbers: "d = 10 to 20"}
		c.Answers = []deck.Answer{{Text: answer, Right: true}}
		testkit.Contains(t, c.Doubt(deck.Wording{}), want)
		testkit.Equal(t, c.Doubt(deck.Wording{}) == "", want == "")
	}
	two := deck.Card{Kind: deck.Word, Answers: []deck.Answer{{Text: "carbon dioxide / CO2", Right: true}}}
	testkit.Contains(t, two.Doubt(deck.Wording{}), "its own box")
}
