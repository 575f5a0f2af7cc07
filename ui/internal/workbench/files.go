package workbench

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/folder"
	"superpilot/disk/memory"
	"superpilot/disk/source"
	"superpilot/hires"
	"superpilot/internal/base/patterns"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/safefile"
	"superpilot/internal/classroom/picture"
	"superpilot/internal/classroom/transfer"
	"superpilot/internal/classroom/tune"
	"superpilot/internal/language"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/pictureeditor"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/tuneeditor"
)

func (b *Workbench) newItems() []*fyne.MenuItem {
	item := func(label string, kind disk.Kind) *fyne.MenuItem {
		return kit.Item(label, nil, func() { b.askNew(kind) })
	}
	lesson := item("New Lesson…", disk.Lesson)
	lesson.Shortcut = kit.Key(fyne.KeyN)
	return []*fyne.MenuItem{
		lesson, item("New Picture…", disk.Graphics), item("New Character Set…", disk.CharacterSet), item("New Tune…", disk.Sound),
		kit.Item("Patterns for Sprites", nil, b.openPatterns),
		fyne.NewMenuItemSeparator(),
		kit.Item("Import a File, Photograph or MIDI Tune…", nil, func() { b.ChooseFile("Choose a file to put on the diskette", b.Import) }),
		kit.Item("Import from Another Diskette…", nil, b.askImportFrom),
	}
}

// fileItems returns what can be done to the file chosen in the catalog.
func (b *Workbench) fileItems() []*fyne.MenuItem {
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
	return []*fyne.MenuItem{
		item("Rename…", b.askRename), item("Duplicate…", b.askDuplicate), item("Delete", b.delete), undelete,
		fyne.NewMenuItemSeparator(),
		item("Export…", b.export), item("Copy to Another Diskette…", b.askCopyTo),
		item("Import as a Quick-Draw Picture…", func(f disk.File) { b.importStored(b.project, f) }),
	}
}

// namePrompt asks for a title that a new file of a kind can have.
func (b *Workbench) namePrompt(title, verb, text string, kind disk.Kind) kit.Prompt {
	question := "Name, up to ten characters"
	if kind == disk.Graphics {
		question += ". With a ! in it, the picture appears all at once."
	}
	return kit.Prompt{Title: title, Question: question, Text: text, Verb: verb, Check: func(name string) error {
		return project.CheckName(b.catalog, name, kind)
	}}
}

func (b *Workbench) askNew(kind disk.Kind) {
	if kind.IsLesson() && project.CheckName(b.catalog, "hello", kind) == nil {
		b.askNewNamed(kind, "hello")
	} else {
		b.askNewNamed(kind, "")
	}
}

func (b *Workbench) askNewNamed(kind disk.Kind, title string) {
	if kind.IsLesson() {
		b.askNewLesson(kind, title)
		return
	}
	one, _ := kindNames(kind)
	b.Prompt(b.namePrompt("New "+one, "Create", title, kind), func(title string) {
		data := map[disk.Kind][]byte{
			disk.Graphics: hires.Drawing{}.Encode(), disk.CharacterSet: new(charset.Standard()).Encode(), disk.Sound: sound.Tune{}.Encode(),
		}[kind]
		b.create(project.Edit{Title: title, Kind: kind, Data: data})
	})
}

// openPatterns opens the diskette's one set of patterns, and makes it if need be.
func (b *Workbench) openPatterns() {
	if f, ok := b.catalog.Lookup(patterns.Title, disk.Patterns); ok {
		b.openFile(f)
	} else {
		b.create(project.Edit{Title: patterns.Title, Kind: disk.Patterns, Data: patterns.Standard().Encode()})
	}
}

