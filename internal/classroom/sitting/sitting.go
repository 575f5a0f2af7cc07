// Package sitting runs a student's lesson in Lesson Mode, for the window and the
// web page alike.
package sitting

import (
	"errors"
	"sync/atomic"
	"time"

	"superpilot/disk"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/losses"
	"superpilot/internal/host/live"
	"superpilot/internal/host/resume"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
	"superpilot/internal/machine/keyboard"
)

// Options say what to run, and whom to tell. The functions are called on the
// machine's goroutine.
type Options struct {
	Languages language.Table
	Drives    machine.Drives
	// Lesson is run in place of the diskette's first, if it is not empty.
	Lesson string
	// Bay, if it is not nil, is started as an Apple would, with ROM if that is not nil. No place is kept.
	Bay *floppy.Bay
	ROM []byte
	// Shelf, if it is not nil, keeps the student's place. From, if it is not nil, is where to carry on.
	Shelf Shelf
	From  *resume.Place
	// Original and Observe are as resume.Options has them.
	Original disk.Reader
	Observe  func(e records.Entry, replayed bool)
	// Name, if it is not empty, answers the lesson when it asks for the student's name.
	Name string
	// Final, if it is not nil, reports whether the student has a final score, and so needs no place.
	Final func() bool
	// Returning, if it is not nil, is given the place of a student who has just typed a name. Either
	// begin another sitting from it, or call Stay.
	Returning func(*Sitting, resume.Place)
	// Overtaken, if it is not nil, reports whether another window has carried on from a place.
	Overtaken func(id string) bool

	// NewHost makes the host, once it has added its screen and its speaker.
	NewHost func(live.Options) *live.Host
	// Wrap, if it is not nil, puts something between the machine and the host.
	Wrap func(*live.Host) machine.Host

	// Output takes the transcript, the printer's text and speech.
	Output func(machine.Channel, string)
	// Warn is told of whatever is lost, and of a crash.
	Warn func(phrases.Saying)
	// Ended is called unless the sitting is stopped. After Ctrl-C, again is set:
	// the Apple would start the diskette afresh. So it is if the lesson could not carry on.
	Ended func(s *Sitting, again bool)
}

// A Sitting is one run of a diskette. Any goroutine may call its methods.
type Sitting struct {
	*live.Host

	options           Options
	keeper            *resume.Host
	placeID           string
	named             bool // Name has been typed
	astray, overtaken bool
	session           *language.Session
	done              chan struct{} // closed when the machine has stopped
	endedAt           atomic.Pointer[time.Time]
	resting           atomic.Bool
	// undecided is set while the student is being asked about an earlier place.
	undecided atomic.Bool
}

// Begin starts a sitting on a goroutine of its own.
func Begin(o Options) *Sitting {
	if o.Bay != nil {
		o.Shelf = nil
	}
	s := &Sitting{options: o, done: make(chan struct{})}
	s.Host = o.NewHost(live.Options{
		Drives:    losses.Watch(o.Drives, o.Warn),
		Forgiving: o.Bay == nil, // an Apple's own editors need every RETURN
		Output: func(channel machine.Channel, text string) {
			if channel == machine.Resting {
				s.resting.Store(true)
			}
			o.Output(channel, text)
		},
		Report: func(f machine.Fault) {
			if f.Crashed {
				o.Warn(phrases.Untranslated(f.Why))
			}
		},
	})
	var host machine.Host = s.Host
	if o.Wrap != nil {
		host = o.Wrap(s.Host)
	}
	if o.Overtaken != nil {
		host = yielding{host, func() bool { return o.Overtaken(s.placeID) }}
	}
	s.keeper = resume.New(host, resume.Options{
		From:      o.From,
		Lesson:    o.Lesson,
		Original:  o.Original,
		IsProgram: o.Languages.IsProgram,
		Keep:      s.keep,
		Observe:   o.Observe,
		Named:     s.offerEarlierPlace,
		Prompted:  s.offerName,
		Stopped:   s.Err,
	})
	s.placeID = s.keeper.Place().ID()
	s.session = o.Languages.Begin(s.keeper, machine.LessonMode)
	s.session.Linger()
	go s.run()
	return s
}

func open(session *language.Session, lesson string) {
	if lesson == "" || session.Open(lesson, 0) != nil {
		session.Boot()
	}
}

func (s *Sitting) run() {
	if s.options.Bay != nil {
		s.session.PowerOn(s.options.Bay, s.options.ROM)
	} else {
		open(s.session, s.keeper.Place().Lesson)
	}
	err := s.session.Run()
	stopped := live.IsStop(err)
	s.overtaken = errors.Is(err, errOvertaken)
	s.astray = !stopped && s.keeper.Replaying()
	if s.astray && s.options.Shelf != nil {
		s.options.Shelf.Drop(s.options.From.ID())
	}
	if !s.keeper.Replaying() {
		s.Show(s.session.Display())
	}
	if !stopped && !s.astray && !s.overtaken {
		s.forget()
	}
	s.endedAt.Store(new(time.Now()))
	close(s.done)
	if !stopped {
		s.options.Ended(s, s.astray || s.session.Outcome() == machine.Quit)
	}
}

// WentAstray reports, of a sitting that is over, whether it could not carry on
// from its place. The student should be told LessonChanged.
func (s *Sitting) WentAstray() bool { return s.astray }

// WasOvertaken reports, of a sitting that is over, whether it has been carried on in another window.
func (s *Sitting) WasOvertaken() bool { return s.overtaken }

// Answered reports whether the student has done anything. It is for the machine's goroutine.
func (s *Sitting) Answered() bool { return s.keeper.Inputs() > 0 }

// Stop ends the lesson, and waits until its records are saved.
func (s *Sitting) Stop() {
	s.Host.Stop()
	<-s.done
}

// PlaceID returns the ID of the sitting's places.
func (s *Sitting) PlaceID() string { return s.placeID }

// Over reports whether the lesson has ended.
func (s *Sitting) Over() bool { return s.endedAt.Load() != nil }

// LongOver reports whether a key that is pressed now is meant to start the lesson
// again, and is not a last one that was meant for it.
func (s *Sitting) LongOver() bool {
	return s.Over() && time.Since(*s.endedAt.Load()) > time.Second/2
}

// Resting reports whether a program has ended and left its prompt.
func (s *Sitting) Resting() bool { return s.resting.Load() }

// TakesPrograms reports whether the student has a computer's own prompt, at which a program may have been typed.
func (s *Sitting) TakesPrograms() bool { return s.Resting() || s.options.Bay != nil }

// PasteText types a text. Only at a prompt is a line ending in it RETURN.
func (s *Sitting) PasteText(text string) {
	if s.TakesPrograms() {
		s.Paste(keyboard.Keys(text)...)
	} else {
		s.Paste(keyboard.Answer(text)...)
	}
}

// Withheld is language.Session.Withheld.
func (s *Sitting) Withheld() func(disk.Volume) error { return s.session.Withheld() }

// Settled is language.Session.Settled.
func (s *Sitting) Settled() { s.session.Settled() }

// Replaying reports whether the sitting has yet to reach its place. It is for the machine's goroutine.
func (s *Sitting) Replaying() bool { return s.keeper.Replaying() }
