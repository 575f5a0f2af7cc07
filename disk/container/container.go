// Package container takes disk images out of their wrappers and puts them
// back. It knows sectors, and nothing of files.
package container

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"superpilot/disk"
)

// The geometry of a 5.25-inch diskette.
const (
	SectorSize      = 256
	SectorsPerTrack = 16
	Tracks          = 35
	trackSize       = SectorSize * SectorsPerTrack
	floppySize      = Tracks * trackSize
)

const (
	macBinarySize  = 128
	nibbleTrack    = 6656
	thirteenSize   = Tracks * 13 * SectorSize
	twoImageHeader = 64
)

// errThirteen refuses a diskette from before DOS 3.3.
const errThirteen disk.Error = "it is a 13-sector (DOS 3.2) diskette, which SuperPILOT cannot read"

// An Image is the contents of an image file.
type Image struct {
	// Protected says why the image cannot be written; it is empty if it can.
	Protected string

	file       []byte // unzipped; the sectors are changed in place
	start, end int    // where in file the sectors may be
	wrapper    string
	zipped     *gzip.Header
	unreadable []bool // by sector in DOS order; only for nibbles and bit streams
}

// Decode unwraps an image file. It keeps data, and changes it when a sector
// is written.
func Decode(data []byte) (*Image, error) {
	im := &Image{file: data}
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		if err := im.unzip(); err != nil {
			return nil, err
		}
	}
	im.end = len(im.file)
	for _, start := range []int{0, macBinarySize} {
		switch body := im.file[min(start, im.end):]; string(body[:min(4, len(body))]) {
		case "2IMG":
			return im, im.openTwoImage(start)
		case "WOZ1", "WOZ2":
			return im, im.openWOZ(body)
		}
	}
	if extra := im.end - Tracks*nibbleTrack; extra >= 0 && extra < 512 {
		return im, im.openNibbles(im.file[min(extra/macBinarySize, 1)*macBinarySize:])
	}
	if im.end == thirteenSize {
		return nil, errThirteen
	}
	return im, nil
}

func (im *Image) unzip() error {
	r, err := gzip.NewReader(bytes.NewReader(im.file))
	if err == nil {
		r.Multistream(false) // stray bytes may follow
		im.zipped = &r.Header
		im.file, err = io.ReadAll(io.LimitReader(r, disk.MaxImage+1))
	}
	if err != nil {
		return fmt.Errorf("its gzip packing is damaged: %w", err)
	}
	if len(im.file) > disk.MaxImage {
		return errors.New("it unpacks to more than the limit of 32 MiB")
	}
	return nil
}

func (im *Image) openTwoImage(at int) error {
	const nibbleFormat, lockedFlag = 2, 1 << 31
	head := im.file[at:]
	if len(head) < twoImageHeader {
		return errors.New("its 2IMG header is cut short")
	}
	field := func(offset int) int64 { return int64(binary.LittleEndian.Uint32(head[offset:])) }
	start, length := field(24), field(28)
	if length == 0 { // some programs fill in only the count of blocks
		length = field(20) * 512
	}
	if start < twoImageHeader || start > int64(len(head)) {
		return errors.New("its 2IMG header points outside the file")
	}
	im.start, im.end, im.wrapper = at+int(start), at+int(min(start+length, int64(len(head)))), "2IMG "
	if field(16)&lockedFlag != 0 {
		im.Protected = "its 2IMG header marks it as locked"
	}
	if field(12) == nibbleFormat {
		return im.openNibbles(im.file[im.start:im.end])
	}
	return nil
}

// New returns a blank 140K image and its sectors.
func New(order Order, twoImage, zipped bool) (*Image, Device) {
	return sized(floppySize, order, twoImage, zipped)
}

// Clone returns a new image with the same sectors, or false if any is
// unreadable. Only a 140K image is given DOS order, which other programs
// expect of no other size.
func (d Device) Clone(order Order, twoImage, zipped bool) (*Image, bool) {
	if d.Size() != floppySize {
		order = BlockOrder
	}
	im, to := sized(d.Size(), order, twoImage, zipped)
	for n := range d.Size() / SectorSize {
		if copy(to.HalfBlock(n), d.HalfBlock(n)) < SectorSize {
			return nil, false
		}
	}
	return im, true
}

func sized(size int, order Order, twoImage, zipped bool) (*Image, Device) {
	im := &Image{}
	if zipped {
		im.zipped = &gzip.Header{}
	}
	if twoImage {
		im.file = make([]byte, twoImageHeader)
		copy(im.file, "2IMGSPLT\x40\x00\x01\x00")
		for offset, value := range map[int]uint32{12: uint32(order), 20: uint32(size / 512), 24: twoImageHeader, 28: uint32(size)} {
			binary.LittleEndian.PutUint32(im.file[offset:], value)
		}
	}
	im.start = len(im.file)
	im.file = append(im.file, make([]byte, size)...)
	im.end = len(im.file)
	return im, Device{im, im.start, order}
}

// Encode returns the image file, with every byte outside the sectors as it was.
func (im *Image) Encode() ([]byte, error) {
	if im.zipped == nil {
		return im.file, nil
	}
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Header = *im.zipped
	_, err := w.Write(im.file)
	err = errors.Join(err, w.Close())
	return out.Bytes(), err
}
