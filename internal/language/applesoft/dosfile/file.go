// Package dosfile is a file as DOS 3.3 sees it, on any kind of diskette.
package dosfile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/dos33"
	"superpilot/hires"
	"superpilot/internal/apple2"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/language"
	"superpilot/internal/language/applesoft/token"
)

// A File is one as DOS sees it, on any kind of diskette.
type File struct {
	dos33.Entry
	Raw []byte
	// Program is the file as the diskette gives it, if it is one. It lacks its Language.
	Program language.Program
	// Deleted is set for a file that a program has deleted, and OnlyLock for
	// one that it has only locked or unlocked.
	Deleted, OnlyLock bool
	// Guarded is set for a file that is not BASIC's, and can never be unlocked.
	Guarded bool
	// Edit is set if raw is a text file as the program would have it, which others may be writing to.
	Edit *TextEdit
}

// Size returns how many sectors CATALOG shows.
func (f File) Size() int { return cmp.Or(f.Sectors, 1+(len(f.Raw)+0xff)/0x100) }

// Where a diskette has no types of its own, a name's ending gives one. The
// two with a # are CiderPress's; the second is followed by an address.
const (
	ListingEnding = ".bas"
	textEnding    = ".txt"
	storedEnding  = "#fc0801"
	binaryEnding  = "#06"
)

