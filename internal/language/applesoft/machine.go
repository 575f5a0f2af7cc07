package applesoft

import (
	"cmp"
	"fmt"

	"superpilot/internal/apple2"
	"superpilot/internal/language"
	"superpilot/internal/language/applesoft/dos"
	"superpilot/internal/language/applesoft/dosfile"
	"superpilot/internal/language/applesoft/float40"
	"superpilot/internal/language/applesoft/token"
	"superpilot/internal/language/shared/engine"
	"superpilot/internal/machine"
)

// directLine is the line number of a statement typed at the prompt.
const directLine = 0xff00

// A Machine is Applesoft BASIC, on an Apple with DOS.
type Machine struct {
	*engine.Core
	apple *apple2.Computer
	dos   dos.DOS
	// isFirmware is set if it is only the ROM of a whole Apple, which has no use for our DOS.
	isFirmware bool
	// These are the package's tables, which cannot name themselves.
	table   *[0x100]statement
	entries map[uint16]entry

	source language.Program
	rows   map[int]int // of the listing, by line number
	old    bool        // it is in the dialect of 1977

	flow
	pen     pen
	nesting int
}

// flow is where the program is, and has been.
type flow struct {
	at uint16 // the start of the next statement, between steps
	// began is the statement that is running, and stopped where CONT goes on.
	began, stopped position
	traced         bool // the next statement has been traced already
	first          bool // the next statement is the first of its line
	prompting      bool
	// onNewRow is set if the prompt needs no RETURN before it.
	onNewRow bool
	// jumped is set when at is just before a line, and resumed when it is
	// already at the start of a statement.
	jumped, resumed bool
	lineless        bool // the error in hand is one whose message names no line
	trapping        bool // an error is on its way to the ONERR handler
}

// New implements language.Language.
func (Language) New(seat *language.Seat) language.Machine {
	m := &Machine{}
	m.attach(new(engine.NewCore(seat, m)), &apple2.Computer{})
	m.apple.Plug(m.Core, software{m}, &m.dos)
	m.powerOn()
	m.apple.Cycles = 0
	return m
}

func (m *Machine) attach(core *engine.Core, computer *apple2.Computer) {
	m.Core, m.apple = core, computer
	m.table, m.entries = &statements, entries
	m.dos = dos.New(computer, core, software{m})
	computer.FillROM()
	m.fillROM()
}

// Start implements language.Machine.
func (m *Machine) Start(p language.Program, line int) (err error) {
	stored, err := m.adopt(p)
	if err = cmp.Or(err, checkSize(stored)); err != nil {
		return fmt.Errorf("%v: %w", p.File, err)
	}
	m.install(stored)
	m.begin()
	for at := range m.lines(m.apple.Word(programStart)) {
		m.at = at - 1
		if m.rows[int(m.apple.Word(at+2))] >= line {
			break
		}
	}
	if m.apple.Get(m.at+2) != 0 {
		m.toNextStatement()
	}
	return nil
}

// adopt makes a program the one whose lines are shown, and returns its stored form.
func (m *Machine) adopt(p language.Program) ([]byte, error) {
	parsed, err := token.Parse(string(p.Contents))
	m.source = p
	m.rows = parsed.Rows
	m.old = parsed.Old && !dosfile.IsTokenised(p.File)
	if dosfile.IsTokenised(p.File) {
		err = nil
	}
	return storedForm(p, parsed), err
}

// storedForm returns a program's bytes as they are in memory.
func storedForm(p language.Program, parsed token.Program) []byte {
	if dosfile.IsTokenised(p.File) && p.Stored != nil {
		return p.Stored
	}
	return token.Join(parsed.Lines, token.Start)
}

func checkSize(stored []byte) error {
	const room = dos.Buffers - token.Start - 1
	if len(stored) > room {
		return fmt.Errorf("the program is too large for an Apple's memory: it takes %d bytes, and there is "+
			"room for %d", len(stored), room)
	}
	return nil
}

// Prompt implements language.Machine.
func (m *Machine) Prompt() {
	m.Lingers = true
	m.toPrompt()
}

func (m *Machine) isDirect() bool {
	return m.apple.Get(currentLine+1) == directLine>>8 && m.at < apple2.InputBuffer+0x100
}

// Step implements machine.Stepper.
func (m *Machine) Step() {
	m.trapping, m.lineless = false, false
	m.carryOut(m.work)
}

func (m *Machine) carryOut(work func()) {
	for work != nil {
		work = m.attempt(work)
	}
}

