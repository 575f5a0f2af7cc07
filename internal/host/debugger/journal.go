package debugger

import (
	"bytes"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/host/live"
	"superpilot/interp"
)

// maxJournal is the most memory, in bytes, that a run's history may take.
const maxJournal = 64 << 20

// A tape holds what the world has answered, and a place in it.
type tape[T any] struct {
	entries []T
	at      int
}

// next returns the entry at the place, or else asks the world and adds it.
func (t *tape[T]) next(keep bool, ask func() T) T {
	if t.at == len(t.entries) {
		entry := ask()
		if !keep {
			return entry
		}
		t.entries = append(t.entries, entry)
	}
	t.at++
	return t.entries[t.at-1]
}

func (t *tape[T]) cut() { t.entries = t.entries[:t.at] }

type heard struct {
	event  interp.Event
	answer bool // to an Accept, and not to an error message
	err    error
}

type driveResult struct {
	data interp.FileData
	err  error
}

// A journal is a host that remembers what the world said, so that a new
// machine can be brought to any earlier step without asking the world again,
// and so without writing to a diskette again.
type journal struct {
	*live.Host
	events    tape[heard]
	results   tape[driveResult]
	size      int
	replaying bool
	inFault   bool // an error message is waiting to be dismissed
	// observe is called at every step, and with true before a wait that may be long.
	observe func(waiting bool)
}

func (j *journal) whole() bool { return j.size < maxJournal }

func (j *journal) rewind() { j.events.at, j.results.at, j.inFault, j.replaying = 0, 0, false, true }

func (j *journal) Drives() interp.Drives { return journalDrives{j.Host.Drives(), j} }

func (j *journal) Tick(screen *hires.Screen) (int, error) {
	if j.replaying {
		const many = 4096
		return many, j.Err()
	}
	j.observe(false)
	return j.Host.Tick(screen)
}

func (j *journal) Await(screen *hires.Screen, w interp.Wait) (interp.Event, error) {
	if w.For == interp.ForTone {
		if j.replaying {
			return interp.Event{}, nil
		}
		return j.Host.Await(screen, w)
	}
	if !j.replaying { // the student may do otherwise this time, so the old future is void
		j.events.cut()
		j.results.cut()
		j.size += 64
		j.observe(w.For != interp.ForPoll && w.For != interp.ForControls)
	}
	h := j.events.next(j.whole(), func() heard {
		event, err := j.Host.Await(screen, w)
		return heard{event, !j.inFault && (w.For == interp.ForKey || w.For == interp.ForPoint) && err == nil, err}
	})
	if key := h.event.Key; key == interp.KeyReturn || key == ' ' {
		j.inFault = false
	}
	return h.event, h.err
}

func (j *journal) Output(channel interp.Channel, text string) {
	if !j.replaying {
		j.Host.Output(channel, text)
	}
}

func (j *journal) Report(f interp.Fault) bool {
	j.inFault = true
	return j.replaying || j.Host.Report(f)
}

// answers returns what was typed or pointed at, in order.
func (j *journal) answers() (events []interp.Event) {
	for _, h := range j.events.entries {
		if h.answer {
			events = append(events, h.event)
		}
	}
	return events
}

type journalDrives struct {
	interp.Drives
	j *journal
}

func (d journalDrives) Read(name string, kind disk.Kind) (interp.FileData, error) {
	r := d.j.results.next(d.j.whole(), func() driveResult {
		data, err := d.Drives.Read(name, kind)
		if n := len(d.j.results.entries); n > 0 && bytes.Equal(d.j.results.entries[n-1].data.Contents, data.Contents) {
			data.Contents = d.j.results.entries[n-1].data.Contents
		} else {
			d.j.size += len(data.Contents)
		}
		d.j.size += 128
		return driveResult{data, err}
	})
	return r.data, r.err
}

func (d journalDrives) once(write func() error) error {
	return d.j.results.next(d.j.whole(), func() driveResult {
		d.j.size += 128
		return driveResult{err: write()}
	}).err
}

func (d journalDrives) Create(name string, count int) error {
	return d.once(func() error { return d.Drives.Create(name, count) })
}

func (d journalDrives) Remove(name string) error {
	return d.once(func() error { return d.Drives.Remove(name) })
}

func (d journalDrives) WriteRecord(name string, n int, text string) error {
	return d.once(func() error { return d.Drives.WriteRecord(name, n, text) })
}