// askNewLesson asks for a name and a language. Only the application's own
// starts empty, once the diskette has a lesson to learn from.
func (b *Workbench) askNewLesson(kind disk.Kind, title string) {
	var names []string
	for _, l := range b.Languages.Languages {
		names = append(names, l.About().Name)
	}
	choice := widget.NewSelect(names, nil)
	choice.SetSelectedIndex(slices.IndexFunc(b.Languages.Languages, func(l language.Language) bool { return l.About().Kind == kind }))
	prompt := b.namePrompt("New lesson", "Create", title, kind)
	prompt.More = container.NewBorder(nil, nil, widget.NewLabel("Language"), nil, choice)
	b.Prompt(prompt, func(title string) {
		chosen := b.Languages.Languages[choice.SelectedIndex()]
		about := chosen.About()
		if codec, ok := chosen.(language.Codec); ok {
			b.createProgram(codec, title, about.Starter)
			return
		}
		if choice.SelectedIndex() == 0 && len(b.catalog.OfKind(disk.Lesson)) > 0 {
			about.Starter = ""
		}
		b.create(project.Edit{Title: title, Kind: about.Kind, Data: []byte(about.Starter)})
	})
}

func (b *Workbench) create(e project.Edit) {
	f, err := b.project.Create(e)
	if b.refresh(); !b.Failed("It could not be made", err) {
		if t := b.openFile(f); t != nil && t.lesson != nil {
			t.lesson.GoTo(len(t.lesson.Lines()), 1)
		}
	}
}

func (b *Workbench) askRename(f disk.File) {
	b.Prompt(b.namePrompt("Rename "+shownTitle(f), "Rename", shownTitle(f), f.Kind), func(title string) {
		b.Failed("It could not be renamed", b.project.Rename(f, title))
		b.refresh()
		if t := b.tabWhere(func(t *tab) bool { return strings.EqualFold(t.file().Title, title) && t.file().Kind == f.Kind }); t != nil {
			b.markTab(t)
		}
	})
}

func (b *Workbench) askDuplicate(f disk.File) {
	b.Prompt(b.namePrompt("Duplicate "+shownTitle(f), "Duplicate", "", f.Kind), func(title string) {
		b.Failed("It could not be duplicated", b.project.Duplicate(f, title))
		b.refresh()
	})
}

func (b *Workbench) delete(f disk.File) {
	if b.Failed("It could not be deleted", b.project.Delete(f)) {
		return
	}
	if t := b.tabNamed(f.Name); t != nil {
		b.removeTab(t)
	}
	b.refresh()
	b.say("Deleted " + shownTitle(f) + ". Undo Delete, in the Diskette menu, brings it back.")
}

func (b *Workbench) undelete() {
	b.Failed("It could not be brought back", b.project.Undelete())
	b.refresh()
}