// Name returns the name and type by which DOS knows a file, and for a
// binary file that has one in its name, its address.
func Name(r disk.Reader, f disk.File) (name string, t dos33.Type, address int) {
	if e, typed := dos33.EntryOf(r, f.Name); typed {
		return f.Name, e.Type, -1
	}
	if title, ok := Claims(f); ok {
		return strings.ToUpper(title), dos33.Applesoft, -1
	}
	switch f.Type {
	case disk.PlainText, disk.RandomAccessText:
		return f.Name, dos33.Text, -1
	case disk.Binary, disk.SystemProgram:
		return f.Name, dos33.Binary, f.Address
	case disk.IntegerProgram:
		return f.Name, dos33.Integer, -1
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

// LookUp finds a file by DOS's name for it: exactly if it can. DOS knows nothing of ProDOS's
// folders, so failing that it takes a file of the name in any of them.
func LookUp(r disk.Reader, name string) (found disk.File, ok bool) {
	var inFolder disk.File
	for _, f := range r.Catalog().Files {
		known, _, _ := Name(r, f)
		switch {
		case known == name:
			return f, true
		case !ok && strings.EqualFold(known, name):
			found, ok = f, true
		case inFolder.Name == "" && isFromProDOS(r, f) && strings.HasSuffix(known, "/"+name):
			inFolder = f
		}
	}
	return cmp.Or(found, inFolder), ok || inFolder.Name != ""
}

// hasTypes reports whether a diskette keeps DOS's types. On any other, a name's ending gives the type.
func hasTypes(r disk.Reader) bool { return r.Catalog().Format == disk.DOS33 }

// isFromProDOS reports whether a file has a type that BASIC knows, and yet is not on a DOS diskette.
func isFromProDOS(r disk.Reader, f disk.File) bool {
	_, typed := dos33.EntryOf(r, f.Name)
	return !typed && !slices.Contains([]disk.Type{disk.Plain, disk.PascalProgram, disk.PascalText}, f.Type)
}

// mayChange reports whether a file is of BASIC's own kinds. On a DOS diskette
// all are. Anywhere else there may be lessons, records and a teacher's documents.
func mayChange(r disk.Reader, f disk.File, data []byte) bool {
	_, typed := dos33.EntryOf(r, f.Name)
	switch {
	case hasTypes(r):
		return true
	case records.IsHandIn(data) || records.IsLog(data):
		return false
	case f.Kind != disk.Other:
		return isBareText(f) && !language.LooksLikePILOT(data)
	}
	return typed || isFromProDOS(r, f) || ownEnding.MatchString(f.Name)
}

var ownEnding = regexp.MustCompile(`(?i)(\.bas|\.txt|#fc0801|#06[0-9a-f]{4})$`)

// isBareText reports whether a file is DOS text with no suffix, which may be a
// lesson or a program's data.
func isBareText(f disk.File) bool { return f.Kind == disk.Lesson && f.Name == f.Title }

// Read returns a file of a diskette.
func Read(r disk.Reader, f disk.File) (got File, err error) {
	data, err := r.Read(f.Name)
	_, t, address := Name(r, f)
	entry, typed := dos33.EntryOf(r, f.Name)
	got = File{Entry: entry, Guarded: !mayChange(r, f, data)}
	got.Type, got.Locked = t, got.Locked || got.Guarded || f.Locked
	switch {
	case t == dos33.Applesoft:
		title, _ := Claims(f)
		got.Program = language.Program{File: f, Title: title, Stored: data, Contents: Text(f, data)}
		if !IsTokenised(f) {
			parsed, _ := token.Parse(string(got.Program.Contents)) // the checker tells of rows with no number
			data = token.Join(parsed.Lines, token.Start)
		}
		got.Raw = WithLength(nil, data)
	case typed:
		got.Raw, err = r.ReadRaw(f.Name)
	case t == dos33.Text:
		got.Raw = appleText(data)
	case t == dos33.Integer:
		got.Raw = WithLength(nil, data)
	default:
		got.Raw = WithLength(binary.LittleEndian.AppendUint16(nil, loadAddress(address, data)), data)
	}
	return got, err
}

// loadAddress guesses where a binary file goes, if its name does not say.
func loadAddress(named int, data []byte) uint16 {
	switch {
	case named >= 0:
		return uint16(named)
	case len(data) >= hires.PageSize-8:
		return apple2.HiResPage
	}
	return 0x300
}

// appleText returns a text file, as a person or a program saved it, as DOS has one.
func appleText(data []byte) []byte {
	if slices.ContainsFunc(data, func(b byte) bool { return b >= utf8.RuneSelf }) {
		if text, err := plaintext.Decode(data); err == nil {
			plain, _ := plaintext.ASCII(text)
			data = []byte(plain)
		}
	}
	return mapText(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), '\n', apple2.ReturnChar, 0x80)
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

// Write stores a file with its type, or deletes it. On a volume that has no types, the name's ending gives it.
func Write(v disk.Volume, name string, f File) error {
	old, exists := LookUp(v, name)
	if exists && f.Edit != nil {
		now, err := Read(v, old)
		if err != nil {
			return err
		}
		f.Raw = f.Edit.onto(now.Raw, f.Raw)
	}
	if typed, err := writeTyped(v, cmp.Or(old.Name, name), f); typed {
		return err
	}
	switch {
	case f.OnlyLock:
		return nil
	case f.Deleted && exists:
		return v.Remove(old.Name)
	case f.Deleted:
		return nil
	case !exists && len(v.Catalog().Files) >= mostFiles:
		return fmt.Errorf("%w: a program can fill a folder with up to %d files", disk.ErrFull, mostFiles)
	}
	ending, data := f.portable()
	if exists && (strings.HasSuffix(strings.ToLower(old.Name), ending) || isBareText(old) && f.Type == dos33.Text) {
		return v.Write(old.Name, data)
	}
	if err := disk.Put(v, name+ending, disk.Other, data); err != nil || !exists {
		return err
	}
	return v.Remove(old.Name)
}

// mostFiles stops a loop that makes empty files, which take up no room.
const mostFiles = 2000

// writeTyped reports false, and does nothing, if the volume has no types or no such file to delete.
func writeTyped(v disk.Volume, name string, f File) (typed bool, err error) {
	if !f.Deleted {
		return diskimage.Store(v, name, f.Entry, f.Raw)
	}
	if _, exists := dos33.EntryOf(v, name); !exists {
		return false, nil
	}
	typed, err = diskimage.Store(v, name, dos33.Entry{}, nil) // which unlocks it
	if typed && err == nil {
		err = v.Remove(name)
	}
	return typed, err
}

// portable returns a file as a diskette with no types holds it.
func (f File) portable() (ending string, data []byte) {
	switch {
	case f.Type == dos33.Text:
		return textEnding, mapText(bytes.TrimRight(f.Raw, "\x00"), apple2.ReturnChar, '\n', 0)
	case len(f.Raw) < 4:
		return binaryEnding + "0000", nil
	case f.Type == dos33.Applesoft:
		return Portable(Counted(f.Raw))
	}
	return fmt.Sprintf("%s%04x", binaryEnding, binary.LittleEndian.Uint16(f.Raw)), Counted(f.Raw[2:])
}
