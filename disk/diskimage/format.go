package diskimage

import (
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
// Where the contents leave that in doubt, the header or the extension decides.
func recognise(image *container.Image, extension string) (*volume, error) {
	devices := image.Devices()
	if i := slices.IndexFunc(devices, func(d container.Device) bool { return d.Expected(extension) }); i > 0 {
		devices[0], devices[i] = devices[i], devices[0]
	}
	dos, dosDevice := bestDOS(devices)
	if found, device := bestPascal(devices); found != nil {
		v := &volume{Volume: found, image: image, device: device}
		if dos != nil && found.Leaves(dosCatalogBlock) && isWhole(dos, dosDevice) {
			v.Volume, v.hybrid = twoSystems{found, dos}, true
		}
		return v, nil
	}
	v := &volume{Volume: dos, image: image, device: dosDevice}
	for _, system := range foreignSystems() {
		i := slices.IndexFunc(devices, system.is)
		switch {
		case i < 0:
		case dos != nil && system.shares != nil && system.shares(devices[i], dos) && isWhole(dos, dosDevice):
			v.beside, v.hybrid = system.name, true
			return v, nil
		case dos == nil || system.certain:
			return nil, fmt.Errorf("it is %s %s diskette, which SuperPILOT cannot read", system.article, system.name)
		}
	}
	if dos == nil {
		return nil, ErrUnknown
	}
	return v, nil
}

func bestDOS(devices []container.Device) (best *dos33.Volume, on container.Device) {
	bestFit := 0
	for _, device := range devices {
		if v, fit := dos33.Open(device); fit > bestFit {
			best, on, bestFit = v, device, fit
		}
	}
	return best, on
}

func bestPascal(devices []container.Device) (best *pascal.Volume, on container.Device) {
	for _, device := range devices {
		if v, ok := pascal.Open(device); ok && (best == nil || len(v.Catalog().Damage) < len(best.Catalog().Damage)) {
			best, on = v, device
		}
	}
	return best, on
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
