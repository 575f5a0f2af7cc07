// Package layer looks through the readers that wrap a file system.
package layer

import "superpilot/disk"

// A wrapper is a reader that takes some of its files from another.
type wrapper interface {
	// Beneath returns the reader that a file comes from, or nil.
	Beneath(name string) disk.Reader
}

// Holder returns the innermost reader that holds a file.
func Holder(r disk.Reader, name string) disk.Reader {
	if w, ok := r.(wrapper); ok && w.Beneath(name) != nil {
		return Holder(w.Beneath(name), name)
	}
	return r
}
