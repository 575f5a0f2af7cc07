package diskimage

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/disk/dos33"
	"superpilot/disk/pascal"
)

// ErrUnknown is the error for a file that holds no file system known by name.
const ErrUnknown disk.Error = "it is not a DOS 3.3 or Apple Pascal disk image"

// recognise finds the file system in an image, and with it the sector order.
func recognise(image *container.Image) (*volume, error) {
	devices := image.Devices()
	var best *volume
	bestFit := 0
	for _, device := range devices {
		if v, ok := pascal.Open(device); ok {
			return &volume{Volume: v, image: image, device: device}, nil
		}
		if v, fit := dos33.Open(device); fit > bestFit {
			best, bestFit = &volume{Volume: v, image: image, device: device}, fit
		}
	}
	switch {
	// A diskette reformatted for another system may keep an old DOS catalog.
	case slices.ContainsFunc(devices, isProDOS):
		return nil, errors.New("it is a ProDOS diskette, which SuperPILOT cannot read")
	case best != nil:
		return best, nil
	case slices.ContainsFunc(devices, isCPM):
		return nil, errors.New("it is a CP/M diskette, which SuperPILOT cannot read")
	}
	return nil, ErrUnknown
}

// isProDOS looks for the header of a volume directory in block 2.
func isProDOS(device container.Device) bool {
	b := device.HalfBlock(4)
	return b != nil && b[0] == 0 && b[1] == 0 && b[4]>>4 == 0xf && b[0x23] == 0x27 && b[0x24] == 0x0d
}

// isCPM looks for directory entries at the start of track 3.
func isCPM(device container.Device) bool {
	const unused, entrySize = 0xe5, 32
	sector := device.Sector(3, 0)
	for entry := range slices.Chunk(sector, entrySize) {
		named := entry[0] < 32 && entry[13] == 0 && !slices.ContainsFunc(entry[1:12], func(c byte) bool { return c&0x7f < ' ' })
		if !named && entry[0] != unused {
			return false
		}
	}
	return sector != nil
}

// wrapping returns the container that a new image's path asks for.
func wrapping(path string, format disk.Format) (order container.Order, twoImage, zipped bool) {
	extension := Extension(path)
	if extension == ".po" || extension == ".2mg" && format == disk.Pascal {
		order = container.BlockOrder
	}
	return order, extension == ".2mg", strings.HasSuffix(strings.ToLower(path), ".gz")
}

// blank returns an empty volume.
func blank(path string, format disk.Format, name string) (*volume, error) {
	image, device := container.New(wrapping(path, format))
	v := &volume{image: image, device: device, path: path}
	var err error
	switch format {
	case disk.Pascal:
		if name == "" {
			name = PascalName(Stem(path))
		}
		v.Volume, err = pascal.Format(device, name)
	case disk.DOS33:
		if v.Volume = dos33.Format(device); name == "" {
			break
		}
		if name, err = v.StoredName(name, disk.Other); err == nil {
			err = v.Write(dos33.VolumeFile, []byte(name+"\n"))
		}
	default:
		err = fmt.Errorf("there is no format %q; choose dos33 or pascal", format)
	}
	return v, err
}

// PascalName cuts a name down to one that a Pascal volume can have.
func PascalName(name string) string {
	name = strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' || strings.ContainsRune(":$=?,[#", r) {
			return -1
		}
		return r
	}, strings.ToUpper(name))
	if name == "" {
		return "LESSONS"
	}
	return name[:min(len(name), pascal.MaxVolumeName)]
}
