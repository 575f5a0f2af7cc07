package dosfile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/dos33"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language/applesoft/token"
)

// IsTokenised reports whether a program is stored as its bytes, and not as a listing.
func IsTokenised(f disk.File) bool {
	return f.Type == disk.ApplesoftProgram || strings.HasSuffix(strings.ToLower(f.Name), storedEnding)
}

// Claims reports whether a file is a program, and gives its title.
func Claims(f disk.File) (title string, ok bool) {
	if f.Type == disk.ApplesoftProgram {
		return f.Title, true
	}
	for _, ending := range []string{ListingEnding, storedEnding, ListingEnding + textEnding} {
		if n := len(f.Title) - len(ending); f.Kind == disk.Other && n > 0 && strings.EqualFold(f.Title[n:], ending) {
			return f.Title[:n], true
		}
	}
	return "", false
}

// Text returns a program's listing.
func Text(f disk.File, stored []byte) []byte {
	if IsTokenised(f) {
		lines, _ := token.Split(stored)
		return []byte(token.Listing(lines))
	}
	if text, err := plaintext.Decode(stored); err == nil {
		return []byte(text)
	}
	return bytes.ReplaceAll(stored, []byte("\r"), nil)
}

// Portable returns a stored program as a diskette with no types holds it: a
// listing if that loses nothing, and otherwise the bytes.
func Portable(stored []byte) (ending string, data []byte) {
	lines, after := token.Split(stored)
	listing := token.Listing(lines)
	again, err := token.Parse(listing)
	// DOS often saves a byte or two past the end.
	if err != nil || again.Old || len(after) > 2 ||
		!bytes.Equal(token.Join(again.Lines, token.Start), token.Join(lines, token.Start)) {
		return storedEnding, stored
	}
	return ListingEnding, []byte(listing)
}

// WithLength returns some data after its length, which follows any head.
func WithLength(head, data []byte) []byte {
	return append(binary.LittleEndian.AppendUint16(head, uint16(len(data))), data...)
}

// Counted returns the bytes after a length.
func Counted(raw []byte) []byte {
	if len(raw) < 2 {
		return nil
	}
	return raw[2:min(len(raw), 2+int(binary.LittleEndian.Uint16(raw)))]
}

// WriteProgram stores a program, which came as the file given, in the form that a volume should have.
// The note tells of anything surprising in that.
func WriteProgram(v disk.Volume, title string, from disk.File, data []byte) (note string, err error) {
	from.Name = cmp.Or(from.Name, title)
	switch {
	case hasTypes(v):
		return writeTokenised(v, title, from, data)
	case !IsTokenised(from):
		return "", disk.Put(v, title+ListingEnding, disk.Other, Text(from, data))
	}
	ending, contents := Portable(data)
	if ending != ListingEnding {
		note = from.String() + " would not survive as a listing, so it keeps its stored bytes"
	}
	return note, disk.Put(v, title+ending, disk.Other, contents)
}

func writeTokenised(v disk.Volume, title string, from disk.File, data []byte) (note string, err error) {
	if !IsTokenised(from) {
		parsed, err := token.Parse(string(Text(from, data)))
		if err != nil {
			return "", err
		}
		data = token.Join(parsed.Lines, token.Start)
		if parsed.Old {
			note = from.String() + " is in the dialect of 1977, but once tokenised it runs as Applesoft II"
		}
	}
	name, err := v.StoredName(title, disk.Other)
	if err == nil {
		_, err = diskimage.Store(v, name, dos33.Entry{Type: dos33.Applesoft}, WithLength(nil, data))
	}
	return note, err
}
