package language

import (
	"errors"
	"math"

	"superpilot/disk"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

// A Session is one sitting: a machine, and then those of any other languages
// that its programs link to. Its methods are those of the machine in hand.
type Session struct {
	Machine
	seat        *Seat
	breakpoints machine.Breakpoints
}

// Begin returns a session with a blank screen and no program.
func (t Table) Begin(host machine.Host, mode machine.Mode) *Session {
	s := &Session{seat: &Seat{Seat: machine.NewSeat(host, mode), table: t}}
	s.take(t.Own())
	s.seat.language = t.unmarked
	return s
}

func (s *Session) take(l Language) {
	s.seat.language, s.seat.next = l, nil
	s.Machine = l.New(s.seat)
	s.Machine.StopAt(s.breakpoints)
}

// Open prepares to run the program that has a name, from a line or with 0
// from its beginning.
func (s *Session) Open(name string, line int) error {
	p, err := s.seat.Find(name)
	if errors.Is(err, disk.ErrNotFound) {
		if r, loadErr := s.seat.Drives().Load(); loadErr == nil {
			p, err = s.seat.table.Find(r, name) // it may be machine code
		}
	}
	if err != nil {
		return err
	}
	return s.Start(p, line)
}

// Start implements Machine, for a program in any language.
func (s *Session) Start(p Program, line int) (err error) {
	s.take(p.Language)
	s.seat.Log.Lesson = p.Title
	if crash := Guard(func() { err = s.Machine.Start(p, line) }); crash != nil {
		s.abandon(crash)
	}
	return err
}

// PromptIn prepares to take instructions in a language as they are typed.
func (s *Session) PromptIn(l Language) {
	s.take(l)
	s.Prompt()
}

// Boot starts as a student's computer does: with the diskette's first
// program, or with a title page that asks which to run.
func (s *Session) Boot() {
	if p, err := s.seat.First(); err != nil || s.Start(p, 0) != nil {
		s.TitlePage()
	}
}

// PowerOn starts the diskette in the first drive as an Apple would.
func (s *Session) PowerOn(bay *floppy.Bay, rom []byte) {
	for _, l := range s.seat.table.Languages {
		if apple, ok := l.(Apple); ok {
			s.Machine, s.seat.language = apple.PowerOn(s.seat, bay, rom), l
		}
	}
}

// TitlePage starts with the page that asks which program to run.
func (s *Session) TitlePage() {
	s.take(s.seat.table.Own())
	if own, hasTitlePage := s.Machine.(interface{ Boot() }); hasTitlePage {
		own.Boot()
	}
}

// Language returns the language of the machine in hand.
func (s *Session) Language() Language { return s.seat.language }

// StopAt implements Machine.
func (s *Session) StopAt(at machine.Breakpoints) {
	s.breakpoints = at
	s.Machine.StopAt(at)
}

// Advance implements Machine. A link to another language ends it early.
func (s *Session) Advance(most int, enough func() bool) (done int, err error) {
	if crash := Guard(func() { done, err = s.Machine.Advance(most, enough) }); crash != nil {
		s.abandon(crash)
	}
	if next := s.seat.next; next != nil && err == nil {
		err = s.Start(*next, 0)
	}
	return done, err
}

// State implements Machine. If that crashes, there is nothing to show.
func (s *Session) State() (state machine.State) {
	_ = Guard(func() { state = s.Machine.State() })
	return state
}

// Ended reports whether the sitting is over.
func (s *Session) Ended() bool { return s.Outcome() != machine.Running }

// Run runs until the sitting is over. An error is the host's reason for stopping.
func (s *Session) Run() (err error) {
	for !s.Ended() && err == nil {
		_, err = s.Advance(math.MaxInt, nil)
	}
	return err
}

// Checkpoint implements Machine.
func (s *Session) Checkpoint() (restore func()) {
	inHand, language := s.Machine, s.seat.language
	restoreMachine := inHand.Checkpoint()
	return func() {
		s.Machine = inHand
		s.seat.language = language
		s.seat.next = nil
		restoreMachine()
		inHand.StopAt(s.breakpoints)
	}
}

// Linger lets a language that has a prompt go back to it when its program
// ends, as it should for a person at a window.
func (s *Session) Linger() { s.seat.Lingers = true }

// Settled says that what was withheld has been kept or discarded.
func (s *Session) Settled() { s.seat.withheld.Store(nil) }

// Withheld returns what programs have written to an image, which is kept only
// if the user says so; nil if there is nothing. Any goroutine may call it.
func (s *Session) Withheld() func(disk.Volume) error {
	if write := s.seat.withheld.Load(); write != nil {
		return *write
	}
	return nil
}