// attempt does some work. If that panics, it returns what must be done about it.
func (m *Machine) attempt(work func()) (more func()) {
	defer func() {
		var raised fault
		switch problem := recover().(type) {
		case nil:
			return
		case apple2.Unwinding:
			m.nesting = 0
			m.apple.Unwound()
			m.dos.Echoing(false)
			more = m.toNextStatement
			return
		case fault:
			raised = problem
		case dos.Error:
			raised = fault(problem)
		case float40.Error:
			raised = [...]fault{
				float40.Overflow:        errOverflow,
				float40.DivisionByZero:  errDivision,
				float40.IllegalQuantity: errQuantity,
			}[problem]
		default:
			panic(problem)
		}
		m.nesting = 0
		m.jumped, m.resumed = false, false
		m.apple.Unwound()
		m.apple.LeaveCode()
		m.apple.SP = m.apple.Get(statementStack)
		more = func() {
			m.Spend()
			m.raise(raised)
			m.toNextStatement()
		}
	}()
	work()
	return nil
}

func (m *Machine) work() {
	switch {
	case m.prompting:
		m.prompt()
	case m.jumped: // an empty program
	default:
		m.beginStatement()
	}
	m.toNextStatement()
}

func (m *Machine) beginStatement() {
	traces := m.apple.Get(tracing) >= 0x80 && !m.isDirect() && !m.traced
	if !m.traced {
		m.began = m.here()
		m.apple.Put(statementStack, m.apple.SP)
		m.apple.SetWord(statementText, m.at-1)
		if m.first {
			m.apple.SetWord(statementText, m.at-5)
		}
	}
	m.traced = false
	m.apple.Cycles += statementCost
	m.apple.KeepPace()
	if traces && m.isFirmware && !m.apple.PrintsPlainly() {
		m.traceThroughHook()
		return
	}
	if traces {
		m.printChar('#')
		m.traceLine()
	}
	if !m.atEnd() {
		m.statement()
	}
}

func (m *Machine) statement() {
	c := m.next()
	if c < token.End {
		m.let()
		return
	}
	m.at++
	if m.table[c].run == nil {
		panic(errSyntax)
	}
	m.table[c].run(m)
}

// toNextStatement moves from the end of one statement to the start of the next.
// If machine code has the computer, that runs until it unwinds; a whole Apple runs it itself.
func (m *Machine) toNextStatement() {
	for m.apple.InCode() {
		if m.isFirmware {
			return
		}
		m.apple.RunCode()
	}
	jumped, resumed := m.jumped, m.resumed
	m.jumped = false
	m.resumed = false
	m.first = false
	switch {
	case m.prompting || resumed:
	case !jumped && m.take(':'):
	case !jumped && m.next() != 0:
		panic(errSyntax)
	case m.apple.Get(m.at+2) == 0:
		m.finish()
	default:
		m.moveTo(position{m.at + 5, m.apple.Word(m.at + 3)})
		m.first = true
	}
}

func (m *Machine) finish() { m.leave(machine.Finished) }

// leave ends the program. The prompt follows if a person is there, or while
// an EXEC file has lines left.
func (m *Machine) leave(outcome machine.Outcome) {
	wasRunning := !m.isDirect()
	m.toPrompt()
	m.apple.CatchUp()
	m.dos.SaveFiles()
	switch {
	case m.dos.Executing() || m.isFirmware:
	case !m.Lingers:
		m.End(outcome)
	case wasRunning:
		m.Rest(outcome)
	}
}

func (m *Machine) toPrompt() {
	m.moveTo(position{apple2.InputBuffer, directLine})
	m.prompting = true
}

// Place implements language.Machine.
func (m *Machine) Place() machine.Place {
	at := machine.Place{Lesson: m.source.File.Name, Within: !m.first}
	if !m.isDirect() && m.Outcome() == machine.Running {
		at.Line = m.rows[int(m.apple.Word(currentLine))]
		at.EndLine = at.Line
	}
	callers, _ := m.unfinished()
	at.Depth = len(callers)
	return at
}

// Checkpoint implements language.Machine.
func (m *Machine) Checkpoint() func() {
	saved, core, computer := *m, *m.Core, *m.apple
	saved.dos.Unshare()
	computer.Unshare()
	return func() {
		*m = saved
		*m.Core, *m.apple = core, computer
		m.dos.Unshare()
		m.apple.Unshare()
	}
}

// Display implements language.Machine.
func (m *Machine) Display() machine.Display { return m.apple.Display() }
