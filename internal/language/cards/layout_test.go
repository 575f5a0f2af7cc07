package cards_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/scene"
	"superpilot/internal/machine/reading"
	"superpilot/internal/testkit"
)

// onSide gives a card a picture that is too tall to have text beneath it.
func onSide(side deck.Side, c deck.Card) deck.Card {
	c.Picture, c.PictureRows, c.PictureSide = "map", 24, side
	return c
}

func TestAQuestionGoesBesideAPictureOnOneSide(t *testing.T) {
	rivers := card(deck.Choice, "Which river is shown in blue on the map?",
		item("The Loire, which is the longest"), right("The Seine"))
	want := []string{
		"Question 1   1 of 1",
		"",
		"Which river is",
		"shown in blue on",
		"the map?",
		"",
		"A) The Loire, which",
		"   is the longest",
		"B) The Seine",
		"",
		"Type one of the",
		"letters.",
		"",
		">",
	}
	for side, margin := range map[deck.Side]string{deck.LeftSide: strings.Repeat(" ", 21), deck.RightSide: ""} {
		s := newSitting(t, deckOf(onSide(side, rivers))).typing("b")
		rows := strings.Split(s.screens[0], "\n")
		testkit.Equal(t, len(reading.Choices(rows, len(rows)-1)), 2)
		for i := range rows {
			rows[i] = strings.TrimPrefix(rows[i], margin)
		}
		testkit.Equal(t, rows, want)
		testkit.Equal(t, s.kept()[0], "Question 1: 1 of 1")
	}
}

func TestAQuestionTooLongToGoBesideItsPictureFollowsIt(t *testing.T) {
	long := word(strings.Repeat("Forty characters make one row of a page. ", 9))
	s := newSitting(t, deckOf(onSide(deck.LeftSide, long))).typing("x")
	testkit.Equal(t, strings.TrimSpace(s.screens[0]), "Press RETURN to go on.")
	testkit.Contains(t, s.screens[1], "\nForty characters make one row of a page.\n")
	testkit.That(t, s.scenes[0].PartOf != nil && s.scenes[1].PartOf == nil,
		"a look with more room is not told to go on")
}

func TestLongProseIsAllReadInWholeSentencesAndNeverOverAPicture(t *testing.T) {
	var prose string
	for i := range 120 {
		prose += fmt.Sprintf("Begin%d and then some end%[1]d.%s", i, []string{" ", "\n\n"}[i%50/49])
	}
	for _, c := range []deck.Card{
		{Kind: deck.Page, Text: prose},
		{Kind: deck.Page, Text: prose, Picture: "map", PictureRows: 10},
		with(word(prose), func(c *deck.Card) { c.Picture = "map" }),
		with(word("?"), func(c *deck.Card) { c.Explanation, c.Picture, c.PictureRows = prose, "map", 10 }),
		{Kind: deck.Page, Text: prose, Picture: "map", PictureSide: deck.RightSide},
		with(word("?"), func(c *deck.Card) { c.Explanation, c.Picture, c.PictureSide = prose, "map", deck.LeftSide }),
	} {
		s := newSitting(t, deckOf(c))
		s.run(func(scene.Scene) string { return "x" })
		testkit.Contains(t, s.seen(), strings.Fields(prose)...)
		for _, screen := range s.screens {
			testkit.Begins(t, screen, strings.Repeat("\n", c.PictureRows))
			for _, begun := range regexp.MustCompile(`Begin(\d+)`).FindAllStringSubmatch(screen, -1) {
				testkit.Contains(t, screen, "end"+begun[1])
			}
		}
	}
}

func TestASentenceLongerThanTheScreenIsAllRead(t *testing.T) {
	var words []string
	for i := range 400 {
		words = append(words, fmt.Sprint("w", i, "w"))
	}
	s := newSitting(t, deckOf(word(strings.Join(words, " ")))).typing("x")
	testkit.Contains(t, s.seen(), words...)
}

func TestTheEndOfALongQuestionStaysWithItsChoices(t *testing.T) {
	text := strings.Repeat("Forty characters make one row of a page. ", 19) + "Which?"
	s := newSitting(t, deckOf(card(deck.Choice, text, right("one"), item("two")))).typing("a")
	testkit.Contains(t, s.screens[1], "Which?\n\nA) one\nB) two")
}
