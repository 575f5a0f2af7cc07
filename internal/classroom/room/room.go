// Package room holds a class on the school's network. It gives students the lesson as a web page,
// and adds their work to the diskette's records as they do it. What the teacher sees and does
// is in methods of Class, and has no route.
package room

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"time"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
)

// The limits of a class.
const (
	MostStudents = 3000
	LongestName  = 40
	// mostBody is the size of one request, mostPlaces that of a student's places, and mostWork that of their records.
	mostBody   = 512 << 10
	mostPlaces = 128 << 10
	mostWork   = 1 << 20
	// mostSittings is how often a student may start the lesson, or carry on with it.
	mostSittings = 1000
	// KeptFor is how long after its last work a class that was not ended can carry on.
	KeptFor = 12 * time.Hour
)

// A Phase says whether students may work.
type Phase string

// The phases. A class that is Ending is waiting for the last answers.
const (
	Working Phase = "working"
	Paused  Phase = "paused"
	Ending  Phase = "ending"
)

// Options say where a class is.
type Options struct {
	// Listen is an address such as ":8282". If it is empty, the class has the one that it had before, or the usual one.
	Listen string
	// Public, if it is not nil, is the address of a proxy in front of the class.
	Public *url.URL
}

// A Class is one that is on. Any goroutine may call its methods.
type Class struct {
	charter
	options Options
	folder  *folder
	server  *http.Server
	hosts   []string // by which students may reach it, the likeliest first
	port    int
	gate    gate
	now     func() time.Time

	// writing is held while anything is put on disk, and guards the ledger. It is taken before mu.
	writing sync.Mutex
	ledger  ledger

	mu      sync.Mutex
	roll    roll
	queue   []*job
	trouble error // why the last work could not be kept
	changes int   // counts additions to the records
}

// Start begins a class, in place of any that the diskette has kept.
func Start(src source.Source, lesson Lesson, o Options) (*Class, error) {
	f, err := makeFolder(src.Path, lesson)
	if err != nil {
		return nil, err
	}
	c, err := open(src, f, o)
	if err != nil {
		_ = f.remove() // nobody has joined it
	}
	return c, err
}

// CarryOn goes on with the class that a diskette has kept, with the same code, students and lesson.
func CarryOn(src source.Source, o Options) (*Class, error) {
	f, err := holdFolder(src.Path)
	if err != nil {
		return nil, err
	}
	c, err := open(src, f, o)
	if err != nil {
		f.release()
	}
	return c, err
}

func open(src source.Source, f *folder, o Options) (*Class, error) {
	c := &Class{options: o, folder: f, now: time.Now}
	c.ledger.diskette = src.Diskette
	if err := c.restore(); err != nil {
		return nil, fmt.Errorf("%s: the class cannot be read: %w", f.path, err)
	}
	if err := c.ledger.count(); err != nil {
		return nil, err
	}
	return c, c.listen()
}

// Stop stops listening. The class is kept, and can carry on.
func (c *Class) Stop() {
	_ = c.server.Close() // a request that is cut short is sent again
	c.writing.Lock()
	defer c.writing.Unlock()
	c.folder.release()
}

// End stops listening, and forgets the code and the students' tokens. Their work stays in the records.
func (c *Class) End() error {
	_ = c.server.Close()
	c.writing.Lock()
	defer c.writing.Unlock()
	return c.folder.remove()
}

// A Status is how a class stands.
type Status struct {
	Phase      Phase
	DoorClosed bool
	// Students are in the order in which they joined.
	Students []Student
	// Trouble says why work cannot be kept, if the last could not.
	Trouble error
	// Changes grows whenever the records do.
	Changes int
}

// Status returns how the class stands now.
func (c *Class) Status() Status {
	c.mu.Lock()
	defer c.mu.Unlock()
	status := Status{Phase: c.roll.phase, DoorClosed: c.roll.doorClosed, Trouble: c.trouble, Changes: c.changes}
	now := c.now()
	for _, s := range c.roll.seats {
		if !s.removed {
			status.Students = append(status.Students, s.student(now))
		}
	}
	return status
}

// SetPhase pauses the class, lets it go on, or asks for the last answers.
func (c *Class) SetPhase(phase Phase) { c.setEvenIfUnkept(event{What: phased, Phase: phase}) }

// WindDown asks every page for its last answers, and waits a few seconds for them.
// It returns the names of the students whose answers may not have arrived.
func (c *Class) WindDown() (unsettled []string) {
	const longest = 5 * time.Second // a page calls every three
	c.SetPhase(Ending)
	for began := time.Now(); time.Since(began) < longest && !c.hasAllHeard(began); {
		time.Sleep(longest / 50)
	}
	return c.Status().Unsettled()
}

// hasAllHeard reports whether every page that is open has called since a moment, and has nothing more to send.
func (c *Class) hasAllHeard(since time.Time) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return !slices.ContainsFunc(c.roll.seats, func(s *seat) bool {
		willCall := !s.hidden && s.heard.Before(since) && since.Sub(s.heard) < awayAfter
		return !s.removed && (!s.settled || willCall)
	})
}

// CloseDoor keeps newcomers out, or lets them in again.
func (c *Class) CloseDoor(closed bool) { c.setEvenIfUnkept(event{What: doorMoved, Closed: closed}) }

// setEvenIfUnkept is for what a teacher must be able to do though the disk is full.
func (c *Class) setEvenIfUnkept(e event) {
	c.writing.Lock()
	defer c.writing.Unlock()
	if c.note(e) != nil {
		c.apply(e)
	}
}

// LetMove lets the next computer that gives a student's name take their place.
func (c *Class) LetMove(id SeatID) { c.setEvenIfUnkept(event{What: letMove, Seat: id}) }

// Rename changes a student's name, in the records too.
func (c *Class) Rename(id SeatID, name string) error {
	name, err := tidyName(name)
	if err != nil {
		return err
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	if other := c.roll.named(name); other != nil && other.id != id {
		return fmt.Errorf("another student is called %s", other.name)
	}
	if err := c.sign(id, name); err != nil {
		return err
	}
	return c.note(event{What: renamed, Seat: id, Name: name})
}

// Remove puts a student out of the class. Their answers stay in the records, and in the markbook if keepMarks is set.
func (c *Class) Remove(id SeatID, keepMarks bool) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	if !keepMarks {
		if err := c.sign(id, ""); err != nil {
			return err
		}
	}
	return c.note(event{What: removed, Seat: id})
}

// sign gives all a student's sittings a name.
func (c *Class) sign(id SeatID, name string) error {
	var entries []records.Entry
	for _, run := range c.roll.seats[id].runs {
		if last, begun := c.ledger.last[run]; begun {
			entries = append(entries, signature(last, name))
		}
	}
	return c.record(entries)
}

// record adds entries to the records. The caller holds writing.
func (c *Class) record(entries []records.Entry) error {
	if len(entries) == 0 {
		return nil
	}
	var err error = errStopped
	if c.folder.isHeld() {
		err = c.ledger.add(entries)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.changes++
	return err
}

// note puts events in the journal, and then makes them so. The caller holds writing.
func (c *Class) note(events ...event) error {
	if err := c.folder.note(events); err != nil {
		return err
	}
	c.apply(events...)
	return nil
}

func (c *Class) apply(events ...event) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, e := range events {
		c.roll.apply(e)
	}
}

const errStopped disk.Error = "the class has stopped"

// ErrNoClass is the error of CarryOn for a diskette that has kept none.
const ErrNoClass disk.Error = "no class has been kept"
