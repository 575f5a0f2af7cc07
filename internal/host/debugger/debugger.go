// Package debugger runs a lesson for its author: with breakpoints, a step at
// a time, and backwards. A step back is a replay, from the start, of all but
// the last step; the machine is deterministic, so it arrives at the same place.
package debugger

import (
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"superpilot/internal/host/live"
	"superpilot/interp"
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
	State  interp.State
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
	start       func(*interp.Machine) error
	changed     func(Status)
	breakpoints atomic.Pointer[map[Breakpoint]bool]
	done        chan struct{}
	wake        chan struct{}

	mu      sync.Mutex
	queue   []Command
	waiting atomic.Bool // the queue is not empty

	// The run's goroutine owns these.
	journal  *journal
	machine  *interp.Machine
	status   Status
	steps    int
	cut      bool // the last instruction was interrupted
	observed time.Time
}

// New returns a debugger. start prepares each new machine, and changed is
// called, on another goroutine, with every new status.
func New(host *live.Host, start func(*interp.Machine) error, changed func(Status)) *Debugger {
	d := &Debugger{host: host, start: start, changed: changed, done: make(chan struct{}), wake: make(chan struct{}, 1)}
	d.journal = &journal{Host: host, observe: d.observe}
	d.SetBreakpoints(nil)
	return d
}

// Begin starts the run, or with paused only shows its first instruction.
func (d *Debugger) Begin(paused bool) { go d.serve(paused) }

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
func (d *Debugger) Close() []interp.Event {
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
	if d.goTo(0); !paused && !d.atBreakpoint() {
		d.run(false)
	}
	for d.rest(); ; d.rest() {
		switch c := d.take(); c {
		case Continue, Step:
			d.run(c == Step)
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

// goTo makes a new machine, and replays the first steps of the run on it.
func (d *Debugger) goTo(steps int) {
	d.journal.rewind()
	d.machine = interp.New(d.journal, interp.AuthorMode)
	d.status.Err = d.start(d.machine)
	d.cut = d.status.Err != nil
	for range steps {
		if d.machine.Step() != nil {
			break // by a later command, which will replay again or end the run
		}
	}
	d.steps, d.journal.replaying = steps, false
}

func (d *Debugger) over() bool { return d.cut || d.machine.Ended() }

func (d *Debugger) canGoBack() bool { return d.steps > 0 && d.journal.whole() }

func (d *Debugger) run(once bool) {
	d.status.Phase, d.observed = Running, time.Time{}
	for !d.over() {
		d.status.Lesson, d.status.Line, _ = d.machine.Place()
		d.steps++
		if d.machine.Step() != nil || once || d.waiting.Load() || d.atBreakpoint() {
			return
		}
	}
}

func (d *Debugger) atBreakpoint() bool {
	set := *d.breakpoints.Load()
	lesson, line, endLine := d.machine.Place()
	for ; len(set) > 0 && line > 0 && line <= endLine; line++ {
		if set[Breakpoint{lesson, line}] {
			return true
		}
	}
	return false
}

// rest shows the machine as it stands between commands.
func (d *Debugger) rest() {
	d.status.Phase = Paused
	if d.status.Lesson, d.status.Line, _ = d.machine.Place(); d.over() {
		d.status.Phase, d.status.Line = Ended, 0
	}
	d.host.Show(d.machine.Screen())
	d.publish()
}

func (d *Debugger) observe(waiting bool) {
	const often = 100 * time.Millisecond
	if waiting || time.Since(d.observed) > often {
		d.publish()
	}
}

func (d *Debugger) publish() {
	d.observed, d.status.State, d.status.CanGoBack = time.Now(), d.machine.State(), d.canGoBack()
	d.changed(d.status)
}
