package pictureeditor

import (
	"bytes"
	"image"
	"image/draw"
	"testing"

	"fyne.io/fyne/v2"

	"superpilot/hires"
	"superpilot/internal/exchange/picture"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/uitest"
)

func TestCleaningAPicture(t *testing.T) {
	clean := solid(hires.Orange)
	stain := image.Rect(100, 100, 110, 104)
	stained := filled(clean, stain, hires.White2)
	w := uitest.NewWindow(t)
	p, err := NewPainter(w.Bench(), files, stained[:hires.PageSize-8])
	testkit.Must(t, err)
	w.SetContent(p.Content())
	drag := func(x0, y0, x1, y1 int) {
		p.down(p.easel.place(image.Pt(x0, y0)), nil)
		p.drag(p.easel.place(image.Pt(x1, y1)))
		p.up()
	}
	is := func(what string, want hires.Page) {
		t.Helper()
		testkit.That(t, bytes.Equal(p.Bytes(), want[:hires.PageSize-8]), "the picture is wrong after "+what)
	}
	undo := func() { p.Edit(&fyne.ShortcutUndo{}) }

	drag(95, 95, 115, 110)
	is("selecting", stained)
	drag(105, 100, 136, 60)
	drag(135, 60, 155, 60)
	p.key(&fyne.KeyEvent{Name: fyne.KeyDown})
	is("moving", filled(clean, stain.Add(image.Pt(50, -39)), hires.White2))
	p.Edit(&fyne.ShortcutCut{})
	is("cutting", clean)
	p.Edit(&fyne.ShortcutPaste{})
	is("pasting", filled(clean, stain.Add(image.Pt(50, -39)), hires.White2))
	for range 5 {
		undo()
	}
	is("undoing", stained)

	p.choose(1)
	drag(80, 102, 130, 102)
	is("rubbing", clean)
	p.palette.color = hires.Blue
	p.choose(3)
	drag(5, 5, 5, 5)
	is("filling", solid(hires.Blue))
	p.palette.color = hires.Black2
	p.choose(2)
	drag(10, 20, 50, 20)
	is("drawing", filled(solid(hires.Blue), image.Rect(10, 20, 52, 21), hires.Black2))
}

func TestImportingFollowsTheAuthorsChoices(t *testing.T) {
	original := image.NewGray(image.Rect(0, 0, 840, 576))
	draw.Draw(original, image.Rect(0, 0, 420, 576), image.White, image.Point{}, draw.Src)
	w := uitest.NewWindow(t)
	i := &importer{Window: w.Window, original: &picture.Original{Image: image.NewRGBA(original.Rect)}}
	draw.Draw(i.original.Image, original.Rect, original, image.Point{}, draw.Src)
	i.fitting = i.original.Suggest()
	var title string
	var page hires.Page
	i.ask(
		kit.Prompt{Text: "map", Check: func(string) error { return nil }},
		func(t string, p picture.Imported) { title, page = t, p.Page },
	)
	name := w.Canvas().Focused()

	i.source.OnDown(fyne.NewPos(10, 10), nil)
	i.source.OnDrag(fyne.NewPos(110, 110))
	i.fitting.Room = rooms[2].dots
	name.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	for title == "" || i.working {
		(<-w.Queue)()
	}
	testkit.Equal(t, title, "map!")
	testkit.That(t, page == filled(hires.Page{}, image.Rect(93, 0, 187, 94), hires.White1), "it is not a white square")
}
