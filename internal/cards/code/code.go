// Package code turns cards into the few plain instructions that a beginner would write.
package code

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/hires"
	"superpilot/internal/cards/deck"
)

// Cards returns a lesson in which the cards at some indexes have become Code, and a sentence for
// each thing that is lost.
func Cards(d deck.Deck, indexes []int) (turned deck.Deck, lost []string) {
	w := &writer{Deck: d, places: d.Places(), turning: indexes, labelled: map[int]bool{}}
	turned = d
	turned.Cards = slices.Clone(d.Cards)
	for _, i := range indexes {
		turned.Cards[i] = w.card(i)
	}
	w.addLabels(turned.Cards)
	for i, c := range turned.Cards {
		if d.Fault(i) == nil && turned.Fault(i) != nil {
			w.lose(c.Kind.Title() + " cards cannot hold Code, or lead to it, so one of them must be set again")
		}
	}
	return turned, w.lost
}

// Lesson is Cards for all of them. The result is plain SuperPILOT.
func Lesson(d deck.Deck) (turned deck.Deck, lost []string) {
	w := &writer{Deck: d, places: d.Places(), whole: true, score: "s", total: "t", labelled: map[int]bool{}}
	if d.Has(deck.Code) { // which may use those names
		w.score, w.total = "s7", "t7"
	}
	turned.Cards = []deck.Card{{Kind: deck.Code, Text: fmt.Sprintf("c:%s=0;%s=0", w.score, w.total)}}
	for i, c := range d.Cards {
		turned.Cards = append(turned.Cards, w.card(i))
		if c.Kind == deck.Code && strings.Contains(strings.ToLower(c.Text), "v:") {
			w.lose("v: no longer reaches any card, so look at the Code that uses it")
		}
	}
	turned.Cards = append(turned.Cards, deck.Card{Kind: deck.Code})
	w.addLabels(turned.Cards[1:])
	turned.Cards = slices.DeleteFunc(turned.Cards, func(c deck.Card) bool { return c.Text == "" })
	if d.Test || d.Shuffled {
		w.lose("the lesson is no longer a test, and its questions come in order")
	}
	return turned, w.lost
}

func label(index int) string { return fmt.Sprint("c", index+1) }

func (w *writer) addLabels(cards []deck.Card) {
	for i := range w.labelled {
		cards[i].Text = strings.TrimSpace("*" + label(i) + "\n" + cards[i].Text)
	}
}

// A writer writes the instructions of one card after another.
type writer struct {
	deck.Deck
	places  []deck.Place
	turning []int // the indexes of the cards that are becoming Code
	// whole is set if no card will be left. Two variables then keep the score and what it is out of.
	whole        bool
	score, total string
	labelled     map[int]bool // the indexes of the cards that are jumped to

	lines, lost []string
}

func (w *writer) add(lines ...string) { w.lines = append(w.lines, lines...) }

func (w *writer) addf(format string, values ...any) { w.add(fmt.Sprintf(format, values...)) }

func (w *writer) lose(sentence string) {
	if !slices.Contains(w.lost, sentence) {
		w.lost = append(w.lost, sentence)
	}
}

// say types a text, if a condition holds.
func (w *writer) say(condition, text string) {
	if text = strings.TrimSpace(text); text != "" {
		w.add(typed(condition, strings.Split(text, "\n"))...)
	}
}

func (w *writer) card(i int) deck.Card {
	c := w.Cards[i]
	w.lines = nil
	switch {
	case c.Kind == deck.Code:
		return c
	case w.Fault(i) != nil && c.Kind != deck.Pool:
		w.lose("a card that is not finished is left as remarks")
		w.add("r:A card that was not finished:", strings.TrimSpace(c.Remarks()))
	case c.Kind.IsQuestion():
		w.question(i)
	case c.Kind == deck.Pool:
		w.lose("a pool asks all of its questions, in order")
		w.add("r:The questions of a pool follow.")
	case c.Kind == deck.Path || c.Kind == deck.Branch:
		w.jump(i)
	case c.Kind == deck.Name:
		w.name(c)
	default:
		w.page(i)
	}
	return deck.Card{Kind: deck.Code, Text: strings.TrimSpace(strings.Join(w.lines, "\n"))}
}

