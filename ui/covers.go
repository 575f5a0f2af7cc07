package ui

import (
	"image"
	"io/fs"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/hires"
	"superpilot/internal/host/debugger"
	"superpilot/internal/host/starting"
	"superpilot/internal/machine"
	"superpilot/ui/internal/kit"
)

// A cover is a picture of a lesson's first screen. It is black until that has been run.
type cover struct {
	picture *canvas.Image
	path    string // may be empty, for a sample
	load    func() (disk.Reader, error)
	lesson  string // is empty for the one that the diskette starts with
}

// newCover returns a cover that can be clicked, with something beneath it.
func newCover(width float32, tapped func(), beneath fyne.CanvasObject) (fyne.CanvasObject, *canvas.Image) {
	picture := &canvas.Image{Image: image.NewGray(image.Rect(0, 0, 1, 1))}
	picture.SetMinSize(fyne.NewSize(width, width*hires.Height/hires.Width))
	button := &widget.Button{OnTapped: tapped, Importance: widget.LowImportance}
	return container.NewVBox(container.NewStack(button, container.NewPadded(picture)), beneath), picture
}

// paintCovers paints one cover after another, for as long as the start screen is up.
func (s *shell) paintCovers(covers []cover) {
	if len(covers) == 0 || s.occupant != nil {
		return
	}
	c, monitor := covers[0], s.Settings.Monitor
	s.Background(func() func() {
		display := s.firstScreen(c)
		return func() {
			if display != nil {
				c.picture.Image, _ = (&machine.Canvas{Monitor: monitor}).Paint(display, machine.Marks{})
				c.picture.Refresh()
			}
			s.paintCovers(covers[1:])
		}
	})
}

func (s *shell) firstScreen(c cover) machine.Display {
	if c.path != "" && starting.Needs(s.Languages, c.path) {
		return starting.FirstScreen(s.Languages, c.path)
	}
	r, err := c.load()
	if err != nil {
		return nil // opening it will say why
	}
	if first, _ := s.Languages.First(r); c.lesson == "" {
		c.lesson = first.File.Name
	}
	return debugger.PreviewCover(s.Languages, r, c.lesson)
}

// inMemory returns a sample's files as a diskette.
func inMemory(files fs.FS) (disk.Reader, error) {
	d := memory.Over(nil)
	err := d.Change(func(v disk.Volume) error {
		return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := fs.ReadFile(files, name)
			if err != nil {
				return err
			}
			return v.Write(name, data)
		})
	})
	if err != nil {
		return nil, err
	}
	return d.Load()
}

func caption(title string) *widget.Label {
	label := kit.Line(strings.ToUpper(title[:1]) + title[1:])
	label.Alignment = fyne.TextAlignCenter
	return label
}
