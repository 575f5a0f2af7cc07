package code

import (
	"fmt"
	"image"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
	"superpilot/internal/cards/marking"
)

// A test is the two conditioners that tell a right answer from a wrong one.
type test struct{ right, wrong string }

// byMatch goes by the last Match, and byVariable by a variable that has been set.
var byMatch, byVariable = test{"y", "n"}, test{"(r)", "(r=0)"}

func (w *writer) question(i int) {
	written, number := w.Cards[i], w.places[i].Number
	c, draw := written.Draw(w.Wording, deck.FixedDice(0))
	w.noteLosses(written)
	w.addf("r:%s", deck.Label(number))
	w.add(map[bool]string{true: "pr:ls", false: "pr:l"}[takesLetters(c)])
	w.begin(c)
	t := byVariable
	switch c.Kind {
	case deck.Gaps:
		w.gaps(c)
	case deck.Written:
		w.ask(c, draw)
		w.addf("k:Answer %d: #(%%b)", number)
		w.say("", w.Say(deck.SayWillRead))
	default:
		w.ask(c, draw)
		t = w.judge(c, draw)
		w.respond(c, t, marking.Told(c, w.Wording))
	}
	w.say("", c.Explanation)
	if c.Kind != deck.Written && !w.places[i].Practice {
		w.keep(deck.Label(number), c.Worth(), t)
	}
	w.pause()
	w.clear()
}

func takesLetters(c deck.Card) bool {
	return c.Kind == deck.Matching || c.Kind == deck.Ordering || c.Kind == deck.Choice && c.Several
}

func (w *writer) noteLosses(c deck.Card) {
	hasShares := c.PartCredit
	for _, a := range c.Answers {
		hasShares = hasShares || a.Earns != 0
	}
	for _, loss := range []struct {
		so       bool
		sentence string
	}{
		{true, "marks cannot be put right afterwards, and students get the Apple's screen"},
		{c.Kind == deck.Word || c.Kind == deck.Gaps, "an answer is right if it holds the words, even after \"not\""},
		{c.Kind == deck.Number, "only the first number in an answer is read, to six digits, and its unit is not"},
		{c.Kind == deck.Written, "a written answer is cut at 80 characters, and is not in the markbook"},
		{c.Capitals || c.Accents, "capitals and accents no longer matter"},
		{c.Wildcards, "a star in an answer no longer stands for anything"},
		{hasShares, "an answer earns all of its points or none"},
		{c.HasNumbers() || c.Times > 1, "a question is asked once, with the same numbers for everyone"},
		{c.Shuffled || takesLetters(c), "everyone sees the options in the same order"},
	} {
		if loss.so {
			w.lose(loss.sentence)
		}
	}
}

func (w *writer) ask(c deck.Card, draw deck.Draw) {
	w.say("", c.Text)
	for i, pair := range c.Pairs() {
		w.say("", fmt.Sprint(i+1, ". ", pair.Text))
	}
	for i, option := range c.Shown(draw) {
		w.say("", deck.Letter(i)+") "+option)
	}
	switch {
	case c.Kind == deck.Pointing:
		w.add("ap:")
	case c.Kind == deck.Number && !wantsFraction(c, w.DecimalMark()):
		w.add("a:#n", "je:@a")
	case c.Kind == deck.TrueOrFalse:
		w.say("", w.Say(deck.SayTrueOrFalse))
		fallthrough
	default:
		w.add("a:", "j(len(%b)=0):@a")
	}
}

func wantsFraction(c deck.Card, mark exact.Mark) bool {
	ends, _ := c.Filled()[deck.FirstRight(c.Filled())].Ends(mark) // the card is finished
	return ends[0].Form == exact.Fraction
}

// wildcards takes the place of the signs that a Match would obey.
var wildcards = strings.NewReplacer("!", "*", "&", "*", "%", "*")

// match adds a Match for any of some answers.
func (w *writer) match(c deck.Card, answers ...string) {
	var items []string
	for _, answer := range answers {
		item := "%" + letters.First(wildcards.Replace(strings.ToLower(Plain(answer))), hires.Columns) + "%"
		if letters.Len(answer) > hires.Columns {
			item = strings.TrimSuffix(item, "%")
		}
		if len(strings.Join(items, "!")+item) < LongestPart {
			items = append(items, item)
		}
	}
	w.add(map[bool]string{true: "ms:", false: "m:"}[c.Forgiving] + strings.Join(items, "!"))
}

