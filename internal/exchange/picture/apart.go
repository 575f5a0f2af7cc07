package picture

import (
	"cmp"
	"image"
	"slices"

	"superpilot/hires"
)

// The Apple has four hues, so a sea and a sky would be one blue. Where two such areas touch, the smaller is striped.

// A shade is a colour on the even rows and another, or the same, on the odd ones.
type shade [2]hires.Color

// borders counts, for each two flats, the places where one meets the other at an edge, and where it fades into it.
type borders struct{ edges, fades [mostFlats][mostFlats]int }

func bordersOf(picture *image.RGBA, owners plane[int]) (b borders) {
	const reach, edge = 2, 20 * 20 // a blurred edge is narrower than that many dots
	pixel := func(x, y int) []uint8 { return picture.Pix[picture.PixOffset(x*fineness, y*fineness):][:3] }
	for i, own := range owners.values {
		x, y := i%owners.width, i/owners.width
		for _, to := range []image.Point{{min(x+reach, owners.width-1), y}, {x, min(y+reach, owners.height-1)}} {
			other := owners.at(to.X, to.Y)
			if own < 0 || other < 0 || own == other {
				continue
			}
			counts := &b.fades
			if (flat{rgb: [3]uint8(pixel(x, y))}).distance(pixel(to.X, to.Y)) > edge {
				counts = &b.edges
			}
			counts[own][other]++
			counts[other][own]++
		}
	}
	return b
}

// areas gives each flat the first of those that it fades into, so that a sky is all one area.
func (b *borders) areas(count int) (first []int) {
	for i := range count {
		first = append(first, i)
		for j := range i {
			if b.fades[i][j] <= b.edges[i][j] {
				continue
			}
			kept, merged := min(first[i], first[j]), max(first[i], first[j])
			for k := range first {
				if first[k] == merged {
					first[k] = kept
				}
			}
		}
	}
	return first
}

// shadesOf returns a shade for each flat, which no area that it touches has.
func shadesOf(flats []flat, b borders) []shade {
	const shortest = 6 // a border of fewer places is a speck
	areas, shades := b.areas(len(flats)), make([]shade, len(flats))
	size := func(area int) (share float64) {
		for i, f := range flats {
			if areas[i] == area {
				share += f.exact
			}
		}
		return share
	}
	largestFirst := slices.Compact(slices.Sorted(slices.Values(areas)))
	slices.SortStableFunc(largestFirst, func(a, b int) int { return cmp.Compare(size(b), size(a)) })
	for n, area := range largestFirst {
		var taken []shade
		lighter := false
		for i := range len(flats) * len(flats) {
			own, other := i/len(flats), i%len(flats)
			touches := areas[own] == area && b.edges[own][other] >= shortest
			if touches && slices.Contains(largestFirst[:n], areas[other]) {
				taken = append(taken, shades[other])
				isRival := flats[own].shown == flats[other].shown
				lighter = lighter || isRival && lightOf(flats[own].rgb[:]) > lightOf(flats[other].rgb[:])
			}
		}
		for i, f := range flats {
			if areas[i] == area {
				shades[i] = f.freeShade(taken, lighter)
			}
		}
	}
	return shades
}

// freeShade returns the most fitting shade that is not taken.
func (f flat) freeShade(taken []shade, lighter bool) shade {
	const darkGrey, lightGrey = 110, 165
	stripes := []hires.Color{f.shown, hires.Black1, hires.White1, hires.Violet, hires.Green, hires.Blue, hires.Orange}
	if lighter {
		stripes[1], stripes[2] = stripes[2], stripes[1]
	}
	if light := lightOf(f.rgb[:]); !f.hued() && light > darkGrey && light < lightGrey {
		stripes = slices.Insert(stripes, 0, hires.White1-f.shown)
	}
	for _, stripe := range stripes {
		if !slices.Contains(taken, shade{f.shown, stripe}) && !slices.Contains(taken, shade{stripe, f.shown}) {
			return shade{f.shown, stripe}
		}
	}
	return shade{f.shown, f.shown}
}

// keepApart stripes the areas of a picture that would otherwise be lost in their neighbours.
func (d dots) keepApart(picture *image.RGBA, flats []flat) {
	const near = 24 * 24
	owners := newPlane[int](d.width, d.height)
	for i := range owners.values {
		p := picture.Pix[picture.PixOffset(i%d.width*fineness, i/d.width*fineness):][:3]
		owners.values[i] = nearest(flats, p, near)
	}
	shades := shadesOf(flats, bordersOf(picture, owners))
	for i, owner := range owners.values {
		if owner >= 0 && d.values[i] == flats[owner].shown {
			d.values[i] = shades[owner][i/d.width%2]
		}
	}
}
