package safefile

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// A claim stands in for a lock on a file system that has none: whoever makes
// the claim's file holds it. The holder touches it as it works, so one that
// lies still was left by a crash. Nobody but a holder removes such a claim,
// for two could both decide to; each passes over it to the next number.
const (
	claimBeat = time.Second / 2
	// claimWatch is how long a claim must be seen lying still.
	claimWatch = 6 * claimBeat
	// claimAge is an age that no difference between two computers' clocks explains.
	claimAge = 26 * time.Hour
)

// A claimant is someone who waits for a claim.
type claimant struct {
	stem, fallback string
	seen           map[int]sighting
}

type sighting struct{ touched, since time.Time }

// newClaimant claims beside the file, or where that folder is closed to us,
// among this computer's temporary files.
func newClaimant(path string) *claimant {
	absolute, _ := filepath.Abs(path) // at worst, every file shares one claim
	fallback := filepath.Join(os.TempDir(), fmt.Sprintf(".superpilot-%x.claim", sha256.Sum256([]byte(absolute))))
	return &claimant{beside(path, ".claim"), fallback, map[int]sighting{}}
}

func (c *claimant) name(n int) string { return fmt.Sprint(c.stem, n) }

func (c *claimant) abandoned(n int) bool {
	info, err := os.Lstat(c.name(n))
	if err != nil {
		return false
	}
	if !c.seen[n].touched.Equal(info.ModTime()) {
		c.seen[n] = sighting{info.ModTime(), time.Now()}
	}
	return time.Since(c.seen[n].since) > claimWatch || time.Since(info.ModTime()) > claimAge
}

// passable counts the abandoned claims.
func (c *claimant) passable() (n int) {
	for c.abandoned(n) {
		n++
	}
	return n
}

// try tries once for the claim.
func (c *claimant) try() (release func(), held bool, err error) {
	n, nothing := c.passable(), func() {}
	f, err := os.OpenFile(c.name(n), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	switch {
	case errors.Is(err, fs.ErrExist):
		return nothing, false, nil
	case refused(err) && c.stem != c.fallback:
		c.stem = c.fallback
		return c.try()
	case err != nil:
		return nothing, false, err
	}
	_ = f.Close() // nothing was written
	// The last holder may have cleared the way meanwhile, and another have taken it.
	if c.passable() != n {
		return nothing, false, os.Remove(c.name(n))
	}
	done := make(chan struct{})
	go touchUntil(c.name(n), done)
	return func() {
		close(done)
		for i := range n + 1 {
			_ = os.Remove(c.name(i)) // another user's stays, to be passed over again
		}
	}, true, nil
}

func touchUntil(name string, done <-chan struct{}) {
	for {
		select {
		case <-done:
			return
		case now := <-time.After(claimBeat):
			_ = os.Chtimes(name, now, now) // nothing better can be done
		}
	}
}
