package safefile

import (
	"os"
	"path/filepath"
	"strings"
	"time"
)

// The names of the hidden files that a kill can leave behind.
const (
	draftPrefix  = ".superpilot-"
	stagedSuffix = ".saving"
)

// Sweep removes from a folder the hidden files of saves that were cut short. Those of a save that is
// still going on are left. If the caller has the only right to make files there, it says so with sole.
func Sweep(folder string, sole bool) {
	entries, _ := os.ReadDir(folder) // the save itself tells of a folder that cannot be read
	for _, e := range entries {
		name, path := e.Name(), filepath.Join(folder, e.Name())
		target, isStaged := strings.CutSuffix(name, stagedSuffix)
		switch {
		case !strings.HasPrefix(name, ".") || !e.Type().IsRegular():
		case isStaged:
			sweepStaged(path, filepath.Join(folder, target[min(1, len(target)):]), sole)
		case strings.HasPrefix(name, draftPrefix) && filepath.Ext(name[1:]) == "":
			removeUnlessLocked(path, path)
		}
	}
}

// sweepStaged removes the replacement of a file that nobody is saving.
func sweepStaged(staged, target string, sole bool) {
	if _, err := os.Lstat(target); err == nil {
		removeUnlessLocked(staged, target)
	} else if sole || isOlder(staged, time.Minute) {
		_ = os.Remove(staged) // another user's stays
	}
}

// removeUnlessLocked removes a leftover, if the file whose lock would guard it is free.
// Where there are no locks, it goes by the leftover's age.
func removeUnlessLocked(leftover, guard string) {
	f, err := os.OpenFile(guard, os.O_RDWR, 0)
	if err != nil {
		return
	}
	free, noLocks := tryLock(f)
	if noLocks != nil {
		free = isOlder(leftover, claimAge)
	}
	removed := free && os.Remove(leftover) == nil
	_ = f.Close() // nothing was written
	if free && !removed {
		removeIdle(leftover)
	}
}

func isOlder(path string, age time.Duration) bool {
	info, err := os.Lstat(path)
	return err == nil && time.Since(info.ModTime()) > age
}
