package safefile

import (
	"bytes"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fileOf(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "a")
	must(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

// holds checks a file's bytes as another program sees them, and that it is alone.
func holds(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	left, _ := os.ReadDir(filepath.Dir(path))
	if string(got) != want || err != nil || len(left) != 1 {
		t.Errorf("the file holds %.40q, not %.40q (%v), among %v", got, want, err, left)
	}
}

// A dying file stops for good after so many bytes, as at a kill. A seal is
// written whole or not at all.
type dying struct {
	*os.File
	life int
}

func (d *dying) WriteAt(data []byte, at int64) (int, error) {
	d.life -= len(data)
	if d.life >= 0 {
		return d.File.WriteAt(data, at)
	}
	if n := len(data) + d.life; n > 0 && !bytes.HasPrefix(data, []byte(sealMagic)) {
		_, _ = d.File.WriteAt(data[:n], at)
	}
	return 0, syscall.EIO
}

func (d *dying) Truncate(size int64) error {
	d.life--
	if d.life < 0 {
		return syscall.EIO
	}
	return d.File.Truncate(size)
}

func (*dying) Sync() error { return nil }

func TestAKillAtAnyByteLeavesTheOldOrTheNew(t *testing.T) {
	for _, pair := range [][2]string{
		{"same, then old", "same, then newer"},
		{"long and old", "new"},
		{"", "first"},
		{"last", ""},
		{"log", "log grows"},
	} {
		seen := map[string]bool{}
		for life, saved := 0, false; !saved; life++ {
			path := fileOf(t, pair[0])
			f, err := os.OpenFile(path, os.O_RDWR, 0)
			must(t, err)
			saved = rewrite(&dying{f, life}, []byte(pair[0]), []byte(pair[1])) == nil
			must(t, f.Close())
			got, err := Read(path, 20)
			must(t, err)
			seen[string(got)] = true
			if string(got) != pair[1] && (saved || string(got) != pair[0]) {
				t.Fatalf("%q killed after %d bytes reads as %q", pair, life, got)
			}
			next, err := Hold(path)
			must(t, err)
			next.Release()
			holds(t, path, string(got))
		}
		if len(seen) != 2 {
			t.Errorf("%q: only %v was seen", pair, seen)
		}
	}
}

type full struct{ *os.File }

func (f full) WriteAt(data []byte, at int64) (int, error) {
	if len(data) > sealSize {
		return 0, syscall.ENOSPC
	}
	return f.File.WriteAt(data, at)
}

func TestAFullDiskLeavesTheFileAsItWas(t *testing.T) {
	path := fileOf(t, "old")
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	must(t, err)
	if err := rewrite(full{f}, []byte("old"), make([]byte, 999)); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("the error is %v", err)
	}
	must(t, f.Close())
	holds(t, path, "old")
}

func noLocks(*os.File) (bool, error) { return false, errors.ErrUnsupported }

// crowd has sixteen writers each add to a file, while a reader watches it.
func crowd(t *testing.T, path string, try locker) {
	var writers sync.WaitGroup
	for range 16 {
		writers.Go(func() {
			for range 4 {
				h, err := hold(path, try, patiently)
				if err != nil {
					t.Error(err)
					return
				}
				old, err := h.Read(math.MaxInt32)
				// Every byte changes, so a torn read would show.
				n := len(old)/1000 + 1
				if err = errors.Join(err, h.Save(bytes.Repeat([]byte{byte(n)}, n*1000))); err != nil {
					t.Error(err)
				}
				h.Release()
			}
		})
	}
	for n := 0; n < 64 && !t.Failed(); {
		data, err := Read(path, math.MaxInt32)
		n = len(data) / 1000
		if err != nil || bytes.Count(data, []byte{byte(n)}) != len(data) {
			t.Errorf("a reader saw half of a save (%v)", err)
		}
		time.Sleep(100 * time.Microsecond)
	}
	writers.Wait()
	holds(t, path, strings.Repeat("\x40", 64000))
}

func TestSixteenWritersLoseNothing(t *testing.T) {
	for _, try := range []locker{tryLock, noLocks} {
		crowd(t, fileOf(t, ""), try)
		linked := fileOf(t, "")
		twin := filepath.Join(t.TempDir(), "twin")
		must(t, os.Link(linked, twin))
		crowd(t, linked, try)
		holds(t, twin, strings.Repeat("\x40", 64000))
	}
}

func TestAClaimLeftByACrashIsPassedOver(t *testing.T) {
	path := fileOf(t, "")
	for n, age := range []time.Duration{2 * claimAge, 0} {
		left := newClaimant(path).name(n)
		must(t, os.WriteFile(left, nil, 0o666))
		must(t, os.Chtimes(left, time.Time{}, time.Now().Add(-age)))
	}
	crowd(t, path, noLocks)
}
