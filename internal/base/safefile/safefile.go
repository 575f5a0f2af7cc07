// Package safefile reads and replaces files so that nothing is lost to a
// crash, a full disk or another program.
//
// A file is replaced by renaming a new one over it, when this user can make a
// new one that is its equal in owner, access and links. Otherwise it is
// rewritten in place, behind a journal; see journal.go.
package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

const errNotRegular = plainError("it is not an ordinary file")

type plainError string

func (e plainError) Error() string { return string(e) }

// Read returns a regular file's contents, refusing more than limit bytes. It
// takes no lock, and never sees half of a save.
func Read(path string, limit int) ([]byte, error) {
	if info, err := os.Stat(path); err != nil {
		return nil, Cause(err)
	} else if !info.Mode().IsRegular() {
		return nil, errNotRegular
	}
	f, err := openFile(path, os.O_RDONLY)
	if err != nil {
		return nil, Cause(err)
	}
	defer func() { _ = f.Close() }() // nothing was written
	var data []byte
	err = patiently(func() (done bool, err error) {
		data, done, err = readSteady(f, limit)
		if errors.Is(err, fs.ErrPermission) || lockedOut(err) { // on an SMB share, a writer's lock bars readers too
			return false, nil
		}
		return done, err
	})
	return data, Cause(err)
}

// patiently repeats try until it is done, fails, or has had a minute.
func patiently(try func() (done bool, err error)) error {
	for began := time.Now(); time.Since(began) < time.Minute; time.Sleep(3 * time.Millisecond) {
		if done, err := try(); done || err != nil {
			return err
		}
	}
	return errors.New("another program has been saving to it for over a minute")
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

// ReadOnly reports whether a file cannot be written, or a folder has no write
// permission at all. That is honoured even for a user who could override it.
func ReadOnly(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	if forbidden := info.Mode().Perm()&0o222 == 0; forbidden || info.IsDir() {
		return forbidden
	}
	f, err := openFile(path, os.O_WRONLY)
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

// Write makes or replaces a file, all at once.
func Write(path string, data []byte) error {
	f, err := Hold(path)
	if err != nil {
		return err
	}
	defer f.Release()
	return f.Save(data)
}

func beside(path, suffix string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+suffix)
}

// WriteNew makes a file, all at once. If the name is taken, the error is fs.ErrExist.
func WriteNew(path string, data []byte) error {
	unlock, err := Lock(path)
	if err != nil {
		return err
	}
	defer unlock()
	if _, err := os.Lstat(path); err == nil {
		return fs.ErrExist
	}
	return Write(path, data)
}

// Numbered returns the nth name for a copy, from 1: "a copy.dsk", "a copy 2.dsk" and so on.
func Numbered(stem, ending string, n int) string {
	if n == 1 {
		return stem + ending
	}
	return fmt.Sprint(stem, " ", n, ending)
}

// WriteNumbered is WriteNew under the first Numbered name that is free, which it returns.
func WriteNumbered(stem, ending string, data []byte) (path string, err error) {
	for n := 1; ; n++ {
		path = Numbered(stem, ending, n)
		if err := WriteNew(path, data); !errors.Is(err, fs.ErrExist) {
			return path, err
		}
	}
}
