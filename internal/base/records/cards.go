package records

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// The kinds of entry that a lesson of cards makes.
const (
	// Opened has an Opening for its text, and Tried a Try.
	Opened Kind = "cards"
	Tried  Kind = "card"
	// Finished says that no question is left.
	Finished Kind = "finished"
	// Afresh says that a card's answers no longer count, because its pool is being drawn again.
	// Its Try has only the card.
	Afresh Kind = "afresh"
)

// MostAsked is how many of a question's first characters a Try has.
const MostAsked = 60

// A Home is the diskette on which a sitting began, and is the text of its Start.
type Home struct {
	Name string
	// Sum is the same for copies of one diskette.
	Sum string
}

// String returns the home as the text of an entry.
func (h Home) String() string {
	var f fields
	f.add("diskette", h.Name)
	f.add("sum", h.Sum)
	return f.String()
}

// ParseHome is the opposite of String.
func ParseHome(text string) Home {
	f := parseFields(text)
	return Home{Name: f.text("diskette"), Sum: f.text("sum")}
}

// An Opening begins a student's go at a lesson of cards.
type Opening struct {
	Lesson, Title string
	// Points is what the whole lesson is out of.
	Points int
	Test   bool
}

// String returns the opening as the text of an entry.
func (o Opening) String() string {
	var f fields
	f.add("lesson", o.Lesson)
	f.add("title", o.Title)
	f.addNumber("points", float64(o.Points))
	f.addFlag("test", o.Test)
	return f.String()
}

// ParseOpening is the opposite of String.
func ParseOpening(text string) Opening {
	f := parseFields(text)
	return Opening{Lesson: f.text("lesson"), Title: f.text("title"), Points: f.whole("points"), Test: f.flag("test")}
}

// A Try is one answer to a card. It has all that is needed to mark it again.
type Try struct {
	// Lesson and Card are their IDs. Number is the question's place in the lesson, and Asked its first words.
	Lesson       string
	Card, Number int
	Kind, Asked  string
	// Asking counts the cards of a go, so the tries at one asking share it. Round
	// counts the askings of a card that is asked several times. Those two and Gap are from 0.
	Asking, Round, Gap int
	// Drew has the numbers that were drawn. Order has a letter for each option as it
	// was shown: its place in the alphabet among them.
	Drew, Order string
	// Shape changes with a card's kind, its options and its numbers, and not with its key.
	Shape string
	// Said is what the student meant. For has the item of each partner.
	Said, For []string
	Took      time.Duration

	// Marked is set if the lesson could mark it. Share is then what the try earned, from 0
	// to 1, and Earned what the asking had earned so far.
	Marked        bool
	Share, Earned float64
	// Points is what the asking was worth. Practice is set if they did not count.
	Points   int
	Practice bool
}

// String returns the try as the text of an entry.
func (t Try) String() string {
	var f fields
	f.add("lesson", t.Lesson)
	f.addNumber("card", float64(t.Card))
	f.addNumber("number", float64(t.Number))
	f.add("kind", t.Kind)
	f.add("asked", t.Asked)
	f.addNumber("asking", float64(t.Asking))
	f.addNumber("round", float64(t.Round))
	f.addNumber("gap", float64(t.Gap))
	f.add("drew", t.Drew)
	f.add("order", t.Order)
	f.add("shape", t.Shape)
	f.add("for", t.For...)
	f.add("said", t.Said...)
	f.addNumber("seconds", t.Took.Round(time.Second/10).Seconds())
	f.addFlag("marked", t.Marked)
	f.addNumber("share", t.Share)
	f.addNumber("earned", t.Earned)
	f.addNumber("points", float64(t.Points))
	f.addFlag("practice", t.Practice)
	return f.String()
}

// ParseTry is the opposite of String.
func ParseTry(text string) Try {
	f := parseFields(text)
	return Try{
		Lesson:   f.text("lesson"),
		Card:     f.whole("card"),
		Number:   f.whole("number"),
		Kind:     f.text("kind"),
		Asked:    f.text("asked"),
		Asking:   f.whole("asking"),
		Round:    f.whole("round"),
		Gap:      f.whole("gap"),
		Drew:     f.text("drew"),
		Order:    f.text("order"),
		Shape:    f.text("shape"),
		Said:     f.all("said"),
		For:      f.all("for"),
		Took:     time.Duration(f.number("seconds")*1000) * time.Millisecond,
		Marked:   f.flag("marked"),
		Share:    min(f.number("share"), 1),
		Earned:   min(f.number("earned"), 1),
		Points:   f.whole("points"),
		Practice: f.flag("practice"),
	}
}

// Figure writes a mark to two places at most.
func Figure(x float64) string {
	const slack = 1e-9 // so that 1.005 is rounded as it was meant
	text := strings.TrimRight(strings.TrimRight(strconv.FormatFloat(x+slack, 'f', 2, 64), "0"), ".")
	if text == "-0" {
		return "0"
	}
	return text
}

// String returns a mark as the text of an entry.
func (m Mark) String() string {
	return fmt.Sprintf("%s: %s of %s", m.Label, Figure(m.Got), Figure(m.OutOf))
}

// Shown returns an entry's text for a person. A Start's is for the markbook alone.
func (e Entry) Shown() string {
	if e.Kind == Start {
		return ""
	}
	return e.Text
}
