package cards_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/scene"
	"superpilot/internal/language/cards"
	"superpilot/internal/testkit"
)

var choice = card(deck.Choice, "Which?", right("one"), item("two"))

func TestAStudentTriesAgainAndIsTold(t *testing.T) {
	river := card(deck.Word, "Which river flows through Paris?",
		right("Seine"), deck.Answer{Text: "Thames", Reply: "That is in London."})
	river.Tries, river.Points = 2, 3
	river.Hint, river.Explanation = "It begins with S.", "It costs $n$ and #n ."
	s := newSitting(t, deck.Quiz([]deck.Card{river, choice})).typing("", " Ada  King ", "", "Thames", "Loire", "z", "a")
	testkit.Equal(t, s.screens[5], `Question 1                        1 of 2

Which river flows through Paris?

> Thames
That is not right.
That is in London.
It begins with S.
Try again.
> Loire
That is not right.
The answer is:
Seine

It costs $n$ and #n .

Press RETURN to go on.`)
	testkit.Equal(t, s.last, "Your score: 1 of 4")
	testkit.Equal(t, s.scenes[len(s.scenes)-1].Lines, []scene.Line{{Number: 1, Question: river.Text, Answer: "Seine"}})
	testkit.Equal(t, s.kept(), []string{"Name: Ada King", "Question 1: 0 of 3", "Question 2: 1 of 1", "Score: 1 of 4"})
}

func TestEachAnswerIsKeptWithWhatItMeant(t *testing.T) {
	pairs := card(deck.Matching, "Pair them.")
	for _, pair := range []string{"cat kitten", "dog puppy", "cow calf", "hen chick"} {
		grown, young, _ := strings.Cut(pair, " ")
		pairs.Answers = append(pairs.Answers, deck.Answer{Text: grown, Detail: young})
	}
	pairs.PartCredit, pairs.Points = true, 3
	d := deckOf(pairs)
	s := newSitting(t, d).typing("kitten, puppy, chick, calf")
	testkit.Equal(t, s.kept(), []string{"Question 1: 1.5 of 3", "Score: 1.5 of 3"})
	try := records.ParseTry(s.entries(records.Tried)[0])
	testkit.Equal(t, pairs.ShownAs(try.Order), s.scenes[0].Options)
	testkit.Equal(t, try, records.Try{
		Lesson: string(d.ID),
		Card:   1,
		Number: 1,
		Kind:   "matching",
		Asked:  "Pair them.",
		Order:  try.Order,
		Shape:  pairs.Shape(),
		For:    []string{"cat", "dog", "cow", "hen"},
		Said:   []string{"kitten", "puppy", "chick", "calf"},
		Marked: true,
		Share:  0.5,
		Earned: 0.5,
		Points: 3,
	})
}

func TestAPoolAsksSomeOfItsQuestionsInAnyOrder(t *testing.T) {
	pool := deck.Card{Kind: deck.Pool, Ask: 2, Among: 3}
	testkit.Equal(t, ordersOf(t, deckOf(pool, word("A?"), word("B?"), word("C?"), word("D?"))),
		[]string{"ABD", "ACD", "BAD", "BCD", "CAD", "CBD"})
}

func TestAShuffledLessonMixesEachRunOfQuestions(t *testing.T) {
	d := deckOf(word("A?"), word("B?"), deck.Card{Kind: deck.Page, Text: "Now."}, word("C?"), word("D?"))
	d.Shuffled = true
	testkit.Equal(t, ordersOf(t, d), []string{"ABCD", "ABDC", "BACD", "BADC"})
}

// ordersOf returns the first letters of the questions, in each order that any student meets.
func ordersOf(t *testing.T, d deck.Deck) []string {
	orders := map[string]bool{}
	for seed := range uint64(60) {
		s := newSitting(t, d)
		s.seed = seed
		order := ""
		s.run(func(shown scene.Scene) string {
			order += shown.Text[:1]
			return "x"
		})
		orders[order] = true
		testkit.Equal(t, s.kept()[len(order)], fmt.Sprintf("Score: %d of %[1]d", len(order)))
	}
	return slices.Sorted(maps.Keys(orders))
}

