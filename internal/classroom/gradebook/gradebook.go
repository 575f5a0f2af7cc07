// Package gradebook gathers the records of one diskette, or of a whole class's.
package gradebook

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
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

func at(path string) ([]records.Entry, error) {
	_, r, err := source.Load(path)
	if err != nil {
		return nil, err
	}
	entries, err := Of(r)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return entries, err
}

// Read returns the entries of the diskette at a path. A folder with no log of
// its own is merged.
func Read(path string) (entries []records.Entry, skipped []error, err error) {
	entries, err = at(path)
	if info, statErr := os.Stat(path); errors.Is(err, ErrNoLog) && statErr == nil && info.IsDir() {
		if entries, skipped = Merge(path); len(entries)+len(skipped) > 0 {
			err = nil
		}
	}
	return entries, skipped, err
}

// Merge returns the entries of every diskette within a folder, by date, and
// says which diskettes could not be read. A run that was copied along with
// its diskette is given once.
func Merge(folder string) (entries []records.Entry, skipped []error) {
	const deepest = 3 // a class, a student, a student's copy
	seenIn := map[string]string{}
	_ = filepath.WalkDir(folder, func(path string, e fs.DirEntry, err error) error { // the function returns no real error
		name, _ := filepath.Rel(folder, path)
		switch {
		case err != nil:
			skipped = append(skipped, err)
			return nil
		case e.IsDir() && name != "." && (strings.HasPrefix(e.Name(), ".") || strings.Count(name, string(filepath.Separator)) >= deepest):
			return filepath.SkipDir
		case !e.IsDir() && (!source.IsImageName(path) || strings.HasPrefix(e.Name(), ".")):
			return nil
		}
		found, err := at(path)
		if err != nil && (!e.IsDir() || !errors.Is(err, ErrNoLog)) {
			skipped = append(skipped, err)
		}
		for _, entry := range found {
			if first, seen := seenIn[entry.Line()]; !seen || first == name {
				seenIn[entry.Line()], entry.Diskette = name, filepath.ToSlash(name)
				entries = append(entries, entry)
			}
		}
		return nil
	})
	slices.SortStableFunc(entries, func(a, b records.Entry) int { return a.Date.Compare(b.Date) })
	return entries, skipped
}
