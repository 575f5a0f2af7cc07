package dos33

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
)

type file struct {
	entry  entry
	name   string
	lists  []place
	data   []place // a hole has track 0
	damage string
}

func (f *file) fileType() Type { return Type(f.entry[2] &^ lockedFlag) }

// sectors returns every sector that the file occupies.
func (f *file) sectors() []place {
	return slices.DeleteFunc(slices.Concat(f.lists, f.data), func(p place) bool { return p.track == 0 })
}

func (v *Volume) describe(f *file) disk.File {
	d := disk.File{Name: f.name, Locked: f.entry[2]&lockedFlag != 0}
	raw := v.raw(f)
	d.Size = len(f.unpack(raw))
	d.Title, d.Kind = disk.Split(f.name)
	switch t := f.fileType(); {
	case t == Integer || t == Applesoft:
		d.Type = t.general()
	case f.isRandomAccess(raw):
		d.Type = disk.RandomAccessText
	case d.Kind != disk.Other || f.name == VolumeFile:
	case t == Text:
		d.Kind = disk.Lesson
	case t == Binary && len(raw) > 0 && isBareText(raw):
		d.Type = disk.Special
	case t != Binary:
		d.Type = t.general()
	case len(raw) > 0 && raw[0]|raw[1] != 0:
		d.Type = disk.Binary
	}
	d.Foreign = d.Type.String()
	if d.Type == disk.Binary {
		d.Address = int(binary.LittleEndian.Uint16(raw))
		d.Foreign += fmt.Sprintf(" that loads at $%04X", d.Address)
	}
	if d.Type != disk.Plain {
		d.Title, d.Kind = f.name, disk.Other
	}
	return d
}

// isRandomAccess reports whether a text file goes on after its first zero,
// in a later sector or as more records. Other leftovers in the last sector
// are common, and so are stale sectors after a lesson that was once longer.
func (f *file) isRandomAccess(raw []byte) bool {
	end := bytes.IndexByte(raw, 0)
	if f.fileType() != Text || end < 0 {
		return false
	}
	if _, kind := disk.Split(f.name); kind.IsText() && len(f.sectors()) == len(f.lists)+len(f.data) {
		return false
	}
	rest := bytes.TrimRight(raw[end:], "\x00")
	if end+len(rest) > (end/sectorSize+1)*sectorSize {
		return true
	}
	records := 0
	for record := range bytes.SplitSeq(rest, []byte{0}) {
		if len(record) == 0 {
			continue
		}
		if record[len(record)-1] != '\r'|0x80 || slices.Min(record) < 0x80 {
			return false
		}
		records++
	}
	return records > 1 || records == 1 && (end == 0 || rest[1] == 0)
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
	if short := shortfall(f.fileType(), raw); short != "" && err == nil {
		err = fmt.Errorf("%w: it %s", disk.ErrDamaged, short)
	}
	return f.unpack(raw), err
}

var newlines = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (f *file) unpack(raw []byte) []byte {
	if body, length, ok := counted(f.fileType(), raw); ok {
		return body[:min(length, len(body))]
	}
	if f.fileType() == Text && !f.isRandomAccess(raw) {
		text, _, _ := bytes.Cut(raw, []byte{0})
		return []byte(plaintext.FromSevenBits(newlines.Replace(string(plaintext.StripHighBits(text)))))
	}
	return raw
}

// counted splits a file of a type that begins with its length. The length has
// sixteen bits; for a longer file, the number of sectors supplies the rest.
func counted(t Type, raw []byte) (body []byte, length int, ok bool) {
	if len(raw) == 0 || t != Integer && t != Applesoft && t != Binary || t == Binary && isBareText(raw) {
		return nil, 0, false
	}
	if t == Binary {
		raw = raw[2:]
	}
	length, body = int(binary.LittleEndian.Uint16(raw)), raw[2:]
	if spare := len(body) - length; spare > 0 && spare&0xffff < sectorSize {
		length += spare &^ 0xffff
	}
	return body, length, true
}

// isBareText reports whether a binary file has words where its address and length should be, as some programs' data do.
func isBareText(raw []byte) bool {
	const head, sample = 4, 8
	isOdd := func(b byte) bool { return b != '\r' && (b < ' ' || b > '~') }
	return int(binary.LittleEndian.Uint16(raw[2:])) > len(raw)-head && !slices.ContainsFunc(raw[:sample], isOdd)
}

// shortfall says so if a file's sectors hold less than its length promises.
func shortfall(t Type, raw []byte) string {
	if body, length, ok := counted(t, raw); ok && length > len(body) {
		return fmt.Sprintf("says that it has %d bytes, but has only %d", length, len(body))
	}
	return ""
}

// fillsItsSectors reports whether a file ends in its last sector, which is
// unlikely if they have been read in the wrong order.
func fillsItsSectors(t Type, raw []byte) bool {
	body, length, ok := counted(t, raw)
	if !ok {
		body, length = raw, bytes.IndexByte(raw, 0)
	}
	return length > 0 && length <= len(body) && len(body)-length < sectorSize
}

// typeFor returns the type of a new file.
func typeFor(name string) Type {
	switch _, kind := disk.Split(name); {
	case kind.IsText() || name == VolumeFile:
		return Text
	case kind == disk.Data:
		return typeS
	default:
		return Binary
	}
}

// pack is the opposite of unpack. A binary file loads at address.
func pack(t Type, address uint16, data []byte) []byte {
	var head []byte
	switch t {
	case Text:
		text, _ := plaintext.ToSevenBits(string(data))
		raw := []byte(strings.ReplaceAll(text, "\n", "\r"))
		for i := range raw {
			raw[i] |= 0x80
		}
		return raw
	case Binary:
		head = binary.LittleEndian.AppendUint16(head, address)
	case Integer, Applesoft:
	default:
		return data
	}
	return append(binary.LittleEndian.AppendUint16(head, uint16(len(data))), data...)
}
