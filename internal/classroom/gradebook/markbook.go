package gradebook

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
)

// A Choice says which of a student's sittings counts.
type Choice string

// The choices. The Usual one is the teacher's, or else the first sitting of a test, and the best of anything else.
const (
	Usual  Choice = ""
	Best   Choice = "Best sitting"
	First  Choice = "First sitting"
	Latest Choice = "Latest sitting"
)

// A Markbook has a sheet for each lesson that has kept marks, in the order of their titles.
type Markbook []Sheet

// A Sheet is a class's marks for one lesson.
type Sheet struct {
	// Lesson begins with its diskette's name, if another lesson has the same title. Title is its own, if it has one.
	Lesson, Title string
	// Key is nil if the lesson's cards are not to hand.
	Key     *Key
	Choice  Choice
	Columns []Column
	// Rows are in the order of their names. Each sitting with no name has one of its own, at the end.
	Rows []Row

	marker *marker
}

// A Column is a question.
type Column struct {
	// ID stays the same when the question is moved. Label is what it is called today.
	ID, Label string
	// Wording, Card and Kind are empty for a mark that Code has kept.
	Wording string
	Card    deck.ID
	Kind    deck.Kind
}

func cardColumn(id deck.ID, number int, kind deck.Kind, wording string) Column {
	return Column{ID: fmt.Sprint("card ", id), Label: deck.Label(number), Wording: wording, Card: id, Kind: kind}
}

// Heading returns a question's label and its words.
func (c Column) Heading() string { return strings.TrimSuffix(c.Label+": "+c.Wording, ": ") }

// A Cell is one student's mark for one question.
type Cell struct {
	Got, OutOf float64
	// Met is set if the student answered it, and ToMark while that answer waits for the teacher or the key.
	Met, ToMark bool
	// Practice is set if it is not in the total, and ByHand if the teacher gave the mark.
	Practice, ByHand bool
	Comment          string
	// Why says why the mark does not follow today's key, if it does not.
	Why     string
	Askings []*Asking
}

// A State says how far a student's work has got.
type State string

// The states.
const (
	Finished   State = "finished"
	Unfinished State = "unfinished"
	ToMark     State = "to mark"
)

// A Row is a student's marks, from the sitting that counts.
type Row struct {
	Name    string
	Attempt *Attempt
	// Sittings has each of the student's, the earliest first.
	Sittings []Row
	// Cells has one for each of the sheet's columns.
	Cells      []Cell
	Got, OutOf float64
	// HasMark is false until something has been marked.
	HasMark, Unfinished, ToMark bool
}

// State puts what the teacher has still to do before what the student has.
func (r Row) State() State {
	switch {
	case r.ToMark:
		return ToMark
	case r.Unfinished:
		return Unfinished
	}
	return Finished
}

// IsStruggling reports whether a student's last three questions have earned nothing.
func (r Row) IsStruggling() bool {
	const several = 3
	met := r.Attempt.met
	if len(met) < several {
		return false
	}
	return !slices.ContainsFunc(r.Cells, func(c Cell) bool {
		isRecent := len(c.Askings) > 0 && slices.Contains(met[len(met)-several:], deck.ID(c.Askings[0].last().Card))
		return isRecent && (c.Got > 0 || c.ToMark)
	})
}

// Percent returns the mark as a percentage, if it is out of anything.
func (r Row) Percent() (percent float64, ok bool) {
	if !r.HasMark || r.OutOf == 0 {
		return 0, false
	}
	return 100 * r.Got / r.OutOf, true
}

// Markbook works out the class's marks from their answers, today's keys, and the teacher's own marks.
func (c Class) Markbook(keys Keys, notes Notes, choice Choice) (book Markbook) {
	byTitle := map[string][]*Attempt{}
	for _, s := range c.Sittings {
		for _, a := range s.attempts(notes.Joins) {
			byTitle[a.Lesson] = append(byTitle[a.Lesson], a)
		}
	}
	for _, title := range slices.Sorted(maps.Keys(byTitle)) {
		groups := slices.DeleteFunc(groupsOf(byTitle[title], keys.find(title, "")), func(g *group) bool {
			return !slices.ContainsFunc(g.attempts, func(a *Attempt) bool { return !a.isEmpty() })
		})
		for i, name := range namesOf(title, groups) {
			counting := cmp.Or(choice, notes.Class.Counting[name])
			sheet := Sheet{Lesson: name, Key: keys.find(title, groups[i].id), Choice: counting}
			sheet.fill(groups[i].attempts, notes.Marks)
			book = append(book, sheet)
		}
	}
	return book
}

// fill is given every attempt, the earliest first.
func (s *Sheet) fill(attempts []*Attempt, byHand HandMarks) {
	opening := attempts[len(attempts)-1].opening
	s.Title, s.marker = opening.Title, newMarker(s.Key)
	isTest := opening.Test
	if s.Key != nil {
		s.Title, isTest = s.Key.Title, s.Key.Test
	}
	s.Choice = cmp.Or(s.Choice, map[bool]Choice{true: First, false: Best}[isTest])
	s.findColumns(attempts)
	t := newTotaller(s, attempts, byHand)
	var rows []Row
	for _, a := range attempts {
		rows = append(rows, t.row(a))
	}
	for _, own := range byStudent(rows) {
		s.Rows = append(s.Rows, choose(own, s.Choice))
	}
	slices.SortStableFunc(s.Rows, func(a, b Row) int {
		return strings.Compare(sortingName(a.Name), sortingName(b.Name))
	})
}

func sortingName(name string) string {
	return cmp.Or(strings.Map(letters.Bare, records.NameKey(name)), "\xff")
}

