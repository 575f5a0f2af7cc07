package workbench

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"superpilot"
	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/host/debugger"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/uitest"
)

type fixture struct {
	*Workbench
	window uitest.Window
}

func opened(t testing.TB, path string) fixture {
	src, err := source.Open(path)
	testkit.Must(t, err)
	w := uitest.NewWindow(t)
	none := func() []*fyne.MenuItem { return nil }
	b := Open(w.Window, Shell{
		DisketteItems: none,
		ClosingItems:  none,
		Open:          func(string) {},
		TryAsStudent:  func(source.Source) {},
	}, src)
	t.Cleanup(b.runner.end)
	return fixture{b, w}
}

func (f fixture) until(holds func() bool) {
	for !holds() {
		(<-f.window.Queue)()
	}
}

// shown returns the objects that can be seen: those of the dialog on top, if any.
func (f fixture) shown() (all []fyne.CanvasObject) {
	var visit func(fyne.CanvasObject)
	visit = func(o fyne.CanvasObject) {
		if !o.Visible() {
			return
		}
		all = append(all, o)
		if c, ok := o.(*fyne.Container); ok {
			for _, child := range c.Objects {
				visit(child)
			}
		} else if w, ok := o.(fyne.Widget); ok {
			for _, child := range test.WidgetRenderer(w).Objects() {
				visit(child)
			}
		}
	}
	if top := f.Canvas().Overlays().Top(); top != nil {
		visit(top)
	} else {
		visit(f.Content())
	}
	return all
}

func (f fixture) press(t *testing.T, label string) {
	t.Helper()
	for _, o := range f.shown() {
		if button, ok := o.(*widget.Button); ok && button.Text == label {
			test.Tap(button)
			return
		}
	}
	t.Fatalf("there is no button %q", label)
}

func TestChangesOutsideAreLoadedOrAskedAbout(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:one"}))
	outside := func(text string) {
		testkit.Must(t, disk.Save(f.project, "hello", disk.Lesson, []byte(text)))
		f.saver.refresh()
	}
	outside("t:two")
	testkit.Equal(t, string(f.tabs.front().editor.Bytes())+f.tabs.front().Text, "t:twohello")
	test.Type(f.Canvas().Focused(), "r")
	outside("t:three")
	f.press(t, "Keep Mine")
	testkit.Equal(t, string(f.tabs.front().editor.Bytes())+f.tabs.front().Text, "rt:twohello •")

	left := false
	f.Leave(func() { left = true })
	f.press(t, "Cancel")
	if left {
		t.Error("the workbench closed after Cancel")
	}
	f.Leave(func() { left = true })
	f.press(t, "Save")
	if !left {
		t.Error("the workbench stayed open after Save")
	}
	testkit.Equal(t, testkit.Text(t, f.project, "hello"), "rt:two")
}

func TestTypingReturnsToTheEditor(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": ":"}))
	f.Canvas().Unfocus()
	test.TypeOnCanvas(f.Canvas(), "t")
	testkit.Equal(t, string(f.tabs.front().editor.Bytes()), "t:")
}

func TestAProgramIsEditedAsAListing(t *testing.T) {
	const stored = "\x07\x08\x0a\x00\x80\x00\x00\x00hidden"
	f := opened(t, testkit.Folder(t, testkit.Files{"hello#fc0801": stored}))
	testkit.Equal(t, f.tabs.front().lesson.Lines()[0], "10 END")
	if f.tabs.front().dirty() {
		t.Error("the tab has edits already")
	}
	f.tabs.front().lesson.GoTo(2, 1)
	test.Type(f.Canvas().Focused(), "?")
	if !f.tabs.front().dirty() {
		t.Error("the tab has no edits")
	}
	if f.saver.save(f.tabs.front()) {
		t.Error("what cannot be stored was saved")
	}
	f.press(t, "Close")
	testkit.Must(t, f.tabs.front().lesson.Load([]byte("10 END\n20 ?")))
	if !f.saver.save(f.tabs.front()) {
		t.Errorf("it was not saved: %s", f.words())
	}
	testkit.Equal(t, testkit.Text(t, f.project, "hello#fc0801"), stored[:6]+"\x0d\x08\x14\x00\xba\x00\x00\x00hidden")
}

func TestAnUnreadableFileIsNotOpened(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"old.graf": "\x00\x01 1982"}))
	if f.openFile(f.catalog.Files[0]) != nil {
		t.Error("the file was opened")
	}
	if f.Canvas().Overlays().Top() == nil {
		t.Error("nothing says why not")
	}
	testkit.Equal(t, testkit.Text(t, f.project, "old.graf"), "\x00\x01 1982")
}

func TestThePreviewUsesTheLastRunsAnswers(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "a:#n\n"}))
	f.runner.start(false, false)
	f.runner.screen.Type('6', '\r')
	f.until(func() bool { return f.runner.status.Phase == debugger.Ended })
	f.tabs.lesson.lesson.GoTo(2, 1)
	test.Type(f.Canvas().Focused(), "t:#(n*7)")
	f.until(func() bool { return strings.HasPrefix(f.runner.caption.Text, "Preview") })
	testkit.Equal(t, strings.Fields(f.runner.screen.Text()), []string{"6", "42"})
}

func TestRecordingAndAcceptingARun(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:Old\na:"}))
	f.runner.record()
	f.runner.screen.Type('\r')
	f.until(func() bool { return f.Canvas().Overlays().Top() != nil })
	f.press(t, "Keep")
	testkit.Must(t, f.tabs.lesson.editor.Load([]byte("t:New\na:")))
	f.classroom.checkRuns()
	f.until(func() bool { return f.tabs.front().Text == "Runs" })
	f.press(t, "Accept the Change")
	testkit.Contains(t, testkit.Text(t, f.project, "hello.run"), "00|New")
}

