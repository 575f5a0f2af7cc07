package machine

import (
	"image"
	"image/color"
	"time"
	"unicode/utf8"

	"superpilot/charset"
	"superpilot/hires"
)

// A Display is a machine's screen.
type Display interface {
	// Text returns every row of text, without spaces at its end.
	Text() []string
	// Caret returns the cell where the next typed character will appear.
	Caret() (column, row int)
	// Checksum changes with any dot.
	Checksum() uint32
	// Dots returns the size of the screen in its own dots.
	Dots() image.Point
	// Paint returns the picture on a canvas's monitor, without the letters that the canvas lifts.
	// Only Canvas.Paint calls it.
	Paint(*Canvas, Marks) *image.RGBA
	// Copy returns a display that will not change.
	Copy() Display
	// Equal reports whether another display looks the same.
	Equal(Display) bool
}

// A Pager is a display that has an Apple II hi-res page.
type Pager interface{ HiRes() *hires.Page }

// A Mover is a display that can change by itself, as flashing text does.
type Mover interface {
	// Moves returns how often it should be painted afresh; 0 if it is still.
	Moves(Marks) time.Duration
}

// Marks are what a host lays over a display.
type Marks struct {
	// Typing is set while a key is awaited, and Pointing while a point is.
	Typing, Pointing bool
	Pointer          hires.Point
	// Since is how long ago the display was copied, for what moves by itself.
	Since time.Duration
}

// A Canvas is a monitor, and what displays keep between one picture and the next.
type Canvas struct {
	Monitor   hires.Monitor
	ScanLines bool
	// Sharp is nil unless Sharp Text is on. It reports whether there is a font for a character.
	Sharp func(rune) bool

	apple            *hires.Display
	picture, refined *image.RGBA
	lifted           []hires.Letter
	font             *charset.Set
}

// Apple returns the monitor as an Apple II drives it.
func (c *Canvas) Apple() *hires.Display {
	if c.apple == nil {
		c.apple = hires.NewDisplay(c.Monitor, c.ScanLines)
	}
	return c.apple
}

// Picture returns a picture of a size, with whatever was last painted on it.
func (c *Canvas) Picture(size image.Point) *image.RGBA {
	if c.picture == nil || c.picture.Rect.Size() != size {
		c.picture = image.NewRGBA(image.Rectangle{Max: size})
	}
	return c.picture
}

// Glyph returns a character of the standard font.
func (c *Canvas) Glyph(r rune) charset.Glyph {
	if r >= utf8.RuneSelf {
		g, _ := charset.Letter(r)
		return g
	}
	if c.font == nil {
		c.font = new(charset.Standard())
	}
	return c.font.Glyph(byte(max(r, ' ')))
}

// Show returns a colour as the monitor shows it: on one of a single colour, as
// a shade of that.
func (c *Canvas) Show(shade color.RGBA) color.RGBA {
	phosphor, single := c.Monitor.Phosphor()
	if !single {
		return shade
	}
	light := (77*int(shade.R) + 150*int(shade.G) + 29*int(shade.B)) >> 8
	dim := func(v uint8) uint8 { return uint8(int(v) * light / 255) }
	return color.RGBA{dim(phosphor.R), dim(phosphor.G), dim(phosphor.B), 0xff}
}

// Finish dims every other line of a picture, if the monitor has scan lines.
func (c *Canvas) Finish(picture *image.RGBA) *image.RGBA {
	for y := 1; c.ScanLines && y < picture.Rect.Dy(); y += 2 {
		row := picture.Pix[y*picture.Stride:][:picture.Stride]
		for i := range row {
			if i%4 != 3 {
				row[i] -= row[i] >> 2
			}
		}
	}
	return picture
}

var monitorNames = map[hires.Monitor]string{
	hires.TV:           "Colour Television",
	hires.RGB:          "RGB Monitor",
	hires.Mono:         "Black and White",
	hires.GreenMonitor: "Green Screen",
	hires.AmberMonitor: "Amber Screen",
	hires.Plasma:       "Plasma Panel",
}

// MonitorName returns what a menu calls a monitor.
func MonitorName(m hires.Monitor) string {
	return monitorNames[m]
}

// A Keypad is a display whose terminal had keys that today's keyboards lack.
type Keypad interface{ SoftKeys() []SoftKey }

// A SoftKey is such a key, which is shown as a button.
type SoftKey struct {
	// Shortcut is the key that stands for it, such as "F1" or "Shift+F1".
	Label, Shortcut string
	Code            rune
	// Hidden is set if it has no button at the moment. It can still be typed.
	Hidden bool
}

// SoftKeys returns those of any display.
func SoftKeys(d Display) []SoftKey {
	if k, ok := d.(Keypad); ok {
		return k.SoftKeys()
	}
	return nil
}
