// Package live is the host for a person at a keyboard. The machine runs on a
// goroutine of its own, in real time; a window or a terminal feeds the host
// keys and shows its views.
package live

import (
	"errors"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"superpilot/internal/cards/modern"
	"superpilot/internal/machine"
	"superpilot/sound"
)

const (
	// frameTime is how often a busy lesson's screen is shown.
	frameTime = 8 * time.Millisecond
	// pollTime is how long a lesson that polls is made to rest.
	pollTime = 4 * time.Millisecond
	// classicStep is our estimate of how long an instruction took in 1982.
	classicStep = 10 * time.Millisecond
	// grant is how many of the quickest steps take about a millisecond.
	// After any other, the machine asks whether a tick is due.
	grant = 1 << 17
	// slack is how late a lesson may be and still make the time up.
	slack = 50 * time.Millisecond
)

// Options connect a host to the world. Any of the functions may be nil; they
// are called on the machine's goroutine.
type Options struct {
	Drives machine.Drives
	// Seed starts the random numbers; nil means a new one for each host.
	Seed *uint64
	// Forgiving drops a second RETURN that comes before the new screen could have been read.
	Forgiving bool
	// Changed says that View has something new.
	Changed func()
	// Sound is given each tone as it begins, and Silence is called on a stop.
	Sound   func(sound.Tone)
	Clip    func(machine.Clip)
	Silence func()
	Output  func(machine.Channel, string)
	// Report is told of the errors that machine.Host describes.
	Report func(machine.Fault)
}

// A View is what a student sees.
type View struct {
	// Display is nil until the machine has shown one.
	machine.Display
	machine.Marks
	Prompt
	// Card is shown in place of the display, unless it is nil.
	Card *modern.Card
}

// A Host runs one machine in real time. Play, Show and the methods of
// machine.Host are for the machine's goroutine; any goroutine may call the rest.
type Host struct {
	options Options
	seed    uint64
	stopped atomic.Bool
	classic atomic.Bool
	hurried atomic.Bool
	paused  atomic.Bool
	wake    chan struct{}

	// The machine's goroutine owns these.
	paced   bool // the machine has been keeping its own pace
	shownAt time.Time
	due     time.Time     // when the last tone or delay was to end
	rested  time.Duration // in all the pauses that Pause has made

	mu       sync.Mutex
	view     View
	viewedAt time.Time
	keys     []rune
	patient  int // how many of them were pasted, or came before those
	controls machine.Controls
	clicked  [2]time.Time // when each button last went down
	tapping
	haste
	carding
}

// New returns a host.
func New(options Options) *Host {
	h := &Host{options: options, seed: rand.Uint64(), wake: make(chan struct{}, 1)}
	if options.Seed != nil {
		h.seed = *options.Seed
	}
	return h
}

// Stopped is the error with which a stopped host stops its machine.
type Stopped struct{}

func (Stopped) Error() string { return "the lesson was stopped" }

// IsStop reports whether a run ended because its host was stopped.
func IsStop(err error) bool { return errors.Is(err, Stopped{}) }

// Stop stops the machine at its next step or wait, and silences it.
func (h *Host) Stop() {
	h.stopped.Store(true)
	h.signal()
}

// Reset lets a stopped host run another machine, with no keys waiting.
func (h *Host) Reset() {
	h.stopped.Store(false)
	h.mu.Lock()
	defer h.mu.Unlock()
	h.keys, h.patient = nil, 0
	h.tapping, h.haste = tapping{}, haste{}
	h.waiting, h.later = nil, nil
}

// SetClassic chooses the pace of 1982 in place of full speed.
func (h *Host) SetClassic(on bool) { h.classic.Store(on) }

// SetFullSpeed stops a language that keeps its own computer's pace from doing so.
func (h *Host) SetFullSpeed(on bool) { h.hurried.Store(on) }

func (h *Host) signal() {
	select {
	case h.wake <- struct{}{}:
	default:
	}
}

// View returns what is on show.
func (h *Host) View() View {
	h.mu.Lock()
	defer h.mu.Unlock()
	v := h.view
	v.Pointer, v.Since = h.controls.At, time.Since(h.viewedAt)
	if !h.look.IsModernFor(machine.SceneOf(v.Display)) {
		v.Card = nil
	}
	return v
}

