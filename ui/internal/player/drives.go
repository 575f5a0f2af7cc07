package player

import (
	"os"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
	"superpilot/ui/internal/kit"
)

// driveBar is beneath an Apple that has started a diskette: its two drives, Pause, and its RESET key.
func (p *Player) driveBar() fyne.CanvasObject {
	drives := container.NewGridWithColumns(floppy.Drives)
	for drive := range floppy.Drives {
		name := p.Phrases.Say("empty")
		if f := p.options.Bay.In(drive); f != nil {
			name = plaintext.Printable(letters.First(f.Name(), 24))
		}
		button := &widget.Button{Text: p.Phrases.Say("Drive {}", strconv.Itoa(drive+1)) + ": " + name}
		button.Icon, button.IconPlacement = theme.MenuDropUpIcon(), widget.ButtonIconTrailingText
		button.OnTapped = func() {
			menu := widget.NewPopUpMenu(fyne.NewMenu("", p.driveItems(drive)...), p.Canvas())
			menu.ShowAtRelativePosition(fyne.NewPos(0, -menu.MinSize().Height), button)
		}
		drives.Add(button)
	}
	reset := widget.NewButton("RESET", p.pressReset)
	pause := widget.NewButtonWithIcon(p.Phrases.Say("Pause"), theme.MediaPauseIcon(), p.switchPause)
	if p.screen.isPaused() {
		pause.Text, pause.Icon = p.Phrases.Say("Continue"), theme.MediaPlayIcon()
		pause.Importance = widget.HighImportance
	}
	return container.NewBorder(nil, nil, nil, container.NewHBox(pause, reset), container.NewHScroll(drives))
}

func (p *Player) showDrives() {
	p.others.Objects = []fyne.CanvasObject{p.driveBar()}
	p.others.Show()
	p.setMenu()
	p.Content().Refresh()
}

func (s *Screen) isPaused() bool { return s.host != nil && s.host.Paused() }

func (p *Player) switchPause() {
	if p.screen.host != nil {
		p.screen.host.Pause(!p.screen.isPaused())
	}
	p.showDrives()
}

func (p *Player) pressReset() {
	if p.screen.isPaused() {
		p.switchPause()
	}
	p.screen.Type(machine.KeyReset)
	p.Canvas().Focus(p.screen)
}

// appleMenu has all that the bar has, for the keyboard.
func (p *Player) appleMenu() *fyne.Menu {
	menu := fyne.NewMenu("Apple", kit.Item("RESET", kit.FunctionKey(fyne.KeyF12), p.pressReset))
	pause := kit.Checked("Pause", p.screen.isPaused(), p.switchPause)
	pause.Shortcut = kit.FunctionKey(fyne.KeyF4)
	menu.Items = append(menu.Items, pause, kit.Checked("Arrow Keys as a Joystick", p.screen.stick != nil, func() {
		p.screen.switchStick()
		p.setMenu()
	}))
	for drive := range floppy.Drives {
		item := kit.Submenu(p.Phrases.Say("Drive {}", strconv.Itoa(drive+1)))
		item.ChildMenu.Items = p.driveItems(drive)
		menu.Items = append(menu.Items, item)
	}
	menu.Items = append(menu.Items, kit.Item("Keep What It Wrote…", nil, func() {
		if len(p.options.Bay.Unkept()) == 0 {
			p.Tell(p.Phrases.Say("There is nothing to keep"), p.Phrases.Say("Nothing new has been written."))
		}
		p.askAboutFloppies(func() {})
	}))
	return menu
}

// driveItems are the things that can be done with a drive.
func (p *Player) driveItems(drive int) []*fyne.MenuItem {
	bay := p.options.Bay
	insert := func(f *floppy.Floppy) func() {
		return func() {
			bay.Insert(drive, f)
			p.showDrives()
		}
	}
	insertFile := func(path string) { p.Insert(drive, path) }
	choose := func() { p.ChooseFile(p.Phrases.Say("Choose a disk image"), insertFile) }
	items := []*fyne.MenuItem{kit.Item(p.Phrases.Say("Change the Diskette…"), nil, choose)}
	in := bay.In(drive)
	if in != nil {
		turn := func() {
			if other := in.OtherSide(); other != "" {
				insertFile(other)
			} else {
				p.ChooseFile(p.Phrases.Say("Choose the image of the other side"), insertFile)
			}
		}
		items = append(items,
			kit.Item(p.Phrases.Say("Turn It Over"), nil, turn),
			kit.Item(p.Phrases.Say("Take It Out"), nil, insert(nil)))
	}
	items = append(items, kit.Item(p.Phrases.Say("Put In a Blank Diskette"), nil, func() { insert(bay.NewBlank())() }))
	for _, f := range bay.Used() {
		if f != in {
			items = append(items, kit.Item(p.Phrases.Say("Put In {}", plaintext.Printable(f.Name())), nil, insert(f)))
		}
	}
	return items
}

// HasDrives reports whether it is an Apple that has started a diskette.
func (p *Player) HasDrives() bool { return p.options.Bay != nil }

// Insert puts an image in one of that Apple's drives, counted from 0.
func (p *Player) Insert(drive int, path string) {
	err := p.options.Bay.InsertFile(drive, path)
	if p.AskedWhich(err, func(path string) { p.Insert(drive, path) }) {
		return
	}
	if p.Failed(p.Phrases.Say("This cannot go in the drive"), err) {
		return
	}
	p.showDrives()
	if drive == 0 {
		p.mention(phrases.Saying{Key: "The diskette has been changed. To start it, choose Start Again."})
	}
}

// askAboutFloppies calls then once the user has said what to do with each diskette that has been written on.
func (p *Player) askAboutFloppies(then func()) {
	unkept := p.options.Bay.Unkept()
	if len(unkept) == 0 {
		then()
		return
	}
	f := unkept[0]
	k := keeper{
		name:     f.Name(),
		copyName: f.CopyName(),
		inCopy:   func(path string) error { return keepCopy(f, path) },
		discard:  f.Discard,
	}
	if f.Protected() == "" {
		k.onDisk = f.Keep
	}
	k.ask(p.Window, func() { p.askAboutFloppies(then) })
}

// keepCopy gives a copy's name the ending that it lacks.
func keepCopy(f *floppy.Floppy, path string) error {
	if !kit.HasEnding(path) {
		path += f.CopyEnding()
	}
	return f.KeepCopy(path)
}

// rescueFloppies keeps copies of whatever has been written, when there is no time to ask.
func (p *Player) rescueFloppies() {
	for _, f := range p.options.Bay.Unkept() {
		if _, err := f.KeepCopyIn(f.Folder()); err != nil {
			_ = os.MkdirAll(p.Home.Path(), 0o700)
			_, _ = f.KeepCopyIn(p.Home.Path()) // there is nobody left to tell
		}
	}
}
