package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"superpilot/internal/base/records"
)

// Joins has the names that a teacher has said are another student's, by records.NameKey.
type Joins map[string]string

// Of returns the name that a student goes by.
func (j Joins) Of(name string) string {
	return cmp.Or(j[records.NameKey(name)], strings.Join(strings.Fields(name), " "))
}

// OfSitting is Of for the student who took a sitting.
func (j Joins) OfSitting(s *Sitting) string {
	if len(j) == 0 {
		return j.Of(s.Name())
	}
	return cmp.Or(j[records.NameKey(s.alias())], j.Of(s.Name()))
}

// Rename gives one sitting to another student, as when two have typed the same name.
func (j Joins) Rename(s *Sitting, to string) { j.Join(s.alias(), to) }

func (s *Sitting) alias() string { return fmt.Sprintf("%s (sitting %s)", s.Name(), s.Entries[0].Run) }

// Join makes one student of two, who goes by the second name.
func (j Joins) Join(name, to string) {
	to = j.Of(to)
	for key, target := range j {
		if records.NameKey(target) == records.NameKey(name) {
			j[key] = to
		}
	}
	j[records.NameKey(name)] = to
	delete(j, records.NameKey(to))
}

// Others returns the names that have been joined to one.
func (j Joins) Others(name string) (others []string) {
	for key, target := range j {
		if records.NameKey(target) == records.NameKey(name) {
			others = append(others, key)
		}
	}
	slices.Sort(others)
	return others
}

// Part undoes every join to a name.
func (j Joins) Part(name string) {
	for _, other := range j.Others(name) {
		delete(j, other)
	}
}

func (j Joins) encode() []byte {
	text := []byte(records.Names.Heading())
	for _, key := range slices.Sorted(maps.Keys(j)) {
		text = fmt.Appendf(text, "%+q is %+q\n", key, j[key])
	}
	return text
}

func (j Joins) decodeLine(line string) error {
	var name, to string
	if _, err := fmt.Sscanf(line, "%q is %q", &name, &to); err != nil {
		return errors.New(`it is not of the form "name" is "Name"`)
	}
	j.Join(name, to)
	return nil
}
