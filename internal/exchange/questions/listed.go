package questions

import (
	"fmt"
	"regexp"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
)

// takeOptions takes a line that is the question's next choice, or several.
func (q *listed) takeOptions(text string) bool {
	plain := withoutBold(text)
	if box := tickBoxLine.FindStringSubmatch(plain); box != nil && !optionLine.MatchString(plain) {
		q.addOption(len(q.options), box[2], box[1] != " ", false)
		return true
	}
	found := optionLine.FindStringSubmatch(plain)
	if found == nil {
		return false
	}
	at := int(strings.ToUpper(found[2])[0] - 'A')
	isSkip := at > len(q.options) && at <= len(q.options)+2 && q.options != nil && found[3] != ""
	if at != len(q.options) && !isSkip {
		return false
	}
	if first, rest := cutOption(text, at+1); rest != "" {
		return q.takeOptions(first) && q.takeOptions(rest)
	}
	words, isStarred := found[4], found[1] != "" && found[1] != "[ ] "
	endsBold := strings.HasSuffix(strings.TrimRight(text, ". "), "**")
	isBold := endsBold && strings.Contains(text, strings.TrimRight(words, ". "))
	q.addOption(at, words, isStarred, isBold)
	return true
}

// cutOption parts a line before the choice of a certain letter, if that is on it too.
func cutOption(text string, letter int) (first, rest string) {
	for _, lead := range []string{deck.Letter(letter), strings.ToLower(deck.Letter(letter))} {
		if !strings.Contains(text, lead+".") && !strings.Contains(text, lead+")") {
			continue
		}
		pattern := regexp.MustCompile(`(\t|  +)(\**\(?` + lead + `[.)])| (\**\(?` + lead + `\) )`)
		if at := pattern.FindStringIndex(text); at != nil && at[0] > len("a) ") {
			return text[:at[0]], strings.TrimSpace(text[at[0]:])
		}
	}
	return text, ""
}

func isFirstOption(text string) bool {
	found := optionLine.FindStringSubmatch(text)
	return found != nil && strings.EqualFold(found[2], "a")
}

// carryOn makes the lines that followed the last choice part of it.
func (q *listed) carryOn() {
	if q.after != nil {
		q.options[len(q.options)-1] += " " + joined(q.after, " ")
		q.after = nil
	}
}

func (q *listed) addOption(at int, words string, isStarred, isBold bool) {
	q.carryOn()
	if unmarked := rightMark.ReplaceAllString(words, "$2"); unmarked != words && strings.Count(words, "*") < 2 {
		words, isStarred = unmarked, true
	}
	q.options = append(q.options, make([]string, at-len(q.options))...)
	q.options = append(q.options, strings.TrimSpace(words))
	if isStarred {
		q.starred = append(q.starred, at)
	}
	if isBold {
		q.bold = append(q.bold, at)
	}
}

func (q *listed) card() deck.Card {
	words := func(text string) string { // a list is never HTML, but it may have formulas
		read := richtext.Formulas(strings.TrimSpace(text))
		for _, lost := range read.Lost {
			q.note(q.line, lost+" did not come with this question")
		}
		return read.Marked
	}
	c := blank(deck.Choice, words(strings.Join(q.stem, "\n")))
	if q.options == nil {
		cells := record{"question": c.Text, "feedback": words(q.feedback), "hint": words(q.hint)}
		cells.putAll(rightName, typedKeys(c.Text, words(q.key)))
		c, q.why = cardOfRow(cells, nil, false)
		return c
	}
	for _, option := range q.options {
		c.Answers = append(c.Answers, deck.Answer{Text: words(option)})
	}
	switch {
	case q.key != "":
		if !markChoice(&c, q.key, []keying{byLetters, byWords, byWholeChoices, byFirstLetter}) {
			q.why = fmt.Sprintf("its answer, %q, is not one of its choices", q.key)
		}
	case q.starred != nil:
		markRight(&c, q.starred)
	case q.bold != nil && len(q.bold) < len(c.Filled()):
		markRight(&c, q.bold)
	default:
		q.why = "it has no key; add a line such as ANSWER: B, or put a star before the right choice"
	}
	c.Answers, c.Explanation, c.Hint = c.Filled(), words(q.feedback), words(q.hint)
	return c
}

var (
	asksForTruth = regexp.MustCompile(`(?i)\btrue\s*(or|/)\s*false\b|\bT\s*/\s*F\b`)
	alsoAccept   = regexp.MustCompile(`(?i)^(.+?)\s*\((?:also accept|accept|or):?\s+(.+)\)$`)
	choiceLead   = regexp.MustCompile(`(?:,|;|\band)\s+(\(?[A-Za-z][.)]\s)`)
	// namesLetter finds the C of "also accept C", and the b of "2, b-1".
	namesLetter = regexp.MustCompile(`\b[B-H]\b|\bA$|(^|\s)[a-h][-.)]`)
)

// typedKeys returns the answers that a key allows, where there are no choices.
func typedKeys(question, key string) []string {
	if truth := truthOfLetter[strings.ToLower(key)]; truth != "" && asksForTruth.MatchString(question) {
		return []string{truth}
	}
	if found := alsoAccept.FindStringSubmatch(key); found != nil {
		return found[1:]
	}
	return []string{key}
}

// byWholeChoices takes "a) 2 and c) 5".
func byWholeChoices(key string, choices []string) []int {
	return each(strings.Split(choiceLead.ReplaceAllString(key, "\n$1"), "\n"), choices, func(part string) int {
		if chosen := byLetters(part, choices); len(chosen) == 1 {
			return chosen[0]
		}
		return -1
	})
}

// byFirstLetter takes "B (because it is so)", unless the rest has another choice's words or letter.
func byFirstLetter(key string, choices []string) []int {
	found := letterAndRemark.FindStringSubmatch(key)
	if found == nil || byWords(found[2], choices) != nil || namesLetter.MatchString(found[2]) {
		return nil
	}
	return byLetters(found[1], choices)
}

var letterAndRemark = regexp.MustCompile(`^\(?([A-Za-z])\s*[-.):(–]\s*(.*?)\)?$`)
