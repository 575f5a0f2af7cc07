package deck

import (
	"regexp"
	"strings"
)

// gap matches a gap, or a doubled bracket, which stands for a plain one.
var gap = regexp.MustCompile(`\[\[|\]\]|\[[^\[\]]*\]`)

// answersIn returns the answers in something that gap has matched. There are none if it is no gap.
func answersIn(found string) []string {
	answers := strings.FieldsFunc(found[1:len(found)-1], func(r rune) bool { return r == '|' })
	if isBlank(strings.Join(answers, "")) {
		return nil
	}
	return answers
}

// FillGaps returns a sentence with something in place of each gap. A gap is its
// answers in square brackets, parted by bars: "It flows through [Paris|Lutetia]."
func FillGaps(sentence string, fill func(answers []string) string) string {
	return gap.ReplaceAllStringFunc(sentence, func(found string) string {
		if answers := answersIn(found); answers != nil {
			return fill(answers)
		}
		if found == "[[" || found == "]]" {
			return found[:1]
		}
		return found
	})
}

// ChangeGaps returns a sentence whose gaps, counted from 0, have other answers.
func ChangeGaps(sentence string, change func(gap int, answers []string) []string) string {
	count := 0
	return gap.ReplaceAllStringFunc(sentence, func(found string) string {
		answers := answersIn(found)
		if answers == nil {
			return found
		}
		count++
		return "[" + strings.Join(change(count-1, answers), "|") + "]"
	})
}

// AroundGaps returns the text before each of a card's gaps, and that after the last.
func (c Card) AroundGaps() []string {
	const parting = "\x00"
	parted := FillGaps(strings.ReplaceAll(c.Text, parting, ""), func([]string) string { return parting })
	return strings.Split(parted, parting)
}

// AsWords returns each gap of a card as a question of its own.
func (c Card) AsWords() (words []Card) {
	FillGaps(c.Text, func(answers []string) string {
		word := Blank(Word)
		word.Text = "_____"
		word.Forgiving, word.Capitals, word.Accents = c.Forgiving, c.Capitals, c.Accents
		word.Wildcards = c.Wildcards
		for _, text := range answers {
			word.Answers = append(word.Answers, Answer{Text: strings.TrimSpace(text), Right: true})
		}
		words = append(words, word)
		return ""
	})
	return words
}

// Parts returns how many answers a question takes in turn. Only gaps have more than one.
func (c Card) Parts() int {
	if c.Kind != Gaps {
		return 1
	}
	return len(c.AsWords())
}

// SentenceAt returns a card's text as it is shown for one of its gaps, counted from 0.
func (c Card) SentenceAt(gap int) string {
	if c.Kind != Gaps {
		return c.Text
	}
	return FillGaps(c.Text, func(answers []string) string {
		gap--
		switch {
		case gap >= 0:
			return strings.TrimSpace(answers[0])
		case gap == -1:
			return "_____"
		}
		return "(...)"
	})
}

// Wording returns a question as it can be shown in a list or a heading, with no answer in it.
func (c Card) Wording() string {
	if c.Kind == Gaps {
		c.Text = strings.Join(c.AroundGaps(), "_____")
	}
	return c.Summary()
}
