package floppy

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"unicode"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/internal/base/archive"
	"superpilot/internal/base/safefile"
)

// Drives is how many an Apple has.
const Drives = 2

// A Bay is an Apple's drives, and the diskettes that have been in them. One that is taken
// out keeps what was written on it. One goroutine may change them, while another runs the Apple.
type Bay struct {
	drives [Drives]atomic.Pointer[Floppy]
	used   []*Floppy
}

// Fill opens the images for the drives. The first must be able to start.
func Fill(paths ...string) (*Bay, error) {
	if len(paths) > Drives {
		return nil, errors.New("this Apple has two drives, so there is room for only one more diskette")
	}
	bay := &Bay{}
	for drive, path := range paths {
		if err := bay.InsertFile(drive, path); err != nil {
			return nil, err
		}
	}
	if bay.In(0) == nil {
		return nil, fmt.Errorf("%s: one diskette cannot be in both drives", paths[0])
	}
	return bay, bay.In(0).CheckStarts()
}

// In returns the diskette in a drive, counted from 0; nil if there is none.
func (b *Bay) In(drive int) *Floppy { return b.drives[drive].Load() }

// Used returns every diskette that has been in a drive.
func (b *Bay) Used() []*Floppy { return b.used }

// Insert puts a diskette in a drive, or with nil empties it. If the diskette was in the other drive,
// the two change places.
func (b *Bay) Insert(drive int, f *Floppy) {
	old := b.drives[drive].Swap(f)
	if f == nil {
		return
	}
	b.drives[Drives-1-drive].CompareAndSwap(f, old)
	if !slices.Contains(b.used, f) {
		b.used = append(b.used, f)
	}
}

// InsertFile is Insert for an image file.
func (b *Bay) InsertFile(drive int, path string) error {
	f, err := Open(path)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(b.used, func(used *Floppy) bool { return used.IsAt(f.path) }); i >= 0 {
		f = b.used[i]
	}
	b.Insert(drive, f)
	return nil
}

// NewBlank returns a blank diskette whose name none of the others has.
func (b *Bay) NewBlank() *Floppy {
	for n := 1; ; n++ {
		name := safefile.Numbered("blank", ".dsk", n)
		if !slices.ContainsFunc(b.used, func(f *Floppy) bool { return f.Name() == name }) {
			return blank(filepath.Join(b.used[0].Folder(), name))
		}
	}
}

// Unkept returns the diskettes that have something written on them which has yet to be kept or discarded.
func (b *Bay) Unkept() []*Floppy {
	return slices.DeleteFunc(slices.Clone(b.used), func(f *Floppy) bool { return !f.Unkept() })
}

// sides are the ways in which the names of two sides differ.
var sides = [][2]string{{"a", "b"}, {"1", "2"}, {"3", "4"}, {"front", "back"}}

// OtherSide returns the image beside this one whose name says that it is the other side. It is empty if there is none.
func (f *Floppy) OtherSide() string {
	own, others := strings.ToLower(f.Name()), archive.Beside(f.path, disk.MaxImage)
	for at := len(diskimage.Stem(own)) - 1; at >= 0; at-- {
		for _, pair := range sides {
			for i, side := range pair {
				rest, named := strings.CutPrefix(own[at:], side)
				if !named || rest != "" && unicode.IsLetter(rune(rest[0])) {
					continue
				}
				name := own[:at] + pair[1-i] + rest
				isOther := func(path string) bool { return strings.EqualFold(filepath.Base(path), name) }
				if found := slices.IndexFunc(others, isOther); found >= 0 {
					return others[found]
				}
			}
		}
	}
	return ""
}
