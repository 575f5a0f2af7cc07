package resume

import (
	"hash/crc32"
	"slices"
	"strings"
	"time"
	"unicode"

	"superpilot/disk"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
	"superpilot/internal/machine"
)

// ErrAstray stops a machine whose replay does not go as its sitting did.
const ErrAstray disk.Error = "the lesson did not go as it did before"

// Options say where a sitting begins, and whom to tell. The functions are
// called on the machine's goroutine, and only IsProgram must be there.
type Options struct {
	// From is where to carry on; nil begins a sitting of Lesson.
	From   *Place
	Lesson string
	// Original, if it is not nil, is the diskette as it was published. A place
	// need not hold its files, and can be carried to a copy that lacks the student's own.
	Original  disk.Reader
	IsProgram func(disk.File) bool

	// Keep is given each new place, and nil when there is none to come back to.
	Keep func(*Place)
	// Observe is given each entry, whether or not the diskette keeps records.
	Observe func(e records.Entry, replayed bool)
	// Named is called when the student has given a new name, before the place is next kept.
	Named func()
	// Prompted is called before each prompt for keys.
	Prompted func()
	// Stopped returns an error once a replay should stop.
	Stopped func() error
}

// A Host stands between a machine and another host.
type Host struct {
	machine.Host
	options Options
	place   Place
	drives  *drives
	replay  *replay // nil once the machine is at its place
	dated   bool    // the date that names the sitting has been given

	controls machine.Controls // as they were last read
	size     int              // of the place, roughly
	// answered and wrote are set if there is a new input, or a new write, since the place was last kept.
	answered, wrote bool
	// early is set if it was kept on the way to the next prompt, so that carrying on would not be silent.
	early    bool
	keptAt   time.Time
	lastKeep records.Entry
}

// New returns a host that keeps the place of a sitting on another.
func New(host machine.Host, o Options) *Host {
	h := &Host{Host: host, options: o}
	h.place = Place{Lesson: o.Lesson, Began: host.Date().Truncate(time.Millisecond), seed: host.Seed()}
	h.drives = &drives{Drives: host.Drives(), host: h, noted: map[string]bool{}}
	if o.From != nil {
		h.beginReplay(*o.From)
	}
	return h
}

// Place returns the place, while the machine waits.
func (h *Host) Place() Place { return h.place.clone() }

// Inputs returns how many answers, points and other keys there have been.
func (h *Host) Inputs() int { return len(h.place.inputs) }

// Replaying reports whether the machine has yet to reach its place.
func (h *Host) Replaying() bool { return h.replay != nil }

// Seed implements machine.Host.
func (h *Host) Seed() uint64 { return h.place.seed }

// Drives implements machine.Host.
func (h *Host) Drives() machine.Drives { return h.drives }

// Date implements machine.Host. The first is the one from which the records name a sitting.
func (h *Host) Date() time.Time {
	switch {
	case !h.dated:
		h.dated = true
		return h.place.Began
	case h.replay != nil:
		return h.place.Began.Add(h.replay.clock)
	}
	return h.Host.Date()
}

// Due implements machine.Host.
func (h *Host) Due() bool { return h.replay == nil && h.Host.Due() }

// Tick implements machine.Host.
func (h *Host) Tick(d machine.Display) (int, error) {
	if h.replay != nil {
		const many = 1 << 14
		return many, h.replay.err()
	}
	return h.Host.Tick(d)
}

// Output implements machine.Host.
func (h *Host) Output(channel machine.Channel, text string) {
	if h.replay != nil {
		return
	}
	if channel == machine.Resting { // the program is over
		h.answered, h.wrote, h.early = false, false, false
		h.keep(nil)
	}
	h.Host.Output(channel, text)
}

// Sound implements machine.Host.
func (h *Host) Sound(c machine.Clip) {
	if h.replay == nil {
		h.Host.Sound(c)
	}
}

// Report implements machine.Host.
func (h *Host) Report(f machine.Fault) bool { return h.replay != nil || h.Host.Report(f) }

