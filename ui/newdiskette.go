package ui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/letters"
	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/workbench"
)

// keepings are the ways to keep a new diskette, the usual one first.
var keepings = [...]struct {
	name, ending string
	format       disk.Format
}{
	{"A folder, with room to grow", "", disk.Folder},
	{"A DOS 3.3 disk image of 140K", ".dsk", disk.DOS33},
	{"An Apple Pascal disk image, as in 1982", ".po", disk.Pascal},
}

// askTitle asks what a new diskette is about, and makes it.
func (s *shell) askTitle(suggested string, then func(path, title string)) {
	var names []string
	for _, k := range keepings {
		names = append(names, k.name)
	}
	keeping, place := kit.Menu(names, 0, func(int) {}), kit.Line(documents())
	change := widget.NewButton("Change…", func() { s.ChooseFolder("Choose a folder", place.SetText) })
	s.Prompt(kit.Prompt{
		Title:    "Write lessons",
		Question: "What is the title?",
		Text:     suggested,
		Verb:     "Begin",
		More: container.NewVBox(
			container.NewBorder(nil, nil, widget.NewLabel("Keep it as"), nil, keeping),
			container.NewBorder(nil, nil, widget.NewLabel("In"), change, place)),
		Check: func(title string) error {
			if title == "" {
				return errors.New("type a title")
			}
			return nil
		},
	}, func(title string) {
		k := keepings[keeping.SelectedIndex()]
		path := freePath(place.Text, title, k.ending)
		if !s.Failed("The diskette could not be made", source.New(path, k.format, "")) {
			then(path, title)
		}
	})
}

// documents returns the folder in which people keep their work.
func documents() string {
	home, _ := os.UserHomeDir() // with none, the working folder will do
	if info, err := os.Stat(filepath.Join(home, "Documents")); err == nil && info.IsDir() {
		return filepath.Join(home, "Documents")
	}
	return home
}

// freePath returns a path in a folder that is named after a title, suits every system, and is not taken.
func freePath(folder, title, ending string) string {
	const longest = 60
	words := strings.FieldsFunc(title, func(r rune) bool {
		return unicode.IsControl(r) || strings.ContainsRune(` ./\:*?"<>|`, r)
	})
	name := cmp.Or(strings.TrimSpace(letters.First(strings.Join(words, " "), longest)), "Lessons")
	path := filepath.Join(folder, name+ending)
	for n := 2; ; n++ {
		isReserved := !filepath.IsLocal(filepath.Base(path)) // as CON is, on Windows
		if _, err := os.Lstat(path); err != nil && !isReserved {
			return path
		}
		path = filepath.Join(folder, fmt.Sprint(name, " ", n, ending))
	}
}

// askNew makes a diskette, with a lesson of cards that has its title.
func (s *shell) askNew() {
	s.askTitle("", func(path, title string) {
		s.Failed("Its first lesson could not be made", putFirstLesson(path, title, s.Tongue()))
		s.write(path)
	})
}

func putFirstLesson(path, title string, tongue deck.Tongue) error {
	src, err := source.Open(path)
	if err != nil {
		return err
	}
	first := deck.Starter()
	first.Title, first.Cards[0].Heading, first.Tongue = title, title, tongue
	text, _, err := deck.Write(first)
	if err != nil {
		return err
	}
	return src.Change(func(v disk.Volume) error { return disk.Put(v, "hello", disk.Lesson, []byte(text)) })
}

// askNewFor makes a diskette for a file of questions, and offers to import them.
func (s *shell) askNewFor(questions string) {
	name := filepath.Base(questions)
	s.askTitle(strings.TrimSuffix(name, filepath.Ext(name)), func(path, _ string) {
		s.write(path)
		if bench, ok := s.occupant.(*workbench.Workbench); ok {
			bench.Import(questions)
		}
	})
}
