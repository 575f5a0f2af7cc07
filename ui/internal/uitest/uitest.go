// Package uitest is what the tests of the editors share.
package uitest

import (
	"io"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"superpilot/hires"
	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/settings"
)

// A Window is a window in memory. The test's goroutine stands for Fyne's
// thread, and runs what other goroutines send to it in Pump.
type Window struct {
	kit.Window
	Queue chan func()
}

// NewWindow returns a window of 1280×690.
func NewWindow(t testing.TB) Window {
	app := test.NewTempApp(t)
	w := Window{
		kit.Window{Env: kit.NewEnv(app, settings.Home(t.TempDir())), Window: app.NewWindow("")},
		make(chan func(), 1<<16),
	}
	w.Do, w.Speaker = func(f func()) { w.Queue <- f }, silent{}
	w.Resize(fyne.NewSize(1280, 690))
	return w
}

// Pump runs what is waiting.
func (w Window) Pump() {
	for range len(w.Queue) {
		(<-w.Queue)()
	}
}

// Bench returns a bench that ignores what an editor tells it.
func (w Window) Bench() kit.Bench {
	ignore := func(string) {}
	return kit.Bench{
		Window:    w.Window,
		Name:      func() string { return "x" },
		Changed:   func() {},
		Say:       ignore,
		Use:       ignore,
		UseFigure: func(kit.Walk) {},
		Try:       ignore,
		Key:       func(fyne.Shortcut) {},
	}
}

// Run runs the hello lesson among some files, which must raise no error, and
// returns its page.
func Run(t testing.TB, files testkit.Files) *hires.Page {
	t.Helper()
	m := roster.All().Begin(&batch.Host{
		Diskettes: machine.Mount(machine.AuthorMode, nil, testkit.Diskette(t, files)),
		Steps:     1e7,
		OnFault:   func(f machine.Fault) { t.Error(f, f.Why) },
	}, machine.AuthorMode)
	m.Boot()
	testkit.Must(t, m.Run())
	return m.Display().(machine.Pager).HiRes()
}

type silent struct{}

func (silent) Play(sound.Tone)      {}
func (silent) Queue(int, io.Reader) {}
func (silent) Silence()             {}
func (silent) SetVolume(float64)    {}
