package records

import (
	"fmt"
	"hash/crc32"
	"slices"
	"time"
)

// buffer is how many bytes of entries may gather while a lesson is busy. They
// are saved sooner if it waits.
const buffer = 32 << 10

// longestHanging is how long an unfinished entry may grow.
const longestHanging = 512

// A Store is where a Log's entries go.
type Store interface {
	Date() time.Time
	// Append saves lines. With an error, it says whether trying again is useless.
	Append(lines []string) (hopeless bool, err error)
	// Has reports whether the diskette has a file.
	Has(name string) bool
	Home() Home
}

// A Log keeps the entries of one sitting. Its zero value keeps nothing until
// it is opened.
type Log struct {
	// Lesson is the title of the lesson that is running.
	Lesson string
	// Answers is set if every answer is to be kept.
	Answers bool

	store  Store // nil while nothing is being kept
	run    string
	closed bool

	unsaved []Entry
	size    int  // of the unsaved entries, roughly
	fresh   bool // one has been added since the last attempt to save

	hanging string // text that awaits the rest of its entry
	begun   bool   // the start of that entry has been saved already

	last lastAnswer
}

// lastAnswer is the answer that Matches are looking at.
type lastAnswer struct {
	Answer
	given time.Time // zero if there has been no answer
	// listed is set once it has an entry. Until then, at is where its entry would go.
	listed bool
	// at is the place among the unsaved entries of the one that holds its
	// verdict. It is -1 if that has been saved.
	at int
}

// Open makes and saves the first entry of a sitting, unless that has been done.
func (l *Log) Open(store Store, seed uint64) error {
	if l.run != "" {
		return nil
	}
	l.store = store
	l.run = fmt.Sprintf("r%08x", crc32.ChecksumIEEE(fmt.Append(nil, seed, store.Date().UnixNano())))
	l.Add(Start, store.Home().String())
	keepsAnswers := store.Has(AnswersFile)
	err := l.flush()
	l.Answers = keepsAnswers && l.On()
	return err
}

// On reports whether entries are being kept.
func (l *Log) On() bool { return l.store != nil && !l.closed }

// Answer notes an answer. One that is not telling, such as a key to go on, is
// kept only if a Match looks at it.
func (l *Log) Answer(a Answer, telling bool) {
	if !l.On() {
		return
	}
	l.last = lastAnswer{Answer: a, given: l.store.Date(), at: len(l.unsaved)}
	if telling {
		l.listAnswer()
	}
}

func (l *Log) listAnswer() {
	entry := l.entry(Answered, l.last.String())
	entry.Date = l.last.given
	l.insert(l.last.at, entry)
	l.last.listed = true
}

// Judge notes that a Match has looked at the last answer.
func (l *Log) Judge(match string, took bool) {
	last := &l.last
	if !l.On() || last.given.IsZero() || last.Match != "" || last.Judged && !took {
		return
	}
	last.Judged = true
	if took {
		last.Match = match
	}
	switch {
	case !last.listed:
		l.listAnswer()
	case last.at < 0:
		last.at = len(l.unsaved)
		l.add(Judged, last.verdict())
	case l.unsaved[last.at].Kind == Judged:
		l.unsaved[last.at].Text = last.verdict()
	default:
		l.unsaved[last.at].Text = last.String()
	}
}

// Keep adds a lesson's own text, and with hang leaves its entry unfinished. It
// reports whether enough has gathered that it is time to save.
func (l *Log) Keep(text string, hang bool) (due bool) {
	if !l.On() {
		return false
	}
	l.hanging += text
	if !hang || len(l.hanging) >= longestHanging {
		l.addHanging()
	}
	return l.size >= buffer
}

// addHanging makes an entry of the text that has been kept.
func (l *Log) addHanging() {
	if !l.begun {
		l.add(Keep, l.hanging)
	} else if l.hanging != "" {
		l.add(More, l.hanging)
	}
	l.hanging, l.begun = "", false
}

func (l *Log) finishHanging() {
	if l.On() && (l.hanging != "" || l.begun) {
		l.addHanging()
	}
}

// Add adds an entry. One that ends the sitting is the last.
func (l *Log) Add(kind Kind, text string) {
	if !l.On() {
		return
	}
	l.finishHanging()
	l.add(kind, text)
	l.last = lastAnswer{}
	l.closed = kind == End || kind == Quit
}

func (l *Log) entry(kind Kind, text string) Entry {
	return Entry{Date: l.store.Date(), Run: l.run, Lesson: l.Lesson, Kind: kind, Text: text}
}

func (l *Log) add(kind Kind, text string) { l.insert(len(l.unsaved), l.entry(kind, text)) }

func (l *Log) insert(at int, e Entry) {
	const fields = 40 // the date, the run and the kind
	l.unsaved = slices.Insert(l.unsaved, at, e)
	l.size += fields + len(e.Lesson) + len(e.Text)
	l.fresh = true
}

// Save writes what has been kept, and reports false if it must try again later.
func (l *Log) Save() bool {
	l.finishHanging()
	return l.flush() == nil || l.store == nil
}

// SaveBeforeWait writes all that has been kept, since the student may never
// come back. An unfinished entry can still be added to. After a failure it does
// not try again until there is something new, or a prompt.
func (l *Log) SaveBeforeWait(prompt bool) {
	if l.On() && l.hanging != "" {
		l.addHanging()
		l.begun = true
	}
	if l.fresh || prompt {
		_ = l.flush() // the host tells of records that are lost
	}
}

func (l *Log) flush() error {
	if len(l.unsaved) == 0 {
		return nil
	}
	lines := make([]string, len(l.unsaved))
	for i, e := range l.unsaved {
		lines[i] = e.Line()
	}
	l.fresh = false
	hopeless, err := l.store.Append(lines)
	if hopeless {
		l.store = nil
	}
	// After a passing failure, such as a lost network folder, try again next time.
	const mostUnsaved = 1 << 20
	if err != nil && !hopeless && l.size <= mostUnsaved {
		return err
	}
	l.unsaved, l.size = nil, 0
	l.last.at = 0
	if l.last.listed {
		l.last.at = -1
	}
	return err
}
