// Package picture converts between the Apple's screen and today's picture files.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/gif"  // registers the format with image.Decode
	_ "image/jpeg" // likewise
	"image/png"

	_ "golang.org/x/image/bmp"  // for image.Decode
	_ "golang.org/x/image/webp" // likewise

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/typeset"
	"superpilot/internal/machine"
	"superpilot/internal/machine/sharp"
)

// MaxPixels is the size of the largest picture that can be imported.
const MaxPixels = 64_000_000

// MaxFile is the size of the largest picture file that is read.
const MaxFile = 256 << 20

// Extensions are those of the files of today's pictures that can be imported.
var Extensions = []string{".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp"}

// Open reads a file: one of today's pictures, a drawing, or a raw hi-res page. A
// drawing's background comes from a diskette, which may be nil. The name is used
// only to choose an error.
func Open(name string, data []byte, diskette disk.Reader) (*Original, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	_, kind := disk.Split(name)
	page, notPage := hires.DecodePage(data)
	switch {
	case kind == disk.Graphics || bytes.HasPrefix(data, []byte("SUPERPILOT GRAF")):
		drawing, err := hires.DecodeDrawing(data)
		return &Original{Page: &Render(drawing, diskette).Page}, err
	case kind == disk.QuickDraw, err != nil && notPage == nil:
		return &Original{Page: &page}, notPage
	case errors.Is(err, image.ErrFormat):
		return nil, errors.New("it is not a PNG, JPEG, GIF, BMP or WebP picture, or a hi-res page")
	case err == nil && int64(config.Width)*int64(config.Height) > MaxPixels:
		return nil, fmt.Errorf(
			"it is %d by %d pixels, more than the limit of 64 megapixels",
			config.Width,
			config.Height,
		)
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	if decoded.Bounds().Empty() {
		return nil, errors.New("the picture has no pixels")
	}
	small := reduced(decoded)
	if format == "jpeg" {
		small = copied(upright(small, data))
	}
	return originalOf(small), nil
}

// PNG returns a page as a monitor shows it.
func PNG(page *hires.Page, monitor hires.Monitor) ([]byte, error) {
	return encode(hires.NewDisplay(monitor, false).Render(page))
}

// Screenshot returns any language's display as a PNG.
func Screenshot(d machine.Display, monitor hires.Monitor) ([]byte, error) {
	picture, _ := (&machine.Canvas{Monitor: monitor}).Paint(d, machine.Marks{})
	return encode(picture)
}

// SharpScreenshot is Screenshot with Sharp Text, at twice the size.
func SharpScreenshot(d machine.Display, monitor hires.Monitor, fonts *typeset.Fonts) ([]byte, error) {
	picture, letters := (&machine.Canvas{Monitor: monitor, Sharp: fonts.Has}).Paint(d, machine.Marks{})
	painter := sharp.Painter{Fonts: fonts}
	return encode(painter.Paint(picture, letters, d.Dots(), picture.Rect.Size().Mul(2)))
}

func encode(picture image.Image) ([]byte, error) {
	var out bytes.Buffer
	err := png.Encode(&out, picture)
	return out.Bytes(), err
}
