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
	// Has reports whether the diskette has a file.
	Has(name string) bool
}

// A Log keeps the entries of one sitting. Its zero value keeps nothing until
// it is opened.
type Log struct {
	// Lesson is the title of the lesson that is running.
	Lesson string
	// Answers is set if every answer is to be kept.
	Answers bool

	answer   Answer // the last, until it has been judged
	answered bool
	telling  bool // it is worth keeping even if no Match looks at it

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
	l.Answers = store.Has(AnswersFile)
	err := l.flush()
	l.Answers = l.Answers && l.On()
	return err
}

// Answer notes an answer, once the Matches have seen it. One that is not
// telling, such as a key to go on, is kept only if there are any.
func (l *Log) Answer(a Answer, telling bool) {
	l.finishAnswer()
	if l.size >= buffer && l.On() {
		_ = l.flush() // the host tells of records that are lost
	}
	l.answer, l.answered, l.telling = a, true, telling
}

// Judge notes that a Match has looked at the last answer.
func (l *Log) Judge(match string, took bool) {
	if l.answer.Judged = true; took && l.answer.Match == "" {
		l.answer.Match = match
	}
}

func (l *Log) finishAnswer() {
	if l.answered && l.On() && (l.telling || l.answer.Judged) {
		l.add(Answered, l.answer.String())
	}
	l.answered = false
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
	if l.finishHanging(); kind != Keep || l.answer.Match != "" {
		l.finishAnswer()
	}
	l.add(kind, text)
}

func (l *Log) add(kind Kind, text string) {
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
	if l.finishHanging(); l.answer.Match != "" {
		l.finishAnswer()
	}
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

// SaveAll is Save, without waiting for any more Matches to see the last answer.
func (l *Log) SaveAll() {
	l.finishAnswer()
	l.Save()
}
