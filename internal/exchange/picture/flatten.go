package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"math"

	"golang.org/x/image/draw"
	"golang.org/x/image/font/gofont/gomedium"

	"superpilot/hires"
	"superpilot/internal/base/markup"
	"superpilot/internal/base/original"
	"superpilot/internal/base/typeset"
	"superpilot/internal/cards/modern"
)

// Flatten paints a card's picture, with all its layers, at so many pixels to a dot. The picture's coordinates are
// those of the whole screen at that scale.
func Flatten(p *modern.Picture, scale float64, fonts *typeset.Fonts) *image.RGBA {
	flat := image.NewRGBA(Scaled(p.Bounds, scale))
	if config, _, err := image.DecodeConfig(bytes.NewReader(p.Original)); err == nil &&
		max(config.Width, config.Height) <= original.LargestSide {
		if decoded, _, err := image.Decode(bytes.NewReader(p.Original)); err == nil {
			draw.BiLinear.Scale(flat, Scaled(p.Area, scale), copied(decoded), decoded.Bounds(), draw.Src, nil)
		}
	}
	draw.NearestNeighbor.Scale(flat, Scaled(WholeScreen, scale), p.Dots, p.Dots.Rect, draw.Over, nil)
	for _, l := range p.Labels {
		if l.Names != nil {
			drawLeader(flat, l, scale)
		}
	}
	for _, l := range p.Labels {
		drawLabel(flat, l, scale, fonts)
	}
	return flat
}

// Scaled returns the pixels of some dots.
func Scaled(dots image.Rectangle, scale float64) image.Rectangle {
	at := func(n int) int { return int(math.Round(float64(n) * scale)) }
	return image.Rect(at(dots.Min.X), at(dots.Min.Y), at(dots.Max.X), at(dots.Max.Y))
}

var (
	labelInk   = color.RGBA{0x1b, 0x20, 0x30, 0xff}
	labelPaper = color.RGBA{0xff, 0xff, 0xff, 0xff}
)

func fill(picture *image.RGBA, r image.Rectangle, c color.RGBA) {
	draw.Draw(picture, r, image.NewUniform(c), image.Point{}, draw.Src)
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

func drawLeader(picture *image.RGBA, l modern.Label, scale float64) {
	from := middle(Scaled(l.Plate, scale))
	to := middle(Scaled(image.Rect(0, 0, 1, 1).Add(*l.Names), scale))
	way := to.Sub(from)
	steps := max(way.X, -way.X, way.Y, -way.Y, 1)
	for i, c := range []color.RGBA{labelInk, labelPaper} {
		reach := max(1, int(scale/3)) + 1 - i
		for step := range steps {
			at := from.Add(way.Mul(step).Div(steps))
			fill(picture, image.Rectangle{at, at}.Inset(-reach), c)
		}
		fill(picture, image.Rectangle{to, to}.Inset(-reach-int(scale)), c)
	}
}

func drawLabel(picture *image.RGBA, l modern.Label, scale float64, fonts *typeset.Fonts) {
	const least = 12
	size := float32(max(9*scale, least))
	text := fonts.Set(markup.Literal(l.Text), typeset.Layout{Size: size, Width: math.MaxInt16})
	plate := image.Rectangle{Max: text.Size}.Add(middle(Scaled(l.Plate, scale)).Sub(text.Size.Div(2)))
	ink, margin := labelPaper, image.Pt(int(size/3), 0)
	if outer := (image.Rectangle{plate.Min.Sub(margin), plate.Max.Add(margin)}); l.Names == nil {
		fill(picture, outer, color.RGBA{A: 0xff})
	} else {
		fill(picture, outer.Inset(-2), labelInk)
		fill(picture, outer, labelPaper)
		ink = labelInk
	}
	text.Draw(picture, plate.Min, ink)
}

// OriginalForPaper is ForPaper for a picture that has an original. It gives a JPEG file.
func OriginalForPaper(p *modern.Picture, target image.Rectangle) ([]byte, error) {
	const scale = 1120 / hires.Width
	fonts := &typeset.Fonts{Files: func(typeset.Style) [][]byte { return [][]byte{gomedium.TTF} }}
	flat := Flatten(p, scale, fonts)
	paper := image.NewRGBA(flat.Rect)
	fill(paper, paper.Rect, labelPaper)
	draw.Draw(paper, paper.Rect, flat, flat.Rect.Min, draw.Over)
	frame(paper, Scaled(target, scale))
	var file bytes.Buffer
	err := jpeg.Encode(&file, paper, &jpeg.Options{Quality: 92})
	return file.Bytes(), err
}
