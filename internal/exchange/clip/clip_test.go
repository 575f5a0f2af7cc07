package clip

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"testing"
	"time"

	"superpilot/internal/testkit"
)

func played(t *testing.T, c *Clip, end time.Duration) (film *gif.GIF, last *image.RGBA) {
	file, err := c.GIF(end)
	testkit.Must(t, err)
	film, err = gif.DecodeAll(bytes.NewReader(file))
	testkit.Must(t, err)
	last = image.NewRGBA(film.Image[0].Rect)
	for _, frame := range film.Image {
		draw.Draw(last, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	return film, last
}

func withDotAt(x int) *image.RGBA {
	screen := image.NewRGBA(image.Rect(0, 0, 100, 50))
	draw.Draw(screen, screen.Rect, image.Black, image.Point{}, draw.Src)
	screen.Set(x, 7, color.White)
	return screen
}

func TestAClipKeepsOnlyChangesAndTheirTimes(t *testing.T) {
	var c Clip
	for _, step := range []struct{ x, milliseconds int }{{0, 0}, {0, 100}, {9, 205}, {5, 215}, {8, 500}, {50, 60_000}} {
		c.Add(withDotAt(step.x), time.Duration(step.milliseconds)*time.Millisecond)
	}
	film, last := played(t, &c, time.Hour)
	testkit.Equal(t, film.Delay, []int{20, 30, 5950})
	testkit.Equal(t, film.Image[2].Rect, image.Rect(5, 7, 9, 8))
	testkit.Equal(t, last.Pix, withDotAt(8).Pix)
	testkit.Equal(t, c.IsFull(), true)
}

func TestManyColoursAndAnotherSizeStillShow(t *testing.T) {
	var c Clip
	c.Add(withDotAt(0), 0)
	wide := image.NewRGBA(image.Rect(0, 0, 200, 100))
	for i := range 200 * 100 {
		wide.Set(i%200, i/200, color.RGBA{uint8(i % 200), uint8(i / 200), 200, 255})
	}
	c.Add(wide, time.Second)
	_, last := played(t, &c, 0)
	got := last.RGBAAt(50, 25)
	testkit.That(t, got.R > 84 && got.R < 116 && got.B == 200, "the middle has lost its colour")
}
