package fonteditor

import (
	"image"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/cards/figure"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/uitest"
)

func opened(t testing.TB, data []byte) *Editor {
	w := uitest.NewWindow(t)
	scenery := Scenery{func() []string { return nil }, func(string) hires.Page { return hires.Page{} }}
	e, err := New(w.Bench(), scenery, data)
	testkit.Must(t, err)
	w.SetContent(e.Content())
	w.Resize(fyne.NewSize(1100, 600))
	return e
}

func withAFigure(t testing.TB) *Editor {
	e := opened(t, new(charset.Standard()).Encode())
	e.addFigure()
	e.Close()
	return e
}

func (e *Editor) placeOf(dot image.Point) fyne.Position {
	return fyne.NewPos(float32(dot.X*e.dotSize()+1), float32(dot.Y*e.dotSize()+1))
}

func (e *Editor) stroke(key rune, from, to image.Point) {
	if key != 0 {
		e.typed(key)
	}
	e.down(e.placeOf(from), &desktop.MouseEvent{})
	e.grid.OnDrag(e.placeOf(to))
}

func lit(b bitmap) (dots []image.Point) {
	for i := range b.size.X * b.size.Y {
		if dot := image.Pt(i%b.size.X, i/b.size.X); b.at(dot) {
			dots = append(dots, dot)
		}
	}
	return dots
}

func TestAFigureKeepsItsDotsWhenItGrows(t *testing.T) {
	e := withAFigure(t)
	e.stroke('l', image.Pt(0, 0), image.Pt(13, 15))
	e.addFrame(true)
	want := lit(e.bitmap())
	e.reshape(0, resized(e.figure(), 3, 3))
	for frame := range 2 {
		e.chooseFrame(frame)
		testkit.Equal(t, lit(e.bitmap()), want)
	}
	e.deleteFigure()
	testkit.Equal(t, e.Bytes(), new(charset.Standard()).Encode())
}

func TestFramesAreMovedAndDeletedByChoice(t *testing.T) {
	e := withAFigure(t)
	for x := range 3 {
		e.stroke('p', image.Pt(x, 0), image.Pt(x, 0))
		e.addFrame(false)
	}
	e.strip.pad.OnDown(fyne.NewPos(5, 5), nil)
	e.strip.pad.OnDrag(fyne.NewPos(float32(2*e.frameWidth()+5), 5))
	e.strip.pad.OnUp()
	e.chooseFrame(1)
	e.deleteFrame()
	var dots [][]image.Point
	for frame := range e.figure().Frames {
		e.chooseFrame(frame)
		dots = append(dots, lit(e.bitmap()))
	}
	testkit.Equal(t, dots, [][]image.Point{{{1, 0}}, {{0, 0}}, nil})
}

func TestAFigureTakesNoKeyInSilenceAndNothingThatWasDrawn(t *testing.T) {
	set := charset.Standard()
	set['~'] = charset.Glyph{1}
	blank := func(frames int) figure.Figure {
		return figure.Figure{Columns: 4, Rows: 4, Delay: 1, Frames: slices.Repeat([][]byte{make([]byte, 16)}, frames)}
	}
	s, keys, err := sheet{Set: set}.withFigure(0, blank(2))
	testkit.Equal(t, []any{keys, err, s.Set == set}, []any{"", nil, true})
	s, keys, err = s.withFigure(1, blank(1))
	testkit.Equal(t, []any{len(keys), err, s.Set['~']}, []any{16, nil, charset.Glyph{1}})
	_, _, err = s.withFigure(2, blank(5))
	testkit.Contains(t, err.Error(), "too few characters")
}

func TestFillingSelectingAndUndoing(t *testing.T) {
	e := withAFigure(t)
	e.stroke('l', image.Pt(2, 0), image.Pt(0, 2))
	e.stroke('f', image.Pt(0, 0), image.Pt(0, 0))
	testkit.Equal(t, len(lit(e.bitmap())), 6)
	e.stroke('s', image.Pt(0, 0), image.Pt(2, 1))
	e.stroke(0, image.Pt(1, 1), image.Pt(6, 6))
	e.typed('m')
	testkit.Equal(t, lit(e.bitmap()), []image.Point{{0, 2}, {5, 5}, {6, 5}, {7, 5}, {6, 6}, {7, 6}})
	for range 3 {
		e.Edit(&fyne.ShortcutUndo{})
	}
	testkit.Equal(t, lit(e.bitmap()), []image.Point{{2, 0}, {1, 1}, {0, 2}})
}

func TestAFigureFollowsItsPathAndLeavesTheSceneWhole(t *testing.T) {
	const scene = "SUPERPILOT GRAF 1\nbox 6 0,0 559,300\ndisc 1 100,100 400,500\n"
	e := withAFigure(t)
	e.reshape(0, resized(e.figure(), 4, 4))
	for range figure.MostFrames - 2 {
		e.typed('i')
		e.addFrame(false)
	}
	e.stage.pad.OnDown(fyne.NewPos(0, 400), nil)
	for x := float32(0); x <= 500; x += 5 {
		e.stage.pad.OnDrag(fyne.NewPos(x, max(x-200, 200-x)))
	}
	e.stage.pad.OnUp()
	steps := e.figure().Steps()
	testkit.Equal(t, []image.Point{steps[0], steps[len(steps)-1]}, []image.Point{{0, 20}, {36, 20}})
	testkit.That(t, slices.ContainsFunc(steps, func(p image.Point) bool { return p.Y == 0 }), "it cuts the corner")
	files := testkit.Files{"hello.pilot": "gx:sea\n", "sea.graf": scene, "x.font": string(e.Bytes()[:1024])}
	want := *uitest.Run(t, files)
	files["hello.pilot"] += "ts:v21,39,0,9\n" + e.walk()
	testkit.That(t, *uitest.Run(t, files) == want, "the scene is spoilt")
	testkit.Equal(t, opened(t, e.Bytes()).figure(), e.figure())
}

func TestFourPatternsAreDrawnAsASpriteShowsThem(t *testing.T) {
	e, err := NewPatterns(uitest.NewWindow(t).Bench(), []byte("SUPERPILOT PATT 1\n"))
	testkit.Must(t, err)
	e.patterns.four = true
	e.choose(254)
	b := e.bitmap()
	b.set(image.Pt(15, 0), true)
	b.set(image.Pt(0, 15), true)
	e.alter(b)
	testkit.Equal(t, string(e.Bytes()), "SUPERPILOT PATT 1\n253 0000000000000080\n254 0100000000000000\n")
	e.Undo()
	testkit.Equal(t, string(e.Bytes()), "SUPERPILOT PATT 1\n")
}

func TestVersion1FiguresOpenUnchanged(t *testing.T) {
	const frozen = "../../../testdata/version1/added"
	stored := slices.Concat(testkit.Read(t, frozen, "boat.font"), testkit.Read(t, frozen, "boat.figs"))
	e := opened(t, stored)
	testkit.Equal(t, []string{e.figure().Block(0), e.figure().Block(1)}, []string{"ABC/DEF", "GHI/JKL"})
	testkit.Equal(t, e.Bytes(), stored)
}

func BenchmarkPaintingADot(b *testing.B) {
	e := withAFigure(b)
	e.reshape(0, resized(e.figure(), 4, 4))
	for i := 0; b.Loop(); i++ {
		e.stroke(0, image.Pt(i%28, 3), image.Pt(i%28, 3))
	}
}
