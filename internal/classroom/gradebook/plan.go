package gradebook

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/records"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/scorm"
	"superpilot/internal/language"
)

// A Plan is what a lesson's cards say of its marks.
type Plan struct {
	// Questions are in the lesson's order.
	Questions []Column
	// Total is the points of a student who is asked everything.
	Total float64
}

// A Column is a question, as the markbook knows it.
type Column struct {
	// Label is that of its mark. Wording is empty if the question's card is not to hand.
	Label, Wording string
}

// Key is as records.Mark has it.
func (c Column) Key() string { return strings.ToLower(c.Label) }

// Plans has the plan of each lesson of cards, by its title in small letters.
type Plans map[string]Plan

// PlansOf reads the plans of a diskette's lessons.
func PlansOf(languages language.Table, r disk.Reader) Plans {
	plans := Plans{}
	for _, p := range languages.Programs(r) {
		if !p.Language.About().Cards || p.Err != nil {
			continue
		}
		d, _ := cards.Read(string(p.Contents))
		plan := Plan{Total: float64(d.Load().Points)}
		for i, place := range d.Places() {
			if c := d.Cards[i]; c.Kind.IsQuestion() {
				plan.Questions = append(plan.Questions, Column{LabelOf(p, c, place), c.Wording()})
			}
		}
		if len(plan.Questions) > 0 {
			plans[strings.ToLower(p.Title)] = plan
		}
	}
	return plans
}

// LabelOf returns that of a question's mark. Release 1.1 went by a card's ID, and not by its place.
func LabelOf(p language.Program, c deck.Card, place deck.Place) string {
	if deck.IsDialect(string(p.Contents[:min(len(p.Contents), 80)])) {
		return deck.Label(place.Number)
	}
	return deck.Label(int(c.ID))
}

// position returns the index of the question that has a key, or -1.
func (p Plan) position(key string) int {
	return slices.IndexFunc(p.Questions, func(c Column) bool { return c.Key() == key })
}

// columnsOf returns the questions that any of some sittings met, in the lesson's order.
func columnsOf(tallies []*records.Tally, plan Plan) []Column {
	met := inOrderMet(tallies)
	var planned []Column
	for _, c := range plan.Questions {
		if slices.ContainsFunc(met, func(m Column) bool { return m.Key() == c.Key() }) {
			planned = append(planned, c)
		}
	}
	return append(planned, slices.DeleteFunc(met, func(c Column) bool { return plan.position(c.Key()) >= 0 })...)
}

// inOrderMet works out a lesson's order from its records alone. Where those do
// not settle it, as in a pool, the numbers in the labels do.
func inOrderMet(tallies []*records.Tally) (ordered []Column) {
	const mostCompared = 1000
	labels := map[string]string{}
	for _, t := range tallies {
		for _, m := range t.Questions {
			labels[m.Key()] = cmp.Or(labels[m.Key()], m.Label)
		}
	}
	keys := slices.SortedFunc(maps.Keys(labels), byNumber)
	if len(keys) <= mostCompared {
		keys = rearranged(keys, precedence(keys, tallies))
	}
	for _, key := range keys {
		ordered = append(ordered, Column{Label: labels[key]})
	}
	return ordered
}

// precedence says of each two questions whether any sitting met the one before the other.
func precedence(keys []string, tallies []*records.Tally) (before [][]bool) {
	index := map[string]int{}
	for i, key := range keys {
		index[key] = i
		before = append(before, make([]bool, len(keys)))
	}
	for _, t := range tallies {
		var earlier []int
		for _, m := range t.Questions {
			i := index[m.Key()]
			for _, e := range earlier {
				before[e][i] = true
			}
			earlier = append(earlier, i)
		}
	}
	return before
}

// rearranged puts each question after those that were always asked before it.
func rearranged(keys []string, before [][]bool) (ordered []string) {
	placed := make([]bool, len(keys))
	var place func(i int)
	place = func(i int) {
		if placed[i] {
			return
		}
		placed[i] = true
		for e := range keys {
			if before[e][i] && !before[i][e] {
				place(e)
			}
		}
		ordered = append(ordered, keys[i])
	}
	for i := range keys {
		place(i)
	}
	return ordered
}

// byNumber orders labels so that "question 9" is before "question 10".
func byNumber(a, b string) int {
	stem := func(label string) string { return strings.TrimRight(label, "0123456789") }
	return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
}

// GoalsOf returns what the cards say of each lesson that has any.
func GoalsOf(languages language.Table, r disk.Reader) map[string]scorm.Goal {
	plans, goals := PlansOf(languages, r), map[string]scorm.Goal{}
	for _, p := range languages.Programs(r) {
		title := strings.ToLower(p.Title)
		if plan, ok := plans[title]; ok {
			leadsOn := slices.ContainsFunc(p.Links(), func(to string) bool { return to != "hello" && to != title })
			goals[title] = scorm.Goal{Total: plan.Total, Last: !leadsOn}
		}
	}
	return goals
}
