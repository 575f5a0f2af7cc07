// Package kit is what the windows and editors share: the application's
// settings and speaker, its theme, its dialogs and a few small widgets.
package kit

import (
	"io"
	"os"
	"slices"

	"fyne.io/fyne/v2"

	"superpilot/internal/base/phrases"
	"superpilot/internal/base/typeset"
	"superpilot/internal/cards/deck"
	"superpilot/internal/language"
	"superpilot/internal/language/roster"
	"superpilot/sound"
	"superpilot/sound/speaker"
	"superpilot/ui/internal/settings"
)

// A Speaker is where tones go.
type Speaker interface {
	Play(sound.Tone)
	Queue(voice int, samples io.Reader)
	Silence()
	SetVolume(float64)
}

// A Voice is what speaks.
type Voice interface {
	// Say returns at once. It calls failed, on any goroutine, if the words are not spoken.
	Say(words string, failed func())
	Hush()
}

// An Env is the running application. It is used on Fyne's thread only.
type Env struct {
	App      fyne.App
	Home     settings.Home
	Settings settings.Settings
	Speaker  Speaker
	// Voice speaks a lesson's words; it is nil if they are only to be shown.
	Voice     Voice
	Languages language.Table
	// Phrases are what Lesson Mode says for itself.
	Phrases phrases.Book
	// Fonts draws Sharp Text and the Modern look.
	Fonts *typeset.Fonts
	// Do runs a function on Fyne's thread, later. Any goroutine may call it.
	Do func(func())
	// NativeDialogs chooses the system's file dialogs over Fyne's.
	NativeDialogs bool
	// Listen is the address of a class, if it is not to have the usual one.
	Listen string

	watchers  []*func()
	themed    settings.Theme
	lastCrash string
	copied    struct {
		text string
		own  []byte
	}
}

// NewEnv loads a user's settings and applies them.
func NewEnv(app fyne.App, home settings.Home) *Env {
	e := &Env{App: app, Home: home, Settings: home.Load(), Speaker: speaker.New(), Languages: roster.All(), Do: fyne.Do}
	e.Fonts = &typeset.Fonts{Files: fontFiles}
	e.Listen = os.Getenv("SUPERPILOT_LISTEN")
	e.apply()
	return e
}

// Tongue returns that in which a new lesson of cards speaks, which is the computer's. It is empty for English.
func (e *Env) Tongue() deck.Tongue {
	if tongue, _ := deck.TongueOf(e.Phrases.Language()); tongue != deck.English {
		return tongue
	}
	return ""
}

// Change alters the settings, stores them, and tells the watchers.
func (e *Env) Change(alter func(*settings.Settings)) {
	alter(&e.Settings)
	if err := e.Home.Save(e.Settings); err != nil {
		fyne.LogError("The settings could not be saved", err)
	}
	e.apply()
	for _, watcher := range slices.Clone(e.watchers) {
		(*watcher)()
	}
}

// Watch calls a function after each change of the settings, until stopped.
func (e *Env) Watch(changed func()) (stop func()) {
	e.watchers = append(e.watchers, &changed)
	return func() { e.watchers = slices.DeleteFunc(e.watchers, func(w *func()) bool { return w == &changed }) }
}

func (e *Env) apply() {
	e.Speaker.SetVolume(e.Settings.Volume)
	if e.Settings.Muted {
		e.Speaker.SetVolume(0)
	}
	if e.themed != e.Settings.Theme {
		e.themed = e.Settings.Theme
		e.App.Settings().SetTheme(appTheme{e.themed})
	}
}

// Background runs work on another goroutine, and then runs the function that
// it returns on Fyne's thread. If the work crashes, the window says so.
func (w Window) Background(work func() (then func())) {
	go func() {
		var then func()
		if crash := language.Guard(func() { then = work() }); crash != nil {
			then = func() { w.crashed(crash) }
		}
		w.Do(then)
	}()
}

// crashed tells of a crash, but not again each time that a keystroke repeats it.
func (w Window) crashed(crash error) {
	if crash.Error() != w.lastCrash {
		w.lastCrash = crash.Error()
		w.Failed("That could not be finished", crash)
	}
}
