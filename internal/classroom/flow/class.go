package flow

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
)

// Count puts on the boxes how many of a class got to each, and how many stopped
// there. A student who has ever come to a lesson's end has not stopped in it.
func (c *Chart) Count(class gradebook.Class, joins gradebook.Joins) {
	type visit struct {
		student string
		box     *Box
	}
	type attempt struct{ student, lesson string }
	met := map[visit]bool{}
	stops := map[attempt]*Box{}
	ended := map[attempt]bool{}
	find := c.finder()
	for i, s := range class.Sittings {
		student := cmp.Or(records.NameKey(joins.OfSitting(s)), fmt.Sprint("\n", i))
		for _, e := range s.Entries {
			own := attempt{student, e.Lesson}
			mark, _ := e.Mark()
			ended[own] = ended[own] || e.Kind == records.End || e.Kind == records.Link || mark.IsScore()
			b := find(e)
			if b == nil {
				continue
			}
			stops[own] = b
			if !met[visit{student, b}] {
				met[visit{student, b}] = true
				b.Met++
			}
		}
	}
	for own, b := range stops {
		if !ended[own] {
			b.Stopped++
		}
	}
}

// finder returns what gives the box that made an entry, or nil. A card is known by
// its mark, and code by its mark or by the line of its answer.
func (c *Chart) finder() func(records.Entry) *Box {
	lessons := map[string][]*Box{}
	for _, b := range c.Boxes {
		lessons[b.Lesson] = append(lessons[b.Lesson], b)
	}
	first := func(lesson string, is func(*Box) bool) *Box {
		if i := slices.IndexFunc(lessons[lesson], is); i >= 0 {
			return lessons[lesson][i]
		}
		return nil
	}
	keepers := map[[2]string]*Box{}
	return func(e records.Entry) *Box {
		if e.Kind == records.Answered {
			a, _ := records.ParseAnswer(e.Text)
			return first(e.Lesson, func(b *Box) bool { return !b.isCard && b.Line <= a.Line && a.Line < b.end })
		}
		label, _, labelled := e.Labelled()
		key := [2]string{e.Lesson, strings.ToLower(label)}
		if _, known := keepers[key]; !known && labelled {
			keepers[key] = first(e.Lesson, func(b *Box) bool {
				return b.isCard && b.keeps == key[1] || !b.isCard && strings.Contains(b.keeps, ":"+key[1]+":")
			})
		}
		return keepers[key]
	}
}
