// Package losses tells somebody when a lesson's records or data files cannot
// be kept, which in Lesson Mode the lesson itself passes over.
package losses

import (
	"errors"
	"fmt"

	"superpilot/disk"
	"superpilot/internal/base/datafile"
	"superpilot/internal/base/phrases"
	"superpilot/internal/machine"
)

// Watch returns drives that call tell on each different loss.
func Watch(drives machine.Drives, tell func(phrases.Saying)) machine.Drives {
	return &watched{Drives: drives, tell: tell, told: map[string]bool{}}
}

type watched struct {
	machine.Drives
	tell    func(phrases.Saying)
	told    map[string]bool
	logSeen bool
}

func (w *watched) lost(key phrases.Key, err error, names ...string) error {
	if what := fmt.Sprint(key, names); err != nil && !w.told[what] {
		w.told[what] = true
		w.tell(phrases.Saying{Key: key, Fillings: names, Cause: err})
	}
	return err
}

func (w *watched) AppendLog(lines []string) error {
	err := w.Drives.AppendLog(lines)
	if errors.Is(err, disk.ErrNotFound) && !w.logSeen {
		return err // the diskette keeps no records
	}
	w.logSeen = true
	return w.lost("records cannot be kept: {}", err)
}

// Change tells only of a failure to save. The edit's own is the program's to handle.
func (w *watched) Change(edit func(disk.Volume) error) error {
	var own error
	err := w.Drives.Change(func(v disk.Volume) error {
		own = edit(v)
		return own
	})
	if own != nil && !errors.Is(own, disk.ErrFull) && !errors.Is(own, disk.ErrProtected) {
		return err
	}
	return w.lost("a data file cannot be kept: {}", err)
}

const dataFileLost = "the data file {} cannot be kept: {}"

func (w *watched) Create(name string, count int) error {
	err := w.lost(dataFileLost, w.Drives.Create(name, count), name)
	if err != nil {
		return err
	}
	if made, err := w.Read(name, disk.Data); err == nil && len(made.Contents) < count*datafile.RecordSize {
		_ = w.lost("all of "+dataFileLost, disk.ErrFull, name) // the lesson goes on with what fitted
	}
	return nil
}

func (w *watched) Remove(name string) error {
	err := w.Drives.Remove(name)
	if errors.Is(err, disk.ErrNotFound) {
		return err
	}
	return w.lost("a change to "+dataFileLost, err, name)
}

func (w *watched) WriteRecord(name string, record int, text string) error {
	err := w.Drives.WriteRecord(name, record, text)
	if err == nil {
		return nil
	}
	if now, readErr := w.Read(name, disk.Data); readErr == nil && record >= datafile.Count(now.Contents) {
		return err // the lesson's own mistake, or a loss already told
	}
	return w.lost(dataFileLost, err, name)
}