// judge gives the replies that the teacher has written, and then tests for a right answer.
func (w *writer) judge(c deck.Card, draw deck.Draw) test {
	if takesLetters(c) {
		key := []rune(marking.Typed(c, draw, marking.Key(c, w.Wording, 0)))
		if c.Kind == deck.Choice {
			slices.Sort(key)
		}
		w.match(c, string(key))
		return byMatch
	}
	var rights []string
	isComputed := c.Kind == deck.Pointing || c.Kind == deck.Number && !wantsFraction(c, w.DecimalMark())
	for _, a := range c.Filled() {
		tests := w.testsFor(c, draw, a, isComputed)
		if a.Share() == 1 {
			rights = append(rights, tests...)
		}
		switch {
		case a.Reply == "":
		case isComputed:
			w.say("("+tests[0]+")", a.Reply)
		default:
			w.match(c, tests...)
			w.say("y", a.Reply)
		}
	}
	if !isComputed {
		w.match(c, rights...)
		return byMatch
	}
	for i, right := range rights {
		w.add(map[bool]string{true: "c:r=", false: "c(r=0):r="}[i == 0] + right)
	}
	return byVariable
}

// testsFor returns the words that give an answer, or if it is computed, the one condition.
func (w *writer) testsFor(c deck.Card, draw deck.Draw, a deck.Answer, isComputed bool) []string {
	switch {
	case c.Kind == deck.Pointing:
		area := a.Area()
		low, high := hires.PointAt(image.Pt(area.Min.X, area.Max.Y-1)), hires.PointAt(image.Pt(area.Max.X, area.Min.Y))
		const within = "(%%x>=%d) and (%%x<%d) and (%%y>=%d) and (%%y<=%d)"
		return []string{fmt.Sprintf(within, low.X, high.X, low.Y, high.Y+1)}
	case isComputed:
		low, high, _ := a.Range(w.DecimalMark()) // the card is finished
		if low.Cmp(high) == 0 {
			return []string{"(n=" + constant(low) + ")"}
		}
		return []string{fmt.Sprintf("(n>=%s) and (n<=%s)", constant(low), constant(high))}
	case c.Kind == deck.TrueOrFalse:
		word := marking.Spoken(c.Kind, w.Wording, marking.Answer{Said: []string{a.Text}})
		return []string{letters.First(word, 1), word}
	case c.Kind == deck.Choice:
		return []string{marking.Typed(c, draw, marking.Answer{Said: []string{a.Text}})}
	}
	return []string{a.Text}
}

// constant writes a number within the range of SuperPILOT's own.
func constant(x *big.Rat) string {
	const smallest, largest = 1e-30, 1e30
	near, _ := x.Float64()
	if near > -smallest && near < smallest {
		return "0"
	}
	return strings.ToUpper(strconv.FormatFloat(min(max(near, -largest), largest), 'g', 6, 64))
}

func (w *writer) respond(c deck.Card, t test, key string) {
	w.say(t.right, w.Say(deck.SayRight))
	w.say(t.wrong, w.Say(deck.SayWrong))
	if c.Tries > 1 {
		again := fmt.Sprintf("n(%%a<%d)", c.Tries)
		if t == byVariable {
			again = fmt.Sprintf("((r=0) and (%%a<%d))", c.Tries)
		}
		w.say(again, c.Hint+"\n"+w.Say(deck.SayTryAgain))
		w.add("j" + again + ":@a")
	}
	if key != "" && c.Kind != deck.TrueOrFalse {
		w.say(t.wrong, w.Say(deck.SayAnswer)+" "+key)
	}
}

func (w *writer) gaps(c deck.Card) {
	w.add("c:r=1")
	for i, gap := range c.AsWords() {
		gap.Text, gap.Tries, gap.Hint = c.SentenceAt(i), c.Tries, c.Hint
		w.ask(gap, deck.Draw{})
		w.respond(gap, w.judge(gap, deck.Draw{}), gap.Answers[0].Text)
		w.add("cn:r=0")
	}
}

func (w *writer) keep(label string, points int, t test) {
	w.addf("k%s:%s: %d of %[3]d", t.right, label, points)
	w.addf("k%s:%s: 0 of %d", t.wrong, label, points)
	if w.whole {
		w.addf("c%s:%s=%[2]s+%d", t.right, w.score, points)
		w.addf("c:%s=%[1]s+%d", w.total, points)
	}
}