// Show puts a screen on show, with no cursor.
func (h *Host) Show(screen machine.Display) { h.show(screen, machine.Wait{For: machine.ForTone}) }

func (h *Host) show(screen machine.Display, w machine.Wait) {
	h.shownAt = time.Now()
	unseen := h.meet(machine.SceneOf(screen))
	h.mu.Lock()
	prompt := h.beginWait(w)
	if isNewScreen(w) {
		h.promptedAt = h.shownAt
	}
	marks := machine.Marks{Typing: w.For == machine.ForKey, Pointing: w.For == machine.ForPoint}
	changed := marks != h.view.Marks || prompt != h.view.Prompt ||
		h.view.Display == nil || !screen.Equal(h.view.Display)
	changed = changed && !unseen
	if changed {
		h.view, h.viewedAt = View{screen.Copy(), marks, prompt, h.card}, h.shownAt
	}
	h.mu.Unlock()
	if changed && h.options.Changed != nil {
		h.options.Changed()
	}
}

// Seed implements machine.Host.
func (h *Host) Seed() uint64 { return h.seed }

// Date implements machine.Host.
func (h *Host) Date() time.Time { return time.Now() }

// Drives implements machine.Host.
func (h *Host) Drives() machine.Drives { return h.options.Drives }

// Output implements machine.Host.
func (h *Host) Output(channel machine.Channel, text string) {
	if h.options.Output != nil {
		h.options.Output(channel, text)
	}
}

// Report implements machine.Host.
func (h *Host) Report(f machine.Fault) bool {
	if h.options.Report != nil {
		h.options.Report(f)
	}
	return true
}

// Sound implements machine.Host.
func (h *Host) Sound(c machine.Clip) {
	if h.options.Clip != nil && (!c.Paced || !h.hurried.Load()) {
		h.options.Clip(c)
	}
}

// Due reports whether the machine should stop, slow down or show its screen.
func (h *Host) Due() bool {
	return h.stopped.Load() || h.paused.Load() || h.slowed() || time.Since(h.shownAt) >= frameTime
}

func (h *Host) slowed() bool { return h.classic.Load() && !h.paced }

// Tick implements machine.Host.
func (h *Host) Tick(screen machine.Display) (int, error) {
	h.rest()
	if h.slowed() {
		h.Show(screen)
		h.pace(classicStep)
		return 1, h.Err()
	}
	if time.Since(h.shownAt) >= frameTime {
		h.Show(screen)
	}
	return grant, h.Err()
}

// Err returns Stopped once the host is stopped.
func (h *Host) Err() error {
	if !h.stopped.Load() {
		return nil
	}
	if h.options.Silence != nil {
		h.options.Silence()
	}
	return Stopped{}
}

// Await implements machine.Host.
func (h *Host) Await(screen machine.Display, w machine.Wait) (machine.Event, error) {
	h.paced = h.paced || w.For == machine.ForPace
	if w.For == machine.ForPace && h.hurried.Load() {
		return machine.Event{}, h.Err()
	}
	h.show(screen, w)
	if w.For == machine.ForPace {
		h.pace(w.Limit)
		return machine.Event{}, h.Err()
	}
	if w.For == machine.ForTone {
		if !h.hasReplied() {
			h.Play(w.Tone)
		}
		return machine.Event{}, h.Err()
	}
	began, rested, limit := time.Now(), h.rested, w.Limit
	polling := w.For == machine.ForPoll || w.For == machine.ForControls
	switch {
	case polling && limit > 0 && (w.Busy || !h.hurried.Load()):
		var event machine.Event
		h.take(w, began, &event)
		return event, h.Err()
	case polling && limit > 0:
		limit = pollTime / 8
	case polling:
		limit = pollTime
	}
	var deadline time.Time
	if limit > 0 || w.For == machine.ForPause {
		deadline = began.Add(limit)
	}
	var event machine.Event
	if !h.sleep(deadline, func() bool { return h.take(w, began, &event) }) {
		event.TimedOut = !polling
	}
	if !polling {
		event.Elapsed = time.Since(began) - (h.rested - rested)
	}
	return event, h.Err()
}

// Play sounds a tone, and returns when it is due to end.
func (h *Host) Play(t sound.Tone) {
	if h.options.Sound != nil {
		h.options.Sound(t)
	}
	h.pace(t.Length)
}
