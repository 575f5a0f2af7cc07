package container

import (
	"bytes"
	"errors"
	"slices"
)

// diskBytes are the 64 values that can be recorded, in the order of the six
// bits that each stands for.
const diskBytes = "\x96\x97\x9a\x9b\x9d\x9e\x9f\xa6\xa7\xab\xac\xad\xae\xaf\xb2\xb3" +
	"\xb4\xb5\xb6\xb7\xb9\xba\xbb\xbc\xbd\xbe\xbf\xcb\xcd\xce\xcf\xd3" +
	"\xd6\xd7\xd9\xda\xdb\xdc\xdd\xde\xdf\xe5\xe6\xe7\xe9\xea\xeb\xec" +
	"\xed\xee\xef\xf2\xf3\xf4\xf5\xf6\xf7\xf9\xfa\xfb\xfc\xfd\xfe\xff"

// The marks that open the fields of a track.
const (
	addressMark   = "\xd5\xaa\x96"
	addressMark13 = "\xd5\xaa\xb5"
	dataMark      = "\xd5\xaa\xad"
)

func (im *Image) openNibbles(data []byte) error {
	return im.readTracks("nibble ", func(track int) []byte {
		if len(data) < (track+1)*nibbleTrack {
			return nil
		}
		return bytes.Repeat(data[track*nibbleTrack:][:nibbleTrack], 2)
	})
}

// readTracks replaces the image with the sectors found on its tracks. Each
// track is given for two turns, since a sector may span its end.
func (im *Image) readTracks(wrapper string, nibbles func(track int) []byte) error {
	im.file, im.start, im.end = make([]byte, floppySize), 0, floppySize
	im.unreadable = slices.Repeat([]bool{true}, Tracks*SectorsPerTrack)
	im.wrapper, im.Protected = wrapper, wrapper+"images can only be read"
	sixteen, thirteen := 0, 0
	for track := range Tracks {
		turns := nibbles(track)
		sixteen += bytes.Count(turns, []byte(addressMark))
		thirteen += bytes.Count(turns, []byte(addressMark13))
		im.readTrack(track, turns)
	}
	if thirteen > sixteen {
		return errThirteen
	}
	if !slices.Contains(im.unreadable, false) {
		return errors.New("none of its sectors can be read: it is blank, damaged or copy-protected")
	}
	return nil
}

func (im *Image) readTrack(track int, turns []byte) {
	const addressSize, longestGap = 8, 64
	logical := [SectorsPerTrack]int{0, 7, 14, 6, 13, 5, 12, 4, 11, 3, 10, 2, 9, 1, 8, 15}
	for {
		if _, turns, _ = bytes.Cut(turns, []byte(addressMark)); len(turns) < addressSize+longestGap {
			return
		}
		// Volume, track, sector and checksum each take two bytes: odd bits, then even.
		field := func(i int) int { return int((turns[2*i]<<1 | 1) & turns[2*i+1]) }
		gap := bytes.Index(turns[:addressSize+longestGap], []byte(dataMark))
		if field(0)^field(1)^field(2) != field(3) || field(1) != track || field(2) >= SectorsPerTrack || gap < 0 {
			continue
		}
		n := track*SectorsPerTrack + logical[field(2)]
		if im.unreadable[n] {
			im.unreadable[n] = !decodeSector(turns[gap+len(dataMark):], im.file[n*SectorSize:][:SectorSize])
		}
	}
}

// decodeSector undoes 6-and-2 encoding: 86 values of low bits, 256 of high
// bits and a checksum, each exclusive-ored with the one before.
func decodeSector(nibbles, sector []byte) bool {
	const lowValues = 86
	var values [lowValues + SectorSize + 1]byte
	if len(nibbles) < len(values) {
		return false
	}
	var running byte
	for i := range values {
		six, ok := slices.BinarySearch([]byte(diskBytes), nibbles[i])
		if !ok {
			return false
		}
		running ^= byte(six)
		values[i] = running
	}
	for i := range sector {
		low := values[i%lowValues] >> (i / lowValues * 2)
		sector[i] = values[lowValues+i]<<2 | low&1<<1 | low>>1&1
	}
	return running == 0
}
