package picture

import (
	"errors"
	"fmt"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/hires"
	"superpilot/internal/base/original"
	"superpilot/internal/base/plaintext"
)

// Imported is a picture in both its versions.
type Imported struct {
	Page hires.Page
	// Original is nil if there is only the Apple's.
	Original []byte
}

// Import returns a picture as a fitting has it.
func (o *Original) Import(f Fitting) Imported {
	page := o.Fit(f)
	return Imported{page, o.Keep(f, &page)}
}

// ForCard returns the fitting that suits a picture, and leaves room for a question unless it is to be pointed at.
func (o *Original) ForCard(isPointedAt bool) Fitting {
	const gap = 2
	f := o.Suggest()
	switch {
	case isPointedAt:
		f.Room.Max.Y = hires.Height*3/4 - gap
	case f.Crop.Dx() < f.Crop.Dy():
		f.Room.Max.X = hires.Width / 2
	default:
		f.Room.Max.Y = hires.Height*5/8 - gap
	}
	return f
}

// FreeTitle makes a title for a new quick-draw picture from the name of a file.
func FreeTitle(c disk.Catalog, file string) string {
	const longest = 9
	stem, _ := plaintext.ASCII(strings.ToLower(diskimage.Stem(file)))
	stem = strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, stem)
	if stem == "" {
		stem = "picture"
	}
	for n, number := 1, ""; ; n, number = n+1, fmt.Sprint(n+1) {
		title := fmt.Sprintf("%.*s%s!", longest-len(number), stem, number)
		_, isQuick := c.Lookup(title, disk.QuickDraw)
		_, isDrawn := c.Lookup(title, disk.Graphics)
		if !isQuick && !isDrawn {
			return title
		}
	}
}

// Put stores a new picture. If the diskette keeps the Apple's version alone, the note says so.
func (i Imported) Put(v disk.Volume, title string) (note string, err error) {
	const roomForRecords = 24 << 10
	if _, taken := v.Catalog().Lookup(title, disk.QuickDraw); taken {
		return "", fmt.Errorf("%s: %w", title, disk.ErrExists)
	}
	if err := disk.Put(v, title, disk.QuickDraw, i.Page[:]); err != nil || i.Original == nil {
		return "", err
	}
	alone := "only the Apple's version of " + title + " is kept, because "
	name, c := original.Name(title, i.Original), v.Catalog()
	if other, taken := c.Lookup(name, disk.Other); taken {
		if file, _ := v.Read(other.Name); !original.Is(file) {
			return alone + other.String() + " is another file's name", nil
		}
	}
	if c.Format == disk.Folder || c.Free-len(i.Original) >= roomForRecords {
		if err = disk.Put(v, name, disk.Other, i.Original); !errors.Is(err, disk.ErrFull) && c.Format == disk.Folder {
			return "", err
		}
	}
	if _, kept := v.Catalog().Lookup(name, disk.Other); kept {
		return "", nil
	}
	return alone + "this diskette has no room for the original; a folder would have", nil
}

// OriginalOf returns the file that has a quick-draw picture's original, going by its name.
func OriginalOf(c disk.Catalog, quick disk.File) (disk.File, bool) {
	for _, name := range original.Names(quick.Title) {
		if f, found := c.Lookup(name, disk.Other); found && quick.Kind == disk.QuickDraw {
			return f, true
		}
	}
	return disk.File{}, false
}
