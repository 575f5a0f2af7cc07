package transfer

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/dos33"
	"superpilot/disk/source"
	"superpilot/internal/language"
)

// Convert is source.Convert, and also carries programs and their data between
// the forms that they have on different kinds of diskette.
func Convert(languages language.Table, from disk.Reader, path string, format disk.Format) (source.Report, error) {
	catalog := from.Catalog()
	c := newCarrier(languages, from)
	if format == disk.ProDOS && len(catalog.Damage)+len(catalog.Flaws) > 0 { // it cannot be copied whole
		format = disk.DOS33
	}
	var changing []disk.File
	rest := lacking{from, catalog}
	rest.catalog.Files = nil
	for _, f := range catalog.Files {
		// A folder has room for any number of files, and only addAll is quick with so many.
		isMany := format == disk.Folder && len(catalog.Files) > manyFiles && f.Name != dos33.VolumeFile
		if isMany || c.changesForm(f, format) {
			changing = append(changing, f)
		} else {
			rest.catalog.Files = append(rest.catalog.Files, f)
		}
	}
	if len(changing) == 0 {
		return source.Convert(from, path, format)
	}
	report, err := source.Convert(rest, path, format)
	if err != nil {
		return report, err
	}
	to, err := source.Open(path)
	if err != nil {
		return report, err
	}
	err = to.Change(func(v disk.Volume) error {
		c.addAll(&report, changing, v)
		return nil
	})
	return report, err
}

// Carry is source.Report.Carry for a file that may have two forms.
func Carry(languages language.Table, report *source.Report, from disk.Reader, f disk.File, to disk.Volume) {
	newCarrier(languages, from).carry(report, f, to)
}

// A carrier copies the files of one diskette.
type carrier struct {
	languages language.Table
	filers    []language.Filer
	from      disk.Reader
}

func newCarrier(languages language.Table, from disk.Reader) carrier {
	catalog := from.Catalog()
	if catalog.Format == disk.ProDOS { // its files have types to keep, even with no program beside them
		catalog.Files = []disk.File{{Type: disk.ApplesoftProgram}}
	}
	return carrier{languages, languages.Filers(catalog), from}
}

// changesForm reports whether a file would lose its type, if it were copied as
// it stands to a diskette of a format.
func (c carrier) changesForm(f disk.File, format disk.Format) bool {
	_, typed := dos33.EntryOf(c.from, f.Name)
	if codec, _ := c.languages.CodecOf(f); codec != nil {
		// A program on DOS has no type while it is only an unsaved edit.
		return c.from.Catalog().Format != format || format == disk.DOS33 && !typed
	}
	if c.from.Catalog().Format == disk.ProDOS {
		hasForm := format == disk.DOS33 || format != disk.ProDOS && f.Type != disk.IntegerProgram
		return hasForm && language.FilerOf(c.filers, c.from, f) != nil
	}
	return typed != (format == disk.DOS33) && language.FilerOf(c.filers, c.from, f) != nil
}

func (c carrier) carry(report *source.Report, f disk.File, to disk.Volume) {
	codec, title := c.languages.CodecOf(f)
	data, err := c.from.Read(f.Name)
	if err != nil || !c.changesForm(f, to.Catalog().Format) || codec != nil && isTaken(c.languages, to, title) {
		report.Carry(c.from, f, to)
		return
	}
	var note string
	if codec != nil {
		note, err = codec.Put(to, title, f, data)
	} else {
		err = language.FilerOf(c.filers, c.from, f).Carry(c.from, f, to, false)
	}
	if err != nil {
		note = fmt.Sprintf("%v was copied as it is stored, and not in a form that BASIC can use: %v", f, err)
		report.Carry(c.from, f, to)
	}
	if note != "" {
		report.Altered = append(report.Altered, note)
	}
}

// isTaken reports whether putting a program of a title would replace a file.
func isTaken(languages language.Table, v disk.Volume, title string) bool {
	return slices.ContainsFunc(v.Catalog().Files, func(f disk.File) bool {
		codec, other := languages.CodecOf(f)
		return strings.EqualFold(f.Name, title) || codec != nil && strings.EqualFold(other, title)
	})
}

// lacking is a diskette without some of its files.
type lacking struct {
	disk.Reader
	catalog disk.Catalog
}

func (l lacking) Catalog() disk.Catalog { return l.catalog }

// Beneath lets a copy keep the types of the files that are left.
func (l lacking) Beneath(string) disk.Reader { return l.Reader }
