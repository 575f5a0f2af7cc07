package cards_test

import (
	"strings"
	"testing"

	"superpilot/internal/cards/code"
	"superpilot/internal/cards/deck"
	"superpilot/internal/testkit"
)

func everyQuestion() deck.Deck {
	d := deck.Quiz([]deck.Card{
		with(word("Word?"), func(c *deck.Card) { c.Tries, c.Hint = 2, "Think." }),
		choice,
		with(card(deck.Choice, "Both?", right("p"), item("q"), right("r")), func(c *deck.Card) { c.Several = true }),
		card(deck.TrueOrFalse, "So?", deck.Truth(false)...),
		card(deck.Number, "How many?", deck.Answer{Text: "10", Detail: "1", Right: true}, right("99")),
		card(deck.Number, "What part?", right("3/4")),
		card(deck.Gaps, "[Bees] make [honey]."),
		card(deck.Ordering, "Order.", item("1"), item("2")),
		with(card(deck.Pointing, "Where?", right("10, 10, 20, 20")), func(c *deck.Card) { c.Picture = "map" }),
		{Kind: deck.Page, Text: "Help"},
	})
	d.Cards[len(d.Cards)-1].Answers = []deck.Answer{{Text: "0", Reply: "Low."}, {Text: "80", Reply: "High."}}
	d.PutOnPath([]int{10})
	return d
}

func TestCardsTurnedIntoCodeMarkAsTheyDid(t *testing.T) {
	d := everyQuestion()
	whole, lost := code.Lesson(d)
	some, _ := code.Cards(d, []int{1, 3, 5, 7, 9, 10, 12})
	testkit.Contains(t, strings.Join(lost, "\n"), "same order", "six digits")
	for _, lesson := range []deck.Deck{d, whole, some} {
		strong := newSitting(t, lesson).
			typing("Ada", "y", "X", "A", "ac", "f", "10.5", "3/4", "bees", "honey", "ba", "19,19")
		testkit.Equal(t, strong.last,
			"Your score: 9 of 9"+map[bool]string{true: "\n"}[lesson.Has(deck.Score)]+"\nHigh.")
		testkit.Lacks(t, strong.seen(), "Help")
		asCards := newSitting(t, d).typing("Ada", "x", "a", "ac", "f", "9", "3/4", "bees", "honey", "ba", "10,10")
		testkit.Equal(t, strong.kept(), asCards.kept())
		weak := newSitting(t, lesson).typing("Ada", "y", "z", "b", "a", "t", "12", "1/2", "bees", "wax", "ab", "20,19")
		testkit.Contains(t, weak.seen(), "Think.", "Help", "Your score: 0 of 9", "Low.")
		testkit.Equal(t, weak.problems(), nil)
	}
}