// begin clears the screen, and shows a card's picture with room for text beneath it.
func (w *writer) begin(c deck.Card) {
	const fewestRows = 6
	if c.Picture == "" {
		w.add("g:v;es0")
		return
	}
	top := c.PictureRows
	if top < 1 || top > hires.Rows-fewestRows {
		top = hires.Rows - fewestRows
		w.lose("text covers the foot of a tall picture")
	}
	w.add("g:v;es0", "gx:"+c.Picture)
	w.addf("ts:v0,39,%d,23;es", top)
}

func (w *writer) pause() {
	w.add("t:")
	w.say("", w.Say(deck.SayGoOn))
	w.add("a:")
}

// clear leaves the screen as a card does, for the Code that may follow.
func (w *writer) clear() {
	if !w.whole {
		w.add("g:v;es0")
	}
}

func (w *writer) name(c deck.Card) {
	w.add("d:n$(40)", "g:v;es0")
	if strings.TrimSpace(c.Text) == "" {
		c.Text = w.Say(deck.SayName)
	}
	w.say("", c.Text)
	w.add("ax:$n$", "j(len(n$)=0):@a", "k:Name: $n$")
}

func (w *writer) page(i int) {
	const screenful = 700
	c := w.Cards[i]
	w.begin(c)
	w.say("", c.Heading+"\n\n"+c.Text)
	if len(c.Text) > screenful {
		w.lose("a long page scrolls; put an a: wherever the student should stop to read")
	}
	if c.Kind == deck.Score {
		w.scoreOf(c)
	}
	if c.Tune != "" {
		w.add("sx:" + c.Tune)
	}
	if i < len(w.Cards)-1 {
		w.pause()
		w.clear()
	}
}

func (w *writer) scoreOf(c deck.Card) {
	score, total := "#"+w.score+" ", "#"+w.total
	percent := fmt.Sprintf("%s*100>=%s*", w.score, w.total)
	if !w.whole {
		w.add("v:score")
		score, total, percent = "#(%v) ", "#(%w)", "%v*100>=%w*"
	}
	w.add(Type("th", "", Plain(w.Say(deck.SayScore)))...)
	w.addf("t: %s %s %s", score, strings.NewReplacer("#", "", "$", "").Replace(Plain(w.Say(deck.SayOf))), total)
	if w.whole {
		w.addf("k:Score: %s of %s", score, total)
	}
	bands := slices.SortedFunc(slices.Values(c.Filled()), func(a, b deck.Answer) int { return lowest(b) - lowest(a) })
	for i, band := range bands {
		condition := fmt.Sprintf("(%s%d)", percent, lowest(band))
		if i > 0 {
			condition = fmt.Sprintf("(%s and not(%s%d))", condition, percent, lowest(bands[i-1]))
		}
		w.say(condition, band.Reply)
	}
}

func lowest(band deck.Answer) int {
	percent, _ := band.Percent() // the card is finished
	return percent
}

// jump writes a branch, or a path, which is a jump past its cards for those who do not need them.
func (w *writer) jump(i int) {
	c := w.Cards[i]
	to, isAbove := w.Index(c.To), c.Above
	if c.Kind == deck.Path {
		to, isAbove = i+1+w.Holds(i), !c.Above
	}
	sign := map[bool]string{false: "<", true: ">="}[isAbove]
	condition := fmt.Sprintf("(%%w%s%d)", sign, c.Mark)
	if w.whole {
		condition = fmt.Sprintf("(%s*100%s%s*%d)", w.score, sign, w.total, c.Mark)
	}
	switch {
	case c.Lesson != "":
		w.add("l" + condition + ":" + c.Lesson)
	case w.whole, slices.Contains(w.turning, to), to < len(w.Cards) && w.Cards[to].Kind == deck.Code:
		w.labelled[to] = true
		w.add("j" + condition + ":" + label(to))
	case to == len(w.Cards):
		w.add("e" + condition + ":")
	default:
		w.addf("v%s:go to %d", condition, w.Cards[to].ID)
	}
	if c.Lesson == "" && to < i {
		w.lose("questions that are asked again add to the score, and are not marked afresh")
	}
}
