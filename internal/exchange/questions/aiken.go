package questions

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
)

var (
	aikenAnswerLine = regexp.MustCompile(`(?im)^[ \t]*answer[ \t]*:[ \t]*([a-z](?:[ ,]+[a-z])*)[.)]?[ \t]*$`)
	aikenOption     = regexp.MustCompile(`^([A-Za-z])[.)]\s*(.*)$`)
	numbering       = regexp.MustCompile(`^\d+[.)]\s+`)
)

// aikenKey returns the letters of a line such as "ANSWER: B". They are empty for any other line.
func aikenKey(line string) string {
	const word, longest = "answer", 100
	if len(line) < len(word) || len(line) > longest || !strings.EqualFold(line[:len(word)], word) {
		return ""
	}
	if found := aikenAnswerLine.FindStringSubmatch(line); found != nil {
		return found[1]
	}
	return ""
}

func hasAikenKey(text string) bool {
	for line := range strings.Lines(text) {
		if aikenKey(strings.TrimSpace(line)) != "" {
			return true
		}
	}
	return false
}

// readAiken reads questions that each have lettered choices and then a line such as "ANSWER: B".
func readAiken(text string) (found Found) {
	c := blank(deck.Choice, "")
	number, first, size := 0, 0, 0
	abandon := func() {
		if c.Text != "" {
			found.leaveOut(first, c, "it has no line such as ANSWER: B")
		}
		c, size = blank(deck.Choice, ""), 0
	}
	afterGap := false
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		if line == "" {
			afterGap = true
			continue
		}
		if found.pastLimit() != nil {
			break
		}
		size += len(line) + 1
		if size > longestQuestion {
			found.refusal = tooLongAt(cmp.Or(first, number))
			break
		}
		option, key := aikenOption.FindStringSubmatch(line), aikenKey(line)
		last := len(c.Answers) - 1
		switch {
		case key != "":
			if markLetters(&c, key) {
				found.add(first, c)
			} else {
				found.leaveOut(cmp.Or(first, number), c, "its answer is not the letter of one of its choices")
			}
			c, first, size = blank(deck.Choice, ""), 0, 0
		case option != nil && c.Text != "" && strings.EqualFold(option[1], deck.Letter(last+1)):
			c.Answers = append(c.Answers, deck.Answer{Text: option[2]})
		case last >= 0 && !afterGap:
			c.Answers[last].Text += " " + line
		case last >= 0 || c.Text == "":
			abandon()
			c.Text, first = numbering.ReplaceAllString(line, ""), number
		default:
			c.Text += "\n" + line
		}
		afterGap = false
	}
	abandon()
	return found
}

var letterList = regexp.MustCompile(`^(?i)[a-z][.)]?([ ,;&+]+[a-z][.)]?)*$`)

// markLetters marks as right the choices that a text such as "B" or "a, c" names.
// It reports whether the text is such a list.
func markLetters(c *deck.Card, text string) bool {
	var chosen []int
	for _, r := range strings.ToUpper(text) {
		if r >= 'A' && r <= 'Z' {
			chosen = append(chosen, int(r-'A'))
		}
	}
	if !letterList.MatchString(text) || slices.Max(chosen) >= len(c.Answers) {
		return false
	}
	for _, i := range chosen {
		c.Answers[i].Right = true
	}
	c.Several = len(chosen) > 1
	return true
}
