package safefile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// An Output is a file that is written bit by bit. What was at its path stays
// there until Close puts the whole of the new one in its place.
type Output struct {
	file *os.File
	path string // empty if file is the output itself, and not a draft
}

// Create opens an output that a person has named. A device, a pipe or an open
// descriptor, such as /dev/stdout, is written to and not replaced. A read-only
// file is refused.
func Create(path string) (*Output, error) {
	if n, isOpen := descriptor(path); isOpen {
		f, err := duplicate(n, path)
		return &Output{file: f}, err
	}
	info, err := os.Stat(path)
	exists := err == nil
	if exists && !info.Mode().IsRegular() {
		f, err := openFile(path, os.O_WRONLY)
		return &Output{file: f}, Cause(err)
	}
	if ReadOnly(path) {
		return nil, errors.New("the file is read-only")
	}
	path = Target(path)
	Sweep(filepath.Dir(path), false)
	draft, err := newDraft(filepath.Dir(path))
	if exists && refused(err) { // the file can be written, though its folder cannot
		draft, err = newDraft(os.TempDir())
	}
	return &Output{draft, path}, Cause(err)
}

// newDraft makes a hidden file, and locks it so that Sweep leaves it alone.
func newDraft(folder string) (*os.File, error) {
	for {
		path := filepath.Join(folder, draftPrefix+rand.Text())
		draft, err := openFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL)
		if err != nil {
			return nil, err
		}
		if locked, noLocks := tryLock(draft); noLocks != nil || locked && isAt(draft, path) {
			return draft, nil
		}
		_ = draft.Close() // a sweep came between the making and the locking
	}
}

// Write implements io.Writer.
func (o *Output) Write(data []byte) (int, error) { return o.file.Write(data) }

// Draft returns the file that holds what has been written so far. A device or a pipe has none.
func (o *Output) Draft() (path string, ok bool) { return o.file.Name(), o.path != "" }

// Replaces reports whether the output is to take the place of the file at a path.
func (o *Output) Replaces(path string) bool {
	own, _ := filepath.Abs(o.path) // at worst they are taken to differ
	other, err := filepath.Abs(Target(path))
	return o.path != "" && err == nil && own == other
}

// Abandon leaves what was at the path as it was.
func (o *Output) Abandon() {
	_ = o.file.Close() // nothing in it is wanted
	if o.path != "" {
		_ = Remove(o.file.Name()) // at worst a hidden file is left
	}
}

// Close puts the output in its place.
func (o *Output) Close() error {
	if o.path == "" {
		return Cause(o.file.Close())
	}
	defer o.Abandon()
	if err := o.file.Sync(); err != nil {
		return Cause(err)
	}
	if _, err := os.Lstat(o.path); errors.Is(err, fs.ErrNotExist) {
		return Cause(o.rename())
	}
	data, err := os.ReadFile(o.file.Name())
	if err != nil {
		return Cause(err)
	}
	return Write(o.path, data) // which keeps the old file's owner, access and links
}

// rename moves the draft while it is still locked, where the system allows that.
func (o *Output) rename() error {
	if os.Rename(o.file.Name(), o.path) == nil {
		return nil
	}
	return errors.Join(o.file.Close(), Rename(o.file.Name(), o.path))
}
