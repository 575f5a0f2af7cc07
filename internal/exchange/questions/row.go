package questions

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
)

// cardOfRow makes a card from the cells of a row, whose kind follows from them
// unless the row has a kind. It may say why the row cannot be marked.
func cardOfRow(cell record, keyings []keying, decimalComma bool) (c deck.Card, why string) {
	answerIn := func(column string) deck.Answer {
		earns, _ := numberIn(cell[column+" earns"])
		return deck.Answer{Text: cell[column], Reply: cell[column+" reply"], Earns: min(max(earns, -100), 100)}
	}
	var given, options []deck.Answer
	for i := range deck.MostAnswers {
		option := answerIn(choiceName(i))
		option.Detail = cell[choiceName(i)+" match"]
		options = append(options, option)
	}
	for _, name := range []func(int) string{rightName, wrongName} {
		for i := range deck.MostAnswers {
			if a := answerIn(name(i)); a.Text != "" {
				a.Right, a.Detail = name(i) == rightName(i), cell[name(i)+" tolerance"]
				given = append(given, a)
			}
		}
	}
	c = blank(kindOfRow(cell, given, options), cell["question"])
	c.Explanation = cell["feedback"]
	switch {
	case c.Kind == deck.Page || c.Kind == deck.Gaps || c.Kind == deck.Written:
	case c.Kind == deck.Matching || c.Kind == deck.Ordering:
		c.Answers = options
	case cell["answer"] == "":
		return c, "it has no answer"
	case c.Kind == deck.TrueOrFalse:
		c.Answers = deck.Truth(truthOf(cell["answer"]) == "true")
		c.Answers[0].Reply, c.Answers[1].Reply = cell["a reply"], cell["b reply"]
	case c.Kind == deck.Choice && hasText(options):
		c.Answers = options
		if !markChoice(&c, cell["answer"], keyings) {
			return c, fmt.Sprintf("its answer, %q, is not one of its choices", cell["answer"])
		}
	case c.Kind == deck.Number:
		c.Answers = numbersOf(given, cell["tolerance"], decimalComma)
	default:
		c.Answers = given
	}
	c.Answers = c.Filled()
	for _, s := range settings {
		if cell[s.name] != "" {
			s.set(&c, cell[s.name])
		}
	}
	return c, ""
}

func hasText(answers []deck.Answer) bool {
	return slices.ContainsFunc(answers, func(a deck.Answer) bool { return a.Text != "" })
}

var (
	// years matches a span of time, which is a phrase and not a range from which any number will do.
	years = regexp.MustCompile(`^[12]\d{3} \pL+ [12]\d{3}$`)
	// wordsAfter matches the x of "{a}x + {b}", or the unit of "{a} cm".
	wordsAfter = regexp.MustCompile(`\}(\pL+| \pL+$)($|[^\pL{]| [^{])|^\pL{2,}( \pL+)*$`)
)

// isFormula reports whether an answer to a question with numbers is meant to be worked out, and not matched as words.
func isFormula(answer string) bool { return !wordsAfter.MatchString(answer) }

func kindOfRow(cell record, given, options []deck.Answer) deck.Kind {
	answer := cell["answer"]
	_, _, notNumber := deck.Answer{Text: answer}.Range(exact.Point)
	isWorked := cell["numbers"] != "" && isFormula(answer)
	isCode := len(answer) > 1 && answer[0] == '0' && answer[1] >= '0' && answer[1] <= '9' // such as 007
	wrongs := slices.DeleteFunc(slices.Clone(given), func(a deck.Answer) bool { return a.Right })
	switch kind := deck.Kind(strings.ToLower(cell["kind"])); {
	case kind == deck.Page || kind.IsQuestion() && kind != deck.Pointing:
		return kind
	case hasText(options):
		return deck.Choice
	case truthOf(answer) != "" && (len(wrongs) == 0 || len(wrongs) == 1 && truthOf(wrongs[0].Text) != ""):
		return deck.TrueOrFalse
	case len(wrongs) > 0:
		return deck.Choice
	case answer == "" && len(deck.Card{Text: cell["question"]}.AsWords()) > 0:
		return deck.Gaps
	case notNumber == nil && !isCode && !years.MatchString(answer), isWorked, cell["tolerance"] != "":
		return deck.Number
	}
	return deck.Word
}

// markChoice marks the choices that a key names, in the first of some ways that fits.
func markChoice(c *deck.Card, key string, keyings []keying) bool {
	for _, way := range keyings {
		if chosen := way(key, textsOf(c.Answers)); chosen != nil {
			markRight(c, chosen)
			return true
		}
	}
	return false
}

// numbersOf gives the first answer its tolerance. A sheet that writes decimal commas has them made points.
func numbersOf(answers []deck.Answer, tolerance string, decimalComma bool) []deck.Answer {
	first := deck.FirstRight(answers)
	answers[first].Detail = cmp.Or(answers[first].Detail, tolerance)
	if decimalComma {
		return withPoints(answers)
	}
	return answers
}