// findColumns lists the key's questions, or without a key those that were answered, and then the marks of Code.
func (s *Sheet) findColumns(attempts []*Attempt) {
	var tallies []*records.Tally
	answered := map[deck.ID]Column{}
	for _, a := range attempts {
		tallies = append(tallies, &a.kept)
		for id, askings := range a.askings {
			try := askings[0].last()
			answered[id] = cardColumn(id, try.Number, deck.Kind(try.Kind), try.Asked)
		}
	}
	if s.Key == nil {
		s.Columns = slices.SortedFunc(maps.Values(answered), func(a, b Column) int {
			return cmp.Or(byNumber(a.Label, b.Label), cmp.Compare(a.Card, b.Card))
		})
	}
	for i := 0; s.Key != nil && i < len(s.Key.Cards); i++ {
		if c := s.Key.Cards[i]; s.Key.usable[i] || answered[c.ID].Card != 0 && c.Kind.IsQuestion() {
			s.Columns = append(s.Columns, cardColumn(c.ID, s.Key.places[i].Number, c.Kind, c.Wording()))
		}
	}
	isOwn := map[string]bool{}
	for _, a := range attempts {
		for _, m := range a.kept.Questions {
			isOwn[m.Key()] = isOwn[m.Key()] || s.columnID(a, m) == m.Key()
		}
	}
	hasCards := len(s.Columns) > 0
	ofCode := slices.DeleteFunc(inOrderMet(tallies), func(c Column) bool { return !isOwn[c.ID] })
	s.Columns = append(s.Columns, ofCode...)
	if hasCards && !slices.ContainsFunc(s.Columns, func(c Column) bool { return numberOf(c.Label) == 0 }) {
		slices.SortStableFunc(s.Columns, func(a, b Column) int { return numberOf(a.Label) - numberOf(b.Label) })
	}
}

// numberOf returns the 3 of "Question 3", or 0 for any other label.
func numberOf(label string) (number int) {
	if digits, ok := strings.CutPrefix(label, "Question "); ok {
		number, _ = strconv.Atoi(digits)
	}
	return number
}

// columnID returns the column of a kept mark. In the records of release 1.1, a label has its card's ID.
func (s *Sheet) columnID(a *Attempt, m records.Mark) string {
	if i, found := s.Key.card(deck.ID(numberOf(m.Label))); found && a.opening.Lesson == "" && s.Key.usable[i] {
		return cardColumn(s.Key.Cards[i].ID, 0, "", "").ID
	}
	return m.Key()
}

// Version returns a card as it was drawn for a try.
func (s Sheet) Version(try records.Try) *Version { return s.marker.version(try) }

func byStudent(attempts []Row) (students [][]Row) {
	at := map[string]int{}
	for _, a := range attempts {
		key := records.NameKey(a.Name)
		if _, seen := at[key]; !seen || key == "" {
			at[key] = len(students)
			students = append(students, nil)
		}
		students[at[key]] = append(students[at[key]], a)
	}
	return students
}

// choose returns the one of a student's sittings that counts. One with no answers counts only if all are so.
func choose(own []Row, choice Choice) Row {
	name := tidiest(own)
	answered := slices.DeleteFunc(slices.Clone(own), func(r Row) bool { return r.Attempt.isEmpty() })
	if len(answered) > 0 {
		own = answered
	}
	row := own[0]
	switch choice {
	case Best:
		row = slices.MaxFunc(own, func(a, b Row) int {
			first, _ := a.Percent()
			second, _ := b.Percent()
			return cmp.Or(cmp.Compare(first, second), cmp.Compare(a.OutOf, b.OutOf), a.answered()-b.answered())
		})
	case Latest:
		row = own[len(own)-1]
	default:
	}
	row.Name, row.Sittings = name, own
	return row
}

func (r Row) answered() int { return len(r.Attempt.met) }

// tidiest returns the first spelling of a student's name that has both capitals and small letters.
func tidiest(own []Row) string {
	i := slices.IndexFunc(own, func(r Row) bool {
		return r.Name != strings.ToLower(r.Name) && r.Name != strings.ToUpper(r.Name)
	})
	return own[max(i, 0)].Name
}

// Unfinished returns the names of those who stopped before the lesson's last mark.
func (s Sheet) Unfinished() (names []string) {
	for _, r := range s.Rows {
		if r.Unfinished {
			names = append(names, cmp.Or(r.Name, NoName))
		}
	}
	return names
}

// NoName stands for the name of a student who gave none.
const NoName = "(no name)"

// Mean returns the mean of something over the rows that have it.
func (s Sheet) Mean(value func(Row) (x float64, has bool)) (mean float64, ok bool) {
	count := 0
	for _, r := range s.Rows {
		if x, has := value(r); has {
			mean += x
			count++
		}
	}
	return mean / float64(max(count, 1)), count > 0
}

// Changed counts the marks that differ from those of an earlier markbook of the same records.
func (b Markbook) Changed(earlier Markbook) (count int) {
	type place struct{ attempt, column string }
	marks := func(book Markbook) map[place][2]float64 {
		all := map[place][2]float64{}
		for _, s := range book {
			for _, r := range s.Rows {
				for i, cell := range r.Cells {
					if cell.Met && !cell.Practice {
						all[place{r.Attempt.ID(), s.Columns[i].ID}] = [2]float64{cell.Got, cell.OutOf}
					}
				}
			}
		}
		return all
	}
	now := marks(b)
	for at, was := range marks(earlier) {
		if now[at] != was {
			count++
		}
	}
	return count
}

// NoMarks says how to have some marks.
const NoMarks = "No marks have been kept. A question made from a card keeps its own, and a lesson in Code keeps " +
	"one with an instruction such as k:Score: 7 of 10."
