package player

import (
	"image/color"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/sitting"
	"superpilot/internal/host/resume"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
	"superpilot/ui/internal/kit"
)

// Options say what a student's window plays.
type Options struct {
	Diskette disk.Diskette
	// Opened is the diskette as it has just been read; it may be nil.
	Opened disk.Reader
	Others []disk.Diskette
	// Lesson is run in place of hello, if it is not empty.
	Lesson string
	// Path names the diskette, so that students can carry on. If it is empty, no place is kept.
	Path string
	// Bay, if it is not nil, takes the place of all those: an Apple starts what is in it, with ROM if that is not nil.
	Bay *floppy.Bay
	ROM []byte
	// FileItems go in the File menu.
	FileItems []*fyne.MenuItem
}

// A Player is Lesson Mode in a window: the screen, and almost nothing else.
type Player struct {
	kit.Window
	options   Options
	screen    *Screen
	notice    *fyne.Container
	others    *fyne.Container // the offer of the other programs
	keep      *widget.Button
	catalog   disk.Catalog
	sitting   *sitting.Sitting // nil until the first has begun
	shelf     *shelf           // nil if no place is kept
	warning   *fyne.Container
	lost      *widget.Label
	menu      *fyne.MainMenu
	abandoned bool
	unwatch   func()
}

// Play fills a window with a lesson, and starts it.
func Play(w kit.Window, options Options) *Player {
	p := &Player{Window: w, options: options, screen: NewScreen(w.Env)}
	p.screen.OnKey, p.screen.OnIdleKey = p.menuKey, p.again
	text := canvas.NewText(p.Phrases.Say("The lesson has ended. Press any key to start again."), color.White)
	text.TextSize = theme.TextSize() + 2
	text.Alignment = fyne.TextAlignCenter
	p.notice = container.NewStack(canvas.NewRectangle(color.Gray{Y: 48}), kit.Sized(text, 0, noticeHeight))
	p.notice.Hide()
	p.lost = kit.Line("")
	p.lost.Alignment = fyne.TextAlignCenter
	p.lost.SizeName = theme.SizeNameCaptionText
	p.warning = container.NewStack(canvas.NewRectangle(theme.Color(theme.ColorNameBackground)), p.lost)
	p.warning.Hide()
	if options.Bay != nil {
		options.Diskette = machine.NoDrives()
	}
	if options.Opened == nil {
		options.Opened, _ = options.Diskette.Load() // the lesson will say that it is not there
	}
	p.options = options
	if options.Opened != nil {
		p.catalog = options.Opened.Catalog()
	}
	p.others = container.NewStack()
	w.SetPadded(false)
	kept := kit.Line(p.Phrases.Say(gradebook.AnswersAreKept))
	kept.Alignment = fyne.TextAlignCenter
	kept.SizeName = theme.SizeNameCaptionText
	kept.Hidden = options.Opened == nil || !gradebook.KeepsAnswers(p.Languages, options.Opened)
	screen := container.NewStack(p.screen, container.NewBorder(p.warning, p.notice, nil, nil))
	w.SetContent(container.NewBorder(nil, kept, nil, nil, container.NewBorder(nil, p.others, nil, nil, screen)))
	p.unwatch = w.Watch(func() {
		p.setMenu()
		p.screen.Redraw()
	})
	p.setMenu()
	if options.Path != "" {
		p.shelf = newShelf(w.Home, options.Path, p.warn)
	}
	p.welcome()
	if options.Opened != nil {
		if doubts := language.Doubts(options.Opened); len(doubts) > 0 {
			p.warn(phrases.Untranslated(doubts[0] + "; open it in the workbench to choose"))
		}
	}
	return p
}

// rest shows the bar for a program that has left its prompt. It is not made
// sooner, since its bold font would slow every launch.
func (p *Player) rest() {
	var names, titles []string
	for _, f := range p.catalog.Files {
		if p.Languages.IsProgram(f) {
			names, titles = append(names, f.Name), append(titles, plaintext.Printable(p.Languages.Title(f)))
		}
	}
	choice := widget.NewSelect(titles, nil)
	choice.PlaceHolder = p.Phrases.Say("Run a program…")
	choice.OnChanged = func(string) {
		if i := choice.SelectedIndex(); i >= 0 {
			choice.ClearSelected()
			p.askAboutWrites(func() { p.begin(names[i], nil) })
		}
	}
	p.keep = widget.NewButton(p.Phrases.Say("Keep What It Wrote…"), func() { p.askAboutWrites(func() {}) })
	p.keep.Hidden = p.sitting.Withheld() == nil
	p.others.Objects = []fyne.CanvasObject{container.NewBorder(nil, nil, nil,
		container.NewHBox(p.keep, kit.Sized(choice, 220, 0)),
		kit.Line(p.Phrases.Say("The program has ended. Type a command, or choose another.")))}
	p.others.Show()
	p.Content().Refresh()
}

