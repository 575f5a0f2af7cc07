package dos33

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"superpilot/disk"
	"superpilot/disk/container"
)

// Format makes an empty volume. It holds no DOS, so only track 0 and the
// catalog's track are reserved.
func Format(device container.Device) *Volume {
	contents := device.Sector(catalogTrack, 0)
	copy(contents, []byte{4, catalogTrack, perTrack - 1, 3, 0, 0, 254})
	contents[pairsPerListAt] = pairsPerList
	copy(contents[0x30:], []byte{catalogTrack, 1, 0, 0, container.Tracks, perTrack, 0, 1})
	for track := 1; track < container.Tracks; track++ {
		if track != catalogTrack {
			copy(contents[freeMapAt+4*track:], []byte{0xff, 0xff})
		}
	}
	for sector := 2; sector < perTrack; sector++ {
		place{catalogTrack, sector - 1}.put(device.Sector(catalogTrack, sector)[1:])
	}
	v, _ := Open(device)
	return v
}

func (v *Volume) mapBit(p place) (b *byte, mask byte) {
	return &v.contents[freeMapAt+4*p.track+1-p.sector/8], 1 << (p.sector % 8)
}

func (v *Volume) markedFree(p place) bool {
	if v.sector(p) == nil {
		return false
	}
	b, mask := v.mapBit(p)
	return *b&mask != 0
}

// free returns the sectors that may be given out, outwards from the catalog
// as DOS gives them. Both the map and the files must agree that one is unused.
func (v *Volume) free() []place {
	var free []place
	for i := catalogTrack + 1; i < v.tracks+catalogTrack-1; i++ {
		track := i
		if i >= v.tracks {
			track = catalogTrack - 1 - (i - v.tracks)
		}
		for sector := perTrack - 1; sector >= 0; sector-- {
			p := place{track, sector}
			if _, taken := v.owners[p]; !taken && v.markedFree(p) {
				free = append(free, p)
			}
		}
	}
	return free
}

// settle frees the sectors given up by a change, and then marks all that are
// in use, which also mends a map that was wrong.
func (v *Volume) settle(givenUp []place) {
	for _, p := range givenUp {
		b, mask := v.mapBit(p)
		*b |= mask
	}
	v.scan()
	for p := range v.owners {
		b, mask := v.mapBit(p)
		*b &^= mask
	}
}

// StoredName returns the name of a new file.
func (v *Volume) StoredName(title string, kind disk.Kind) (string, error) {
	return disk.ImageName(title, kind, nameSize)
}

// alterable finds a file that may be changed.
func (v *Volume) alterable(name string) (*file, error) {
	if len(v.damage) > 0 {
		return nil, disk.ErrProtected
	}
	f, err := v.find(name)
	if err == nil && f.entry[2]&lockedFlag != 0 {
		return nil, errors.New("DOS has the file locked")
	}
	return f, err
}

// Write creates a file, or replaces one and keeps its type.
func (v *Volume) Write(name string, data []byte) error {
	t, address := typeFor(name), uint16(0)
	if _, kind := disk.Split(name); kind == disk.QuickDraw {
		address = 0x2000 // the first hi-res page, so that BLOAD shows it
	}
	if old, err := v.find(name); err == nil {
		t = old.fileType()
		if raw := v.raw(old); len(raw) > 0 {
			address = binary.LittleEndian.Uint16(raw)
		}
		if t == typeText && slices.Contains(data, 0) {
			return v.store(name, t, data) // random-access text is read as it is stored
		}
	}
	return v.store(name, t, pack(t, address, data))
}

// Adopt copies a file from another DOS volume, type and all. It reports
// false, and does nothing, if from is not one.
func (v *Volume) Adopt(from disk.Reader, name string) (bool, error) {
	other, ok := from.(*Volume)
	if !ok {
		return false, nil
	}
	f, err := other.find(name)
	if err != nil {
		return true, err
	}
	return true, v.store(name, f.fileType(), other.raw(f))
}

func (v *Volume) store(name string, t fileType, raw []byte) error {
	var entry []byte
	var givenUp []place
	if old, err := v.alterable(name); err == nil {
		entry, givenUp = old.entry, old.sectors()
	} else if !errors.Is(err, disk.ErrNotFound) {
		return err
	} else if entry = v.emptySlot(); entry == nil {
		return fmt.Errorf("%w: its catalog holds %d files", disk.ErrFull, len(v.slots))
	}
	sectors := (len(raw) + sectorSize - 1) / sectorSize
	need := sectors + max(1, (sectors+pairsPerList-1)/pairsPerList)
	pool := slices.Concat(givenUp, v.free())
	if need > len(pool) {
		return fmt.Errorf("%w: the file needs %d sectors, and there is room for %d", disk.ErrFull, need, len(pool))
	}
	take := func(link []byte) []byte {
		p := pool[0]
		pool = pool[1:]
		p.put(link)
		clear(v.sector(p))
		return v.sector(p)
	}
	list := take(entry)
	for i := range sectors {
		if i > 0 && i%pairsPerList == 0 {
			list = take(list[1:])
			binary.LittleEndian.PutUint16(list[5:], uint16(i))
		}
		copy(take(list[firstPairAt+2*(i%pairsPerList):]), raw[i*sectorSize:])
	}
	entry[2] = byte(t)
	setName(entry, name)
	binary.LittleEndian.PutUint16(entry[nameAt+nameSize:], uint16(need))
	v.settle(givenUp)
	return nil
}

// emptySlot returns the first free entry: DOS stops at one that was never used.
func (v *Volume) emptySlot() []byte {
	if i := slices.IndexFunc(v.slots, func(slot []byte) bool { return slot[0] == 0 || slot[0] == deleted }); i >= 0 {
		return v.slots[i]
	}
	return nil
}

func setName(entry []byte, name string) {
	for i, c := range []byte(fmt.Sprintf("%-30.30s", name))[:nameSize] {
		entry[nameAt+i] = c | 0x80
	}
}

// Remove deletes a file as DOS does, so that it could be recovered.
func (v *Volume) Remove(name string) error {
	f, err := v.alterable(name)
	if err != nil {
		return err
	}
	f.entry[nameAt+nameSize-1], f.entry[0] = f.entry[0], deleted
	v.settle(f.sectors())
	return nil
}

// Rename gives a file another name.
func (v *Volume) Rename(from, to string) error {
	f, err := v.alterable(from)
	if err != nil {
		return err
	}
	if _, err := v.find(to); err == nil {
		return disk.ErrExists
	}
	setName(f.entry, to)
	v.settle(nil)
	return nil
}
