package ui

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/exchange/transfer"
	"superpilot/internal/host/starting"
	"superpilot/internal/machine/floppy"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/player"
	"superpilot/ui/internal/settings"
	"superpilot/ui/internal/workbench"
)

// An occupant is what fills a window.
type occupant interface {
	// Leave makes way, unless the user cancels, and then calls then.
	Leave(then func())
	// Abandon saves what it can, asking nothing: the program is ending.
	Abandon()
}

// A shell is the main window, and passes it among its occupants.
type shell struct {
	kit.Window
	stderr   io.Writer
	occupant occupant // nil for the start screen
	trial    *player.Player
}

func newShell(env *kit.Env, stderr io.Writer) *shell {
	s := &shell{Window: kit.Window{Env: env, Window: env.App.NewWindow("SuperPILOT")}, stderr: stderr}
	s.SetMaster()
	s.SetCloseIntercept(s.quit)
	s.SetOnDropped(func(_ fyne.Position, files []fyne.URI) {
		for _, file := range files {
			s.dropped(file.Path())
		}
	})
	return s
}

// show opens the window, empty. Starting OpenGL and loading the font are the
// two slow parts of a launch, and with no text in the window they can overlap.
func (s *shell) show(r request) {
	var font sync.WaitGroup
	font.Go(func() { fyne.MeasureText(" ", theme.TextSize(), fyne.TextStyle{}) })
	defer font.Wait()
	size := player.WindowSize()
	if r.source != "" && !r.student && !r.ask && !r.boot {
		size = workbench.WindowSize(s.Home)
	}
	s.Fit(size)
	s.Show()
}

func (s *shell) begin(r request) {
	switch {
	case r.source == "":
	case r.boot:
		s.boot(r)
	case r.student:
		s.take(r)
	case r.ask:
		s.Do(func() { s.offer(r.source) }) // once the window has its content
	default:
		s.write(r.source)
	}
	if s.occupant == nil {
		s.showStart()
	}
}

// leave makes way for something new, unless the user cancels.
func (s *shell) leave(then func()) {
	if s.occupant == nil {
		then()
		return
	}
	s.occupant.Leave(func() {
		s.occupant = nil
		then()
	})
}

func (s *shell) quit() { s.leave(s.App.Quit) }

func (s *shell) abandon() {
	if s.trial != nil {
		s.trial.Abandon()
	}
	if s.occupant != nil {
		s.occupant.Abandon()
	}
}

// refused says why a diskette cannot be opened, if it cannot.
func (s *shell) refused(err error) bool {
	if err != nil {
		_, _ = fmt.Fprintln(s.stderr, "superpilot:", err)
		s.Do(func() { s.Failed("This cannot be opened", err) }) // once the window has its content
	}
	return err != nil
}

func (s *shell) remember(path string) {
	if !slices.ContainsFunc(settings.Samples(), func(sample settings.Sample) bool {
		return path == s.Home.Path(sample.Folder)
	}) {
		s.Change(func(set *settings.Settings) { set.Remember(path) })
	}
}

// write opens a diskette in Author Mode.
func (s *shell) write(path string) {
	src, err := openForAuthor(path)
	if s.offersBoot(path, err) {
		return
	}
	items, boot := s.disketteItems, kit.Choice{}
	if floppy.Starts(src.Path) {
		boot = s.bootChoice(src.Path)
		items = func() []*fyne.MenuItem { return append(s.disketteItems(), s.bootItem(src.Path)) }
	}
	s.leave(func() {
		s.remember(src.Path)
		s.SetFullScreen(false)
		s.Fit(s.Canvas().Size().Max(workbench.WindowSize(s.Home)))
		s.occupant = workbench.Open(s.Window, workbench.Shell{
			DisketteItems: items,
			ClosingItems:  s.closingItems,
			Open:          s.write,
			Boot:          boot,
			TryAsStudent:  s.tryAsStudent,
		}, src)
	})
}

