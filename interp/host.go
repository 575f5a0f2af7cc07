package interp

import (
	"fmt"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/machine"
	"superpilot/interp/syntax"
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

// A Fault is a lettered error, and where in a lesson it happened.
type Fault struct {
	Letter syntax.Letter
	Why    string
	Lesson string     // the file's stored name; empty in Immediate Mode
	Pos    syntax.Pos // zero in Immediate Mode
}

// String returns the fault as "NAME:LINE: A-error (Arithmetic error)".
func (f Fault) String() string { return fmt.Sprintf("%s:%d: %v", f.Lesson, f.Pos.Line, f.Letter) }

// hostAdapter makes a Host into the kind that every machine of the application has.
type hostAdapter struct{ Host }

func (h hostAdapter) Drives() machine.Drives { return onlyFiles{Files: h.Host.Drives()} }
func (hostAdapter) Due() bool                { return false }
func (hostAdapter) Sound(machine.Clip)       {}

func (h hostAdapter) Tick(d machine.Display) (int, error) {
	return h.Host.Tick(d.(machine.HiRes).Screen)
}

func (h hostAdapter) Await(d machine.Display, w Wait) (Event, error) {
	return h.Host.Await(d.(machine.HiRes).Screen, w)
}

func (h hostAdapter) Report(f machine.Fault) bool {
	at := syntax.Pos{Line: f.Line, Column: f.Column}
	return h.Host.Report(Fault{Letter: syntax.Letter(f.Letter), Why: f.Why, Lesson: f.Lesson, Pos: at})
}

// Lesson, Catalog and Equip implement machine.Library, for diskettes with no other language on them.
func (h hostAdapter) Lesson(name string) (FileData, error) {
	return h.Host.Drives().Read(name, disk.Lesson)
}
func (h hostAdapter) Catalog() disk.Catalog { return h.Host.Drives().Catalog() }

func (hostAdapter) Equip(FileData) ([]byte, machine.Device, error) { return nil, nil, nil }

// onlyFiles is drives with no more than SuperPILOT asks of them.
type onlyFiles struct {
	machine.Files
	disk.Diskette // nil: only other languages use a diskette as a whole
}

func (onlyFiles) Launched() {}
