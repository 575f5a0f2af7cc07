package parcel

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/machine/floppy"
)

// An Image is a whole diskette, for a page that starts it as an Apple would.
type Image struct {
	Name string
	Data []byte
}

// A save is an image with the tracks that a student has written on it. It is stored as one
// item, so that it is kept whole or not at all, and still makes a diskette after another is published.
type save struct {
	Image
	Tracks map[int][]byte
}

// The work's items are named by a diskette's number and its image's checksum, and then
// by one of these. Release 1.1 stored each track apart, and no image.
const (
	diskettePart = "diskette %d %08x "
	savePart     = "save"
	trackPart    = "track %d"
)

func (p *Parcel) prefix(diskette int) string {
	return fmt.Sprintf(diskettePart, diskette+1, crc32.ChecksumIEEE(p.Images[diskette].Data))
}

// saveAt returns what is stored under a prefix. If that has no image of its own, it is on the one given.
func (w Work) saveAt(prefix string, image Image) save {
	var s save
	if r, err := gzip.NewReader(bytes.NewReader(w[prefix+savePart])); err == nil {
		if json.NewDecoder(io.LimitReader(r, disk.MaxImage)).Decode(&s) == nil {
			return s
		}
	}
	s = save{image, map[int][]byte{}}
	for track := range floppy.Tracks {
		if turn := w[prefix+fmt.Sprintf(trackPart, track)]; turn != nil {
			s.Tracks[track] = turn
		}
	}
	return s
}

func (s save) encode() []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed) // that is a valid level
	_ = json.NewEncoder(w).Encode(s)                  // a buffer takes everything
	_ = w.Close()
	return out.Bytes()
}

func (s save) writeOn(f *floppy.Floppy) {
	for track := range floppy.Tracks {
		if turn := s.Tracks[track]; turn != nil {
			f.SetTrack(track, turn)
		}
	}
}

func (s save) floppy() (*floppy.Floppy, error) {
	f, err := floppy.Decode(s.Name, s.Data)
	if err == nil {
		s.writeOn(f)
	}
	return f, err
}

// Fill puts the images in an Apple's drives, with the tracks that a student has written.
func (p *Parcel) Fill(work Work) (*floppy.Bay, error) {
	bay := &floppy.Bay{}
	for drive, image := range p.Images {
		f, err := save{image, work.saveAt(p.prefix(drive), image).Tracks}.floppy()
		if err != nil {
			return nil, err
		}
		bay.Insert(drive, f)
	}
	return bay, nil
}

// Refill puts on the diskettes what another tab has saved.
func (p *Parcel) Refill(bay *floppy.Bay, work Work) {
	for diskette, f := range bay.Used() {
		work.saveAt(p.prefix(diskette), Image{}).writeOn(f)
	}
}

// FreshSaves returns the diskettes that have been written on since it was last called.
func (p *Parcel) FreshSaves(bay *floppy.Bay, work Work) Work {
	fresh := Work{}
	for diskette, f := range bay.Used() {
		tracks := f.Fresh()
		if len(tracks) == 0 {
			continue
		}
		s := work.saveAt(p.prefix(diskette), p.Images[diskette])
		for _, track := range tracks {
			s.Tracks[track] = f.Track(track)
		}
		fresh[p.prefix(diskette)+savePart] = s.encode()
	}
	return fresh
}

// Outdated returns the diskettes that a student saved on before another image was published in their place.
// Tracks that were stored without their image are put on today's, which is the nearest that there is.
func (p *Parcel) Outdated(work Work) (old []*floppy.Floppy) {
	seen := map[string]bool{}
	for diskette := range p.Images {
		seen[p.prefix(diskette)] = true
	}
	for _, name := range slices.Sorted(maps.Keys(work)) {
		var number int
		var sum uint32
		_, err := fmt.Sscanf(name, diskettePart, &number, &sum)
		prefix := fmt.Sprintf(diskettePart, number, sum)
		if err != nil || seen[prefix] || !strings.HasPrefix(name, prefix) {
			continue
		}
		seen[prefix] = true
		nearest := p.Images[min(max(number, 1), len(p.Images))-1]
		if f, err := work.saveAt(prefix, nearest).floppy(); err == nil {
			old = append(old, f)
		}
	}
	return old
}
