package picture

import (
	"image"

	"superpilot/hires"
)

// fineness is how many pixels each way stand for a dot, in a diagram or in line art.
const fineness = 3

// A plane has a value for each pixel or dot of a picture.
type plane[T hires.Color | float32 | uint8 | int | bool] struct {
	width, height int
	values        []T
}

func newPlane[T hires.Color | float32 | uint8 | int | bool](width, height int) plane[T] {
	return plane[T]{width, height, make([]T, width*height)}
}

// at returns the value at a place, or at the nearest edge.
func (p plane[T]) at(x, y int) T {
	return p.values[min(max(y, 0), p.height-1)*p.width+min(max(x, 0), p.width-1)]
}

func lightsOf(picture *image.RGBA) plane[uint8] {
	lights := newPlane[uint8](picture.Rect.Dx(), picture.Rect.Dy())
	for i := range lights.values {
		lights.values[i] = uint8(lightOf(picture.Pix[4*i:]))
	}
	return lights
}

// lightest gives each pixel the lightest value within a square around it.
func lightest(p plane[uint8], reach int) plane[uint8] {
	for covered := 0; covered < reach; { // each turn can treble the square
		by := min(2*covered+1, reach-covered)
		wider, taller := newPlane[uint8](p.width, p.height), newPlane[uint8](p.width, p.height)
		for y := range p.height {
			from, to := p.row(y), wider.row(y)
			for x := range to {
				to[x] = max(from[max(x-by, 0)], from[x], from[min(x+by, p.width-1)])
			}
		}
		for y := range p.height {
			above, own, below, to := wider.row(y-by), wider.row(y), wider.row(y+by), taller.row(y)
			for x := range to {
				to[x] = max(above[x], own[x], below[x])
			}
		}
		p, covered = taller, covered+by
	}
	return p
}

// row returns one, or the nearest edge.
func (p plane[T]) row(y int) []T { return p.values[min(max(y, 0), p.height-1)*p.width:][:p.width] }

func inverted(p plane[uint8]) plane[uint8] {
	out := newPlane[uint8](p.width, p.height)
	for i, v := range p.values {
		out.values[i] = ^v
	}
	return out
}

// inkOf returns how much of each dot is a thin dark line, from 0 to 1. That is
// whatever is darker than the picture would be with its thin parts filled in.
func inkOf(lights plane[uint8]) plane[float32] {
	const reach, grain, blackest = fineness + 1, 0.06, 0.7
	ground := inverted(lightest(inverted(lightest(lights, reach)), reach))
	ink := newPlane[float32](lights.width/fineness, lights.height/fineness)
	for i, light := range lights.values {
		darkness := (float32(ground.values[i]) - float32(light)) / max(float32(ground.values[i]), 80)
		x, y := i%lights.width/fineness, i/lights.width/fineness
		ink.values[y*ink.width+x] += min(max(darkness-grain, 0)/(blackest-grain), 1) / (fineness * fineness)
	}
	return ink
}

// linesOf returns the dots that are part of a line. One too thin to fill a dot is kept along its middle.
func linesOf(lights plane[uint8]) plane[bool] {
	const solid, faintest, rise = 0.55, 0.05, 1.5
	ink := inkOf(lights)
	lines := newPlane[bool](ink.width, ink.height)
	for i, v := range ink.values {
		x, y := i%ink.width, i/ink.width
		isRidge := func(dx, dy int) bool {
			before, after := ink.at(x-dx, y-dy), ink.at(x+dx, y+dy)
			return v > before && v >= after && 2*v > rise*(before+after)
		}
		lines.values[i] = v >= solid || v >= faintest && (isRidge(1, 0) || isRidge(0, 1))
	}
	return lines
}
