package cardeditor

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards"
	"superpilot/internal/cards/code"
	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// What can be done with the chosen cards, however many they are.

// chosenCards returns their indexes, in order.
func (e *Editor) chosenCards() []int {
	if len(e.several) > 1 {
		return e.several
	}
	if e.chosen < len(e.deck.Cards) {
		return []int{e.chosen}
	}
	return nil
}

// pick chooses a card. Shift chooses all from the one that was chosen first, and Ctrl one more or one fewer.
func (e *Editor) pick(i int, held fyne.KeyModifier) {
	if i < 0 || i >= len(e.lines) {
		return
	}
	several, anchor := slices.Clone(e.chosenCards()), e.anchor
	if len(e.several) < 2 {
		anchor = e.chosen
	}
	switch at, isChosen := slices.BinarySearch(several, i); {
	case held&fyne.KeyModifierShift != 0:
		several = span(min(anchor, i), max(anchor, i)+1)
	case held&fyne.KeyModifierShortcutDefault == 0:
		several = nil
	case isChosen && len(several) > 1:
		several = slices.Delete(several, at, at+1)
		i = several[0]
	case !isChosen:
		several, anchor = slices.Insert(several, at, i), i
	}
	e.chooseSeveral(i, several)
	e.anchor = anchor
}

func span(first, end int) (indexes []int) {
	for i := first; i < end; i++ {
		indexes = append(indexes, i)
	}
	return indexes
}

// chooseSeveral puts the cursor on one card, and chooses some with it.
func (e *Editor) chooseSeveral(i int, several []int) {
	hadSeveral := len(e.several) > 1
	e.several = nil
	e.choose(i)
	if e.several, e.anchor = several, i; hadSeveral || len(several) > 1 {
		e.showChosen()
	}
}

// keepChosen chooses so many cards from the one that a change has left chosen.
func (e *Editor) keepChosen(count int) {
	if count > 1 {
		e.chooseSeveral(e.chosen, span(e.chosen, min(e.chosen+count, len(e.deck.Cards))))
	}
}

// severalPane stands in for a form while several cards are chosen.
func (e *Editor) severalPane() fyne.CanvasObject {
	pane := container.NewVBox(
		kit.Heading(plaintext.Count(len(e.several), "card")+" are chosen"),
		kit.Paragraph("Drag them, or press Alt+Up or Alt+Down, to move them together."),
	)
	for _, item := range e.MenuItems() {
		pane.Add(container.NewHBox(widget.NewButton(item.Label, item.Action)))
	}
	return pane
}

// MenuItems returns the commands for the chosen cards.
func (e *Editor) MenuItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		kit.Item("Duplicate", nil, e.duplicate),
		kit.Item("Copy to Another Lesson…", nil, e.CopyToLesson),
		kit.Item("Show Only If the Score Is Low", nil, e.PutOnPath),
		kit.Item("Turn into Code…", nil, e.AskTurnCards),
		kit.Item("Delete", nil, e.Delete),
	}
}

func (e *Editor) duplicate() {
	if chosen := e.chosenCards(); chosen != nil {
		copies := e.deck.At(chosen)
		e.chooseSeveral(chosen[len(chosen)-1], nil)
		e.Insert(copies...)
		e.keepChosen(len(copies))
	}
}

// Delete deletes the chosen cards.
func (e *Editor) Delete() {
	chosen := e.chosenCards()
	if chosen == nil || !e.inCards {
		return
	}
	e.change("", func(d *deck.Deck) int {
		d.Delete(chosen)
		return chosen[0]
	})
	if len(chosen) == 1 {
		e.bench.Say("The card is deleted. Undo brings it back.")
	} else {
		e.bench.Say(fmt.Sprintf("%d cards are deleted. Undo brings them back.", len(chosen)))
	}
}

// MoveBy moves the chosen cards down by some places, or up if that is negative.
func (e *Editor) MoveBy(places int) {
	chosen := e.chosenCards()
	if !e.inCards || chosen == nil {
		return
	}
	to := max(0, min(chosen[0]+places, len(e.deck.Cards)-len(chosen)))
	e.change("", func(d *deck.Deck) int {
		d.Move(chosen, to)
		return to
	})
	e.keepChosen(len(chosen))
}

// PutOnPath makes the chosen cards a path for those whose score is low.
func (e *Editor) PutOnPath() {
	if chosen := e.chosenCards(); chosen != nil && e.inCards {
		e.change("", func(d *deck.Deck) int {
			d.PutOnPath(chosen)
			return chosen[0]
		})
	}
}

// copied returns the chosen cards as a lesson of their own.
func (e *Editor) copied() string {
	d, _ := cards.ToChange(e.text)
	alone := deck.Deck{Cards: d.At(e.chosenCards()), Wording: d.Wording, ID: e.deck.ID}
	text, _, _ := deck.Write(alone) // it is within the limits, as its lesson is
	return text
}

func (e *Editor) copy() {
	if chosen := e.chosenCards(); chosen != nil {
		e.bench.Copy(strings.Replace("the "+plaintext.Count(len(chosen), "card"), " 1 ", " ", 1), e.copied())
	}
}

// CopyToLesson asks which other lesson is to have the chosen cards too.
func (e *Editor) CopyToLesson() {
	if e.chosenCards() != nil {
		e.OnCopyTo(e.copied())
	}
}

// Paste adds the cards of a lesson's text, or else offers the questions that the text may hold.
func (e *Editor) Paste(text string) {
	d, _ := cards.ToChange(text)
	if !d.HasForms() && !deck.IsDialect(text) || len(d.Cards) == 0 {
		e.OnPaste(text)
		return
	}
	for i, c := range d.Cards {
		if d.ID != e.deck.ID && d.Index(c.To) < 0 { // its number means some other card here
			d.Cards[i].To = 0
		}
	}
	if e.Insert(d.Cards...) {
		e.keepChosen(len(d.Cards))
	}
}

// AskTurnCards offers to turn the chosen cards into Code.
func (e *Editor) AskTurnCards() {
	chosen := e.chosenCards()
	e.askTurn(func(d deck.Deck) (deck.Deck, []string) { return code.Cards(d, chosen) })
}

// AskTurnLesson offers to turn every card into Code.
func (e *Editor) AskTurnLesson() { e.askTurn(code.Lesson) }

func (e *Editor) askTurn(turn func(deck.Deck) (deck.Deck, []string)) {
	e.read()
	if !e.deck.HasForms() {
		e.bench.Say("This lesson is all Code already.")
		return
	}
	d, _ := cards.ToChange(e.text)
	turned, lost := turn(d)
	message := "You get plain instructions to change as you like. Only Undo turns them back."
	if len(lost) > 0 {
		message += " In Code:\n"
	}
	for _, sentence := range lost {
		message += "\n• " + plaintext.Sentence(sentence)
	}
	do := func() {
		e.change("", func(d *deck.Deck) int {
			*d = turned
			return e.chosen
		})
		e.Show(false)
	}
	e.bench.Ask("Turn into Code?", message,
		kit.Choice{Label: "Turn into Code", Do: do}, kit.Choice{Label: "Cancel", Do: e.Focus})
}
