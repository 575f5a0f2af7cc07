package version1

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/hires"
	"superpilot/internal/cards/deck"
)

// letteredRows returns the rows of each option, after its letter.
func (w *writer) letteredRows(options []string) (all [][]string) {
	for i, option := range options {
		all = append(all, w.wrapAfter(deck.Letter(i)+") ", option))
	}
	return all
}

// instructionRows is the room for a phrase such as "Type one of the letters."
const instructionRows = 2

func (w *writer) choice() {
	answers := w.Filled()
	options, key := w.lettered()
	rows := w.letteredRows(options)
	height := len(slices.Concat(rows...))
	question := append(w.wrap(w.Text), "")
	// Shuffled choices are put in their places on the screen, so they must fit on one.
	shuffled := w.Shuffled && height+instructionRows+answerRows < hires.Rows-headingRows-1
	if w.beside && height+instructionRows+answerRows >= w.room() {
		w.parted = true // the choices leave no room beside the picture for their question
	}
	if shuffled {
		w.ask(question, height+instructionRows)
		w.shuffle(options)
	} else {
		w.ask(slices.Concat(question, slices.Concat(rows...)), instructionRows)
	}
	count, instruction := 1, howLetter
	if w.Several {
		count, instruction = 0, howLetters
	}
	w.addf("c:n9=%d;l9=%d", len(options), count)
	w.explain(instruction)
	w.accept()
	w.add("u:_abc")
	if w.Several {
		w.several(answers, key)
	} else {
		for i, a := range answers {
			if a.Right || a.Reply != "" {
				w.addf(`c:h9=(e9$="%s")`, deck.Letter(i))
				w.verdict(a)
			}
		}
	}
	w.judge()
	var right []string
	for i, a := range answers {
		if a.Right && shuffled {
			right = append(right, w.wrap(a.Text)...)
		} else if a.Right {
			right = append(right, rows[i]...)
		}
	}
	w.tell(right)
	w.finish()
}

// several marks a choice in which every right letter is wanted, and replies to each letter.
func (w *writer) several(answers []deck.Answer, key string) {
	w.addf(`c:h9=(e9$="%s")`, key)
	w.add("u(h9):_right", "u(v9=0):_wrong")
	w.used = 2
	for i, a := range answers {
		if rows := w.wrap(a.Reply); len(rows) > 0 {
			w.addf(`c:h9=ins(1,e9$,"%s")`, deck.Letter(i))
			w.sayBetweenTries("(h9)", rows, w.used)
			w.used = min(w.used+len(rows), w.room())
		}
	}
}

// shuffle shows the choices in an order that is drawn for each student.
func (w *writer) shuffle(options []string) {
	const lead = "A) "
	heights := ""
	for _, option := range options {
		heights += deck.Letter(len(w.wrapAfter(lead, option)) - 1)
	}
	w.addf(`c:e9$="%s";o9$=""`, heights)
	w.add("u:_mix")
	for _, option := range options {
		rows := w.wrapAfter(lead, option)
		rows[0] = strings.TrimPrefix(rows[0], lead)
		w.add("u:_item")
		for _, row := range rows {
			w.typeRow("", row)
		}
	}
	w.add("ts:g0,y8")
}

// sequence writes a matching or an ordering, whose answer is some letters in order.
func (w *writer) sequence() {
	options, key := w.lettered()
	rows := append(w.wrap(w.Text), "")
	instruction := howOrder
	if w.Kind == deck.Matching {
		instruction = howPairs
		number := 0
		for _, a := range w.Filled() {
			if strings.TrimSpace(a.Text) != "" {
				number++
				rows = append(rows, w.wrapAfter(fmt.Sprint(number, ". "), a.Text)...)
			}
		}
		rows = append(rows, "")
	}
	w.ask(append(rows, slices.Concat(w.letteredRows(options)...)...), instructionRows)
	w.addf("c:n9=%d;l9=%d", len(options), len(key))
	w.explain(instruction)
	w.accept()
	if w.numbered {
		w.add("u:_pairs")
	}
	w.add("u:_abc")
	w.addf(`c:h9=(e9$="%s")`, key)
	w.add("u(h9):_right")
	w.judge()
	w.tell(w.wrap(strings.Join(strings.Split(key, ""), ", ")))
	w.finish()
}

func (w *writer) trueOrFalse() {
	w.ask(w.wrap(w.Text), instructionRows)
	w.explain(howTruth)
	w.accept()
	w.add("u:_truth")
	for _, a := range w.Filled() {
		if a.Right || a.Reply != "" {
			w.addf(`c:h9=(e9$="%s")`, strings.ToUpper(a.Text[:1]))
			w.verdict(a)
		}
	}
	w.judge()
	w.finish()
}
