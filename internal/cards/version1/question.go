package version1

import (
	"slices"

	"superpilot/internal/cards/deck"
)

// The rows that a question keeps for its heading, and for the answer and the verdict.
const (
	headingRows = 2
	answerRows  = 3
)

// ask starts a question, and shows its picture and its rows. Some more rows will follow.
func (w *writer) ask(rows []string, more int) {
	w.begin()
	w.picture(len(rows) + more + answerRows - pauseRows)
	w.show(rows, more+answerRows-pauseRows)
}

func (w *writer) begin() {
	w.add("u:_ask")
	if w.Points != 1 || w.Tries != 1 {
		w.addf("c:p9=%d;t9=%d", w.Worth(), min(max(w.Tries, 1), deck.MostTries))
	}
	w.used = headingRows
}

// accept takes a typed answer. An empty one is asked for again.
func (w *writer) accept() {
	w.add("u:_type", "ax:", "u:_tidy")
	w.used = 1
}

// rightFirst returns the answers in the order in which they are tried.
func rightFirst(answers []deck.Answer) []deck.Answer {
	return slices.Concat(
		slices.DeleteFunc(slices.Clone(answers), func(a deck.Answer) bool { return !a.Right }),
		slices.DeleteFunc(slices.Clone(answers), func(a deck.Answer) bool { return a.Right }),
	)
}

// verdict follows a test that has set h9 if the student gave an answer.
func (w *writer) verdict(a deck.Answer) {
	if a.Right {
		w.add("u(h9):_right")
	} else {
		w.add("u(h9):_close")
	}
	w.reply(a.Reply)
}

// reply types the reply to one answer, if h9 is set.
func (w *writer) reply(text string) {
	rows := w.wrap(text)
	w.sayBetweenTries("(h9)", rows, 2)
	w.used = max(w.used, min(2+len(rows), w.room()))
}

// sayBetweenTries is say for when the student may have another try. Its pause
// takes any key and is no Accept, so that @a still means the question's own.
func (w *writer) sayBetweenTries(condition string, rows []string, used int) {
	for _, row := range rows {
		if used >= w.room() {
			w.add("u" + condition + ":_more")
			used = 0
		}
		w.typeRow(condition, row)
		used++
	}
}

// judge ends a try. If there is another, it gives the hint and goes back.
func (w *writer) judge() {
	w.used = max(w.used, 2)
	w.add("u:_judge")
	if w.Tries > 1 {
		w.sayBetweenTries("(a9)", w.wrap(w.Hint), w.used)
		w.add("u(a9):_again")
	}
}

// tell gives the answer to a student who has not found it.
func (w *writer) tell(rows []string) {
	w.add("u(v9<>1):_tell")
	w.used++
	w.say("(v9<>1)", rows)
}

// finish explains, keeps the mark, and waits.
func (w *writer) finish() {
	if rows := w.wrap(w.Explanation); len(rows) > 0 {
		w.say("", append([]string{""}, rows...))
	}
	w.addf("k:%s: #(g9*p9)  of %d", deck.Label(int(w.ID)), w.Worth())
	w.add("u:_done", "pr:")
}

// A how is one of the phrases of the subroutine _how.
type how int

const (
	howLetter how = iota + 1
	howLetters
	howOrder
	howPairs
	howTruth
	_ // a number, which _num chooses itself
	howPoint
	howName
)

// explain says how to answer.
func (w *writer) explain(h how) {
	w.addf("c:h8=%d", h)
	w.add("u:_how")
}
