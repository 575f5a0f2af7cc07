package interp

import (
	"math"
	"slices"

	"superpilot/internal/machine"
	"superpilot/interp/syntax"
)

// Run runs until the lesson ends. An error is the host's reason for stopping.
func (m *Machine) Run() (err error) {
	for !m.Ended() && err == nil {
		_, err = m.Advance(math.MaxInt, nil)
	}
	return err
}

// Step carries out one instruction. An error is the host's reason for stopping.
func (m *Machine) Step() error {
	_, err := m.Advance(1, nil)
	return err
}

// Advance carries out at most so many instructions, and says how many it
// began. It stops early before a breakpoint, and soon after enough, which may
// be nil, reports true. An error is the host's reason for stopping.
func (m *Machine) Advance(most int, enough func() bool) (done int, err error) {
	return m.loop.Advance(most, enough)
}

// StopAt sets the breakpoints: Advance stops before each instruction for which
// at, given the lesson's stored name and the lines, reports true.
func (m *Machine) StopAt(at func(lesson string, line, endLine int) bool) {
	m.loop.StopAt(at)
	for i := range m.lesson.code {
		// With no code, an instruction cannot be hurried into.
		if s := &m.lesson.code[i]; at != nil && at(m.lesson.file.Name, s.Line, s.EndLine) {
			s.stop, s.ops = true, nil
		} else {
			s.stop = false
		}
	}
}

// Checkpoint returns a function that puts the machine back as it is now, as
// often as it is called. Both are for use between instructions.
func (m *Machine) Checkpoint() (restore func()) {
	saved := *m
	screen := *m.screen
	labels := *m.lesson
	saved.unshare()
	labels.table = slices.Clone(labels.table)
	return func() {
		breakpoints := m.loop.Breakpoints()
		*m = saved
		m.unshare()
		// Code that was compiled later may rely on variables that do not yet exist.
		*m.screen, m.lesson, m.made = screen, labels.recompiled(), nil
		m.StopAt(breakpoints)
	}
}

func (m *Machine) unshare() {
	m.equipment.unshare()
	m.uses, m.prelude, m.outer = slices.Clone(m.uses), slices.Clone(m.prelude), slices.Clone(m.outer)
	for i := range m.vars {
		m.vars[i].rest = slices.Clone(m.vars[i].rest)
	}
}

// stepper is the machine as its loop sees it.
type stepper struct{ m *Machine }

func (s stepper) Display() machine.Display { return s.m.Display() }

func (s stepper) Place() machine.Place {
	lesson, line, endLine := s.m.Place()
	return machine.Place{Lesson: lesson, Line: line, EndLine: endLine}
}

func (s stepper) Step() {
	m := s.m
	m.openLog()
	if m.scene != nil {
		m.dropScene()
	}
	if fault := faultOf(m.attempt); fault != nil {
		m.raise(fault)
	}
	if m.pc >= len(m.lesson.code) && len(m.prelude) == 0 {
		m.end()
	}
}

// faultOf does some work, which a *syntax.Fault may unwind.
func faultOf(work func()) (fault *syntax.Fault) {
	defer func() {
		switch f := recover().(type) {
		case nil:
		case *syntax.Fault:
			fault = f
		default:
			panic(f)
		}
	}()
	work()
	return nil
}

// attempt carries out the next instruction.
func (m *Machine) attempt() {
	m.nesting = 0
	switch {
	case len(m.prelude) > 0:
		m.at, m.prelude = m.prelude[0], m.prelude[1:]
		m.perform(&m.lesson.code[m.at])
	case m.pc == atImmediate:
		m.immediateStep()
	case m.pc == atTitlePage:
		m.titlePage()
	case m.pc < len(m.lesson.code):
		m.at = m.pc
		m.pc++
		m.perform(&m.lesson.code[m.at])
	}
}
