package desk

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"time"

	"superpilot/charset"
	"superpilot/internal/testkit"
)

// colorSize is the size of an entry in an XWD file's table of colours.
const colorSize = 12

// Look returns what is on the display.
func (d *Desk) Look() *image.RGBA {
	// Xvfb keeps its screen in this file in XWD form, a pixel being blue, green, red and a spare.
	xwd, err := os.ReadFile(filepath.Join(d.Home, "Xvfb_screen0"))
	d.check(err)
	field := func(n int) int { return int(binary.BigEndian.Uint32(xwd[4*n:])) }
	header := field(0)
	width := field(4)
	height := field(5)
	colors := field(19)
	pix := xwd[header+colors*colorSize:][:4*width*height]
	for i := 0; i < len(pix); i += 4 {
		pix[i], pix[i+2], pix[i+3] = pix[i+2], pix[i], 0xff
	}
	return &image.RGBA{Pix: pix, Stride: 4 * width, Rect: image.Rect(0, 0, width, height)}
}

// At returns one pixel, far more cheaply than Look.
func (d *Desk) At(x, y int) color.RGBA {
	file, err := os.Open(filepath.Join(d.Home, "Xvfb_screen0"))
	d.check(err)
	defer func() { _ = file.Close() }()
	var head [20]uint32
	d.check(binary.Read(file, binary.BigEndian, &head))
	var pixel [4]byte
	_, err = file.ReadAt(pixel[:], int64(head[0]+head[19]*colorSize)+int64(4*(y*int(head[4])+x)))
	d.check(err)
	return color.RGBA{pixel[2], pixel[1], pixel[0], 0xff}
}

// Still waits until the display has stopped changing, or is plainly animated.
func (d *Desk) Still() {
	const pause, needed, most = 60 * time.Millisecond, 4, 30
	last := d.Look()
	for still, looks := 0, 0; still < needed && looks < most; looks++ {
		time.Sleep(pause)
		now := d.Look()
		still++
		if !bytes.Equal(now.Pix, last.Pix) {
			still = 0
		}
		last = now
	}
}

// Until waits for something to come true. If it never does, a picture of the
// display is left in the temporary folder.
func (d *Desk) Until(what string, holds func() bool) {
	for began := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(began) > Patience {
			path := filepath.Join(os.TempDir(), "superpilot-desk.png")
			d.Save(path, d.Look().Rect)
			d.fail(fmt.Errorf("waited in vain for %s; see %s", what, path))
		}
	}
}

// Save writes part of the display as a PNG.
func (d *Desk) Save(path string, part image.Rectangle) {
	var file bytes.Buffer
	d.check((&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, d.Look().SubImage(part)))
	d.check(os.WriteFile(path, file.Bytes(), 0o666))
}

// Expect waits until the Apple's screen shows some text, as Shows sees it.
func (d *Desk) Expect(text string) {
	set := charset.Standard()
	d.Until(fmt.Sprintf("%q on the screen", text), func() bool { return d.Shows(&set, text) })
}

// ExpectSharp waits until some text in an outline font can be read on the display, and has been there for a moment.
func (d *Desk) ExpectSharp(text string) {
	d.Until(fmt.Sprintf("%q to be read", text), func() bool {
		look := d.Look()
		finds := func(read string, err error) bool {
			d.check(err)
			return strings.Contains(read, text)
		}
		return finds(testkit.TextIn(look)) || finds(testkit.ScatteredTextIn(look))
	})
	time.Sleep(500 * time.Millisecond)
}

// Shows reports whether some text is anywhere on the display, dot for dot as a
// white monitor shows it, at two to four pixels a dot, with Sharp Text off.
func (d *Desk) Shows(set *charset.Set, text string) bool {
	type dot struct {
		image.Point
		lit bool
	}
	var dots []dot
	for i, code := range []byte(text) {
		for y, row := range set.Glyph(code) {
			for x := 0; x < charset.Width && !charset.HasFine(rune(code)); x++ {
				dots = append(dots, dot{image.Pt(i*charset.Width+x, y), row>>x&1 == 1})
			}
		}
	}
	look := d.Look()
	for scale := 2; scale <= 4; scale++ {
		for y := range look.Rect.Dy() - scale*charset.Height {
		places:
			for x := range look.Rect.Dx() - scale*charset.Width*len(text) {
				for _, dot := range dots {
					if lit := look.RGBAAt(x+scale*dot.X, y+scale*dot.Y).G > 0x80; lit != dot.lit {
						continue places
					}
				}
				return true
			}
		}
	}
	return false
}