const noticeHeight = 22

// WindowSize returns a size that shows each dot as three pixels, with room
// for the menu and the notice, and that fits a screen of 1280×720.
func WindowSize() fyne.Size { return fyne.NewSize(880, 660) }

// ShowFullScreen fills the display with the lesson, or gives the window back.
func (p *Player) ShowFullScreen(on bool) {
	p.SetFullScreen(on)
	p.setMenu()
}

// again restarts an ended lesson, but not for a key that was meant for it.
func (p *Player) again() {
	if p.sitting != nil && p.sitting.LongOver() {
		p.restart()
	}
}

func (p *Player) restart() { p.askAboutWrites(func() { p.begin(p.options.Lesson, nil) }) }

// begin runs a lesson, or with no name starts the diskette. It carries on from a place, unless that is nil.
func (p *Player) begin(lesson string, from *resume.Place) {
	p.stop()
	p.others.Hide()
	p.notice.Hide()
	p.warning.Hide()
	p.screen.raised, p.screen.typing = 0, typing{}
	spool := Spool(p.Home, func(loss string) { p.warn(phrases.Untranslated(loss)) })
	printout := SpoolPath(p.Home, machine.Printer)
	sayWhere := sync.OnceFunc(func() {
		p.mention(phrases.Saying{Key: "What is printed goes to {}.", Fillings: []string{printout}})
	})
	options := sitting.Options{
		Languages: p.Languages,
		Drives:    machine.Mount(machine.LessonMode, p.options.Opened, p.options.Diskette, p.options.Others...),
		Lesson:    lesson,
		From:      from,
		Bay:       p.options.Bay,
		ROM:       p.options.ROM,
		NewHost:   p.screen.Attach,
		Output: func(channel machine.Channel, text string) {
			if channel == machine.Printer {
				sayWhere()
			}
			spool(channel, text)
			if channel == machine.Resting {
				p.Do(p.rest)
			}
		},
		Warn:  p.warn,
		Ended: func(s *sitting.Sitting, again bool) { p.Do(func() { p.finished(s, again) }) },
	}
	if p.shelf != nil {
		options.Shelf, options.Returning, options.Overtaken = p.shelf, p.welcomeBack, p.shelf.isClaimedElsewhere
	}
	p.sitting = sitting.Begin(options)
	p.options.Opened = nil
	p.screen.OnPaste = p.sitting.PasteText
	if p.HasDrives() {
		p.showDrives()
	}
	p.Content().Refresh()
	p.Canvas().Focus(p.screen)
}

// warn shows one quiet line above the lesson. Any goroutine may call it.
func (p *Player) warn(loss phrases.Saying) {
	p.Do(func() {
		p.lost.SetText(plaintext.Sentence(plaintext.Printable(p.Phrases.Tell(loss))))
		p.warning.Show()
		p.Content().Refresh()
	})
}

// mention is warn, for something that need be seen only for a moment.
func (p *Player) mention(news phrases.Saying) {
	const moment = 8 * time.Second
	p.warn(news)
	p.Do(func() {
		said := p.lost.Text
		time.AfterFunc(moment, func() {
			p.Do(func() {
				if p.lost.Text == said {
					p.warning.Hide()
				}
			})
		})
	})
}

func (p *Player) finished(s *sitting.Sitting, again bool) {
	switch {
	case s != p.sitting || p.abandoned:
	case s.WasOvertaken():
		p.giveWay()
	case s.WentAstray():
		p.restart()
		p.warn(phrases.Saying{Key: sitting.LessonChanged})
	case again:
		p.restart()
	default:
		p.screen.raised = noticeHeight
		p.screen.Detach()
		p.notice.Show()
		p.Content().Refresh()
	}
}

// stop ends the lesson, and waits until its records are saved.
func (p *Player) stop() {
	if p.sitting != nil {
		p.sitting.Stop()
	}
}

// Leave stops the lesson, and then calls then.
func (p *Player) Leave(then func()) {
	ask := p.askAboutWrites
	if p.HasDrives() {
		ask = p.askAboutFloppies
	}
	leave := func() {
		ask(func() {
			p.Abandon()
			then()
		})
	}
	if p.screen.typing.isUnsaved && !p.sitting.Over() && p.sitting.TakesPrograms() {
		p.warnOfProgram("Close", "Close", leave)
	} else {
		leave()
	}
}

// Abandon stops the lesson, for a window that is closing.
func (p *Player) Abandon() {
	p.stop()
	if p.HasDrives() {
		p.rescueFloppies()
	}
	p.unwatch()
	p.abandoned = true
}
