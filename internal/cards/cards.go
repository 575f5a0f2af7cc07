// Package cards opens a lesson's cards, whichever release wrote them. The packages beneath it are:
//
//	deck      what a teacher entered, and the remarks that keep it
//	exact     numbers and formulas
//	marking   what an answer earns
//	asking    a student's go: tries, pools, the score and the records
//	scene     what a card shows
//	code      Turn into Code
//	version1  the cards of release 1.1
package cards

import (
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/version1"
)

// Read returns a lesson's cards as they stand, and the line on which each begins, from 1.
func Read(text string) (d deck.Deck, lines []int) {
	if version1.Has(text) {
		return version1.Read(text)
	}
	return deck.Read(text)
}

// IsOld reports whether a lesson has cards that release 1.1 wrote, and that are still marked in its way.
func IsOld(text string) bool {
	if !version1.Has(text) {
		return false
	}
	d, _ := version1.Read(text)
	return d.HasForms()
}

// ToChange returns a lesson's cards at the indexes that Read gives, ready for deck.Write.
// An old lesson is upgraded, and each note says what its teacher should know of that.
func ToChange(text string) (d deck.Deck, notes []string) {
	if version1.Has(text) {
		return version1.Upgrade(text)
	}
	d, _ = deck.Read(text)
	return d, nil
}

// Upgraded returns an old lesson's text as today's dialect has it.
func Upgraded(text string) (upgraded string, notes []string, err error) {
	d, notes := ToChange(text)
	upgraded, _, err = deck.Write(d)
	return upgraded, notes, err
}
