package pictureeditor

import (
	"image"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"superpilot/hires"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/uitest"
)

func drawing(t *testing.T, shapes string) hires.Drawing {
	d, err := hires.DecodeDrawing([]byte("SUPERPILOT GRAF 1\n" + shapes))
	testkit.Must(t, err)
	return d
}

func TestInstructionsDrawTheSameDots(t *testing.T) {
	d := drawing(t, `dot 3 10,10
line 8 0,0 100,100 200,0 300,50
frame 2 20,200 120,300
box 5 140,200 200,300
oval 9 220,200 340,300
disc 8 160,150 440,250
fill 1 60,250
text 3 280,40 "a;b$ (c)"
text 3 280,400 " plain, text"
label 3 100,100 400,480 "A; label"`)
	d = withBackground(d, "sea!")
	sea := solid(hires.Blue)
	testkit.Equal(t, *uitest.Run(t, testkit.Files{"hello.pilot": instructions(d, &sea), "sea!.foto": string(sea[:])}),
		d.RenderOver(&sea).Page)
}

func TestPickingMovingAndReordering(t *testing.T) {
	s := &sketch{}
	s.add(drawing(t, "frame 3 100,100 300,300\nfill 1 200,200\nline 3 0,0 559,511")...)
	pick := func(x, y int) int { return s.pick(hires.Point{X: x, Y: y}.Dot()) }
	testkit.Equal(t, []int{pick(96, 250), pick(150, 250), pick(200, 183), pick(500, 100)}, []int{0, 1, 2, -1})
	s.click(2, false)
	s.Do(s.with(shifted(s.selection(), image.Pt(1, -3))))
	s.recolor(hires.Blue)
	s.moveTo(1)
	testkit.Equal(t, s.Now()[1], drawing(t, "line 6 2,8 560,518")[0])
	s.remove()
	for range 4 {
		s.Undo()
	}
	testkit.Equal(t, s.Now(), drawing(t, "frame 3 100,100 300,300\nfill 1 200,200\nline 3 0,0 559,511"))
}

func TestHandlesAndSeveralShapes(t *testing.T) {
	w := uitest.NewWindow(t)
	e, err := New(w.Bench(), files, drawing(t, "frame 3 100,400 200,200\nline 3 300,400 400,400 400,200").Encode())
	testkit.Must(t, err)
	w.SetContent(e.Content())
	w.Resize(fyne.NewSize(1200, 700))
	testkit.Equal(t, e.easel.perDot, 3)
	drag := func(x0, y0, x1, y1 int) {
		e.down(e.easel.place(hires.Point{X: x0, Y: y0}.Dot()), &desktop.MouseEvent{})
		e.drag(e.easel.place(hires.Point{X: x1, Y: y1}.Dot()))
		e.up()
	}
	e.choose(selectTool)
	drag(100, 360, 100, 360)
	drag(200, 200, 240, 80)
	drag(330, 400, 330, 400)
	drag(400, 400, 440, 480)
	testkit.Equal(t, e.Now(), drawing(t, "frame 3 100,400 240,80\nline 3 300,400 440,480 400,200"))
	drag(20, 500, 500, 20)
	e.Edit(kit.Duplicate{})
	e.key(&fyne.KeyEvent{Name: fyne.KeyRight})
	testkit.Equal(t, []int{len(e.Now()), e.Now()[2].Points[0].X, e.Now()[3].Points[0].X}, []int{4, 130, 330})
	for range 4 { // clicks that changed nothing are not steps
		e.Edit(&fyne.ShortcutUndo{})
	}
	testkit.Equal(t, e.Now(), drawing(t, "frame 3 100,400 200,200\nline 3 300,400 400,400 400,200"))
}

func solid(c hires.Color) hires.Page { return filled(hires.Page{}, wholeScreen, c) }

var files = Files{
	Backgrounds: func() []string { return []string{"sea!"} },
	Background:  func(string) hires.Page { return solid(hires.Blue) },
}

func TestLabelsOverABackground(t *testing.T) {
	w := uitest.NewWindow(t)
	e, err := New(w.Bench(), files, hires.Drawing{}.Encode())
	testkit.Must(t, err)
	w.SetContent(e.Content())
	drag := func(from, to image.Point) {
		e.down(e.easel.place(from), &desktop.MouseEvent{})
		e.drag(e.easel.place(to))
		e.up()
	}
	word := func(text string) {
		test.Type(w.Canvas().Focused(), text)
		w.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	}
	e.backgrounds.SetSelected("sea!")
	testkit.Equal(t, e.easel.page, solid(hires.Blue))
	e.choose(labelTool)
	drag(image.Pt(50, 150), image.Pt(140, 50))
	word("Reef")
	e.choose(selectTool)
	drag(image.Pt(130, 47), image.Pt(160, 47))
	e.key(&fyne.KeyEvent{Name: fyne.KeyReturn})
	word("Wreck")
	e.moveTo(0)
	testkit.Equal(t, string(e.Bytes()), "SUPERPILOT GRAF 2\nbackground \"sea!\"\nlabel 3 100,110 340,376 \"Wreck\"\n")

	sea := solid(hires.Blue)
	shown := uitest.Run(t, testkit.Files{
		"hello.pilot": "gx:a",
		"a.graf":      string(e.Bytes()),
		"sea!.foto":   string(sea[:]),
	})
	testkit.Equal(t, *shown, e.easel.page)

	e.Edit(&fyne.ShortcutSelectAll{})
	e.Edit(&fyne.ShortcutCut{})
	testkit.Equal(t, e.Now(), Over("sea!"))
	e.backgrounds.SetSelectedIndex(0)
	testkit.Equal(t, string(e.Bytes()), "SUPERPILOT GRAF 1\n")
}

func TestUsingAPictureOnOneSide(t *testing.T) {
	left := filled(hires.Page{}, image.Rect(0, 0, 140, 192), hires.Green)
	testkit.Equal(t, using("a!", &left), "gx:a!\nts:v21,39,0,23\n")
	testkit.Equal(t, using("a!", new(solid(hires.Green))), "gx:a!\n")
}
