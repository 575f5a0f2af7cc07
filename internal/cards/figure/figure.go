// Package figure is a picture made of characters, in frames, and the walk that it takes.
// A character set's figures are kept in a file beside it, so that its own keeps the 1,024 bytes of 1982.
package figure

import (
	"image"
	"slices"
	"strconv"
	"strings"
	"time"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/hires"
)

// The most characters across or down a figure, frames in it, and corners in its path.
const (
	Largest     = 4
	MostFrames  = 8
	MostCorners = 20
)

// The delay of a step is in sixtieths of a second.
const (
	UsualDelay   = 8
	LongestDelay = 60
)

// A Figure is never changed in place.
type Figure struct {
	Columns, Rows int
	// Frames has the codes of each frame's characters, row by row.
	Frames [][]byte
	Delay  int
	// Path has the cells that its top left passes through. With none it crosses the middle of the screen.
	Path []image.Point
}

// Codes returns those of all its frames.
func (f Figure) Codes() []byte { return slices.Concat(f.Frames...) }

// Size returns its size in dots.
func (f Figure) Size() image.Point { return image.Pt(f.Columns*charset.Width, f.Rows*charset.Height) }

// Pause returns how long each step is on show.
func (f Figure) Pause() time.Duration { return time.Duration(f.Delay) * time.Second / 60 }

// Within returns the nearest cell at which all of the figure is on the screen.
func (f Figure) Within(cell image.Point) image.Point {
	return image.Pt(max(0, min(cell.X, hires.Columns-f.Columns)), max(0, min(cell.Y, hires.Rows-f.Rows)))
}

// Corners returns its path, on the screen.
func (f Figure) Corners() (corners []image.Point) {
	const usualRow = 10
	path := f.Path
	if len(path) == 0 {
		path = []image.Point{{0, usualRow}, {hires.Columns, usualRow}}
	}
	for _, corner := range path {
		corners = append(corners, f.Within(corner))
	}
	return corners
}

// Steps returns the cell of each step of its walk. It shows the next frame at each. With one corner it stays there.
func (f Figure) Steps() []image.Point {
	const turnsOnTheSpot = 4
	corners := slices.Compact(f.Corners())
	if len(corners) == 1 {
		return slices.Repeat(corners, turnsOnTheSpot*len(f.Frames))
	}
	steps := []image.Point{corners[0]}
	for i, to := range corners[1:] {
		way := to.Sub(corners[i])
		count := max(way.X, -way.X, way.Y, -way.Y)
		for n := 1; n <= count; n++ {
			steps = append(steps, corners[i].Add(way.Mul(n).Div(count)))
		}
	}
	return steps
}

// Block returns the frame for a step, as the Animate command takes it.
func (f Figure) Block(step int) string {
	var rows []string
	for row := range slices.Chunk(f.Frames[step%len(f.Frames)], f.Columns) {
		rows = append(rows, string(row))
	}
	return strings.Join(rows, "/")
}

// Dots returns a frame, with a word for each row of dots. The low bit is leftmost.
func (f Figure) Dots(set *charset.Set, frame int) []uint32 {
	rows := make([]uint32, f.Size().Y)
	for i, code := range f.Frames[frame] {
		for y, dots := range set.Glyph(code) {
			rows[i/f.Columns*charset.Height+y] |= uint32(dots&0x7f) << (i % f.Columns * charset.Width)
		}
	}
	return rows
}

// Flip draws a step on a page by reversing dots, as screen mode 3 does. So a second Flip takes it away.
func (f Figure) Flip(page *hires.Page, set *charset.Set, step int, cell image.Point) {
	for i, code := range f.Frames[step%len(f.Frames)] {
		for y, dots := range set.Glyph(code) {
			page.Row((cell.Y+i/f.Columns)*charset.Height + y)[cell.X+i%f.Columns] ^= dots & 0x7f
		}
	}
}

// Ending is that of the name of a file of figures.
const Ending = ".figs"

// FileName returns the name of the file that has a character set's figures.
func FileName(set string) string {
	if strings.EqualFold(set, "system.charset") {
		set = "system"
	}
	return set + Ending
}

// Name returns what a card calls one of a set's figures: the set's title, and after the first a comma and a number.
func Name(set string, index int) string {
	if index == 0 {
		return set
	}
	return set + ", " + strconv.Itoa(index+1)
}

// Named is the opposite of Name. It returns the figure and its set, from among a diskette's files.
func Named(name string, files func(title string, kind disk.Kind) []byte) (Figure, *charset.Set, bool) {
	title, number, _ := strings.Cut(name, ",")
	n, _ := strconv.Atoi(strings.TrimSpace(number)) // with none, it is the first
	set, err := charset.Decode(files(title, disk.CharacterSet))
	all, _ := Decode(files(FileName(title), disk.Other)) // what cannot be read has none
	if index := max(n, 1) - 1; err == nil && index < len(all) {
		return all[index], &set, true
	}
	return Figure{}, nil, false
}
