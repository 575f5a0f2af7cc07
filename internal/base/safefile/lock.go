package safefile

import (
	"errors"
	"io/fs"
	"os"
)

// A locker tries once for the system's lock on a file. An error means that
// the file system has no locks.
type locker func(*os.File) (locked bool, err error)

// A waiter tries something until it is done, or gives up.
type waiter func(try func() (done bool, err error)) error

// ErrInUse is the error of HoldNow for a file that another program holds.
const ErrInUse = plainError("another program is using it")

// briefly tries twice, since the first try may only find that the file system has no locks.
func briefly(try func() (done bool, err error)) error {
	for range 2 {
		if done, err := try(); done || err != nil {
			return err
		}
	}
	return ErrInUse
}

// openLocked opens a file and waits for its lock. NFS grants one only on a
// file that is open for writing, so open must open it so.
func openLocked(
	path string, try locker, wait waiter, open func() (*os.File, error),
) (f *os.File, unlock func(), err error) {
	unclaim := func() {}
	var claims *claimant // set once locks have failed
	err = wait(func() (locked bool, err error) {
		// A claim comes before the opening, which is when NFS looks for others' changes.
		if claims != nil {
			unclaim, locked, err = claims.try()
			if !locked {
				return false, err
			}
		}
		if f, err = open(); err != nil {
			unclaim()
			return false, err
		}
		if claims == nil {
			if locked, err = try(f); err != nil {
				claims = newClaimant(path)
			}
		}
		// The last holder may have replaced or removed the file, which voids its lock.
		if locked && isAt(f, path) {
			return true, nil
		}
		unclaim()
		_ = f.Close()
		return false, nil
	})
	return f, func() {
		_ = f.Close() // all that was written has been synced
		unclaim()
	}, err
}

func isAt(f *os.File, path string) bool {
	held, err := f.Stat()
	current, statErr := os.Stat(path)
	return err == nil && statErr == nil && os.SameFile(held, current)
}

// Lock waits until no other program holds the lock for a path that need not
// exist. The lock is a file beside it, so it takes the right to make one.
func Lock(path string) (unlock func(), err error) {
	name := beside(Target(path), ".lock")
	_, release, err := openLocked(name, tryLock, patiently, func() (f *os.File, err error) {
		err = retry(busy, func() error { // Windows denies access to one that is being removed
			f, err = openShared(name)
			return err
		})
		return f, err
	})
	if err != nil {
		return nil, Cause(err)
	}
	return func() {
		removed := os.Remove(name) == nil
		release()
		if !removed { // Windows removes only what nobody has open
			removeIdle(name)
		}
	}, nil
}

// openShared opens or makes a file that every user can write. A sticky folder
// refuses O_CREAT for another user's file, even one that is there.
func openShared(name string) (f *os.File, err error) {
	for range 100 {
		if f, err = os.OpenFile(name, os.O_RDWR, 0); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		if f, err = os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666); err == nil {
			_ = f.Chmod(0o666) // some shared folders have no permissions to set
		}
		if !errors.Is(err, fs.ErrExist) {
			break
		}
	}
	return f, err
}
