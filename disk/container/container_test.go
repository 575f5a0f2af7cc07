package container

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"superpilot/internal/testkit"
)

func noise() []byte {
	sectors := make([]byte, floppySize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(sectors)
	return sectors
}

// track records a track as a drive would, turned so that a sector spans its end.
func track(sectors []byte, number int) []byte {
	var out []byte
	for physical := range SectorsPerTrack {
		out = append(append(out, bytes.Repeat([]byte{0xff}, 30)...), addressMark...)
		for _, field := range []int{254, number, physical, 254 ^ number ^ physical} {
			out = append(out, byte(field>>1|0xaa), byte(field|0xaa))
		}
		out = append(out, "\xde\xaa\xeb\xff\xff\xff"+dataMark...)
		logical := physical * 7 % 15
		if physical == 15 {
			logical = 15
		}
		var values [86 + SectorSize + 1]byte
		for i, b := range sectors[number*trackSize+logical*SectorSize:][:SectorSize] {
			values[i%86] |= (b&1<<1 | b>>1&1) << (i / 86 * 2)
			values[86+i] = b >> 2
		}
		var previous byte
		for _, v := range values {
			out, previous = append(out, diskBytes[v^previous]), v
		}
	}
	return append(out[100:], out[:100]...)
}

func nib(sectors []byte) (file []byte) {
	for number := range Tracks {
		t := track(sectors, number)
		at := bytes.Index(t, []byte("\xff\xff\xff\xff"))
		file = append(file, slices.Insert(t, at, bytes.Repeat([]byte{0xff}, nibbleTrack-len(t))...)...)
	}
	return file
}

func woz(sectors []byte, version byte, tracks int) []byte {
	chunk := func(id string, body []byte) []byte {
		return append(binary.LittleEndian.AppendUint32([]byte(id), uint32(len(body))), body...)
	}
	trackMap, index, streams := bytes.Repeat([]byte{0xff}, 160), make([]byte, 1280), []byte(nil)
	for number := range tracks {
		bits, record := track(sectors, number), make([]byte, nibbleTrack)
		trackMap[4*number] = byte(number)
		copy(record, bits)
		binary.LittleEndian.PutUint16(record[6648:], uint16(8*len(bits)))
		binary.LittleEndian.PutUint16(index[8*number:], uint16(3+13*number))
		binary.LittleEndian.PutUint32(index[8*number+4:], uint32(8*len(bits)))
		streams = append(streams, record...)
	}
	if version == '1' {
		index = nil
	}
	return slices.Concat([]byte{'W', 'O', 'Z', version, 0xff, 10, 13, 10, 0, 0, 0, 0},
		chunk("INFO", append([]byte{1, 1}, make([]byte, 58)...)), chunk("TMAP", trackMap), chunk("TRKS", append(index, streams...)))
}

func TestNibblesAndBitsGiveTheSectors(t *testing.T) {
	sectors := noise()
	for _, file := range [][]byte{nib(sectors), woz(sectors, '1', Tracks), woz(sectors, '2', Tracks)} {
		im, err := Decode(file)
		testkit.Must(t, err)
		if !bytes.Equal(im.file, sectors) || slices.Contains(im.unreadable, true) || im.Protected == "" {
			t.Errorf("the %simage was misread", im.wrapper)
		}
	}
}

func TestOneBadNibbleLosesOneSector(t *testing.T) {
	file := nib(noise())
	file[bytes.LastIndex(file[:5*nibbleTrack], []byte(dataMark))+20] = 0x80
	im, err := Decode(file)
	testkit.Must(t, err)
	testkit.Equal(t, len(slices.DeleteFunc(im.unreadable, func(bad bool) bool { return !bad })), 1)
	_, err = Decode(bytes.ReplaceAll(file, []byte(addressMark), []byte(addressMark13)))
	testkit.Equal(t, errors.Is(err, errThirteen), true)
}

func FuzzDecode(f *testing.F) {
	wrapped, _ := New(BlockOrder, true, false)
	zipped, _ := New(DOSOrder, true, true)
	small, _ := zipped.Encode()
	for _, seed := range [][]byte{woz(noise(), '1', 1), woz(noise(), '2', 1), wrapped.file[:2000], small} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		im, err := Decode(data)
		if err != nil {
			return
		}
		for _, d := range im.Devices() {
			if s := d.Sector(0, 1); s != nil && len(s) != SectorSize || d.HalfBlock(1<<20) != nil || d.Size() < 0 {
				t.Fatalf("%v has a sector that it should not", d)
			}
		}
	})
}

func FuzzNibbles(f *testing.F) {
	f.Add(track(noise(), 0)[:1200])
	f.Fuzz(func(t *testing.T, turn []byte) {
		im, err := Decode(slices.Concat([]byte{0xff}, turn, make([]byte, Tracks*nibbleTrack))[:Tracks*nibbleTrack])
		if err == nil && im.Protected == "" {
			t.Fatal("a nibble image can be written")
		}
	})
}
