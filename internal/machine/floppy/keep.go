package floppy

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/disk/diskimage"
	"superpilot/internal/base/archive"
	"superpilot/internal/base/nibbles"
	"superpilot/internal/base/safefile"
)

// NibbleEnding is that of an image that can hold any track, however it was written.
const NibbleEnding = ".nib"

const (
	errOddTrack disk.Error = "a track was written in a way that only a " + NibbleEnding + " image can hold"
	errChanged  disk.Error = "something else has changed the image since it was started, so keep a copy instead"
)

// Unkept reports whether anything has been written since the diskette was last kept or discarded.
func (f *Floppy) Unkept() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.unkept
}

// Discard says that what has been written so far need not be kept.
func (f *Floppy) Discard() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.unkept = false
}

// Protected says why the image itself cannot take what is written. It is empty if it can.
func (f *Floppy) Protected() string {
	if safefile.ReadOnly(f.path) {
		return "its file is read-only"
	}
	return f.protected
}

// Keep puts what has been written in the image's own file.
func (f *Floppy) Keep() error {
	if err := f.keep(); err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	return nil
}

func (f *Floppy) keep() error {
	if reason := f.Protected(); reason != "" {
		return fmt.Errorf("%w, because %s", disk.ErrProtected, reason)
	}
	held, err := safefile.Hold(f.path)
	if err != nil {
		return err
	}
	defer held.Release()
	now, err := held.Read(disk.MaxImage)
	if err != nil {
		return err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if !bytes.Equal(now, f.file) {
		return errChanged
	}
	file, err := f.rewritten()
	if err != nil {
		return err
	}
	if err := held.Save(file); err != nil {
		return err
	}
	f.file = file
	f.written = [Tracks]bool{}
	f.unkept = false
	return nil
}

// rewritten returns the image file, with the written tracks in it.
func (f *Floppy) rewritten() ([]byte, error) {
	image, device, err := f.sectors()
	if err != nil {
		return nil, err
	}
	for n, track := range f.tracks {
		if f.written[n] && !device.SetTrack(n, track) {
			return nil, errOddTrack
		}
	}
	return image.Encode()
}

// CopyEnding returns the ending that a copy's name should have: .dsk, unless only nibbles can hold the diskette.
func (f *Floppy) CopyEnding() string {
	if _, err := f.CopyFor(".dsk"); err != nil {
		return NibbleEnding
	}
	return ".dsk"
}

// Folder returns the one that holds the image, or its zip.
func (f *Floppy) Folder() string {
	file, _ := archive.Split(f.path)
	return filepath.Dir(file)
}

// CopyName returns a name for a copy, which no file beside the image has.
func (f *Floppy) CopyName() string {
	ending := f.CopyEnding()
	for n := 1; ; n++ {
		name := safefile.Numbered(f.copyStem(), ending, n)
		if _, err := os.Lstat(filepath.Join(f.Folder(), name)); err != nil {
			return name
		}
	}
}

func (f *Floppy) copyStem() string { return diskimage.Stem(f.path) + " copy" }

// CopyFor returns the diskette as it is now, as the kind of image file that a name stands for.
func (f *Floppy) CopyFor(name string) ([]byte, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	ending := diskimage.Extension(name)
	last := container.Tracks
	for n := last; n < Tracks; n++ {
		if f.written[n] || nibbles.Find(f.tracks[n], byte(n), 0) != nil {
			last = n + 1
		}
	}
	order := container.DOSOrder
	switch ending {
	case NibbleEnding:
		return asNibbles(f.tracks[:last]), nil
	case ".po":
		order = container.BlockOrder
	case ".dsk", ".do", ".2mg":
	default:
		return nil, errors.New("its name must end in .dsk, .do, .po, .2mg or " + NibbleEnding)
	}
	image, device := container.New(order, ending == ".2mg", strings.EqualFold(filepath.Ext(name), ".gz"))
	for n, track := range f.tracks[:last] {
		if !device.SetTrack(n, track) {
			return nil, errOddTrack
		}
	}
	return image.Encode()
}

// asNibbles brings each track to the length that a .nib has, within its longest gap.
func asNibbles(tracks [][]byte) (file []byte) {
	const length = 6656
	for _, track := range tracks {
		end, longest, run := 0, 0, 0
		for i, b := range slices.Concat(track, track) {
			run++
			if b != nibbles.Gap {
				run = 0
			}
			if run > longest {
				end, longest = (i+1)%len(track), run
			}
		}
		filler := bytes.Repeat([]byte{nibbles.Gap}, length)
		file = append(file, slices.Concat(track[end:], track[:end], filler)[:length]...)
	}
	return file
}

// KeepCopy saves the diskette as it is now in a new file, of the kind that its name stands for.
func (f *Floppy) KeepCopy(path string) error {
	file, err := f.CopyFor(path)
	if err == nil {
		err = safefile.WriteNew(path, file)
	}
	if errors.Is(err, fs.ErrExist) {
		err = disk.ErrExists
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	f.Discard()
	f.copied = path
	return nil
}

// Latest returns the path of the last copy that KeepCopy has made, or else the image's own.
func (f *Floppy) Latest() string { return cmp.Or(f.copied, f.path) }

// KeepCopyIn is KeepCopy under a name of its own in a folder, however many are saving there at once.
func (f *Floppy) KeepCopyIn(folder string) (path string, err error) {
	ending := f.CopyEnding()
	file, err := f.CopyFor(ending)
	if err != nil {
		return "", err
	}
	if path, err = safefile.WriteNumbered(filepath.Join(folder, f.copyStem()), ending, file); err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	f.Discard()
	return path, nil
}
