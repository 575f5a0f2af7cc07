// Package dos33 is the file system of Apple DOS 3.3.
package dos33

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/internal/plaintext"
)

// VolumeFile is the text file that holds a diskette's name.
const VolumeFile = "SYSTEM.VOLUME"

const (
	catalogTrack = 17
	sectorSize   = container.SectorSize
	perTrack     = container.SectorsPerTrack

	// Offsets in the table of contents.
	pairsPerListAt = 0x27
	geometryAt     = 0x34
	freeMapAt      = 0x38

	// A catalog entry.
	firstEntryAt = 11
	entrySize    = 35
	nameAt       = 3
	nameSize     = 30
	deleted      = 0xff
	lockedFlag   = 0x80

	// A track/sector list.
	firstPairAt  = 12
	pairsPerList = 122
)

// A place is a track and a sector. Track 0 holds no files, and means none.
type place struct{ track, sector int }

func placeAt(b []byte) place { return place{int(b[0]), int(b[1])} }

func (p place) put(b []byte) { b[0], b[1] = byte(p.track), byte(p.sector) }

func (p place) String() string { return fmt.Sprintf("track %d, sector %d", p.track, p.sector) }

// A Volume is a DOS 3.3 diskette. It changes its device in place.
type Volume struct {
	device   container.Device
	contents []byte // the table of contents
	tracks   int
	slots    [][]byte // every catalog entry, used or not
	files    []*file
	owners   map[place]string
	damage   []string
	fit      int
}

// Open reads a volume. Its fit is 0 if the device holds none, and is higher
// the more of the structure hangs together, which tells the sector order.
func Open(device container.Device) (v *Volume, fit int) {
	contents := device.Sector(catalogTrack, 0)
	if contents == nil {
		return nil, 0
	}
	v = &Volume{device: device, contents: contents, tracks: int(contents[geometryAt])}
	if v.tracks < container.Tracks || v.tracks > 50 || contents[geometryAt+1] != perTrack {
		if contents[pairsPerListAt] != pairsPerList || contents[1] != catalogTrack {
			return nil, 0
		}
		v.tracks = container.Tracks
	}
	v.scan()
	return v, v.fit
}

func (v *Volume) sector(p place) []byte {
	if p.track >= v.tracks {
		return nil
	}
	return v.device.Sector(p.track, p.sector)
}

// scan reads the catalog and every file's lists, trusting none of them.
func (v *Volume) scan() {
	const catalog = "the catalog"
	v.slots, v.files, v.damage, v.fit = nil, nil, nil, 1
	v.owners = map[place]string{{catalogTrack, 0}: catalog}
	if v.device.Size() < v.tracks*perTrack*sectorSize {
		v.damage = append(v.damage, "the image is cut short")
	}
	for p := placeAt(v.contents[1:]); p.track != 0; p = placeAt(v.sector(p)[1:]) {
		if _, seen := v.owners[p]; seen {
			v.damage = append(v.damage, fmt.Sprintf("the catalog loops back to %v", p))
			break
		}
		if v.sector(p) == nil {
			v.damage = append(v.damage, "the catalog "+v.lost(p))
			break
		}
		v.owners[p] = catalog
		if v.sector(p)[2] == byte(p.sector-1) {
			v.fit++
		}
		v.slots = slices.AppendSeq(v.slots, slices.Chunk(v.sector(p)[firstEntryAt:], entrySize))
	}
	if len(v.slots) == 0 && len(v.damage) == 0 {
		v.damage = append(v.damage, "the table of contents does not lead to a catalog")
	}
	for _, slot := range v.slots {
		if slot[0] != 0 && slot[0] != deleted {
			v.files = append(v.files, v.follow(slot))
		}
	}
}

func (v *Volume) lost(p place) string {
	if p.track >= v.tracks || p.sector >= perTrack {
		return fmt.Sprintf("points off the disk, to %v", p)
	}
	return fmt.Sprintf("cannot be read at %v", p)
}

// follow gathers the sectors of the file that a catalog entry begins.
func (v *Volume) follow(entry []byte) *file {
	f := &file{entry: entry, name: strings.TrimRight(string(plaintext.StripHighBits(entry[nameAt:][:nameSize])), " ")}
	shown := plaintext.Printable(f.name)
	harm := func(what string) {
		if f.damage == "" {
			f.damage = what
			v.damage = append(v.damage, shown+" "+what)
		}
	}
	claim := func(p place) {
		if owner, taken := v.owners[p]; taken {
			harm(fmt.Sprintf("shares %v with %s", p, owner))
		} else if v.sector(p) == nil {
			harm(v.lost(p))
		} else {
			v.owners[p] = shown
		}
	}
	// No real file is larger than a few diskettes, holes included.
	const mostLists = 64
	for p := placeAt(entry); p.track != 0; p = placeAt(v.sector(p)[1:]) {
		if slices.Contains(f.lists, p) || len(f.lists) == mostLists {
			harm(fmt.Sprintf("has a sector chain that loops, at %v", p))
			break
		}
		if claim(p); v.sector(p) == nil {
			break
		}
		f.lists = append(f.lists, p)
		for pair := range slices.Chunk(v.sector(p)[firstPairAt:], 2) {
			if f.data = append(f.data, placeAt(pair)); pair[0] != 0 {
				claim(placeAt(pair))
			}
		}
	}
	for len(f.data) > 0 && f.data[len(f.data)-1].track == 0 {
		f.data = f.data[:len(f.data)-1]
	}
	if f.damage == "" && len(f.sectors()) == int(entry[33])|int(entry[34])<<8 {
		v.fit += 2
	}
	return f
}

// Catalog describes the volume.
func (v *Volume) Catalog() disk.Catalog {
	c := disk.Catalog{Format: disk.DOS33, Medium: v.device.String(), Free: len(v.free()) * sectorSize, Damage: v.damage}
	for _, f := range v.files {
		c.Files = append(c.Files, v.describe(f))
		if slices.ContainsFunc(f.sectors(), v.markedFree) {
			c.Flaws = append(c.Flaws, "the free-sector map offers sectors that "+plaintext.Printable(f.name)+" occupies")
		}
	}
	if name, err := v.Read(VolumeFile); err == nil {
		name, _, _ = bytes.Cut(bytes.TrimSpace(name), []byte("\n"))
		c.Volume, c.OwnName = string(name), len(name) > 0
	}
	return c
}

func (v *Volume) find(name string) (*file, error) {
	if i := slices.IndexFunc(v.files, func(f *file) bool { return f.name == name }); i >= 0 {
		return v.files[i], nil
	}
	return nil, disk.ErrNotFound
}
