package workbench

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/disk"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/modern"
	"superpilot/ui/internal/cardeditor"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

// giveCards gives a lesson's tab its two views.
func (b *Workbench) giveCards(t *tab, bench kit.Bench) {
	files := cardeditor.Files{Titles: b.titles, Picture: b.picture, Drawing: b.drawing, Import: b.importer.askPicture}
	files.Figures = func() []string { return project.FigureNames(b.draft()) }
	files.Modern = func(title string) *modern.Picture { return modern.Named(title, modern.FilesOf(b.draft())) }
	t.cards = cardeditor.New(bench, t.lesson, files)
	t.editor = t.cards
	t.cards.OnView = func() {
		b.problems.show(nil) // the next check names their places as this view does
		b.tabs.changed()
	}
	t.cards.OnRun = func() { b.runner.start(true, false) }
	t.cards.OnPaste = b.importer.pasteQuestions
	t.cards.OnCopyTo = func(text string) { b.askCopyCards(t, text) }
	t.lesson.OnCursor = func() {
		t.cards.Follow()
		b.runner.cursorMoved()
	}
}

// askCopyCards adds some cards to the end of a lesson other than a tab's.
func (b *Workbench) askCopyCards(from *tab, text string) {
	isOwn := func(title string) bool { return title == shownTitle(from.file()) }
	others := slices.DeleteFunc(b.titles(disk.Lesson), isOwn)
	if len(others) == 0 {
		b.Tell("There is no other lesson",
			"Make one with New Lesson. For a lesson on another diskette, use Copy and Paste.")
		return
	}
	b.Pick("Copy the cards to which lesson?", "Copy", others, func(i int) {
		if t := b.openLesson(others[i]); t != nil {
			b.withCards(func(e *cardeditor.Editor) {
				e.Show(true)
				t.lesson.GoTo(len(t.lesson.Lines()), 1)
				e.Paste(text)
			})()
		}
	})
}

func (t *tab) inCards() bool { return t != nil && t.cards != nil && t.cards.InCards() }

// showCode shows a lesson as Code, for something that can be done only there.
func (t *tab) showCode() {
	if t.inCards() {
		t.cards.Show(false)
	}
}

func (b *Workbench) titles(kinds ...disk.Kind) (titles []string) {
	for _, f := range b.catalog.Files {
		if slices.Contains(kinds, f.Kind) && !slices.Contains(titles, shownTitle(f)) {
			titles = append(titles, shownTitle(f))
		}
	}
	return titles
}

// withCards returns an action for the cards of the lesson in hand.
func (b *Workbench) withCards(do func(*cardeditor.Editor)) func() {
	return func() {
		switch t := b.lessonInHand(); {
		case t == nil:
		case t.cards == nil || !t.cards.Offered():
			b.say("Cards write " + b.Languages.Own().About().Name +
				", and this lesson is in " + t.lesson.Language().About().Name + ".")
		default:
			do(t.cards)
		}
	}
}

func (b *Workbench) askQuestion() { b.withCards((*cardeditor.Editor).AskAdd)() }

func (b *Workbench) cardsMenu() *fyne.Menu {
	move := func(label string, key fyne.KeyName, by int) *fyne.MenuItem {
		shortcut := &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierAlt}
		return kit.Item(label, shortcut, func() {
			if t := b.tabs.front(); t.inCards() {
				t.cards.MoveBy(by)
			} else if t != nil && t.lesson != nil {
				t.lesson.MoveLines(by)
			}
		})
	}
	return fyne.NewMenu("Cards",
		kit.Item("Show Cards or Code", kit.Key(fyne.KeyL),
			b.withCards(func(e *cardeditor.Editor) { e.Show(!e.InCards()) })),
		fyne.NewMenuItemSeparator(),
		kit.Item("Insert a Question or Other Card…", kit.Key(fyne.KeyK), b.askQuestion),
		move("Move Up", fyne.KeyUp, -1),
		move("Move Down", fyne.KeyDown, 1),
		kit.Submenu("The Chosen Cards",
			kit.Item("Copy to Another Lesson…", nil, b.withCards((*cardeditor.Editor).CopyToLesson)),
			kit.Item("Show Only If the Score Is Low", nil, b.withCards((*cardeditor.Editor).PutOnPath)),
			kit.Item("Turn into Code…", nil, b.withCards((*cardeditor.Editor).AskTurnCards)),
			kit.Item("Delete", nil, b.withCards((*cardeditor.Editor).Delete))),
		kit.Submenu("The Whole Lesson",
			kit.Item("Title, Test and Time Limit…", nil, b.withCards((*cardeditor.Editor).AskSettings)),
			kit.Item("Phrases…", kit.ShiftKey(fyne.KeyP), b.withCards((*cardeditor.Editor).AskPhrases)),
			kit.Item("Turn into Code…", nil, b.withCards((*cardeditor.Editor).AskTurnLesson))),
		fyne.NewMenuItemSeparator(),
		kit.Item("Import Questions…", kit.ShiftKey(fyne.KeyK), b.importer.askImportQuestions),
		kit.Item("Export Questions or a Worksheet…", nil, b.withCards(b.importer.askExportQuestions)),
	)
}

// showsForm reports whether a tab shows a card that is not code.
func (t *tab) showsForm() bool {
	if !t.inCards() {
		return false
	}
	c, _ := t.cards.Chosen()
	return c.Kind != deck.Code
}
