// Package gradebook gathers the records of one diskette, or of a whole class's.
package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/base/safefile"
)

// ErrNoLog is the error for a diskette that keeps no records.
const ErrNoLog disk.Error = "it has no system.log, so it keeps no records"

// Of returns the entries on a diskette.
func Of(r disk.Reader) ([]records.Entry, error) {
	f, ok := r.Catalog().Lookup(disk.LogTitle, disk.Records)
	if !ok {
		return nil, ErrNoLog
	}
	text, err := disk.Contents(r, f)
	return records.Parse(string(text)), err
}

func isHandedIn(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // nothing was written
	head, _ := io.ReadAll(io.LimitReader(f, records.HeadSize))
	return records.IsHandIn(head)
}

func at(path string) (entries []records.Entry, err error) {
	if isHandedIn(path) {
		var data []byte
		if data, err = safefile.Read(path, disk.MaxImage); err == nil {
			err = records.HandIn.Read(data, func(line string) error {
				entries = append(entries, records.Parse(line)...)
				return nil
			})
		}
	} else if _, r, loadErr := source.Load(path); loadErr != nil {
		return nil, loadErr
	} else {
		entries, err = Of(r)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return entries, err
}

// Read returns the entries of the diskette, or the file that was handed in, at
// a path. A folder with no log of its own is merged.
func Read(path string) (entries []records.Entry, skipped []error, err error) {
	entries, err = at(path)
	if info, statErr := os.Stat(path); errors.Is(err, ErrNoLog) && statErr == nil && info.IsDir() {
		if entries, skipped = Merge(path); len(entries)+len(skipped) > 0 {
			err = nil
		}
	}
	return entries, skipped, err
}

// Merge returns the entries of every diskette and handed-in file within a
// folder, by date, and says which could not be read.
func Merge(folder string) (entries []records.Entry, skipped []error) {
	const deepest = 3 // a class, a student, a student's copy
	m := merger{counts: map[string]int{}, homes: map[string]string{}}
	_ = filepath.WalkDir(folder, func(path string, e fs.DirEntry, err error) error { // the function returns no real error
		name, _ := filepath.Rel(folder, path)
		switch {
		case err != nil:
			skipped = append(skipped, err)
			return nil
		case e.IsDir() && name != "." && (strings.HasPrefix(e.Name(), ".") || strings.Count(name, string(filepath.Separator)) >= deepest):
			return filepath.SkipDir
		case !e.IsDir() && (strings.HasPrefix(e.Name(), ".") || !source.IsImageName(path) && !isHandedIn(path)):
			return nil
		}
		found, err := at(path)
		if err != nil && (!e.IsDir() || !errors.Is(err, ErrNoLog)) {
			skipped = append(skipped, err)
		}
		m.add(filepath.ToSlash(name), found)
		return nil
	})
	slices.SortStableFunc(m.entries, func(a, b records.Entry) int { return a.Date.Compare(b.Date) })
	return m.entries, skipped
}

// A merger gives a sitting once, though it was copied with its diskette, or
// handed in both half way and at the end.
type merger struct {
	entries []records.Entry
	counts  map[string]int    // the most times that any one log has had a line
	homes   map[string]string // where each start was first seen
}

func (m *merger) add(name string, entries []records.Entry) {
	counts, homes := map[string]int{}, map[string]string{}
	for _, e := range entries {
		line := e.Line()
		if e.Kind == records.Start {
			m.homes[line] = cmp.Or(m.homes[line], name)
			homes[e.Run] = m.homes[line]
		}
		if counts[line]++; counts[line] > m.counts[line] {
			m.counts[line], e.Diskette = counts[line], cmp.Or(homes[e.Run], name)
			m.entries = append(m.entries, e)
		}
	}
}
