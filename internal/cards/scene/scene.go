// Package scene is what a card shows at one moment, as plain values. Each look draws it in its own way.
package scene

import (
	"image"
	"time"

	"superpilot/internal/cards/deck"
)

// A Scene is never changed once it has been shown.
type Scene struct {
	// Wording and Title are the lesson's. AppleLook is set if its teacher has chosen that.
	Wording   deck.Wording
	Title     string
	AppleLook bool

	Heading, Text string
	Picture       Picture
	Tune, Figure  string

	// Form is how the card is answered, and How says so to a student at a keyboard.
	Form Form
	How  string
	// Options are lettered from A, and Items numbered from 1.
	Options, Items []string
	// Around has the text before each of the Gaps, and after the last. Gap is the one in hand.
	Around []string
	Gaps   []Gap
	Gap    int
	Unit   string

	// Waits says what is wanted now.
	Waits Wait
	// Again is set if the card is on show already, and only its Remarks and its Text are new.
	// Repeated is set as well if nothing at all is new, as after an empty answer.
	Again, Repeated bool
	// Given is the last answer: what was typed, or the options that were meant.
	Given   []string
	Verdict Verdict
	Remarks []Remark
	// Right has the options that were right, and Target the place, once the student may know.
	Right  []string
	Target image.Rectangle

	// At is the asking in hand, from 1, among so many. Progress says so in words.
	At, Of   int
	Progress string
	// CanGoBack and CanSkip are set if the Up and the Down key do that.
	CanGoBack, CanSkip bool
	// Left is the time that is left for a test, or 0 if it has no limit.
	Left time.Duration
	// Share is the part of the points that has been earned, if the scene gives a score.
	Share *float64
	// Lines list the questions that were missed, or all those of a test.
	Lines []Line

	// PartOf is the scene itself, while the Apple's screen shows a part of it and waits for
	// RETURN to show the rest. A look that has room for it all presses that for the student.
	PartOf *Scene
}

// A Gap is what a student has put in one. Once it is marked it has a Verdict, and the Key too if it was missed.
type Gap struct {
	Given, Key string
	Verdict    Verdict
}

// A Picture is one of the diskette's, by its title.
type Picture struct {
	Title, Description string
	// Rows is how many rows of the Apple's screen it takes, or 0 for all. Side is "left" or "right" if it keeps to one.
	Rows int
	Side string
}

// A Form is a way of answering.
type Form string

// The forms. A card that is only read has None.
const (
	None           Form = ""
	Words          Form = "words"
	Number         Form = "number"
	Prose          Form = "prose"
	Gaps           Form = "gaps"
	Truth          Form = "truth"
	OneChoice      Form = "choice"
	SeveralChoices Form = "choices"
	Order          Form = "order"
	Pairs          Form = "pairs"
	Point          Form = "point"
	// Review takes the number of one of the Lines, or nothing to finish a test.
	Review Form = "review"
)

// A Wait is what a scene wants of the student.
type Wait string

// The waits. The last card of a lesson waits for Nothing.
const (
	Nothing Wait = ""
	GoingOn Wait = "go on"
	Answer  Wait = "answer"
)

// A Verdict is how an answer fared. It is empty if the student is not told.
type Verdict string

// The verdicts.
const (
	Right  Verdict = "right"
	Partly Verdict = "partly"
	Wrong  Verdict = "wrong"
)

// A Remark is something that is said beneath a card.
type Remark struct {
	Role Role
	Text string
}

// A Role says what a remark is.
type Role string

// The roles.
const (
	Judgement   Role = "verdict"
	Reply       Role = "reply" // the teacher's, or a hint
	Aside       Role = "aside" // the lesson's own, such as "Try again."
	KeyHelp     Role = "keys"  // of use only at a keyboard
	Key         Role = "key"   // the right answer
	Explanation Role = "explanation"
	Score       Role = "score"
)

// A Line is a question in a list, with its right answer or the student's own.
type Line struct {
	Number           int
	Question, Answer string
	// IsPoint is set if the answer is a place on a picture, which its figures do not show.
	IsPoint bool
}
