package typeset

import (
	"image"
	"image/color"
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"
)

// A mask is a glyph's coverage. Its origin is on the baseline.
type mask = image.Alpha

type maskKey struct {
	face  *font.Face
	glyph font.GID
	// width and height are the pixels of an em, and shift is how far into a pixel the glyph begins.
	width, height, shift float32
}

func (f *Fonts) mask(k maskKey) *mask {
	const most = 4000 // a window that is being resized asks for ever more
	if m, known := f.masks[k]; known {
		return m
	}
	if f.masks == nil || len(f.masks) > most {
		f.masks = map[maskKey]*mask{}
	}
	f.masks[k] = k.trace()
	return f.masks[k]
}

func (k maskKey) outline() []opentype.Segment {
	switch data := k.face.GlyphData(k.glyph).(type) {
	case font.GlyphOutline:
		return data.Segments
	case font.GlyphSVG:
		return data.Outline.Segments
	case font.GlyphBitmap:
		if data.Outline != nil {
			return data.Outline.Segments
		}
	}
	return nil
}

func (k maskKey) trace() *mask {
	segments, em := k.outline(), float32(k.face.Upem())
	var bounds image.Rectangle
	place := func(p opentype.SegmentPoint) (x, y float32) { return p.X*k.width/em + k.shift, -p.Y * k.height / em }
	for i := range segments {
		for _, p := range segments[i].ArgsSlice() {
			x, y := place(p)
			pixel := image.Pt(int(math.Floor(float64(x))), int(math.Floor(float64(y))))
			bounds = bounds.Union(image.Rect(0, 0, 1, 1).Add(pixel))
		}
	}
	pen := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	for _, s := range segments {
		var x, y [3]float32
		for i, p := range s.ArgsSlice() {
			x[i], y[i] = place(p)
			x[i], y[i] = x[i]-float32(bounds.Min.X), y[i]-float32(bounds.Min.Y)
		}
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			pen.ClosePath()
			pen.MoveTo(x[0], y[0])
		case opentype.SegmentOpLineTo:
			pen.LineTo(x[0], y[0])
		case opentype.SegmentOpQuadTo:
			pen.QuadTo(x[0], y[0], x[1], y[1])
		case opentype.SegmentOpCubeTo:
			pen.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	pen.ClosePath()
	m := image.NewAlpha(bounds)
	pen.Draw(m, bounds, image.Opaque, image.Point{})
	return m
}

// stamp paints an opaque ink through a mask. It is several times quicker than draw.DrawMask.
func stamp(picture *image.RGBA, origin image.Point, m *mask, ink color.RGBA) {
	area := m.Rect.Add(origin).Intersect(picture.Rect)
	solid := [4]uint8{ink.R, ink.G, ink.B, 0xff}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := picture.Pix[picture.PixOffset(area.Min.X, y):]
		for x, cover := range m.Pix[m.PixOffset(area.Min.X-origin.X, y-origin.Y):][:area.Dx()] {
			if cover == 0 {
				continue
			}
			p := (*[4]uint8)(row[4*x:])
			if cover == 0xff {
				*p = solid
				continue
			}
			for c := range p {
				p[c] = uint8((uint(solid[c])*uint(cover) + uint(p[c])*uint(0xff-cover)) / 0xff)
			}
		}
	}
}

// Fill draws one character of a fixed-width screen, as large as its cell allows.
func (f *Fonts) Fill(picture *image.RGBA, cell image.Rectangle, r rune, bold bool, ink color.RGBA) {
	// The baseline is in parts of the cell's height. A letter is widened to suit a wide cell, but only so far.
	const baseline, widest, tallest = 0.78, 1.35, 2.1
	face := f.face(r, Style{Mono: true, Bold: bold})
	if face == nil {
		return
	}
	k := maskKey{face: face}
	k.glyph, _ = face.NominalGlyph(r)
	k.height = min(float32(cell.Dy())*0.96, tallest*float32(cell.Dx()))
	advance := max(face.HorizontalAdvance(k.glyph)/float32(face.Upem()), 0.1)
	k.width = min(k.height*widest, float32(cell.Dx())/advance)
	k.shift = (float32(cell.Dx()) - advance*k.width) / 2
	stamp(picture, image.Pt(cell.Min.X, cell.Min.Y+int(baseline*float32(cell.Dy())+0.5)), f.mask(k), ink)
}
