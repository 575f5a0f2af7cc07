package questions

import (
	"regexp"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
)

var (
	giftAnswer = regexp.MustCompile(`[=~][^=~]*`)
	giftWeight = regexp.MustCompile(`^\s*%(-?[\d.]+)%`)
)

// giftTruths has the ways of answering a true-or-false question.
var giftTruths = map[string]bool{"T": true, "TRUE": true, "F": false, "FALSE": false}

// question reads what is between a question's braces.
func (g *giftItem) question(stem, block string) (c deck.Card) {
	block, explanation, _ := strings.Cut(block, "####")
	block = strings.TrimSpace(block)
	parts := strings.Split(block, "#")
	truth, isTruth := giftTruths[strings.TrimSpace(parts[0])]
	switch {
	case block == "":
		c = blank(deck.Written, stem)
	case block[0] == '#':
		c = g.weighed(blank(deck.Number, stem), block[1:])
	case isTruth:
		c = g.trueOrFalse(stem, truth, append(parts, "", ""))
	case strings.Contains(block, "~"):
		c = g.weighed(blank(deck.Choice, stem), block)
	case block[0] == '=' && strings.Count(block, "->") >= strings.Count(block, "=") && strings.Count(block, "=") > 1:
		c = g.pairs(stem, block)
	default:
		c = g.weighed(blank(deck.Word, stem), block)
	}
	c.Explanation = g.reply(g.part(explanation))
	return c
}

// trueOrFalse is given the block's parts: the answer, the reply to a wrong one, and the reply to a right one.
func (g *giftItem) trueOrFalse(stem string, truth bool, parts []string) deck.Card {
	c := blank(deck.TrueOrFalse, stem)
	c.Answers = deck.Truth(truth)
	for i, a := range c.Answers {
		c.Answers[i].Reply = g.reply(g.part(parts[1]))
		if a.Right {
			c.Answers[i].Reply = g.reply(g.part(parts[2]))
		}
	}
	return c
}

func (g *giftItem) pairs(stem, block string) deck.Card {
	c := blank(deck.Matching, stem)
	c.PartCredit = true // as in Moodle
	for _, pair := range giftAnswer.FindAllString(block, -1) {
		item, partner, _ := strings.Cut(pair[1:], "->")
		c.Answers = append(c.Answers, deck.Answer{Text: g.option(g.part(item)), Detail: g.option(g.part(partner))})
	}
	return c
}

// weighed reads answers that may each have a weight.
func (g *giftItem) weighed(c deck.Card, block string) deck.Card {
	block = strings.TrimSpace(block)
	if !strings.HasPrefix(block, "=") && !strings.HasPrefix(block, "~") {
		block = "=" + block
	}
	var answers []weighted
	for _, written := range giftAnswer.FindAllString(block, -1) {
		a, weight := g.answer(c.Kind, written)
		answers = append(answers, weighted{a, weight})
	}
	g.weigh(&c, answers, false)
	return c
}

func (g *giftItem) answer(kind deck.Kind, written string) (a deck.Answer, weight float64) {
	if written[0] == '=' {
		weight = 100
	}
	written = written[1:]
	if found := giftWeight.FindStringSubmatch(written); found != nil {
		weight, _ = strconv.ParseFloat(found[1], 64) // a weight that is no number earns nothing
		written = written[len(found[0]):]
	}
	text, reply, _ := strings.Cut(written, "#")
	a.Reply = g.reply(g.part(reply))
	switch kind {
	case deck.Number:
		a.Text, a.Detail = withTolerance(strings.Cut(text, ":"))
	case deck.Word: // what a student types is never marked up
		a.Text = richtext.Typed(g.part(text))
	default:
		a.Text = g.option(g.part(text))
	}
	return a, weight
}
