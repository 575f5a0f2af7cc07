package cardeditor

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/ui/internal/kit"
)

// purposes says what each kind of card is for, in the menu that adds one.
var purposes = map[deck.Kind]string{
	deck.Page:        "something to read",
	deck.Name:        "ask who the student is",
	deck.Choice:      "choose among some answers",
	deck.TrueOrFalse: "judge a statement",
	deck.Word:        "type a word or two",
	deck.Number:      "type a number",
	deck.Gaps:        "complete a sentence",
	deck.Matching:    "pair things up",
	deck.Ordering:    "put things in order",
	deck.Pointing:    "point at a picture",
	deck.Written:     "write an answer for you to mark",
	deck.Path:        "more cards for those who need them",
	deck.Pool:        "ask some questions at random",
	deck.Branch:      "go elsewhere, by the score",
	deck.Score:       "show the score",
}

// AskAdd offers the kinds of card.
func (e *Editor) AskAdd() {
	var items []*fyne.MenuItem
	for _, kind := range deck.Kinds {
		add := func() { e.insertToFill(deck.New(kind)) }
		items = append(items, kit.Item(kind.Title()+": "+purposes[kind], nil, add))
	}
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(e.bar).AddXY(0, e.bar.Size().Height)
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), e.bench.Canvas(), at)
}

// Insert adds cards after the chosen one, or in Code after the cursor, and shows
// the first. It reports whether the lesson could hold them.
func (e *Editor) Insert(cards ...deck.Card) bool {
	e.read()
	added := e.change("", func(d *deck.Deck) int {
		at := e.placeFor(d, cards[0].Kind)
		d.Add(at, cards...)
		return at
	})
	if added {
		e.Show(true)
	}
	return added
}

// insertToFill adds a card, and gives its form the keyboard.
func (e *Editor) insertToFill(c deck.Card) {
	cards := []deck.Card{c}
	if c.Kind == deck.Path {
		cards = append(cards, deck.Card{Kind: deck.Page, Heading: "Let's look at that again"})
	}
	if e.Insert(cards...) {
		e.bench.Do(e.form.focusFirst) // once a menu or a dialog has given it up
	}
}

func (e *Editor) replaceChosen(c deck.Card) {
	e.change("", func(d *deck.Deck) int {
		d.Cards[e.chosen] = c
		return e.chosen
	})
}

// placeFor returns where a new card goes. In Code it parts the code at the cursor, to make that place.
func (e *Editor) placeFor(d *deck.Deck, kind deck.Kind) int {
	c, first := e.Chosen()
	switch {
	case first == 0:
		return 0
	case c.Kind == deck.Score && e.chosen == len(e.deck.Cards)-1 &&
		(kind.IsQuestion() || kind == deck.Pool || kind == deck.Path):
		return e.chosen // a question after the score would not count in it
	case kind.IsQuestion() && c.Kind == deck.Page && e.chosen+1 < len(d.Cards) && d.Cards[e.chosen+1].Kind == deck.Name:
		return e.chosen + 2 // or a student who stops early would have no name
	case c.Kind != deck.Code || e.inCards || c.Text != d.Cards[e.chosen].Text: // as an upgrade may have changed it
		return e.chosen + 1
	}
	lines := strings.Split(c.Text, "\n")
	cut := min(max(e.code.Line()-first+1, 1), len(lines))
	for cut < len(lines) && strings.HasPrefix(strings.TrimSpace(lines[cut]), ":") {
		cut++
	}
	d.Cards[e.chosen].Text = strings.Join(lines[:cut], "\n")
	if rest := strings.TrimLeft(strings.Join(lines[cut:], "\n"), "\n"); rest != "" {
		d.Insert(e.chosen+1, deck.Card{Kind: deck.Code, Text: rest})
	}
	return e.chosen + 1
}

// OfferToAccept asks whether a card is to take an answer. It reports whether the card is in the lesson.
func (e *Editor) OfferToAccept(id deck.ID, answer marking.Answer, then func()) bool {
	e.read()
	i := e.deck.Index(id)
	if i < 0 || !e.Offered() {
		return false
	}
	e.Show(true)
	e.chooseSeveral(i, nil)
	var choices []kit.Choice
	offer := func(label string) func(deck.Card, bool) {
		return func(card deck.Card, ok bool) {
			change := func() {
				e.replaceChosen(card)
				then()
			}
			if ok {
				choices = append(choices, kit.Choice{Label: label, Do: change})
			}
		}
	}
	c, w := e.deck.Cards[i], e.deck.Wording
	if c.Kind != deck.TrueOrFalse {
		offer("Accept It as Well")(marking.Accepting(c, w, answer, true))
	}
	offer("Accept It Instead")(marking.Replacing(c, w, answer))
	offer("Foresee It as Wrong")(marking.Accepting(c, w, answer, false))
	said := plaintext.Printable(answer.String())
	if len(choices) == 0 {
		e.bench.Tell("This answer cannot simply be added", "To make “"+said+"” right, change the card itself.")
		return true
	}
	question := fmt.Sprintf("“%s” was marked wrong, and the key is “%s”. The whole class will be marked again.",
		said, plaintext.Printable(marking.Told(c, w)))
	e.bench.Ask("Accept this answer?", question, append(choices, kit.Choice{Label: "Not Now", Do: then})...)
	return true
}
