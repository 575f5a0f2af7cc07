package hires

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math/bits"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"superpilot/internal/testkit"
)

func lit(p *Page) (n int) {
	for _, b := range p {
		n += bits.OnesCount8(b & dotBits)
	}
	return n
}

func TestColoursAreParityAndPalette(t *testing.T) {
	for c, want := range [][2]byte{
		{0, 0}, {0x2a, 0x55}, {0x55, 0x2a}, {0x7f, 0x7f}, {0x80, 0x80}, {0xaa, 0xd5}, {0xd5, 0xaa}, {0xff, 0xff},
		{0x7f, 0x7f}, {0x7f, 0x7f}, {0, 0},
	} {
		s := NewScreen()
		s.Erase(Color(c))
		testkit.Equal(t, [2]byte(s.Page.Row(100)[:2]), want)
	}
}

func TestColoursClashWithinAByte(t *testing.T) {
	s := NewScreen()
	s.Erase(Green)
	s.Plot(Point{0, 0}, Blue)
	testkit.Equal(t, [2]byte(s.Page.Row(191)[:2]), [2]byte{0xab, 0x55})
}

func TestPlotWidths(t *testing.T) {
	for c, want := range map[Color]int{White1: 2, White2: 2, Violet: 1, Green: 0, DotOn: 1, Reverse: 1} {
		s := NewScreen()
		s.Plot(Point{100, 100}, c)
		testkit.Equal(t, lit(&s.Page), want)
	}
}

func point(low, high int) *rapid.Generator[Point] {
	return rapid.Custom(func(t *rapid.T) Point {
		return Point{rapid.IntRange(low, high).Draw(t, "x"), rapid.IntRange(low, high).Draw(t, "y")}
	})
}

func TestALineIsErasedFromEitherEnd(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := NewScreen()
		a := point(-900, 900).Draw(t, "a")
		b := point(-900, 900).Draw(t, "b")
		s.Move(a)
		s.Draw(b, DotOn)
		s.Draw(a, Reverse)
		if lit(&s.Page) != 0 {
			t.Fatal("dots are left")
		}
	})
}

func TestFillStaysInsideAnyOutline(t *testing.T) {
	for _, c := range []Color{Green, Violet, White1, Orange, Blue, DotOn} {
		for _, outline := range []Shape{
			{Form: FormOval, Color: c, Points: []Point{{102, 100}, {400, 390}}},
			{Form: FormLine, Color: c, Points: []Point{{100, 100}, {420, 130}, {250, 400}, {100, 100}}},
		} {
			page := Drawing{outline, {Form: FormFill, Color: White1, Points: []Point{{250, 250}}}}.Render().Page
			if page.Dot(0, 0) || lit(&page) < 7000 {
				t.Errorf("a %v %s: %d dots are lit", c, outline.Form, lit(&page))
			}
		}
	}
}

func TestUnfriendlyTextColoursChangeTheForeground(t *testing.T) {
	written := func(foreground, background TextColor) Page {
		s := NewScreen()
		s.Style.Foreground, s.Style.Background = foreground, background
		s.Type("Words")
		return s.Page
	}
	testkit.Equal(t, written(5, 1), written(1, 1))
	testkit.Equal(t, written(20, 6), written(6, 6))
	testkit.Equal(t, written(7, 4), written(3, 0))
}

