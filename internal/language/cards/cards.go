// Package cards is the dialect in which lessons of cards are kept. It is SuperPILOT
// with one device, which asks a card when the lesson says v:card 3.
package cards

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
	"superpilot/internal/cards/asking"
	"superpilot/internal/cards/deck"
	"superpilot/internal/language"
	"superpilot/internal/language/superpilot"
	"superpilot/internal/machine"
)

// Language is the dialect.
type Language struct{ superpilot.Language }

// About implements language.Language.
func (l Language) About() language.About {
	about := l.Language.About()
	about.ID, about.Name, about.Extends = "cards", "Cards", about.ID
	return about
}

// Equip implements superpilot.Equipped. The machine is not given the remarks, so a card is one step.
func (Language) Equip(p language.Program) (program []byte, d machine.Device, err error) {
	cards, lines := deck.Read(string(p.Contents))
	if err := cards.Refusal(); err != nil {
		return nil, nil, fmt.Errorf("%v: %w", p.File, err)
	}
	program = rewritten(p, cards, lines, func(string) string { return "" })
	return program, &device{sitting: asking.Begin(cards), lines: lines}, nil
}

// rewritten returns a lesson with something else in place of each remark that is not in Code.
func rewritten(p language.Program, d deck.Deck, starts []int, change func(remark string) string) []byte {
	lines := strings.Split(string(p.Contents), "\n")
	for i, line := range lines {
		at := deck.CardAt(starts, i+1)
		if (at < 0 || d.Cards[at].Kind != deck.Code) && strings.HasPrefix(strings.ToLower(line), "r:") {
			lines[i] = change(line)
		}
	}
	return []byte(strings.Join(lines, "\n"))
}

// fileRemark matches a remark by which a card uses a file.
var fileRemark = regexp.MustCompile(`^r: (picture|tune|figure|to lesson): (\S.*?)(, \d+)?$`)

// uses has the instruction that does what each such remark does, and the kind of file that it names.
var uses = map[string]struct {
	instruction string
	kind        disk.Kind
}{
	"picture":   {"gx:", disk.Graphics},
	"figure":    {"tx:", disk.CharacterSet},
	"tune":      {"sx:", disk.Sound},
	"to lesson": {"l(%w):", disk.Lesson},
}

// Read implements language.Language.
func (l Language) Read(lines []string, first, end int) []language.Line {
	read := l.Language.Read(lines, first, end)
	for i, line := range lines[first:end] {
		if found := fileRemark.FindStringSubmatch(line); found != nil {
			to := utf8.RuneCountInString(line) - len(found[3])
			read[i].Spans = append(read[i].Spans, language.Span{
				From:  to - utf8.RuneCountInString(found[2]),
				To:    to,
				Role:  highlight.File,
				Names: language.Name{Title: found[2], Kind: uses[found[1]].kind},
			})
		}
	}
	return read
}

// Question implements language.Judge.
func (l Language) Question(text string, line int) (language.Question, bool) {
	d, lines := deck.Read(text)
	if q, asks, isCard := language.CardQuestion(d, lines, line); isCard {
		return q, asks
	}
	return l.Language.Question(text, line)
}
