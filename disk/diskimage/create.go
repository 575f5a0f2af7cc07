package diskimage

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"superpilot/disk"
	"superpilot/internal/base/safefile"
)

// Create makes a new 140K image, which fill may put files on. The extension
// chooses the container. It never replaces a file.
func Create(path string, format disk.Format, name string, fill func(disk.Volume) error) error {
	v, err := blank(path, format, name)
	if err == nil {
		err = fill(v)
	}
	if err == nil {
		err = v.saveNew()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// Clone copies a sound image to a new one sector by sector, which keeps its
// size and all that a copy of its files would lose. It reports false, and does
// nothing, for any other diskette.
func Clone(from disk.Reader, path string) (bool, error) {
	origin, ok := from.(*volume)
	catalog := from.Catalog()
	if !ok || len(catalog.Damage)+len(catalog.Flaws) > 0 {
		return false, nil
	}
	image, ok := origin.device.Clone(wrapping(path, catalog.Format))
	if !ok {
		return false, nil
	}
	if err := (&volume{image: image, path: path}).saveNew(); err != nil {
		return true, fmt.Errorf("%s: %w", path, err)
	}
	return true, nil
}

func (v *volume) saveNew() error {
	if extension := Extension(v.path); slices.Contains([]string{".nib", ".nb2", ".woz", ".d13"}, extension) {
		return fmt.Errorf("%s images can only be read; use .dsk, .do, .po or .2mg", extension)
	}
	data, err := v.image.Encode()
	if err != nil {
		return err
	}
	err = safefile.WriteNew(v.path, data)
	if errors.Is(err, fs.ErrExist) {
		return disk.ErrExists
	}
	return err
}