// chart shows every colour, form, size, weight and mode.
func chart() *Screen {
	s := NewScreen()
	for c := range DotOff + 1 {
		x := 50 * int(c)
		s.DrawShape(Shape{Form: FormBox, Color: White1, Points: []Point{{x, 470}, {x + 44, 490}}})
		s.DrawShape(Shape{Form: FormDisc, Color: c, Points: []Point{{x, 440}, {x + 44, 500}}})
		s.DrawShape(Shape{Form: FormLine, Color: c, Points: []Point{{x, 400}, {x + 40, 432}, {x + 40, 400}}})
		s.DrawShape(Shape{
			Form:   [...]Form{FormFrame, FormOval}[c%2],
			Color:  c,
			Points: []Point{{x, 350}, {x + 40, 390}},
		})
	}
	s.Goto(0, 8)
	for c := range TextColor(MaxTextColor + 1) {
		s.Style.Foreground, s.Style.Background = 3, c
		s.Type("Aa ")
		s.Style.Foreground, s.Style.Background = c, 0
		s.Type("Bb ")
	}
	s.Style.Foreground = 3
	s.DrawShape(Shape{Form: FormBox, Color: Violet, Points: []Point{{0, 60}, {559, 230}}})
	for mode := Replace; mode <= ExclusiveOr; mode++ {
		for i := range 8 {
			s.Style.Mode = mode
			s.Style.Size = 1 + i&1
			s.Style.Bold = i&2 != 0
			s.Style.Inverse = i&4 != 0
			s.Goto(5*i, 10+3*int(mode))
			s.Type("Hg")
		}
	}
	s.Move(Point{3, 5})
	s.Label("The quick brown fox jumps, 0123456789!")
	return s
}

// TestGoldenPictures rewrites the pictures if UPDATE_GOLDEN is set.
func TestGoldenPictures(t *testing.T) {
	for _, monitor := range Monitors() {
		path := fmt.Sprintf("testdata/chart-%s.png", monitor)
		got := NewDisplay(monitor, monitor == AmberMonitor).Render(&chart().Page)
		if os.Getenv("UPDATE_GOLDEN") != "" {
			var file bytes.Buffer
			testkit.Must(t, png.Encode(&file, got))
			testkit.Must(t, os.WriteFile(path, file.Bytes(), 0o666))
		}
		want, err := png.Decode(bytes.NewReader(testkit.Read(t, path)))
		testkit.Must(t, err)
		if !reflect.DeepEqual(want, image.Image(got)) {
			t.Errorf("the %s picture is not as in %s", monitor, path)
		}
	}
}

func TestTelevisionFillsAreFlatAndOfTheRightHue(t *testing.T) {
	for c, order := range map[Color][3]int{Green: {1, 0, 2}, Violet: {2, 0, 1}, Orange: {0, 1, 2}, Blue: {2, 1, 0}} {
		s := NewScreen()
		s.Erase(c)
		middle := NewDisplay(TV, false).Render(&s.Page).Pix[4*100 : 4*200]
		p := middle[:4]
		if !bytes.Equal(middle, bytes.Repeat(p, 100)) || p[order[0]] <= p[order[1]] || p[order[1]] <= p[order[2]] {
			t.Errorf("%v shows as %v", c, middle[:16])
		}
	}
}

func noise() (pages [2]Page) {
	random := rand.NewChaCha8([32]byte{})
	for i := range pages {
		_, _ = random.Read(pages[i][:])
	}
	return pages
}

func TestRedrawingIsExactAndDoesNotAllocate(t *testing.T) {
	pages := noise()
	pages[1] = pages[0]
	pages[1].Row(77)[3] ^= 0x81
	for _, monitor := range Monitors() {
		d := NewDisplay(monitor, true)
		testkit.Equal(t, testing.AllocsPerRun(2, func() {
			d.Render(&pages[0])
			d.Render(&pages[1])
		}), 0)
		testkit.Equal(t, d.Render(&pages[1]).Pix, NewDisplay(monitor, true).Render(&pages[1]).Pix)
	}
}

func TestImportFindsFlatColoursAndMixesGrey(t *testing.T) {
	flat := func(c color.Color, dither bool) Page {
		picture := image.NewPaletted(image.Rect(0, 0, 140, 96), color.Palette{c})
		return FromImage(picture, dither)
	}
	for _, c := range []Color{Green, Violet, Orange, Blue} {
		r, g, b := c.Swatch()
		page := flat(color.RGBA{r, g, b, 255}, false)
		testkit.Equal(t, page.Row(90)[20], c.pattern(20))
	}
	var brightness float32
	for p := range slices.Chunk(NewDisplay(TV, false).Render(new(flat(color.Gray{Y: 64}, true))).Pix, 4) {
		brightness += lookOf(p[0], p[1], p[2]).y / (PictureWidth * PictureHeight)
	}
	if brightness < 56 || brightness > 72 {
		t.Errorf("a grey of 64 shows as %v", brightness)
	}
}

