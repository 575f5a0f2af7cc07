package questions

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/markup"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
)

var drawnPart = regexp.MustCompile(`\{\{|\}\}|\{[^{}]*\}`)

// calculated is parts for a Number card that draws its numbers. Moodle gets a table of draws, with each one's answer.
// It returns no type for any other card, or for one that wants a fraction.
func (w moodleWriter) calculated() (kind, text, body string) {
	const draws = 30
	if !w.HasNumbers() || w.Kind != deck.Number || len(w.Answers) > 1 || strings.Contains(w.Text, "{{") {
		return "", "", ""
	}
	var formulas []string
	text = drawnPart.ReplaceAllStringFunc(w.Text, func(found string) string {
		if !slices.Contains(formulas, found) {
			formulas = append(formulas, found)
		}
		return fmt.Sprintf("{n%d}", slices.Index(formulas, found)+1)
	})
	columns, widest := make([][]*big.Rat, len(formulas)+1), new(big.Rat)
	for i := range draws {
		drawn, draw := w.Draw(w.wording, deck.FixedDice(i))
		if wantsFraction(drawn, w.wording) {
			return "", "", ""
		}
		for j, formula := range formulas {
			x, err := exact.Work(formula, draw.Numbers, w.wording.DecimalMark())
			if err != nil {
				return "", "", ""
			}
			columns[j] = append(columns[j], x)
		}
		middle, margin := middleOf(drawn.Answers[0], w.wording)
		columns[len(formulas)] = append(columns[len(formulas)], middle)
		widest = slices.MaxFunc([]*big.Rat{widest, margin}, (*big.Rat).Cmp)
	}
	body = plainElement(`answer fraction="100"`, fmt.Sprintf("{n%d}", len(columns)), w.tolerance(widest),
		element("correctanswerformat", "1"), element("correctanswerlength", placesFor(columns[len(formulas)])))
	var definitions []string
	for i, column := range columns {
		definitions = append(definitions, definitionOf(fmt.Sprint("n", i+1), column))
	}
	return "calculatedsimple", markup.PlainHTML(text), body + w.units() + element("dataset_definitions", definitions...)
}

// tolerance is that of a calculated answer: a share of it if the card gives a percentage, or else the widest margin.
func (w moodleWriter) tolerance(widest *big.Rat) string {
	const relative, nominal = "1", "2"
	if share, isRelative, err := w.Answers[0].Tolerance(w.wording.DecimalMark()); err == nil && isRelative {
		return element("tolerance", decimal(share)) + element("tolerancetype", relative)
	}
	return element("tolerance", decimal(widest)) + element("tolerancetype", nominal)
}

// placesFor returns how many decimals Moodle must show, or the answer that it gives as right would be marked wrong.
func placesFor(answers []*big.Rat) string {
	const most = 9
	needed := 0
	for _, x := range answers {
		places, ends := exact.Places(x)
		if !ends {
			places = most
		}
		needed = max(needed, places)
	}
	return strconv.Itoa(min(needed, most))
}

func definitionOf(name string, values []*big.Rat) string {
	var items []string
	for i, x := range values {
		number := element("number", strconv.Itoa(i+1))
		items = append(items, element("dataset_item", number, element("value", decimal(x))))
	}
	count := strconv.Itoa(len(values))
	return element("dataset_definition", plainElement("status", "private"), plainElement("name", name),
		element("type", "calculatedsimple"), plainElement("distribution", "uniform"),
		plainElement("minimum", decimal(slices.MinFunc(values, (*big.Rat).Cmp))),
		plainElement("maximum", decimal(slices.MaxFunc(values, (*big.Rat).Cmp))), plainElement("decimals", "0"),
		element("itemcount", count), element("dataset_items", items...), element("number_of_items", count))
}
