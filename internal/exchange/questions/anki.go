package questions

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/exchange/richtext"
)

var (
	// ankiSetting is one of the lines with which Anki begins an export.
	ankiSetting = regexp.MustCompile(
		`^#(separator|html|columns|tags|deck|notetype|(?:guid|notetype|deck|tags) column):(.*)\n`)
	ankiSound = regexp.MustCompile(`\[sound:[^\]]*\]`)
	ankiCloze = regexp.MustCompile(`\{\{c\d+::(.*?)(?:::.*?)?\}\}`)

	ankiSeparators = map[string]string{"tab": "\t", "comma": ",", "semicolon": ";", "pipe": "|", "colon": ":"}
)

// takeAnkiSettings returns a text with empty lines in place of any, and the separators that it may have.
func (s *sheet) takeAnkiSettings(text string) (rest, separators string) {
	const mostSkipped = 8
	separators = usualSeparators
	var skipped []int
	settings := 0
	for found := ankiSetting.FindStringSubmatch(text); found != nil; found = ankiSetting.FindStringSubmatch(text) {
		name, value := found[1], strings.ToLower(strings.TrimSpace(found[2]))
		if column, err := strconv.Atoi(value); err == nil && column > 0 && column <= mostSkipped {
			skipped = append(skipped, column-1)
		} else if name == "separator" {
			separators = cmp.Or(ankiSeparators[value], separators)
		} else if name == "html" && value == "true" {
			s.format = richtext.HTML
		}
		text, settings = text[len(found[0]):], settings+1
	}
	for sides := []Role{Term, Meaning}; settings > 0 && len(sides) > 0; {
		if slices.Contains(skipped, len(s.given)) {
			s.given = append(s.given, Skip)
		} else {
			s.given, sides = append(s.given, sides[0]), sides[1:]
		}
	}
	return strings.Repeat("\n", settings) + text, separators
}

func gapsOfAnki(text string) string {
	return ankiCloze.ReplaceAllString(plainBrackets.Replace(text), "[$1]")
}