// Await implements machine.Host.
func (h *Host) Await(d machine.Display, w machine.Wait) (machine.Event, error) {
	if h.replay != nil {
		event, replayed, err := h.replay.next(w)
		if replayed || err != nil {
			return event, err
		}
		if err := h.endReplay(); err != nil {
			return event, err
		}
		if s := machine.SceneOf(d); s != nil && s.Left > 0 { // a test's clock has run while the student was away
			away := max(0, min(h.Host.Date().Sub(h.place.Left), w.Limit))
			event = machine.Event{TimedOut: true, Elapsed: away.Round(time.Millisecond)}
			h.record(w, event)
			return event, nil
		}
	}
	h.place.waiting = w.For
	if h.isDue(w) {
		h.answered, h.wrote = false, false
		h.early = !wantsStudent(w.For)
		h.keptAt = h.Host.Date()
		h.place.Left = h.keptAt
		h.keep(new(h.Place()))
	}
	if w.Prompt && w.For == machine.ForKey && h.options.Prompted != nil {
		h.options.Prompted()
	}
	event, err := h.Host.Await(d, w)
	event.Elapsed = event.Elapsed.Round(time.Millisecond) // which is all that a place holds
	if err == nil {
		h.record(w, event)
	}
	return event, err
}

// isDue reports whether the place should be kept before a wait. Half an answer
// is not worth it, and a game's is kept less often as it grows.
func (h *Host) isDue(w machine.Wait) bool {
	const inputsForASecond = 5000
	switch {
	case h.size > largest || len(h.place.inputs) == 0:
		return false
	case h.wrote, h.early && w.Prompt:
		return true
	case w.For == machine.ForPoll || w.For == machine.ForControls || w.For == machine.ForPace:
		rest := time.Duration(1+len(h.place.inputs)/inputsForASecond) * time.Second
		return h.answered && h.Host.Date().Sub(h.keptAt) >= rest
	}
	return h.answered && (w.Prompt || w.For != machine.ForKey && w.For != machine.ForPoint)
}

func (h *Host) keep(p *Place) {
	if h.options.Keep != nil {
		h.options.Keep(p)
	}
}

// grow counts some bytes of the place. One that is too large is given up, since an older one would write things twice.
func (h *Host) grow(size int) (fits bool) {
	if h.size <= largest && h.size+size > largest {
		h.keep(nil)
	}
	h.size += size
	return h.size <= largest
}

// inputSize is what an input is taken to cost, so that a place holds about 60,000.
const inputSize = 64

// record adds a wait to the place.
func (h *Host) record(w machine.Wait, event machine.Event) {
	p := &h.place
	moved := w.For == machine.ForControls && event.Controls != h.controls
	if !wantsStudent(w.For) && event.Key == 0 && !moved {
		p.idle++
		return
	}
	if moved {
		h.controls = event.Controls
	}
	h.answered = true
	if last := len(p.inputs) - 1; last >= 0 && p.idle == 0 && p.inputs[last].goesOn(w, event) && h.grow(1) {
		p.inputs[last].keys = append(slices.Clip(p.inputs[last].keys), event.Rune())
		p.inputs[last].elapsed += event.Elapsed
		return
	}
	in := input{idle: p.idle, reason: w.For, timedOut: event.TimedOut, elapsed: event.Elapsed, controls: event.Controls}
	if event.Key != 0 {
		in.keys = []rune{event.Rune()}
	}
	if h.grow(inputSize) {
		p.inputs, p.idle = append(p.inputs, in), 0
	}
}

// wantsStudent reports whether a wait always ends with something that must be kept.
func wantsStudent(r machine.Reason) bool {
	return r == machine.ForKey || r == machine.ForPoint || r == machine.ForPause
}

// goesOn reports whether a key is more of the same answer, whose time only counts as a whole.
func (in input) goesOn(w machine.Wait, event machine.Event) bool {
	if in.reason != machine.ForKey || w.For != machine.ForKey || w.Prompt || event.Key == 0 || len(in.keys) == 0 {
		return false
	}
	last := in.keys[len(in.keys)-1]
	return last == machine.KeyLeft || last >= ' ' && !unicode.Is(unicode.Co, last) // which is a soft key
}

// observe takes lines that are being added to the records.
func (h *Host) observe(lines []string) {
	for _, e := range records.Parse(strings.Join(lines, "")) {
		if e.Kind == records.Keep || e.Kind == records.More {
			h.place.kept = crc32.Update(h.place.kept, crc32.IEEETable, []byte(e.Text))
		}
		if e.Kind == records.Keep {
			h.lastKeep = e
		}
		if e.Kind == records.More && len(h.lastKeep.Text) < 1000 {
			h.lastKeep.Text += e.Text
		}
		if name, ok := h.lastKeep.Name(); ok {
			h.takeName(letters.First(name, 60))
		}
		if h.options.Observe != nil {
			h.options.Observe(e, h.replay != nil)
		}
	}
}

func (h *Host) takeName(name string) {
	isNew := name != h.place.Name
	h.place.Name = name
	if isNew && h.replay == nil && h.options.Named != nil {
		h.options.Named()
	}
}
