package ti

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/letters"
	"superpilot/internal/language"
)

// A pattern is the alternatives of a Match, each of them items to be found in
// order. It is not SuperPILOT's: spaces and a last star count, and MS: forgives more.
type pattern [][][]rune

// edge stands at each end of a response. Only a percent sign matches it.
const edge = -1

// plainMarks hides each exclamation mark that is beside a space.
var plainMarks = strings.NewReplacer(" !", " \x00", "! ", "\x00 ")

func parsePattern(object string) (p pattern) {
	// An exclamation mark beside a space is only text.
	object = plainMarks.Replace(object)
	for alternative := range strings.SplitSeq(object, "!") {
		var items [][]rune
		for item := range strings.SplitSeq(strings.ReplaceAll(alternative, "\x00", "!"), "&") {
			items = append(items, letters.Comparable(nil, item, false))
		}
		p = append(p, items)
	}
	return p
}

func (p pattern) matches(response string, spell bool) bool {
	text := append(letters.Comparable([]rune{edge}, response, false), edge)
	return slices.ContainsFunc(p, func(items [][]rune) bool {
		at := 0
		for _, item := range items {
			for ; at+len(item) <= len(text) && !fits(item, text[at:], spell); at++ {
				continue
			}
			at += len(item)
			if at > len(text) {
				return false
			}
			if len(item) > 0 && item[len(item)-1] == '%' { // the next item may share the space
				at--
			}
		}
		return true
	})
}

// fits reports whether a text begins with an item. With spell, each word may have
// one wrong letter, or two neighbours swapped.
func fits(item, text []rune, spell bool) bool {
	forgive := spell
	for i := 0; i < len(item); i++ {
		switch want, got := item[i], text[i]; {
		case want == '%' && got == edge, (want == '%' || want == ' ') && got == ' ':
			forgive = spell
		case want == '%' || got == edge:
			return false
		case want == got || want == '*':
		case !forgive:
			return false
		default:
			forgive = false
			if i+1 < len(item) && item[i+1] == got && text[i+1] == want {
				i++
			}
		}
	}
	return true
}

func (p *parser) match() action {
	s, pattern := p.statement, parsePattern(p.object)
	p.At = len(p.Text)
	p.Mark(p.objectAt, highlight.String)
	return func(m *Machine) {
		m.matched = pattern.matches(m.answer, s.has('S'))
		m.Log.Judge(strings.TrimSpace(s.source), m.matched)
		if !m.matched && s.has('J') {
			m.goTo("@M", s.objectAt)
		}
	}
}

// Question implements language.Judge.
func (Language) Question(text string, line int) (language.Question, bool) {
	var parts []language.Part
	options := ""
	edit := func(response string) string { return response }
	for _, s := range parse(language.Program{Contents: []byte(text)}).statements {
		part := language.Part{
			Line:  s.line,
			Asks:  s.op == "A",
			Leads: (s.op == "T" || s.op == "R") && s.conditioners == "",
		}
		now, edits := options, edit
		switch {
		case s.op == "PR" && s.object != "":
			options = s.object
		case s.op == "A":
			edit = func(response string) string {
				if s.has('X') || s.has('S') {
					return response
				}
				return edited(response, now)
			}
		case s.op == "M":
			part.Takes = func(response string) (string, bool) {
				matched := parsePattern(s.object).matches(edits(response), s.has('S'))
				return fmt.Sprintf("line %d, %s", s.line, strings.TrimSpace(s.source)), matched
			}
		}
		parts = append(parts, part)
	}
	return language.QuestionAt(parts, line)
}
