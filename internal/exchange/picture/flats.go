package picture

import (
	"image"
	"math"
	"slices"

	"superpilot/hires"
)

const mostFlats = 24

// A flat is a colour that fills some area of a picture.
type flat struct {
	rgb [3]uint8
	// exact is the share of the picture that is all but exactly that colour.
	exact float64
	shown hires.Color
}

func (f flat) distance(p []uint8) int {
	r, g, b := int(f.rgb[0])-int(p[0]), int(f.rgb[1])-int(p[1]), int(f.rgb[2])-int(p[2])
	return r*r + g*g + b*b
}

// hued reports whether it is a colour, however pale, and not a grey or the cream of paper.
func (f flat) hued() bool {
	chroma, light := chromaOf(f.rgb[:]), lightOf(f.rgb[:])
	if hue := f.hue(); hue > 20 && hue < 65 && light > 200 {
		return chroma > 36
	}
	return light > 30 && (chroma > 24 || chroma > 16 && light > 170)
}

func (f flat) resembles(other flat) bool {
	return f.hued() == other.hued() && turn(f.hue(), other.hue()) < 20
}

// hue is in degrees, from red through green and blue.
func (f flat) hue() float64 {
	r, g, b := float64(f.rgb[0]), float64(f.rgb[1]), float64(f.rgb[2])
	return math.Mod(360+math.Atan2(math.Sqrt(3)*(g-b), 2*r-g-b)*180/math.Pi, 360)
}

func turn(a, b float64) float64 { return math.Abs(math.Remainder(a-b, 360)) }

// flatsOf returns a picture's flat colours, the commonest first.
func flatsOf(picture *image.RGBA) (flats []flat) {
	const apart, near, reach = 18 * 18, 7 * 7, 2
	type bin struct {
		count int
		sum   [3]int
	}
	bins := make([]bin, 1<<15)
	looked := 0
	step := max(1, min(picture.Rect.Dx(), picture.Rect.Dy())/200)
	smooth := make([][3]uint8, 0, len(picture.Pix)/4/step/step) // the pixels that are like their neighbours
	for y := 0; y < picture.Rect.Dy(); y += step {
		for x := 0; x < picture.Rect.Dx(); x += step {
			p := picture.Pix[picture.PixOffset(x, y):][:3]
			own := flat{rgb: [3]uint8(p)}
			across := picture.Pix[picture.PixOffset(min(x+reach, picture.Rect.Dx()-1), y):]
			down := picture.Pix[picture.PixOffset(x, min(y+reach, picture.Rect.Dy()-1)):]
			looked++
			if own.distance(across) > near || own.distance(down) > near {
				continue
			}
			smooth = append(smooth, own.rgb)
			b := &bins[int(p[0]>>3)<<10|int(p[1]>>3)<<5|int(p[2]>>3)]
			b.count++
			for c, v := range p {
				b.sum[c] += int(v)
			}
		}
	}
	bins = slices.DeleteFunc(bins, func(b bin) bool { return b.count <= looked/1500 })
	slices.SortStableFunc(bins, func(a, b bin) int { return b.count - a.count })
	for _, b := range bins {
		f := flat{rgb: [3]uint8{uint8(b.sum[0] / b.count), uint8(b.sum[1] / b.count), uint8(b.sum[2] / b.count)}}
		if len(flats) == mostFlats || nearest(flats, f.rgb[:], apart) >= 0 {
			continue
		}
		for _, p := range smooth {
			if f.distance(p[:]) <= near {
				f.exact += 1 / float64(looked)
			}
		}
		flats = append(flats, f)
	}
	chooseColours(flats)
	return flats
}

// hues has the middle of the hues that each of the Apple's colours stands for.
var hues = []struct {
	colour hires.Color
	hue    float64
}{
	{hires.Orange, 25},
	{hires.Green, 115},
	{hires.Blue, 210},
	{hires.Violet, 300},
}

// chooseColours gives each flat the nearest of the Apple's colours. If a flat of
// another hue has that already, it gets the next nearest, so that a chart's key still works.
func chooseColours(flats []flat) {
	const taken = 75 // degrees
	for i := range flats {
		f := &flats[i]
		f.shown = hires.Black1
		if lightOf(f.rgb[:]) > 140 {
			f.shown = hires.White1
		}
		best := math.Inf(1)
		for _, h := range hues {
			cost := turn(f.hue(), h.hue)
			if slices.ContainsFunc(flats[:i], func(o flat) bool { return o.shown == h.colour && !o.resembles(*f) }) {
				cost += taken
			}
			if f.hued() && cost < best {
				f.shown, best = h.colour, cost
			}
		}
	}
}

// nearest returns the index of the flat that is nearest to a pixel, or -1 if none is within a distance.
func nearest(flats []flat, p []uint8, within int) int {
	index := -1
	for i, f := range flats {
		if d := f.distance(p); d < within {
			index, within = i, d
		}
	}
	return index
}

// colourOf returns the colour of the flat that is nearest to a pixel. One that is near none gets its own.
func colourOf(flats []flat, p []uint8) hires.Color {
	const far = 90 * 90
	if i := nearest(flats, p, far); i >= 0 {
		return flats[i].shown
	}
	own := []flat{{rgb: [3]uint8(p)}}
	chooseColours(own)
	return own[0].shown
}
