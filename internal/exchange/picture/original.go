package picture

import (
	"bytes"
	"image"
	"image/jpeg"
	"slices"

	"golang.org/x/image/draw"

	"superpilot/hires"
	"superpilot/internal/base/original"
)

func copied(picture image.Image) *image.RGBA {
	out := image.NewRGBA(image.Rectangle{Max: picture.Bounds().Size()})
	draw.Draw(out, out.Rect, picture, picture.Bounds().Min, draw.Src)
	return out
}

// reduced returns a picture that is no larger than an original is kept.
func reduced(picture image.Image) *image.RGBA {
	size := picture.Bounds().Size()
	longest := max(size.X, size.Y)
	rough := divided(picture, max(1, longest/original.LargestSide))
	if longest <= original.LargestSide {
		return rough
	}
	size = size.Mul(original.LargestSide).Div(longest)
	out := image.NewRGBA(image.Rect(0, 0, max(size.X, 1), max(size.Y, 1)))
	draw.BiLinear.Scale(out, out.Rect, rough, rough.Rect, draw.Src, nil)
	return out
}

// divided returns a picture in which each pixel is the mean of a square of so many.
func divided(picture image.Image, by int) *image.RGBA {
	bounds := picture.Bounds()
	out := image.NewRGBA(image.Rect(0, 0, (bounds.Dx()+by-1)/by, (bounds.Dy()+by-1)/by))
	band := image.NewRGBA(image.Rect(0, 0, bounds.Dx(), min(by, bounds.Dy())))
	sums := make([]int, len(out.Pix)/out.Rect.Dy())
	counts := make([]int, out.Rect.Dx())
	for y := range out.Rect.Dy() {
		rows := min(by, bounds.Dy()-y*by)
		draw.Draw(band, band.Rect, picture, bounds.Min.Add(image.Pt(0, y*by)), draw.Src)
		clear(sums)
		clear(counts)
		for row := range slices.Chunk(band.Pix[:rows*band.Stride], band.Stride) {
			for x := range bounds.Dx() {
				to := x / by
				counts[to]++
				for c, v := range row[4*x:][:4] {
					sums[4*to+c] += int(v)
				}
			}
		}
		for i, sum := range sums {
			out.Pix[y*out.Stride+i] = uint8(sum / counts[i/4])
		}
	}
	return out
}

// shareOf returns the part of a picture's opaque pixels whose lightness passes a test.
func shareOf(picture *image.RGBA, passes func(light int) bool) float64 {
	var opaque, passed int
	for p := range slices.Chunk(picture.Pix, 4) {
		opaque += int(p[3])
		if p[3] > 0 && passes(lightOf(p)*255/int(p[3])) {
			passed += int(p[3])
		}
	}
	return float64(passed) / float64(max(opaque, 1))
}

// onGround returns a picture with white or black behind its transparent parts.
func onGround(picture *image.RGBA, white bool) *image.RGBA {
	out := copied(picture)
	for p := range slices.Chunk(out.Pix, 4) {
		if showing := 255 - p[3]; white {
			p[0], p[1], p[2] = p[0]+showing, p[1]+showing, p[2]+showing
		}
		p[3] = 255
	}
	return out
}

// originalOf returns a picture that has been decoded. For the Apple it goes on black, unless that would hide its lines.
func originalOf(picture *image.RGBA) *Original {
	hasDarkLines := shareOf(picture, func(light int) bool { return light < 60 }) > 0.2
	return &Original{Image: onGround(picture, hasDarkLines), given: picture}
}

// Keep returns the file that goes beside the page that a fitting made, or nil for what was an Apple's screen already.
// It is encoded afresh, so it has none of the metadata of the file that was given.
func (o *Original) Keep(f Fitting, page *hires.Page) []byte {
	const largestPNG, quality = 400 << 10, 85
	if o.given == nil {
		return nil
	}
	part := copied(o.given.SubImage(f.Crop))
	isChalk := shareOf(part, func(light int) bool { return light > 220 }) > 0.8
	part = onGround(part, !isChalk)
	file, _ := encode(part) // memory takes it all
	if f.Style == Photograph || len(file) > largestPNG {
		var photo bytes.Buffer
		_ = jpeg.Encode(&photo, part, &jpeg.Options{Quality: quality})
		if photo.Len() < len(file) {
			file = photo.Bytes()
		}
	}
	return original.Stamp(file, f.area(), page[:])
}

// lightOf returns how light a pixel is, from 0 to 255.
func lightOf(p []uint8) int { return (77*int(p[0]) + 150*int(p[1]) + 29*int(p[2])) >> 8 }

// chromaOf returns how far a pixel is from grey, from 0 to 255.
func chromaOf(p []uint8) int { return int(max(p[0], p[1], p[2]) - min(p[0], p[1], p[2])) }

// styleOf returns the style that suits a picture.
func styleOf(picture *image.RGBA) Style {
	const step = 3 // it is enough to look at one pixel in so many
	var lights [256]int
	coloured, count := 0, 0
	for i := 0; i < len(picture.Pix); i += 4 * step {
		lights[lightOf(picture.Pix[i:])]++
		count++
		if chromaOf(picture.Pix[i:]) > 36 { // which yellowed paper is not
			coloured++
		}
	}
	flats := flatsOf(picture)
	standsOut := func(f flat) bool { return f.hued() && !f.resembles(flats[0]) }
	hued := slices.ContainsFunc(flats[min(1, len(flats)):], standsOut)
	paper := middleOf(lights[:])
	onPaper := 0
	for _, n := range lights[max(paper-40, 0):min(paper+40, 256)] {
		onPaper += n
	}
	share := 0.0
	for _, f := range flats {
		share += f.exact
	}
	switch {
	case coloured < count/100 && !hued && onPaper > count*3/4 && (paper > 150 || paper < 50):
		return WhiteOnBlack
	case share > 0.7:
		return Diagram
	}
	return Photograph
}

// middleOf returns the median of a histogram.
func middleOf(counts []int) int {
	total := 0
	for _, n := range counts {
		total += n
	}
	for i, n := range counts {
		total -= 2 * n
		if total <= 0 {
			return i
		}
	}
	return 0
}
