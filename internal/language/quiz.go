package language

import "image"

// A Form is a way of asking.
type Form uint8

// The forms of question.
const (
	MultipleChoice Form = iota
	Word
	Number
	TrueOrFalse
	Pointing
)

// A Quiz is a question as a teacher describes it.
type Quiz struct {
	Form           Form
	Question, Hint string
	Tries          int
	// Answers are the choices, or else the words that are right.
	Answers []string
	// Right is the index of the right choice. True is 0, and false is 1.
	Right            int
	Value, Tolerance float64
	// Area is the part of Picture to point at, in its dots.
	Picture string
	Area    image.Rectangle
}

// An Asker can write a question.
type Asker interface {
	// Ask returns a program with a question after a line, counted from 1, and
	// the line on which the question ends. An error is for the teacher to read.
	Ask(text string, line int, q Quiz) (asked string, end int, err error)
}

// A Wrapper knows where its screen will break a line of text.
type Wrapper interface {
	// Breaks returns the columns of a line at which a new row begins. Lines and
	// columns count from 0.
	Breaks(lines []string, line int) []int
}
