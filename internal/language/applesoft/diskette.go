package applesoft

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/dos33"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/internal/language/applesoft/token"
)

// A file is one as DOS sees it, on any kind of diskette.
type file struct {
	dos33.Entry
	raw     []byte
	program language.Program // if it is one that is on the diskette
	// deleted is set for a file that a program has deleted, and onlyLock for
	// one that it has only locked or unlocked.
	deleted, onlyLock bool
}

func (f file) sectors() int { return cmp.Or(f.Sectors, 1+(len(f.raw)+0xff)/0x100) }

// Where a diskette has no types of its own, a name's ending gives one. The
// two with a # are CiderPress's; the second is followed by an address.
const (
	listingEnding = ".bas"
	textEnding    = ".txt"
	storedEnding  = "#fc0801"
	binaryEnding  = "#06"
)

// dosName returns the name and type by which DOS knows a file, and for a
// binary file that has one in its name, its address.
func dosName(r disk.Reader, f disk.File) (name string, t dos33.Type, address int) {
	if e, typed := dos33.EntryOf(r, f.Name); typed {
		return f.Name, e.Type, -1
	}
	if title, ok := (Language{}).Claims(f); ok {
		return strings.ToUpper(title), dos33.Applesoft, -1
	}
	name = strings.ToUpper(f.Title + f.Kind.Suffix())
	if title, isText := strings.CutSuffix(name, strings.ToUpper(textEnding)); isText {
		return title, dos33.Text, -1
	}
	title, hex, _ := strings.Cut(name, binaryEnding)
	if at, err := strconv.ParseUint(hex, 16, 16); err == nil {
		return title, dos33.Binary, int(at)
	}
	if f.Kind == disk.Lesson {
		return strings.ToUpper(f.Title), dos33.Text, -1
	}
	return name, dos33.Binary, -1
}

// lookUp finds a file by DOS's name for it: exactly if it can.
func lookUp(r disk.Reader, name string) (found disk.File, ok bool) {
	for _, f := range r.Catalog().Files {
		if known, _, _ := dosName(r, f); known == name {
			return f, true
		} else if !ok && strings.EqualFold(known, name) {
			found, ok = f, true
		}
	}
	return found, ok
}

func readFile(r disk.Reader, f disk.File) (got file, err error) {
	_, t, address := dosName(r, f)
	var typed bool
	if got.Entry, typed = dos33.EntryOf(r, f.Name); t != dos33.Applesoft && typed {
		got.raw, err = r.ReadRaw(f.Name)
		return got, err
	}
	data, err := r.Read(f.Name)
	switch got.Type = t; t {
	case dos33.Applesoft:
		title, _ := Language{}.Claims(f)
		got.program = language.Program{File: f, Title: title, Language: Language{}, Stored: data, Contents: Language{}.Text(f, data)}
		if !isTokenised(f) {
			parsed, _ := token.Parse(string(got.program.Contents)) // the checker tells of rows with no number
			data = token.Join(parsed.Lines, token.Start)
		}
		got.raw = withLength(nil, data)
	case dos33.Text:
		got.raw = mapText(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), '\n', returnChar, 0x80)
	default:
		if address < 0 {
			address = map[bool]int{true: hiResPage, false: 0x300}[len(data) >= hires.PageSize-8]
		}
		got.raw = withLength(binary.LittleEndian.AppendUint16(nil, uint16(address)), data)
	}
	return got, err
}

// mapText changes the end of each line, and the high bit of the other characters but zero.
func mapText(text []byte, oldEnd, newEnd, high byte) []byte {
	mapped := make([]byte, len(text))
	for i, c := range text {
		if c == oldEnd {
			mapped[i] = newEnd
		} else if c != 0 {
			mapped[i] = c&0x7f | high
		}
	}
	return mapped
}

// writeFile stores a file, or deletes it.
func writeFile(v disk.Volume, name string, f file) error {
	old, exists := lookUp(v, name)
	if typed := v.Catalog().Format == disk.DOS33; typed && exists {
		name = old.Name
	} else if f.onlyLock {
		return nil
	}
	if !f.deleted {
		if stored, err := diskimage.Store(v, name, f.Entry, f.raw); stored {
			return err
		}
	}
	if exists && (f.deleted || old.Kind != disk.Lesson) {
		if _, err := diskimage.Store(v, old.Name, dos33.Entry{}, nil); err != nil { // which unlocks it
			return err
		}
		if err := v.Remove(old.Name); err != nil || f.deleted {
			return err
		}
	}
	switch {
	case f.deleted:
		return nil
	case f.Type == dos33.Applesoft:
		ending, data := portable(f.raw[2:])
		return disk.Put(v, name+ending, disk.Other, data)
	case f.Type == dos33.Text && old.Kind == disk.Lesson:
		return v.Write(old.Name, mapText(f.raw, returnChar, '\n', 0))
	case f.Type == dos33.Text:
		return disk.Put(v, name+textEnding, disk.Other, mapText(f.raw, returnChar, '\n', 0))
	}
	return disk.Put(v, fmt.Sprintf("%s%s%04x", name, binaryEnding, binary.LittleEndian.Uint16(f.raw)), disk.Other, f.raw[4:])
}

func (m *machine) diskette() disk.Reader {
	r, err := m.Drives().Load()
	if err != nil {
		panic(errDisk)
	}
	return r
}

func (m *machine) find(name string) (file, bool) {
	if f, changed := m.dos.changed[name]; changed {
		return f, !f.deleted
	}
	r := m.diskette()
	f, exists := lookUp(r, name)
	if !exists {
		return file{}, false
	}
	got, err := readFile(r, f)
	if err != nil && len(got.raw) <= 4 {
		panic(errDisk)
	}
	return got, true
}

func (m *machine) existing(name string) file {
	f, exists := m.find(name)
	if !exists {
		panic(errNoFile)
	}
	return f
}

// names returns the catalog.
func (m *machine) names() (names []string) {
	r := m.diskette()
	for _, f := range r.Catalog().Files {
		name, _, _ := dosName(r, f)
		names = append(names, name)
	}
	for _, name := range slices.Sorted(maps.Keys(m.dos.changed)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return m.dos.changed[name].deleted })
}

// change writes to a folder at once. What is meant for an image is only
// remembered, until the user says that it is to be kept.
func (m *machine) change(name string, f file) {
	f.Sectors = 0
	if catalog := m.diskette().Catalog(); catalog.Format == disk.Folder {
		switch err := m.Drives().Change(func(v disk.Volume) error { return writeFile(v, name, f) }); {
		case errors.Is(err, disk.ErrFull):
			panic(errDiskFull)
		case errors.Is(err, disk.ErrProtected):
			panic(errProtected)
		case err != nil:
			panic(errDisk)
		case !f.Locked:
			delete(m.dos.changed, name)
			return
		}
	} else {
		size := len(f.raw)
		for _, other := range m.dos.changed {
			size += len(other.raw) + 0x100
		}
		if size > 2*longestFile {
			panic(errDiskFull)
		}
		m.dos.unsaved = true
	}
	if m.dos.changed == nil {
		m.dos.changed = map[string]file{}
	}
	m.dos.changed[name] = f
	if changed := maps.Clone(m.dos.changed); m.dos.unsaved {
		m.Withhold(func(v disk.Volume) (err error) {
			for _, name := range slices.Sorted(maps.Keys(changed)) {
				if problem := writeFile(v, name, changed[name]); problem != nil {
					err = errors.Join(err, fmt.Errorf("%s: %w", plaintext.Printable(name), problem))
				}
			}
			return err
		})
	}
}
