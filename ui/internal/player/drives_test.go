package player

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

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
