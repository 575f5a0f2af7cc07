package dos33

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/plaintext"
)

// A fileType is the letter in a DOS catalog.
type fileType byte

const (
	typeText      fileType = 0
	typeInteger   fileType = 1
	typeApplesoft fileType = 2
	typeBinary    fileType = 4
	typeS         fileType = 8
)

type file struct {
	entry  []byte
	name   string
	lists  []place
	data   []place // a hole has track 0
	damage string
}

func (f *file) fileType() fileType { return fileType(f.entry[2] &^ lockedFlag) }

// sectors returns every sector that the file occupies.
func (f *file) sectors() []place {
	return slices.DeleteFunc(slices.Concat(f.lists, f.data), func(p place) bool { return p.track == 0 })
}

func (v *Volume) describe(f *file) disk.File {
	d := disk.File{Name: f.name}
	raw := v.raw(f)
	d.Size = len(unpack(f.fileType(), raw))
	d.Title, d.Kind = disk.Split(f.name)
	switch t := f.fileType(); {
	case t == typeInteger:
		d.Foreign = "an Integer BASIC program"
	case t == typeApplesoft:
		d.Foreign = "an Applesoft program"
	case t == typeText && isRandomAccess(raw):
		d.Foreign = "a random-access text file"
	case d.Kind != disk.Other || f.name == VolumeFile:
	case t == typeText:
		d.Kind = disk.Lesson
	case t != typeBinary:
		d.Foreign = "a DOS file of a special type"
	case len(raw) > 0 && raw[0]|raw[1] != 0:
		d.Foreign = fmt.Sprintf("a binary file that loads at $%04X", binary.LittleEndian.Uint16(raw))
	}
	if d.Foreign != "" {
		d.Title, d.Kind = f.name, disk.Other
	}
	return d
}

// isRandomAccess reports whether text goes on in a sector after its first
// zero. Leftovers in the last sector are common, and are not part of a file.
func isRandomAccess(raw []byte) bool {
	end := bytes.IndexByte(raw, 0)
	return end >= 0 && len(bytes.TrimRight(raw, "\x00")) > (end/sectorSize+1)*sectorSize
}

func (v *Volume) raw(f *file) []byte {
	raw := make([]byte, len(f.data)*sectorSize)
	for i, p := range f.data {
		if p.track != 0 {
			copy(raw[i*sectorSize:], v.sector(p))
		}
	}
	return raw
}

// ReadRaw returns a file's data sectors, whole, with holes as zeros.
func (v *Volume) ReadRaw(name string) ([]byte, error) {
	f, err := v.find(name)
	if err != nil {
		return nil, err
	}
	if f.damage != "" {
		err = fmt.Errorf("%w: it %s", disk.ErrDamaged, f.damage)
	}
	return v.raw(f), err
}

// Read returns a file's contents.
func (v *Volume) Read(name string) ([]byte, error) {
	f, err := v.find(name)
	if err != nil {
		return nil, err
	}
	raw, err := v.ReadRaw(name)
	return unpack(f.fileType(), raw), err
}

func unpack(t fileType, raw []byte) []byte {
	switch {
	case len(raw) == 0:
		return raw
	case t == typeText && !isRandomAccess(raw):
		text, _, _ := bytes.Cut(raw, []byte{0})
		return []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(plaintext.StripHighBits(text))))
	case t == typeInteger || t == typeApplesoft:
		return counted(raw)
	case t == typeBinary:
		return counted(raw[2:])
	}
	return raw
}

// counted returns the bytes after a length. The length has sixteen bits; for
// a longer file, the number of sectors supplies the rest.
func counted(raw []byte) []byte {
	n, body := int(binary.LittleEndian.Uint16(raw)), raw[2:]
	if spare := len(body) - n; spare > 0 && spare&0xffff < sectorSize {
		n += spare &^ 0xffff
	}
	return body[:min(n, len(body))]
}

// typeFor returns the type of a new file.
func typeFor(name string) fileType {
	switch _, kind := disk.Split(name); {
	case kind.IsText() || name == VolumeFile:
		return typeText
	case kind == disk.Data:
		return typeS
	default:
		return typeBinary
	}
}

// pack is the opposite of unpack. A binary file loads at address.
func pack(t fileType, address uint16, data []byte) []byte {
	var head []byte
	switch t {
	case typeText:
		text, _ := plaintext.ASCII(string(data))
		raw := []byte(strings.ReplaceAll(text, "\n", "\r"))
		for i := range raw {
			raw[i] |= 0x80
		}
		return raw
	case typeBinary:
		head = binary.LittleEndian.AppendUint16(head, address)
	case typeInteger, typeApplesoft:
	default:
		return data
	}
	return append(binary.LittleEndian.AppendUint16(head, uint16(len(data))), data...)
}
