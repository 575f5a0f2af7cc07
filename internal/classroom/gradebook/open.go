package gradebook

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/base/safefile"
)

// Records are a class's entries, and the teacher's notes on them.
type Records struct {
	Entries []records.Entry
	Notes
	// Skipped has a sentence for whatever could not be read.
	Skipped []error
}

// Open is Read, with the work in any folder that is attached to the diskette, and in any
// more. The notes are those at the path, and then those of the key, which may be nil.
func Open(path string, key disk.Reader, more ...string) (Records, error) {
	found := Records{Notes: Notes{Joins: Joins{}, Marks: HandMarks{}}}
	attached := slices.Concat(found.takeNotesAt(path), more)
	if key != nil {
		found.takeNotes("the key", key)
	}
	entries, skipped, err := Read(path)
	found.Entries, found.Skipped = entries, append(found.Skipped, skipped...)
	if len(attached) == 0 || err != nil && !errors.Is(err, ErrNoLog) {
		return found, err
	}
	g := newGatherer()
	g.folder(path)
	if !isFolder(path) {
		g.logs, g.unreadable = nil, nil
		g.file(fileAt(path, "."))
	}
	g.strangers = nil // the diskette's other files are its own affair
	for _, folder := range attached {
		g.folder(folder)
		found.takeJoinsAt(folder)
	}
	found.Entries = merged(g.logs)
	found.Skipped = append(found.Skipped[:len(found.Skipped)-len(skipped)], g.skipped()...)
	return found, nil
}

// takeNotesAt returns the folders that are attached to the diskette at a path.
func (r *Records) takeNotesAt(path string) (attached []string) {
	if !isFolder(path) && !source.IsImageName(path) { // it is a zip, or one student's file
		return nil
	}
	_, diskette, err := source.Load(path)
	if err != nil { // it may be a folder of hand-ins that is too large for a diskette
		r.takeJoinsAt(path)
		return nil
	}
	return r.takeNotes(path, diskette).Class.Folders
}

func (r *Records) takeNotes(where string, diskette disk.Reader) Notes {
	notes, err := ReadNotes(diskette)
	if err != nil {
		r.Skipped = append(r.Skipped, fmt.Errorf("%s: %w", where, err))
	}
	maps.Copy(r.Joins, notes.Joins)
	maps.Copy(r.Marks, notes.Marks)
	if len(notes.Class.Students)+len(notes.Class.Folders)+len(notes.Class.Counting) > 0 {
		r.Class = notes.Class
	}
	return notes
}

// takeJoinsAt adds the names that release 1.1 joined in a merged folder, unless the teacher has said otherwise since.
func (r *Records) takeJoinsAt(folder string) {
	data, _ := safefile.Read(filepath.Join(folder, records.NamesFile), disk.MaxLesson) // most have none
	joins := Joins{}
	_ = records.Names.Read(data, joins.decodeLine) // what can be read is of use
	maps.Copy(joins, r.Joins)
	r.Joins = joins
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
