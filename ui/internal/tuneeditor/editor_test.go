package tuneeditor

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/internal/base/score"
	"superpilot/internal/testkit"
	"superpilot/sound"
	"superpilot/ui/internal/uitest"
)

func TestEditingAScore(t *testing.T) {
	notes, err := parseInstructions("t:Listen\r\ns:8,100; 0,20\r\n:;48,300\r\n")
	testkit.Must(t, err)
	var s melody
	s.Amend(score.Of(nil))
	s.insert(s.written(notes)...)
	s.change(s.transposed(s.notes(), 12))
	s.choose(2, 0)
	s.resize(50)
	testkit.Equal(t, instructions(s.played(s.notes())), "s:10,50;0,50;50,255\n")
	s.remove(0)
	testkit.Equal(t, s.notes(), []score.Note{{Pitch: 50, Length: 255}})
	for _, text := range []string{"s:n,5", "s:8", "t:none"} {
		if _, err := parseInstructions(text); err == nil {
			t.Errorf("%q was pasted", text)
		}
	}
}

func TestNoteNames(t *testing.T) {
	testkit.Equal(t, []string{
		noteName(0), noteName(1), noteName(8), noteName(17), noteName(50),
	}, []string{"rest", "F3", "C4", "A4", "F#7"})
}

func TestTheRollFitsZoomsAndTakesKeysByTheirPlaces(t *testing.T) {
	w := uitest.NewWindow(t)
	e, err := New(w.Bench(),
		slices.Repeat(sound.Tune{{Pitch: 30, Duration: 200}, {Pitch: 44, Duration: 200}}, 20).Encode())
	testkit.Must(t, err)
	w.SetContent(e.Content())
	w.Resize(fyne.NewSize(1000, 600))
	r := &e.roll
	for _, pitch := range []int{0, 30, 44} {
		testkit.Equal(t, r.pitch(float32(r.bar(pitch, 0, 1).Min.Y+2)), pitch)
	}
	testkit.Above(t, r.x(8000), 800)
	testkit.Below(t, r.x(8000), 1000)
	testkit.Above(t, r.rowHeight(), 18)
	e.typed('+')
	testkit.Above(t, r.x(8000), 1000)

	// AZERTY has Q where the piano's first key is.
	e.key(&fyne.KeyEvent{
		Name:     fyne.KeyQ,
		Physical: fyne.HardwareKey{ScanCode: map[string]int{"linux": 38, "windows": 30}[runtime.GOOS]},
	})
	e.typed('q')
	testkit.Equal(t, e.notes()[0].Pitch, middleC)
	testkit.Equal(t, e.letters[0], 'Q')
}

func typedTune(t testing.TB, keys string) *Editor {
	w := uitest.NewWindow(t)
	e, err := New(w.Bench(), sound.Tune{}.Encode())
	testkit.Must(t, err)
	w.SetContent(e.Content())
	w.Resize(fyne.NewSize(1000, 600))
	for _, key := range keys {
		e.typed(key)
	}
	return e
}

func TestSlowerAndThenFasterKeepsTheRhythmAndNewNotesKeepTheTempo(t *testing.T) {
	e := typedTune(t, "2.a8s")
	before := e.Bytes()
	for _, tempo := range []int{90, 60, 30, 60, 90, 120} {
		e.setTempo(tempo)
	}
	testkit.Equal(t, e.Bytes(), before)
	e.setTempo(60)
	e.typed('d')
	tune, err := sound.DecodeTune(e.Bytes())
	testkit.Must(t, err)
	testkit.Equal(t, instructions(tune), "s:8,255;8,255;8,90;10,100;12,100\n")

	e.Edit(&fyne.ShortcutSelectAll{})
	e.Edit(&fyne.ShortcutCopy{})
	e.Edit(&fyne.ShortcutPaste{})
	testkit.Equal(t, e.notes()[3:], e.notes()[:3])
}

func TestADragSnapsToSixteenths(t *testing.T) {
	e := typedTune(t, "a")
	r := &e.roll
	at := func(time int) fyne.Position {
		return fyne.NewPos(float32(r.x(time)), float32(r.bar(middleC, 0, 1).Min.Y+2))
	}
	e.down(at(98), &desktop.MouseEvent{})
	e.drag(at(98 + 330))
	testkit.Equal(t, e.notes()[0].Length, 425)
}

func BenchmarkDraggingANote(b *testing.B) {
	e := typedTune(b, strings.Repeat("asdfghjk", 8))
	e.zoom(0)
	y := float32(e.roll.bar(middleC, 0, 1).Min.Y + 2)
	e.down(fyne.NewPos(namesWidth+2, y), &desktop.MouseEvent{})
	for i := 0; b.Loop(); i++ {
		e.drag(fyne.NewPos(namesWidth+2, y-float32(30+i%2*60)))
	}
}

func TestRedoPutsTheCursorAfterItsNote(t *testing.T) {
	var s melody
	s.Amend(score.Of(nil))
	s.insert(score.Note{Pitch: 8, Length: 100})
	s.insert(score.Note{Pitch: 10, Length: 100})
	s.travel(s.Undo)
	s.travel(s.Redo)
	s.insert(score.Note{Pitch: 20, Length: 100})
	testkit.Equal(t, s.notes()[2].Pitch, 20)
}
