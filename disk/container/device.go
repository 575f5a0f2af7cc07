package container

import "fmt"

// An Order is the way in which an image lays out the sectors of a track.
type Order int

// The two orders, numbered as in a 2IMG header.
const (
	DOSOrder Order = iota
	BlockOrder
)

// A Device is one way of reading an image's bytes as sectors.
type Device struct {
	image *Image
	start int
	order Order
}

// Devices returns every way in which the image might be read. Only a file
// system can tell which is right: names and headers are often wrong.
func (im *Image) Devices() []Device {
	devices := []Device{{im, im.start, DOSOrder}}
	if im.unreadable != nil {
		return devices
	}
	devices = append(devices, Device{im, im.start, BlockOrder})
	if im.start == 0 && im.end%trackSize >= macBinarySize {
		devices = append(devices, Device{im, macBinarySize, DOSOrder}, Device{im, macBinarySize, BlockOrder})
	}
	return devices
}

// Sector returns a DOS 3.3 sector, to be read or changed in place, or nil if
// it is off the disk or unreadable.
func (d Device) Sector(track, sector int) []byte {
	if uint(sector) >= SectorsPerTrack {
		return nil
	}
	return d.at(track*SectorsPerTrack+sector, DOSOrder)
}

// HalfBlock is like Sector, for half n of a run of 512-byte blocks.
func (d Device) HalfBlock(n int) []byte { return d.at(n, BlockOrder) }

func (d Device) at(n int, order Order) []byte {
	// Each order reverses the other's sectors 1 to 14.
	if s := n % SectorsPerTrack; order != d.order && s != 0 && s != 15 {
		n += 15 - 2*s
	}
	from := d.start + n*SectorSize
	if n < 0 || from+SectorSize > d.image.end || d.image.unreadable != nil && d.image.unreadable[n] {
		return nil
	}
	return d.image.file[from : from+SectorSize : from+SectorSize]
}

// Size returns how many bytes of whole sectors the image holds.
func (d Device) Size() int { return (d.image.end - d.start) / SectorSize * SectorSize }

// String describes the image: "140K gzipped 2IMG image in block order".
func (d Device) String() string {
	text := fmt.Sprintf("%dK ", d.Size()>>10)
	if d.image.zipped != nil {
		text += "gzipped "
	}
	text += d.image.wrapper + "image"
	if d.image.unreadable == nil {
		text += [...]string{" in DOS order", " in block order"}[d.order]
	}
	return text
}