func TestEveryOrderIsMetButTheSolvedOne(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(300) {
		s := newSitting(t, deckOf(card(deck.Ordering, "Order.", item("1"), item("2"), item("3"))))
		s.seed = seed
		seen[strings.Join(s.typing("1, 2, 3").scenes[0].Options, "")]++
		testkit.Equal(t, s.kept()[0], "Question 1: 1 of 1")
	}
	testkit.Equal(t, slices.Sorted(maps.Keys(seen)), []string{"132", "213", "231", "312", "321"})
	testkit.Above(t, slices.Min(slices.Collect(maps.Values(seen))), 40)
}

func TestADrillHasNewNumbersEachTimeAndNeverDividesByZero(t *testing.T) {
	drill := card(deck.Number, "{a * b} over {b}?", right("{a * b} / {b}"))
	drill.Numbers, drill.Times = "a = 1 to 3; b = -1 to 1", 6
	s := newSitting(t, deckOf(drill))
	sums := map[string]bool{}
	s.run(func(shown scene.Scene) string {
		var above, below int
		_, err := fmt.Sscanf(shown.Text, "%d over %d?", &above, &below)
		testkit.Must(t, err)
		sums[shown.Text] = true
		return fmt.Sprint(above / below)
	})
	testkit.Equal(t, len(sums), 6)
	testkit.Equal(t, s.kept()[5:], []string{"Question 1: 6 of 6", "Score: 6 of 6"})
	testkit.Contains(t, drill.Caution(deck.Wording{}), "b=0", "divides by zero")
}

func TestABranchGoesBackAndTheQuestionsAreMarkedAfresh(t *testing.T) {
	d := deckOf(word("First?"), word("Second?"), deck.Card{Kind: deck.Branch, Mark: 100, To: 2},
		deck.Card{Kind: deck.Branch, Mark: 100, Above: true, To: 6}, deck.Card{Kind: deck.Page, Text: "Skipped"},
		deck.Card{Kind: deck.Score, Answers: []deck.Answer{{Text: "0", Reply: "Low."}, {Text: "80", Reply: "High."}}})
	s := newSitting(t, d).typing("x", "y", "x")
	testkit.Equal(t, s.last, "Your score: 2 of 2\n\nHigh.")
	testkit.Lacks(t, s.seen(), "Skipped")
}

func TestAPathIsOnlyForThoseWhoNeedIt(t *testing.T) {
	d := deckOf(word("First?"), deck.Card{Kind: deck.Page, Text: "Help"}, word("Again?"), deck.New(deck.Score))
	d.PutOnPath([]int{1, 2})
	testkit.Lacks(t, newSitting(t, d).typing("x").seen(), "Help")
	weak := newSitting(t, d).typing("y", "x")
	testkit.Contains(t, weak.seen(), "Help", "Question 2                        2 of 2")
	testkit.Equal(t, weak.kept(), []string{"Question 1: 0 of 1", "Score: 0 of 1"})
}

func TestThereIsNoLimitToPoolsAndBranches(t *testing.T) {
	var d deck.Deck
	for range 80 {
		d.Insert(len(d.Cards), deck.New(deck.Pool), word("A?"), word("B?"), deck.New(deck.Path), word("C?"))
	}
	s := newSitting(t, d)
	s.run(func(scene.Scene) string { return "x" })
	testkit.Equal(t, s.kept()[80], "Score: 80 of 80")
}

const mixed = `r:language cards
r: version: 2

r:card 3: word
r: text: First?
r: right: x
v:card 3
t:Got #(%v) , and #(%w)  in all.
j(%v=100):on
v:card 3

R:Card 4: Word
R:Text: Only after a miss?
r: right: x
v:card 4

*on k:Mine: 1 of 2
v:score
t:Points #(%v) /#(%w)
v:other
l:next
`

