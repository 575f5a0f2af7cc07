package cardeditor

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// A cardList is the cards in order, each with its number, its first words and its kind.
type cardList struct {
	editor *Editor
	rows   *kit.List
	// landing is where the card that is being dragged would go, or -1.
	landing int
}

func (l *cardList) make(e *Editor) fyne.CanvasObject {
	l.editor, l.landing = e, -1
	l.rows = kit.NewLinks(func() int { return len(e.deck.Cards) }, l.row, func(i int) {
		e.pick(i, kit.Held())
		e.Focus()
	})
	l.rows.Tall = true
	l.rows.OnKey = l.key
	l.rows.OnDrag = l.drag
	l.rows.OnMenu = func(i int, at fyne.Position) {
		l.include(i)
		e.bench.ShowEditMenu(e.Edit, at, e.MenuItems()[1:]...)
	}
	return l.rows
}

// include chooses a card, unless it is among those that are chosen already.
func (l *cardList) include(i int) {
	if !slices.Contains(l.editor.chosenCards(), i) {
		l.editor.pick(i, 0)
	}
}

func (l *cardList) row(i int) kit.Row {
	e := l.editor
	c, place := e.deck.Cards[i], e.places[i]
	row := kit.Row{Text: c.Gist(), Note: c.Kind.Title(), Chosen: slices.Contains(e.chosenCards(), i)}
	switch {
	case c.Kind.IsQuestion():
		row.Text = fmt.Sprint(place.Number, ". ", row.Text)
	case row.Text == "":
		row.Text, row.Note = row.Note, ""
	case c.Kind == deck.Pool || c.Kind == deck.Path || c.Kind == deck.Branch:
		row.Text = strings.TrimSuffix(plaintext.Sentence(row.Text), ".")
	}
	if c.Rounds() > 1 {
		row.Note += fmt.Sprint(" ×", c.Rounds())
	}
	for _, holder := range []int{place.Pool, place.Path} {
		if holder >= 0 {
			row.Indent++
		}
	}
	if e.deck.Fault(i) != nil {
		row.Color = theme.ColorNameWarning
	}
	if i == l.landing {
		row.Bold, row.Text = true, "→ "+row.Text
	}
	return row
}

func (l *cardList) refresh() {
	l.rows.ScrollTo(l.editor.chosen)
	l.rows.Refresh()
}

func (l *cardList) key(k *fyne.KeyEvent) bool {
	const page = 10
	e := l.editor
	last := len(e.deck.Cards) - 1
	choose := func(i int) { e.pick(i, kit.Held()&fyne.KeyModifierShift) }
	switch k.Name {
	case fyne.KeyUp, fyne.KeyDown:
		choose(e.chosen + kit.Arrow(k.Name).Y)
	case fyne.KeyPageUp:
		choose(max(e.chosen-page, 0))
	case fyne.KeyPageDown:
		choose(min(e.chosen+page, last))
	case fyne.KeyHome:
		choose(0)
	case fyne.KeyEnd:
		choose(last)
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyRight:
		choose(e.chosen)
		e.form.focusFirst()
	case fyne.KeyDelete:
		e.Delete()
	default:
		e.bench.Pass(k)
	}
	return true
}

func (l *cardList) drag(row, by int, dropped bool) {
	e := l.editor
	l.include(row)
	l.landing = max(0, min(row+by, len(e.deck.Cards)-1))
	l.rows.ScrollTo(l.landing)
	if dropped {
		l.landing = -1
		e.MoveBy(by)
		e.Focus()
	}
	l.rows.Refresh()
}
