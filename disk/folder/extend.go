package folder

import (
	"bytes"
	"unicode/utf8"
)

// Extend adds lines to the end of a text file, without reading or writing the
// rest. It reports false, and does nothing, if the file must be written whole:
// it is in another encoding, lacks its last newline, or cannot take them all.
func (v *volume) Extend(name, text string) bool {
	i := v.index(name)
	_, staged := v.staged[name]
	if i < 0 || staged || v.origin[name] != name || v.alterable(name) != nil || len(text) > v.free() {
		return false
	}
	file, err := v.hold(name)
	if err != nil {
		return false
	}
	const sample = 4 << 10
	end, err := file.Tail(sample)
	if err != nil || !endsInPlainLines(end) {
		return false
	}
	v.grow(i, len(text))
	v.extended[name] += text
	return true
}

// endsInPlainLines reports whether the end of a file is whole lines of UTF-8.
func endsInPlainLines(end []byte) bool {
	if len(end) == 0 {
		return true
	}
	_, lines, _ := bytes.Cut(end, []byte("\n")) // the first may begin in the middle of a letter
	return end[len(end)-1] == '\n' && utf8.Valid(lines) && bytes.IndexByte(end, 0) < 0
}
