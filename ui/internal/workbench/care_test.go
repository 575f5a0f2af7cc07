package workbench

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"superpilot"
	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

// words returns the text of the labels that can be seen.
func (f fixture) words() string {
	var all []string
	for _, o := range f.shown() {
		if label, ok := o.(*widget.Label); ok {
			all = append(all, label.Text)
		}
	}
	return strings.Join(all, "\n")
}

func TestShortcutsDoNothingBehindADialog(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": ":"}))
	test.Type(f.Canvas().Focused(), "t")
	f.Pick("Choose", "OK", []string{"a"}, func(int) {})
	for _, key := range []fyne.Shortcut{&fyne.ShortcutUndo{}, kit.Key(fyne.KeyK), kit.FunctionKey(fyne.KeyF5)} {
		f.menuKey(key)
	}
	testkit.Equal(t, string(f.tabs.front().editor.Bytes()), "t:")
	testkit.Equal(t, len(f.Canvas().Overlays().List()), 1)
	if f.runner.active() {
		t.Error("the lesson was run")
	}
}

func TestADialogKeepsTheKeyboardAfterTheClickThatOpensIt(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": ":"}))
	f.Prompt(kit.Prompt{Verb: "Add"}, func(string) {})
	entry := f.Canvas().Focused()
	f.Canvas().Unfocus()
	f.window.Pump()
	if got := f.Canvas().Focused(); got != entry {
		t.Errorf("the keyboard is with %T", got)
	}
}

func TestATeacherSeesWhatIsHandedOut(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:Hi", "marks.xlsx": "x"}))
	f.classroom.askHandOut()
	testkit.Contains(t, f.words(), "Students get: hello.pilot.", "Left out: marks.xlsx.")
}

func TestATeacherIsAskedBeforeMarksAreLost(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "k:Name: x\nk:Score: 1 of 1"}))
	f.classroom.askHandOut()
	f.press(t, "Keep Their Marks")
	testkit.Contains(t, f.words(), "This is what students will get")
	_, logged := f.catalog.Lookup(disk.LogTitle, disk.Records)
	testkit.That(t, logged, "records are still off")
}

func TestKeepingAnswersOnAnImageOffersAFolder(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.dsk")
	testkit.Must(t, source.New(path, disk.DOS33, ""))
	f := opened(t, path)
	f.classroom.keepAnswers(true)
	testkit.Contains(t, f.words(), "will fill it after about 14 answers each")
	f.press(t, "Stay with the Disk Image")
	f.classroom.askHandOut()
	f.press(t, "Make It Anyway")
	f.press(t, "Use a Folder")
}

// stalled is a diskette on a share that answers only when it is let go.
type stalled struct {
	disk.Diskette
	release chan struct{}
}

func (s stalled) Load() (disk.Reader, error) {
	<-s.release
	return s.Diskette.Load()
}

func TestAStalledShareDoesNotStopTheTyping(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:one"}))
	testkit.Must(t, disk.Save(f.project, "hello", disk.Lesson, []byte("t:two")))
	share := stalled{f.project.Diskette, make(chan struct{})}
	f.project.Diskette = share
	f.saver.look()
	testkit.Equal(t, string(f.tabs.front().editor.Bytes()), "t:one")
	close(share.release)
	f.until(func() bool { return string(f.tabs.front().editor.Bytes()) == "t:two" })
}

func TestACrashInTheBackgroundLeavesTheEdits(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": ":"}))
	test.Type(f.Canvas().Focused(), "t")
	f.Background(func() func() { panic("in a preview") })
	f.until(f.Covered)
	testkit.Contains(t, f.words(), "(in a preview)")
	testkit.Equal(t, string(f.tabs.front().editor.Bytes()), "t:")
}

func TestEveryEditorAndDialogFitsASmallScreen(t *testing.T) {
	small := fyne.NewSize(1024, 570)
	dir := filepath.Join(t.TempDir(), "sample")
	testkit.Must(t, os.CopyFS(dir, superpilot.Sample()))
	t.Setenv("HOME", t.TempDir())
	f := opened(t, dir)
	f.Resize(small.SubtractWidthHeight(0, 28)) // for the menus
	fits := func(what string, need, room fyne.Size) {
		t.Helper()
		if need.Width > room.Width || need.Height > room.Height {
			t.Errorf("%s needs %v, and has %v", what, need, room)
		}
	}
	f.openPatterns()
	f.create(project.Edit{Title: "dots!", Kind: disk.QuickDraw, Data: make([]byte, 8192)})
	for _, name := range []string{
		"boat.font", "patterns.patt", "plant.graf", "dots!.foto", "fanfare.song", "rivers.pilot",
	} {
		file, _ := f.catalog.Find(name)
		tab := f.openFile(file)
		fits(name, tab.editor.Content().MinSize(), tab.Content.Size())
		fits("the window with "+name, f.Content().MinSize(), small)
	}
	for _, menu := range f.menu.Items {
		for _, item := range menu.Items {
			browses := slices.ContainsFunc(browsing, func(s string) bool { return strings.Contains(item.Label, s) })
			if !strings.HasSuffix(item.Label, "…") || browses {
				continue
			}
			item.Action()
			if dialog, ok := f.Canvas().Overlays().Top().(*widget.PopUp); ok {
				fits(item.Label, dialog.Content.MinSize(), f.Canvas().Size())
				dialog.Hide()
			}
		}
	}
}
