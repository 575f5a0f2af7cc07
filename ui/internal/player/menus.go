package player

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/phrases"
	"superpilot/internal/host/live"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/settings"
)

// ViewItems returns the part of a View menu that is about the screen.
func (s *Screen) ViewItems(w kit.Window, choices language.Viewing) []*fyne.MenuItem {
	now := w.Settings
	items := []*fyne.MenuItem{
		kit.Checked("Sharp Text", now.SharpText, func() {
			w.Change(func(s *settings.Settings) { s.SharpText = !s.SharpText })
		}),
		kit.Item("Switch the Cards' Look", kit.ShiftKey(fyne.KeyL), s.switchLook),
	}
	var monitors []*fyne.MenuItem
	if !slices.Contains(choices.Monitors, now.Monitor) { // it was chosen for another diskette
		choices.Monitors = append(choices.Monitors, now.Monitor)
	}
	for _, monitor := range choices.Monitors {
		monitors = append(monitors, kit.Checked(machine.MonitorName(monitor), now.Monitor == monitor, func() {
			w.Change(func(s *settings.Settings) { s.Monitor = monitor })
		}))
	}
	monitors = append(monitors, fyne.NewMenuItemSeparator(), kit.Checked("Scan Lines", now.ScanLines, func() {
		w.Change(func(s *settings.Settings) { s.ScanLines = !s.ScanLines })
	}))
	items = append(items,
		kit.Submenu("Monitor", monitors...),
		kit.Checked("Classic Speed", now.Classic, func() {
			w.Change(func(s *settings.Settings) { s.Classic = !s.Classic })
		}))
	if choices.Paced {
		items = append(items, kit.Checked("Full Speed for Apple Programs", now.FullSpeed, func() {
			w.Change(func(s *settings.Settings) { s.FullSpeed = !s.FullSpeed })
		}))
	}
	return append(items, kit.Submenu("Clips and Screenshots", s.captureItems(w)...))
}

// switchLook goes from the look that a card has now to the other.
func (s *Screen) switchLook() {
	if s.view.Card != nil || machine.SceneOf(s.view.Display) == nil && s.look != live.AppleLook {
		s.SetLook(live.AppleLook)
	} else {
		s.SetLook(live.ModernLook)
	}
}

// SetLook chooses how cards are shown, whatever their lesson asks for.
func (s *Screen) SetLook(l live.Look) {
	s.look = l
	s.Redraw()
}

// SoundMenu returns the menu for the volume.
func SoundMenu(env *kit.Env, book phrases.Book) *fyne.Menu {
	mute := kit.Checked("Mute", env.Settings.Muted, func() {
		env.Change(func(s *settings.Settings) { s.Muted = !s.Muted })
	})
	mute.Shortcut = kit.ShiftKey(fyne.KeyM)
	menu := fyne.NewMenu("Sound", mute, fyne.NewMenuItemSeparator())
	for _, volume := range []float64{1, 0.75, 0.5, 0.25, 0.1} {
		label := book.Say("Volume {}", fmt.Sprintf("%.0f%%", 100*volume))
		menu.Items = append(menu.Items,
			kit.Checked(label, env.Settings.Volume == volume, func() {
				env.Change(func(s *settings.Settings) { s.Volume, s.Muted = volume, false })
			}))
	}
	return menu
}

// ControlItem returns an item that types the Ctrl keys which the menus keep for themselves.
func (s *Screen) ControlItem(w kit.Window) *fyne.MenuItem {
	return kit.Item("Press a Ctrl Key…", nil, func() {
		letter := widget.NewSelect(strings.Split("ABCDEFGHIJKLMNOPQRSTUVWXYZ", ""), nil)
		letter.SetSelected("R")
		back := func() { kit.Focus(s) }
		w.Offer(w.Phrases.Say("Press Ctrl with which letter?"), letter,
			kit.Choice{Label: w.Phrases.Say("Press It"), Do: func() {
				s.Type(rune(letter.SelectedIndex() + 1))
				back()
			}},
			kit.Choice{Label: w.Phrases.Say("Cancel"), Do: back})
	})
}

// translate puts a student's menus into their language. Each label is the key of its phrase.
func translate(book phrases.Book, menus ...*fyne.Menu) {
	for _, menu := range menus {
		menu.Label = book.Say(phrases.Key(menu.Label))
		for _, item := range menu.Items {
			if item.Label = book.Say(phrases.Key(item.Label)); item.ChildMenu != nil {
				translate(book, item.ChildMenu)
			}
		}
	}
}

