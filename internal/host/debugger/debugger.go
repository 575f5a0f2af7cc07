// Package debugger runs a lesson for its author: with breakpoints, a step at
// a time, and backwards. A step back is a replay, from a checkpoint, of all but
// the last step; the machine is deterministic, so it arrives at the same place.
package debugger

import (
	"maps"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"superpilot/disk"
	"superpilot/internal/host/live"
	"superpilot/internal/language"
	"superpilot/internal/machine"
)

// A Phase is what a debugger is doing.
type Phase uint8

// The phases. A run that has Ended, by itself or by Stop, can still be
// stepped back into.
const (
	Running Phase = iota
	Paused
	Ended
)

// A Status is a snapshot of a run.
type Status struct {
	Phase  Phase
	Lesson string // the stored name
	Line   int    // of the instruction that is next, or is being carried out; 0 if none
	State  machine.State
	// CanGoBack is false at the start, and once the history is too long to keep.
	CanGoBack bool
	// Err says why the lesson could not be started.
	Err error
}

// A Command is something that an author asks for.
type Command uint8

// The commands.
const (
	Continue Command = iota
	Pause
	Step
	// StepOver is Step, but does not stop inside a subroutine that it calls.
	StepOver
	StepBack
	Stop
	quit
)

// A Breakpoint is a line of a lesson, by the lesson's stored name.
type Breakpoint struct {
	Lesson string
	Line   int
}

// A Debugger is one run. Its methods may be called from any goroutine.
type Debugger struct {
	host        *live.Host
	start       func(*language.Session) error
	changed     func(Status)
	breakpoints atomic.Pointer[map[Breakpoint]bool]
	done        chan struct{}
	wake        chan struct{}

	mu      sync.Mutex
	queue   []Command
	waiting atomic.Bool // the queue is not empty

	// The run's goroutine owns these.
	journal  *journal
	session  *language.Session
	history  history
	stops    *map[Breakpoint]bool // the breakpoints that the machine has
	ticked   time.Time            // when the last checkpoint was made
	overdue  bool                 // it is time for another
	status   Status
	steps    int
	cut      bool // the last instruction was interrupted
	observed time.Time
}

// New returns a debugger. start prepares the session, and changed is
// called, on another goroutine, with every new status.
func New(
	languages language.Table, host *live.Host, start func(*language.Session) error, changed func(Status),
) *Debugger {
	d := &Debugger{host: host, start: start, changed: changed, done: make(chan struct{}), wake: make(chan struct{}, 1)}
	d.journal = &journal{Host: host, observe: d.observe}
	d.session = languages.Begin(d.journal, machine.AuthorMode)
	d.SetBreakpoints(nil)
	return d
}

// Begin starts the run, or with paused only shows its first instruction.
func (d *Debugger) Begin(paused bool) { go d.serve(paused) }

// Withheld is language.Session.Withheld.
func (d *Debugger) Withheld() func(disk.Volume) error { return d.session.Withheld() }

// SetBreakpoints replaces the breakpoints.
func (d *Debugger) SetBreakpoints(set map[Breakpoint]bool) { d.breakpoints.Store(new(maps.Clone(set))) }

// Do queues a command. Pause and Step let an instruction finish; StepBack and
// Stop interrupt it.
func (d *Debugger) Do(c Command) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.queue = append(d.queue, c)
	d.waiting.Store(true)
	if c >= StepBack {
		d.host.Stop()
	}
	select {
	case d.wake <- struct{}{}:
	default:
	}
}

// Close ends the run, waits until it has, and returns what was typed and
// pointed at in it.
func (d *Debugger) Close() []machine.Event {
	d.Do(quit)
	<-d.done
	return d.journal.answers()
}

