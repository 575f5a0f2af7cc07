package language

import (
	"errors"
	"fmt"
	"sync/atomic"

	"superpilot/disk"
	"superpilot/internal/machine"
)

// A Seat is a machine's seat in a sitting that may pass among several languages.
type Seat struct {
	*machine.Seat

	withheld atomic.Pointer[func(disk.Volume) error]
	table    Table
	language Language // of the machine that has the seat
	next     *Program // for another language's machine to run
}

// Find returns the program that a name stands for. A lesson that names no
// language is in that of the machine that asks, if that has such lessons.
func (s *Seat) Find(name string) (Program, error) {
	data, err := s.Drives().Read(name, disk.Lesson)
	if err != nil && !errors.Is(err, disk.ErrNotFound) {
		return Program{}, err
	}
	return s.Identify(name, data)
}

// Identify is Find for a machine that has already looked for a lesson.
func (s *Seat) Identify(name string, found machine.FileData) (Program, error) {
	table := s.table.LinkedFrom(s.language)
	if found.File.Name != "" {
		p := table.identify(found.File, found.Contents)
		return p, p.Err
	}
	r, err := s.Drives().Load()
	if err != nil {
		return Program{}, err
	}
	if p, ok := table.named(r, name); ok {
		return p, p.Err
	}
	return Program{}, missing(name)
}

// missing is the error for a name that no program has.
type missing string

func (m missing) Error() string      { return fmt.Sprintf("there is no lesson called %s", string(m)) }
func (missing) Is(target error) bool { return target == disk.ErrNotFound }

// First returns the program that starts the lesson diskette.
func (s *Seat) First() (Program, error) {
	r, err := s.Drives().Load()
	if err != nil {
		return Program{}, err
	}
	return s.table.First(r)
}

// Withhold holds back all that the program has written, for Session.Withheld.
func (s *Seat) Withhold(write func(disk.Volume) error) { s.withheld.Store(&write) }

// Withholds reports whether anything that was withheld has yet to be kept or discarded.
func (s *Seat) Withholds() bool { return s.withheld.Load() != nil }

// Titles returns the lesson diskette's programs, each as a lesson of its title.
func (s *Seat) Titles() (files []disk.File) {
	for _, f := range s.Drives().Catalog().Files {
		if _, title, ok := s.table.claim(f); ok {
			files = append(files, disk.File{Name: f.Name, Title: title, Kind: disk.Lesson})
		}
	}
	return files
}

// HandsOver reports whether a program is in another language. If so, it will
// be run when the machine that asks has finished, as it should at once.
func (s *Seat) HandsOver(p Program) bool {
	if p.Language.About().Machine() == s.language.About().Machine() {
		return false
	}
	s.next = &p
	return true
}
