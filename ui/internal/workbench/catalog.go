package workbench

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/plaintext"
	"superpilot/interp/syntax"
	"superpilot/ui/internal/assist"
	"superpilot/ui/internal/kit"
)

// fileList is the catalog.
type fileList struct {
	list     *widget.List
	rows     []disk.File // a heading has a kind and no name
	chosen   disk.File
	volume   *widget.Label
	free     *widget.Label
	offering bool // edits from before a crash await an answer
}

// kindNames returns what a kind of file is called, and its heading.
func kindNames(kind disk.Kind) (one, heading string) {
	names := map[disk.Kind][2]string{
		disk.Lesson: {"lesson", "Lessons"}, disk.Graphics: {"picture", "Pictures"},
		disk.QuickDraw: {"quick-draw picture", "Quick-draw pictures"}, disk.CharacterSet: {"character set", "Character sets"},
		disk.Sound: {"tune", "Tunes"}, disk.Data: {"data file", "Data files"}, disk.Records: {"log", "Records"},
		disk.Run: {"recorded run", "Recorded runs"}, disk.Other: {"file", "Other files"},
	}[kind]
	return names[0], names[1]
}

func kindIcon(kind disk.Kind) fyne.Resource {
	switch kind {
	case disk.Lesson:
		return theme.DocumentIcon()
	case disk.Graphics, disk.QuickDraw:
		return theme.ColorPaletteIcon()
	case disk.CharacterSet:
		return theme.GridIcon()
	case disk.Sound:
		return theme.MediaMusicIcon()
	default:
		return theme.ListIcon()
	}
}

// shownTitle returns a file's title as a lesson would write it.
func shownTitle(f disk.File) string { return strings.ToLower(plaintext.Printable(f.Title)) }

// A fileRow is a line of the catalog, with a menu on the right button.
type fileRow struct {
	widget.Label
	file  disk.File
	bench *Workbench
}

func (r *fileRow) Tapped(*fyne.PointEvent) {
	if r.file.Name != "" {
		r.bench.chooseFile(r.file)
		r.bench.openFile(r.file)
	}
}

func (r *fileRow) TappedSecondary(e *fyne.PointEvent) {
	if r.file.Name != "" {
		r.bench.chooseFile(r.file)
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", r.bench.fileItems()...), r.bench.Canvas(), e.AbsolutePosition)
	}
}

func (b *Workbench) makeFileList() fyne.CanvasObject {
	l := &b.files
	l.volume, l.free = kit.Line(""), kit.Line("")
	l.volume.TextStyle.Bold = true
	l.list = widget.NewList(func() int { return len(l.rows) }, func() fyne.CanvasObject {
		row := &fileRow{bench: b}
		row.ExtendBaseWidget(row)
		row.Truncation = fyne.TextTruncateEllipsis
		return row
	}, func(i int, o fyne.CanvasObject) {
		if row, ok := o.(*fileRow); ok && i < len(l.rows) {
			row.file, row.TextStyle.Bold = l.rows[i], l.rows[i].Name == ""
			if _, heading := kindNames(row.file.Kind); row.TextStyle.Bold {
				row.SetText(" " + heading)
			} else {
				row.SetText("    " + shownTitle(row.file))
			}
		}
	})
	l.list.HideSeparators = true
	l.list.OnSelected = func(i int) { // from the keyboard
		if i < len(l.rows) && l.rows[i].Name != "" && l.rows[i].Name != l.chosen.Name {
			l.chosen = l.rows[i]
			b.openFile(l.chosen)
		}
	}
	buttons := container.NewGridWithColumns(2,
		b.menuButton("New", theme.ContentAddIcon(), b.newItems), b.menuButton("File", theme.MoreHorizontalIcon(), b.fileItems))
	return container.NewBorder(container.NewVBox(l.volume, buttons), l.free, nil, nil, kit.Compact(l.list))
}

func (b *Workbench) menuButton(label string, icon fyne.Resource, items func() []*fyne.MenuItem) *widget.Button {
	button := widget.NewButtonWithIcon(label, icon, nil)
	button.OnTapped = func() {
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items()...), b.Canvas(), fyne.NewPos(0, button.Size().Height), button)
	}
	return button
}

func (b *Workbench) chooseFile(f disk.File) {
	l := &b.files
	l.chosen = disk.File{}
	if i := slices.IndexFunc(l.rows, func(row disk.File) bool { return row.Name == f.Name && f.Name != "" }); i >= 0 {
		l.chosen = l.rows[i]
		l.list.Select(i)
	} else {
		l.list.UnselectAll()
	}
}

// refresh reads the diskette again, and shows whatever has changed on it.
func (b *Workbench) refresh() {
	r, err := b.project.Load()
	if err != nil {
		b.say("The diskette cannot be read (" + err.Error() + "). Your edits are kept; use File > Save a Copy.")
		return
	}
	b.noticeChanges(r)
	if catalog := r.Catalog(); !reflect.DeepEqual(catalog, b.catalog) {
		b.catalog = catalog
		b.showCatalog()
		b.setMenu()
		b.stir()
	}
}

func (b *Workbench) showCatalog() {
	l := &b.files
	l.rows = nil
	for _, kind := range disk.Kinds() {
		if files := b.catalog.OfKind(kind); len(files) > 0 {
			l.rows = slices.Concat(l.rows, []disk.File{{Kind: kind}}, files)
		}
	}
	l.list.Refresh()
	if b.chooseFile(l.chosen); l.chosen.Name == "" && b.front() != nil {
		b.chooseFile(b.front().file())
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

// outline lists the labels of the lesson in front.
type outline struct {
	list   *widget.List
	labels []syntax.Label
}

// lineList returns a list of one-line labels that calls chosen for a click.
func lineList(length func() int, update func(int, *widget.Label), chosen func(int)) *widget.List {
	list := widget.NewList(length, func() fyne.CanvasObject { return kit.Line("") }, func(i int, o fyne.CanvasObject) {
		if label, ok := o.(*widget.Label); ok && i < length() {
			update(i, label)
		}
	})
	list.HideSeparators = true
	list.OnSelected = func(i int) {
		if list.UnselectAll(); i < length() {
			chosen(i)
		}
	}
	return list
}

func (b *Workbench) makeOutline() fyne.CanvasObject {
	o := &b.outline
	o.list = lineList(func() int { return len(o.labels) },
		func(i int, row *widget.Label) { row.SetText("    *" + o.labels[i].Name) },
		func(i int) { b.goTo(b.lesson, o.labels[i].Pos) })
	return container.NewBorder(kit.Heading("Labels in the lesson"), nil, nil, nil, kit.Compact(o.list))
}

func (o *outline) show(t *tab) {
	var labels []syntax.Label
	if t != nil {
		labels = assist.Labels(t.lesson.Lines())
	}
	if !slices.Equal(labels, o.labels) {
		o.labels = labels
		o.list.Refresh()
	}
}
