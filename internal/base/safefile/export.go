package safefile

import (
	"errors"
	"os"
)

// Export writes a file that a person has named. A device, a pipe or an open
// descriptor is written to and not replaced, and a read-only file is left alone.
func Export(path string, data []byte) error {
	_, isOpen := descriptor(path)
	if info, err := os.Stat(path); isOpen || err == nil && !info.Mode().IsRegular() {
		f, err := Create(path)
		if err != nil {
			return err
		}
		_, err = f.Write(data)
		return Cause(errors.Join(err, f.Close()))
	}
	if ReadOnly(path) {
		return errors.New("the file is read-only")
	}
	return Write(path, data)
}

// Create opens an output that a person has named, and empties it. A name for
// an open descriptor, such as /dev/stdout, carries on from where that is.
func Create(path string) (*os.File, error) {
	if n, isOpen := descriptor(path); isOpen {
		return duplicate(n, path)
	}
	f, err := openFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
	return f, Cause(err)
}
