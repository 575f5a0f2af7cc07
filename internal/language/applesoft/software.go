package applesoft

import (
	"superpilot/internal/language"
	"superpilot/internal/machine"
)

// software is BASIC as the computer and DOS see it: an apple2.Software and a dos.BASIC.
type software struct{ m *Machine }

func (s software) Routine(address uint16) (name string, run func()) {
	e := s.m.entries[address]
	if e.run == nil {
		return e.name, nil
	}
	return e.name, func() { e.run(s.m) }
}

func (s software) ToCode() {
	s.m.apple.SetWord(textPointer, s.m.at)
	s.m.jumped = false
}

func (s software) FromCode()       { s.m.at = s.m.apple.Word(textPointer) }
func (s software) Breakable() bool { return s.m.Lingers }
func (s software) Break()          { panic(errBreak) }
func (s software) Boot()           { s.m.reboot() }
func (s software) Halt(why string) { s.m.halt(why) }
func (s software) Stored() []byte  { return s.m.stored() }
func (s software) Forget()         { s.m.newProgram() }
func (s software) Restart()        { s.m.restart() }

func (software) Speaks(p language.Program) bool { return p.Language == Language{} }

func (s software) Load(title string, stored []byte, found language.Program) {
	s.m.apple.LeaveCode()
	s.m.install(stored)
	found.Language = Language{}
	if found.File.Name == "" {
		found = programOf(title, stored)
	}
	_, _ = s.m.adopt(found) // it is installed already
	s.m.Link(found)
}

func (s software) Run() {
	s.m.apple.Put(errorsTrap, 0)
	s.m.prompting = false
	s.m.begin()
	carryOn(s.m)
}

func (s software) SetMemoryEnd(at uint16) {
	s.m.apple.SetWord(memoryEnd, at)
	s.m.apple.SetWord(stringStart, at)
}

func (s software) ExecEnded() {
	if s.m.prompting && !s.m.Lingers {
		s.m.dos.SaveFiles()
		s.m.End(machine.Finished)
	}
}

// reboot starts the diskette again, as PR#6 does.
func (m *Machine) reboot() {
	m.apple.LeaveCode()
	m.dos.CloseAll()
	m.powerOn()
	if p, err := m.First(); err == nil {
		m.Link(p)
		stored, _ := m.adopt(p) // what can be read of it runs
		m.install(stored)
		m.prompting = false
		m.begin()
	} else {
		m.leave(machine.Finished)
	}
	carryOn(m)
}
