package room

import (
	"errors"
	"time"

	"superpilot/disk"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/machine"
)

// A ledger adds to a diskette's records, and knows how much of each sitting they have.
// It counts that from the records themselves, so no crash can make the two disagree.
type ledger struct {
	diskette disk.Diskette
	keys     gradebook.Keys

	// These are by run. They leave out the entries that name a student, which no page numbers.
	length map[string]int
	size   map[string]int
	last   map[string]records.Entry
	vetter *gradebook.Vetter

	// failure is that of the last attempt to add, after which the counts cannot be trusted.
	failure  error
	failedAt time.Time
}

// count reads the records afresh.
func (l *ledger) count() error {
	r, err := l.diskette.Load()
	if err != nil {
		return err
	}
	entries, err := gradebook.Stored(r)
	if err != nil && !errors.Is(err, gradebook.ErrNoLog) {
		return err
	}
	l.length, l.size, l.last = map[string]int{}, map[string]int{}, map[string]records.Entry{}
	l.vetter, l.failure = gradebook.NewVetter(l.keys), nil
	for _, e := range entries {
		if e.Kind != records.Student {
			l.take(e)
		}
	}
	return nil
}

// ready counts again after a failure, but not for each of a class's requests.
func (l *ledger) ready() error {
	if l.failure != nil && time.Since(l.failedAt) > time.Second {
		if err := l.count(); err != nil {
			l.fail(err)
		}
	}
	return l.failure
}

func (l *ledger) fail(err error) { l.failure, l.failedAt = err, time.Now() }

// take counts an entry that is about to be added, and returns it as it should be kept.
func (l *ledger) take(e records.Entry) records.Entry {
	l.length[e.Run]++
	l.size[e.Run] += sizeOf(e)
	l.last[e.Run] = records.Entry{Date: e.Date, Run: e.Run, Lesson: e.Lesson}
	return l.vetter.Vet(e)
}

// sizeOf is never more than the length of an entry's line, which is what a page counts.
func sizeOf(e records.Entry) int { return len(time.DateTime) + len(e.Run) + len(e.Text) }

// add returns once entries are on disk.
func (l *ledger) add(entries []records.Entry) error {
	lines := make([]string, len(entries))
	for i, e := range entries {
		lines[i] = e.Line()
	}
	err := machine.Mount(machine.LessonMode, nil, l.diskette).AppendLog(lines)
	if errors.Is(err, disk.ErrNotFound) {
		err = gradebook.ErrNoLog
	}
	if err != nil {
		l.fail(err)
	}
	return err
}

// signature returns the entry that says whose sitting another is in.
func signature(in records.Entry, name string) records.Entry {
	return records.Entry{Date: in.Date, Run: in.Run, Lesson: in.Lesson, Kind: records.Student, Text: name}
}
