package workbench

import (
	"slices"

	"fyne.io/fyne/v2"

	"superpilot/disk"
	"superpilot/internal/base/phrases"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/host/debugger"
	"superpilot/ui/internal/guides"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
	"superpilot/ui/internal/player"
	"superpilot/ui/internal/settings"
)

func (b *Workbench) setMenu() {
	line := fyne.NewMenuItemSeparator
	_, keeping := b.catalog.Lookup(disk.LogTitle, disk.Records)
	answers := gradebook.KeepsEveryAnswer(b.catalog)
	class := either(b.classroom.live == nil, "Start a Class…", "Show the Class")
	b.menu = fyne.NewMainMenu(
		fyne.NewMenu("File", slices.Concat(b.shell.DisketteItems(), []*fyne.MenuItem{
			line(),
			kit.Item("Save", kit.Key(fyne.KeyS), func() { b.saver.save(b.tabs.open...) }),
			kit.Item("Save a Copy…", kit.ShiftKey(fyne.KeyS), b.filer.askSaveCopy),
			line(),
			kit.Item("Close Tab", kit.Key(fyne.KeyW), func() { b.tabs.close(b.tabs.front()) }),
		}, b.shell.ClosingItems())...),
		b.editMenu(),
		b.disketteMenu(),
		b.cardsMenu(),
		b.goMenu(),
		b.runMenu(),
		fyne.NewMenu("Classroom",
			kit.Item("Try as a Student", kit.Key(fyne.KeyT), b.filer.tryAsStudent),
			kit.Item(class, nil, b.classroom.askStartClass),
			kit.Item("Make a Student Copy…", nil, b.classroom.askHandOut),
			kit.Item("Publish as a Web Page…", nil, func() { b.classroom.askPublish(webPage) }),
			kit.Item("Publish for Moodle or Canvas (SCORM)…", nil, func() { b.classroom.askPublish(scormPackage) }),
			line(),
			kit.Item("Record a Run", nil, b.runner.record),
			kit.Item("Check All Runs", kit.ShiftKey(fyne.KeyT), b.classroom.checkRuns),
			line(),
			kit.Checked("Keep Records on This Diskette", keeping, func() { b.classroom.keepRecords(!keeping) }),
			kit.Checked("Keep Every Answer", answers, func() { b.classroom.keepAnswers(!answers) }),
			kit.Item("Show Marks and Records", nil, b.classroom.askRecords),
			kit.Item("Merge a Class's Records…", nil, b.classroom.askMerge),
		),
		b.viewMenu(),
		fyne.NewMenu("Help",
			kit.Submenu("Guides",
				kit.Item("Making a Lesson from Cards", nil, func() { b.showGuide(guides.Cards) }),
				kit.Item("Holding a Class", nil, func() { b.showGuide(guides.Class) }),
				kit.Item("From a Lesson to Marks", nil, func() { b.showGuide(guides.Teachers) }),
				kit.Item("Author's Guide", nil, func() { b.showGuide(guides.Authors) }),
				kit.Item("Old Diskettes", nil, func() { b.showGuide(guides.Collectors) })),
			line(),
			kit.Item("Language Reference", kit.FunctionKey(fyne.KeyF1), b.showReference),
			kit.Item("About SuperPILOT", nil, b.showAbout)),
	)
	b.SetMenu(b.menu)
}

// menuKey takes a key that Fyne does not bring to the menu itself.
func (b *Workbench) menuKey(key fyne.Shortcut) {
	if !b.closed {
		kit.PressMenuKey(b.menu, key)
	}
}

// strayRune gives the keyboard back to the editor in front, after a click on
// something that takes no keys.
func (b *Workbench) strayRune(r rune) {
	if t := b.tabs.front(); t != nil && t.editor != nil && b.Canvas().Overlays().Top() == nil {
		t.editor.Focus()
		if b.Canvas().Focused() != nil {
			b.Canvas().Focused().TypedRune(r)
		}
	}
}

// inLesson returns an action for the lesson in front.
func (b *Workbench) inLesson(do func(*lessoneditor.Editor)) func() {
	return func() {
		if t := b.tabs.front(); t != nil && t.lesson != nil {
			t.showCode()
			do(t.lesson)
		}
	}
}

