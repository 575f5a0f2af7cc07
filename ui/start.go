package ui

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/archive"
	"superpilot/internal/classroom/room"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/settings"
)

// showStart fills the window with the start screen.
func (s *shell) showStart() {
	icon := canvas.NewImageFromResource(s.App.Icon())
	name := widget.NewRichTextFromMarkdown(
		"# SuperPILOT\nLessons with pictures, animation and sound, as on the Apple II.")
	takeSample := func() { s.withSample(settings.Samples()[0], s.takeAndRemember) }
	take := widget.NewButtonWithIcon("Take a Lesson", theme.MediaPlayIcon(), takeSample)
	take.Importance = widget.HighImportance
	diskettes, covers := s.disketteCovers()
	lessons, more := s.lessonCovers()
	page := container.NewVBox(
		container.NewHBox(kit.Sized(icon, 84, 84), container.NewCenter(name)),
		kit.Sized(container.NewGridWithColumns(3, take,
			widget.NewButtonWithIcon("Write Lessons", theme.DocumentCreateIcon(), s.askNew),
			widget.NewButtonWithIcon("Open a Diskette", theme.FolderOpenIcon(), s.askOpen)), 0, 52),
		kit.Heading("Your diskettes. You can also drop one, or a folder, on this window."), diskettes,
		kit.Heading("Lessons to try"), lessons,
	)
	s.paintCovers(append(covers, more...))
	s.SetFullScreen(false)
	s.SetTitle("SuperPILOT")
	s.SetPadded(true)
	s.SetMenu(fyne.NewMainMenu(fyne.NewMenu("File", append(s.disketteItems(), s.quitItem())...)))
	s.SetContent(kit.WithTips(container.NewVScroll(container.NewCenter(kit.Sized(page, 820, 0)))))
	s.Canvas().SetOnTypedRune(nil)
	s.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		if kit.IsReturn(e.Name) && !s.Covered() {
			takeSample()
		}
	})
}

// disketteCovers returns the diskettes that were last opened, and then the samples.
func (s *shell) disketteCovers() (grid *fyne.Container, covers []cover) {
	const across, width = 4, 186
	grid = container.NewGridWithColumns(across)
	// with passes the diskette's path to a way of opening it.
	add := func(name, path string, load func() (disk.Reader, error), with func(open func(string))) *fyne.Container {
		title := kit.Line(name)
		if waiting := waitingOn(s.Home, path); waiting != "" {
			title.Importance, title.Text = widget.WarningImportance, waiting+": "+name
		}
		take, edit := func() { with(s.takeAndRemember) }, func() { with(s.write) }
		tools := container.NewHBox(kit.Tool("Take "+name, theme.MediaPlayIcon(), take),
			kit.Tool("Edit "+path, theme.DocumentCreateIcon(), edit))
		tile, picture := newCover(width, edit, container.NewBorder(nil, nil, nil, tools, title))
		grid.Add(tile)
		covers = append(covers, cover{picture: picture, path: path, load: load})
		return tools
	}
	for _, path := range s.Settings.Recent {
		file, _ := archive.Split(path)
		load := func() (disk.Reader, error) {
			_, r, err := source.Load(path)
			return r, err
		}
		if _, err := os.Stat(file); err == nil || len(project.Recovered(s.Home, path)) > 0 {
			add(filepath.Base(path), path, load, func(open func(string)) { open(path) })
		}
	}
	for _, sample := range settings.Samples() {
		load := func() (disk.Reader, error) { return inMemory(sample.Files) }
		with := func(open func(string)) { s.withSample(sample, open) }
		tools := add(sample.Title, s.Home.Path(sample.Folder), load, with)
		tools.Add(kit.Tool("Reset…", theme.ViewRefreshIcon(), func() { s.askReset(sample) }))
	}
	return grid, covers
}

// waitingOn says in a word or two what a diskette was left in the middle of, if anything.
func waitingOn(home settings.Home, path string) string {
	if _, isKept := room.Kept(path); isKept {
		return "Class"
	}
	if len(project.Recovered(home, path)) > 0 {
		return "Unsaved"
	}
	return ""
}

// lessonCovers returns the sample's lessons that have a recorded run, and so can be taken alone.
func (s *shell) lessonCovers() (grid *fyne.Container, covers []cover) {
	const across, width = 6, 116
	grid = container.NewGridWithColumns(across)
	sample := settings.Samples()[0]
	load := sync.OnceValues(func() (disk.Reader, error) { return inMemory(sample.Files) })
	runs, _ := fs.Glob(sample.Files, "*.run") // the pattern is good
	for _, run := range runs {
		title := strings.TrimSuffix(run, ".run")
		if _, err := fs.Stat(sample.Files, title+".pilot"); err != nil || title == "hello" {
			continue
		}
		take := func(path string) { s.take(request{source: path, lesson: title}) }
		tile, picture := newCover(width, func() { s.withSample(sample, take) }, caption(title))
		grid.Add(tile)
		covers = append(covers, cover{picture: picture, load: load, lesson: title})
	}
	return grid, covers
}

func (s *shell) withSample(sample settings.Sample, open func(path string)) {
	if path, err := s.Home.Copy(sample); !s.refused(err) {
		open(path)
	}
}

func (s *shell) askReset(sample settings.Sample) {
	s.Ask("Reset the sample diskette?",
		"You will get a fresh copy. The one that you have now is kept, under another name.",
		kit.Choice{Label: "Reset", Do: func() {
			if kept, err := s.Home.Reset(sample); !s.Failed("It could not be reset", err) {
				s.remember(kept)
				s.showStart()
			}
		}}, kit.Choice{Label: "Cancel"})
}