// browsing is in the labels of the commands that would browse the computer's own folders, or copy the test program.
var browsing = []string{"Import", "File of Questions", "Another", "Merge", "Student Copy"}

// TestRandomUse throws seeded clicks, drags, keys and menu commands at the
// workbench. It must not crash, and must write only files that it can read.
func TestRandomUse(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "sample")
	testkit.Must(t, os.CopyFS(dir, superpilot.Sample()))
	t.Setenv("HOME", t.TempDir()) // where exports go
	f, random := opened(t, dir), rand.New(rand.NewPCG(1, 2))
	actions := 4000
	if testing.Short() { // as under the race detector, which is seven times as slow
		actions = 1000
	}
	for range actions {
		switch n := random.IntN(100); {
		case n < 3 && f.Canvas().Overlays().Top() == nil && len(f.catalog.Files) > 0:
			f.openFile(pick(random, f.catalog.Files))
		case n < 9 && f.Canvas().Overlays().Top() == nil:
			item := pick(random, kit.AllItems(f.menu))
			if item.Action != nil && !item.IsQuit &&
				!slices.ContainsFunc(browsing, func(s string) bool { return strings.Contains(item.Label, s) }) {
				item.Action()
			}
		case n < 55:
			f.randomKey(random)
		default:
			f.randomClick(random)
		}
		f.window.Pump()
		f.closeFileDialog()
	}
	for _, d := range f.project.Documents {
		_, err := f.project.Save(d)
		testkit.Must(t, err)
		_, err = f.load(d.File)
		testkit.Must(t, err)
	}
}

// closeFileDialog closes one that a key has opened, before clicks can wander out of the test's own folders.
func (f fixture) closeFileDialog() {
	top := f.Canvas().Overlays().Top()
	if top != nil && slices.ContainsFunc(f.shown(), func(o fyne.CanvasObject) bool {
		_, listsFiles := o.(*widget.FileIcon)
		label, isLabel := o.(*widget.Label)
		return listsFiles || isLabel && label.Text == "Computer"
	}) {
		top.Hide()
	}
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func (f fixture) randomKey(random *rand.Rand) {
	focused := f.Canvas().Focused()
	if focused == nil {
		return
	}
	if random.IntN(3) > 0 {
		focused.TypedRune(pick(random, []rune(`tacjgsu:*#$()1;, é"`)))
		return
	}
	focused.TypedKey(&fyne.KeyEvent{Name: pick(random, []fyne.KeyName{
		fyne.KeyReturn, fyne.KeyBackspace, fyne.KeyDelete, fyne.KeyEscape, fyne.KeyTab, fyne.KeyLeft, fyne.KeyRight,
		fyne.KeyUp, fyne.KeyDown, fyne.KeyEnd, fyne.KeyPageDown, fyne.KeyF5, fyne.KeyF7, fyne.KeyF8,
	})})
}

func (f fixture) randomClick(random *rand.Rand) {
	targets := slices.DeleteFunc(f.shown(), func(o fyne.CanvasObject) bool {
		_, tappable := o.(fyne.Tappable)
		button, isButton := o.(*widget.Button)
		return !tappable || isButton && slices.Contains([]string{
			"New", "File", "Change…", "Merge a Class…",
		}, button.Text)
	})
	target := pick(random, targets)
	if focused, ok := f.Canvas().Focused().(fyne.CanvasObject); ok && random.IntN(2) == 0 {
		target = focused
	}
	somewhere := func(spill float32) fyne.PointEvent {
		size := target.Size()
		return fyne.PointEvent{
			Position: fyne.NewPos(random.Float32()*(size.Width+2*spill)-spill,
				random.Float32()*(size.Height+2*spill)-spill),
		}
	}
	from, to := somewhere(0), somewhere(40)
	if mouse, ok := target.(desktop.Mouseable); ok {
		mouse.MouseDown(&desktop.MouseEvent{PointEvent: from, Button: desktop.MouseButtonPrimary})
		mouse.MouseUp(&desktop.MouseEvent{PointEvent: to, Button: desktop.MouseButtonPrimary})
	}
	if tappable, ok := target.(fyne.Tappable); ok {
		tappable.Tapped(&from)
	}
}

func BenchmarkKeystrokeIn10000Lines(b *testing.B) {
	f := opened(b, testkit.Folder(b, testkit.Files{
		"hello.pilot": strings.Repeat("*a t(n>1):Here is line #n  of the lesson.\nc:n=n+1\n", 5000),
	}))
	f.tabs.lesson.lesson.GoTo(5001, 20)
	editor := f.Canvas().Focused()
	for i := 0; b.Loop(); i++ {
		if i%2 == 0 {
			editor.TypedRune('x')
		} else {
			editor.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
		}
	}
}

// BenchmarkNextTab has every file of the sample open.
func BenchmarkNextTab(b *testing.B) {
	dir := filepath.Join(b.TempDir(), "sample")
	testkit.Must(b, os.CopyFS(dir, superpilot.Sample()))
	f := opened(b, dir)
	for _, file := range f.catalog.Files {
		f.openFile(file)
	}
	testkit.Above(b, len(f.tabs.open), 10)
	for i := 0; b.Loop(); i++ {
		f.tabs.show(f.tabs.open[i%len(f.tabs.open)])
	}
}
