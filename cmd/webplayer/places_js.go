package main

import (
	"cmp"
	"maps"

	"superpilot/disk"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/scorm"
	"superpilot/internal/classroom/sitting"
	"superpilot/internal/host/resume"
)

// A shelf has the places that the page gave, and notes what the page must store or drop.
type shelf struct{ places, changed map[string]string }

func newShelf() *shelf { return &shelf{map[string]string{}, map[string]string{}} }

func (s *shelf) Places() map[string]string { return s.places }

func (s *shelf) Put(id, place string) { s.places[id], s.changed[id] = place, place }

func (s *shelf) Drop(id string) {
	delete(s.places, id)
	s.changed[id] = ""
}

// take brings the shelf up to date with the browser. Changes that are on their way there stay.
func (s *shelf) take(places map[string]string) {
	maps.Copy(places, s.changed)
	maps.DeleteFunc(places, func(_, place string) bool { return place == "" })
	s.places = places
}

// welcome starts the lesson. If a student has left it unfinished, it has the page ask first.
func (p *player) welcome(began start) error {
	p.began = began
	p.phrases = phrases.In(began.Language)
	if p.tracker == nil { // one serves every sitting, since it knows what the system has been told
		p.tracker = scorm.NewTracker(*cmp.Or(began.School, &scorm.Launch{}), p.parcel.Goals, p.parcel.PassMark)
	}
	if began.School != nil {
		p.tracker.Cards = p.cardsOf
	}
	if !began.Offer || len(p.shelf.places) == 0 {
		return p.begin(nil)
	}
	if err := p.insert(); err != nil {
		return err
	}
	diskette, _ := p.store.Load() // memory can always be read
	offers, changed := sitting.Offers(p.shelf, diskette, p.lesson())
	if changed {
		p.warn(phrases.Saying{Key: sitting.LessonChanged})
	}
	switch {
	case len(offers) == 0:
		return p.begin(nil)
	case began.School.Counts(), began.Class != nil: // the page knows who the student is
		return p.begin(&offers[0])
	}
	p.sitting = nil
	p.ask(offers...)
	return nil
}

func (p *player) cardsOf(lesson string) deck.Deck {
	f, _ := p.parcel.Catalog().Lookup(lesson, disk.Lesson)
	text, _ := disk.Contents(p.parcel, f) // with none, no right answer is reported
	d, _ := deck.Read(string(text))
	return d
}

// ask has the page offer some places.
func (p *player) ask(places ...resume.Place) {
	m := message{Named: p.sitting != nil}
	for _, place := range places {
		m.Offers = append(m.Offers, offer{place.ID(), plaintext.Printable(place.Name), place.Left.UnixMilli()})
	}
	p.asking = true
	post(m, nil)
}

// carryOn starts from the place that has an ID, or if none has, goes on from the beginning.
func (p *player) carryOn(id string) error {
	p.asking = false
	place := sitting.Latest(p.shelf, id)
	if place == nil && p.sitting != nil {
		p.sitting.Stay()
		return nil
	}
	p.stop()
	return p.begin(place)
}

func (p *player) observe(e records.Entry, replayed bool) {
	p.tracker.Note(e, replayed)
	if replayed && p.began.School != nil {
		p.store.recall(e)
	}
}

// addNews adds to a message the places that have changed, and what the school's system has yet to be told.
func (p *player) addNews(m *message) {
	if len(p.shelf.changed) > 0 {
		m.Places, p.shelf.changed = p.shelf.changed, map[string]string{}
	}
	if p.sitting == nil || p.sitting.Replaying() {
		return
	}
	if values := p.tracker.News(p.sitting.Answered()); p.began.School != nil {
		m.Values = values
	}
	if finished := p.sitting.Answered() && p.tracker.Finished(); finished != p.screen.finished {
		p.screen.finished = finished
		p.screen.changed()
	}
}
