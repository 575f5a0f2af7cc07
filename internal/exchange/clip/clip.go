// Package clip records what a screen shows as an animated GIF. Each frame holds only what has changed.
package clip

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"time"

	"golang.org/x/image/draw"
)

// Longest is the most that a clip lasts.
const Longest = time.Minute

const (
	// shortest is the least that a frame lasts. Browsers slow down much shorter ones.
	shortest = 30 * time.Millisecond
	// mostPixels bounds the memory, for a screen that changes all over at every frame.
	mostPixels = 150_000_000
	// rest is how long the last frame stays before the clip begins again.
	rest = time.Second
	tick = 10 * time.Millisecond // a GIF's unit of time
)

// A Clip is as large as its first frame. Its zero value is empty.
type Clip struct {
	film gif.GIF
	// shown is what the film has come to, and next is to follow at nextAt.
	shown, next    *image.RGBA
	lastAt, nextAt time.Duration
	pixels         int
	isFull         bool
}

// IsFull reports whether the clip has come to a limit, and takes no more.
func (c *Clip) IsFull() bool { return c.isFull }

// Add takes what the screen shows from a time on.
func (c *Clip) Add(screen image.Image, at time.Duration) {
	if c.isFull = c.isFull || at >= Longest || c.pixels > mostPixels; c.isFull {
		return
	}
	if c.next == nil {
		c.next = image.NewRGBA(image.Rectangle{Max: screen.Bounds().Size()})
	} else if at-c.nextAt >= shortest {
		c.keepNext()
		c.nextAt = at
	}
	fit(c.next, screen)
}

// fit copies a screen, which may have another size, into the middle of a frame.
func fit(frame *image.RGBA, screen image.Image) {
	room, size := frame.Rect.Size(), screen.Bounds().Size()
	if size == room {
		draw.Draw(frame, frame.Rect, screen, screen.Bounds().Min, draw.Src)
		return
	}
	size = image.Pt(min(room.X, size.X*room.Y/size.Y), min(room.Y, size.Y*room.X/size.X))
	draw.Draw(frame, frame.Rect, image.Black, image.Point{}, draw.Src)
	draw.ApproxBiLinear.Scale(frame, image.Rectangle{Max: size}.Add(room.Sub(size).Div(2)),
		screen, screen.Bounds(), draw.Src, nil)
}

func (c *Clip) keepNext() {
	if c.shown == nil {
		c.shown = image.NewRGBA(c.next.Rect) // which is clear, and so differs everywhere
	}
	area := changed(c.shown, c.next)
	if area.Empty() {
		return
	}
	c.endFrame(c.nextAt)
	c.film.Image = append(c.film.Image, difference(c.shown, c.next, area))
	c.film.Delay = append(c.film.Delay, 0)
	c.film.Disposal = append(c.film.Disposal, gif.DisposalNone)
	c.pixels += area.Dx() * area.Dy()
	c.lastAt = c.nextAt
	copy(c.shown.Pix, c.next.Pix)
}

func (c *Clip) endFrame(at time.Duration) {
	if last := len(c.film.Delay) - 1; last >= 0 {
		c.film.Delay[last] = int(at/tick - c.lastAt/tick)
	}
}

// GIF ends the clip at a time, and returns its file. At least one screen must have been added.
func (c *Clip) GIF(end time.Duration) ([]byte, error) {
	c.keepNext()
	c.endFrame(max(min(end, Longest), c.lastAt+rest))
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &c.film)
	return file.Bytes(), err
}

func changed(was, now *image.RGBA) (area image.Rectangle) {
	for y := range now.Rect.Dy() {
		a, b := was.Pix[y*was.Stride:][:was.Stride], now.Pix[y*now.Stride:][:now.Stride]
		if bytes.Equal(a, b) {
			continue
		}
		first, last := 0, len(a)-1
		for a[first] == b[first] {
			first++
		}
		for a[last] == b[last] {
			last--
		}
		area = area.Union(image.Rect(first/4, y, last/4+1, y+1))
	}
	return area
}

// difference returns an area's new pixels, and is clear elsewhere. Colours lose low bits until a GIF has room for them.
func difference(was, now *image.RGBA, area image.Rectangle) *image.Paletted {
	for mask := uint8(0xff); ; mask <<= 1 {
		if frame, fits := differenceIn(mask, was, now, area); fits {
			return frame
		}
	}
}

func differenceIn(mask uint8, was, now *image.RGBA, area image.Rectangle) (frame *image.Paletted, fits bool) {
	const mostColours = 256
	frame = image.NewPaletted(area, color.Palette{color.RGBA{}})
	indexes := map[color.RGBA]uint8{}
	var last color.RGBA
	var index uint8
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			c := now.RGBAAt(x, y)
			if c == was.RGBAAt(x, y) {
				continue
			}
			if c != last {
				like := color.RGBA{R: c.R & mask, G: c.G & mask, B: c.B & mask}
				if indexes[like] == 0 && len(frame.Palette) == mostColours {
					return nil, false
				}
				if indexes[like] == 0 {
					indexes[like], frame.Palette = uint8(len(frame.Palette)), append(frame.Palette, c)
				}
				last, index = c, indexes[like]
			}
			frame.SetColorIndex(x, y, index)
		}
	}
	return frame, true
}
