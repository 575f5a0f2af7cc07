package questions

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
)

// A keying is a way in which a key names some choices. It returns their indexes, or nil if it does not fit.
type keying func(key string, choices []string) []int

var (
	keyParting = regexp.MustCompile(`(?i)\s*(?:[,;&+|/]|\band\b|\s)\s*`)
	// keyLead is the word of "Option 2", and keyBrackets what may stand round a list.
	keyLead     = regexp.MustCompile(`(?i)\b(option|answer|choice|opt|ans)[ _]?`)
	keyBrackets = strings.NewReplacer("[", "", "]", "", "(", "", ")", "", `"`, "", "'", "")
	// keyWithWords is "B. Otter".
	keyWithWords = regexp.MustCompile(`(?s)^\(?([A-Za-z])\s*[-.):–]\s*(\S.*)$`)
)

func partsOf(key string) []string {
	parts := keyParting.Split(keyLead.ReplaceAllString(keyBrackets.Replace(key), ""), -1)
	for i, part := range parts {
		parts[i] = strings.TrimSuffix(strings.TrimSuffix(part, ".0"), ".")
	}
	return slices.DeleteFunc(parts, func(part string) bool { return part == "" })
}

// each returns the choice that each of some parts names, or nil if any names none.
func each(parts, choices []string, index func(part string) int) (chosen []int) {
	for _, part := range parts {
		i := index(part)
		if i < 0 || i >= len(choices) || choices[i] == "" {
			return nil
		}
		chosen = append(chosen, i)
	}
	slices.Sort(chosen)
	return slices.Compact(chosen)
}

func byLetters(key string, choices []string) []int {
	if found := keyWithWords.FindStringSubmatch(key); found != nil {
		if chosen := byLetters(found[1], choices); chosen != nil && isAlike(found[2], choices[chosen[0]]) {
			return chosen
		}
	}
	parts := partsOf(key)
	if len(parts) == 1 && parts[0] == strings.ToUpper(parts[0]) && slices.IsSorted([]byte(parts[0])) { // "ACD"
		parts = strings.Split(parts[0], "")
	}
	return each(parts, choices, func(part string) int {
		if len(part) != 1 {
			return -1
		}
		return int(strings.ToUpper(part)[0]) - 'A'
	})
}

func byNumbersFrom(first int) keying {
	return func(key string, choices []string) []int {
		return each(partsOf(key), choices, func(part string) int {
			if n, err := strconv.Atoi(part); err == nil {
				return n - first
			}
			return -1
		})
	}
}

var listParting = regexp.MustCompile(`\s*[|;\n]\s*|,\s+`)

func byWords(key string, choices []string) []int {
	index := func(part string) int {
		if i := slices.Index(choices, part); i >= 0 {
			return i
		}
		return slices.IndexFunc(choices, func(choice string) bool { return isAlike(part, choice) })
	}
	if chosen := each([]string{key}, choices, index); chosen != nil {
		return chosen
	}
	return each(listParting.Split(key, -1), choices, index)
}

func isAlike(a, b string) bool {
	tidy := func(text string) string { return strings.TrimSuffix(strings.Join(strings.Fields(text), " "), ".") }
	return strings.EqualFold(tidy(a), tidy(b))
}

func textsOf(answers []deck.Answer) (texts []string) {
	for _, a := range answers {
		texts = append(texts, a.Text)
	}
	return texts
}

// markRight marks some of a card's choices. If there are several, all are wanted.
func markRight(c *deck.Card, chosen []int) {
	for _, i := range chosen {
		c.Answers[i].Right = true
	}
	c.Several = len(chosen) > 1
}