// take returns the next command. The host stays stopped as long as a command
// that interrupts is waiting.
func (d *Debugger) take() Command {
	for !d.waiting.Load() {
		<-d.wake
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	c := d.queue[0]
	d.queue = d.queue[1:]
	d.waiting.Store(len(d.queue) > 0)
	if c >= StepBack {
		_ = d.host.Err() // silences the speaker
		d.host.Reset()
	}
	if len(d.queue) > 0 && d.queue[len(d.queue)-1] == quit {
		return quit
	}
	return c
}

func (d *Debugger) serve(paused bool) {
	defer close(d.done)
	d.status.Err = d.start(d.session)
	d.cut = d.status.Err != nil
	d.checkpoint()
	if !paused && !d.atBreakpoint() {
		d.run(false)
	}
	for d.rest(); ; d.rest() {
		switch c := d.take(); c {
		case Continue, Step:
			d.run(c == Step)
		case StepOver:
			depth := d.session.Place().Depth
			d.run(true)
			for d.session.Place().Depth > depth && !d.over() && !d.waiting.Load() && !d.atBreakpoint() {
				d.stepOn()
			}
		case StepBack:
			if d.canGoBack() {
				d.goTo(d.steps - 1)
			}
		case Stop:
			d.cut = true
		case quit:
			return
		case Pause:
		}
	}
}

func (d *Debugger) checkpoint() {
	restoreMachine := d.session.Checkpoint()
	restoreJournal := d.journal.checkpoint()
	d.history.add(d.steps, func() {
		restoreMachine()
		restoreJournal()
	})
	d.ticked, d.overdue = time.Now(), false
}

// goTo puts the machine as it was after some steps of the run.
func (d *Debugger) goTo(steps int) {
	d.session.StopAt(nil)
	d.steps = d.history.restore(steps)
	d.stops = nil
	d.cut = false
	d.journal.replaying = true
	for d.steps < steps && !d.session.Ended() { // a later command may end it, and will replay again or end the run
		done, _ := d.session.Advance(steps-d.steps, nil)
		d.steps += done
	}
	d.steps, d.journal.replaying = steps, false
}

func (d *Debugger) over() bool { return d.cut || d.session.Ended() }

func (d *Debugger) canGoBack() bool { return d.steps > 0 && d.journal.whole() }

func (d *Debugger) run(once bool) {
	d.status.Phase = Running
	d.observed = time.Time{}
	d.ticked = time.Now()
	most := math.MaxInt
	if once {
		most = 1
	}
	enough := func() bool { return d.overdue || d.waiting.Load() || d.stops != d.breakpoints.Load() }
	for !d.over() {
		if d.stops != d.breakpoints.Load() {
			d.stops = d.breakpoints.Load()
			d.session.StopAt(nil)
			if len(*d.stops) > 0 {
				d.session.StopAt(d.stopsAt)
			}
		}
		done, err := d.session.Advance(most, enough)
		d.steps += done
		if err != nil || d.over() {
			return
		}
		if d.overdue {
			d.checkpoint()
		}
		if once || d.waiting.Load() || d.atBreakpoint() {
			return
		}
	}
}

// stepOn takes one more step of a run that is under way.
func (d *Debugger) stepOn() {
	done, _ := d.session.Advance(1, nil) // a command that interrupts is waiting
	d.steps += done
	if d.overdue && !d.over() {
		d.checkpoint()
	}
}

func (d *Debugger) stopsAt(lesson string, line, endLine int) bool {
	for set := *d.breakpoints.Load(); len(set) > 0 && line > 0 && line <= endLine; line++ {
		if set[Breakpoint{lesson, line}] {
			return true
		}
	}
	return false
}

func (d *Debugger) atBreakpoint() bool {
	at := d.session.Place()
	return d.stopsAt(at.Lesson, at.Line, at.EndLine)
}

// rest shows the machine as it stands between commands.
func (d *Debugger) rest() {
	d.status.Phase = Paused
	if d.over() {
		d.status.Phase = Ended
	}
	d.host.Show(d.session.Display())
	d.publish()
}

func (d *Debugger) observe(waiting bool) {
	const often, betweenCheckpoints = 100 * time.Millisecond, 20 * time.Millisecond
	now := time.Now()
	d.overdue = now.Sub(d.ticked) > betweenCheckpoints && d.journal.whole()
	if waiting || now.Sub(d.observed) > often {
		d.publish()
	}
}

func (d *Debugger) publish() {
	s, at := &d.status, d.session.Place()
	d.observed = time.Now()
	s.State = d.session.State()
	s.CanGoBack = d.canGoBack()
	s.Lesson = at.Lesson
	s.Line = [...]int{Running: s.State.Line, Paused: at.Line, Ended: 0}[s.Phase]
	d.changed(*s)
}
