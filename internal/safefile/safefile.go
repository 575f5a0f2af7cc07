// Package safefile reads and replaces files so that nothing is lost to a
// crash, a full disk or another program.
package safefile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// Read returns a regular file's contents, refusing more than limit bytes.
func Read(path string, limit int) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, Cause(err)
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not an ordinary file")
	}
	if info.Size() > int64(limit) {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
	}
	data, err := os.ReadFile(path)
	return data, Cause(err)
}

// Cause strips the operation and path from a system error, for a caller that
// names the file itself.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

// ReadOnly reports whether a file or folder has no write permission at all.
// That is honoured even for a user who could override it.
func ReadOnly(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	if forbidden := info.Mode().Perm()&0o222 == 0; forbidden || info.IsDir() {
		return forbidden
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return true
	}
	_ = f.Close() // nothing was written
	return false
}

// Target returns the file that a path leads to, so that saving through a
// symbolic link does not replace the link.
func Target(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// Write replaces a file atomically, keeping its permissions.
func Write(path string, data []byte) error {
	staged, err := Stage(path, data)
	if err != nil {
		return err
	}
	return staged.Commit()
}

// A Staged file is complete and synced, beside the file that it will replace.
type Staged struct{ temp, path string }

// Stage writes what is to replace a file. The temporary file has a fixed
// name, so one left by a crash goes at the next save; writers that may
// collide must hold a Lock.
func Stage(path string, data []byte) (Staged, error) {
	path = Target(path)
	s := Staged{beside(path, ".saving"), path}
	s.Discard()
	f, err := os.OpenFile(s.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return s, Cause(err)
	}
	if old, err := os.Stat(path); err == nil {
		keepOwner(f, old)
		_ = f.Chmod(old.Mode().Perm()) // some shared folders have no permissions to keep
	}
	_, err = f.Write(data)
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		s.Discard()
	}
	return s, Cause(err)
}

// Commit puts the staged file in place.
func (s Staged) Commit() error {
	if err := os.Rename(s.temp, s.path); err != nil {
		s.Discard()
		return Cause(err)
	}
	if dir, err := os.Open(filepath.Dir(s.path)); err == nil {
		_ = dir.Sync() // not every system can sync a folder
		_ = dir.Close()
	}
	return nil
}

// Discard removes the staged file, if it is there.
func (s Staged) Discard() { _ = os.Remove(s.temp) }

func beside(path, suffix string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+suffix)
}

// Lock waits until no other program holds the lock for a path. The lock is a
// file beside it, since the file itself is replaced at each save.
func Lock(path string) (unlock func(), err error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	name := beside(Target(path), ".lock")
	for {
		lock := flock.New(name, flock.SetPermissions(0o666))
		if _, err := lock.TryLockContext(ctx, 3*time.Millisecond); ctx.Err() != nil {
			_ = lock.Close()
			return nil, errors.New("another program has been saving to it for over a minute")
		} else if err != nil {
			return nil, Cause(err)
		}
		// The last holder removes the file, so a lock on a removed file is void.
		held, err := lock.Stat()
		if current, statErr := os.Stat(name); err == nil && statErr == nil && os.SameFile(held, current) {
			return func() {
				_ = os.Remove(name)
				_ = lock.Close()
			}, nil
		}
		_ = lock.Close()
	}
}

// Export writes a file that a person has named. A device or a pipe is written
// to and not replaced, and a read-only file is left alone.
func Export(path string, data []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return Cause(os.WriteFile(path, data, 0o666))
	}
	if ReadOnly(path) {
		return errors.New("the file is read-only")
	}
	return Write(path, data)
}
