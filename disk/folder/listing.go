package folder

import (
	"regexp"
	"slices"

	"superpilot/disk"
)

// A listing is a folder's files. Adding one costs the same however many there are.
// A catalog that has been given out never changes.
type listing struct {
	files     []disk.File
	positions map[string]int // in files, by name
	used      int            // bytes
}

// index returns the position of a file, or -1.
func (l *listing) index(name string) int {
	if i, ok := l.positions[name]; ok {
		return i
	}
	return -1
}

func (l *listing) add(f disk.File) {
	l.positions[f.Name] = len(l.files)
	l.files = append(l.files, f)
	l.used += room(f)
}

// drop takes a file out, if it is there.
func (l *listing) drop(name string) {
	i := l.index(name)
	if i < 0 {
		return
	}
	l.used -= room(l.files[i])
	l.files = slices.Concat(l.files[:i], l.files[i+1:])
	delete(l.positions, name)
	for ; i < len(l.files); i++ {
		l.positions[l.files[i].Name] = i
	}
}

// grow makes the file at a position longer.
func (l *listing) grow(i, more int) {
	l.files = slices.Clone(l.files)
	l.used -= room(l.files[i])
	l.files[i].Size += more
	l.used += room(l.files[i])
}

// free treats a folder as the largest image, so that a lesson that writes in
// an endless loop cannot fill the computer.
func (l *listing) free() int { return max(disk.MaxImage-l.used, 0) }

// basicsName is the ending of a file that a BASIC program can write.
var basicsName = regexp.MustCompile(`(?i)(\.bas|\.txt|#[0-9a-f]{6})$`)

// room returns how much of the diskette a file takes up. One that no lesson
// or program could have written, such as a teacher's video, takes none.
func room(f disk.File) int {
	if f.Kind != disk.Other || f.Size <= disk.MaxLesson && basicsName.MatchString(f.Name) {
		return f.Size
	}
	return 0
}
