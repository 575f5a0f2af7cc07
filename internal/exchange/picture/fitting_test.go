package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/draw"

	"superpilot/hires"
	"superpilot/internal/testkit"
)

func opened(t testing.TB, name string) *Original {
	o, err := Open(name, testkit.Read(t, "testdata", name), nil)
	testkit.Must(t, err)
	return o
}

// TestGoldenPictures rewrites the pictures if UPDATE_GOLDEN is set. Each has the
// television above, and black and white below.
func TestGoldenPictures(t *testing.T) {
	for name, style := range map[string]Style{
		"map.png":     Diagram,
		"chart.webp":  Diagram,
		"drawing.jpg": WhiteOnBlack,
		"face.jpg":    Photograph,
	} {
		o := opened(t, name)
		fitting := o.Suggest()
		if fitting.Style != style {
			t.Errorf("%s is taken for a %s, not a %s", name, fitting.Style, style)
		}
		page := o.Fit(fitting)
		got := image.NewRGBA(image.Rect(0, 0, hires.PictureWidth, 2*hires.PictureHeight))
		for i, monitor := range []hires.Monitor{hires.TV, hires.Mono} {
			copy(got.Pix[i*len(got.Pix)/2:], hires.NewDisplay(monitor, false).Render(&page).Pix)
		}
		path := "testdata/golden-" + strings.TrimSuffix(name, filepath.Ext(name)) + ".png"
		if os.Getenv("UPDATE_GOLDEN") != "" {
			file, err := encode(got)
			testkit.Must(t, errors.Join(err, os.WriteFile(path, file, 0o666)))
		}
		want, err := png.Decode(bytes.NewReader(testkit.Read(t, path)))
		testkit.Must(t, err)
		testkit.That(t, bytes.Equal(copied(want).Pix, got.Pix), name+" is not as in "+path)
	}
}

func filled(c color.Color, width, height int) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, picture.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

func fitted(picture image.Image, style Style) hires.Page {
	o := originalOf(reduced(picture))
	return o.Fit(Fitting{Style: style, Crop: o.Image.Rect, Room: WholeScreen})
}

func TestEachFlatColourBecomesOneSolidColour(t *testing.T) {
	for pale, want := range map[color.RGBA]hires.Color{
		{205, 235, 200, 255}: hires.Green,
		{200, 225, 245, 255}: hires.Blue,
		{250, 220, 120, 255}: hires.Orange,
		{150, 20, 20, 255}:   hires.Orange,
		{225, 200, 235, 255}: hires.Violet,
		{245, 240, 225, 255}: hires.White1,
		{50, 50, 50, 255}:    hires.Black1,
	} {
		solid := hires.NewScreen()
		solid.Erase(want)
		testkit.That(t, fitted(filled(pale, 280, 192), Diagram) == solid.Page, fmt.Sprint(pale, " is not solid ", want))
	}
}

func TestAHairlineStaysWhole(t *testing.T) {
	for x := 1000; x < 1016; x++ { // wherever it falls among the dots
		picture := filled(color.RGBA{205, 235, 200, 255}, 1960, 1344)
		for y := range 1344 {
			picture.Set(x+y/7, y, color.Black)
		}
		diagram, art := fitted(picture, Diagram), fitted(picture, WhiteOnBlack)
		for y := range hires.Height {
			gap, white := false, false
			for dot := (x+y)/7 - 3; dot <= (x+y)/7+2; dot++ {
				gap = gap || !diagram.Dot(dot, y) && !diagram.Dot(dot+1, y)
				white = white || art.Dot(dot, y) && art.Dot(dot+1, y)
			}
			if !gap || !white {
				t.Fatalf("the line from %d breaks at row %d: %v in a diagram, %v in line art", x, y, !gap, !white)
			}
		}
	}
}

func TestAPictureKeepsToItsCropAndItsRoom(t *testing.T) {
	picture := filled(color.Gray{Y: 200}, 300, 100)
	draw.Draw(picture, image.Rect(0, 0, 150, 100), image.Black, image.Point{}, draw.Src)
	o := &Original{Image: picture}
	lit := func(f Fitting) (r image.Rectangle) {
		page := o.Fit(f)
		for i := range hires.Width * hires.Height {
			if x, y := i%hires.Width, i/hires.Width; page.Dot(x, y) {
				r = r.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		return r
	}
	for _, style := range []Style{Photograph, Diagram, BlackOnWhite} {
		f := Fitting{Style: style, Crop: image.Rect(200, 0, 300, 100), Room: image.Rect(0, 0, 280, 96)}
		testkit.Equal(t, lit(f), image.Rect(92, 0, 188, 96))
	}
	dim := Fitting{Style: Diagram, Crop: image.Rect(200, 0, 300, 100), Room: WholeScreen, Brightness: -0.8}
	testkit.Equal(t, lit(dim), image.Rectangle{})
}

func TestOddPictures(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {5000, 1}, {1, 5000}} {
		var file bytes.Buffer
		testkit.Must(t, bmp.Encode(&file, filled(color.White, size.X, size.Y)))
		o, err := Open("a.bmp", file.Bytes(), nil)
		testkit.Must(t, err)
		for _, style := range []Style{Photograph, Diagram, BlackOnWhite} {
			f := o.Suggest()
			f.Style = style
			testkit.That(t, o.Fit(f) != hires.Page{}, fmt.Sprint(size, " is lost as a ", style))
		}
	}
	inkAlone := filled(color.Transparent, 280, 192)
	draw.Draw(inkAlone, image.Rect(0, 50, 280, 51), image.Black, image.Point{}, draw.Src)
	page := fitted(inkAlone, WhiteOnBlack)
	testkit.Equal(t, []bool{page.Dot(9, 50), page.Dot(9, 90)}, []bool{true, false})
}

// BenchmarkPreview is from a move of a slider to the television's picture, for an original of 12 megapixels.
func BenchmarkPreview(b *testing.B) {
	large := image.NewRGBA(image.Rect(0, 0, 4200, 2880))
	face := opened(b, "face.jpg").Image
	draw.ApproxBiLinear.Scale(large, large.Rect, face, face.Rect, draw.Src, nil)
	o, display := originalOf(reduced(large)), hires.NewDisplay(hires.TV, false)
	for _, style := range []Style{Photograph, Diagram} {
		b.Run(string(style), func(b *testing.B) {
			f := Fitting{Style: style, Crop: o.Image.Rect, Room: WholeScreen}
			o.Fit(f)
			for i := 0; b.Loop(); i++ {
				f.Brightness = float64(i%9-4) / 10
				display.Render(new(o.Fit(f)))
			}
		})
	}
}
