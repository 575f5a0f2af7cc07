package interp

import (
	"fmt"
	"time"

	"superpilot/hires"
	"superpilot/interp/syntax"
	"superpilot/sound"
)

// A Host is the machine's only contact with the world. The same answers from
// the host give the same run.
type Host interface {
	// Seed starts the random numbers.
	Seed() uint64
	// Date is the time of day, for the records.
	Date() time.Time
	// Drives reaches the diskettes.
	Drives() Drives
	// Tick is called when the steps last granted are used up, and grants
	// more. An error stops the machine. The screen may be read until it returns.
	Tick(*hires.Screen) (steps int, err error)
	// Await returns when what the machine waits for has happened. An error
	// stops the machine. The screen may be read until it returns.
	Await(*hires.Screen, Wait) (Event, error)
	// Output takes text that leaves the screen, with newlines.
	Output(Channel, string)
	// Report is told of each error in Author Mode, and says whether the
	// machine should show it on the screen and wait.
	Report(Fault) (show bool)
}

// A Channel is somewhere that text goes.
type Channel uint8

// The channels.
const (
	Transcript Channel = iota // all that the lesson and the student type
	Printer
	DevicePort
)

// A Reason is why the machine waits.
type Reason uint8

// The reasons for waiting.
const (
	// ForKey waits for a key, with the cursor showing.
	ForKey Reason = iota
	// ForPoint waits for a button or a key, with the cross-hairs showing.
	ForPoint
	// ForPause is W:. A key ends it, and other keys typed ahead are dropped.
	ForPause
	// ForTone lets time pass, sounding the tone if it has a frequency.
	ForTone
	// ForPoll takes a key if one has been pressed, and does not wait.
	ForPoll
	// ForControls reads the hand controllers, and does not wait.
	ForControls
)

// A Wait describes what the machine waits for.
type Wait struct {
	For Reason
	// Limit is the longest wait. For a key or a point, 0 means no limit.
	Limit time.Duration
	Tone  sound.Tone
	// Prompt is set on the first wait of each Accept.
	Prompt bool
	// Held is set on a poll when KEY already has a key to return.
	Held bool
}

// An Event is how a wait ended.
type Event struct {
	Key byte // ASCII; 0 if there was none
	// Letter is the character that was typed, if it is not ASCII. Key is then
	// its plain letter, or a question mark.
	Letter   rune
	TimedOut bool
	Elapsed  time.Duration
	Controls Controls // for ForPoint and ForControls
}

// Controls is the state of the first two hand controllers.
type Controls struct {
	Connected bool
	At        hires.Point // where the two knobs put the cross-hairs
	Buttons   [2]bool
}

// The keys that the machine treats specially.
const (
	KeyShiftLock = 1  // Ctrl-A
	KeyQuit      = 3  // Ctrl-C
	KeyLeft      = 8  // also Backspace
	KeyImmediate = 9  // Ctrl-I
	KeyDown      = 10 // not used in a response
	KeyUp        = 11 // not used in a response
	KeyReturn    = 13
	KeyRight     = 21
	KeyCancel    = 24 // Ctrl-X
	KeyShift     = 26 // Ctrl-Z
)

// A Fault is a lettered error, and where in a lesson it happened.
type Fault struct {
	Letter syntax.Letter
	Why    string
	Lesson string     // the file's stored name; empty in Immediate Mode
	Pos    syntax.Pos // zero in Immediate Mode
}

// String returns the fault as "NAME:LINE: A-error (Arithmetic error)".
func (f Fault) String() string { return fmt.Sprintf("%s:%d: %v", f.Lesson, f.Pos.Line, f.Letter) }
