package records

import (
	"fmt"
	"hash/crc32"
	"time"
)

// buffer is how many bytes of entries wait in memory before they are saved.
const buffer = 512

// A Store is where a Log's entries go.
type Store interface {
	Date() time.Time
	// Append saves lines. With an error, it says whether trying again is useless.
	Append(lines []string) (hopeless bool, err error)
}

// A Log keeps the entries of one sitting. Its zero value keeps nothing until
// it is opened.
type Log struct {
	// Lesson is the title of the lesson that is running.
	Lesson string

	store   Store // nil while nothing is being kept
	run     string
	hanging string // text that awaits the rest of its entry
	lines   []string
	size    int
	closed  bool
}

// Open makes and saves the first entry of a sitting, unless that has been done.
func (l *Log) Open(store Store, seed uint64) error {
	if l.run != "" {
		return nil
	}
	l.store, l.run = store, fmt.Sprintf("r%08x", crc32.ChecksumIEEE(fmt.Append(nil, seed, store.Date().UnixNano())))
	l.Add(Start, "")
	return l.flush()
}

// On reports whether entries are being kept.
func (l *Log) On() bool { return l.store != nil && !l.closed }

// Keep adds a lesson's own text, and with hang leaves its entry unfinished. It
// reports whether enough is waiting that it is time to save.
func (l *Log) Keep(text string, hang bool) (due bool) {
	if !l.On() {
		return false
	}
	if l.hanging += text; !hang || len(l.hanging) >= buffer {
		text, l.hanging = l.hanging, ""
		l.Add(Keep, text)
	}
	return l.size >= buffer
}

// Add adds an entry. One that ends the sitting is the last.
func (l *Log) Add(kind Kind, text string) {
	if !l.On() {
		return
	}
	l.finishHanging()
	line := Entry{Date: l.store.Date(), Run: l.run, Lesson: l.Lesson, Kind: kind, Text: text}.Line()
	l.lines, l.size, l.closed = append(l.lines, line), l.size+len(line), kind == End || kind == Quit
}

func (l *Log) finishHanging() {
	if text := l.hanging; text != "" {
		l.hanging = ""
		l.Add(Keep, text)
	}
}

// Save writes what has been kept, and reports false if it must try again later.
func (l *Log) Save() bool {
	l.finishHanging()
	return l.flush() == nil || l.store == nil
}

func (l *Log) flush() error {
	if len(l.lines) == 0 {
		return nil
	}
	hopeless, err := l.store.Append(l.lines)
	if hopeless {
		l.store = nil
	}
	// After a passing failure, such as a lost network folder, try again next time.
	const mostUnsaved = 1 << 20
	if err == nil || hopeless || l.size > mostUnsaved {
		l.lines, l.size = nil, 0
	}
	return err
}
