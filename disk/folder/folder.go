// Package folder makes a diskette of an ordinary folder, so that lessons can
// be kept in version control and edited with any program.
package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/safefile"
)

// A Diskette is a folder. Hidden files and subfolders are not on it.
type Diskette struct {
	path   string
	lesson string
}

// Open returns the diskette that a folder is. If lesson is not empty, that
// file in it is a lesson whatever its extension, unless it is a BASIC listing.
func Open(path, lesson string) *Diskette { return &Diskette{path, lesson} }

// Load lists the folder.
func (d *Diskette) Load() (disk.Reader, error) {
	v, err := d.list()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.path, err)
	}
	return v, nil
}

func (d *Diskette) list() (*volume, error) {
	entries, err := os.ReadDir(d.path)
	if err != nil {
		return nil, safefile.Cause(err)
	}
	v := &volume{Diskette: d, staged: map[string][]byte{}, extended: map[string]string{}, origin: map[string]string{}}
	v.positions = map[string]int{}
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), ".") && e.Name() != d.lesson {
			continue
		}
		if info, err := os.Stat(filepath.Join(d.path, e.Name())); err == nil && info.Mode().IsRegular() {
			v.add(d.describe(e.Name(), int(info.Size())))
			v.origin[e.Name()] = e.Name()
		}
	}
	return v, nil
}

func (d *Diskette) describe(name string, size int) disk.File {
	title, kind := disk.Split(name)
	_, otherPilot := plaintext.CutPilotEnding(name)
	if (name == d.lesson || otherPilot) && !kind.IsLesson() && !listingName.MatchString(name) {
		title = strings.TrimSuffix(name, filepath.Ext(name))
		kind = disk.Lesson
		if inner, innerKind := disk.Split(title); innerKind.IsLesson() { // Notepad has added .txt
			title, kind = inner, innerKind
		}
	}
	return disk.File{Name: name, Title: unescape(title), Kind: kind, Size: size}
}

// listingName is the ending of a BASIC program's name.
var listingName = regexp.MustCompile(`(?i)(\.bas(\.txt)?|#fc0801)$`)

// Change edits the folder. Every new file is written in full before any old
// one is replaced.
func (d *Diskette) Change(edit func(disk.Volume) error) error {
	if err := d.change(edit); err != nil {
		return fmt.Errorf("%s: %w", d.path, err)
	}
	return nil
}

// change takes the folder's lock if this user can, and in any case holds each
// file that it touches: a student may have the right to nothing but the log.
func (d *Diskette) change(edit func(disk.Volume) error) error {
	if !safefile.ReadOnly(d.path) {
		unlock, err := safefile.Lock(filepath.Join(d.path, "superpilot"))
		if err == nil {
			defer unlock()
			safefile.Sweep(d.path, true)
		} else if !errors.Is(err, fs.ErrPermission) {
			return err
		}
	}
	v, err := d.list()
	if err != nil {
		return err
	}
	v.held = map[string]*safefile.Held{}
	defer v.release()
	if err = edit(v); err == nil {
		err = v.commit()
	}
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w: %w", disk.ErrProtected, err)
	}
	return err
}

const readOnlyReason = "the folder is read-only"

// A volume is a listing of the folder, and the changes not yet made to it.
type volume struct {
	*Diskette
	listing
	origin   map[string]string // where each file that is not staged still is
	staged   map[string][]byte
	extended map[string]string // what is to be added to the end of a file
	moves    []move
	held     map[string]*safefile.Held // by the names in the folder; nil if it is only being read
}

func (v *volume) Catalog() disk.Catalog {
	c := disk.Catalog{Format: disk.Folder, Medium: "Folder", Files: slices.Clip(v.files), Free: v.free()}
	if path, err := filepath.Abs(v.path); err == nil {
		c.Volume = strings.ToUpper(filepath.Base(path))
	}
	if safefile.ReadOnly(v.path) {
		c.Protected = readOnlyReason
	}
	return c
}

func (v *volume) ReadRaw(name string) ([]byte, error) {
	i := v.index(name)
	if i < 0 {
		return nil, disk.ErrNotFound
	}
	if data, ok := v.staged[name]; ok {
		return slices.Clone(data), nil
	}
	limit := disk.MaxImage
	if v.files[i].Kind.IsLesson() {
		limit = disk.MaxLesson
	}
	if path := filepath.Join(v.path, v.origin[name]); v.held == nil || safefile.ReadOnly(path) {
		return safefile.Read(path, limit)
	}
	file, err := v.hold(v.origin[name])
	if err != nil {
		return nil, err
	}
	return file.Read(limit)
}

func (v *volume) Read(name string) ([]byte, error) {
	data, err := v.ReadRaw(name)
	if err != nil || !v.files[v.index(name)].Kind.IsText() {
		return data, err
	}
	text, err := plaintext.Decode(data)
	return []byte(text), err
}

func (v *volume) StoredName(title string, kind disk.Kind) (string, error) {
	return FileName(title, kind)
}

// alterable refuses a name that leads elsewhere, and a read-only file. A
// read-only folder protects all but the records and data that are there.
func (v *volume) alterable(name string) error {
	if !filepath.IsLocal(name) || filepath.Base(name) != name {
		return disk.ErrName
	}
	_, kind := disk.Split(name)
	if (kind != disk.Records && kind != disk.Data || v.index(name) < 0) && safefile.ReadOnly(v.path) {
		return fmt.Errorf("%w, because %s", disk.ErrProtected, readOnlyReason)
	}
	if safefile.ReadOnly(filepath.Join(v.path, name)) {
		return fmt.Errorf("%w, because the file is read-only", disk.ErrProtected)
	}
	return nil
}

func (v *volume) Write(name string, data []byte) error {
	if err := v.alterable(name); err != nil {
		return err
	}
	free := v.free()
	if i := v.index(name); i >= 0 {
		free += v.files[i].Size
	}
	if len(data) > free {
		return fmt.Errorf("%w: a folder holds up to 32 MiB", disk.ErrFull)
	}
	v.drop(name)
	v.add(v.describe(name, len(data)))
	v.takeBackRemoval(name)
	v.staged[name] = slices.Clone(data)
	return nil
}

func (v *volume) Remove(name string) error { return v.move(name, "") }

func (v *volume) Rename(from, to string) error {
	if err := v.alterable(to); err != nil {
		return err
	}
	if v.index(to) >= 0 {
		return disk.ErrExists
	}
	return v.move(from, to)
}

func (v *volume) move(from, to string) error {
	i := v.index(from)
	if i < 0 {
		return disk.ErrNotFound
	}
	if err := v.alterable(from); err != nil {
		return err
	}
	if safefile.ReadOnly(v.path) {
		return fmt.Errorf("%w, because %s", disk.ErrProtected, readOnlyReason)
	}
	size := v.files[i].Size
	v.drop(from)
	data, isStaged := v.staged[from]
	origin, onDisk := v.origin[from]
	delete(v.staged, from)
	delete(v.origin, from)
	if onDisk {
		v.moves = append(v.moves, move{from, to})
	}
	if to == "" {
		return nil
	}
	v.add(v.describe(to, size))
	if isStaged {
		v.staged[to] = data
	}
	if onDisk {
		v.origin[to] = origin
	}
	return nil
}
