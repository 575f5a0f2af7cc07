package machine

import (
	"fmt"
	"hash/crc32"
	"strings"
	"time"

	"superpilot/disk"
	"superpilot/internal/base/records"
)

// A Seat is what a machine is given: its host, and what lasts for the whole
// sitting, whichever machines take part in it.
type Seat struct {
	Host
	Mode Mode
	Log  *records.Log
	// Lingers is set if a program that ends should leave its prompt, if it has one.
	Lingers bool
	// Asks, if it is not nil, says what the prompt in hand wants.
	Asks func() Asking

	steps int // granted by the host, and not yet handed on
}

// NewSeat returns the seat of a new sitting.
func NewSeat(host Host, mode Mode) *Seat { return &Seat{Host: host, Mode: mode, Log: &records.Log{}} }

// Tick implements Host. It hands on the host's steps a part at a time, so
// that some are left for a machine that takes over.
func (s *Seat) Tick(d Display) (steps int, err error) {
	if s.steps == 0 || s.Due() {
		s.steps, err = s.Host.Tick(d)
	}
	steps = min((s.steps+1)/2, 1<<14)
	s.steps -= steps
	return steps, err
}

// Await implements Host.
func (s *Seat) Await(d Display, w Wait) (Event, error) {
	s.Drives().Launched()
	s.Log.SaveBeforeWait(w.Prompt)
	if w.Prompt && w.For == ForKey && w.Asks == AsksAnything && s.Asks != nil {
		w.Asks = s.Asks()
	}
	return s.Host.Await(d, w)
}

// A Timekeeper is a host that must know when a program, and not the records, looks at the clock.
type Timekeeper interface{ ReadClock() time.Time }

// ReadClock returns the time of day, for a program to use.
func (s *Seat) ReadClock() time.Time {
	if keeper, ok := s.Host.(Timekeeper); ok {
		return keeper.ReadClock()
	}
	return s.Date()
}

// Has implements records.Store.
func (s *Seat) Has(name string) bool {
	_, err := s.Drives().Read(name, disk.Other)
	return err == nil
}

// Home implements records.Store.
func (s *Seat) Home() records.Home {
	catalog, sum := s.Drives().Catalog(), crc32.NewIEEE()
	for _, f := range catalog.Files {
		if f.Kind.IsLesson() {
			_, _ = fmt.Fprint(sum, strings.ToLower(f.Title), f.Size) // a checksum takes everything
		}
	}
	return records.Home{Name: catalog.Volume, Sum: fmt.Sprintf("%06x", sum.Sum32()>>8)}
}

// Append implements records.Store.
func (s *Seat) Append(lines []string) (hopeless bool, err error) {
	err = s.Drives().AppendLog(lines)
	return disk.Lasting(err), err
}

// A Library finds the lessons that a SuperPILOT lesson links to.
type Library interface {
	// Lesson returns the one that a name stands for. If that is in another
	// language, the error is a Handover.
	Lesson(name string) (FileData, error)
	// Catalog lists all that can be run, as lessons.
	Catalog() disk.Catalog
	// Equip returns a lesson's device, or nil if it has none, and what is left for the machine to run.
	Equip(FileData) (program []byte, d Device, err error)
}

// A Handover is the title of a program that another machine will run, once the
// machine that asked for it has finished.
type Handover string

func (h Handover) Error() string { return string(h) + " is in another language" }
