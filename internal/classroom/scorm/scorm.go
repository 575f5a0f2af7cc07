// Package scorm works out what a sitting reports to a school's own system, in
// the terms of SCORM 1.2. The page's script does the talking.
package scorm

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
)

// A Launch is what the system held when the page was opened.
type Launch struct {
	Name, Status, Raw, Mastery string
	// Interactions is how many it has already.
	Interactions int
	// Reviewing is set if the student is only looking.
	Reviewing bool
}

// Counts reports whether there is a system, and it is taking the student's mark.
func (l *Launch) Counts() bool { return l != nil && !l.Reviewing }

// suffix is a part of a name that stands last, wherever a system has put it.
var suffix = regexp.MustCompile(`(?i)^(jr|sr|jnr|snr|ii|iii|iv|ph\.?d|m\.?d|esq)\.?$`)

// Student returns the name as a student would give it. A system has it as "Family, Given".
func (l Launch) Student() string {
	var parts []string
	ending := ""
	for part := range strings.SplitSeq(l.Name, ",") {
		part = strings.Join(strings.Fields(part), " ")
		switch {
		case len(parts) > 0 && suffix.MatchString(part):
			ending += ", " + part
		case part != "":
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return strings.Join(append(parts[1:], parts[0]), " ") + ending
}

// A Goal is what is known of a lesson before it is taken.
type Goal struct {
	// Total is its points.
	Total float64
	// Last is set if it leads to no other lesson.
	Last bool
}

// A Value is an element of the system's data, and its text.
type Value [2]string

// A Tracker follows the records of one sitting after another.
type Tracker struct {
	// Cards, if it is not nil, returns those of the lesson that has a title.
	Cards func(lesson string) deck.Deck

	goals    map[string]Goal // by the lesson's title, in small letters
	passMark string
	// wary is set if the system knows the pass mark, and so fails a student who leaves with less.
	wary         bool
	interactions int
	held         standing // by the system
	pending      []Value
	sitting
}

// A standing is a mark out of 100.
type standing struct {
	raw              float64
	marked, finished bool
	// outOf is the points that it stands for, if it comes from the sitting in hand.
	outOf float64
}

// sitting is what a tracker knows of the sitting in hand.
type sitting struct {
	tallies map[string]*records.Tally
	lesson  string // that is running
	left    bool   // it has ended, or gone back to its menu with a mark
	carried bool   // it was carried on from an earlier place
	answer  records.Answer
	// tried is set if the last entry was a card's answer. testing is set in a test, and handedIn once that is finished.
	tried, testing, handedIn bool
	unended                  records.Entry // the last that was kept, to which more may be added
}

// NewTracker returns a tracker for a page that has just been opened. The teacher's pass mark may be empty.
func NewTracker(l Launch, goals map[string]Goal, passMark string) *Tracker {
	raw, err := strconv.ParseFloat(l.Raw, 64)
	finished := slices.Contains([]string{"completed", "passed", "failed"}, l.Status)
	return &Tracker{
		goals:        goals,
		passMark:     cmp.Or(l.Mastery, passMark),
		wary:         l.Mastery != "",
		interactions: max(0, l.Interactions),
		held:         standing{raw: raw, marked: err == nil, finished: finished},
	}
}

// Begin starts on a new sitting.
func (t *Tracker) Begin() {
	t.sitting = sitting{tallies: map[string]*records.Tally{}}
	t.held.outOf = 0
}

// Note takes an entry. One that is replayed has been reported before.
func (t *Tracker) Note(e records.Entry, replayed bool) {
	const longest = 1000
	t.carried = t.carried || replayed
	t.lesson = e.Lesson
	defer func() { t.tried = e.Kind == records.Tried }()
	switch e.Kind {
	case records.Opened:
		t.testing, t.handedIn = records.ParseOpening(e.Text).Test, false
		delete(t.tallies, e.Lesson)
	case records.Finished:
		t.handedIn = t.testing
	case records.Tried:
		t.report(replayed, t.cardInteraction(e))
	case records.Answered:
		t.answer, _ = records.ParseAnswer(e.Text)
	case records.Link:
		t.left = e.Text == "hello" && t.tallies[e.Lesson] != nil
		t.lesson = e.Text
	case records.End:
		t.left = true
	case records.Keep:
		t.unended = e
		t.noteMark(replayed)
	case records.More:
		if len(t.unended.Text) < longest {
			t.unended.Text += e.Text
			t.noteMark(replayed)
		}
	default:
	}
}

func (t *Tracker) noteMark(replayed bool) {
	mark, ok := t.unended.Mark()
	if !ok {
		return
	}
	if t.tallies[t.lesson] == nil {
		t.tallies[t.lesson] = &records.Tally{}
	}
	t.tallies[t.lesson].Add(mark)
	if !mark.IsScore() && !t.tried {
		typed := interaction{entry: t.unended, mark: mark, kind: "fill-in", said: t.answer.Typed, took: t.answer.Took}
		t.report(replayed, typed)
	}
	t.answer = records.Answer{}
}

func (t *Tracker) report(replayed bool, i interaction) {
	const mostInteractions = 1000 // so that a loop cannot flood the system
	if !replayed && t.interactions < mostInteractions {
		t.pending = append(t.pending, i.values(t.interactions)...)
		t.interactions++
	}
}

// Finished reports whether the student has come to the end. A student may well
// close the page at the final score, so that counts.
func (t *Tracker) Finished() bool { return t.left || t.Final() }

// Final reports whether the student has the final score of the last lesson.
func (t *Tracker) Final() bool {
	return t.answeredAll() && (t.handedIn || t.tallies[t.lesson].Scored())
}

// answeredAll reports whether the last lesson has no question left.
func (t *Tracker) answeredAll() bool {
	tally, goal := t.tallies[t.lesson], t.goals[t.lesson]
	if t.testing {
		return goal.Last && t.handedIn
	}
	return goal.Last && tally != nil && tally.Total().OutOf >= goal.Total
}

// now returns the sitting's standing. Until it is finished, questions that are still to come count as missed.
func (t *Tracker) now() standing {
	s := standing{finished: t.left || t.answeredAll()}
	var got float64
	for lesson, tally := range t.tallies {
		total := tally.Total()
		if lesson == t.lesson && !s.finished {
			total.OutOf = max(total.OutOf, t.goals[lesson].Total)
		}
		got += total.Got
		s.outOf += total.OutOf
	}
	if s.outOf > 0 {
		s.raw, s.marked = math.Round(1e4*min(max(got/s.outOf, 0), 1))/100, true
	}
	return s
}

// replaces reports whether a standing should take the place of what the system holds.
func (t *Tracker) replaces(now standing) bool {
	held := t.held
	switch {
	case now == held:
		return false
	case held.finished: // only a better mark will do, or one that covers more of the same sitting
		covers := held.outOf > 0 && now.outOf > held.outOf
		return now.finished && now.marked && (!held.marked || now.raw > held.raw || covers)
	case now.finished:
		return true
	}
	return now.marked && !t.wary && (t.carried || held.outOf > 0 || now.raw >= held.raw)
}

// News returns what the system has yet to be told. Until the student has
// answered something, there is nothing.
func (t *Tracker) News(answered bool) (values []Value) {
	if !answered {
		return nil
	}
	values, t.pending = t.pending, nil
	now := t.now()
	if !t.replaces(now) {
		return values
	}
	t.held = now
	if now.marked {
		values = append(values,
			Value{"cmi.core.score.min", "0"},
			Value{"cmi.core.score.max", "100"},
			Value{"cmi.core.score.raw", decimal(now.raw)})
	}
	if now.finished {
		values = append(values, Value{"cmi.core.lesson_status", t.verdict(now)})
	}
	return values
}

// verdict returns the status of a finished lesson. It can be passed only if there is a pass mark.
func (t *Tracker) verdict(s standing) string {
	passMark, err := strconv.ParseFloat(t.passMark, 64)
	switch {
	case err != nil || !s.marked:
		return "completed"
	case s.raw >= passMark:
		return "passed"
	}
	return "failed"
}
