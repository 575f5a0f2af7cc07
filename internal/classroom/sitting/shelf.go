package sitting

import (
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/records"
	"superpilot/internal/host/resume"
)

// A Shelf is where a computer keeps the places of one diskette.
type Shelf interface {
	// Places returns each as text, by its ID.
	Places() map[string]string
	Put(id, place string)
	Drop(id string)
}

// mostPlaces is how many students' places a shelf keeps.
const mostPlaces = 40

// LessonChanged tells a student why a place has gone.
const LessonChanged = "The lesson has changed since you were last here, so it starts again. Your records are safe."

// CarriedOnElsewhere tells a student why a sitting has stopped.
const CarriedOnElsewhere = "This lesson has been carried on in another window, so it has stopped here."

// Offers returns the places from which a lesson, or with no name any lesson, can
// carry on. There is one for each student, and the latest is first. It drops
// those whose lessons have changed, and reports whether there were any.
func Offers(shelf Shelf, r disk.Reader, lesson string) (offers []resume.Place, changed bool) {
	var kept []resume.Place
	for _, p := range placesOn(shelf) {
		superseded := slices.ContainsFunc(kept, func(later resume.Place) bool { return isSameWork(p, later) })
		switch {
		case superseded || len(kept) == mostPlaces:
			shelf.Drop(p.ID())
		case !p.Fits(r):
			shelf.Drop(p.ID())
			changed = true
		default:
			kept = append(kept, p)
		}
	}
	return slices.DeleteFunc(kept, func(p resume.Place) bool {
		return lesson != "" && !strings.EqualFold(p.Lesson, lesson)
	}), changed
}

// placesOn returns a shelf's places, the latest first. One that cannot be read is left alone.
func placesOn(shelf Shelf) (places []resume.Place) {
	for _, text := range shelf.Places() {
		if p, err := resume.Parse(text); err == nil {
			places = append(places, p)
		}
	}
	slices.SortFunc(places, func(a, b resume.Place) int { return b.Left.Compare(a.Left) })
	return places
}

func isSameWork(a, b resume.Place) bool {
	return records.NameKey(a.Name) == records.NameKey(b.Name) && strings.EqualFold(a.Lesson, b.Lesson)
}

// forget drops a sitting's place. If the student has got anywhere, it drops that student's earlier ones too.
func (s *Sitting) forget() {
	shelf, own := s.options.Shelf, s.keeper.Place()
	if shelf == nil || s.keeper.Inputs() == 0 {
		return
	}
	shelf.Drop(own.ID())
	for _, p := range placesOn(shelf) {
		if isSameWork(p, own) && !s.undecided.Load() {
			shelf.Drop(p.ID())
		}
	}
}

func (s *Sitting) keep(p *resume.Place) {
	switch {
	case s.options.Shelf == nil:
	// Until the student has chosen, the earlier place is the one to come back to.
	case p == nil, s.undecided.Load(), s.options.Final != nil && s.options.Final():
		s.forget()
	default:
		s.options.Shelf.Put(p.ID(), p.String())
	}
}

// offerEarlierPlace looks for the place of the student who has just given a name.
func (s *Sitting) offerEarlierPlace() {
	own := s.keeper.Place()
	if s.options.Shelf == nil || s.options.Returning == nil || s.named || own.Name == "" {
		return
	}
	r, err := s.options.Drives.Load()
	if err != nil {
		return
	}
	for _, p := range placesOn(s.options.Shelf) {
		if p.ID() != own.ID() && isSameWork(p, own) && p.Fits(r) {
			s.undecided.Store(true)
			s.options.Returning(s, p)
			return
		}
	}
}

// Stay says that a returning student would rather go on from the beginning.
func (s *Sitting) Stay() { s.undecided.Store(false) }

// Latest returns a place as it is now, since another window may have gone on from it, or finished.
func Latest(shelf Shelf, id string) *resume.Place {
	if p, err := resume.Parse(shelf.Places()[id]); err == nil {
		return &p
	}
	return nil
}

// PartWay returns the names of the students who have places, the latest first.
func PartWay(shelf Shelf) (names []string) {
	for _, p := range placesOn(shelf) {
		isSame := func(name string) bool { return records.NameKey(name) == records.NameKey(p.Name) }
		if !slices.ContainsFunc(names, isSame) {
			names = append(names, p.Name)
		}
	}
	return names
}
