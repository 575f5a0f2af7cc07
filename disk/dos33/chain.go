package dos33

import (
	"fmt"
	"slices"

	"superpilot/internal/base/plaintext"
)

// mostLists is as many lists as DOS can number the sectors of, holes included.
const mostLists = 1<<16/pairsPerList + 1

// follow finds the sectors of the file that a catalog entry begins.
func (v *Volume) follow(f *file) {
	if v.isHeading(f) {
		return
	}
	broken := v.gather(f)
	if v.dropLeftovers(f) {
		broken = ""
	}
	shown := plaintext.Printable(f.name)
	for _, p := range f.sectors() {
		switch owner, taken := v.owners[p]; {
		case !taken && v.sector(p) != nil:
			v.owners[p] = shown
		case f.damage != "":
		case taken:
			f.damage = fmt.Sprintf("shares %v with %s", p, owner)
		default:
			f.damage = v.lost(p)
		}
	}
	if broken != "" {
		f.damage = broken
	}
	if f.damage != "" {
		v.damage = append(v.damage, shown+" "+f.damage)
	} else if len(f.sectors()) == f.entry.count() {
		v.fit += 2 * sign
	}
	if fillsItsSectors(f.fileType(), v.raw(f)) {
		v.fit += 2 * sign
	}
}

// isHeading recognises an entry that only decorates the catalog. Such entries
// share one empty list, or have no sectors and point anywhere at all.
func (v *Volume) isHeading(f *file) bool {
	first := placeAt(f.entry)
	for _, other := range v.files {
		if len(other.lists) > 0 && other.lists[0] == first && (len(other.data) == 0 || f.entry.count() == 0) {
			f.lists, f.data = other.lists, other.data
			for _, p := range f.sectors() {
				v.shared[p] = true
			}
			return true
		}
	}
	_, taken := v.owners[first]
	return f.entry.count() == 0 && (taken || first.track == catalogTrack || v.leadsNowhere(f.entry))
}

// leadsNowhere reports whether what an entry points to is no list of sectors.
func (v *Volume) leadsNowhere(e entry) bool {
	tried := &file{entry: e}
	isBroken := v.gather(tried) != "" && len(tried.lists) > 0
	return isBroken || v.offDisk(placeAt(e)) || slices.ContainsFunc(tried.sectors(), v.offDisk)
}

// gather reads a file's lists, and says what is wrong if their chain breaks.
func (v *Volume) gather(f *file) (broken string) {
	for p := placeAt(f.entry); p.track != 0 && broken == ""; {
		switch sector := v.sector(p); {
		case slices.Contains(f.lists, p) || len(f.lists) == mostLists:
			broken = fmt.Sprintf("has a sector chain that loops, at %v", p)
		case sector == nil:
			broken = v.lost(p)
		default:
			f.lists = append(f.lists, p)
			for pair := range slices.Chunk(sector[firstPairAt:], 2) {
				f.data = append(f.data, placeAt(pair))
			}
			p = placeAt(sector[1:])
		}
	}
	for len(f.data) > 0 && f.data[len(f.data)-1].track == 0 {
		f.data = f.data[:len(f.data)-1]
	}
	return broken
}

// dropLeftovers forgets what a careless tool left in a list after the pair
// that ends the file. The catalog's count tells that from a file with holes.
func (v *Volume) dropLeftovers(f *file) bool {
	end := slices.IndexFunc(f.data, func(p place) bool { return p.track == 0 })
	lists := end/pairsPerList + 1
	if end < 0 || f.entry.count() != lists+end {
		return false
	}
	inUse := func(p place) bool { return p.track == 0 || v.sector(p) != nil && !v.markedFree(p) }
	if f.fileType() == Text && !slices.ContainsFunc(f.data[end:], func(p place) bool { return !inUse(p) }) {
		return false
	}
	f.lists, f.data = f.lists[:lists], f.data[:end]
	return true
}

func (v *Volume) offDisk(p place) bool {
	return p.sector >= perTrack || p.track >= v.tracks && v.sector(p) == nil
}

func (v *Volume) lost(p place) string {
	if v.offDisk(p) {
		return fmt.Sprintf("points off the disk, to %v", p)
	}
	return fmt.Sprintf("cannot be read at %v", p)
}
