package picture

import (
	"image"
	"slices"

	"superpilot/hires"
)

// dots is a picture in the Apple's colours, before any clash among them is settled.
type dots struct{ plane[hires.Color] }

// diagram returns a picture's flat colours, with its thin dark lines in black.
func diagram(picture *image.RGBA) dots {
	flats, lines := flatsOf(picture), linesOf(lightsOf(picture))
	d := dots{newPlane[hires.Color](lines.width, lines.height)}
	for i, isLine := range lines.values {
		if isLine {
			continue
		}
		var votes [hires.Reverse]int
		corner := image.Pt(i%d.width, i/d.width).Mul(fineness)
		for n := range fineness * fineness {
			votes[colourOf(flats, picture.Pix[picture.PixOffset(corner.X+n%fineness, corner.Y+n/fineness):][:3])]++
		}
		d.values[i] = hires.Color(slices.Index(votes[:], slices.Max(votes[:])))
	}
	d = d.despeckled()
	d.keepApart(picture, flats)
	return d
}

// despeckled removes the slivers of a third colour that a blurred edge leaves between two others.
func (d dots) despeckled() dots {
	out := dots{newPlane[hires.Color](d.width, d.height)}
	for i, c := range d.values {
		var votes [hires.Reverse]int
		for n := range 25 {
			votes[d.at(i%d.width+n%5-2, i/d.width+n/5-2)]++
		}
		own := votes[c]
		votes[hires.Black1] = 0
		out.values[i] = c
		if c != hires.Black1 && own <= 6 && slices.Max(votes[:]) > own {
			out.values[i] = hires.Color(slices.Index(votes[:], slices.Max(votes[:])))
		}
	}
	return out
}

// lineArt returns a picture's lines and dark areas in one of black and white, on the other.
func lineArt(picture *image.RGBA, whiteLines bool) dots {
	lights := lightsOf(picture)
	var counts [256]int
	for _, light := range lights.values {
		counts[light]++
	}
	paper := middleOf(counts[:])
	if paper < 100 { // it is chalk on a board
		lights, paper = inverted(lights), 255-paper
	}
	lines := linesOf(lights)
	d := dots{newPlane[hires.Color](lines.width, lines.height)}
	for i := range d.values {
		x, y := i%d.width, i/d.width
		// A television shows a lone dot in colour, so an upright white line takes two.
		widened := whiteLines && lines.at(x-1, y) && !lines.at(x-2, y)
		dark := int(lights.at(x*fineness+1, y*fineness+1)) < paper*2/5
		if (lines.values[i] || widened || dark) == whiteLines {
			d.values[i] = hires.White1
		}
	}
	return d
}

func isHue(c hires.Color) bool { return c != hires.Black1 && c != hires.White1 }

func isSecond(c hires.Color) bool { return c == hires.Orange || c == hires.Blue }

// page returns the dots on a screen, with their corner at a place.
func (d dots) page(corner image.Point) (page hires.Page) {
	for y := range d.height {
		var row [hires.Width + 1]hires.Color
		copy(row[corner.X:], d.values[y*d.width:][:d.width])
		second := false // the byte is of orange and blue
		for column := range hires.Columns {
			second = harmonise(row[7*column:][:7], second)
			page.Row(corner.Y + y)[column] = byteOf(row[:], column, second)
		}
	}
	return page
}

// harmonise makes the seven dots of a byte agree, since they can be green and violet, or
// orange and blue, but not both. It reports which they are. With neither, they are as before.
func harmonise(seven []hires.Color, before bool) (second bool) {
	var votes [hires.Reverse]int
	for _, c := range seven {
		votes[c]++
	}
	first, others := votes[hires.Green]+votes[hires.Violet], votes[hires.Orange]+votes[hires.Blue]
	if first+others == 0 {
		return before
	}
	second = others > first
	outlined := votes[hires.Black1] > 0
	isKept := func(c hires.Color) bool { return isHue(c) && isSecond(c) == second }
	kept := seven[slices.IndexFunc(seven, isKept)]
	for i, c := range seven {
		switch {
		case !isHue(c) || isKept(c):
		case outlined: // the line between them grows thicker
			seven[i] = hires.Black1
		default:
			seven[i] = kept
		}
	}
	return second
}

// byteOf returns one byte of a row of colours.
func byteOf(row []hires.Color, column int, second bool) (b byte) {
	for bit := range 7 {
		x := 7*column + bit
		c := row[x]
		// A hue lights every other dot. A line that falls between them must put out its neighbour.
		lightsOdd := c == hires.Green || c == hires.Orange
		onItsDot := lightsOdd == (x&1 == 1)
		besideLine := row[x+1] == hires.Black1 && x+2 < len(row) && row[x+2] != hires.Black1
		if c == hires.White1 || isHue(c) && onItsDot && !besideLine {
			b |= 1 << bit
		}
	}
	if second {
		b |= 0x80
	}
	return b
}
