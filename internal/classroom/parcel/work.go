package parcel

import (
	"bytes"
	"slices"

	"superpilot/disk"
	"superpilot/disk/memory"
)

// Work is the files that lessons have written, by name. Nil is one that they have removed.
type Work map[string][]byte

// Open returns the diskette with a student's work on it, and tells keep of each
// change from now on.
func (p *Parcel) Open(work Work, keep func(Work)) (disk.Diskette, error) {
	d := memory.Over(p)
	err := d.Change(func(v disk.Volume) error {
		for name, data := range work {
			if _ = v.Remove(name); data == nil { // the page may since have been published without it
				continue
			}
			if err := v.Write(name, data); err != nil {
				return err
			}
		}
		return nil
	})
	return kept{d, keep}, err
}

type kept struct {
	*memory.Diskette
	keep func(Work)
}

func (k kept) Change(edit func(disk.Volume) error) error {
	before, _ := k.Load() // memory can always be read
	if err := k.Diskette.Change(edit); err != nil {
		return err
	}
	after, _ := k.Load()
	work := Work{}
	for _, f := range slices.Concat(before.Catalog().Files, after.Catalog().Files) {
		old, wasErr := before.Read(f.Name)
		if now, err := after.Read(f.Name); err != nil {
			work[f.Name] = nil
		} else if wasErr != nil || !bytes.Equal(old, now) {
			work[f.Name] = append([]byte{}, now...)
		}
	}
	k.keep(work)
	return nil
}
