// Package cardeditor shows a lesson as Cards or as Code. The lesson's text, in
// its code editor, is the only thing stored, and has the one undo history.
package cardeditor

import (
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/modern"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
)

// Files is what the forms need of the diskette.
type Files struct {
	// Titles returns the names of the files of some kinds.
	Titles func(...disk.Kind) []string
	// Picture returns a picture, which is black if it cannot be read.
	Picture func(title string) hires.Page
	// Drawing returns its shapes, or those that are drawn over it.
	Drawing func(title string) hires.Drawing
	// Figures returns the names of those of every character set.
	Figures func() []string
	// Modern returns a picture as the Modern look has it, or nil.
	Modern func(title string) *modern.Picture
	// Import asks for a picture from the computer, and puts it on the diskette and in a frame.
	Import func(Frame)
}

// An Editor is a lesson in its two views.
type Editor struct {
	// OnView is called when the view has changed.
	OnView func()
	// OnRun runs the lesson from the chosen card.
	OnRun func()
	// OnPaste takes text that is pasted among the cards.
	OnPaste func(text string)
	// OnCopyTo takes some cards, as a lesson, that are to go in another.
	OnCopyTo func(text string)

	bench kit.Bench
	code  *lessoneditor.Editor
	files Files

	// deck is the cards of text, and lines is where each begins.
	deck   deck.Deck
	text   string
	lines  []int
	places []deck.Place
	// chosen is the card at the cursor. If several are chosen, it is among them, and they began from anchor.
	chosen, anchor int
	several        []int

	inCards bool
	writing bool   // the change that the code editor is telling of is ours
	typing  string // the field that made the last change, if more typing may join it

	list    cardList
	form    *form
	pane    *container.Scroll
	views   []*widget.Button
	tools   *fyne.Container
	add     *widget.Button
	upgrade *widget.Button
	bar     *fyne.Container
	cards   fyne.CanvasObject
	content *fyne.Container
}

// New returns an editor on a lesson. It shows Cards if the lesson has any.
func New(bench kit.Bench, code *lessoneditor.Editor, files Files) *Editor {
	e := &Editor{bench: bench, code: code, files: files, OnView: func() {}}
	e.pane = container.NewVScroll(container.NewStack())
	split := container.NewHSplit(e.list.make(e), e.pane)
	split.Offset = 0.4
	e.cards = split
	e.bar = e.makeBar()
	e.content = container.NewBorder(e.bar, nil, nil, nil, container.NewStack(code.Content(), e.cards))
	e.read()
	e.show(e.deck.HasForms())
	return e
}

func (e *Editor) makeBar() *fyne.Container {
	e.views = []*widget.Button{
		widget.NewButton("Cards", func() { e.Show(true) }),
		widget.NewButton("Code", func() { e.Show(false) }),
	}
	e.add = widget.NewButtonWithIcon("Add", theme.ContentAddIcon(), e.AskAdd)
	e.upgrade = &widget.Button{Text: "Upgrade", Importance: widget.WarningImportance, OnTapped: e.askUpgrade}
	e.tools = container.NewHBox(
		e.add,
		kit.NewIconButton("Duplicate the card", theme.ContentCopyIcon(), e.duplicate),
		kit.NewIconButton("Delete the card", theme.DeleteIcon(), e.Delete),
		kit.NewIconButton("Move the card up", theme.MoveUpIcon(), func() { e.MoveBy(-1) }),
		kit.NewIconButton("Move the card down", theme.MoveDownIcon(), func() { e.MoveBy(1) }),
		kit.NewIconButton("Run from this card", theme.MediaPlayIcon(), func() { e.OnRun() }),
		kit.NewIconButton("The lesson's title, and whether it is a test", theme.SettingsIcon(), e.AskSettings),
		widget.NewButton("Phrases", e.AskPhrases),
		e.upgrade,
	)
	return container.NewBorder(nil, nil, nil, container.NewHBox(e.views[0], e.views[1]), container.NewHScroll(e.tools))
}

// Offered reports whether the lesson's language has cards.
func (e *Editor) Offered() bool { return e.code.Language().About().Cards && e.deck.Refusal() == nil }

// Upgrade rewrites a lesson of release 1.1, as one change.
func (e *Editor) Upgrade() {
	e.read()
	e.change("", func(*deck.Deck) int { return e.chosen })
}

func (e *Editor) askUpgrade() {
	_, notes := cards.ToChange(e.text)
	why := WhyUpgrade + " Any change to its cards upgrades it too, and Undo takes that back."
	e.bench.Ask("Upgrade this lesson?", why+sentences(notes),
		kit.Choice{Label: "Upgrade", Do: e.Upgrade}, kit.Choice{Label: "Not Now", Do: e.Focus})
}

// WhyUpgrade is what a teacher is told of a lesson that release 1.1 wrote.
const WhyUpgrade = "Its cards are from an earlier release, whose marking is sometimes wrong and cannot be put right."

func sentences(notes []string) (text string) {
	for _, note := range notes {
		text += " " + plaintext.Sentence(note)
	}
	return text
}

// InCards reports whether the lesson is shown as cards.
func (e *Editor) InCards() bool { return e.inCards }

// Show shows Cards, or else Code.
func (e *Editor) Show(cards bool) {
	if cards != e.inCards {
		e.show(cards)
		e.OnView()
		e.Focus()
	}
}

func (e *Editor) show(cards bool) {
	e.inCards = cards && e.Offered()
	e.typing = ""
	kit.Show(e.bar, e.Offered())
	kit.Show(e.tools, e.inCards)
	kit.Show(e.cards, e.inCards)
	kit.Show(e.code.Content(), !e.inCards)
	if !e.inCards {
		kit.Choose(e.views, 1)
		return
	}
	kit.Choose(e.views, 0)
	e.read()
	e.showChosen()
}

