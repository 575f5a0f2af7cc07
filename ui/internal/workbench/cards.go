package workbench

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/disk"
	"superpilot/internal/base/deck"
	"superpilot/ui/internal/cardeditor"
	"superpilot/ui/internal/kit"
)

// giveCards gives a lesson's tab its two views.
func (b *Workbench) giveCards(t *tab, bench kit.Bench) {
	files := cardeditor.Files{Titles: b.titles, Picture: b.picture, Drawing: b.drawing}
	t.cards = cardeditor.New(bench, t.lesson, files)
	t.editor = t.cards
	t.cards.OnView = func() {
		b.problems.show(nil) // the next check names their places as this view does
		b.tabs.changed()
	}
	t.cards.OnRun = func() { b.runner.start(true, false) }
	t.cards.OnPaste = b.pasteQuestions
	t.lesson.OnCursor = func() {
		t.cards.Follow()
		b.runner.cursorMoved()
	}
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
		kit.Item("Delete Card", nil, b.withCards((*cardeditor.Editor).Delete)),
		kit.Item("Phrases…", kit.ShiftKey(fyne.KeyP), b.withCards((*cardeditor.Editor).AskPhrases)),
		fyne.NewMenuItemSeparator(),
		kit.Item("Import Questions…", kit.ShiftKey(fyne.KeyK), b.askImportQuestions),
		kit.Item("Export Questions or a Worksheet…", nil, b.withCards(b.askExportQuestions)),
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
