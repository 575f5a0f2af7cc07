package player

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/machine/floppy"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/uitest"
)

func booted(t *testing.T, path string) (uitest.Window, *Player) {
	bay, err := floppy.Fill(path)
	testkit.Must(t, err)
	w := uitest.NewWindow(t)
	p := Play(w.Window, Options{Bay: bay})
	until(w, p, "HI")
	return w, p
}

func choose(t *testing.T, w uitest.Window, label string) {
	t.Helper()
	for _, o := range test.LaidOutObjects(w.Canvas().Overlays().Top()) {
		if button, ok := o.(*widget.Button); ok && button.Text == label {
			test.Tap(button)
			return
		}
	}
	t.Fatalf("there is no button %q", label)
}

func TestAnAppleIsResetAndItsDisketteTurnedOver(t *testing.T) {
	image := string(testkit.BootImage(testkit.Scribbler))
	folder := testkit.Folder(t, testkit.Files{"side a.dsk": image, "side b.dsk": image})
	w, p := booted(t, filepath.Join(folder, "side a.dsk"))
	test.Type(p.screen, "quick")
	until(w, p, "HIQUICK")
	p.screen.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF12})
	for !strings.HasSuffix(p.screen.Text(), " R\n") {
		(<-w.Queue)()
	}

	p.screen.Type('w')
	until(w, p, "RW")
	p.driveItems(0)[1].Action()
	testkit.Equal(t, p.options.Bay.In(0).Name(), "side b.dsk")
	p.screen.Type('w', 'w')
	until(w, p, "RWWW")

	left := false
	p.Leave(func() { left = true })
	choose(t, w, "Discard")
	testkit.Equal(t, left, false)
	choose(t, w, "Keep on This Disk")
	testkit.Equal(t, left, true)
	testkit.Equal(t, testkit.ZeroSectors(testkit.Read(t, folder, "side a.dsk")), 0)
	testkit.Equal(t, testkit.ZeroSectors(testkit.Read(t, folder, "side b.dsk")), 2)
	files, _ := os.ReadDir(folder)
	testkit.Equal(t, len(files), 2)
}

func TestWithNoTimeToAskACopyIsKept(t *testing.T) {
	path := testkit.BootFile(t, testkit.Scribbler)
	w, p := booted(t, path)
	p.screen.Type('w')
	until(w, p, "HIW")
	p.Abandon()
	testkit.Equal(t, testkit.ZeroSectors(testkit.Read(t, path)), 0)
	testkit.Equal(t, testkit.ZeroSectors(testkit.Read(t, filepath.Dir(path), "a copy.dsk")), 1)
}

func TestStartAgainAsksBeforeItTurnsTheAppleOff(t *testing.T) {
	w, p := booted(t, testkit.BootFile(t, testkit.Scribbler))
	defer p.Abandon()
	running := p.sitting
	p.screen.TypedShortcut(kit.Key(fyne.KeyR))
	choose(t, w, "Keep Going")
	testkit.That(t, p.sitting == running, "it started again")
	p.screen.TypedShortcut(kit.Key(fyne.KeyR))
	choose(t, w, "Start Again")
	testkit.That(t, p.sitting != running, "it did not start again")
}

func TestAnAppleIsPausedAndGivenABlankDiskette(t *testing.T) {
	w, p := booted(t, testkit.BootFile(t, testkit.Scribbler))
	defer p.Abandon()
	p.screen.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF4})
	testkit.Equal(t, p.screen.isPaused(), true)
	p.pressReset()
	until(w, p, " R")
	for _, want := range []string{"blank.dsk", "blank 2.dsk"} {
		items := p.driveItems(1)
		isBlank := func(i *fyne.MenuItem) bool { return strings.Contains(i.Label, "Blank") }
		items[slices.IndexFunc(items, isBlank)].Action()
		testkit.Equal(t, p.options.Bay.In(1).Name(), want)
	}
	path, err := p.options.Bay.In(1).KeepCopyIn(t.TempDir())
	testkit.Must(t, err)
	_, r, err := source.Load(path)
	testkit.Must(t, err)
	testkit.Equal(t, r.Catalog().Format, disk.DOS33)
}

func TestTheArrowKeysAsAJoystick(t *testing.T) {
	const namesTheLean = `look: a2 00 20 1efb  98 4a 4a 4a 4a 4a 4a  09 b0 8d 0004  4c @look` // 0 to 3
	w := uitest.NewWindow(t)
	bay, err := floppy.Fill(testkit.BootFile(t, namesTheLean))
	testkit.Must(t, err)
	p := Play(w.Window, Options{Bay: bay})
	defer p.Abandon()
	shows := func(digit string) {
		for !strings.HasPrefix(p.screen.Text(), digit) {
			(<-w.Queue)()
		}
	}
	p.screen.switchStick()
	shows("2")
	p.screen.KeyDown(&fyne.KeyEvent{Name: fyne.KeyRight})
	shows("3")
	p.screen.KeyUp(&fyne.KeyEvent{Name: fyne.KeyRight})
	shows("2")
}

func TestLeavingAsksAboutAProgramThatHasNotBeenSaved(t *testing.T) {
	w, p := booted(t, testkit.BootFile(t, testkit.Scribbler))
	left := false
	p.screen.Type([]rune("10 PRINT\r")...)
	p.Leave(func() { left = true })
	choose(t, w, "Keep Going")
	testkit.Equal(t, left, false)
	p.screen.Type([]rune("SAVE A\r")...)
	p.Leave(func() { left = true })
	testkit.Equal(t, left, true)
}
