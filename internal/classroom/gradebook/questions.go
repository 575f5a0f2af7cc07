package gradebook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"superpilot/disk"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
)

// A Question is all that a class said to one question of one lesson. It is known
// by the label of its mark, or if it has none, by its text.
type Question struct {
	Lesson, Label, Text string
	// Line is that of its Accept, when it was last asked. For a card it is the question's number.
	Line int
	// Key is nil unless the question is a card that is to hand.
	Key  *Key
	Card deck.ID
	// Tries has, for each sitting that met it, the most tries that it took at a time.
	Tries []int
	// Replies are the answers, the commonest first. There are none unless every answer was kept.
	Replies []Reply

	isCard             bool
	answers, unmatched int
	took               time.Duration
	replyAt            map[string]int
	last               *Sitting
	// meetings is how often it was asked. Of those, marked had a mark and right had a full one,
	// and matched ended in an answer that a Match took.
	meetings, marked, right, matched int
	sittings                         int
}

// A Reply is an answer, in any letter case, and how often it was given.
type Reply struct {
	records.Answer
	Count int
	// Missed is set if the question's mark shows that it was wrong.
	Missed bool
	// Students are those who gave it, and Meant is what a card took it for.
	Students []string
	Meant    marking.Answer
}

// oldVerdicts has what the Matches of release 1.1's cards stand for.
var oldVerdicts = map[string]string{"m:RIGHT": "right", "m:FORESEEN": "wrong, as you foresaw"}

// Verdict says what took the answer.
func (r Reply) Verdict() string { return cmp.Or(oldVerdicts[r.Match], r.Match) }

// Unmatched reports whether Matches looked at the answer, and none took it.
func (r Reply) Unmatched() bool { return r.Judged && r.Match == "" }

// Questions returns the questions, lesson by lesson.
func (c Class) Questions(keys Keys, joins Joins) (all []*Question) {
	known := map[[3]string]*Question{}
	markers := map[*Key]*marker{}
	for _, s := range c.Sittings {
		meetings := s.meetings()
		for _, a := range s.attempts(joins) {
			key := keys.find(a.Lesson, a.opening.Lesson)
			markers[key] = cmp.Or(markers[key], newMarker(key))
			meetings = append(meetings, a.cardMeetings(markers[key])...)
		}
		for _, m := range meetings {
			id := m.questionID()
			if known[id] == nil {
				known[id] = newQuestion(m, keys)
				all = append(all, known[id])
			}
			known[id].add(s, m, cmp.Or(joins.OfSitting(s), NoName))
		}
	}
	for _, q := range all {
		slices.SortStableFunc(q.Replies, func(a, b Reply) int { return b.Count - a.Count })
	}
	slices.SortStableFunc(all, func(a, b *Question) int {
		return cmp.Or(strings.Compare(a.Lesson, b.Lesson), a.Line-b.Line)
	})
	return all
}

func (m meeting) questionID() [3]string {
	switch {
	case m.card != 0:
		return [3]string{m.lesson, m.lessonID, strconv.Itoa(int(m.card))}
	case m.mark.Label != "":
		return [3]string{m.lesson, m.mark.Key()}
	}
	return [3]string{m.lesson, "", m.text}
}

// newQuestion finds a meeting's card. In the records of release 1.1, a label has its ID.
func newQuestion(m meeting, keys Keys) *Question {
	q := &Question{Lesson: m.lesson, Label: m.mark.Label, replyAt: map[string]int{}}
	key, card := keys.find(m.lesson, m.lessonID), cmp.Or(m.card, deck.ID(numberOf(m.mark.Label)))
	if _, found := key.card(card); found {
		q.Key, q.Card = key, card
	}
	q.isCard = m.card != 0
	return q
}

// PercentRight returns how often the question was answered rightly. Its marks
// say. Without those, it is known only if one Match took all that were taken.
func (q *Question) PercentRight() (percent float64, known bool) {
	if q.marked > 0 {
		return 100 * float64(q.right) / float64(q.marked), true
	}
	judged := false
	matches := map[string]bool{}
	for _, r := range q.Replies {
		judged = judged || r.Judged
		if r.Match != "" {
			matches[r.Match] = true
		}
	}
	return 100 * float64(q.matched) / float64(q.meetings), judged && len(matches) <= 1
}

func (q *Question) add(s *Sitting, m meeting, student string) {
	if q.last != s {
		q.last = s
		q.sittings++
		if len(m.tries) > 0 {
			q.Tries = append(q.Tries, 0)
		}
	}
	q.meetings++
	marked := m.mark.OutOf > 0
	if marked {
		q.marked++
	}
	if marked && m.mark.IsFull() {
		q.right++
	}
	if len(m.tries) == 0 || len(q.Tries) == 0 {
		return
	}
	last := len(m.tries) - 1
	q.Text, q.Line = m.text, m.tries[last].Line
	q.Tries[len(q.Tries)-1] = max(len(m.tries), q.Tries[len(q.Tries)-1])
	if m.tries[last].Match != "" {
		q.matched++
	}
	for i, a := range m.tries {
		missed, meant := marked && (i < last || m.mark.Got <= 0), marking.Answer{Said: []string{a.Typed}}
		if m.card != 0 {
			missed, meant = a.Judged && a.Match == "", m.meant[i]
		}
		reply := q.addReply(a, missed, meant)
		if len(reply.Students) == 0 || reply.Students[len(reply.Students)-1] != student {
			reply.Students = append(reply.Students, student)
		}
	}
}

