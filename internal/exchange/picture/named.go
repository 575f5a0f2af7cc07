package picture

import (
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/cards/deck"
)

// Named returns the picture that gx: draws for a name, and reports whether it can be read.
func Named(r disk.Reader, title string) (page hires.Page, ok bool) {
	page, quick := QuickDraw(r, title)
	drawing, drawn := DrawingOf(r, title)
	if drawn && (!quick || !strings.Contains(title, "!")) {
		return Render(drawing, r).Page, true
	}
	return page, quick
}

// QuickDraw returns the quick-draw picture that has a title, and reports whether it can be read.
func QuickDraw(r disk.Reader, title string) (hires.Page, bool) {
	page, err := hires.DecodePage(contents(r, title, disk.QuickDraw))
	return page, err == nil
}

// DrawingOf is QuickDraw for a drawing.
func DrawingOf(r disk.Reader, title string) (hires.Drawing, bool) {
	drawing, err := hires.DecodeDrawing(contents(r, title, disk.Graphics))
	return drawing, err == nil
}

func contents(r disk.Reader, title string, kind disk.Kind) []byte {
	if r == nil || title == "" {
		return nil
	}
	f, _ := r.Catalog().Named(title, kind)
	data, _ := r.Read(f.Name) // nothing is no picture
	return data
}

// Render returns a drawing on its background, which is black if the diskette is nil or lacks it.
func Render(d hires.Drawing, r disk.Reader) *hires.Screen {
	background, _ := QuickDraw(r, d.Background())
	return d.RenderOver(&background)
}

// Side returns the half of the screen that a picture keeps to, which is empty if there is none.
func Side(page *hires.Page) deck.Side {
	const half = hires.Columns / 2
	var left, right bool
	for y := range hires.Height {
		left = left || slices.ContainsFunc(page.Row(y)[:half], isLit)
		right = right || slices.ContainsFunc(page.Row(y)[half:], isLit)
	}
	switch {
	case left && !right:
		return deck.LeftSide
	case right && !left:
		return deck.RightSide
	}
	return ""
}

func isLit(dots byte) bool { return dots&0x7f != 0 }

// Rows returns how many rows of text a picture takes, from the top of the screen to its lowest dot.
func Rows(page *hires.Page) int {
	const dotsInARow = hires.Height / hires.Rows
	for y := hires.Height - 1; y > 0; y-- {
		if slices.ContainsFunc(page.Row(y)[:], isLit) {
			return y/dotsInARow + 1
		}
	}
	return 1
}
