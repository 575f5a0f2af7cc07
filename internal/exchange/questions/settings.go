package questions

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
)

// A setting is a part of a card that GIFT keeps in a comment, and a spreadsheet in a column.
type setting struct {
	name string
	get  func(deck.Card) string
	set  func(*deck.Card, string)
}

var settings = []setting{
	{"hint", func(c deck.Card) string { return c.Hint }, func(c *deck.Card, v string) { c.Hint = v }},
	{"unit", func(c deck.Card) string { return c.Unit }, func(c *deck.Card, v string) { c.Unit = v }},
	{"heading", func(c deck.Card) string { return c.Heading }, func(c *deck.Card, v string) { c.Heading = v }},
	{"numbers", func(c deck.Card) string { return c.Numbers }, func(c *deck.Card, v string) { c.Numbers = v }},
	{"form", formOf, func(c *deck.Card, v string) { c.Simplest = strings.HasPrefix(strings.ToLower(v), "simpl") }},
	count("points", 0, deck.MostPoints, func(c *deck.Card) *int { return &c.Points }),
	count("tries", 1, deck.MostTries, func(c *deck.Card) *int { return &c.Tries }),
	count("times", 1, deck.MostTimes, func(c *deck.Card) *int { return &c.Times }),
	flag("shuffled", func(c *deck.Card) *bool { return &c.Shuffled }),
	flag("forgiving", func(c *deck.Card) *bool { return &c.Forgiving }),
	flag("several", func(c *deck.Card) *bool { return &c.Several }),
	flag("part credit", func(c *deck.Card) *bool { return &c.PartCredit }),
	flag("capitals matter", func(c *deck.Card) *bool { return &c.Capitals }),
	flag("accents matter", func(c *deck.Card) *bool { return &c.Accents }),
	flag("wildcards", func(c *deck.Card) *bool { return &c.Wildcards }),
	flag("practice", func(c *deck.Card) *bool { return &c.Practice }),
}

func formOf(c deck.Card) string {
	if c.Simplest {
		return "simplest"
	}
	return ""
}

// numberIn returns the number that a cell holds, which may be a percentage.
func numberIn(cell string) (x float64, ok bool) {
	n, ok := exact.Parse(strings.TrimSuffix(cell, "%"), exact.Point)
	if ok {
		x, _ = n.Float64()
	}
	return x, ok
}

// count is a number that is usually 1.
func count(name string, least, most int, at func(*deck.Card) *int) setting {
	return setting{
		name: name,
		get: func(c deck.Card) string {
			if *at(&c) == 1 || *at(&c) < least || !c.Kind.IsQuestion() {
				return ""
			}
			return strconv.Itoa(*at(&c))
		},
		set: func(c *deck.Card, value string) {
			if x, ok := numberIn(value); ok && c.Kind.IsQuestion() {
				*at(c) = int(min(max(math.Round(x), float64(least)), float64(most)))
			}
		},
	}
}

func flag(name string, at func(*deck.Card) *bool) setting {
	return setting{
		name: name,
		get: func(c deck.Card) string {
			if *at(&c) {
				return "yes"
			}
			return ""
		},
		set: func(c *deck.Card, value string) { *at(c) = isYes(value) },
	}
}

func isYes(cell string) bool {
	yeses := []string{"yes", "y", "x", "1", "oui", "si", "sí", "ja"}
	return slices.Contains(yeses, strings.ToLower(cell)) || truthOf(cell) == "true"
}

func isYesOrNo(cell string) bool {
	return isYes(cell) || slices.Contains([]string{"", "no", "n", "0"}, strings.ToLower(cell)) || truthOf(cell) != ""
}

// truths has the words for true and false, as spreadsheets in our tongues write them.
var truths = map[string]string{
	"true":      "true",
	"vrai":      "true",
	"verdadero": "true",
	"wahr":      "true",
	"false":     "false",
	"faux":      "false",
	"falso":     "false",
	"falsch":    "false",
}

// truthOf returns "true" or "false" for such a word, and otherwise nothing.
func truthOf(word string) string { return truths[strings.ToLower(word)] }

// blank returns a card of a kind, with no answers.
func blank(kind deck.Kind, text string) deck.Card {
	c := deck.Blank(kind)
	c.Text = text
	return c
}

var decimalComma = regexp.MustCompile(`(\d|^),(\d)`)

// withPoints returns numbers that have decimal commas with points instead.
func withPoints(answers []deck.Answer) []deck.Answer {
	answers = slices.Clone(answers)
	for i, a := range answers {
		answers[i].Text = decimalComma.ReplaceAllString(a.Text, "$1.$2")
		answers[i].Detail = decimalComma.ReplaceAllString(a.Detail, "$1.$2")
	}
	return answers
}
