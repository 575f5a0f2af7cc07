// Package gradebook gathers the records of one diskette, or of a whole class's.
package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/base/safefile"
)

// ErrNoLog is the error for a diskette that keeps no records.
const ErrNoLog disk.Error = "it has no system.log, so it keeps no records"

// Of returns the entries on a diskette.
func Of(r disk.Reader) ([]records.Entry, error) {
	entries, err := Stored(r)
	return records.Joined(entries), err
}

// Stored is Of, with the entries just as they are stored.
func Stored(r disk.Reader) ([]records.Entry, error) {
	f, ok := r.Catalog().Lookup(disk.LogTitle, disk.Records)
	if !ok {
		return nil, ErrNoLog
	}
	text, err := disk.Contents(r, f)
	return records.Parse(string(text)), err
}

// Read returns the entries at a path: a diskette, a file that was handed in, or
// a folder or a zip of those. It also says what it had to pass over.
func Read(path string) (entries []records.Entry, skipped []error, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	g := newGatherer()
	if info.IsDir() {
		g.folder(path)
	} else if !g.file(fileAt(path, ".")) {
		return readDiskette(path)
	}
	if len(g.logs) == 0 && len(g.unreadable) > 0 && !info.IsDir() {
		return nil, nil, g.unreadable[0]
	}
	if len(g.logs) == 0 && len(g.unreadable) == 0 {
		return nil, nil, errors.Join(fmt.Errorf("%s: %w", path, ErrNoLog), g.passedOver())
	}
	if len(g.logs) == 1 && g.logs[0].name == "." { // it is one diskette, and its other files are its own affair
		return records.Joined(g.logs[0].entries), g.unreadable, nil
	}
	return merged(g.logs), g.skipped(), nil
}

func readDiskette(path string) (entries []records.Entry, skipped []error, err error) {
	_, r, err := source.Load(path)
	if err != nil {
		return nil, nil, err
	}
	entries, err = Of(r)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return entries, nil, err
}

// merged gives each sitting once, though it was copied with its diskette, or
// handed in both half way and at the end.
func merged(logs []log) (entries []records.Entry) {
	mostTimes := map[string]int{} // that any one log has had a line
	firstSeen := map[string]string{}
	begun := whereBegun(logs)
	for _, l := range logs {
		times := map[string]int{}
		homes := map[string]string{} // of each run
		for _, e := range l.entries {
			line := e.Line()
			if e.Kind == records.Start {
				firstSeen[line] = cmp.Or(firstSeen[line], l.name)
				homes[e.Run] = firstSeen[line]
			}
			times[line]++
			if times[line] > mostTimes[line] {
				mostTimes[line] = times[line]
				e.Diskette = cmp.Or(homes[e.Run], begun[e.Run], l.name)
				entries = append(entries, e)
			}
		}
	}
	entries = records.Joined(entries)
	slices.SortStableFunc(entries, func(a, b records.Entry) int { return a.Date.Compare(b.Date) })
	return entries
}

// whereBegun returns the first log that has the start of each run. A student who has moved
// to another computer hands in only the rest of theirs.
func whereBegun(logs []log) map[string]string {
	begun := map[string]string{}
	for _, l := range logs {
		for _, e := range l.entries {
			if e.Kind == records.Start {
				begun[e.Run] = cmp.Or(begun[e.Run], l.name)
			}
		}
	}
	return begun
}
