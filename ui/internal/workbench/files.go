package workbench

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/folder"
	"superpilot/disk/source"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

// A filer renames, copies and deletes the diskette's files.
type filer struct{ *Workbench }

// fileItems returns what can be done to the file chosen in the catalog.
func (b *filer) fileItems() []*fyne.MenuItem { return b.itemsForFiles(true) }

// itemsForFiles is fileItems. Unless chosen is set, it has only those that suit every file.
func (b *filer) itemsForFiles(chosen bool) []*fyne.MenuItem {
	item := func(label string, do func(disk.File)) *fyne.MenuItem {
		return kit.Item(label, nil, func() {
			if b.files.chosen.Name == "" {
				b.say("Choose a file in the list on the left first.")
			} else {
				do(b.files.chosen)
			}
		})
	}
	undelete := kit.Item("Undo Delete", nil, b.undelete)
	if f, ok := b.project.Deleted(); ok {
		undelete.Label += " of " + shownTitle(f)
	} else {
		undelete.Disabled = true
	}
	items := []*fyne.MenuItem{
		item("Rename…", b.askRename), item("Duplicate…", b.askDuplicate), item("Delete", b.delete), undelete,
		fyne.NewMenuItemSeparator(),
		item("Export…", b.export), item("Copy to Another Diskette…", b.askCopyTo),
	}
	if !chosen {
		return items
	}
	f := b.files.chosen
	if f.Kind == disk.Other && !b.Languages.IsProgram(f) {
		bringIn := func(f disk.File) { b.importer.importStored(b.project, f) }
		items = append(items, item("Import as a Quick-Draw Picture…", bringIn))
	}
	if b.catalog.Format == disk.DOS33 && f.Locked {
		items = append(items, item("Unlock", b.switchLock))
	} else if b.catalog.Format == disk.DOS33 {
		items = append(items, item("Lock", b.switchLock))
	}
	return items
}

func (b *filer) switchLock(f disk.File) {
	err := b.project.Change(func(v disk.Volume) error { return diskimage.Lock(v, f.Name, !f.Locked) })
	b.saver.refresh()
	if !b.Failed("Its lock could not be changed", err) {
		b.say(facts(b.files.chosen))
	}
}

// namePrompt asks for a title that a new file of a kind can have.
func (b *filer) namePrompt(title, verb, text string, kind disk.Kind) kit.Prompt {
	question := "Name, up to ten characters"
	if kind == disk.Graphics {
		question += ". With a ! in it, the picture appears all at once."
	}
	return kit.Prompt{Title: title, Question: question, Text: text, Verb: verb, Check: func(name string) error {
		return project.CheckName(b.catalog, name, kind)
	}}
}

func (b *filer) askRename(f disk.File) {
	b.Prompt(b.namePrompt("Rename "+shownTitle(f), "Rename", shownTitle(f), f.Kind), func(title string) {
		failed := b.Failed("It could not be renamed", b.project.Rename(f, title))
		if b.saver.refresh(); !failed {
			b.followRename(f, title)
		}
		t := b.tabs.where(func(t *tab) bool {
			return strings.EqualFold(t.file().Title, title) && t.file().Kind == f.Kind
		})
		if t != nil {
			b.tabs.mark(t)
		}
	})
}

// followRename changes the lessons that name a file. Each is opened, so that the change can be seen and undone.
func (b *filer) followRename(f disk.File, title string) {
	front, places, lessons := b.tabs.front(), 0, 0
	for _, p := range b.programs() {
		text, count := language.Retitled(p, f, title)
		if count == 0 {
			continue
		}
		if t := b.openLesson(p.File.Name); t != nil {
			wasSaved := !t.dirty()
			_ = t.lesson.Load([]byte(text)) // any text can be loaded
			if wasSaved {
				b.saver.save(t)
			}
			places, lessons = places+count, lessons+1
		}
	}
	if front != nil {
		b.tabs.show(front)
	}
	if places > 0 {
		b.say(fmt.Sprintf("Renamed, and changed in %s in %s.", plaintext.Count(places, "place"),
			plaintext.Count(lessons, "lesson")))
	}
}

func (b *filer) askDuplicate(f disk.File) {
	b.Prompt(b.namePrompt("Duplicate "+shownTitle(f), "Duplicate", "", f.Kind), func(title string) {
		b.Failed("It could not be duplicated", b.project.Duplicate(f, title))
		b.saver.refresh()
	})
}

func (b *filer) delete(f disk.File) {
	if b.Failed("It could not be deleted", b.project.Delete(f)) {
		return
	}
	if t := b.tabs.named(f.Name); t != nil {
		b.tabs.remove(t)
	}
	b.saver.refresh()
	b.say("Deleted " + shownTitle(f) + ". Undo Delete, in the Diskette menu, brings it back.")
}

func (b *filer) undelete() {
	b.Failed("It could not be brought back", b.project.Undelete())
	b.saver.refresh()
}

func (b *filer) export(f disk.File) {
	name, _ := folder.FileName(f.Title, f.Kind) // the author can type one
	b.Export("Export "+shownTitle(f), name, func() ([]byte, error) {
		_, data, err := disk.Read(b.project.Draft(), f.Name)
		if len(data) > 0 { // what is left of a damaged file is still worth having
			return data, nil
		}
		return data, err
	})
}

// chooseDiskette asks for another diskette: an image, or any lesson in a folder.
func (b *filer) chooseDiskette(then func(source.Source)) {
	var open func(path string)
	open = func(path string) {
		other, err := source.Open(path)
		if !b.AskedWhich(err, open) && !b.Failed("That diskette cannot be opened", err) {
			then(other)
		}
	}
	b.ChooseFile("Choose a disk image, or a lesson in a folder", open)
}

func (b *filer) askCopyTo(f disk.File) {
	b.chooseDiskette(func(other source.Source) {
		report, err := b.project.CopyTo(b.Languages, f, other)
		b.reportCopy(report, err, "Copied "+shownTitle(f)+" to "+filepath.Base(other.Path)+".", nil)
	})
}

// reportCopy says how a copy went. If open is not nil, it offers to open the copy.
func (b *filer) reportCopy(report source.Report, err error, done string, open func()) {
	b.saver.refresh()
	notes := slices.Concat(report.LeftBehind, report.Altered)
	switch {
	case b.Failed("It could not be copied", err):
	case open != nil:
		b.Ask("The copy has been made",
			strings.Join(append([]string{strings.TrimSuffix(done, ".")}, notes...), ".\n")+".",
			kit.Choice{Label: "Open the Copy", Do: open}, kit.Choice{Label: "Stay Here"})
	case len(notes) > 0:
		b.Tell("Not everything is as it was", strings.Join(notes, ".\n")+".")
	default:
		b.say(done)
	}
}
