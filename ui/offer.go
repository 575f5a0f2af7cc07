package ui

import (
	"os"
	"path/filepath"
	"slices"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/archive"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/host/starting"
	"superpilot/internal/machine/floppy"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/player"
	"superpilot/ui/internal/workbench"
)

// dropped opens a diskette. In the workbench, any other file is imported.
func (s *shell) dropped(path string) {
	switch o := s.occupant.(type) {
	case *player.Player:
		if o.HasDrives() {
			o.Insert(0, path)
		} else {
			s.take(request{source: path})
		}
	case *workbench.Workbench:
		if isDiskette(path) {
			s.offer(path)
		} else {
			o.Import(path)
		}
	default:
		if questions.MayHold(path) {
			s.askNewFor(path)
		} else {
			s.startOrOffer(path)
		}
	}
}

// isDiskette reports whether a path is that of a whole diskette, and not of one file.
func isDiskette(path string) bool {
	if source.IsImageName(path) || archive.IsZipName(path) {
		return !questions.MayHold(path)
	}
	src, err := source.Open(path)
	return err == nil && src.Lesson == ""
}

// editedKinds are the files, other than lessons, that have editors of their own.
var editedKinds = []disk.Kind{disk.Graphics, disk.QuickDraw, disk.CharacterSet, disk.Patterns, disk.Sound}

func hasOwnEditor(path string) bool {
	if _, kind := disk.Split(filepath.Base(path)); !slices.Contains(editedKinds, kind) {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// openForAuthor is source.Open, which would take a picture, a character set or a tune for a lesson.
// Here such a file opens its folder, and is the one to show first.
func openForAuthor(path string) (source.Source, error) {
	if !hasOwnEditor(path) {
		return source.Open(path)
	}
	src, err := source.Open(filepath.Dir(path))
	src.Lesson = filepath.Base(path)
	return src, err
}

// startOrOffer starts a disk that has a greeting in BASIC and no system of its own, and asks about any other.
func (s *shell) startOrOffer(path string) {
	_, r, err := source.Load(path)
	if err == nil && source.IsImageName(path) && r.Catalog().Format != disk.ProDOS && !floppy.Starts(path) {
		if first, err := s.Languages.First(r); err == nil && !first.File.Kind.IsLesson() {
			s.takeAndRemember(path)
			return
		}
	}
	s.offer(path)
}

// offer says what a diskette is and what is on it, and asks what to do with it.
func (s *shell) offer(path string) {
	if hasOwnEditor(path) {
		s.write(path)
		return
	}
	_, r, err := source.Load(path)
	if s.offersBoot(path, err) {
		return
	}
	catalog := s.Languages.Catalog(r)
	about := workbench.Describe(s.Languages, catalog)
	var choices []kit.Choice
	switch {
	case starting.Prefers(s.Languages, path):
		choices = append(choices, s.bootChoice(path))
		about += "\n\n" + startsItself
	case slices.ContainsFunc(catalog.Files, s.Languages.IsProgram):
		choices = append(choices, kit.Choice{Label: "Take the Lesson", Do: func() { s.takeAndRemember(path) }})
	}
	choices = append(choices, kit.Choice{Label: "Open in the Workbench", Do: func() { s.write(path) }})
	s.Ask(filepath.Base(path), about, append(choices, kit.Choice{Label: "Cancel"})...)
}

func (s *shell) takeAndRemember(path string) {
	s.take(request{source: path})
	if s.occupant != nil {
		s.remember(path)
	}
}