// read takes the cards from the text, and chooses the one at the cursor. It reports whether either had changed.
func (e *Editor) read() (changed bool) {
	if text := string(e.code.Bytes()); text != e.text && e.code.Language().About().Cards {
		d, lines := cards.Read(text)
		e.take(d, lines, text)
		changed = true
	}
	chosen := max(0, deck.CardAt(e.lines, e.code.Line()))
	if changed = changed || chosen != e.chosen; changed {
		e.chosen, e.several = chosen, nil
	}
	return changed
}

func (e *Editor) take(d deck.Deck, lines []int, text string) {
	e.deck, e.lines, e.text, e.places = d, lines, text, d.Places()
	kit.Show(e.upgrade, d.HasForms() && !deck.IsDialect(text))
}

// Follow brings the cards up to date with the code editor's text and cursor.
func (e *Editor) Follow() {
	if e.writing {
		return
	}
	e.typing = ""
	if e.deck.Refusal() != nil { // the text may have been put right
		e.read()
	}
	if e.bar.Visible() != e.Offered() {
		e.show(false)
		e.OnView()
	}
	if e.inCards && e.read() {
		e.showChosen()
	}
}

// Chosen returns the chosen card and the line on which it begins. The line is 0 if there is none.
func (e *Editor) Chosen() (c deck.Card, line int) {
	if e.chosen >= len(e.deck.Cards) {
		return deck.Card{Kind: deck.Code}, 0
	}
	return e.deck.Cards[e.chosen], e.lines[e.chosen]
}

// NameAt names the card that holds a line.
func (e *Editor) NameAt(line int) string {
	if i := deck.CardAt(e.lines, line); i >= 0 {
		return fmt.Sprintf("%.36s", e.nameOf(i))
	}
	return "The lesson"
}

func (e *Editor) nameOf(i int) string { return e.deck.Cards[i].NameAt(e.places[i]) }

func (e *Editor) choose(i int) {
	if i >= 0 && i < len(e.lines) {
		e.code.GoTo(e.lines[i], 1)
	}
}

// showChosen shows the list, and the chosen card's form. The keyboard stays in the field that had it.
func (e *Editor) showChosen() {
	focused := e.form.focused()
	if c, _ := e.Chosen(); e.form == nil || e.form.card.ID != c.ID {
		e.pane.ScrollToTop()
	}
	e.form = newForm(e)
	e.pane.Content = e.form.content
	if len(e.several) > 1 {
		e.pane.Content, focused = e.severalPane(), ""
	}
	e.pane.Refresh()
	e.list.refresh()
	if focused != "" && !e.form.focus(focused) {
		e.Focus()
	}
}

// change alters the deck, and writes the lesson again with the card at an index chosen.
// The changes that one field makes in a row are undone together. It reports whether the lesson could be written.
func (e *Editor) change(field string, alter func(*deck.Deck) (chosen int)) bool {
	d := e.deck
	d.Cards = slices.Clone(d.Cards)
	if !deck.IsDialect(e.text) {
		var notes []string
		if d, notes = cards.ToChange(e.text); d.HasForms() {
			defer e.bench.Say("The lesson is upgraded. Undo takes that back." + sentences(notes))
		}
	}
	chosen := alter(&d)
	if d.ID == "" && d.HasForms() {
		d.Identify()
	}
	text, lines, err := deck.Write(d)
	if err != nil {
		e.bench.Failed("The lesson cannot hold that", errors.New(plaintext.Sentence(err.Error())))
		e.showChosen()
		return false
	}
	if text == e.text {
		return true
	}
	line := 1
	chosen = max(0, min(chosen, len(lines)-1))
	if len(lines) > 0 {
		line = lines[chosen]
	}
	e.writing = true
	e.code.Rewrite(text, line, field != "" && field == e.typing)
	e.writing = false
	e.typing = field
	if field == "" {
		e.read()
		e.showChosen()
		return true
	}
	e.take(d, lines, text)
	e.list.refresh()
	return true
}

// Content implements kit.Editor.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Bytes implements kit.Editor.
func (e *Editor) Bytes() []byte { return e.code.Bytes() }

// Load implements kit.Editor.
func (e *Editor) Load(data []byte) error { return e.code.Load(data) }

// Edit implements kit.Editor.
func (e *Editor) Edit(shortcut fyne.Shortcut) {
	if !e.inCards || isHistory(shortcut) {
		e.code.Edit(shortcut)
		return
	}
	switch shortcut.(type) {
	case kit.Duplicate:
		e.duplicate()
	case *fyne.ShortcutCopy:
		e.copy()
	case *fyne.ShortcutCut:
		e.copy()
		e.Delete()
	case *fyne.ShortcutPaste:
		e.Paste(e.bench.App.Clipboard().Content())
	case *fyne.ShortcutSelectAll:
		e.chooseSeveral(e.chosen, span(0, len(e.deck.Cards)))
	}
}

func isHistory(shortcut fyne.Shortcut) bool {
	_, undoes := shortcut.(*fyne.ShortcutUndo)
	_, redoes := shortcut.(*fyne.ShortcutRedo)
	return undoes || redoes
}

// Focus implements kit.Editor.
func (e *Editor) Focus() {
	if e.inCards {
		e.bench.Focus(e.list.rows)
	} else {
		e.code.Focus()
	}
}

// Restyle implements kit.Editor.
func (e *Editor) Restyle() { e.code.Restyle() }

// Close implements kit.Editor.
func (*Editor) Close() {}
