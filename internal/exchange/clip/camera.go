package clip

import (
	"image"
	"time"

	"superpilot/internal/machine"
	"superpilot/internal/machine/sharp"
)

// A Camera paints displays for a clip, with sharp text if its canvas has that.
type Camera struct {
	Canvas  machine.Canvas
	Painter sharp.Painter
}

// Shot returns a picture that is good until the next call.
func (c *Camera) Shot(d machine.Display, marks machine.Marks) *image.RGBA {
	dotted, letters := c.Canvas.Paint(d, marks)
	if len(letters) == 0 {
		return dotted
	}
	return c.Painter.Paint(dotted, letters, d.Dots(), dotted.Rect.Size())
}

// A Filming is a host that makes a clip of a run on another, by the lesson's own clock.
type Filming struct {
	machine.Host
	Camera
	Clip

	clock time.Duration
	last  machine.Display
}

// Await implements machine.Host. Piped keys take no time, so they are given as long as a student might take.
func (f *Filming) Await(d machine.Display, w machine.Wait) (machine.Event, error) {
	const toRead, toType = time.Second, 100 * time.Millisecond
	event, err := f.Host.Await(d, w)
	took := event.Elapsed
	switch {
	case w.For == machine.ForTone:
		took = w.Tone.Length
	case w.For == machine.ForPace:
		took = w.Limit
	case event.Key != 0 && w.Prompt:
		took = max(took, toRead)
	case event.Key != 0:
		took = max(took, toType)
	}
	if took > 0 {
		f.shoot(d)
		f.clock += took
	}
	return event, err
}

func (f *Filming) shoot(d machine.Display) {
	if !f.IsFull() && (f.last == nil || !d.Equal(f.last)) {
		f.last = d.Copy()
		f.Add(f.Shot(d, machine.Marks{}), f.clock)
	}
}

// Finish returns the file, which ends with a display.
func (f *Filming) Finish(d machine.Display) ([]byte, error) {
	f.shoot(d)
	return f.GIF(f.clock)
}