func (q *Question) addReply(a records.Answer, missed bool, meant marking.Answer) *Reply {
	a.Typed = strings.Join(strings.Fields(a.Typed), " ")
	key := fmt.Sprint(strings.ToLower(a.Typed), "\n", a.Match, missed, meant.Gap)
	if _, seen := q.replyAt[key]; !seen {
		q.replyAt[key] = len(q.Replies)
		q.Replies = append(q.Replies, Reply{Answer: a, Missed: missed, Meant: meant})
	}
	reply := &q.Replies[q.replyAt[key]]
	reply.Count++
	if reply.Unmatched() {
		q.unmatched++
	}
	q.answers++
	q.took += a.Took
	return reply
}

var questionHeadings = []string{
	"Lesson", "Line", "Question", "Students", "Mean tries", "Most tries",
	"Unmatched", "Mean seconds", "Commonest answers",
}

// QuestionTable returns a row for each question whose answers were kept.
func QuestionTable(questions []*Question) records.Table {
	t := records.Table{Columns: questionHeadings}
	for _, q := range questions {
		if q.answers == 0 {
			continue
		}
		remark := Reply.byMatch
		if q.isCard {
			remark = Reply.byMark
		}
		t.Rows = append(t.Rows, []string{
			q.Lesson, strconv.Itoa(q.Line), q.Text, strconv.Itoa(len(q.Tries)),
			q.meanTries(), strconv.Itoa(slices.Max(q.Tries)), strconv.Itoa(q.unmatched),
			q.meanSeconds(), q.commonest(remark),
		})
	}
	return t
}

// Hardest puts questions in order, the hardest first, and returns a row for each.
func Hardest(questions []*Question) records.Table {
	ease := func(q *Question) float64 {
		if percent, known := q.PercentRight(); known {
			return percent
		}
		return math.Inf(1)
	}
	slices.SortStableFunc(questions, func(a, b *Question) int { return cmp.Compare(ease(a), ease(b)) })
	t := records.Table{Columns: []string{
		"Right", "Lesson", "Question", "Students", "Mean tries", "Mean seconds", "Commonest answers",
	}}
	for _, q := range questions {
		right := Percentage(q.PercentRight())
		t.Rows = append(t.Rows, []string{
			right, q.Lesson, q.Wording(), strconv.Itoa(q.sittings),
			q.meanTries(), q.meanSeconds(), q.commonest(Reply.byMark),
		})
	}
	return t
}

// Wording returns the best name that there is for a question.
func (q *Question) Wording() string {
	if i, found := q.Key.card(q.Card); found {
		return fmt.Sprint(q.Key.places[i].Number, ". ", q.Key.Cards[i].Wording())
	}
	if q.isCard {
		return fmt.Sprint(q.Line, ". ", q.Text)
	}
	return cmp.Or(q.Text, q.Label)
}

func (q *Question) meanTries() string {
	if q.answers == 0 {
		return ""
	}
	tries := 0
	for _, n := range q.Tries {
		tries += n
	}
	return fmt.Sprintf("%.1f", float64(tries)/float64(len(q.Tries)))
}

func (q *Question) meanSeconds() string {
	if q.answers == 0 {
		return ""
	}
	return fmt.Sprintf("%.1f", q.took.Seconds()/float64(q.answers))
}

// Percentage writes a whole percentage, with a half rounded up. It is empty if that is not known.
func Percentage(percent float64, known bool) string {
	if !known {
		return ""
	}
	return fmt.Sprintf("%.0f%%", math.Round(percent))
}

// byMatch remarks on a reply as the lesson's code saw it.
func (r Reply) byMatch() string {
	switch {
	case r.Unmatched():
		return ", no Match"
	case r.Missed:
		return ", wrong"
	}
	return ""
}

// byMark is byMatch for a teacher who may have read no code.
func (r Reply) byMark() string {
	if r.Missed {
		return ", wrong"
	}
	return r.byMatch()
}

func (q *Question) commonest(remark func(Reply) string) string {
	const listed = 5
	var common []string
	for _, r := range q.Replies[:min(len(q.Replies), listed)] {
		common = append(common, fmt.Sprintf("%s (%d%s)", r.Typed, r.Count, remark(r)))
	}
	return strings.Join(common, ", ")
}

// NoAnswers says how to have some questions.
const NoAnswers = "No answers have been kept. Turn on Keep Every Answer, in the workbench's Classroom menu, before " +
	"you hand the diskette out."

// KeepsEveryAnswer reports whether Keep Every Answer is on for a diskette.
func KeepsEveryAnswer(c disk.Catalog) bool {
	_, logged := c.Lookup(disk.LogTitle, disk.Records)
	_, asked := c.Lookup(records.AnswersFile, disk.Other)
	return logged && asked
}

// AnswersAreKept is what a student is told.
const AnswersAreKept = "Your answers are being kept for your teacher."
