package workbench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

// fileList is the catalog.
type fileList struct {
	list   *kit.List
	rows   []disk.File // a heading has a title and no name
	chosen disk.File
	volume *widget.Label
	free   *widget.Label
	// following is set while the list is being made to show a choice made elsewhere.
	following bool
}

// kindWords has what a kind of file is called, and its heading.
var kindWords = map[disk.Kind][2]string{
	disk.Lesson:       {"lesson", "Lessons"},
	disk.Graphics:     {"picture", "Pictures"},
	disk.QuickDraw:    {"quick-draw picture", "Quick-draw pictures"},
	disk.CharacterSet: {"character set", "Character sets"},
	disk.Patterns:     {"set of patterns", "Patterns"},
	disk.Sound:        {"tune", "Tunes"},
	disk.Data:         {"data file", "Data files"},
	disk.Records:      {"log", "Records"},
	disk.Run:          {"recorded run", "Recorded runs"},
	disk.Other:        {"file", "Other files"},
}

// kindNames returns what a kind of file is called, and its heading.
func kindNames(kind disk.Kind) (one, heading string) {
	names := kindWords[kind]
	return names[0], names[1]
}

// A group is the files under one heading of the catalog.
type group struct {
	heading string
	files   []disk.File
}

func groups(languages language.Table, c disk.Catalog) (all []group) {
	programs := group{heading: "Programs"}
	for _, kind := range disk.Kinds() {
		_, heading := kindNames(kind)
		all = append(all, group{heading: heading})
		for _, f := range c.OfKind(kind) {
			if project.IsPart(c, f) {
				continue
			}
			if strings.EqualFold(f.Name, records.AnswersFile) {
				continue // it is a tick in the Classroom menu
			}
			g := &all[len(all)-1]
			if kind.IsLesson() {
				g = &all[0]
			} else if languages.IsProgram(f) {
				g = &programs
			}
			g.files = append(g.files, f)
		}
	}
	slices.SortStableFunc(all[0].files, func(a, b disk.File) int {
		return strings.Compare(strings.ToLower(a.Title), strings.ToLower(b.Title))
	})
	return slices.DeleteFunc(slices.Insert(all, 1, programs), func(g group) bool { return len(g.files) == 0 })
}

func kindIcon(kind disk.Kind) fyne.Resource {
	switch kind {
	case disk.Lesson:
		return theme.DocumentIcon()
	case disk.Graphics, disk.QuickDraw:
		return theme.ColorPaletteIcon()
	case disk.CharacterSet, disk.Patterns:
		return theme.GridIcon()
	case disk.Sound:
		return theme.MediaMusicIcon()
	default:
		return theme.ListIcon()
	}
}

// shownTitle returns a file's title as a lesson would write it.
func shownTitle(f disk.File) string { return strings.ToLower(plaintext.Printable(f.Title)) }

// typeNames are short, as in ProDOS's own catalog.
var typeNames = map[disk.Type]string{
	disk.ApplesoftProgram: "BAS",
	disk.IntegerProgram:   "INT",
	disk.PascalProgram:    "CODE",
	disk.PascalText:       "TXT",
	disk.PlainText:        "TXT",
	disk.RandomAccessText: "TXT",
	disk.Binary:           "BIN",
	disk.SystemProgram:    "SYS",
}

// shortFacts is a file's type, if its heading does not say that, its size and its lock.
func shortFacts(f disk.File) string {
	text := fmt.Sprintf("%s %dK", typeNames[f.Type], (f.Size+1023)>>10)
	if f.Locked {
		text = "🔒" + text
	}
	return strings.TrimSpace(text)
}

// facts is shortFacts in full.
func facts(f disk.File) string {
	kind, _ := kindNames(f.Kind)
	what := cmp.Or(f.Foreign, "a "+cmp.Or(kind, "lesson"))
	text := fmt.Sprintf("%v is %s, of %s.", f, what, plaintext.Count(f.Size, "byte"))
	if f.Locked {
		text += " It is locked."
	}
	return text
}

func (b *Workbench) makeFileList() fyne.CanvasObject {
	l := &b.files
	l.volume, l.free = kit.Line(""), kit.Line("")
	l.volume.TextStyle.Bold = true
	l.list = kit.NewList(func() int { return len(l.rows) }, func(i int) kit.Row {
		if l.rows[i].Name == "" {
			return kit.Row{Text: l.rows[i].Title, Bold: true}
		}
		return kit.Row{Text: "   " + shownTitle(l.rows[i]), Note: shortFacts(l.rows[i])}
	})
	l.list.OnSelected = func(i int) {
		if !l.following && i < len(l.rows) {
			b.chooseFile(l.rows[i])
			if l.chosen.Name != "" {
				b.openFile(l.chosen)
				b.say(facts(l.chosen))
			}
		}
	}
	l.list.OnMenu = func(i int, at fyne.Position) {
		items := b.newItems()
		if i < len(l.rows) && l.rows[i].Name != "" {
			f := l.rows[i]
			b.chooseFile(f)
			items = append([]*fyne.MenuItem{kit.Item("Open", nil, func() { b.openFile(f) })}, b.filer.fileItems()...)
		}
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), b.Canvas(), at)
	}
	buttons := container.NewGridWithColumns(2,
		b.menuButton("New", theme.ContentAddIcon(), b.newItems),
		b.menuButton("File", theme.MoreHorizontalIcon(), b.filer.fileItems))
	return container.NewBorder(container.NewVBox(l.volume, buttons), l.free, nil, nil, l.list)
}

func (b *Workbench) menuButton(label string, icon fyne.Resource, items func() []*fyne.MenuItem) *widget.Button {
	button := widget.NewButtonWithIcon(label, icon, nil)
	button.OnTapped = func() {
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items()...),
			b.Canvas(), fyne.NewPos(0, button.Size().Height), button)
	}
	return button
}

func (b *Workbench) chooseFile(f disk.File) {
	l := &b.files
	l.chosen, l.following = disk.File{}, true
	defer func() { l.following = false }()
	if i := slices.IndexFunc(l.rows, func(row disk.File) bool { return row.Name == f.Name && f.Name != "" }); i >= 0 {
		l.chosen = l.rows[i]
		l.list.Select(i)
	} else {
		l.list.UnselectAll()
	}
}

func (b *Workbench) showCatalog() {
	l := &b.files
	l.rows = nil
	for _, g := range groups(b.Languages, b.catalog) {
		l.rows = slices.Concat(l.rows, []disk.File{{Title: g.heading}}, g.files)
	}
	l.list.Refresh()
	b.chooseFile(l.chosen)
	if l.chosen.Name == "" && b.tabs.front() != nil {
		b.chooseFile(b.tabs.front().file())
	}
	l.volume.SetText(plaintext.Printable(b.catalog.Volume))
	switch {
	case b.catalog.Protected != "":
		l.free.SetText("Write-protected")
	case b.catalog.Format == disk.Folder:
		l.free.SetText(fmt.Sprintf("Folder, %dK used", (disk.MaxImage-b.catalog.Free+1023)>>10))
	default:
		l.free.SetText(fmt.Sprintf("%dK free", b.catalog.Free>>10))
	}
}
