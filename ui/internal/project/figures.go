package project

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"superpilot/charset"
	"superpilot/disk"
)

// A character set's figures are kept in a file beside it, so that its own
// keeps the 1,024 bytes of 1982. The editor holds the two as one, the figures
// last.
const (
	figuresEnding = ".figs"
	setSize       = 1024
)

// Figures returns the file that has a character set's figures, if there is one.
func Figures(c disk.Catalog, set disk.File) (disk.File, bool) {
	f, ok := c.Lookup(figuresTitle(set.Title), disk.Other)
	return f, ok && set.Kind == disk.CharacterSet
}

func figuresTitle(set string) string {
	if strings.EqualFold(set, "system.charset") {
		set = "system"
	}
	return set + figuresEnding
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
		err = disk.Put(v, figuresTitle(e.Title), disk.Other, e.Data[setSize:])
	} else if old, ok := Figures(v.Catalog(), disk.File{Title: e.Title, Kind: e.Kind}); ok {
		err = v.Remove(old.Name)
	}
	return cmp.Or(err, disk.Put(v, e.Title, e.Kind, e.Data[:min(len(e.Data), setSize)]))
}

// retitled returns the title of a member of a family whose head has a title.
func retitled(member, head disk.File, title string) string {
	if head.Kind == disk.CharacterSet && member.Kind == disk.Other {
		return figuresTitle(title)
	}
	if head.Kind == disk.QuickDraw && member.Kind == disk.Other {
		return title + path.Ext(member.Name)
	}
	return title
}
