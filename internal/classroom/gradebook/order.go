package gradebook

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"superpilot/internal/base/records"
)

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
		ordered = append(ordered, Column{ID: key, Label: labels[key]})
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
