// Package handback writes the pages on which students get their marked work back.
package handback

import (
	"bytes"
	"cmp"
	_ "embed" // for the page
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
	"superpilot/internal/base/safefile"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/exchange/transfer"
)

//go:embed page.html
var pageText string

var page = template.Must(template.New("").Parse(pageText))

type student struct {
	Name, Mark string
	Questions  []question
}

type question struct {
	Heading, Mark, Comment string
	// Wording and Right are for a question that was not answered.
	Wording, Right string
	Stories        []gradebook.Story
	// ByHand is set if the teacher's mark takes the place of the ticks and crosses.
	ByHand bool
}

// words are a page's own, in the lesson's tongue.
type words struct{ Question, Of, Yours, Answer, Unanswered string }

// Page returns one page for some of a sheet's rows. Each student's part is printed on a new sheet of paper.
func Page(s gradebook.Sheet, rows ...gradebook.Row) ([]byte, error) {
	var w deck.Wording
	if s.Key != nil {
		w = s.Key.Wording
	}
	contents := struct {
		words
		Title, Language string
		Students        []student
	}{Title: cmp.Or(s.Title, s.Lesson), Language: w.Speaks().Code()}
	contents.words = words{
		Question:   w.Say(deck.SayQuestion),
		Of:         w.Say(deck.SayOf),
		Yours:      w.Say(deck.SayYours),
		Answer:     w.Say(deck.SayAnswer),
		Unanswered: strings.TrimRight(w.Say(deck.SayUnanswered), " :"),
	}
	for _, r := range rows {
		contents.Students = append(contents.Students, studentOf(s, r, contents.words))
	}
	var out bytes.Buffer
	err := page.Execute(&out, contents)
	return out.Bytes(), err
}

func studentOf(s gradebook.Sheet, r gradebook.Row, w words) student {
	mark := func(got, outOf float64, isKnown bool) string {
		return fmt.Sprint(cmp.Or(gradebook.Figure(got, isKnown), "–"), " ", w.Of, " ", records.Figure(outOf))
	}
	own := student{Name: cmp.Or(r.Name, gradebook.NoName), Mark: mark(r.Got, r.OutOf, r.HasMark && !r.ToMark)}
	for i, c := range s.Columns {
		cell := r.Cells[i]
		if !cell.Met && !cell.ByHand && !s.IsMissed(r, i) {
			continue
		}
		q := question{Heading: strings.Replace(c.Label, "Question", w.Question, 1), Comment: cell.Comment}
		q.Stories, q.Mark = s.Stories(cell), mark(cell.Got, cell.OutOf, !cell.ToMark)
		q.ByHand = cell.ByHand
		if q.Stories == nil {
			q.Wording, q.Right = c.Wording, s.RightAnswer(c)
		}
		if !cell.Met {
			q.Heading += " (" + strings.ToLower(w.Unanswered) + ")"
		}
		own.Questions = append(own.Questions, q)
	}
	return own
}

// Write puts a page for each student in a folder, which it makes if need be.
// Each note tells of an old file that was kept.
func Write(folder string, book ...gradebook.Sheet) (pages int, notes []string, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return 0, nil, fmt.Errorf("%s: %w", folder, safefile.Cause(err))
	}
	taken := map[string]int{}
	for _, s := range book {
		for _, r := range s.Rows {
			stem := fileName(cmp.Or(s.Title, s.Lesson)) + " - " + fileName(r.Name)
			taken[strings.ToLower(stem)]++
			data, err := Page(s, r)
			var kept string
			if err == nil {
				name := safefile.Numbered(stem, ".html", taken[strings.ToLower(stem)])
				kept, err = transfer.Save(filepath.Join(folder, name), "hand back", data)
			}
			if err != nil {
				return pages, notes, err
			}
			if pages++; kept != "" {
				notes = append(notes, kept)
			}
		}
	}
	return pages, notes, nil
}

// fileName keeps only the letters and digits of a student's text, so that it is never a path.
func fileName(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
	return cmp.Or(letters.First(strings.Join(words, " "), 30), "no name")
}
