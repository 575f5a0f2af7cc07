// Package linefile reads the project's own text formats: a heading such as
// "SUPERPILOT SONG 1", then one item on each line.
package linefile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"superpilot/internal/base/plaintext"
)

// MaxItems is the most shapes, notes or other items that a file may hold.
const MaxItems = 100_000

// A Format is the word in a file's heading.
type Format string

// Heading returns the first line of a file in the first version of the format.
func (f Format) Heading() string { return f.HeadingOf(1) }

// HeadingOf is Heading for any version.
func (f Format) HeadingOf(version int) string { return fmt.Sprintf("SUPERPILOT %s %d\n", f, version) }

// Read calls item for each line after the heading that is not blank, and
// adds the line's number to any error.
func (f Format) Read(data []byte, item func(line string) error) error {
	return f.ReadUpTo(1, data, item)
}

// ReadUpTo is Read for a format whose later versions only add kinds of line.
func (f Format) ReadUpTo(latest int, data []byte, item func(line string) error) error {
	text, err := plaintext.Decode(data)
	body := strings.TrimLeftFunc(text, unicode.IsSpace) // a pasted file may begin with empty lines
	first, rest, _ := strings.Cut(body, "\n")
	version, ours := strings.CutPrefix(strings.TrimSpace(first), "SUPERPILOT "+string(f)+" ")
	if err != nil || !ours {
		return fmt.Errorf("it does not begin with the line %q: it is damaged, or in the unpublished layout of 1982",
			strings.TrimSpace(f.Heading()))
	}
	if n, _ := strconv.Atoi(version); n < 1 || n > latest {
		return fmt.Errorf("it is in version %.10q of its format, which needs a newer SuperPILOT", version)
	}
	number, count := 1+strings.Count(text[:len(text)-len(body)], "\n"), 0
	for line := range strings.Lines(rest) {
		number++
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		count++
		if count > MaxItems {
			return fmt.Errorf("line %d: the limit is 100,000 items in a file", number)
		}
		if err := item(line); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	return nil
}
