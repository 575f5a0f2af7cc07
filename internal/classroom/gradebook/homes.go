package gradebook

import (
	"cmp"
	"fmt"
	"slices"

	"superpilot/internal/base/records"
)

// A group is the attempts at one lesson. Lessons of one title from different diskettes are different lessons.
type group struct {
	id       string
	home     records.Home
	attempts []*Attempt
	students map[string]bool
}

// groupsOf parts the attempts at lessons of one title. Those that say nothing of where
// they came from, as an older release's do, go with the key's lesson or else with the first.
func groupsOf(attempts []*Attempt, key *Key) (groups []*group) {
	var homeless []*Attempt
	for _, a := range attempts {
		id, home := a.opening.Lesson, a.Sitting.home()
		if id == "" && home.Name == "" {
			homeless = append(homeless, a)
			continue
		}
		i := slices.IndexFunc(groups, func(g *group) bool { return g.id == id && g.home.Name == home.Name })
		if i < 0 {
			i, groups = len(groups), append(groups, &group{id: id, home: home, students: map[string]bool{}})
		}
		groups[i].add(a)
	}
	groups = withCopiesJoined(groups)
	if len(groups) == 0 {
		groups = []*group{{students: map[string]bool{}}}
	}
	own := slices.IndexFunc(groups, func(g *group) bool { return key != nil && g.id == string(key.ID) })
	groups[max(own, 0)].add(homeless...)
	for _, g := range groups {
		slices.SortStableFunc(g.attempts, func(a, b *Attempt) int {
			return a.Sitting.Entries[0].Date.Compare(b.Sitting.Entries[0].Date)
		})
	}
	return groups
}

func (g *group) add(attempts ...*Attempt) {
	for _, a := range attempts {
		g.attempts = append(g.attempts, a)
		if a.Name != "" {
			g.students[records.NameKey(a.Name)] = true
		}
	}
}

func withCopiesJoined(groups []*group) (joined []*group) {
	for _, g := range groups {
		if i := slices.IndexFunc(joined, g.isCopyOf); i >= 0 {
			joined[i].add(g.attempts...)
			joined[i].id = cmp.Or(joined[i].id, g.id)
		} else {
			joined = append(joined, g)
		}
	}
	return joined
}

// isCopyOf tells a diskette that was copied for each student, under their own name, from next week's.
func (g *group) isCopyOf(other *group) bool {
	if g.home.Name == other.home.Name { // it has been upgraded, or turned into Code
		return g.id == "" || other.id == "" || g.id == other.id
	}
	for student := range g.students {
		if other.students[student] {
			return false
		}
	}
	return g.id == other.id && (g.id != "" || g.home.Sum == other.home.Sum)
}

// namesOf returns a name for each of some groups, which begins with its diskette's if there are several.
func namesOf(title string, groups []*group) (names []string) {
	for _, g := range groups {
		name := title
		if len(groups) > 1 && g.home.Name != "" {
			name = g.home.Name + "/" + title
		}
		for stem, n := name, 2; slices.Contains(names, name); n++ {
			name = fmt.Sprintf("%s (%d)", stem, n)
		}
		names = append(names, name)
	}
	return names
}

func (s *Sitting) home() records.Home { return records.ParseHome(s.start) }
