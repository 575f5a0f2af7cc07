// Package floppy is a diskette as a drive has it: tracks, and no files. What is
// written stays in memory until the user keeps it.
package floppy

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/disk/diskimage"
	"superpilot/disk/dos33"
	"superpilot/internal/base/archive"
	"superpilot/internal/base/nibbles"
)

// Tracks is how many the head can reach.
const Tracks = 40

// A Floppy is a 5.25-inch diskette. Only one goroutine may read and write its
// tracks, and any may call the rest.
type Floppy struct {
	path      string
	protected string

	mu      sync.Mutex
	file    []byte // the image, as it was opened or last kept
	tracks  [Tracks][]byte
	written [Tracks]bool // the track is not as the file has it
	fresh   [Tracks]bool // it has been written since Fresh was last called
	unkept  bool
	copied  string // the path of the last copy that was kept
}

// Open reads an image file.
func Open(path string) (*Floppy, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s: it is a folder, and an Apple's drive takes only a disk image", path)
	}
	file, err := archive.Read(path, disk.MaxImage)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	f, err := Decode(file.Path, file.Data)
	if err == nil && file.Zipped {
		f.protected = archive.Protected
	}
	return f, err
}

// blank returns a diskette that has been formatted for DOS 3.3, and has nothing on it. It has no
// file, so it can be kept only as a copy, which would go beside a path.
func blank(path string) *Floppy {
	f := &Floppy{path: path, protected: "it has no file yet"}
	_, device := container.New(container.DOSOrder, false, false)
	dos33.Format(device)
	for n := range f.tracks {
		f.tracks[n] = device.Track(n)
	}
	return f
}

// Decode is Open for a file that has been read already.
func Decode(path string, file []byte) (*Floppy, error) {
	const smallest, largest = 34 << 12, Tracks<<12 + 1<<12
	f := &Floppy{path: path, file: file}
	image, device, err := f.sectors()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if size := device.Size(); size < smallest || size > largest {
		return nil, fmt.Errorf("%s: it holds %dK, and an Apple's drive takes only a diskette of 140K", path, size>>10)
	}
	f.protected = image.Protected
	for n := range f.tracks {
		f.tracks[n] = device.Track(n)
	}
	return f, nil
}

func (f *Floppy) sectors() (*container.Image, container.Device, error) {
	image, err := container.Decode(slices.Clone(f.file))
	if err != nil && !errors.Is(err, container.ErrNoSectors) {
		return nil, container.Device{}, err
	}
	return image, diskimage.Sectors(image, f.path), nil
}

// IsAt reports whether a path leads to the image file.
func (f *Floppy) IsAt(path string) bool {
	ownFile, ownMember := archive.Split(f.path)
	file, member := archive.Split(path)
	own, ownErr := os.Stat(ownFile)
	other, err := os.Stat(file)
	return ownErr == nil && err == nil && os.SameFile(own, other) && member == ownMember
}

// Name returns the image file's, without its folder.
func (f *Floppy) Name() string { return filepath.Base(f.path) }

// File returns the image file as it was opened or last kept.
func (f *Floppy) File() []byte {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.file
}

// Track returns one turn of a track, which must not be changed. A blank one is empty.
func (f *Floppy) Track(n int) []byte { return f.tracks[n] }

// Write records a byte, at a place that is counted round the track.
func (f *Floppy) Write(track, place int, b byte) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.tracks[track]) == 0 {
		f.tracks[track] = bytes.Repeat([]byte{nibbles.Gap}, nibbles.TrackSize)
	}
	f.tracks[track][place%len(f.tracks[track])] = b
	f.written[track], f.fresh[track] = true, true
	f.unkept = true
}

// Fresh returns the tracks that have been written since it was last called.
func (f *Floppy) Fresh() (tracks []int) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for n, fresh := range f.fresh {
		if fresh {
			tracks = append(tracks, n)
		}
	}
	f.fresh = [Tracks]bool{}
	return tracks
}

// SetTrack puts back a track that was written earlier.
func (f *Floppy) SetTrack(n int, turn []byte) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.tracks[n] = slices.Clone(turn)
	f.written[n] = true
}

// CheckStarts says why the diskette cannot start an Apple, if it plainly cannot.
func (f *Floppy) CheckStarts() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	switch first := nibbles.Find(f.tracks[0], 0, 0); {
	case first == nil:
		return fmt.Errorf("%s: it cannot start an Apple, because its first sector cannot be read", f.path)
	case first[1] == 0 || bytes.Count(first, first[:1]) == len(first):
		return fmt.Errorf("%s: it cannot start an Apple, because its first sector has no program in it", f.path)
	}
	return nil
}

// systems are the files that a diskette's first sectors may look for.
var systems = []string{"SYSTEM.APPLE", "&PRODOS"}

// lacksSystem reports whether the first sectors name a file that the directory after them lacks.
// They do on any Pascal or ProDOS diskette that is only for data.
func (f *Floppy) lacksSystem() bool {
	const bootHalves, directoryHalves = 4, 8
	_, device, _ := f.sectors() // it has been read once already
	var boot, directory []byte
	for n := range bootHalves + directoryHalves {
		if n < bootHalves {
			boot = append(boot, device.HalfBlock(n)...)
		} else {
			directory = append(directory, device.HalfBlock(n)...)
		}
	}
	return slices.ContainsFunc(systems, func(name string) bool {
		return bytes.Contains(boot, []byte(name)) && !bytes.Contains(directory, []byte(name[1:]))
	})
}

// isNearlyBlank reports whether the first track has too little on it to be a system.
func (f *Floppy) isNearlyBlank() bool {
	const fewest = 16
	count := 0
	for s := range byte(container.SectorsPerTrack) {
		sector := nibbles.Find(f.tracks[0], 0, s)
		count += len(sector) - bytes.Count(sector, []byte{0})
	}
	return count < fewest
}

// Starts reports whether a path is that of an image that is worth starting as an Apple would.
func Starts(path string) bool {
	f, err := Open(path)
	return err == nil && f.CheckStarts() == nil && !f.isNearlyBlank() && !f.lacksSystem()
}
