package dos

import (
	"superpilot/disk/container"
	"superpilot/disk/dos33"
	"superpilot/internal/apple2"
)

// The fields of a request to DOS's sector routine, RWTS.
const (
	requestTrack   = 4
	requestSector  = 5
	requestBuffer  = 8
	requestCommand = 12
	requestError   = 13
	requestVolume  = 14
)

// Its commands and errors.
const (
	seekCommand = 0
	readCommand = 1

	protectedError = 0x10
	driveError     = 0x40
)

// SectorRequest obeys the request that the A and Y registers point to. It only
// reads: to a program that writes sectors, every diskette is write-protected.
func (d *DOS) SectorRequest() {
	request := uint16(d.apple.A)<<8 | uint16(d.apple.Y)
	var failure byte
	switch d.apple.Get(request + requestCommand) {
	case seekCommand:
	case readCommand:
		sector := d.sector(int(d.apple.Get(request+requestTrack)), int(d.apple.Get(request+requestSector)))
		d.apple.Set(d.apple.Word(request+requestBuffer), sector...)
		if sector == nil {
			failure = driveError
		}
	default:
		failure = protectedError
	}
	d.apple.Cycles += apple2.SliceCycles
	d.apple.Set(request+requestError, failure)
	d.apple.Set(request+requestVolume, volumeNumber)
	d.apple.Carry = failure != 0
}

const volumeNumber = 254

// sector reads a DOS diskette's own. Any other diskette is shown as a DOS one
// with as many of its files as fit.
func (d *DOS) sector(track, sector int) []byte {
	if data, isDOS := dos33.Sector(d.diskette(), track, sector); isDOS {
		return data
	}
	_, device := container.New(container.DOSOrder, false, false)
	likeness := dos33.Format(device)
	for _, name := range d.names() {
		f := d.existing(name)
		_ = likeness.Store(name, f.Entry, f.Raw) // one that does not fit is left out
	}
	return device.Sector(track, sector)
}
