package safefile

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"syscall"
)

// A Held file is one that no other SuperPILOT changes until it is released.
type Held struct {
	path   string
	file   *os.File // nil if the file is not there yet
	size   int64
	unlock func()

	temp string // the staged replacement, if there is one
	data []byte // or else what is staged to be written in place
}

// Hold waits until it has a file to itself, and finishes any save that a crash
// cut short. The lock is on the file itself, which is all that everyone who
// may save it is sure to be able to write. A file that is not there yet cannot
// be locked: writers that may collide over making it must share a Lock.
func Hold(path string) (*Held, error) { return hold(path, tryLock, patiently) }

// HoldNow is Hold for a file that is held for a long time. It does not wait.
func HoldNow(path string) (*Held, error) { return hold(path, tryLock, briefly) }

// New returns a file that is to be made, or to take the place of one that will
// be gone by the Commit.
func New(path string) *Held { return &Held{path: path, unlock: func() {}} }

func hold(path string, try locker, wait waiter) (*Held, error) {
	h := New(Target(path))
	info, err := os.Stat(h.path)
	if errors.Is(err, fs.ErrNotExist) {
		return h, nil
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil, errNotRegular
	}
	open := func() (*os.File, error) { return openFile(h.path, os.O_RDWR) }
	h.file, h.unlock, err = openLocked(h.path, try, wait, open)
	if err != nil {
		return nil, Cause(err)
	}
	if info, err = h.file.Stat(); err == nil {
		h.size, err = finishSave(h.file, info.Size())
	}
	if err != nil {
		h.Release()
		return nil, Cause(err)
	}
	return h, nil
}

// Release discards whatever is staged, and lets others have the file.
func (h *Held) Release() {
	if h.temp != "" {
		_ = Remove(h.temp) // or else the next save does
	}
	h.unlock()
	*h = *New(h.path)
}

// Read returns the file's contents, refusing more than limit bytes.
func (h *Held) Read(limit int) ([]byte, error) {
	if h.file == nil {
		return nil, syscall.ENOENT
	}
	data, err := contents(h.file, h.size, limit)
	return data, Cause(err)
}

// Tail returns up to n bytes from the end of the file.
func (h *Held) Tail(n int) ([]byte, error) {
	if h.file == nil {
		return nil, syscall.ENOENT
	}
	length := min(int64(n), h.size)
	return section(h.file, h.size-length, uint64(length))
}

// Append adds to the end of a file that exists, and leaves the rest untouched.
func (h *Held) Append(data []byte) error {
	_, err := h.file.WriteAt(data, h.size)
	if err == nil {
		err = h.file.Sync()
	}
	if err != nil {
		return errors.Join(Cause(err), h.file.Truncate(h.size))
	}
	h.size += int64(len(data))
	return nil
}

// Save is Stage and Commit. A file is saved once each time that it is held.
func (h *Held) Save(data []byte) error {
	if err := h.Stage(data); err != nil {
		return err
	}
	defer SyncFolder(filepath.Dir(h.path))
	return h.Commit()
}

// errUnequal says that a new file could not stand in for the old one.
const errUnequal = plainError("a copy would not have the same owner, access or links")

// Stage does all that it can towards a save without changing the file.
func (h *Held) Stage(data []byte) error {
	h.data = data
	err := h.stageCopy()
	if h.file != nil && (errors.Is(err, errUnequal) || refused(err)) {
		return nil
	}
	return Cause(err)
}

// refused reports whether an error means that a folder's entries cannot be
// changed, or that this one is a mount point or is open elsewhere.
func refused(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) ||
		errors.Is(err, syscall.ENAMETOOLONG) || inUse(err)
}

// stageCopy writes a replacement beside the file. Its name is fixed, so that
// one left by a crash goes at the next save.
func (h *Held) stageCopy() error {
	temp := beside(h.path, stagedSuffix)
	create := func() (*os.File, error) { return os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) }
	f, err := create()
	if errors.Is(err, fs.ErrExist) {
		if err = Remove(temp); err == nil {
			f, err = create()
		}
	}
	if err != nil {
		return err
	}
	if h.file != nil && !makeEqual(f, h.file) {
		err = errUnequal
	}
	if err == nil {
		_, err = f.Write(h.data)
	}
	if err == nil {
		err = f.Sync()
	}
	closeErr := f.Close()
	if err == nil {
		err = closeErr
	}
	if err != nil {
		_ = Remove(temp)
		return err
	}
	h.temp = temp
	return nil
}

// Commit puts what is staged in place. SyncFolder then makes that last.
func (h *Held) Commit() error {
	if h.temp != "" {
		err := Rename(h.temp, h.path)
		if err == nil {
			h.temp = ""
		}
		if h.file == nil || !refused(err) {
			return Cause(err)
		}
	}
	old, err := h.Read(math.MaxInt32)
	if err != nil {
		return err
	}
	return Cause(rewrite(h.file, old, h.data))
}

// SyncFolder waits until the names in a folder are on the disk.
func SyncFolder(path string) {
	if dir, err := os.Open(path); err == nil {
		_ = dir.Sync() // not every system can sync a folder
		_ = dir.Close()
	}
}
