package handout

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/language"
)

// A test is a lesson that is one, and its cards.
type test struct {
	language.Program
	deck.Deck
}

func testsAmong(programs []language.Program) (tests []test) {
	for _, p := range programs {
		if text := string(p.Contents); p.Err == nil && deck.IsDialect(text) {
			if d, _ := deck.Read(text); d.Test {
				tests = append(tests, test{p, d})
			}
		}
	}
	return tests
}

// isAlwaysFirst reports whether the place of the right choice gives it away.
func (t test) isAlwaysFirst() bool {
	choices := slices.DeleteFunc(slices.Clone(t.Cards), func(c deck.Card) bool { return c.Kind != deck.Choice })
	return len(choices) > 1 && !slices.ContainsFunc(choices, func(c deck.Card) bool {
		return c.Shuffled || len(c.Answers) == 0 || !c.Answers[0].Right
	})
}

func titlesOf(tests []test) string {
	var titles []string
	for _, t := range tests {
		titles = append(titles, t.Program.Title)
	}
	return plaintext.Some(titles, 10)
}

// seal takes the keys out of some tests.
func seal(v disk.Volume, tests []test) error {
	for _, t := range tests {
		text, _, err := deck.Write(t.Sealed())
		if err == nil {
			err = v.Write(t.File.Name, []byte(text))
		}
		if err != nil {
			return fmt.Errorf("%v cannot be sealed: %w", t.File, err)
		}
	}
	return nil
}

// namedPictures returns a test of whether a lesson shows a picture. One that none shows may be
// a test's own with its labels on. Code can make a name up as it runs, and then all count as shown.
func namedPictures(r disk.Reader, programs []language.Program) func(disk.File) bool {
	named := map[string]bool{}
	for _, p := range programs {
		for _, line := range language.ReadAll(p.Language, string(p.Contents)) {
			for _, span := range line.Spans {
				if span.Names.Kind != disk.Graphics {
					continue
				}
				if strings.Contains(span.Names.Title, "$") {
					return func(disk.File) bool { return true }
				}
				f, _ := r.Catalog().Named(span.Names.Title, disk.Graphics)
				_, isQuick := r.Catalog().Named(span.Names.Title, disk.QuickDraw)
				named[f.Name] = named[f.Name] || !isQuick || !strings.Contains(span.Names.Title, "!")
			}
		}
	}
	return func(f disk.File) bool { return f.Kind != disk.Graphics || named[f.Name] || !hasLabels(r, f) }
}

func hasLabels(r disk.Reader, f disk.File) bool {
	data, _ := r.Read(f.Name) // what cannot be read shows nothing
	drawing, _ := hires.DecodeDrawing(data)
	return slices.ContainsFunc(drawing, func(s hires.Shape) bool { return s.Form == hires.FormLabel })
}

// leaks warns of what sealing cannot hide: a right choice that is always first, and a question that another lesson has.
func leaks(tests []test, programs []language.Program) (warnings []string) {
	asked := map[string]string{}
	for _, t := range tests {
		for _, c := range t.Cards {
			if c.Kind.IsQuestion() && c.Kind != deck.Written && !c.HasNumbers() {
				asked[c.Text] = t.Program.Title
			}
		}
	}
	for _, t := range tests {
		if t.isAlwaysFirst() {
			warnings = append(warnings,
				"in the test "+t.Program.Title+" the right choice is always A; tick Shuffle the choices")
		}
	}
	for _, p := range programs {
		d, _ := cards.Read(string(p.Contents))
		i := slices.IndexFunc(d.Cards, func(c deck.Card) bool {
			return c.Kind.IsQuestion() && c.Text != "" && asked[c.Text] != ""
		})
		if i >= 0 && !d.Test {
			warnings = append(warnings, fmt.Sprintf("the lesson %s gives away an answer of the test %s: %.40q",
				p.Title, asked[d.Cards[i].Text], d.Cards[i].Wording()))
		}
	}
	return warnings
}
