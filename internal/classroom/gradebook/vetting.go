package gradebook

import (
	"math"
	"slices"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
)

// A Vetter holds what students' pages send to the keys of the lessons that they were given.
// It leaves an honest entry just as it is, so that a file that is handed in later has the same lines.
type Vetter struct {
	keys    Keys
	markers map[*Key]*marker
	runs    map[string]*vettedRun
}

// A vettedRun is what a Vetter remembers of a sitting.
type vettedRun struct {
	opened []*Key
	// ownLabel is that of the mark that may follow the last entry.
	ownLabel string
}

// NewVetter returns a vetter that has seen no entries.
func NewVetter(keys Keys) *Vetter {
	v := &Vetter{keys: keys, markers: map[*Key]*marker{}, runs: map[string]*vettedRun{}}
	for _, k := range keys {
		v.markers[k] = newMarker(k)
	}
	return v
}

// Vet returns an entry as it should be kept. It must be given each sitting's in order.
func (v *Vetter) Vet(e records.Entry) records.Entry {
	if v.runs[e.Run] == nil {
		v.runs[e.Run] = &vettedRun{}
	}
	run, key := v.runs[e.Run], v.keys.find(strings.ToLower(e.Lesson), "")
	ownLabel, credible := run.ownLabel, true
	run.ownLabel = ""
	switch {
	case key == nil || key.ID == "": // Code keeps its own marks
		credible = e.Kind != records.Tried && e.Kind != records.Opened
	case e.Kind == records.Opened:
		e.Text = key.opening().String()
		if !slices.Contains(run.opened, key) {
			run.opened = append(run.opened, key)
		}
	case e.Kind == records.Tried:
		try := records.ParseTry(e.Text)
		if credible = v.markers[key].couldBe(try); credible {
			run.ownLabel = deck.Label(try.Number) + ":"
			if fair, wasFair := v.markers[key].fairly(try); !wasFair {
				e.Text = fair.String()
			}
		}
	case e.Kind == records.More:
		credible = key.Has(deck.Code)
	case ownLabel == "" || !strings.HasPrefix(e.Text, ownLabel):
		credible = key.couldKeep(e, slices.Contains(run.opened, key))
	}
	if !credible {
		e.Kind, e.Text = records.Doubted, string(e.Kind)+": "+e.Text
	}
	return e
}

func (k *Key) opening() records.Opening {
	return records.Opening{Lesson: string(k.ID), Title: k.Title, Points: int(k.points), Test: k.Test}
}

// couldKeep reports false for a mark that would take the place of those that the key gives.
func (k *Key) couldKeep(e records.Entry, opened bool) bool {
	mark, isMark := e.Mark()
	switch {
	case !isMark:
		return true
	case mark.IsScore():
		return opened // and then it is worked out afresh
	}
	return k.Has(deck.Code) && (opened || numberOf(mark.Label) == 0)
}

// couldBe reports whether a try is at one of the key's questions, as that could have been asked.
func (m *marker) couldBe(try records.Try) bool {
	const mostVersions = 10_000 // numbers that are drawn make many
	if len(m.versions) > mostVersions {
		clear(m.versions)
	}
	card := m.version(try).Card
	isKeys := card != nil && try.Lesson == string(m.key.ID) && try.Kind == string(card.Kind)
	return isKeys && try.Round < card.Rounds() && try.Gap < max(card.Parts(), 1)
}

// fairly returns a try with the mark that the key gives it, or with none if the page had no key.
func (m *marker) fairly(claimed records.Try) (fair records.Try, wasFair bool) {
	const slack = 1e-6
	fair = claimed
	v := m.version(claimed)
	if m.key.Test || v.Card.Kind == deck.Written {
		fair.Marked, fair.Share, fair.Earned = false, 0, 0
		return fair, !claimed.Marked && claimed.Share == 0 && claimed.Earned == 0
	}
	fair.Share, _ = v.Share(claimed)
	fair.Earned = fair.Share / float64(max(v.Card.Parts(), 1))
	return fair, math.Abs(fair.Share-claimed.Share) < slack
}
