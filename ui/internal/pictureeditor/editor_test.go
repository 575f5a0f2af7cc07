package pictureeditor

import (
	"image"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/hires"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/uitest"
)

func blankEditor(t testing.TB) *Editor {
	w := uitest.NewWindow(t)
	e, err := New(w.Bench(), Files{Backgrounds: func() []string { return nil }}, hires.Drawing{}.Encode())
	testkit.Must(t, err)
	w.SetContent(e.Content())
	w.Resize(fyne.NewSize(1100, 640))
	return e
}

// trace takes a tool by its key, and drags through some dots.
func (e *Editor) trace(key rune, held fyne.KeyModifier, dots ...image.Point) {
	if key != 0 {
		e.typed(key)
	}
	e.down(e.easel.place(dots[0]), &desktop.MouseEvent{Modifier: held})
	for _, dot := range dots[1:] {
		e.drag(e.easel.place(dot))
	}
	e.up()
}

func TestShiftMakesACircleThatLooksRound(t *testing.T) {
	e := blankEditor(t)
	e.trace('d', fyne.KeyModifierShift, image.Pt(100, 100), image.Pt(60, 90))
	e.trace('l', fyne.KeyModifierShift, image.Pt(10, 10), image.Pt(90, 20))
	testkit.Equal(t, bounds(e.Now()[0]), image.Rect(60, 60, 101, 101))
	testkit.Equal(t, bounds(e.Now()[1]), image.Rect(10, 10, 91, 11))
}

func TestADragMayBeginOutsideThePage(t *testing.T) {
	e := blankEditor(t)
	e.typed('b')
	around := e.easel.around
	around.OnDown(fyne.NewPos(1, 1), &desktop.MouseEvent{})
	around.OnDrag(e.easel.place(image.Pt(20, 30)).Add(e.easel.pad.Position()))
	around.OnUp()
	testkit.Equal(t, bounds(e.Now()[0]), image.Rect(0, 0, 21, 31))
}

func TestPolygonsBrushesAndPatternsAreKeptAndCopiedAsTheyLook(t *testing.T) {
	e := blankEditor(t)
	e.palette.brush, e.palette.pattern = 2, "stripes"
	e.typed('g')
	for _, corner := range []image.Point{{10, 10}, {90, 10}, {10, 90}, {10, 10}} {
		e.trace(0, 0, corner)
	}
	e.trace('l', 0, image.Pt(100, 150), image.Pt(200, 150))
	kept, err := hires.DecodeDrawing(e.Bytes())
	testkit.Must(t, err)
	page := kept.Render().Page
	testkit.Equal(t, []bool{page.Dot(20, 20), page.Dot(20, 21), page.Dot(80, 80)}, []bool{true, false, false})
	testkit.Equal(t, []bool{page.Dot(150, 152), page.Dot(150, 153)}, []bool{true, false})
	e.Edit(&fyne.ShortcutSelectAll{})
	e.Edit(&fyne.ShortcutCopy{})
	lesson := testkit.Files{"hello.pilot": e.bench.App.Clipboard().Content()}
	testkit.Equal(t, *uitest.Run(t, lesson), page)
	e.Edit(&fyne.ShortcutPaste{})
	testkit.Equal(t, e.Now()[2:], kept)

	e.click(1, false)
	e.copy()
	lesson["hello.pilot"] = e.bench.App.Clipboard().Content()
	testkit.That(t, *uitest.Run(t, lesson) == kept[1:].Render().Page, "more than the selection was copied")
}

func TestTurningAndOrdering(t *testing.T) {
	e := blankEditor(t)
	e.trace('b', 0, image.Pt(0, 0), image.Pt(5, 5))
	e.trace('d', 0, image.Pt(0, 0), image.Pt(5, 5))
	e.trace('l', 0, image.Pt(100, 50), image.Pt(141, 60))
	line := e.Now()[2]
	e.typed('m')
	testkit.Equal(t, e.Now()[2].Points[0].Dot(), image.Pt(141, 50))
	e.typed('q')
	testkit.Equal(t, bounds(e.Now()[2]).Size(), image.Pt(11, 42))
	for _, key := range "qqqm[" {
		e.typed(key)
	}
	testkit.Equal(t, e.Now()[0], line)
	e.dragRow(2, -1, true)
	testkit.Equal(t, []hires.Form{e.Now()[1].Form, e.Now()[2].Form}, []hires.Form{hires.FormDisc, hires.FormBox})
}

func TestInstructionsPasteInAsShapes(t *testing.T) {
	const lines = "t:Look\r\ng:c2;o280,200;*5(d90;s144)\r\ng:m-20,-30;c3;p9,9;tStar\r\n"
	shapes, err := parseInstructions(lines)
	testkit.Must(t, err)
	testkit.Equal(t, len(shapes), 3)
	drawn := uitest.Run(t, testkit.Files{"hello.pilot": strings.ReplaceAll(lines, "\r", "")[len("t:Look\n"):]})
	testkit.That(t, shapes.Render().Page == *drawn, "the shapes are not what the lines draw")
	for lines, why := range map[string]string{"g:dn": "plain", "g:*999(*999(d1))": "50,000", "t:x": "no shapes"} {
		_, err := parseInstructions(lines)
		testkit.Contains(t, err.Error(), why)
	}
}

func TestZoomingKeepsADotUnderThePointer(t *testing.T) {
	e := blankEditor(t).easel
	dot := image.Pt(150, 100)
	inWindow := func() fyne.Position { return e.place(dot).Add(e.pad.Position()).Subtract(e.scroll.Offset) }
	before := inWindow()
	e.zoomBy(3, e.place(dot))
	off := inWindow().Subtract(before)
	testkit.Above(t, e.perDot, 4)
	testkit.Below(t, max(off.X, -off.X, off.Y, -off.Y), 1)
}

func BenchmarkDraggingAmongAHundredShapes(b *testing.B) {
	e := blankEditor(b)
	e.palette.brush, e.palette.pattern = 2, "checks"
	for i := range 100 {
		e.trace(rune("bdlo"[i%4]), 0, image.Pt(2*i, i), image.Pt(2*i+50, i+40))
	}
	e.typed('s')
	e.down(e.easel.place(image.Pt(220, 120)), &desktop.MouseEvent{})
	for i := 0; b.Loop(); i++ {
		e.drag(e.easel.place(image.Pt(i%200, 100)))
	}
}

func TestUndoInAPolygonTakesBackOneCorner(t *testing.T) {
	e := blankEditor(t)
	e.trace('d', 0, image.Pt(100, 100), image.Pt(60, 90))
	e.typed('g')
	for _, corner := range []image.Point{{10, 10}, {50, 10}, {50, 50}, {200, 150}} {
		e.trace(0, 0, corner)
	}
	e.Edit(&fyne.ShortcutUndo{})
	e.finishPolygon()
	testkit.Equal(t, len(e.Now()), 2)
	testkit.Equal(t, bounds(e.Now()[1]), image.Rect(10, 10, 51, 51))
}
