// Package machine is what every machine and every host share: the contract
// between them, and the loop that runs a machine.
package machine

import (
	"fmt"
	"io"
	"time"
)

// A Host is a machine's only contact with the world. The same answers from the
// host give the same run.
type Host interface {
	// Seed starts the random numbers.
	Seed() uint64
	// Date is the time of day, for the records.
	Date() time.Time
	// Drives reaches the diskettes.
	Drives() Drives
	// Tick is called when the steps last granted are used up, and grants more.
	// An error stops the machine. The display may be read until it returns.
	Tick(Display) (steps int, err error)
	// Due asks for a Tick before the steps that were granted are used up.
	Due() bool
	// Await returns when what the machine waits for has happened. An error
	// stops the machine. The display may be read until it returns.
	Await(Display, Wait) (Event, error)
	// Output takes text that leaves the screen, with newlines.
	Output(Channel, string)
	// Sound starts a clip, and does not wait for it.
	Sound(Clip)
	// Report is told of each error in Author Mode, and in either mode of one
	// that stops the program. It says whether a person is there to read it.
	Report(Fault) (show bool)
}

// A Mode says whom a machine serves.
type Mode uint8

// In Lesson Mode records are kept, and SuperPILOT's errors only raise the Error
// Flag. In Author Mode errors are reported, and Ctrl-I enters Immediate Mode.
const (
	LessonMode Mode = iota
	AuthorMode
)

// A Channel is somewhere that text goes.
type Channel uint8

// The channels.
const (
	Transcript Channel = iota // all that the lesson and the student type
	Printer
	DevicePort
	// Resting is sent nothing, each time that a program ends and leaves its prompt.
	Resting
	// Speech is words to be spoken.
	Speech
)

// A Clip is sound that plays while the program goes on.
type Clip struct {
	// Voice plays one clip after another; different voices play together.
	Voice int
	// Samples are as package sound has them. Nil silences the voice.
	Samples io.Reader
	Length  time.Duration
	// Paced is set if it makes sense only at its own computer's speed.
	Paced bool
}

// A Fault is an error in a running program.
type Fault struct {
	Lesson string // the stored name; empty for a typed instruction
	// Line and Column count from 1; 0 is unknown.
	Line, Column int
	// Letter is the error's own, in a language that letters them.
	Letter byte
	// Message is the language's own, and Why says more in plain words.
	Message, Why string
	// Holds is set if the machine will wait for RETURN, given a reader.
	Holds bool
	// Crashed is set if the application is at fault. Nothing on the screen says so.
	Crashed bool
}

// Stopped begins the Message of a fault that is something an Apple could do, and we cannot.
const Stopped = "Stopped"

// String returns "NAME:LINE: message".
func (f Fault) String() string { return fmt.Sprintf("%s:%d: %s", f.Lesson, f.Line, f.Message) }
