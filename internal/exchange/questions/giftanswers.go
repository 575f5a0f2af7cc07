package questions

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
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
	c.Explanation = g.text(explanation)
	return c
}

// trueOrFalse is given the block's parts: the answer, the reply to a wrong one, and the reply to a right one.
func (g *giftItem) trueOrFalse(stem string, truth bool, parts []string) deck.Card {
	c := blank(deck.TrueOrFalse, stem)
	c.Answers = deck.Truth(truth)
	for i, a := range c.Answers {
		c.Answers[i].Reply = g.text(parts[1])
		if a.Right {
			c.Answers[i].Reply = g.text(parts[2])
		}
	}
	return c
}

func (g *giftItem) pairs(stem, block string) deck.Card {
	c := blank(deck.Matching, stem)
	c.PartCredit = true // as in Moodle
	for _, pair := range giftAnswer.FindAllString(block, -1) {
		item, partner, _ := strings.Cut(pair[1:], "->")
		c.Answers = append(c.Answers, deck.Answer{Text: g.text(item), Detail: g.text(partner)})
	}
	return c
}

// weighed reads answers that may each have a weight. Those of the greatest weight are right, and the
// others earn their part. If no choice earns full marks by itself, all that earn any are wanted.
func (g *giftItem) weighed(c deck.Card, block string) deck.Card {
	const fullMarks = 99.9
	block = strings.TrimSpace(block)
	if !strings.HasPrefix(block, "=") && !strings.HasPrefix(block, "~") {
		block = "=" + block
	}
	var weights []float64
	for _, written := range giftAnswer.FindAllString(block, -1) {
		a, weight := g.answer(c.Kind, written)
		if c.Kind == deck.Choice || weight > 0 || a.Text != "" && a.Text != "*" {
			c.Answers = append(c.Answers, a)
			weights = append(weights, weight)
		} else if a.Reply != "" {
			g.found.note(g.line, "the reply to any other answer is not kept")
		}
	}
	best := slices.Max(append(weights, 0))
	c.Several = c.Kind == deck.Choice && best < fullMarks
	c.PartCredit = c.Several
	for i, weight := range weights {
		c.Answers[i].Right = weight > 0 && (weight == best || c.Several)
	}
	for i, weight := range weights {
		weight = min(max(weight, -100), 100)
		isUsual := math.Abs(100*marking.Weight(c.Answers[i], c.Answers)-weight) < 0.01
		switch {
		case c.Several && !isUsual:
			c.Answers[i].Earns = cmp.Or(weight, -100) // or a student could tick them all
		case !c.Several && weight > 0 && weight < best:
			c.Answers[i].Earns = weight
		}
	}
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
	a.Reply = g.text(reply)
	switch kind {
	case deck.Number:
		value, tolerance, _ := strings.Cut(text, ":")
		a.Text = strings.Replace(strings.TrimSpace(value), "..", " to ", 1)
		if x, isNumber := numberIn(tolerance); x != 0 || !isNumber {
			a.Detail = strings.TrimSpace(tolerance)
		}
	case deck.Word: // what a student types is never marked up
		a.Text = g.text("[plain]" + formatMark.ReplaceAllString(text, ""))
	default:
		a.Text = g.text(text)
	}
	return a, weight
}