func (b *Workbench) editMenu() *fyne.Menu {
	// A menu sees its shortcut first, so it must hand it to whatever has the keyboard.
	edit := func(label string, shortcut fyne.Shortcut) *fyne.MenuItem {
		return kit.Item(label, shortcut, func() {
			_, isUndo := shortcut.(*fyne.ShortcutUndo)
			if focused, ok := b.Canvas().Focused().(fyne.Shortcutable); ok {
				focused.TypedShortcut(shortcut)
			} else if t := b.tabs.front(); t != nil && t.editor != nil {
				t.editor.Edit(shortcut)
			} else if t != nil && t.undo != nil && isUndo {
				t.undo()
			}
		})
	}
	clipboard, redo := b.App.Clipboard(), edit("Redo", &fyne.ShortcutRedo{})
	redo.Shortcut = kit.ShiftKey(fyne.KeyZ) // Ctrl+Y reaches whatever has the keyboard by itself
	return fyne.NewMenu("Edit",
		edit("Undo", &fyne.ShortcutUndo{}), redo,
		fyne.NewMenuItemSeparator(),
		edit("Cut", &fyne.ShortcutCut{Clipboard: clipboard}), edit("Copy", &fyne.ShortcutCopy{Clipboard: clipboard}),
		edit("Paste", &fyne.ShortcutPaste{Clipboard: clipboard}), edit("Select All", &fyne.ShortcutSelectAll{}),
		kit.Item("Duplicate", kit.Key(fyne.KeyD), func() {
			if t := b.tabs.front(); t != nil && t.editor != nil {
				t.editor.Edit(kit.Duplicate{})
			}
		}),
		fyne.NewMenuItemSeparator(),
		kit.Item("Find and Replace…", kit.Key(fyne.KeyF), b.inLesson((*lessoneditor.Editor).Find)),
		kit.Item("Find Next", kit.FunctionKey(fyne.KeyF3), b.inLesson((*lessoneditor.Editor).FindNext)),
		kit.Item("Find in Every Lesson…", kit.ShiftKey(fyne.KeyF), b.findEverywhere),
		kit.Item("Rename Label or Variable…", kit.ShiftKey(fyne.KeyR), b.inLesson(b.askRenameAll)),
		fyne.NewMenuItemSeparator(),
		kit.Item("Mend This Line", kit.Key(fyne.KeyReturn), b.inLesson(b.problems.mendThisLine)),
		kit.Item("Complete", kit.ControlKey(fyne.KeySpace), b.inLesson((*lessoneditor.Editor).Suggest)),
	)
}

func (b *Workbench) disketteMenu() *fyne.Menu {
	items := append(b.newItems(), fyne.NewMenuItemSeparator())
	items = append(items, b.filer.itemsForFiles(false)...)
	items = append(items,
		fyne.NewMenuItemSeparator(),
		kit.Item("Gallery of Pictures", nil, b.showGallery),
		kit.Item("About This Diskette", nil, b.filer.describeDiskette),
	)
	return fyne.NewMenu("Diskette", items...)
}

func (b *Workbench) runMenu() *fyne.Menu {
	return fyne.NewMenu("Run",
		kit.Item("Run", kit.FunctionKey(fyne.KeyF5), func() { b.runner.start(false, false) }),
		kit.Item("Run from Cursor", kit.FunctionKey(fyne.KeyF6), func() { b.runner.start(true, false) }),
		kit.Item("Stop", kit.FunctionKey(fyne.KeyF2), b.runner.halt),
		fyne.NewMenuItemSeparator(),
		kit.Item("Step Back", kit.FunctionKey(fyne.KeyF7), func() { b.runner.command(debugger.StepBack) }),
		kit.Item("Step", kit.FunctionKey(fyne.KeyF8), b.runner.stepOnce),
		kit.Item("Step Over", kit.FunctionKey(fyne.KeyF10), b.runner.stepOver),
		kit.Item("Pause or Continue", kit.FunctionKey(fyne.KeyF4), b.runner.pauseOrContinue),
		kit.Item("Set or Clear Breakpoint", kit.FunctionKey(fyne.KeyF9),
			b.inLesson(func(e *lessoneditor.Editor) { e.ToggleBreakpoint(e.Line()) })),
		fyne.NewMenuItemSeparator(),
		kit.Item("Immediate Mode", kit.Key(fyne.KeyI), b.runner.immediate),
		b.runner.screen.ControlItem(b.Window),
	)
}

func (b *Workbench) viewMenu() *fyne.Menu {
	resize := func(size func(int) int) func() {
		return func() {
			b.Change(func(s *settings.Settings) {
				s.TextSize = max(settings.MinTextSize, min(size(s.TextSize), settings.MaxTextSize))
			})
		}
	}
	theme := func(label string, choice settings.Theme) *fyne.MenuItem {
		return kit.Checked(label, b.Settings.Theme == choice, func() {
			b.Change(func(s *settings.Settings) { s.Theme = choice })
		})
	}
	screen := b.runner.screen.ViewItems(b.Window, b.Languages.Viewing(b.catalog))
	return fyne.NewMenu("View", slices.Concat(screen, []*fyne.MenuItem{
		fyne.NewMenuItemSeparator(),
		kit.Submenu("Sound", player.SoundMenu(b.Env, phrases.Book{}).Items...),
		kit.Submenu("Text Size",
			kit.Item("Larger", kit.Key(fyne.KeyEqual), resize(func(size int) int { return size + 1 })),
			kit.Item("Smaller", kit.Key(fyne.KeyMinus), resize(func(size int) int { return size - 1 })),
			kit.Item("Usual", kit.Key(fyne.Key0), resize(func(int) int { return settings.DefaultTextSize }))),
		kit.Submenu("Panes", b.paneItems()...),
		kit.Submenu("Theme", theme("As the System", settings.SystemTheme),
			theme("Light", settings.LightTheme), theme("Dark", settings.DarkTheme)),
	})...)
}
