package questions

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
)

// cardOfRow makes a card from the cells of a row, whose kind follows from them
// unless the row has a kind. It may say why the row cannot be marked.
func cardOfRow(headings, cells []string, decimalComma bool) (c deck.Card, why string) {
	headings = numberRepeats(headings)
	cell := map[string]string{}
	for i, heading := range headings[:min(len(headings), len(cells))] {
		cell[heading] = cmp.Or(cell[heading], strings.TrimSpace(cells[i]))
	}
	var given, options []deck.Answer
	for _, heading := range headings {
		a := deck.Answer{Text: cell[heading], Reply: cell[heading+" reply"], Detail: cell[heading+" match"]}
		earns, _ := numberIn(cell[heading+" earns"])
		a.Earns = min(max(earns, -100), 100)
		name, _, _ := strings.Cut(heading, " ")
		switch {
		case len(heading) == 1 && heading == strings.ToLower(deck.Letter(len(options))):
			options = append(options, a)
		case a.Text != "" && (heading == "answer" || heading == numbered.FindString(heading) && heading != ""):
			a.Right, a.Detail = name == "answer", cell[heading+" tolerance"]
			given = append(given, a)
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
		if !markChoice(&c, cell["answer"]) {
			return c, fmt.Sprintf("its answer, %q, is not the letter of one of its choices", cell["answer"])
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

// numberRepeats tells apart several columns that are all headed "wrong", or "answer".
func numberRepeats(headings []string) []string {
	headings = slices.Clone(headings)
	for i, heading := range headings {
		stem, _, _ := strings.Cut(heading, " ")
		isRepeat := (heading == "answer" || heading != "" && heading == numbered.FindString(heading)) &&
			slices.Contains(headings[:i], heading)
		for n := 2; isRepeat; n++ {
			if name := fmt.Sprint(stem, " ", n); !slices.Contains(headings, name) {
				headings[i], isRepeat = name, false
			}
		}
	}
	return headings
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

func kindOfRow(cell map[string]string, given, options []deck.Answer) deck.Kind {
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

// markChoice marks the choices that an answer names, by their letters or by the words of one.
func markChoice(c *deck.Card, answer string) bool {
	if markLetters(c, answer) {
		return true
	}
	i := slices.IndexFunc(c.Answers, func(a deck.Answer) bool { return strings.EqualFold(a.Text, answer) })
	if i >= 0 {
		c.Answers[i].Right = true
	}
	return i >= 0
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

// cellsOf is the opposite of cardOfRow.
func cellsOf(c deck.Card, w deck.Wording) map[string]string {
	cell := map[string]string{"question": c.Text, "kind": string(c.Kind), "feedback": c.Explanation}
	for _, s := range settings {
		cell[s.name] = s.get(c)
	}
	if c.Kind == deck.Number && w.DecimalMark() == exact.Comma {
		c.Answers = withPoints(c.Answers)
	}
	var letters []string
	counts := map[bool]int{}
	for i, a := range c.Answers {
		column := strings.ToLower(deck.Letter(i))
		switch c.Kind {
		case deck.Word, deck.Number:
			counts[a.Right]++
			column = answerColumn(a.Right, counts[a.Right])
			cell[column] = a.Text
			cell[toleranceColumn(column)] = a.Detail
		case deck.TrueOrFalse:
			if a.Right {
				cell["answer"] = a.Text
			}
		default:
			cell[column], cell[column+" match"] = a.Text, a.Detail
			if a.Right {
				letters = append(letters, deck.Letter(i))
			}
		}
		cell[column+" reply"] = a.Reply
		if a.Earns != 0 {
			cell[column+" earns"] = percentage(a.Earns) + "%"
		}
	}
	if c.Kind == deck.Choice {
		cell["answer"] = strings.Join(letters, ", ")
	}
	if len(letters) > 1 && !c.Several {
		cell["several"] = "no"
	}
	return cell
}

func percentage(x float64) string { return strconv.FormatFloat(x, 'g', 7, 64) }

func answerColumn(right bool, n int) string {
	switch {
	case !right:
		return fmt.Sprint("wrong ", n)
	case n > 1:
		return fmt.Sprint("answer ", n)
	}
	return "answer"
}

func toleranceColumn(answerColumn string) string {
	if answerColumn == "answer" {
		return "tolerance"
	}
	return answerColumn + " tolerance"
}

// tableOf returns a row for each card, with only the columns that some card needs.
func tableOf(l Lesson) (t records.Table, leftOut []deck.Card) {
	var all []map[string]string
	for _, c := range l.Cards {
		if c.Kind == deck.Pointing {
			leftOut = append(leftOut, c)
		} else {
			all = append(all, cellsOf(c, l.Wording))
		}
	}
	t.Rows = make([][]string, len(all))
	for i, column := range columns() {
		if i > 1 && !slices.ContainsFunc(all, func(cell map[string]string) bool { return cell[column] != "" }) {
			continue
		}
		for row, cell := range all {
			t.Rows[row] = append(t.Rows[row], cell[column])
		}
		if len(column) == 1 || column[1] == ' ' {
			column = strings.ToUpper(column[:1]) + column[1:]
		}
		t.Columns = append(t.Columns, column)
	}
	return t, leftOut
}

// columns returns every column that there can be, in order.
func columns() []string {
	all := []string{"question", "answer", "kind"}
	var extras []string
	for i := range deck.MostAnswers {
		letter := strings.ToLower(deck.Letter(i))
		all = append(all, letter)
		extras = append(extras, letter+" match", letter+" earns", letter+" reply")
	}
	for _, right := range []bool{true, false} {
		for i := range deck.MostAnswers {
			column := answerColumn(right, i+1)
			if column != "answer" {
				all = append(all, column)
			}
			extras = append(extras, toleranceColumn(column), column+" earns", column+" reply")
		}
	}
	all = append(all, "feedback")
	for _, s := range settings {
		all = append(all, s.name)
	}
	return append(all, extras...)
}
