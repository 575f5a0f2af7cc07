// Package memory is a scratch diskette: changes stay in memory, on top of a
// real diskette that they never reach.
package memory

import (
	"maps"
	"slices"
	"sync"

	"superpilot/disk"
	"superpilot/disk/folder"
)

// A Diskette is a scratch diskette.
type Diskette struct {
	mu      sync.Mutex
	current *volume
}

// Over returns a scratch diskette that starts with base's files. With a nil
// base it starts empty.
func Over(base disk.Reader) *Diskette {
	v := &volume{base: base, written: map[string][]byte{}}
	if base != nil {
		v.catalog = base.Catalog()
	}
	v.catalog.Protected, v.catalog.Free = "", disk.MaxImage
	return &Diskette{current: v}
}

// Load returns the files as they are now.
func (d *Diskette) Load() (disk.Reader, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.current, nil
}

// Change edits the files in memory.
func (d *Diskette) Change(edit func(disk.Volume) error) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	next := *d.current
	next.catalog.Files, next.written = slices.Clone(next.catalog.Files), maps.Clone(next.written)
	if err := edit(&next); err != nil {
		return err
	}
	d.current = &next
	return nil
}

type volume struct {
	base    disk.Reader
	catalog disk.Catalog
	written map[string][]byte
}

func (v *volume) Catalog() disk.Catalog { return v.catalog }

func (v *volume) index(name string) int {
	return slices.IndexFunc(v.catalog.Files, func(f disk.File) bool { return f.Name == name })
}

func (v *volume) Read(name string) ([]byte, error) {
	if v.index(name) < 0 {
		return nil, disk.ErrNotFound
	}
	if data, ok := v.written[name]; ok {
		return slices.Clone(data), nil
	}
	return v.base.Read(name)
}

func (v *volume) ReadRaw(name string) ([]byte, error) {
	if base := v.Beneath(name); base != nil {
		return base.ReadRaw(name)
	}
	return v.Read(name)
}

func (v *volume) Beneath(name string) disk.Reader {
	if _, written := v.written[name]; written || v.index(name) < 0 {
		return nil
	}
	return v.base
}

func (v *volume) StoredName(title string, kind disk.Kind) (string, error) {
	if _, err := folder.FileName(title, kind); err != nil {
		return "", err
	}
	return title + kind.Extension(), nil
}

func (v *volume) Write(name string, data []byte) error {
	growth := len(data) - len(v.written[name])
	if growth > v.catalog.Free {
		return disk.ErrFull
	}
	if v.index(name) < 0 {
		title, kind := disk.Split(name)
		v.catalog.Files = append(v.catalog.Files, disk.File{Name: name, Title: title, Kind: kind})
	}
	v.catalog.Files[v.index(name)].Size = len(data)
	v.catalog.Free -= growth
	v.written[name] = slices.Clone(data)
	return nil
}

func (v *volume) Remove(name string) error {
	i := v.index(name)
	if i < 0 {
		return disk.ErrNotFound
	}
	v.catalog.Files = slices.Delete(v.catalog.Files, i, i+1)
	v.catalog.Free += len(v.written[name])
	delete(v.written, name)
	return nil
}

func (v *volume) Rename(from, to string) error {
	if v.index(to) >= 0 {
		return disk.ErrExists
	}
	data, err := v.Read(from)
	if err == nil {
		err = v.Write(to, data)
	}
	if err != nil {
		return err
	}
	return v.Remove(from)
}
