// Package deck is a lesson as its teacher describes it: a list of cards, each a page, a
// question or a choice of path. It reads and writes the remarks in which they are kept.
package deck

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A LessonID tells a lesson from every other, whatever it is called and wherever it is copied.
type LessonID string

// A Deck is a whole lesson.
type Deck struct {
	Cards []Card
	Wording
	// ID is empty until the lesson has had a card.
	ID    LessonID
	Title string
	// LastID is the highest that any card has had.
	LastID ID
	// Version is that of the remarks, if it is later than we can read. Otherwise it is 0.
	Version int

	// A Test gives nothing away. Minutes is its time limit, or 0 for none.
	Test    bool
	Minutes int
	// Shuffled asks each run of questions in an order that is drawn for each student.
	Shuffled bool
	// AppleLook shows the cards on the Apple's screen, unless the student switches.
	AppleLook bool

	// Unknown has the lines of the lesson's own remarks that are not understood.
	Unknown []string
}

// Insert puts cards before the card at an index, and gives each a new ID.
// A branch among them still leads to the one of them that it led to.
func (d *Deck) Insert(at int, cards ...Card) {
	for _, c := range d.Cards {
		d.LastID = max(d.LastID, c.ID, c.To)
	}
	cards = slices.Clone(cards)
	renamed := map[ID]ID{}
	for i, c := range cards {
		if c.Kind != Code {
			d.LastID++
			cards[i].ID, renamed[c.ID] = d.LastID, d.LastID
		}
	}
	for i, c := range cards {
		if c.To != 0 && renamed[c.To] != 0 {
			cards[i].To = renamed[c.To]
		}
	}
	d.Cards = slices.Insert(d.Cards, at, cards...)
	if d.ID == "" && d.HasForms() {
		d.Identify()
	}
}

// Identify draws a new ID for the lesson.
func (d *Deck) Identify() { d.ID = LessonID(fmt.Sprintf("%010x", rand.Uint64N(1<<40))) }

// Index returns the index of the card that has an ID, or -1.
func (d Deck) Index(id ID) int {
	return slices.IndexFunc(d.Cards, func(c Card) bool { return c.ID == id && c.Kind != Code })
}

// HasForms reports whether any card is not code.
func (d Deck) HasForms() bool {
	return slices.ContainsFunc(d.Cards, func(c Card) bool { return c.Kind != Code })
}

// Has reports whether any card is of a kind.
func (d Deck) Has(kind Kind) bool {
	return slices.ContainsFunc(d.Cards, func(c Card) bool { return c.Kind == kind })
}

// Quiz returns a lesson that asks the student's name, goes through some cards, and shows the score.
func Quiz(cards []Card) (d Deck) {
	d.Insert(0, cards...)
	d.Insert(0, New(Name))
	d.Insert(len(d.Cards), New(Score))
	return d
}

// Starter returns what a new lesson begins as.
func Starter() Deck {
	question := New(Choice)
	question.Text = "Which planet is nearest to the Sun?"
	question.Answers = []Answer{{Text: "Venus"}, {Text: "Mercury", Right: true}, {Text: "Mars"}}
	d := Quiz([]Card{question})
	d.Insert(0, Card{Kind: Page, Heading: "My lesson", Text: "Say here what the lesson is about."})
	return d
}
