package main

import (
	"superpilot/disk/diskimage"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/safefile"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

// fillBay is insert, for a page that has whole diskettes.
func (p *player) fillBay() error {
	bay, err := p.savedBay()
	if err != nil {
		return err
	}
	desk, err := p.parcel.Open(nil)
	p.store = &store{Drives: machine.NoDrives(), parcel: p.parcel, desk: desk, bay: bay, kept: &p.began, add: p.addNews}
	p.showDrives()
	return err
}

// savedBay returns the drives as they were after the last whole save.
func (p *player) savedBay() (*floppy.Bay, error) {
	bay, err := p.parcel.Fill(p.began.Work)
	if err == nil && p.swapped {
		bay.Insert(0, bay.In(1))
	}
	return bay, err
}

func (p *player) showDrives() {
	m := message{Outdated: len(p.parcel.Outdated(p.began.Work)) > 0}
	for drive := range p.parcel.Images {
		m.Drives = append(m.Drives, plaintext.Printable(p.store.bay.In(drive).Name()))
	}
	post(m, nil)
}

// workDrives obeys a request that only such a page makes.
func (p *player) workDrives(r request) error {
	switch {
	case r.Reset && p.sitting.Over():
		return p.begin(nil)
	case r.Reset:
		p.sitting.Type(machine.KeyReset)
	case r.Swap:
		p.swapped = !p.swapped
		p.store.bay.Insert(0, p.store.bay.In(1))
		p.showDrives()
	case r.CopyOld:
		for i, f := range p.parcel.Outdated(p.began.Work) {
			if err := download(f, safefile.Numbered(" (old", ")", i+1)); err != nil {
				return err
			}
		}
	case r.Copy != nil:
		bay, err := p.savedBay()
		if err != nil {
			return err
		}
		return download(bay.In(*r.Copy), "")
	}
	return nil
}

// download gives the student a diskette, with a remark in its name.
func download(f *floppy.Floppy, remark string) error {
	name := diskimage.Stem(f.Name()) + remark + f.CopyEnding()
	data, err := f.CopyFor(name)
	if err == nil {
		post(message{Diskette: name}, data)
	}
	return err
}
