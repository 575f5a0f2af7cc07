package language

import (
	"fmt"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
)

// Doubt says so if a lesson's encoding had to be guessed.
func Doubt(r disk.Reader, f disk.File) string {
	if !f.Kind.IsLesson() || r.Catalog().Format != disk.Folder {
		return ""
	}
	raw, _ := r.ReadRaw(f.Name) // one that cannot be read says so itself
	_, doubt := plaintext.Doubt(raw)
	return doubt
}

// Doubts returns a sentence for each such lesson on a diskette.
func Doubts(r disk.Reader) (all []string) {
	for _, f := range r.Catalog().Files {
		if doubt := Doubt(r, f); doubt != "" {
			all = append(all, fmt.Sprintf("%v: %s", f, doubt))
		}
	}
	return all
}
