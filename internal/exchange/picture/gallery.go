package picture

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/safefile"
)

// An Exhibit is a file of a diskette that can be seen.
type Exhibit struct {
	disk.File
	Screen Screen
}

// Gallery returns a diskette's pictures, and its character sets as sheets. One that is damaged is left out.
func Gallery(r disk.Reader) (all []Exhibit) {
	c := r.Catalog()
	for _, kind := range []disk.Kind{disk.Graphics, disk.QuickDraw, disk.Other, disk.CharacterSet} {
		for _, f := range c.OfKind(kind) {
			isTwin := func(e Exhibit) bool { return e.Kind == disk.Graphics && strings.EqualFold(e.Title, f.Title) }
			if kind == disk.QuickDraw && slices.ContainsFunc(all, isTwin) {
				continue
			}
			if screen, ok := exhibit(r, f); ok {
				all = append(all, Exhibit{f, screen})
			}
		}
	}
	return all
}

func exhibit(r disk.Reader, f disk.File) (s Screen, ok bool) {
	if f.Kind == disk.Other && !MayBeScreen(f) {
		return s, false
	}
	data, err := r.Read(f.Name)
	if err != nil {
		return s, false
	}
	switch f.Kind {
	case disk.Graphics:
		drawing, err := hires.DecodeDrawing(data)
		if err != nil {
			return s, false
		}
		return Screen{page: Render(drawing, r).Page}, true
	case disk.CharacterSet:
		set, err := charset.Decode(data)
		return sheetOf(&set), err == nil
	}
	return ScreenIn(f, data)
}

// MayBeScreen reports whether a file of no kind of ours is likely to be a screen, going by its size and its type.
func MayBeScreen(f disk.File) bool {
	const textPage, lowResSize, spare = 0x400, 1024, 256
	switch f.Type {
	case disk.Plain, disk.Special, disk.Binary:
	default:
		return false
	}
	if f.Size <= lowResSize {
		return f.Address == textPage || f.Address == 2*textPage
	}
	return f.Size > hires.PageSize-spare && f.Size < hires.PageSize+spare
}

// sheetOf shows a character set, sixteen characters to a row.
func sheetOf(set *charset.Set) (s Screen) {
	const perRow, left, top = 16, 4, 3
	for n := range 0x80 - ' ' {
		column, row := left+2*int(n%perRow), top+3*int(n/perRow)
		for y, dots := range set.Glyph(byte(' ' + n)) {
			s.page.Row(row*charset.Height + y)[column] = dots
			s.kinds[row*charset.Height+y] = hires.Colorless
		}
	}
	return s
}

// ExportAll saves a PNG of each exhibit in a new folder.
func ExportAll(exhibits []Exhibit, monitor hires.Monitor, folder string) error {
	if err := os.Mkdir(folder, 0o777); err != nil {
		return fmt.Errorf("%s: %w", folder, safefile.Cause(err))
	}
	taken := map[string]bool{}
	for _, e := range exhibits {
		stem := strings.Trim(unsafeInName.ReplaceAllString(strings.ToLower(e.Name), "-"), "-")
		name := "picture-" + stem
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("picture-%s-%d", stem, n)
		}
		taken[name] = true
		data, err := e.Screen.PNG(monitor)
		if err == nil {
			err = safefile.Write(filepath.Join(folder, name+".png"), data)
		}
		if err != nil {
			return fmt.Errorf("%v: %w", e.File, err)
		}
	}
	return nil
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN]+`)
