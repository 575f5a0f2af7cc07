package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"path/filepath"
	"slices"
	"testing"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/hires"
	"superpilot/internal/cards/modern"
	"superpilot/internal/testkit"
)

func waterCycle(t testing.TB) *Original {
	o, err := Open("water-cycle.png", testkit.Read(t, "../../../testdata/water-cycle.png"), nil)
	testkit.Must(t, err)
	return o
}

func TestTouchingAreasStayDistinct(t *testing.T) {
	o := waterCycle(t)
	f := o.Suggest()
	shown := hires.NewDisplay(hires.RGB, false).Render(new(o.Fit(f)))
	shadeAt := func(x, y int) [2]color.RGBA { // in the original
		dot := f.area().Min.Add(image.Pt(x, y).Mul(f.area().Dx()).Div(f.Crop.Dx()))
		return [2]color.RGBA{shown.RGBAAt(2*dot.X, dot.Y/2*4), shown.RGBAAt(2*dot.X, dot.Y/2*4+2)}
	}
	sky, sea, land, mountain := shadeAt(450, 400), shadeAt(250, 560), shadeAt(700, 590), shadeAt(880, 400)
	testkit.Equal(t, shadeAt(250, 40), sky)
	seen := [][2]color.RGBA{sky}
	for _, area := range [][2]color.RGBA{sea, land, mountain, shadeAt(400, 130), shadeAt(720, 115)} {
		testkit.That(t, !slices.Contains(seen, area), "two areas are alike")
		seen = append(seen, area)
	}
}

func TestAPhotographIsScaledAndLosesItsMetadata(t *testing.T) {
	var file bytes.Buffer
	testkit.Must(t, jpeg.Encode(&file, filled(color.RGBA{200, 30, 30, 255}, 1800, 900), nil))
	const exif = "\xff\xe1\x00\x14Exif\x00\x00GPS 51N 0W.."
	o, err := Open("a.jpg", slices.Concat(file.Bytes()[:2], []byte(exif), file.Bytes()[2:]), nil)
	testkit.Must(t, err)
	for _, style := range []Style{Photograph, Diagram} {
		f := o.Suggest()
		f.Style = style
		kept := o.Import(f).Original
		testkit.Lacks(t, string(kept), "Exif", "GPS")
		decoded, _, err := image.Decode(bytes.NewReader(kept))
		testkit.Must(t, err)
		testkit.Equal(t, decoded.Bounds().Size(), image.Pt(1600, 800))
	}
}

func put(t *testing.T, d disk.Diskette, i Imported, title string) (note string) {
	testkit.Must(t, d.Change(func(v disk.Volume) (err error) {
		note, err = i.Put(v, title)
		return err
	}))
	return note
}

func TestAnOriginalShowsBeneathLabelsUntilItsPictureIsPaintedOn(t *testing.T) {
	o := waterCycle(t)
	d := testkit.Diskette(t, testkit.Files{
		"labelled.graf": "SUPERPILOT GRAF 2\nbackground \"water!\"\nlabel 3 100,200 300,400 \"Sea\"\n",
	})
	imported := o.Import(o.ForCard(true))
	testkit.Equal(t, put(t, d, imported, "water!"), "")
	named := func(title string) *modern.Picture { return modern.Named(title, modern.FilesOf(testkit.Load(t, d))) }
	p := named("labelled")
	testkit.Equal(t, []any{p.Area, p.Labels[0].Text}, []any{image.Rect(29, 0, 251, 142), "Sea"})
	paper, err := OriginalForPaper(p, image.Rectangle{})
	testkit.Must(t, err)
	printed, err := jpeg.Decode(bytes.NewReader(paper))
	testkit.Must(t, err)
	sun := color.RGBAModel.Convert(printed.At(107, 89)).(color.RGBA)
	testkit.That(t, sun.R > 240 && sun.G > 200 && sun.B < 90, "the Sun is not yellow")

	imported.Page[0] ^= 1
	testkit.Must(t, disk.Save(d, "water!", disk.QuickDraw, imported.Page[:]))
	testkit.Equal(t, named("water!").Original, nil)
}

func TestAFullImageKeepsTheApplesVersionAloneAndSaysSo(t *testing.T) {
	o := waterCycle(t)
	imported := o.Import(o.Suggest())
	for _, format := range []disk.Format{disk.DOS33, disk.Pascal} {
		path := filepath.Join(t.TempDir(), "a.dsk")
		testkit.Must(t, source.New(path, format, ""))
		d, err := source.Open(path)
		testkit.Must(t, err)
		note, title := "", ""
		for note == "" {
			title = FreeTitle(testkit.Load(t, d).Catalog(), "Water cycle.png")
			note = put(t, d, imported, title)
		}
		files := modern.FilesOf(testkit.Load(t, d))
		testkit.Contains(t, note, "only the Apple's version of "+title)
		testkit.Equal(t, modern.Named(title, files).Original, nil)
		testkit.Equal(t, modern.Named("watercycl!", files).Original, imported.Original)
	}
}

func TestAnotherFileIsNeverReplacedByAnOriginal(t *testing.T) {
	o, d := waterCycle(t), testkit.Diskette(t, testkit.Files{"water!.png": "mine"})
	testkit.Contains(t, put(t, d, o.Import(o.Suggest()), "water!"), "another file's name")
	testkit.Equal(t, testkit.Text(t, d, "water!.png"), "mine")
}
