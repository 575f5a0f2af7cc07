// Package apple runs a diskette that starts itself. The machine is the Apple, and BASIC is only firmware in its ROM.
package apple

import (
	"errors"

	"superpilot/internal/apple2"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/engine"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

// BASIC is the language in the ROM. It has the computer whenever machine code has not.
type BASIC interface {
	apple2.Language
	// Step carries out a statement, or takes a line at the prompt.
	Step()
	// Recover deals with a panic that has unwound machine code. It panics again if that is no Apple's.
	Recover(problem any)
	State() machine.State
	// Checkpoint is for its own state, and not the computer's.
	Checkpoint() (restore func())
}

// A Machine is an Apple II Plus with 64K and two drives.
type Machine struct {
	engine.Core
	computer apple2.Computer
	basic    BASIC
	name     string // of the diskette that started it
	hasBegun bool
}

// PowerOn starts the diskette in the first drive. install puts BASIC in the ROM, and
// then rom, if it is not nil, takes the place of all our firmware.
func PowerOn(seat *language.Seat, bay *floppy.Bay, rom []byte, install Installer) *Machine {
	m := &Machine{}
	m.Core = engine.NewCore(seat, m)
	if f := bay.In(0); f != nil {
		m.name = f.Name()
	}
	m.basic = install(&m.Core, &m.computer)
	m.computer.Plug(&m.Core, software{m.basic, m}, noDOS{})
	m.computer.PowerOn(bay, rom)
	return m
}

// An Installer makes BASIC for a computer.
type Installer func(*engine.Core, *apple2.Computer) BASIC

// Step implements machine.Stepper.
func (m *Machine) Step() {
	if !m.hasBegun {
		m.hasBegun = true
		m.Wait(machine.Wait{For: machine.ForPace})
	}
	if !m.computer.InCode() {
		m.basic.Step()
	}
	for m.computer.InCode() {
		m.runCode()
	}
}

// runCode runs machine code until something unwinds it.
func (m *Machine) runCode() {
	defer func() {
		problem := recover()
		if _, isUnwinding := problem.(apple2.Unwinding); isUnwinding && m.computer.InCode() {
			m.computer.Unwound()
		} else if problem != nil {
			m.basic.Recover(problem)
		}
	}()
	for m.computer.InCode() {
		m.computer.RunCode()
	}
}

// Start implements language.Machine.
func (*Machine) Start(language.Program, int) error {
	return errors.New("a diskette that has started itself chooses its own programs")
}

// Prompt implements language.Machine. Any prompt is the diskette's own.
func (*Machine) Prompt() {}

// Place implements language.Machine.
func (m *Machine) Place() machine.Place { return machine.Place{Lesson: m.name} }

// Display implements language.Machine.
func (m *Machine) Display() machine.Display { return m.computer.Display() }

// State implements language.Machine.
func (m *Machine) State() machine.State { return m.basic.State() }

// Checkpoint implements language.Machine. What has been written on the diskettes stays written.
func (m *Machine) Checkpoint() func() {
	saved, restoreBASIC := *m, m.basic.Checkpoint()
	saved.computer.Unshare()
	return func() {
		*m = saved
		m.computer.Unshare()
		restoreBASIC()
	}
}

// software is the machine as its computer sees it.
type software struct {
	apple2.Language
	m *Machine
}

func (s software) Breakable() bool { return s.m.Lingers }
func (software) Boot()             { panic("only our own DOS starts again in this way") }

// Halt ends the run, with a message on the screen that the diskette's own hooks cannot hide.
func (s software) Halt(why string) {
	c := &s.m.computer
	c.Unhook()
	c.TextMode()
	c.Put(apple2.InverseMask, 0xff)
	c.PrintText("\r\rSTOPPED\r" + apple2.Wrapped(why) + "\r")
	s.m.Fail(machine.Fault{Lesson: s.m.name, Message: machine.Stopped, Why: why})
}

// noDOS stands for ours, since the diskette brings its own.
type noDOS struct{}

func (noDOS) Output(byte)     {}
func (noDOS) Input(bool) byte { return 0 }
func (noDOS) Echoing(bool)    {}
func (noDOS) FromFile() bool  { return false }
func (noDOS) SaveFiles()      {}
