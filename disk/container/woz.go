package container

import (
	"encoding/binary"
	"errors"
)

// openWOZ reads a bit-stream image, version 1 or 2.
func (im *Image) openWOZ(file []byte) error {
	chunks := map[string][]byte{}
	for rest := file[min(12, len(file)):]; len(rest) >= 8; {
		size := min(int64(binary.LittleEndian.Uint32(rest[4:])), int64(len(rest)-8))
		chunks[string(rest[:4])], rest = rest[8:8+size], rest[8+size:]
	}
	info, trackMap, tracks := chunks["INFO"], chunks["TMAP"], chunks["TRKS"]
	if len(info) < 2 || len(trackMap) < 4*Tracks {
		return errors.New("its WOZ header is damaged")
	}
	if info[1] != 1 {
		return errors.New("it is a WOZ image of a 3.5-inch disk; only 5.25-inch ones can be read")
	}
	return im.readTracks("WOZ ", func(track int) []byte {
		// The map has an entry for each quarter track.
		slot := int(trackMap[4*track])
		if file[3] == '1' {
			const bitCountAt = 6648
			if len(tracks) < (slot+1)*nibbleTrack {
				return nil
			}
			record := tracks[slot*nibbleTrack:][:nibbleTrack]
			return latch(record, int(binary.LittleEndian.Uint16(record[bitCountAt:])))
		}
		if slot >= 160 || len(tracks) < (slot+1)*8 {
			return nil
		}
		record := tracks[slot*8:]
		start := min(int(binary.LittleEndian.Uint16(record))*512, len(file))
		return latch(file[start:], int(min(binary.LittleEndian.Uint32(record[4:]), 1<<17)))
	})
}

// latch reads a track's bits for two turns as the drive does: zeros are
// skipped until a one begins the next byte.
func latch(bits []byte, count int) []byte {
	count = min(count, 8*len(bits))
	nibbles := make([]byte, 0, count/4)
	var held byte
	for range 2 {
		for i := range count {
			if held = held<<1 | bits[i/8]>>(7-i%8)&1; held >= 0x80 {
				nibbles, held = append(nibbles, held), 0
			}
		}
	}
	return nibbles
}
