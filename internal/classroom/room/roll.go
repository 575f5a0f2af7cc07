package room

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/time/rate"

	"superpilot/internal/base/records"
)

// A SeatID tells a student from the rest of the class, whatever they are called.
type SeatID int

// A token is the secret that a student's browser has. Only its digest is kept.
type (
	token  string
	digest string
)

func (t token) digest() digest {
	sum := sha256.Sum256([]byte(t))
	return digest(hex.EncodeToString(sum[:]))
}

// A seat is a student's place in the class.
type seat struct {
	id       SeatID
	name     string
	token    digest
	removed  bool
	mayMove  bool
	runs     []string
	claims   int
	requests *rate.Limiter
	presence
}

// A claim says that a sitting's entries, from the one at Base, came from one visit to the page.
// Each visit numbers a sitting's entries from 0.
type claim struct {
	Run, Visit string
	Base       int
}

// A roll is who is in a class. It is what the journal's events add up to. It changes only while
// both of the class's locks are held, so either is enough for reading it. A presence needs mu.
type roll struct {
	seats   []*seat
	byToken map[digest]*seat // it keeps those that are no longer good
	byName  map[string]*seat
	owners  map[string]*seat // of each run
	claims  map[string][]claim

	phase      Phase
	doorClosed bool
	address    string // at which it last listened
}

func newRoll() roll {
	return roll{
		byToken: map[digest]*seat{},
		byName:  map[string]*seat{},
		owners:  map[string]*seat{},
		claims:  map[string][]claim{},
		phase:   Working,
	}
}

// A happening is a kind of event.
type happening string

const (
	listened  happening = "listened"
	phased    happening = "phase"
	doorMoved happening = "door"
	joined    happening = "joined"
	letMove   happening = "may move"
	moved     happening = "moved"
	renamed   happening = "renamed"
	removed   happening = "removed"
	claimed   happening = "claimed"
)

// An event is a line of the journal.
type event struct {
	What    happening
	Seat    SeatID `json:",omitzero"`
	Name    string `json:",omitzero"`
	Token   digest `json:",omitzero"`
	Claim   claim  `json:",omitzero"`
	Phase   Phase  `json:",omitzero"`
	Closed  bool   `json:",omitzero"`
	Address string `json:",omitzero"`
}

func (r *roll) apply(e event) {
	switch e.What {
	case listened:
		r.address = e.Address
	case phased:
		r.phase = e.Phase
	case doorMoved:
		r.doorClosed = e.Closed
	case joined:
		s := &seat{id: SeatID(len(r.seats)), name: e.Name, token: e.Token, requests: requests.limiter()}
		r.seats = append(r.seats, s)
		r.byToken[s.token], r.byName[records.NameKey(s.name)] = s, s
	default:
		if e.Seat >= 0 && int(e.Seat) < len(r.seats) {
			r.applyTo(r.seats[e.Seat], e)
		}
	}
}

func (r *roll) applyTo(s *seat, e event) {
	switch e.What {
	case letMove:
		s.mayMove = true
	case moved:
		s.token, s.mayMove, s.knocked = e.Token, false, time.Time{}
		r.byToken[s.token] = s
	case renamed:
		delete(r.byName, records.NameKey(s.name))
		s.name = e.Name
		r.byName[records.NameKey(s.name)] = s
	case removed:
		delete(r.byName, records.NameKey(s.name))
		s.removed = true
	case claimed:
		r.owners[e.Claim.Run] = s
		r.claims[e.Claim.Run] = append(r.claims[e.Claim.Run], e.Claim)
		s.claims++
		if !slices.Contains(s.runs, e.Claim.Run) {
			s.runs = append(s.runs, e.Claim.Run)
		}
	default:
	}
}

func (r *roll) named(name string) *seat { return r.byName[records.NameKey(name)] }

// seatOf returns the seat that a token reaches, or else why it reaches none.
func (r *roll) seatOf(t digest) (*seat, *refusal) {
	switch s := r.byToken[t]; {
	case s == nil:
		return nil, gone(sayOver)
	case s.removed:
		return nil, gone(sayRemoved)
	case s.token != t:
		return nil, gone(sayMoved)
	default:
		return s, nil
	}
}

// taken returns how many of a visit's entries are among the first so many of a run.
func (r *roll) taken(run, visit string, length int) (count int) {
	for _, c := range slices.Backward(r.claims[run]) {
		base := min(max(c.Base, 0), length) // the records may have been cut short by hand
		if c.Visit == visit {
			count += length - base
		}
		length = base
	}
	return count
}

// tidyName returns a name as it is kept: on one line, with nothing in it that cannot be seen.
func tidyName(typed string) (string, error) {
	visible := strings.Map(func(r rune) rune {
		isJoiner := r == '\u200c' || r == '\u200d' // which some alphabets need
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r == utf8.RuneError || !unicode.IsGraphic(r) && !isJoiner:
			return -1
		}
		return r
	}, typed)
	name := strings.Join(strings.Fields(norm.NFC.String(visible)), " ")
	isWritten := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	if !strings.ContainsFunc(name, isWritten) || utf8.RuneCountInString(name) > LongestName {
		return "", errors.New(string(sayBadName)) //nolint:staticcheck // it is a sentence for the teacher
	}
	return name, nil
}