func (b *Workbench) export(f disk.File) {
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
func (b *Workbench) chooseDiskette(then func(source.Source)) {
	b.ChooseFile("Choose a disk image, or a lesson in a folder", func(path string) {
		if other, err := source.Open(path); !b.Failed("That diskette cannot be opened", err) {
			then(other)
		}
	})
}

func (b *Workbench) askCopyTo(f disk.File) {
	b.chooseDiskette(func(other source.Source) {
		report, err := b.project.CopyTo(b.Languages, f, other)
		b.reportCopy(report, err, "Copied "+shownTitle(f)+" to "+filepath.Base(other.Path)+".", nil)
	})
}

// reportCopy says how a copy went. If open is not nil, it offers to open the copy.
func (b *Workbench) reportCopy(report source.Report, err error, done string, open func()) {
	b.refresh()
	notes := slices.Concat(report.LeftBehind, report.Altered)
	switch {
	case b.Failed("It could not be copied", err):
	case open != nil:
		b.Ask("The copy has been made", strings.Join(append([]string{strings.TrimSuffix(done, ".")}, notes...), ".\n")+".",
			kit.Choice{Label: "Open the Copy", Do: open}, kit.Choice{Label: "Stay Here"})
	case len(notes) > 0:
		b.Tell("Not everything is as it was", strings.Join(notes, ".\n")+".")
	default:
		b.say(done)
	}
}

// Import brings a file from the computer on to the diskette. A PNG, JPEG or
// GIF becomes a quick-draw picture, and a MIDI file a tune.
func (b *Workbench) Import(path string) {
	if tune.IsMIDI(path) {
		tuneeditor.Import(b.Window, path, func(notes sound.Tune, dropped string) {
			prompt := b.namePrompt("Import a tune", "Import", fmt.Sprintf("%.10s", strings.ToLower(diskimage.Stem(path))), disk.Sound)
			prompt.More = kit.Paragraph(dropped)
			b.Prompt(prompt, func(title string) { b.create(project.Edit{Title: title, Kind: disk.Sound, Data: notes.Encode()}) })
		})
		return
	}
	if slices.Contains([]string{".png", ".jpg", ".jpeg", ".gif"}, strings.ToLower(filepath.Ext(path))) {
		data, err := safefile.Read(path, picture.MaxFile)
		if err != nil {
			b.Failed("The picture cannot be imported", fmt.Errorf("%s: %w", path, err))
			return
		}
		b.importPicture(filepath.Base(path), data)
		return
	}
	b.importFile(path, plaintext.Encoding{})
}

func (b *Workbench) importFile(path string, encoding plaintext.Encoding) {
	f, err := transfer.Read(path, "", encoding)
	if b.Failed("The file cannot be imported", err) {
		return
	} else if f.Doubt != "" {
		b.ChooseEncoding(f.Name, f.Raw, func(e plaintext.Encoding) { b.importFile(path, e) })
		return
	}
	var report source.Report
	err = b.project.Change(func(v disk.Volume) error {
		from := memory.Over(nil)
		if err := disk.Save(from, f.Title, f.Kind, f.Data); err != nil || !b.Languages.IsProgram(f.File) || f.Kind != disk.Other {
			return report.Add(f.File, f.Data, v)
		}
		r, err := from.Load()
		transfer.Carry(b.Languages, &report, r, r.Catalog().Files[0], v)
		return err
	})
	b.reportCopy(report, err, "Imported "+f.Name+".", nil)
}

func (b *Workbench) importPicture(name string, data []byte) {
	title := strings.TrimSuffix(strings.ToLower(diskimage.Stem(name)), "!")
	prompt := b.namePrompt("Import a picture", "Import", fmt.Sprintf("%.9s!", title), disk.QuickDraw)
	pictureeditor.Import(b.Window, name, data, prompt, func(title string, page hires.Page) {
		b.create(project.Edit{Title: title, Kind: disk.QuickDraw, Data: page[:]})
	})
}

func (b *Workbench) importStored(d disk.Diskette, f disk.File) {
	if _, data, err := disk.Read(d, f.Name); !b.Failed("The picture cannot be imported", err) {
		b.importPicture(f.String(), data)
	}
}

// askImportFrom copies one file from another diskette. A file the size of a
// hi-res page comes as a quick-draw picture.
func (b *Workbench) askImportFrom() {
	b.chooseDiskette(func(other source.Source) {
		r, err := other.Load()
		if b.Failed("That diskette cannot be read", err) {
			return
		}
		files := r.Catalog().Files
		var names []string
		for _, f := range files {
			names = append(names, fmt.Sprintf("%v  (%s)", f, cmp.Or(f.Foreign, string(f.Kind))))
		}
		b.Pick("Import from "+filepath.Base(other.Path), "Import", names, func(i int) {
			if f := files[i]; f.Kind == disk.Other && f.Size <= hires.PageSize && f.Size >= hires.PageSize-8 {
				b.importStored(other, f)
				return
			}
			var report source.Report
			err := b.project.Change(func(v disk.Volume) error {
				transfer.Carry(b.Languages, &report, r, files[i], v)
				return nil
			})
			b.reportCopy(report, err, "Imported "+files[i].String()+".", nil)
		})
	})
}
