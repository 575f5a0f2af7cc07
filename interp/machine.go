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
	"superpilot/internal/machine"
	"superpilot/interp/syntax"
)

// A Machine runs a lesson and those that it links to. It is used by one
// goroutine at a time, and for one run.
type Machine struct {
	host         *machine.Seat
	instructions []instruction // the table, which cannot name itself
	library      machine.Library
	loop         machine.Loop
	screen       *hires.Screen
	random       *rand.Rand
	dice         rand.PCG // its source

	lesson  *lesson
	pc      int   // the next instruction; atImmediate while in Immediate Mode
	at      int   // the instruction being carried out
	current *step // its code, or that of the instruction that XI: made
	uses    []int // for each use level, the instruction after the U:
	prelude []int // instructions to carry out before pc; see SkipTo

	nesting int // of XI:

	matched, last, errorFlag bool
	memory
	response
	devices
	equipment
	file   dataFile
	log    *records.Log
	logDue bool // a lesson has been started, and the log not yet looked for
	immediate
	asking
}

// New returns a machine with a black screen and no lesson.
func New(host Host, mode Mode) *Machine {
	return Seated(machine.NewSeat(hostAdapter{host}, mode), hostAdapter{host})
}

// Seated is New for the application, whose sittings may pass among several languages.
func Seated(seat *machine.Seat, library machine.Library) *Machine {
	m := &Machine{instructions: instructions, host: seat, library: library, log: seat.Log, screen: hires.NewScreen()}
	m.dice = *rand.NewPCG(seat.Seed(), 1982)
	m.setScene(nil)
	m.random = rand.New(&m.dice)
	m.loop = machine.NewLoop(seat, stepper{m})
	m.enter(newLesson(FileData{}, &syntax.Lesson{}))
	return m
}

// Screen returns the machine's screen.
func (m *Machine) Screen() *hires.Screen { return m.screen }

// Display is Screen for the application, whose hosts may draw a card in their own way.
func (m *Machine) Display() machine.Display { return m.display }

// Start loads a lesson from the diskettes, to be run from its first line.
func (m *Machine) Start(name string) error {
	l, err := m.load(name)
	if _, handed := errors.AsType[machine.Handover](err); handed {
		m.loop.Leave()
		return nil
	}
	if err != nil {
		return err
	}
	m.enter(l)
	m.logDue, m.screen.Font = true, m.defaultFont()
	return nil
}

// SkipTo makes a started lesson begin at a line. The D: and PR: instructions
// above that line are carried out first, so that what follows can work.
func (m *Machine) SkipTo(line int) {
	if device := m.device(); device != nil && line > 0 {
		device.SkipTo(line)
	}
	for m.pc < len(m.lesson.code) && m.lesson.code[m.pc].EndLine < line {
		if s := m.lesson.code[m.pc]; (s.Op == syntax.Dimension || s.Op == syntax.Problem) && !s.Conditional() {
			m.prelude = append(m.prelude, m.pc)
		}
		m.pc++
	}
}

// Ended reports whether the run is over.
func (m *Machine) Ended() bool { return m.loop.Outcome() != machine.Running }

// Quit reports whether the student ended the run with Ctrl-C.
func (m *Machine) Quit() bool { return m.loop.Outcome() == machine.Quit }

func (m *Machine) await(w Wait) Event { return m.awaitOn(m.screen, w) }

func (m *Machine) awaitOn(screen *hires.Screen, w Wait) Event {
	if screen != m.screen {
		return m.loop.WaitOn(machine.HiRes{Screen: screen}, w)
	}
	return m.loop.Wait(w)
}

func (m *Machine) end() {
	if !m.Ended() && !m.backToTitlePage() {
		m.leaveDevice()
		m.loop.Finish(machine.Finished)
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
	if m.Ended() || next < 0 || next >= len(m.lesson.code) {
		return m.lesson.file.Name, 0, 0
	}
	return m.lesson.file.Name, m.lesson.code[next].Line, m.lesson.code[next].EndLine
}

func (m *Machine) load(name string) (*lesson, error) {
	data, err := m.library.Lesson(name)
	if errors.Is(err, disk.ErrNotFound) {
		return nil, fmt.Errorf("there is no lesson called %s", name)
	}
	if err == nil {
		data, err = m.equip(data)
	}
	if err != nil {
		return nil, err
	}
	if bytes.Equal(data.Contents, m.lesson.text) {
		return newLesson(data, m.lesson.tree), nil
	}
	return newLesson(data, syntax.Parse(string(data.Contents))), nil
}
