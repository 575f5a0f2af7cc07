// Package disk says what a diskette is. Its subpackages are the things that
// serve as one; package source opens whichever a path names.
package disk

import (
	"errors"
	"fmt"
)

// A Diskette is a set of named files that other programs may be using too.
type Diskette interface {
	// Load reads the diskette as it is now.
	Load() (Reader, error)
	// Change reads the diskette afresh under a lock, lets edit work on it,
	// and saves it atomically. If edit fails, nothing changes.
	Change(edit func(Volume) error) error
}

// A Reader reads files by their exact stored names.
type Reader interface {
	Catalog() Catalog
	// Read returns a file's contents: text as UTF-8 with newlines. For a
	// damaged file it returns what is left, with an ErrDamaged.
	Read(name string) ([]byte, error)
	// ReadRaw returns the bytes as they are stored.
	ReadRaw(name string) ([]byte, error)
}

// A Volume is a diskette in the middle of a change. A method that fails
// leaves it as it was.
type Volume interface {
	Reader
	// StoredName returns the name that this volume would give a new file.
	StoredName(title string, kind Kind) (string, error)
	// Write creates or replaces a file.
	Write(name string, data []byte) error
	Remove(name string) error
	Rename(from, to string) error
}

// Error is a kind of failure that callers can tell apart with errors.Is.
type Error string

func (e Error) Error() string { return string(e) }

// The kinds of failure.
const (
	ErrNotFound  Error = "there is no such file"
	ErrExists    Error = "a file of that name is already there"
	ErrFull      Error = "the diskette is full"
	ErrProtected Error = "the diskette is write-protected"
	ErrDamaged   Error = "the file is damaged"
	ErrName      Error = "that name cannot be used"
)

// Lasting reports whether a save that failed will fail again, because the
// diskette is full or write-protected or lacks the file.
func Lasting(err error) bool {
	return errors.Is(err, ErrFull) || errors.Is(err, ErrNotFound) || errors.Is(err, ErrProtected)
}

// The largest image, once unpacked, and the largest lesson, in bytes.
const (
	MaxImage  = 32 << 20
	MaxLesson = 1 << 20
)

// Read returns the contents of the file that Catalog.Find gives for name.
func Read(d Diskette, name string) (File, []byte, error) {
	r, err := d.Load()
	if err != nil {
		return File{}, nil, err
	}
	f, ok := r.Catalog().Find(name)
	if !ok {
		return f, nil, fmt.Errorf("%s: %w", name, ErrNotFound)
	}
	data, err := Contents(r, f)
	return f, data, err
}

// Contents reads a file, refuses a lesson past the limit, and names the file
// in any error.
func Contents(r Reader, f File) ([]byte, error) {
	data, err := r.Read(f.Name)
	if f.Kind.IsLesson() && len(data) > MaxLesson {
		data, err = nil, errLongLesson
	}
	if err != nil {
		return data, fmt.Errorf("%s: %w", f, err)
	}
	return data, nil
}

const errLongLesson Error = "it is longer than the limit of 1 MiB for a lesson"

// Put stores a file, in place of any that has the same title and kind.
func Put(v Volume, title string, kind Kind, data []byte) error {
	var err error
	f, exists := v.Catalog().Lookup(title, kind)
	if !exists {
		f.Name, err = v.StoredName(title, kind)
	}
	if kind.IsLesson() && len(data) > MaxLesson {
		err = errLongLesson
	}
	if err == nil {
		err = v.Write(f.Name, data)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", title, err)
	}
	return nil
}

// Save is Put as a change of its own.
func Save(d Diskette, title string, kind Kind, data []byte) error {
	return d.Change(func(v Volume) error { return Put(v, title, kind, data) })
}

// Retitle renames a file, unless another already has that title and kind.
func Retitle(v Volume, f File, title string, kind Kind) error {
	name, err := v.StoredName(title, kind)
	if other, taken := v.Catalog().Lookup(title, kind); taken && other.Name != f.Name {
		err = errors.Join(err, ErrExists)
	}
	if err == nil && name != f.Name {
		err = v.Rename(f.Name, name)
	}
	if err != nil {
		return fmt.Errorf("renaming %s to %s: %w", f, title, err)
	}
	return nil
}
