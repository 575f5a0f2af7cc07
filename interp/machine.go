// Package interp is the SuperPILOT machine. It runs lessons deterministically
// and meets the world only through a Host, so the window, the command line,
// recorded runs and stepping backwards are all hosts of this one machine.
package interp

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/records"
	"superpilot/interp/syntax"
)

// A Mode says whom a machine serves.
type Mode uint8

// In Lesson Mode errors only raise the Error Flag, and records are kept. In
// Author Mode errors are reported, and Ctrl-I enters Immediate Mode.
const (
	LessonMode Mode = iota
	AuthorMode
)

// A Machine runs a lesson and those that it links to. It is used by one
// goroutine at a time, and for one run.
type Machine struct {
	host   Host
	house  house
	mode   Mode
	screen *hires.Screen
	random *rand.Rand
	dice   rand.PCG // its source

	lesson  *lesson
	pc      int   // the next instruction; atImmediate while in Immediate Mode
	at      int   // the instruction being carried out
	current *step // its code, or that of the instruction that XI: made
	uses    []int // for each use level, the instruction after the U:
	prelude []int // instructions to carry out before pc; see SkipTo
	ended   bool
	quit    bool // the student pressed Ctrl-C

	fuel        int // steps left before the host is called
	left        int // instructions left before Advance returns
	enough      func() bool
	breakpoints func(lesson string, line, endLine int) bool
	nesting     int // of XI:

	matched, last, errorFlag bool
	memory
	response
	devices
	file   dataFile
	log    *records.Log
	logDue bool // a lesson has been started, and the log not yet looked for
	immediate
	asking
}

// New returns a machine with a black screen and no lesson.
func New(host Host, mode Mode) *Machine {
	m := &Machine{host: host, mode: mode, screen: hires.NewScreen(), dice: *rand.NewPCG(host.Seed(), 1982), house: &alone{}}
	if h, ok := host.(house); ok {
		m.house = h
	}
	m.random, m.log = rand.New(&m.dice), m.house.Log()
	m.enter(newLesson(FileData{}, &syntax.Lesson{}))
	return m
}

// Screen returns the machine's screen.
func (m *Machine) Screen() *hires.Screen { return m.screen }

// Start loads a lesson from the diskettes, to be run from its first line.
func (m *Machine) Start(name string) error {
	l, err := m.load(name)
	if _, m.ended = errors.AsType[handover](err); m.ended {
		return nil
	} else if err != nil {
		return err
	}
	m.enter(l)
	m.logDue, m.screen.Font = true, m.defaultFont()
	return nil
}

// SkipTo makes a started lesson begin at a line. The D: and PR: instructions
// above that line are carried out first, so that what follows can work.
func (m *Machine) SkipTo(line int) {
	for m.pc < len(m.lesson.code) && m.lesson.code[m.pc].EndLine < line {
		if s := m.lesson.code[m.pc]; (s.Op == syntax.Dimension || s.Op == syntax.Problem) && !s.Conditional() {
			m.prelude = append(m.prelude, m.pc)
		}
		m.pc++
	}
}

// Ended reports whether the run is over.
func (m *Machine) Ended() bool { return m.ended }

// Quit reports whether the student ended the run with Ctrl-C.
func (m *Machine) Quit() bool { return m.quit }

func (m *Machine) await(w Wait) Event { return m.awaitOn(m.screen, w) }

func (m *Machine) awaitOn(screen *hires.Screen, w Wait) Event {
	event, err := m.host.Await(screen, w)
	if err != nil {
		panic(halt{err})
	}
	return event
}

func (m *Machine) end() {
	if !m.ended && !m.backToTitlePage() {
		m.log.Add(records.End, "")
		m.ended = true
	}
}

// fail abandons the rest of the instruction.
func fail(letter syntax.Letter, at int, why string) {
	panic(&syntax.Fault{Letter: letter, At: at, Why: why})
}

func failIf(err error, letter syntax.Letter, at int) {
	if err != nil {
		fail(letter, at, err.Error())
	}
}

// Place returns the lesson, by its stored name, and the first and last lines
// of the instruction that is next. The lines are 0 if it is not in a lesson.
func (m *Machine) Place() (lesson string, line, endLine int) {
	next := m.pc
	if len(m.prelude) > 0 {
		next = m.prelude[0]
	}
	if m.ended || next < 0 || next >= len(m.lesson.code) {
		return m.lesson.file.Name, 0, 0
	}
	return m.lesson.file.Name, m.lesson.code[next].Line, m.lesson.code[next].EndLine
}

func (m *Machine) load(name string) (*lesson, error) {
	data, err := m.host.Drives().Read(name, disk.Lesson)
	if title, taken := m.house.Takes(name, data); taken {
		return nil, handover(title)
	}
	if errors.Is(err, disk.ErrNotFound) {
		return nil, fmt.Errorf("there is no lesson called %s", name)
	} else if err != nil {
		return nil, err
	}
	if bytes.Equal(data.Contents, m.lesson.text) {
		return newLesson(data, m.lesson.tree), nil
	}
	return newLesson(data, syntax.Parse(string(data.Contents))), nil
}
