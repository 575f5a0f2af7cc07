package interp

import (
	"errors"
	"strings"
	"time"

	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/machine"
	"superpilot/interp/syntax"
)

// maxUseLevels is how deeply subroutines can nest.
const maxUseLevels = 10

// maxNesting is how deeply XI: can run XI:.
const maxNesting = 50

func (m *Machine) useOrEnd(s *syntax.Statement, d *syntax.Destination) { m.branch(s.Op, *d) }

// branch is J:, U: and E:.
func (m *Machine) branch(op syntax.Op, d syntax.Destination) {
	switch op {
	case syntax.Use:
		if len(m.uses) == maxUseLevels {
			fail(syntax.ErrUse, d.At, "subroutines can nest only ten deep; does each one finish with e:?")
		}
		// A U: whose label is missing is remembered all the same.
		m.uses = append(m.uses, m.pc)
		m.jump(d, m.at)
	case syntax.End:
		if len(m.uses) == 0 {
			m.end()
			return
		}
		m.lesson.reach(m.at)
		back := m.uses[len(m.uses)-1]
		m.uses = m.uses[:len(m.uses)-1]
		from := back - 1
		if back == atImmediate {
			from = m.resume - 1
		}
		if m.pc != atImmediate {
			m.pc = back
		} else if back != atImmediate { // typed there, it ends the subroutine and stays
			m.resume = back
		}
		if d.Name != "" {
			m.jump(d, from)
		}
	default:
		m.jump(d, m.at)
	}
}

// jump goes to a destination; @m and @p are the first after instruction from.
// It reports whether the label table gave the answer.
func (m *Machine) jump(d syntax.Destination, from int) (fromTable bool) {
	m.lesson.reach(m.at)
	var to int
	var found bool
	var why string
	switch plaintext.Lower(d.Name) {
	case "@a":
		to = m.lastAccept
		found = m.lastAccept >= 0
		why = "no a: has been carried out yet"
	case "@m":
		to, found = m.lesson.next(syntax.Match, from)
		why = "there is no later m: to go to"
	case "@p":
		to, found = m.lesson.next(syntax.Problem, from)
		why = "there is no later pr: to go to"
	default:
		to, found, fromTable = m.lesson.find(d.Name)
		if !found {
			why = "there is no label *" + d.Name + ", or it has been forgotten"
			if strings.HasPrefix(d.Name, "*") {
				why = "leave out the asterisk; it is used only where the label is placed"
			}
		}
	}
	if !found {
		fail(syntax.ErrJump, d.At, why)
	}
	m.pc = to
	return fromTable
}

// jumpAndRemember is J:, noting the target so that the next time is quick.
func (m *Machine) jumpAndRemember(o *op) {
	if d, ok := m.current.Object.(*syntax.Destination); ok && m.jump(*d, m.at) {
		o.then, o.version = m.lesson.step(m.pc), m.lesson.version
	}
}

func (m *Machine) enter(l *lesson) {
	m.lesson = l
	m.pc = 0
	m.at = -1
	m.uses = nil
	m.lastAccept = -1
	m.resume, m.outer = atImmediate, nil
	if l.file.Title != "" {
		m.log.Lesson = l.file.Title
	}
	m.StopAt(m.loop.Breakpoints())
}

// link is L: and LX:.
func (m *Machine) link(s *syntax.Statement, f *syntax.File) {
	l, err := m.load(m.phrase(f.Name))
	if title, ok := errors.AsType[machine.Handover](err); ok {
		m.leaveDevice()
		m.log.Add(records.Link, string(title))
		m.loop.Leave()
		return
	}
	failIf(err, syntax.ErrLink, f.Name.At)
	m.leaveDevice()
	m.log.Add(records.Link, l.file.Title)
	m.enter(l)
	m.saveLog()
	if s.Modifiers.Has('x') {
		m.memory = memory{}
		m.response = response{lastAccept: -1}
		m.file = dataFile{}
		m.made = nil
		m.matched = false
		m.last = false
		m.errorFlag = false
		m.signed, m.unsigned, m.screen.Font = 0, 0, m.defaultFont()
		pen := &m.screen.Pen
		pen.At, pen.Offset = hires.Point{}, hires.Point{}
		pen.SetHeading(0)
	}
	if f.Label.Name != "" {
		m.jump(f.Label, -1)
	}
}

// executeIndirect is XI:.
func (m *Machine) executeIndirect(_ *syntax.Statement, o *syntax.Targets) {
	e := o.Variables[0]
	text := m.stringVar(e, syntax.ErrExecute).text
	if m.nesting == maxNesting {
		fail(syntax.ErrExecute, e.At, "xi: keeps running another xi:")
	}
	s := m.typed(text)
	if s.Op == "" && s.Text[0] == '*' {
		fail(syntax.ErrExecute, e.At, "an instruction run by xi: cannot have a label")
	}
	if m.nesting == 0 {
		m.caller = m.current
	}
	m.errorFlag = false
	m.nesting++
	m.loop.Spend()
	m.perform(s)
	m.nesting--
}

// typed returns the code of an instruction that is not part of the lesson.
func (m *Machine) typed(text string) *step {
	const remembered = 64
	s, ok := m.made[text]
	if !ok {
		if m.made == nil || len(m.made) == remembered {
			m.made = map[string]*step{}
		}
		s = &step{Statement: syntax.ParseInstruction(text)}
		m.made[text] = s
	}
	return s
}

// wait is W:.
func (m *Machine) wait(_ *syntax.Statement, o *syntax.Seconds) func() {
	value := m.whole(syntax.Operand{Expr: o.Expr})
	return func() {
		seconds := value()
		if seconds < 0 || seconds > 32767 {
			seconds = 0
		}
		m.key = m.await(Wait{For: ForPause, Limit: time.Duration(seconds) * time.Second}).Key
	}
}
