package folder

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"superpilot/internal/base/safefile"
)

// hold keeps a file of the folder to this change, until the change is over.
func (v *volume) hold(name string) (*safefile.Held, error) {
	if file, ok := v.held[name]; ok {
		return file, nil
	}
	// Two names may be links to one file, which cannot be held twice.
	path := filepath.Join(v.path, name)
	info, _ := os.Stat(path) // a new file is the same as no other
	for other, file := range v.held {
		if otherInfo, err := os.Stat(filepath.Join(v.path, other)); err == nil && os.SameFile(info, otherInfo) {
			return file, nil
		}
	}
	file, err := safefile.Hold(path)
	if err == nil {
		v.held[name] = file
	}
	return file, err
}

func (v *volume) release() {
	for _, file := range v.held {
		file.Release()
	}
}

// commit makes the changes: all that can fail for want of room comes first.
func (v *volume) commit() error {
	for _, m := range v.moves { // Windows moves no file that is open
		if file, ok := v.held[m.from]; ok {
			file.Release()
			delete(v.held, m.from)
		}
	}
	names := slices.Sorted(maps.Keys(v.staged))
	files := make([]*safefile.Held, len(names))
	for i, name := range names {
		var err error
		if v.origin[name] == name {
			files[i], err = v.hold(name)
		} else { // whatever has the name now is on its way out
			files[i] = safefile.New(filepath.Join(v.path, name))
			defer files[i].Release()
		}
		if err == nil {
			err = files[i].Stage(v.staged[name])
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	for _, m := range v.moves {
		if err := m.make(v.path); err != nil {
			return fmt.Errorf("%s: %w", m.from, safefile.Cause(err))
		}
	}
	for i, file := range files {
		if err := file.Commit(); err != nil {
			return fmt.Errorf("%s: %w", names[i], err)
		}
	}
	return nil
}

// A move renames a file, or removes it if to is empty.
type move struct{ from, to string }

func (m move) make(folder string) error {
	if m.to == "" {
		return safefile.Remove(filepath.Join(folder, m.from))
	}
	return safefile.Rename(filepath.Join(folder, m.from), filepath.Join(folder, m.to))
}
