package publish

import (
	"crypto/sha256"
	"encoding/hex"
	"io/fs"

	"superpilot/internal/classroom/handout"
	"superpilot/internal/language"
)

// A Class is what a page needs to know of the class in which it is given out.
type Class struct {
	ID string
	// HasTest is set if a student must not start again before the end.
	HasTest bool
}

// Parts are a page whose player is apart from it, so that a browser need fetch that only once.
// Both are compressed with gzip.
type Parts struct{ Page, Player []byte }

// ForClass returns the page that a class's server gives out.
func ForClass(languages language.Table, h handout.Handout, o Options, class string) (Parts, error) {
	o.class = &Class{ID: class, HasTest: len(h.Tests) > 0}
	html, err := pageFrom(page, languages, h.Reader, o)
	if err != nil {
		return Parts{}, err
	}
	player, err := fs.ReadFile(page, "page/"+playerFor(languages, h.Reader, o))
	return Parts{Page: compressed(html), Player: player}, err
}

// playerName changes whenever a player does.
func playerName(player []byte) string {
	sum := sha256.Sum256(player)
	return hex.EncodeToString(sum[:8])
}
