package reading

import (
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/machine"
)

// goOn is a request such as "Press any key.", in English, French, Spanish or
// German. It is a sentence of its own, so "Type it, and press RETURN" is not one.
var goOn = regexp.MustCompile(`(?i)(?:^|[.!?:] |, (?:and|then) )[^\pL\pN]*` +
	`(?:press|hit|push|appuie|appuyez|pulsa|pulse|presiona|drücke|drücken sie) (?:the |sur |la |die )?\W?` +
	`(return|enter|next|space|any key|a key|entrée|espace|une touche|intro|una tecla|eine taste|leertaste)` +
	`[^.!?]*[.!?]*$`)

// toType is a word which shows that RETURN is to end an answer.
var toType = regexp.MustCompile(
	`(?i)\b(type|answer|name|or|done|finished|tape|tapez|écris|ou|escribe|o|tippe|schreibe|oder)\b|\?`)

// GoesOn returns the key that a screen asks for, if it asks for one only to go on.
func GoesOn(rows []string, caretRow int) (key rune, asked bool) {
	paragraphs := Paragraphs(rows[:min(caretRow+1, len(rows))], caretRow, nil)
	if len(paragraphs) == 0 {
		return 0, false
	}
	last := paragraphs[len(paragraphs)-1]
	parts := goOn.FindStringSubmatch(last)
	if parts == nil {
		return 0, false
	}
	switch strings.ToLower(parts[1]) {
	case "return", "enter", "next", "entrée", "intro":
		return machine.KeyReturn, !toType.MatchString(last)
	}
	return ' ', !toType.MatchString(parts[0])
}

// Paragraphs returns a screen's text without the breaks that its width made,
// and without its rules and some choices.
func Paragraphs(rows []string, caretRow int, choices []Choice) (paragraphs []string) {
	const narrowest = 32
	width := narrowest
	for _, row := range rows {
		width = max(width, letters.Len(row))
	}
	room := width // at the end of the last row
	for i, row := range rows {
		words := strings.Fields(row)
		chosen := slices.ContainsFunc(choices, func(c Choice) bool { return c.First <= i && i <= c.Last })
		if chosen || isEmpty(row, i == caretRow) {
			room = width
			continue
		}
		_, listed := candidateOn(row, i)
		if room < width && room <= letters.Len(words[0]) && !listed {
			paragraphs[len(paragraphs)-1] += " " + strings.TrimSpace(row)
		} else {
			paragraphs = append(paragraphs, strings.TrimSpace(row))
		}
		room = width - letters.Len(row)
	}
	return paragraphs
}

// isEmpty reports whether a row has nothing to read: no more than a rule, or a prompt. A sign or two may be a sum's.
func isEmpty(row string, hasCaret bool) bool {
	const shortestRule = 4
	signs := strings.ReplaceAll(row, " ", "")
	isRepeated := len(signs) >= shortestRule && strings.Trim(signs, signs[:1]) == ""
	isRule := isRepeated && strings.ContainsAny(signs, "-=_*")
	return signs == "" || isRule || hasCaret && signs == ">"
}