func TestCodeAsksCardsAndSharesItsVariablesWithPlainLessons(t *testing.T) {
	s := sittingOf(t, strings.Replace(mixed, "*on ", "*on c:n=7\n", 1))
	testkit.Must(t, disk.Save(s.diskette, "next", disk.Lesson, []byte("t:Still #n")))
	testkit.Equal(t, s.typing("x").last, "Got 100, and 100 in all.\nPoints 2/3\nStill 7")
	testkit.Equal(t, s.kept(), []string{"Question 1: 1 of 1", "Mine: 1 of 2", "Score: 2 of 3"})
	testkit.Equal(t, s.problems(), nil)
	testkit.Equal(t, sittingOf(t, strings.TrimSuffix(mixed, "l:next\n")).typing("y", "x", "y").last, "Points 2/4")
}

func TestAStudentCanTurnBackToAPage(t *testing.T) {
	s := newSitting(t, deckOf(deck.Card{Kind: deck.Page, Text: "It is x."}, word("What?"))).typing(up, "x")
	testkit.Equal(t, []string{s.scenes[2].Text, s.scenes[3].Text}, []string{"It is x.", "What?"})
	testkit.Equal(t, s.kept()[0], "Question 1: 1 of 1")
}

func TestProblemsNameTheirCardsAndNothingIsDropped(t *testing.T) {
	text := write(t, deckOf(
		with(word("Where?"), func(c *deck.Card) { c.Picture, c.Unknown = "atlas", []string{"r: colour: red"} }),
		with(card(deck.Number, "{a}?", right("{b}")), func(c *deck.Card) { c.Numbers = "a = 1 to 2" }),
		deck.Card{Kind: deck.Branch, To: 4},
		deck.Card{Kind: deck.Branch, Lesson: "lost", Mark: 1},
		deck.Card{Kind: deck.Code, Text: "r:card 1: word\nr:card 9: video\nv:card 9"},
	))
	var told []string
	for _, p := range sittingOf(t, text).problems() {
		told = append(told, fmt.Sprintf("%s|%.70s", p.Card, p.Message))
	}
	testkit.Equal(t, told, []string{
		`Question 1: Where?|the remark "r: colour: red" is not understood; it is kept, and does no`,
		`Question 1: Where?|there is no picture called "atlas" on this diskette, so nothing will h`,
		`Question 2: {a}?|students pass over this card until it is finished: in "{b}", there is `,
		"Branch: if below 0%|students pass over this card until it is finished: everyone goes on to",
		`Branch: if below 1%|there is no lesson called "lost" on this diskette; check its spelling,`,
		"|there is a card 1 already; give this copy another number",
		`|there is no kind of card called "video"; it may need a newer SuperPILO`,
		"|there is no card 9 in this lesson",
	})
	d, _ := deck.Read(text)
	testkit.Equal(t, write(t, d), text)
}

func TestALaterVersionIsRefused(t *testing.T) {
	text := strings.Replace(write(t, deck.Starter()), "version: 2", "version: 3", 1)
	s := sittingOf(t, text)
	testkit.Contains(t, fmt.Sprint(s.problems()), "error: its cards are in version 3")
	d, _ := deck.Read(text)
	_, _, err := deck.Write(d)
	testkit.Contains(t, fmt.Sprint(err), "newer SuperPILOT")
}

func TestTheTesterKnowsAForeseenAnswer(t *testing.T) {
	text, lines, err := deck.Write(deckOf(card(deck.Word, "River?", right("Seine"), item("Thames"))))
	testkit.Must(t, err)
	q, _ := cards.Language{}.Question(text, lines[0]+2)
	verdict, taken := q.Verdict("thames")
	testkit.Equal(t, fmt.Sprint(verdict, "|", taken, q.Foresees("thames")), `"thames": wrong, as you foresaw|true true`)
}

func TestALessonPastTheLimitIsRefused(t *testing.T) {
	_, _, err := deck.Write(deck.Quiz(slices.Repeat([]deck.Card{word(strings.Repeat("Why? ", 60))}, 4000)))
	testkit.Contains(t, fmt.Sprint(err), "1 MB")
}
