// Package workbench is Author Mode: the catalog on the left, editors in tabs,
// the Apple's screen on the right, and problems and variables below.
package workbench

import (
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/settings"
)

// A Shell is what the workbench needs of the application around it.
type Shell struct {
	// DisketteItems returns the part of the File menu that opens and makes diskettes.
	DisketteItems func() []*fyne.MenuItem
	// ClosingItems returns the part that leaves the workbench.
	ClosingItems func() []*fyne.MenuItem
	// Open leaves the workbench for another diskette.
	Open func(path string)
	// Boot, if it has a label, starts the diskette as an Apple would.
	Boot kit.Choice
	// TryAsStudent opens Lesson Mode in a window of its own.
	TryAsStudent func(source.Source)
}

// A Workbench is one diskette, open for its author.
type Workbench struct {
	kit.Window
	shell   Shell
	project *project.Project
	catalog disk.Catalog
	// dialects holds the language that each lesson was last found to be in.
	dialects map[string]language.Language

	filer     filer
	classroom classroom
	importer  importer
	files     fileList
	outline   outline
	tabs      tabSet
	saver     saver
	problems  problemList
	runner    runner
	inspect   inspector
	panes     panes
	status    *widget.Label
	menu      *fyne.MainMenu

	settling *time.Timer // runs out when the author pauses
	revision int         // counts what could outdate a check or a preview
	closed   bool
	unwatch  func()
}

// Open fills a window with the workbench.
func Open(w kit.Window, shell Shell, src source.Source) *Workbench {
	b := &Workbench{Window: w, shell: shell, project: project.New(src, w.Home), status: kit.Line("")}
	b.filer.Workbench, b.classroom.Workbench, b.importer.Workbench = b, b, b
	b.runner.bench = b
	b.tabs.bench = b
	b.saver.bench = b
	b.problems.bench = b
	layout := w.Home.Layout()
	b.panes.kept = layout.Panes
	middle := b.makePanes()
	w.SetPadded(true)
	w.SetContent(kit.WithTips(container.NewBorder(b.runner.makeToolbar(), b.status, nil, nil, middle)))
	for alias := range kit.Aliases {
		w.Canvas().AddShortcut(&alias, b.menuKey)
	}
	w.Canvas().AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { b.menuKey(kit.ShiftKey(fyne.KeyZ)) })
	w.SetTitle(filepath.Base(src.Path) + " - SuperPILOT")
	w.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) { b.menuKey(kit.FunctionKey(e.Name)) })
	w.Canvas().SetOnTypedRune(b.strayRune)
	b.unwatch = w.Watch(b.restyle)
	b.setMenu()
	b.saver.refresh()
	b.reopen(layout.TabsOf(src.Path))
	b.openFirst(src.Lesson)
	b.greet()
	b.saver.watch()
	return b
}

// WindowSize returns the size that the workbench last had, or else one that
// fits a screen of 1280×720.
func WindowSize(home settings.Home) fyne.Size {
	const largest = 8000
	if p := home.Layout().Panes; p.Width >= 800 && p.Height >= 480 {
		return fyne.NewSize(min(p.Width, largest), min(p.Height, largest))
	}
	return fyne.NewSize(1280, 690)
}

func (b *Workbench) openFirst(name string) {
	if f, ok := b.catalog.Find(name); ok && name != "" { // a heading in an old catalog may have no name either
		b.openFile(f)
	} else if len(b.tabs.open) == 0 {
		b.openLesson("hello")
	}
	b.tabs.changed()
}

// greet offers back the edits that a crash left, or else says what is odd
// about an image.
func (b *Workbench) greet() {
	b.say(b.catalog.Volume + ": " + b.catalog.Describe() + ".")
	if edits := project.Recovered(b.Home, b.project.Path); len(edits) > 0 {
		b.saver.offerRecovery(edits)
	} else if len(b.catalog.Files) > 0 && len(b.Languages.Remarks(b.catalog)) > 0 && b.catalog.Format != disk.Folder ||
		b.catalog.Protected != "" {
		b.filer.describeDiskette()
	} else {
		b.classroom.offerToCarryOn(func() {})
	}
}

func (b *Workbench) say(text string) { kit.SetText(b.status, text) }

func (b *Workbench) restyle() {
	b.setMenu()
	b.runner.screen.Redraw()
	b.runner.preview.SetChecked(b.Settings.Preview)
	for _, t := range b.tabs.open {
		if t.editor != nil {
			t.editor.Restyle()
		}
	}
}

// stir notes that the text or the cursor has changed. The checker and the
// preview wait for a pause, and work on another goroutine.
func (b *Workbench) stir() {
	b.revision++
	if b.settling != nil {
		b.settling.Stop()
	}
	b.settling = time.AfterFunc(200*time.Millisecond, func() {
		b.Do(func() {
			if !b.closed {
				b.outline.show(b.tabs.lesson)
				b.problems.check()
				b.runner.showPreview()
				b.inspect.answers.judge(b.tabs.lesson)
			}
		})
	})
}

// current runs work in the background, and drops its result if the author
// has changed anything meanwhile.
func (b *Workbench) current(work func() (then func())) {
	revision := b.revision
	b.Background(func() func() {
		then := work()
		return func() {
			if revision == b.revision && !b.closed {
				then()
			}
		}
	})
}

// Leave asks about a class that is on and about unsaved edits,
// and unless that is cancelled closes the
// workbench and calls then.
func (b *Workbench) Leave(then func()) { b.classroom.leaveClass(func() { b.close(then) }) }

func (b *Workbench) close(then func()) {
	b.saver.askToSave(b.tabs.open, func() {
		b.closed = true
		b.keepLayout(true)
		b.runner.end()
		for _, t := range b.tabs.open {
			if t.editor != nil {
				t.editor.Close()
			}
		}
		// Edits offered back and not yet answered for are kept for next time.
		if !b.saver.offering {
			_ = b.project.DropRecovery() // at worst they are offered again
		}
		b.unwatch()
		then()
	})
}

// Abandon keeps the unsaved edits for next time, for a program that is ending.
func (b *Workbench) Abandon() {
	b.keepLayout(true)
	if !b.saver.offering {
		_ = b.project.KeepRecovery() // there is no window left to say so in
	}
}
