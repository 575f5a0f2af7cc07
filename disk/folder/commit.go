package folder

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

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
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	if err := v.stage(names, files); err != nil {
		return err
	}
	first, last := v.orderedMoves(names)
	if err := v.makeMoves(first); err != nil {
		return err
	}
	for i, file := range files {
		if err := file.Commit(); err != nil {
			return fmt.Errorf("%s: %w", names[i], err)
		}
	}
	if len(files) > 0 {
		safefile.SyncFolder(v.path)
	}
	for name, text := range v.extended {
		if err := v.held[name].Append([]byte(text)); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return v.makeMoves(last)
}

// stage writes the new files beside the old ones. Several go at once, since each waits for the disk.
func (v *volume) stage(names []string, files []*safefile.Held) error {
	const atOnce = 32
	var group errgroup.Group
	group.SetLimit(atOnce)
	for i, name := range names {
		stage := func() error {
			if err := files[i].Stage(v.staged[name]); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			return nil
		}
		if v.origin[name] != name {
			group.Go(stage)
		} else if err := stage(); err != nil { // two names may be links to one file
			return errors.Join(err, group.Wait())
		}
	}
	return group.Wait()
}

// orderedMoves parts the moves into those that must come before some files are
// written, and the removals that can wait. A kill between the two then leaves a
// file too many, and never one too few.
func (v *volume) orderedMoves(written []string) (first, last []move) {
	needed := map[string]bool{}
	for _, name := range written {
		needed[strings.ToLower(name)] = true
	}
	for _, m := range v.moves {
		needed[strings.ToLower(m.to)] = true
	}
	for _, m := range v.moves {
		if m.to == "" && !needed[strings.ToLower(m.from)] {
			last = append(last, m)
		} else {
			first = append(first, m)
		}
	}
	return first, last
}

func (v *volume) makeMoves(moves []move) error {
	for _, m := range moves {
		if err := m.make(v.path); err != nil {
			return fmt.Errorf("%s: %w", m.from, safefile.Cause(err))
		}
	}
	return nil
}

// takeBackRemoval lets a file that was removed, and is now written, be replaced
// in one step.
func (v *volume) takeBackRemoval(name string) {
	i := slices.Index(v.moves, move{from: name})
	renamedTo := slices.ContainsFunc(v.moves, func(m move) bool { return m.to == name })
	if i >= 0 && !renamedTo {
		v.moves = slices.Delete(v.moves, i, i+1)
		v.origin[name] = name
	}
}

// A move renames a file, or removes it if to is empty.
type move struct{ from, to string }

func (m move) make(folder string) error {
	if m.to == "" {
		return safefile.Remove(filepath.Join(folder, m.from))
	}
	return safefile.Rename(filepath.Join(folder, m.from), filepath.Join(folder, m.to))
}
