// Package reading reads a screen's text as a student does. It finds the choices
// of a question or a menu, a request to press a key, and the paragraphs.
package reading

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Choice is an item of a menu, or one of the answers on offer.
type Choice struct {
	// Key is its letter or its number, and Text is the whole of it.
	Key, Text string
	// First and Last are its rows.
	First, Last int
}

// A choice begins "B) ", "(b)", "2." or "2 - ". One that begins merely "B " or
// "2 " counts only beside its neighbour.
var (
	punctuated = regexp.MustCompile(`^(\s*[(\[<]?([A-Za-z]|\d{1,2})(?:\s?[)\]>]\s*|[.:]\s+|\s+-+\s+))\S`)
	tabular    = regexp.MustCompile(`^(\s*([A-Za-z]|\d{1,2})\s{2,})\S`)
	tight      = regexp.MustCompile(`^(\s*([A-Za-z]|\d{1,2})[.:-]+)\pL\pL`)
	bare       = regexp.MustCompile(`^(\s*([A-Z]|\d{1,2}) )\pL`)
)

// A candidate is a row that begins as a choice does.
type candidate struct {
	Choice
	indent int // of its words
	bare   bool
	signs  string // which stand round its letter or its number
}

func (c candidate) isNumber() bool { return unicode.IsDigit(rune(c.Key[0])) }

// follows reports whether it has the letter or the number after another's.
func (c candidate) follows(other candidate) bool {
	if c.isNumber() && other.isNumber() {
		n, _ := strconv.Atoi(c.Key)
		before, _ := strconv.Atoi(other.Key)
		return n == before+1
	}
	return c.Key[0] == other.Key[0]+1
}

func candidates(rows []string, caretRow int) (all []candidate) {
	for i, row := range rows {
		if i == caretRow {
			continue
		}
		if c, ok := candidateOn(row, i); ok {
			all = append(all, c)
			continue
		}
		words := strings.TrimLeft(row, " ")
		last := len(all) - 1
		if last >= 0 && all[last].Last == i-1 && words != "" && len(row)-len(words) >= all[last].indent {
			all[last].Text += " " + words
			all[last].Last = i
		}
	}
	return all
}

func candidateOn(row string, i int) (candidate, bool) {
	for _, pattern := range []*regexp.Regexp{punctuated, tabular, tight, bare} {
		if parts := pattern.FindStringSubmatch(row); parts != nil {
			c := Choice{Key: parts[2], Text: strings.TrimSpace(row), First: i, Last: i}
			signs := strings.TrimSpace(strings.Replace(parts[1], parts[2], "", 1))
			return candidate{c, len(parts[1]), pattern == bare || pattern == tabular, signs}, true
		}
	}
	return candidate{}, false
}

// Choices returns those that a screen plainly asks for, which are two or more. Of several lists, it
// is the last. A list that has been left behind by other text is no longer on offer.
func Choices(rows []string, caretRow int) []Choice {
	const mostBetween = 3 // an instruction, an answer that was not understood, and the reply to that
	list := lastList(slices.DeleteFunc(candidates(rows, caretRow), candidate.isQuestion))
	if list == nil {
		return nil
	}
	between := 0
	for row := list[len(list)-1].Last + 1; row < min(caretRow, len(rows)); row++ {
		if strings.Trim(rows[row], " -=_*") != "" {
			between++
		}
	}
	if between > mostBetween {
		return nil
	}
	return list
}

// Letters is Choices for a screen whose numbered rows are part of the question.
func Letters(rows []string, caretRow int) []Choice {
	return lastList(slices.DeleteFunc(candidates(rows, caretRow), candidate.isNumber))
}

// isQuestion reports whether it is a numbered question, such as "2. What is 7 x 8?".
func (c candidate) isQuestion() bool { return c.isNumber() && strings.ContainsAny(c.Text[1:], "?=") }

func lastList(all []candidate) []Choice {
	const widestGap = 2
	var list []candidate
	var last []Choice
	for _, c := range all {
		if len(list) > 0 {
			previous := list[len(list)-1]
			isAlike := !c.bare && !previous.bare && (c.signs == previous.signs || len(list) > 1)
			joins := c.follows(previous) || isAlike && !slices.ContainsFunc(list, c.repeats)
			if near := c.First-previous.Last-1 <= widestGap; !joins || !near {
				list = nil
			}
		}
		list = append(list, c)
		if len(list) > 1 {
			last = make([]Choice, len(list))
			for i, item := range list {
				last[i] = item.Choice
			}
		}
	}
	return last
}

func (c candidate) repeats(other candidate) bool { return strings.EqualFold(c.Key, other.Key) }
