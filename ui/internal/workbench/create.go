package workbench

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/patterns"
	"superpilot/internal/language"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

func (b *Workbench) newItems() []*fyne.MenuItem {
	item := func(label string, kind disk.Kind) *fyne.MenuItem {
		return kit.Item(label, nil, func() { b.askNew(kind) })
	}
	lesson := item("New Lesson…", disk.Lesson)
	lesson.Shortcut = kit.Key(fyne.KeyN)
	return []*fyne.MenuItem{
		lesson, item("New Picture…", disk.Graphics), item("New Character Set…", disk.CharacterSet),
		item("New Tune…", disk.Sound),
		kit.Item("Patterns for Sprites", nil, b.openPatterns),
		fyne.NewMenuItemSeparator(),
		kit.Item("Import a Picture, a MIDI Tune or a File…", nil, func() {
			b.ChooseFile("Choose a file to put on the diskette", b.Import)
		}),
		kit.Item("New Lesson from a File of Questions…", nil, b.importer.askImportQuestions),
		kit.Item("Import from Another Diskette…", nil, b.importer.askImportFrom),
	}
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
	b.Prompt(b.filer.namePrompt("New "+one, "Create", title, kind), func(title string) {
		data := map[disk.Kind][]byte{
			disk.Graphics:     hires.Drawing{}.Encode(),
			disk.CharacterSet: new(charset.Standard()).Encode(),
			disk.Sound:        sound.Tune{}.Encode(),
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

// askNewLesson asks for a name, and whether it is to be of cards, or Code in some language.
func (b *Workbench) askNewLesson(kind disk.Kind, title string) {
	languages := slices.Clone(b.Languages.Languages)
	slices.SortStableFunc(languages, func(x, y language.Language) int {
		return len(y.About().Extends) - len(x.About().Extends)
	})
	var names []string
	for _, l := range languages {
		names = append(names, either(l.About().Extends != "", "Cards, with no code", "Code in "+l.About().Name))
	}
	choice := widget.NewSelect(names, nil)
	isOfKind := func(l language.Language) bool { return l.About().Kind == kind }
	choice.SetSelectedIndex(slices.IndexFunc(languages, isOfKind))
	prompt := b.filer.namePrompt("New lesson", "Create", title, kind)
	prompt.More = container.NewBorder(nil, nil, widget.NewLabel("Made of"), nil, choice)
	b.Prompt(prompt, func(title string) {
		chosen := languages[choice.SelectedIndex()]
		text := language.NewText(chosen, b.Tongue())
		if codec, ok := chosen.(language.Codec); ok {
			b.createProgram(codec, title, text)
			return
		}
		b.create(project.Edit{Title: title, Kind: chosen.About().Kind, Data: []byte(text)})
	})
}

func (b *Workbench) create(e project.Edit) {
	f, err := b.project.Create(e)
	b.saver.refresh()
	if !b.Failed("It could not be made", err) {
		if t := b.openFile(f); t != nil && t.lesson != nil && !t.inCards() {
			t.lesson.GoTo(len(t.lesson.Lines()), 1)
		}
	}
}
