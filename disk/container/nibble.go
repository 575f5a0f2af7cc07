package container

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"superpilot/internal/base/nibbles"
)

// A recording is a way of putting sectors on a track.
type recording struct {
	addressMark       string
	sectors, dataSize int
	decode            func(nibbles, sector []byte) bool
	// order is that in which DOS numbers the sectors.
	order Order
}

var (
	sixteenSectors  = recording{nibbles.AddressMark, SectorsPerTrack, nibbles.DataSize, nibbles.Decode, DOSOrder}
	thirteenSectors = recording{nibbles.AddressMark13, 13, nibbles.DataSize13, nibbles.Decode13, physicalOrder}
)

// The lengths of a track in a .nib and in a .nb2, and the most tracks that a
// drive can reach.
const (
	nibbleTrack      = 6656
	shortNibbleTrack = 6384
	reachableTracks  = 40
)

// nibbleShape returns the length of each track in a nibble image of a size,
// which may end in a few stray bytes; or 0 if none has that size.
func nibbleShape(size int) int {
	for _, length := range []int{nibbleTrack, shortNibbleTrack} {
		if size/length >= Tracks && size/length <= reachableTracks && size%length < macBinarySize {
			return length
		}
	}
	return 0
}

// isNibbles does not go by size alone, for a plain image can have the same. A
// drive reads no byte below $80, and no run of spaces or of CP/M's filler.
func isNibbles(body []byte) bool {
	if nibbleShape(len(body)) == 0 {
		return false
	}
	low := 0
	for _, b := range body {
		if b < 0x80 || b == 0xa0 || b == 0xe5 {
			low++
		}
	}
	addresses := bytes.Count(body, []byte(nibbles.AddressMark)) + bytes.Count(body, []byte(nibbles.AddressMark13))
	return low < len(body)/8 || addresses >= Tracks
}

func (im *Image) openNibbles(data []byte) error {
	length := cmp.Or(nibbleShape(len(data)), nibbleTrack)
	return im.readTracks("nibble ", func(track int) [][]byte {
		if len(data) < (track+1)*length {
			return nil
		}
		// Emulators pad the gaps with zeros, which a drive passes over.
		turn := slices.DeleteFunc(slices.Clone(data[track*length:][:length]), func(b byte) bool { return b == 0 })
		return [][]byte{bytes.Repeat(turn, 2)}
	})
}

// ErrNoSectors comes with an image that has only tracks, which a drive may still be able to read.
var ErrNoSectors = errors.New("none of its sectors can be read: it is blank, damaged or copy-protected")

// readTracks replaces the image with the sectors found on its tracks. Each
// reading of a track is of two turns, since a sector may span its end; later
// readings supply what earlier ones lack.
func (im *Image) readTracks(wrapper string, read func(track int) [][]byte) error {
	im.file = make([]byte, reachableTracks*trackSize)
	im.start = 0
	im.end = floppySize
	im.wrapper = wrapper
	im.Protected = wrapper + "images can only be read"
	im.turns = make([][]byte, reachableTracks)
	readings := make([][][]byte, reachableTracks)
	lead := 0 // of 13-sector addresses over the others
	for track := range readings {
		readings[track] = read(track)
		for _, turns := range readings[track] {
			lead += bytes.Count(turns, []byte(nibbles.AddressMark13)) - bytes.Count(turns, []byte(nibbles.AddressMark))
		}
	}
	r := sixteenSectors
	if lead > 0 {
		r = thirteenSectors
	}
	for track := range readings {
		var found [SectorsPerTrack]quality
		for _, turns := range readings[track] {
			im.readTrack(r, track, turns, &found)
			if im.turns[track] == nil {
				im.turns[track] = oneTurn(turns)
			}
		}
		good := 0
		for _, q := range found {
			im.unreadable = append(im.unreadable, q == missing || q == disputed)
			if q != missing {
				good++
			}
		}
		if track >= Tracks && good > SectorsPerTrack/2 { // fewer are noise, or a mark against copying
			im.end = (track + 1) * trackSize
		}
	}
	im.file = im.file[:im.end]
	im.unreadable = im.unreadable[:im.end/SectorSize]
	im.thirteen = lead > 0
	if !slices.Contains(im.unreadable, false) {
		return ErrNoSectors
	}
	return nil
}

// openThirteen spreads out the sectors of a .d13, so that each track has room for sixteen.
func (im *Image) openThirteen(at int) error {
	packed := im.file[at:]
	im.file, im.end = make([]byte, floppySize), floppySize
	im.thirteen = true
	im.turns = make([][]byte, reachableTracks) // which our drive cannot read
	im.unreadable = make([]bool, Tracks*SectorsPerTrack)
	for n := range im.unreadable {
		im.unreadable[n] = n%SectorsPerTrack >= thirteenSectors.sectors
		if !im.unreadable[n] {
			packed = packed[copy(im.file[n*SectorSize:][:SectorSize], packed):]
		}
	}
	return nil
}

// A quality is how far a sector can be trusted. Its checksum has only six bits.
type quality uint8

const (
	missing  quality = iota
	unended          // its checksum is right, but the closing mark is not
	whole            // both are right
	disputed         // the track has two whole ones that differ
)

func (im *Image) readTrack(r recording, track int, turns []byte, found *[SectorsPerTrack]quality) {
	const addressSize, longestGap = 8, 128
	var sector [SectorSize]byte
	var seen [SectorsPerTrack]bool
	for rest := turns; ; {
		_, rest, _ = bytes.Cut(rest, []byte(r.addressMark))
		if len(rest) < addressSize+longestGap {
			return
		}
		field := func(n int) byte { return nibbles.Field(rest, n) }
		gap, _, _ := bytes.Cut(rest[:addressSize+longestGap], []byte(r.addressMark))
		at := bytes.Index(gap, []byte(nibbles.DataMark))
		if field(0)^field(1)^field(2) != field(3) || int(field(1)) != track || int(field(2)) >= r.sectors || at < 0 {
			continue
		}
		data := rest[at+len(nibbles.DataMark):]
		if !r.decode(data, sector[:]) {
			continue
		}
		n, q := r.order.place(field(2)), unended
		if bytes.HasPrefix(data[r.dataSize:], []byte(nibbles.EndMark)) {
			q = whole
		}
		switch kept := im.file[(track*SectorsPerTrack+n)*SectorSize:][:SectorSize]; {
		case q > found[n]:
			found[n], seen[n] = q, true
			copy(kept, sector[:])
		case q == whole && seen[n] && len(data)-r.dataSize >= len(turns)/2 && !bytes.Equal(kept, sector[:]):
			found[n] = disputed // what spans the end is not counted: a .nib may join two sectors there
		}
	}
}
