package language

import (
	"slices"

	"superpilot/disk"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
)

// WithOldCards returns the lessons whose cards release 1.1 wrote, and that are still marked in its way.
func (t Table) WithOldCards(r disk.Reader) []Program {
	return slices.DeleteFunc(t.Programs(r), func(p Program) bool {
		return p.Err != nil || !p.Language.About().Cards || !cards.IsOld(string(p.Contents))
	})
}

// NewText returns what a new program begins as. Each lesson of cards has an ID of its own.
func NewText(l Language, tongue deck.Tongue) string {
	if about := l.About(); !about.Cards || about.Extends == "" {
		return about.Starter
	}
	starter := deck.Starter()
	starter.Tongue = tongue
	text, _, _ := deck.Write(starter) // which is well within the limits
	return text
}
