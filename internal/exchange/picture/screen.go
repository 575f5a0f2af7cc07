package picture

import (
	"image"

	"superpilot/disk"
	"superpilot/hires"
)

// A Screen is an Apple II's, in either resolution.
type Screen struct {
	page  hires.Page
	kinds hires.RowKinds
}

// ScreenOf reads a file that has the size of a screen's memory.
func ScreenOf(data []byte) (s Screen, ok bool) {
	const lowResSize, unseen = 1024, 8
	if page, err := hires.DecodePage(data); err == nil {
		return Screen{page: page}, true
	}
	if len(data) > lowResSize || len(data) < lowResSize-unseen {
		return s, false
	}
	for row := range hires.Rows {
		s.page.SetBlocks(&s.kinds, row, data[row%8*128+row/8*hires.Columns:][:hires.Columns])
	}
	return s, true
}

// ScreenIn is ScreenOf for a diskette's file, which may be further from that size if it loads where a page is.
func ScreenIn(f disk.File, data []byte) (s Screen, ok bool) {
	if MayBeScreen(f) && (f.Address == hires.PageSize || f.Address == 2*hires.PageSize) {
		copy(s.page[:], data)
		return s, true
	}
	return ScreenOf(data)
}

// On returns the screen as a monitor shows it.
func (s Screen) On(monitor hires.Monitor) *image.RGBA {
	return hires.NewDisplay(monitor, false).RenderRows(&s.page, &s.kinds)
}

// PNG is On, as a file.
func (s Screen) PNG(monitor hires.Monitor) ([]byte, error) { return encode(s.On(monitor)) }

// Importable returns the screen as a file that Page takes.
func (s Screen) Importable() ([]byte, error) {
	if s.kinds[0] == hires.Blocky {
		return s.PNG(hires.RGB)
	}
	return s.page[:], nil
}
