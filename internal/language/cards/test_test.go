package cards_test

import (
	"strings"
	"testing"
	"time"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/testkit"
)

func testOf(questions ...deck.Card) deck.Deck {
	d := deckOf(append(questions, deck.New(deck.Score))...)
	d.Test = true
	return d
}

// said returns each answer in the records, after its question.
func (s *sitting) said() (all []string) {
	for _, text := range s.entries(records.Tried) {
		try := records.ParseTry(text)
		all = append(all, try.Asked+" "+strings.Join(try.Said, ","))
	}
	return all
}

func TestATestGivesNothingAway(t *testing.T) {
	telling := with(word("One?"), func(c *deck.Card) { c.Tries, c.Hint, c.Explanation = 3, "A HINT", "A REASON" })
	wrong, correct := newSitting(t, testOf(telling)).typing("y", ""), newSitting(t, testOf(telling)).typing("x", "")
	testkit.Equal(t, wrong.seen(), correct.seen())
	if strings.Contains(wrong.seen(), "A HINT") || strings.Contains(wrong.seen(), "A REASON") {
		t.Error(wrong.seen())
	}
}

func TestInATestAStudentCanSkipAndGoBack(t *testing.T) {
	s := newSitting(t, testOf(word("One?"), word("Two?"), word("Three?"))).typing(down, "y", up, "x", "z", "1", "x", "")
	testkit.Equal(t, s.said(), []string{"Two? y", "Two? x", "Three? z", "One? x"})
	testkit.Contains(t, strings.Join(s.kept(), "\n"), "Score: 2 of 3")
}

func TestATestEndsWhenItsTimeIsUp(t *testing.T) {
	d := testOf(word("One?"), word("Two?"), word("Three?"))
	d.Minutes = 1
	s := newSitting(t, d)
	s.pace = 25 * time.Second
	testkit.Equal(t, s.typing("x", "x").said(), []string{"One? x", "Two? x"})
	testkit.Equal(t, len(s.entries(records.Finished)), 1)
}

func TestATimedTestSaysSoBeforeItsClockStarts(t *testing.T) {
	const warning = "The clock starts at the first question."
	d := testOf(card(deck.Page, "Ready?"), word("One?"))
	testkit.Equal(t, strings.Count(newSitting(t, d).typing("", "x", "").seen(), warning), 0)
	d.Minutes = 20
	s := newSitting(t, d).typing("", "x", "")
	testkit.Contains(t, s.screens[0], warning, "Minutes left: 20")
	testkit.Equal(t, strings.Count(s.seen(), warning), 1)
}

func TestShuffledQuestionsComeOnceEach(t *testing.T) {
	d, orders := testOf(word("A"), word("B"), word("C")), map[string]bool{}
	d.Shuffled = true
	for seed := range uint64(30) {
		s := newSitting(t, d)
		s.seed = seed
		orders[strings.Join(s.typing("x", "x", "x", "").said(), " ")] = true
		testkit.Contains(t, strings.Join(s.kept(), "\n"), "Score: 3 of 3")
	}
	testkit.Equal(t, len(orders), 6)
}
