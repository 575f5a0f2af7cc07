package transfer

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/language"
)

// Convert is source.Convert, and also carries programs between the forms that
// they have on different kinds of diskette.
func Convert(languages language.Table, from disk.Reader, path string, format disk.Format) (source.Report, error) {
	catalog := from.Catalog()
	var programs []disk.File
	for _, f := range catalog.Files {
		if codec, _ := languages.CodecOf(f); codec != nil && catalog.Format != format {
			programs = append(programs, f)
		}
	}
	if len(programs) == 0 {
		return source.Convert(from, path, format)
	}
	report, err := source.Convert(lacking{from, programs}, path, format)
	if err != nil {
		return report, err
	}
	to, err := source.Open(path)
	if err != nil {
		return report, err
	}
	err = to.Change(func(v disk.Volume) error {
		for _, f := range programs {
			Carry(languages, &report, from, f, v)
		}
		return nil
	})
	return report, err
}

// Carry is source.Report.Carry for a file that may be a program with two forms.
func Carry(languages language.Table, report *source.Report, from disk.Reader, f disk.File, to disk.Volume) {
	codec, title := languages.CodecOf(f)
	data, err := from.Read(f.Name)
	if codec == nil || err != nil || from.Catalog().Format == to.Catalog().Format || isTaken(languages, to, title) {
		report.Carry(from, f, to)
		return
	}
	switch note, err := codec.Put(to, title, f, data); {
	case err != nil:
		report.Altered = append(report.Altered, fmt.Sprintf("%v was copied as it is stored, and not as a program: %v", f, err))
		report.Carry(from, f, to)
	case note != "":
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
	files []disk.File
}

func (l lacking) Catalog() disk.Catalog {
	c := l.Reader.Catalog()
	c.Files = slices.DeleteFunc(slices.Clone(c.Files), func(f disk.File) bool { return slices.Contains(l.files, f) })
	return c
}
