// Package language says what a language is to the rest of the application, and
// runs a sitting that may pass among several. Each language has a folder of
// its own beneath this one, and package roster lists them.
package language

import (
	"cmp"
	"fmt"
	"regexp"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/machine/floppy"
)

// An ID names a language on the command line and in a lesson's first line.
type ID string

// A Language is all that a language must supply. The other interfaces in this
// package are for what only some languages have.
type Language interface {
	About() About
	// New returns a machine with no program.
	New(*Seat) Machine
	// Check finds what is wrong with a program without running it. The
	// diskette's other programs are there for what they hand on to it.
	Check(r disk.Reader, p Program, all []Program) []Problem
	// Read says what the lines from first up to end are made of.
	Read(lines []string, first, end int) []Line
}

// About describes a language.
type About struct {
	ID   ID
	Name string
	// Kind is the kind of file that its programs are; a Codec has none. Those that are lessons
	// name their language in their first line.
	Kind disk.Kind
	// Extends is the language whose machine runs it, if it only adds a device to that; see Equipped.
	Extends ID
	// Cards is set if its lessons can be seen as cards.
	Cards bool
	// Reference is its reference, in Markdown; see Topics.
	Reference string
	// Starter is what a new program begins as. A lesson of cards has none; see NewText.
	Starter string
	// Remark makes a remark of a line that it begins, after any number that the line has.
	Remark string
	// Hint is shown beneath an empty line in the editor.
	Hint string
	// Leaving are the topics of the instructions that never go on to the next, unless they have a
	// condition. Calling are those that come back from the label that they name.
	Leaving, Calling []string
	// Paced is set if its machine keeps the pace of its own computer.
	Paced bool
	// Monitor is its own computer's, if that is not one of the usual ones.
	Monitor hires.Monitor
}

// Machine returns the language whose machine runs this one, which is usually itself.
func (a About) Machine() ID { return cmp.Or(a.Extends, a.ID) }

// A Program is a file that can be run.
type Program struct {
	File     disk.File
	Title    string
	Language Language
	// Contents is its text, and Stored the file as the diskette gives it.
	Contents, Stored []byte
	// Err says why the program cannot be read or run, if it cannot.
	Err error
}

// A Severity says how much a problem matters.
type Severity string

// An Error will fail when it is reached. A Warning runs, but probably not as
// its author means.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Problem is something to mend. Its line and column count from 1.
type Problem struct {
	Lesson       string // the file's stored name
	Line, Column int
	Severity     Severity
	Message      string
	// Card names the card that it is in, if it is in one.
	Card string
	// Mend is the one obvious way to mend it, if there is one.
	Mend Mend
}

// String returns "NAME:LINE:COLUMN: error: message".
func (p Problem) String() string {
	message := p.Message
	if p.Card != "" {
		message = plaintext.Printable(p.Card) + ": " + message
	}
	return fmt.Sprintf("%s:%d:%d: %s: %s", plaintext.Printable(p.Lesson), p.Line, p.Column, p.Severity, message)
}

// A Mend replaces the characters of a line from one column up to another,
// counted from 1. Its zero value is none.
type Mend struct {
	Label          string // for a button
	Line, From, To int
	Text           string
	// Lines is how many more lines it reaches over; To is then a column of the last.
	Lines int
}

// A Codec is a language whose programs are not simply text files of one kind.
type Codec interface {
	// Claims reports whether a file is one of its programs, and gives its title.
	Claims(disk.File) (title string, ok bool)
	// Text returns the text of a stored program.
	Text(f disk.File, stored []byte) []byte
	// Store is the opposite of Text, for a file that held old.
	Store(f disk.File, old, text []byte) ([]byte, error)
	// Put stores a program that came from a file, in the form that a volume
	// should have. It returns a note if something could not be kept.
	Put(v disk.Volume, title string, from disk.File, data []byte) (note string, err error)
}

// A Filer is a language whose programs have data files of their own kinds,
// which have one form on a DOS diskette and another elsewhere.
type Filer interface {
	// Uses returns a test of whether any of its programs could open a file.
	Uses(r disk.Reader, programs []Program) func(disk.File) bool
	// IsData reports whether a file is of one of those kinds.
	IsData(disk.Reader, disk.File) bool
	// Carry copies such a file to a volume, in the form that the volume should have.
	Carry(from disk.Reader, f disk.File, to disk.Volume, replace bool) error
}

// An Assistant gives an author more help than can be had from Read and Check. Lines and columns
// count from 0, except in Take.
type Assistant interface {
	// Breaks returns the columns of a line at which its screen begins a new row.
	Breaks(lines []string, line int) []int
	// Complete returns what might be typed at a place.
	Complete(c disk.Catalog, lines []string, line, column int, asked bool) []Completion
	// Take returns the ways of making the question at a line take an answer that it does not.
	Take(text string, line int, answer string) []Mend
	// CheckAll is quicker than Check on each. It returns the problems of its own programs, by their stored names.
	CheckAll(r disk.Reader, all []Program) map[string][]Problem
}

// An Apple is the language in the computer's ROM, which knows how old diskettes start.
type Apple interface {
	// Greeting returns the program that a diskette names as its first.
	Greeting(disk.Reader) (Program, bool)
	// Launch returns a program that starts the machine code that has a name.
	Launch(r disk.Reader, name string) (Program, bool)
	// PowerOn returns the whole computer. If rom is not nil, it takes the place of our firmware.
	PowerOn(seat *Seat, bay *floppy.Bay, rom []byte) Machine
}

// A Dialect is a language whose lessons can be told from those of the other
// PILOTs.
type Dialect interface {
	// Signs returns patterns for a line, without its label, that is plainly in
	// this dialect and no other, and for one that merely suggests it.
	Signs() (plain, faint *regexp.Regexp)
}

// A Patterner is a language whose lessons use the diskette's patterns.
type Patterner interface {
	// Sprite returns the lines that send a pattern, or four together, across the screen.
	Sprite(code int, quad bool) string
}
