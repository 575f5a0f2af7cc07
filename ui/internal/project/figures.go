package project

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/internal/cards/figure"
)

// The editor holds a character set and the file of its figures as one, the figures last.
const setSize = 1024

// Figures returns the file that has a character set's figures, if there is one.
func Figures(c disk.Catalog, set disk.File) (disk.File, bool) {
	f, ok := c.Lookup(figure.FileName(set.Title), disk.Other)
	return f, ok && set.Kind == disk.CharacterSet
}

// FigureNames returns what a card calls each figure on a diskette, which may be nil.
func FigureNames(r disk.Reader) (names []string) {
	if r == nil {
		return nil
	}
	for _, set := range r.Catalog().OfKind(disk.CharacterSet) {
		file, _ := Figures(r.Catalog(), set)
		data, _ := r.Read(file.Name)  // a set may have none
		all, _ := figure.Decode(data) // and its editor says if they are damaged
		for i := range all {
			names = append(names, figure.Name(strings.ToLower(set.Title), i))
		}
	}
	return names
}

// Contents returns a file as its editor takes it.
func Contents(r disk.Reader, f disk.File) ([]byte, error) {
	data, err := disk.Contents(r, f)
	if figures, ok := Figures(r.Catalog(), f); ok && err == nil && len(data) == setSize {
		more, err := disk.Contents(r, figures)
		return slices.Concat(data, more), err
	}
	if err == nil && f.Kind == disk.CharacterSet {
		_, err = charset.Decode(data)
	}
	return data, err
}

// putSet stores a character set and its figures.
func (e Edit) putSet(v disk.Volume) (err error) {
	if len(e.Data) > setSize {
		err = disk.Put(v, figure.FileName(e.Title), disk.Other, e.Data[setSize:])
	} else if old, ok := Figures(v.Catalog(), disk.File{Title: e.Title, Kind: e.Kind}); ok {
		err = v.Remove(old.Name)
	}
	return cmp.Or(err, disk.Put(v, e.Title, e.Kind, e.Data[:min(len(e.Data), setSize)]))
}

// retitled returns the title of a member of a family whose head has a title.
func retitled(member, head disk.File, title string) string {
	if head.Kind == disk.CharacterSet && member.Kind == disk.Other {
		return figure.FileName(title)
	}
	if head.Kind == disk.QuickDraw && member.Kind == disk.Other {
		return title + path.Ext(member.Name)
	}
	return title
}
