package questions

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
	"superpilot/internal/exchange/workbook"
)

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

func writeCSV(l Lesson) (data []byte, leftOut []deck.Card, err error) {
	table, leftOut := tableOf(l)
	for _, cells := range table.Rows {
		for i, cell := range cells { // a teacher's own apostrophe must not be taken for a guard
			cells[i] = guardedFormula.ReplaceAllString(cell, "$1''$2")
		}
	}
	out := bytes.NewBufferString(records.ByteOrderMark)
	err = table.WriteCSV(out)
	return out.Bytes(), leftOut, err
}

// writeWorkbook writes every cell as text, so that none is a formula or a date.
func writeWorkbook(l Lesson) (data []byte, leftOut []deck.Card, err error) {
	table, leftOut := tableOf(l)
	data, err = workbook.Write([]workbook.Sheet{{Name: "Questions", Table: table}}, func(int) bool { return false })
	return data, leftOut, err
}