func TestDrawingRoundTrip(t *testing.T) {
	shape := rapid.Custom(func(t *rapid.T) Shape {
		s := Shape{
			Form: rapid.SampledFrom([]Form{
				FormDot, FormLine, FormFrame, FormBox, FormOval, FormDisc, FormFill, FormText,
			}).Draw(t, "form"),
			Color: Color(rapid.IntRange(0, 10).Draw(t, "colour")),
		}
		s.Points = rapid.SliceOfN(point(-32768, 32767), s.Form.points(), s.Form.points()).Draw(t, "points")
		if s.Form == FormText {
			s.Text = rapid.StringMatching(`[ -~]{0,40}`).Draw(t, "text")
		}
		return s
	})
	rapid.Check(t, func(t *rapid.T) {
		d := Drawing(rapid.SliceOfN(shape, 1, 9).Draw(t, "drawing"))
		back, err := DecodeDrawing(d.Encode())
		page, pageErr := DecodePage(d.Render().Page[:PageSize-8])
		if err != nil || pageErr != nil || !reflect.DeepEqual(back, d) || page != d.Render().Page {
			t.Fatal(back, err, pageErr)
		}
	})
}

func TestDrawingErrorsNameThePlace(t *testing.T) {
	many := slices.Repeat(Drawing{{Form: FormDot, Points: []Point{{}}}}, 100_001)
	for text, want := range map[string]string{
		"SUPERPILOT GRAF 1\n\ndot 11 0,0": `line 3: "11" is not a colour from 0 to 10`,
		"SUPERPILOT GRAF 1\nbox 1 0,0":    "line 2: a box cannot have 1 points",
		"SUPERPILOT GRAF 4\n":             `it is in version "4" of its format, which needs a newer SuperPILOT`,
		string(many.Encode()):             "line 100002: the limit is 100,000 items in a file",
	} {
		_, err := DecodeDrawing([]byte(text))
		testkit.Equal(t, fmt.Sprint(err), want)
	}
}

func FuzzDrawing(f *testing.F) {
	f.Add([]byte("SUPERPILOT GRAF 1\nline 8 0,0 9,9 -5,3\noval 2 5,5 900,70\nfill 1 9,9\ntext 3 1,1 \"a\"\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if d, err := DecodeDrawing(data); err == nil {
			if again, err := DecodeDrawing(d.Encode()); err != nil || again.Render().Page != d.Render().Page {
				t.Fatal("saving changed the picture", err)
			}
		}
	})
}

func BenchmarkWholeFrame(b *testing.B) {
	pages := noise()
	for _, monitor := range []Monitor{TV, RGB} {
		b.Run(string(monitor), func(b *testing.B) {
			d := NewDisplay(monitor, false)
			for i := 0; b.Loop(); i++ {
				d.Render(&pages[i&1])
			}
		})
	}
}

func BenchmarkImportPhotograph(b *testing.B) {
	photo := image.NewYCbCr(image.Rect(0, 0, 4000, 3000), image.YCbCrSubsampleRatio420)
	for b.Loop() {
		FromImage(photo, true)
	}
}

func BenchmarkScaleDrawing(b *testing.B) {
	for _, shapes := range []int{2000, 20000} {
		b.Run(fmt.Sprint(shapes), func(b *testing.B) {
			data := slices.Repeat(Drawing{
				{Form: FormOval, Color: Green, Points: []Point{{9, 9}, {300, 300}}},
			}, shapes).Encode()
			for b.Loop() {
				d, _ := DecodeDrawing(data)
				d.Render()
			}
		})
	}
}
