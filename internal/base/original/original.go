// Package original keeps an imported picture beside the Apple's version of it. The file is an
// ordinary PNG or JPEG, with one comment that says where on the screen it lies, and of which page it is the original.
package original

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"slices"
	"strings"
)

// LargestSide is the most pixels that an original has, each way.
const LargestSide = 1600

const (
	pngStart = "\x89PNG\r\n\x1a\n"
	heading  = "SuperPILOT original 1 "
	values   = "%d %d %d %d %x;"
)

// Names returns those that the original of a picture may have.
func Names(title string) []string { return []string{title + ".png", title + ".jpg"} }

// Name returns the one of those that suits a file.
func Name(title string, file []byte) string {
	if IsPNG(file) {
		return Names(title)[0]
	}
	return Names(title)[1]
}

// TitleOf is the opposite of Names.
func TitleOf(name string) (title string, ok bool) {
	title = name[:max(strings.LastIndexByte(name, '.'), 0)]
	return title, slices.ContainsFunc(Names(title), func(n string) bool { return strings.EqualFold(n, name) })
}

// IsPNG reports whether a file is one. Any other original is a JPEG.
func IsPNG(file []byte) bool { return bytes.HasPrefix(file, []byte(pngStart)) }

// Stamp adds the comment to a file that Go has just encoded, and so has no other metadata.
func Stamp(file []byte, area image.Rectangle, page []byte) []byte {
	const pngHeader, jpegHeader = 33, 2
	comment := fmt.Sprintf(heading+values, area.Min.X, area.Min.Y, area.Max.X, area.Max.Y, crc32.ChecksumIEEE(page))
	if !IsPNG(file) {
		segment := binary.BigEndian.AppendUint16([]byte{0xff, 0xfe}, uint16(len(comment)+2))
		return slices.Concat(file[:jpegHeader], segment, []byte(comment), file[jpegHeader:])
	}
	body := []byte("tEXtComment\x00" + comment)
	length := binary.BigEndian.AppendUint32(nil, uint32(len(body)-len("tEXt")))
	sum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))
	return slices.Concat(file[:pngHeader], length, body, sum, file[pngHeader:])
}

func stampOf(file []byte) (area image.Rectangle, sum uint32, ok bool) {
	const within = 160
	_, comment, found := bytes.Cut(file[:min(len(file), within)], []byte(heading))
	_, err := fmt.Sscanf(string(comment), values, &area.Min.X, &area.Min.Y, &area.Max.X, &area.Max.Y, &sum)
	return area, sum, found && err == nil && !area.Empty()
}

// Is reports whether a file is an original, and not some other picture that has been saved among the lessons.
func Is(file []byte) bool {
	_, _, ok := stampOf(file)
	return ok
}

// Area returns the dots that an original covers. It reports false if the page has been painted on since.
func Area(file, page []byte) (image.Rectangle, bool) {
	area, sum, ok := stampOf(file)
	return area, ok && sum == crc32.ChecksumIEEE(page)
}
