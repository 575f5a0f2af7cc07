package player

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"
	"time"

	"superpilot/internal/base/phrases"
	"superpilot/internal/base/safefile"
	"superpilot/ui/internal/settings"
)

// A shelf keeps a diskette's places in the user's home, a file for each.
type shelf struct {
	home   settings.Home
	folder string // within the home
	warn   func(phrases.Saying)
	window string // tells this window's claims from another's
}

// A claim says which window last carried on from a place.
const (
	placeSuffix = ".place"
	claimSuffix = ".claim"
)

func newShelf(home settings.Home, diskette string, warn func(phrases.Saying)) *shelf {
	if absolute, err := filepath.Abs(diskette); err == nil {
		diskette = absolute
	}
	sum := sha256.Sum256([]byte(diskette))
	return &shelf{home, filepath.Join("Places", hex.EncodeToString(sum[:8])), warn, rand.Text()}
}

func (s shelf) Places() map[string]string {
	const largest = 16 << 20
	places := map[string]string{}
	entries, _ := os.ReadDir(s.home.Path(s.folder)) // there may be none yet
	for _, e := range entries {
		if id, isPlace := strings.CutSuffix(e.Name(), placeSuffix); isPlace {
			text, _ := safefile.Read(s.home.Path(s.folder, e.Name()), largest) // what cannot be read is not offered
			places[id] = string(text)
		}
	}
	return places
}

func (s shelf) Put(id, place string) {
	if err := s.home.Write(filepath.Join(s.folder, id+placeSuffix), []byte(place+"\n")); err != nil {
		s.Drop(id) // carrying on from an older place would write records twice
		s.warn(phrases.Saying{Key: "your place cannot be kept: {}", Cause: safefile.Cause(err)})
	}
}

func (s shelf) Drop(id string) {
	_ = os.Remove(s.home.Path(s.folder, id+placeSuffix)) // at worst it is offered again
}

// claim makes any other window that has a sitting stop. It drops claims that are too old to matter.
func (s shelf) claim(id string) {
	const longestOpen = 30 * 24 * time.Hour
	entries, _ := os.ReadDir(s.home.Path(s.folder)) // then there are none to drop
	for _, e := range entries {
		info, err := e.Info()
		if err == nil && strings.HasSuffix(e.Name(), claimSuffix) && time.Since(info.ModTime()) > longestOpen {
			_ = os.Remove(s.home.Path(s.folder, e.Name()))
		}
	}
	_ = s.home.Write(filepath.Join(s.folder, id+claimSuffix), []byte(s.window)) // Put tells of a home that fails
}

func (s shelf) isClaimedElsewhere(id string) bool {
	window, err := os.ReadFile(s.home.Path(s.folder, id+claimSuffix))
	return err == nil && string(window) != s.window
}
