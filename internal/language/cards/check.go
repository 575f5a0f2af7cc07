package cards

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/language"
)

// Implied implements superpilot.Equipped.
func (Language) Implied(p language.Program) []byte {
	d, lines := deck.Read(string(p.Contents))
	return rewritten(p, d, lines, func(remark string) string {
		if found := fileRemark.FindStringSubmatch(remark); found != nil && !strings.ContainsAny(found[2], `,;:$\`) {
			return uses[found[1]].instruction + found[2]
		}
		return ""
	})
}

// A review gathers the problems of a lesson's cards.
type review struct {
	deck.Deck
	lesson   string
	lines    []int
	places   []deck.Place
	problems []language.Problem
}

// Review implements superpilot.Equipped.
func (Language) Review(p language.Program, problems []language.Problem) []language.Problem {
	r := &review{lesson: p.File.Name, problems: problems}
	r.Deck, r.lines = deck.Read(string(p.Contents))
	if err := r.Refusal(); err != nil {
		r.problems = nil
		r.add(1, language.Error, err.Error())
		return r.problems
	}
	r.places = r.Places()
	r.unknown(1, r.Unknown)
	for i, c := range r.Cards {
		if c.Kind == deck.Code {
			r.code(r.lines[i], c.Text)
		} else {
			r.card(i)
		}
	}
	for i, problem := range r.problems {
		if at := deck.CardAt(r.lines, problem.Line); at >= 0 && r.Cards[at].Kind != deck.Code {
			problem.Card = fmt.Sprintf("%.48s", r.Cards[at].NameAt(r.places[at]))
			problem.Column, problem.Mend = 1, language.Mend{} // which were those of an implied instruction
			r.problems[i] = problem
		}
	}
	slices.SortStableFunc(r.problems, func(a, b language.Problem) int { return a.Line - b.Line })
	return r.problems
}

func (r *review) add(line int, severity language.Severity, message string) {
	r.problems = append(r.problems, language.Problem{
		Lesson:   r.lesson,
		Line:     line,
		Column:   1,
		Severity: severity,
		Message:  message,
	})
}

func (r *review) unknown(line int, remarks []string) {
	if len(remarks) > 0 {
		r.add(line, language.Warning,
			fmt.Sprintf("the remark %.60q is not understood; it is kept, and does nothing", remarks[0]))
	}
}

func (r *review) card(i int) {
	c, line := r.Cards[i], r.lines[i]
	r.unknown(line, c.Unknown)
	if err := r.Fault(i); err != nil {
		r.add(line, language.Warning, fmt.Sprintf("students pass over this card until it is finished: %v", err))
	} else if doubt := c.Doubt(r.Wording); doubt != "" {
		r.add(line, language.Warning, doubt)
	}
	isAsked := func(other deck.Card) bool {
		return other.Kind == deck.Code && slices.ContainsFunc(command.FindAllStringSubmatch(other.Text, -1),
			func(found []string) bool {
				return found[1] == strconv.Itoa(int(c.ID)) || strings.HasPrefix(found[1], "#")
			})
	}
	if c.ByCode && !slices.ContainsFunc(r.Cards, isAsked) {
		r.add(line, language.Warning, "nothing asks this card; in Code, put "+deck.Asking(c.ID)+" after its remarks")
	}
}

// command matches an instruction that asks a card, or goes to one.
var command = regexp.MustCompile(`(?im)^[ \t]*(?:\*\S+[ \t]+)?v[^:\n]*: *(?:card|go to) +(\S+)`)

func (r *review) code(first int, text string) {
	for n, line := range strings.Split(text, "\n") {
		id, kind, isHeading := deck.Heading(line)
		switch {
		case isHeading && slices.Contains(deck.Kinds, kind):
			r.add(first+n, language.Error, fmt.Sprintf("there is a card %d already; give this copy another number", id))
		case isHeading:
			r.add(first+n, language.Error,
				fmt.Sprintf("there is no kind of card called %q; it may need a newer SuperPILOT", kind))
		}
		if found := command.FindStringSubmatch(line); found != nil {
			if id, err := strconv.Atoi(found[1]); err == nil && r.Index(deck.ID(id)) < 0 {
				r.add(first+n, language.Error, fmt.Sprintf("there is no card %d in this lesson", id))
			}
		}
	}
}
