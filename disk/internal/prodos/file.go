package prodos

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
)

type file struct {
	entry
	name   string
	size   int
	data   map[int]int // the blocks, by their places in the file; a hole has none
	damage string
}

// follow finds the blocks of the file that an entry begins. Of one with two forks, it takes the data.
func (v *Volume) follow(name string, e entry) *file {
	f := &file{entry: e, name: name, size: e.length(lengthAt), data: map[int]int{}}
	levels, key := e.storage(), e.word(keyBlockAt)
	if levels == forked && v.take(f, key) {
		const forkKeyAt, forkLengthAt = 1, 5
		fork := entry(v.block(key))
		levels, key, f.size = int(fork[0]), fork.word(forkKeyAt), fork.length(forkLengthAt)
	}
	switch {
	case f.damage != "":
	case levels < seedling || levels > tree:
		f.damage = fmt.Sprintf("is stored in a way that is not known here (%d)", levels)
	case key == 0 && f.size > 0:
		f.damage = "has no blocks"
	default:
		v.gather(f, key, levels, 0)
	}
	if f.damage != "" {
		v.damage = append(v.damage, plaintext.Printable(name)+" "+f.damage)
		f.size = min(f.size, v.device.Size()) // its length may be nonsense too
	}
	return f
}

// take claims a block for a file, and reports whether it could.
func (v *Volume) take(f *file, n int) bool {
	problem := v.claim(n, plaintext.Printable(f.name))
	f.damage = cmp.Or(f.damage, problem)
	return problem == ""
}

// gather notes a block of data, or all those beneath an index. place is that of the first.
func (v *Volume) gather(f *file, n, levels, place int) {
	const perIndex = blockSize / 2
	if n == 0 || place > 0 && place*blockSize >= f.size {
		return
	}
	if !v.take(f, n) && (levels > seedling || v.block(n) == nil) {
		return
	}
	if levels == seedling {
		f.data[place] = n
		return
	}
	span, index := 1, v.block(n)
	if levels == tree {
		span = perIndex
	}
	for i := range perIndex {
		v.gather(f, int(index[i])|int(index[perIndex+i])<<8, levels-1, place+i*span)
	}
}

func (f *file) describe() disk.File {
	const mayWrite, systemAddress = 0x02, 0x2000
	d := disk.File{
		Name:     f.name,
		Title:    f.name,
		Kind:     disk.Other,
		Size:     f.size,
		Type:     cmp.Or(types[f.entry[typeAt]], disk.Special),
		Locked:   f.entry[accessAt]&mayWrite == 0,
		Modified: cmp.Or(f.date(modifiedAt), f.date(createdAt)),
	}
	title, kind := disk.Split(f.name)
	switch {
	case d.Type == disk.PlainText && f.word(auxAt) > 1 && len(f.data)*blockSize < f.size:
		d.Type = disk.RandomAccessText
	case d.Type == disk.PlainText && kind.IsText():
		d.Title, d.Kind, d.Type = title, kind, disk.Plain
	case d.Type == disk.SystemProgram:
		d.Address = systemAddress
	case d.Type == disk.Binary:
		d.Address = f.word(auxAt)
	}
	switch d.Type {
	case disk.Binary:
		d.Foreign = fmt.Sprintf("%v that loads at $%04X", d.Type, d.Address)
	case disk.Special:
		d.Foreign = cmp.Or(otherTypes[f.entry[typeAt]], fmt.Sprintf("a ProDOS file of type $%02X", f.entry[typeAt]))
	default:
		d.Foreign = d.Type.String()
	}
	return d
}

func (v *Volume) find(name string) (*file, error) {
	if f := v.byName[name]; f != nil {
		return f, nil
	}
	return nil, disk.ErrNotFound
}

// ReadRaw returns a file's bytes up to its length, with holes as zeros.
func (v *Volume) ReadRaw(name string) ([]byte, error) {
	f, err := v.find(name)
	if err != nil {
		return nil, err
	}
	data := make([]byte, f.size)
	for place, n := range f.data {
		copy(data[min(place*blockSize, len(data)):], v.block(n))
	}
	if f.damage != "" {
		err = fmt.Errorf("%w: it %s", disk.ErrDamaged, f.damage)
	}
	return data, err
}

var newlines = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Read returns a file's contents. A text file with zeros in it is records, and is left as it is.
func (v *Volume) Read(name string) ([]byte, error) {
	data, err := v.ReadRaw(name)
	text := bytes.TrimRight(data, "\x00")
	if f, _ := v.find(name); f != nil && types[f.entry[typeAt]] == disk.PlainText && bytes.IndexByte(text, 0) < 0 {
		return []byte(newlines.Replace(string(plaintext.StripHighBits(text)))), err
	}
	return data, err
}
