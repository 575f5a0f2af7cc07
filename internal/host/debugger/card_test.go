package debugger_test

import (
	"strings"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/host/debugger"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

func TestACardsPreviewCountsTheQuestionsAboveIt(t *testing.T) {
	question := deck.Card{Kind: deck.Word, Text: "Why?", Points: 2, Tries: 1}
	question.Answers = []deck.Answer{{Text: "x", Right: true}}
	oneOfTwo := deck.Card{Kind: deck.Pool, Ask: 1, Among: 2}
	d := deck.Quiz([]deck.Card{question, oneOfTwo, question, question, question})
	text, lines, err := deck.Write(d)
	testkit.Must(t, err)
	r := testkit.Load(t, testkit.Diskette(t, testkit.Files{"hello.pilot": text}))
	for card, want := range map[int]string{
		0: "What is your name? >",
		1: "Question 1 1 of 3 Why? >",
		3: "Question 2 2 of 3 Why? >",
		5: "Question 4 3 of 3 Why? >",
		6: "Your score: 6 of 6",
	} {
		rows := debugger.PreviewCard(roster.All(), r, "hello", lines[card], 1).Display.Text()
		testkit.Equal(t, strings.Join(strings.Fields(strings.Join(rows, " ")), " "), want)
	}
}
