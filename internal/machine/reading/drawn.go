package reading

import (
	"image"
	"slices"

	"superpilot/hires"
	"superpilot/internal/machine"
)

// A colour is a pixel of a picture.
type colour [4]byte

// Drawn returns the part of a screen's picture that has something other than text. It is empty if there is none.
// That is whatever is left once the letters are lifted, apart from the screen's ground and that of each row's letters.
func Drawn(d machine.Display) (drawn image.Rectangle) {
	canvas := machine.Canvas{Monitor: hires.RGB, Sharp: func(rune) bool { return true }}
	picture, letters := canvas.Paint(d, machine.Marks{})
	dots := d.Dots()
	scale := picture.Rect.Dx() / dots.X
	at := func(x, y int) colour { return colour(picture.Pix[picture.PixOffset(x*scale, y*scale):]) }
	grounds := slices.Repeat([][]colour{{groundOf(dots, at)}}, dots.Y)
	for _, l := range letters {
		for y := l.Cell.Min.Y; y < l.Cell.Max.Y; y++ {
			if behind := at((l.Cell.Min.X+l.Cell.Max.X)/2, y); !slices.Contains(grounds[y], behind) {
				grounds[y] = append(slices.Clip(grounds[y]), behind)
			}
		}
	}
	for y := range dots.Y {
		for x := range dots.X {
			if !image.Pt(x, y).In(drawn) && !slices.Contains(grounds[y], at(x, y)) {
				drawn = drawn.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	for _, l := range letters {
		if l.Cell.Overlaps(drawn) {
			drawn = drawn.Union(l.Cell)
		}
	}
	return image.Rectangle{drawn.Min.Mul(scale), drawn.Max.Mul(scale)}
}

// groundOf returns the commonest colour round the edge of a screen.
func groundOf(dots image.Point, at func(x, y int) colour) (ground colour) {
	counts := map[colour]int{}
	count := func(c colour) {
		if counts[c]++; counts[c] > counts[ground] {
			ground = c
		}
	}
	for x := range dots.X {
		count(at(x, 0))
		count(at(x, dots.Y-1))
	}
	for y := range dots.Y {
		count(at(0, y))
		count(at(dots.X-1, y))
	}
	return ground
}
