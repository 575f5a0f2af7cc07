// Package diskimage makes a diskette of an image file: a file system inside a
// container, saved atomically and under a lock.
package diskimage

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/disk/dos33"
	"superpilot/disk/internal/layer"
	"superpilot/internal/base/archive"
	"superpilot/internal/base/safefile"
)

// A Diskette is an image file.
type Diskette struct {
	path string

	mu     sync.Mutex
	bytes  []byte // what loaded was parsed from
	loaded *volume
}

// Open returns the diskette in an image file.
func Open(path string) (*Diskette, error) {
	d, _, err := Load(path)
	return d, err
}

// Load is Open, and also returns the diskette as it was read.
func Load(path string) (*Diskette, disk.Reader, error) {
	d := &Diskette{path: path}
	r, err := d.Load()
	return d, r, err
}

// Load reads the image as it is now.
func (d *Diskette) Load() (disk.Reader, error) {
	file, err := archive.Read(d.path, disk.MaxImage)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.path, err)
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.loaded == nil || !bytes.Equal(file.Data, d.bytes) {
		v, err := parse(file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", d.path, err)
		}
		catalog := v.Volume.Catalog()
		v.fixed = &catalog
		d.bytes, d.loaded = file.Data, v
	}
	now := *d.loaded
	now.readOnly = safefile.ReadOnly(d.path)
	return &now, nil
}

func parse(file archive.Image) (*volume, error) {
	image, err := container.Decode(file.Data)
	if err != nil {
		return nil, err
	}
	if file.Zipped {
		image.Protected = archive.Protected
	}
	v, err := recognise(image, Extension(file.Path))
	if err == nil {
		v.path = file.Path
	}
	return v, err
}

// Change edits the image and replaces its file.
func (d *Diskette) Change(edit func(disk.Volume) error) error {
	if err := d.change(edit); err != nil {
		return fmt.Errorf("%s: %w", d.path, err)
	}
	return nil
}

func (d *Diskette) change(edit func(disk.Volume) error) error {
	if safefile.ReadOnly(d.path) {
		return fmt.Errorf("%w, because %s", disk.ErrProtected, readOnlyReason)
	}
	if zip, _ := archive.Split(d.path); archive.IsZipName(zip) {
		return fmt.Errorf("%w, because %s", disk.ErrProtected, archive.Protected)
	}
	safefile.Sweep(filepath.Dir(d.path), false)
	file, err := safefile.Hold(d.path)
	if err != nil {
		return err
	}
	defer file.Release()
	data, err := file.Read(disk.MaxImage)
	if err != nil {
		return err
	}
	v, err := parse(archive.Image{Data: data, Path: d.path})
	if err != nil {
		return err
	}
	if reason := v.Catalog().Protected; reason != "" {
		return fmt.Errorf("%w, because %s", disk.ErrProtected, reason)
	}
	if err := edit(v); err != nil {
		return err
	}
	if data, err = v.image.Encode(); err != nil {
		return err
	}
	return file.Save(data)
}

const readOnlyReason = "its file is read-only"

// A volume adds what the image knows to what its file system knows.
type volume struct {
	disk.Volume
	image    *container.Image
	device   container.Device
	path     string
	readOnly bool
	hybrid   bool          // two file systems share the disk
	beside   string        // the one whose files are not listed
	fixed    *disk.Catalog // set when the volume is only to be read
}

func (v *volume) Catalog() (c disk.Catalog) {
	if v.fixed != nil {
		c = *v.fixed
	} else {
		c = v.Volume.Catalog()
	}
	if !c.OwnName {
		c.Volume = strings.ToUpper(Stem(v.path))
	}
	c.Beside = v.beside
	if v.image.Flaw != "" {
		c.Flaws = append(slices.Clip(c.Flaws), v.image.Flaw)
	}
	switch {
	case len(c.Damage) > 0:
		c.Protected = "it is damaged"
	case v.hybrid:
		c.Protected = "two file systems share it"
	case v.readOnly && c.Protected == "":
		c.Protected = readOnlyReason
	default:
		c.Protected = cmp.Or(c.Protected, v.image.Protected)
	}
	return c
}

// Adopt copies a file between two images of one format, keeping its name,
// its type and its stored bytes. It reports false for any other pair.
func Adopt(to disk.Volume, from disk.Reader, name string) (bool, error) {
	return AdoptAs(to, from, name, name)
}

// AdoptAs is Adopt with a name for the copy.
func AdoptAs(to disk.Volume, from disk.Reader, name, as string) (bool, error) {
	type adopter interface {
		AdoptAs(from disk.Reader, name, as string) (bool, error)
	}
	if target, ok := to.(*volume); ok {
		if a, ok := target.Volume.(adopter); ok {
			return a.AdoptAs(layer.Holder(from, name), name, as)
		}
	}
	return false, nil
}

// Store is dos33.Volume.Store. It reports false, and does nothing, for a
// volume that is not a DOS image.
func Store(to disk.Volume, name string, e dos33.Entry, raw []byte) (bool, error) {
	if target, ok := to.(*volume); ok {
		if dos, ok := target.Volume.(*dos33.Volume); ok {
			return true, dos.Store(name, e, raw)
		}
	}
	return false, nil
}

// Lock locks a file of a DOS image, or unlocks it. No other diskette has locks.
func Lock(v disk.Volume, name string, locked bool) error {
	if dos, ok := layer.Holder(v, name).(*dos33.Volume); ok {
		return dos.Lock(name, locked)
	}
	return errors.New("only a DOS 3.3 diskette has locks")
}

func (v *volume) Beneath(string) disk.Reader { return v.Volume }

// Stem returns a file's name without its folder, its extension or ".gz".
func Stem(path string) string {
	name := filepath.Base(path)
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		name = name[:len(name)-len(".gz")]
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// Extension returns a file's extension in lower case, looking past ".gz".
func Extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}
