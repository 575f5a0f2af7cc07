package scorm

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
	"superpilot/internal/cards/marking"
)

// unsafe is what may not be in an identifier.
var unsafe = regexp.MustCompile(`[^a-z0-9]+`)

// An interaction is one answer, as the system's report shows it.
type interaction struct {
	entry records.Entry
	mark  records.Mark
	// right is empty if the right answer is not known.
	kind, said, right string
	took              time.Duration
}

// kinds has SCORM's word for each kind of card that is not filled in.
var kinds = map[deck.Kind]string{
	deck.Choice:      "choice",
	deck.TrueOrFalse: "true-false",
	deck.Number:      "numeric",
	deck.Matching:    "matching",
	deck.Ordering:    "sequencing",
	deck.Pointing:    "performance",
}

func (t *Tracker) cardInteraction(e records.Entry) interaction {
	try := records.ParseTry(e.Text)
	i := interaction{entry: e, kind: cmp.Or(kinds[deck.Kind(try.Kind)], "fill-in"), took: try.Took}
	i.said = marking.Answer{Said: try.Said, For: try.For}.String()
	i.mark.Label = deck.Label(try.Number)
	if try.Marked {
		i.mark.Got, i.mark.OutOf = try.Share*float64(try.Points), float64(try.Points)
	}
	if t.Cards != nil {
		d := t.Cards(e.Lesson)
		if at := d.Index(deck.ID(try.Card)); at >= 0 {
			drawn, _ := d.Cards[at].With(exact.ParseValues(try.Drew), d.Wording) // it was asked with those numbers
			i.right = marking.Key(drawn, d.Wording, try.Gap).String()
		}
	}
	return i
}

// values returns those that report an answer as the system's nth.
func (i interaction) values(n int) []Value {
	e, mark := i.entry, i.mark
	const longest, mostWeight = 255, 999
	result := "wrong"
	switch {
	case mark.OutOf == 0:
		result = "neutral"
	case mark.IsFull():
		result = "correct"
	case mark.Got > 0:
		result = decimal(min(mark.Got, mostWeight))
	}
	id := unsafe.ReplaceAllString(strings.Map(letters.Bare, e.Lesson+" "+mark.Key()), "_")
	took := time.Time{}.Add(i.took)
	prefix := fmt.Sprintf("cmi.interactions.%d.", n)
	values := []Value{
		{prefix + "id", letters.First(id, longest)},
		{prefix + "type", i.kind},
		{prefix + "student_response", letters.First(plaintext.Printable(i.said), longest)},
		{prefix + "result", result},
		{prefix + "weighting", decimal(min(mark.OutOf, mostWeight))},
		{prefix + "time", e.Date.Format(time.TimeOnly)},
		{prefix + "latency", took.Format("15:04:05.00")},
	}
	if i.right != "" {
		pattern := letters.First(plaintext.Printable(i.right), longest)
		values = append(values, Value{prefix + "correct_responses.0.pattern", pattern})
	}
	return values
}

func decimal(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }
