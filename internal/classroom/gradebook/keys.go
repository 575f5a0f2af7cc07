package gradebook

import (
	"bytes"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/scorm"
	"superpilot/internal/language"
)

// A Key is a lesson of cards as it is today.
type Key struct {
	// Lesson is its title in small letters, and File its stored name.
	Lesson, File string
	deck.Deck
	// Stored is the lesson's file.
	Stored []byte

	places []deck.Place
	index  map[deck.ID]int
	usable []bool
	points float64 // of the whole lesson
}

// Keys are those of a diskette.
type Keys []*Key

// KeysOf reads the keys of a diskette's lessons.
func KeysOf(languages language.Table, r disk.Reader) (keys Keys) {
	for _, p := range languages.Programs(r) {
		if !p.Language.About().Cards || p.Err != nil {
			continue
		}
		d, _ := cards.Read(string(p.Contents))
		if !slices.ContainsFunc(deck.Questions, d.Has) {
			continue
		}
		k := &Key{Lesson: strings.ToLower(p.Title), File: p.File.Name, Deck: d, Stored: p.Contents}
		k.places, k.index, k.points = d.Places(), map[deck.ID]int{}, float64(d.Load().Points)
		for i, c := range d.Cards {
			k.usable = append(k.usable, c.Kind.IsQuestion() && d.Fault(i) == nil)
			if c.Kind.IsQuestion() {
				k.index[c.ID] = i
			}
		}
		keys = append(keys, k)
	}
	return keys
}

// AlteredIn returns the keys whose lessons are different in some later ones.
func (keys Keys) AlteredIn(later Keys) (altered Keys) {
	for _, k := range keys {
		alters := func(l *Key) bool { return l.File == k.File && !bytes.Equal(l.Stored, k.Stored) }
		if slices.ContainsFunc(later, alters) {
			altered = append(altered, k)
		}
	}
	return altered
}

// find returns the key of a lesson, or nil. Records from before there were IDs go by the title alone.
// A lesson that was copied has the ID of its original, so then the title decides.
func (keys Keys) find(title, id string) (found *Key) {
	for _, k := range keys {
		if k.Lesson == title && (id == "" || id == string(k.ID)) {
			return k
		}
		if id != "" && id == string(k.ID) && found == nil {
			found = k
		}
	}
	return found
}

// card returns the index of a question. A nil key has none.
func (k *Key) card(id deck.ID) (index int, found bool) {
	if k == nil {
		return 0, false
	}
	index, found = k.index[id]
	return index, found
}

// LabelOf returns that of a question's mark. Release 1.1 went by a card's ID, and not by its place.
func LabelOf(p language.Program, c deck.Card, place deck.Place) string {
	if deck.IsDialect(string(p.Contents[:min(len(p.Contents), 80)])) {
		return deck.Label(place.Number)
	}
	return deck.Label(int(c.ID))
}

// GoalsOf returns what the cards say of each lesson that has any.
// A school's system is given no mark for a written answer.
func GoalsOf(languages language.Table, r disk.Reader) map[string]scorm.Goal {
	keys, goals := KeysOf(languages, r), map[string]scorm.Goal{}
	for _, p := range languages.Programs(r) {
		title := strings.ToLower(p.Title)
		if k := keys.find(title, ""); k != nil {
			leadsOn := slices.ContainsFunc(p.Links(), func(to string) bool { return to != "hello" && to != title })
			goals[title] = scorm.Goal{Total: float64(k.Load().Points - k.Load().Written), Last: !leadsOn}
		}
	}
	return goals
}

// KeepsAnswers reports whether a diskette keeps what students answer: always for cards, and for Code if it is asked to.
func KeepsAnswers(languages language.Table, r disk.Reader) bool {
	_, logged := r.Catalog().Lookup(disk.LogTitle, disk.Records)
	hasID := func(k *Key) bool { return k.ID != "" }
	return KeepsEveryAnswer(r.Catalog()) || logged && slices.ContainsFunc(KeysOf(languages, r), hasID)
}