func (p *Player) setMenu() {
	file := append([]*fyne.MenuItem{
		kit.Item("Start Again", kit.Key(fyne.KeyR), p.askToRestart),
		p.screen.ControlItem(p.Window),
	}, p.options.FileItems...)
	viewing := p.Languages.Viewing(p.catalog)
	viewing.Paced = viewing.Paced || p.HasDrives()
	full := kit.Item("Full Screen", kit.FunctionKey(fyne.KeyF11), func() { p.ShowFullScreen(!p.FullScreen()) })
	p.menu = fyne.NewMainMenu(
		fyne.NewMenu("File", file...),
		fyne.NewMenu("View", append([]*fyne.MenuItem{
			full,
			fyne.NewMenuItemSeparator(),
		}, p.screen.ViewItems(p.Window, viewing)...)...),
		SoundMenu(p.Env, p.Phrases),
	)
	if p.HasDrives() {
		p.menu.Items = slices.Insert(p.menu.Items, 1, p.appleMenu())
		leaveF12ToReset(p.menu.Items[2])
	}
	translate(p.Phrases, p.menu.Items...)
	if p.FullScreen() {
		p.SetMainMenu(nil)
	} else {
		p.SetMenu(p.menu)
	}
	p.Canvas().Focus(p.screen)
	// A click on a menu takes the focus away; the next key brings it back.
	p.Canvas().SetOnTypedRune(func(r rune) {
		if !p.Covered() {
			p.Canvas().Focus(p.screen)
			p.screen.TypedRune(r)
		}
	})
	p.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		if !p.Covered() {
			p.Canvas().Focus(p.screen)
			p.screen.TypedKey(e)
		}
	})
}

// leaveF12ToReset takes that key from a clip, so that the menu does not promise it.
func leaveF12ToReset(menu *fyne.Menu) {
	for _, item := range menu.Items {
		if item.ChildMenu != nil {
			leaveF12ToReset(item.ChildMenu)
		} else if item.Shortcut != nil && item.Shortcut.ShortcutName() == kit.FunctionKey(fyne.KeyF12).ShortcutName() {
			item.Shortcut = nil
		}
	}
}

// menuKey makes the menus' keys work when the menus are hidden too.
func (p *Player) menuKey(shortcut fyne.Shortcut) bool {
	if p.FullScreen() && shortcut.ShortcutName() == kit.FunctionKey(fyne.KeyEscape).ShortcutName() {
		p.ShowFullScreen(false)
		return true
	}
	_, isCopy := shortcut.(*fyne.ShortcutCopy)
	if isCopy && !p.HasDrives() && p.sitting != nil && !p.sitting.Over() && !p.sitting.Resting() {
		p.askToStop()
		return true
	}
	return kit.PressMenuKey(p.menu, shortcut)
}

// askToRestart asks first, if there may be a program in the Apple's memory.
func (p *Player) askToRestart() {
	if p.Covered() {
		return
	}
	if p.sitting == nil || p.sitting.Over() || !p.sitting.TakesPrograms() {
		p.restart()
		return
	}
	p.warnOfProgram("Start again?", "Start Again", p.restart)
}

func (p *Player) warnOfProgram(title, verb phrases.Key, then func()) {
	p.Ask(p.Phrases.Say(title), p.Phrases.Say("A program that you have typed, and not saved, will be lost."),
		kit.Choice{Label: p.Phrases.Say("Keep Going"), Do: func() { p.Canvas().Focus(p.screen) }, Escapes: true},
		kit.Choice{Label: p.Phrases.Say(verb), Do: then})
}

// askToStop asks before it passes on a Ctrl-C, which may have been meant to copy.
func (p *Player) askToStop() {
	back := func() { p.Canvas().Focus(p.screen) }
	p.Ask(p.Phrases.Say("Stop the lesson?"), p.Phrases.Say("Here Ctrl+C stops the lesson, and you lose your place."),
		kit.Choice{Label: p.Phrases.Say("Keep Going"), Do: back, Escapes: true},
		kit.Choice{Label: p.Phrases.Say("Copy the Screen's Text"), Do: func() {
			p.App.Clipboard().SetContent(p.screen.Text())
			back()
		}},
		kit.Choice{Label: p.Phrases.Say("Stop"), Do: func() {
			p.screen.Type(machine.KeyQuit)
			back()
		}})
}
