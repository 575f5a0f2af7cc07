package machine

import (
	"math/rand/v2"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/scene"
)

// A Device takes the work that one SuperPILOT lesson hands over with V:.
type Device interface {
	// Take carries out a command. An error says what is wrong with it.
	Take(command string, c Console) (Done, error)
	// Note is told of each line that the lesson keeps with K:.
	Note(kept string)
	// SkipTo is told that an author is starting the lesson at a line.
	SkipTo(line int)
	// Leave is called as the lesson ends, or links to another.
	Leave(Console)
	// Clone returns a copy for a checkpoint.
	Clone() Device
}

// Done is what came of a device's command.
type Done struct {
	// Taken is false for a command that is not the device's, which goes to the port as usual.
	Taken bool
	// V and W are the new values of %v and %w.
	V, W int
	// Line, unless it is 0, is where the lesson goes on. Lesson, unless it is empty, is linked to.
	Line   int
	Lesson string
}

// A Console is what a machine lends its device.
type Console interface {
	Screen() *hires.Screen
	Dice() *rand.Rand
	// Show lays a scene over the screen, for the hosts that can draw one. It stays until Code runs.
	Show(*scene.Scene)
	// Transcribe takes text that has been put on the screen.
	Transcribe(text string)
	// Draw and Play are GX: and SX:.
	Draw(picture string)
	Play(tune string)
	// File returns one of the diskette's, or nil. Pause lets time pass.
	File(title string, kind disk.Kind) []byte
	Pause(time.Duration)
	// ReadLine and Point do not return if the student leaves the lesson. The event is the one that ended the wait.
	ReadLine(LineWanted) (string, Event)
	Point(limit time.Duration) Event
	Keep(kind records.Kind, text string)
}

// LineWanted says how a device would have a line read.
type LineWanted struct {
	Longest int
	// Limit is 0 for none.
	Limit time.Duration
	Asks  Asking
	// Up and Down are set if those keys end the line.
	Up, Down bool
}