// lessonOptions opens the diskettes of a request, and checks that there is a
// lesson to take.
func (s *shell) lessonOptions(src source.Source, reader disk.Reader, r request) (options player.Options, err error) {
	options = player.Options{Diskette: src, Opened: reader, Lesson: cmp.Or(r.lesson, src.Lesson)}
	catalog := s.Languages.Catalog(reader)
	if options.Lesson != "" {
		_, err = s.Languages.Find(reader, options.Lesson)
	} else if !slices.ContainsFunc(catalog.Files, s.Languages.IsProgram) {
		err = fmt.Errorf("%s. %s", catalog.Describe(), strings.Join(s.Languages.Remarks(catalog), " "))
	} else if first, why := s.Languages.First(reader); first.Language != nil {
		err = why
	}
	if err != nil {
		return options, fmt.Errorf("%s: %w", filepath.Base(src.Path), err)
	}
	options.Others, err = source.OpenOthers(r.drives)
	return options, err
}

// take opens a diskette in Lesson Mode.
func (s *shell) take(r request) {
	if r.lesson == "" && starting.Needs(s.Languages, r.source) {
		s.boot(r)
		return
	}
	src, reader, err := source.Load(r.source)
	if s.offersBoot(r.source, err) {
		return
	}
	src, reader = transfer.InEncoding(src, reader, r.encoding)
	options, err := s.lessonOptions(src, reader, r)
	if s.offersBoot(r.source, err) {
		return
	}
	options.Path = src.Path
	options.FileItems = s.closingItems()
	if first, _ := s.Languages.First(reader); first.Language != nil && !first.File.Kind.IsLesson() && !r.student {
		options.FileItems = slices.Insert(options.FileItems, 0,
			kit.Item("Open in the Workbench", nil, func() { s.write(src.Path) }))
	}
	if !r.student && floppy.Starts(src.Path) {
		options.FileItems = slices.Insert(options.FileItems, 0, s.bootItem(src.Path))
	}
	s.leave(func() { s.play(r, src.Path, options) })
}

func (s *shell) play(r request, path string, options player.Options) {
	s.SetTitle(filepath.Base(path) + " - SuperPILOT")
	p := player.Play(s.Window, options)
	s.occupant = p
	if r.fullScreen {
		p.ShowFullScreen(true)
	}
}

// tryAsStudent opens Lesson Mode beside the workbench.
func (s *shell) tryAsStudent(src source.Source) {
	src.Lesson = ""
	reader, err := src.Load()
	if s.refused(err) {
		return
	}
	options, err := s.lessonOptions(src, reader, request{})
	if starting.Needs(s.Languages, src.Path) {
		options, err = request{source: src.Path}.bootOptions()
	}
	if s.Failed("There is nothing to try yet", err) {
		return
	}
	if s.trial != nil {
		s.trial.Close()
	}
	w := kit.Window{Env: s.Env, Window: s.App.NewWindow("As a student - SuperPILOT")}
	back := kit.Item("Back to the Workbench", kit.Key(fyne.KeyW), w.Close)
	back.IsQuit = true // or Fyne adds a Quit that would not ask about unsaved edits
	options.FileItems = []*fyne.MenuItem{back}
	w.Fit(player.WindowSize())
	trial := player.Play(w, options)
	w.SetOnClosed(func() {
		trial.Abandon()
		if s.trial == trial {
			s.trial = nil
		}
	})
	s.trial = trial
	w.Show()
}

func (s *shell) askOpen() { s.ChooseFile("Open a disk image or a lesson", s.offer) }

func (s *shell) disketteItems() []*fyne.MenuItem {
	recent := kit.Submenu("Open Recent")
	for _, path := range s.Settings.Recent {
		recent.ChildMenu.Items = append(recent.ChildMenu.Items, kit.Item(path, nil, func() { s.write(path) }))
	}
	if len(s.Settings.Recent) == 0 {
		recent.ChildMenu, recent.Disabled = nil, true
	}
	return []*fyne.MenuItem{
		kit.Item("New Diskette…", kit.ShiftKey(fyne.KeyN), s.askNew),
		kit.Item("Open Diskette…", kit.Key(fyne.KeyO), s.askOpen),
		kit.Item("Open Folder…", kit.ShiftKey(fyne.KeyO), func() {
			s.ChooseFolder("Open a folder of lessons", s.offer)
		}),
		recent,
	}
}

func (s *shell) quitItem() *fyne.MenuItem {
	quit := kit.Item("Quit", kit.Key(fyne.KeyQ), s.quit)
	quit.IsQuit = true
	return quit
}

func (s *shell) closingItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		kit.Item("Close Diskette", kit.ShiftKey(fyne.KeyW), func() { s.leave(s.showStart) }),
		s.quitItem(),
	}
}
