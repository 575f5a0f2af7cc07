// Package prodos reads the file system of ProDOS. It never writes.
package prodos

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/disk/internal/names"
	"superpilot/internal/base/plaintext"
)

const (
	blockSize = 512
	rootBlock = 2
	// The most that are listed, so that a damaged directory cannot take long.
	mostFiles = 20_000
	deepest   = 32
)

// A Volume is a ProDOS diskette, or a hard disk.
type Volume struct {
	device container.Device
	head   entry
	files  []*file
	byName map[string]*file
	owners map[int]string // by block
	damage []string
	flaws  []string
}

// Open reads a volume. Its fit is 0 if the device holds none, and is higher
// the more of the structure hangs together, which tells the sector order.
func Open(device container.Device) (v *Volume, fit int) {
	if !Marks(device) {
		return nil, 0
	}
	v = &Volume{device: device, head: entry(device.HalfBlock(2 * rootBlock)[firstEntryAt:]), owners: map[int]string{}}
	if v.blocks()*blockSize > device.Size() {
		v.flaws = append(v.flaws, "the image is shorter than the volume in it")
	}
	v.list("", rootBlock, 0)
	var listed []string
	for _, f := range v.files {
		listed = append(listed, f.name)
	}
	v.byName = map[string]*file{}
	for i, name := range names.Distinct(listed) {
		v.files[i].name, v.byName[name] = name, v.files[i]
	}
	v.checkFreeMap()
	return v, max(1, mostFiles+len(v.files)-4*len(v.damage))
}

// Marks looks for the header of a volume's directory.
func Marks(device container.Device) bool {
	b := device.HalfBlock(2 * rootBlock)
	return b != nil && b[0] == 0 && b[1] == 0 && entry(b[firstEntryAt:]).storage() == volumeHeader &&
		b[firstEntryAt+entrySizeAt] == entrySize && b[firstEntryAt+entrySizeAt+1] == entriesPerBlock
}

func (v *Volume) blocks() int { return v.head.word(totalBlocksAt) }

// block returns a block, or nil if it is off the disk or unreadable.
func (v *Volume) block(n int) []byte {
	first, second := v.device.HalfBlock(2*n), v.device.HalfBlock(2*n+1)
	if first == nil || second == nil {
		return nil
	}
	return slices.Concat(first, second)
}

// claim notes whose a block is, and says what is wrong if it cannot be.
func (v *Volume) claim(n int, owner string) (problem string) {
	switch other, taken := v.owners[n]; {
	case taken && other == owner:
		return fmt.Sprintf("loops back to block %d", n)
	case taken:
		return fmt.Sprintf("shares block %d with %s", n, other)
	case n >= v.blocks():
		return fmt.Sprintf("points off the disk, to block %d", n)
	case v.device.HalfBlock(2*n) == nil || v.device.HalfBlock(2*n+1) == nil:
		return fmt.Sprintf("cannot be read at block %d", n)
	}
	v.owners[n] = owner
	return ""
}

// list reads a folder, whose name is empty or ends in a slash, and those within it.
func (v *Volume) list(folder string, first, depth int) {
	called := "the folder " + plaintext.Printable(strings.TrimSuffix(folder, "/"))
	if folder == "" {
		called = "the main directory"
	}
	var entries []entry
	for n := first; n != 0 || entries == nil; {
		problem := v.claim(n, called)
		block := v.block(n)
		if problem == "" && n == first && entry(block[firstEntryAt:]).storage() < folderHeader {
			problem = fmt.Sprintf("has no header, at block %d", n)
		}
		if problem != "" {
			v.damage = append(v.damage, called+" "+problem)
			break
		}
		for i := range entriesPerBlock {
			entries = append(entries, block[firstEntryAt+i*entrySize:][:entrySize])
		}
		n = entry(block).word(nextBlockAt)
	}
	for _, e := range entries[min(1, len(entries)):] {
		switch {
		case e.storage() == deleted:
		case len(v.files) >= mostFiles || depth > deepest:
			v.damage = append(v.damage, called+" has more files or folders than can be listed")
			return
		case e.storage() == subfolder:
			v.list(folder+e.name()+"/", e.word(keyBlockAt), depth+1)
		default:
			v.files = append(v.files, v.follow(folder+e.name(), e))
		}
	}
}

// freeMap returns a bit for each block, which is set if it is free.
func (v *Volume) freeMap() (all []byte) {
	for n := 0; n*8*blockSize < v.blocks(); n++ {
		block := make([]byte, blockSize)
		copy(block, v.block(v.head.word(freeMapAt)+n))
		all = append(all, block...)
	}
	return all
}

func isFree(freeMap []byte, n int) bool { return n/8 < len(freeMap) && freeMap[n/8]<<(n%8) >= 0x80 }

func (v *Volume) checkFreeMap() {
	freeMap, offered := v.freeMap(), map[string]bool{}
	for n, owner := range v.owners {
		if isFree(freeMap, n) {
			offered["the free-block map offers blocks that "+owner+" occupies"] = true
		}
	}
	v.flaws = append(v.flaws, slices.Sorted(maps.Keys(offered))...)
}

// Leaves reports whether the volume lets another system have a block.
func (v *Volume) Leaves(block int) bool {
	_, owned := v.owners[block]
	return block >= v.blocks() || !owned && !isFree(v.freeMap(), block)
}

// Catalog describes the volume.
func (v *Volume) Catalog() disk.Catalog {
	c := disk.Catalog{
		Format:    disk.ProDOS,
		Medium:    v.device.String(),
		Volume:    v.head.name(),
		OwnName:   true,
		Protected: protected,
		Damage:    v.damage,
		Flaws:     v.flaws,
	}
	freeMap := v.freeMap()
	for n := range v.blocks() {
		if isFree(freeMap, n) {
			c.Free += blockSize
		}
	}
	for _, f := range v.files {
		c.Files = append(c.Files, f.describe())
	}
	return c
}

const protected = "SuperPILOT only reads ProDOS"

// StoredName implements disk.Volume.
func (*Volume) StoredName(string, disk.Kind) (string, error) { return "", disk.ErrProtected }

// Write implements disk.Volume.
func (*Volume) Write(string, []byte) error { return disk.ErrProtected }

// Remove implements disk.Volume.
func (*Volume) Remove(string) error { return disk.ErrProtected }

// Rename implements disk.Volume.
func (*Volume) Rename(_, _ string) error { return disk.ErrProtected }
