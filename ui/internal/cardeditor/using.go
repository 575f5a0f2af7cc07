package cardeditor

import (
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// Putting the diskette's pictures and tunes on cards.

// givePicture puts a picture on a card, or with no title takes it off, and notes how much room it leaves for text.
func (e *Editor) givePicture(c *deck.Card, title string) {
	c.Picture, c.PictureRows, c.PictureSide = title, 0, ""
	if title != "" {
		page := e.files.Picture(title)
		c.PictureRows, c.PictureSide = picture.Rows(&page), picture.Side(&page)
	}
}

// A Frame is the place for a picture that is being imported.
type Frame struct {
	IsPointedAt bool
	Put         func(title string)
}

// Frame returns the chosen card as the place for a picture. If that takes none, or has gone by then, a page is added.
func (e *Editor) Frame() Frame {
	chosen, _ := e.Chosen()
	return Frame{IsPointedAt: chosen.Kind == deck.Pointing, Put: func(title string) {
		if i := e.deck.Index(chosen.ID); i >= 0 && (chosen.Kind == deck.Page || chosen.Kind.IsQuestion()) {
			e.change("", func(d *deck.Deck) int {
				e.givePicture(&d.Cards[i], title)
				return i
			})
			return
		}
		page := deck.New(deck.Page)
		e.givePicture(&page, title)
		e.insertToFill(page)
	}}
}

// OfferPicture asks which card is to show a picture.
func (e *Editor) OfferPicture(title string) {
	chosen, _ := e.Chosen()
	fits := chosen.Kind == deck.Page || chosen.Kind.IsQuestion()
	e.offerPlaces("the picture "+title, fits, func(c *deck.Card) { e.givePicture(c, title) }, deck.Page, deck.Pointing)
}

// OfferTune asks which card is to play a tune.
func (e *Editor) OfferTune(title string) {
	chosen, _ := e.Chosen()
	fits := chosen.Kind == deck.Page || chosen.Kind == deck.Score
	e.offerPlaces("the tune "+title, fits, func(c *deck.Card) { c.Tune = title }, deck.Page)
}

// OfferFigure asks which page a figure is to walk across.
func (e *Editor) OfferFigure(name string) {
	chosen, _ := e.Chosen()
	e.offerPlaces("the figure "+name, chosen.Kind == deck.Page, func(c *deck.Card) { c.Figure = name }, deck.Page)
}

// offerPlaces offers to put something on the chosen card, if it fits there, or on a new card of some kinds.
func (e *Editor) offerPlaces(what string, fits bool, put func(*deck.Card), kinds ...deck.Kind) {
	question := "Where should " + what + " go?"
	var choices []kit.Choice
	if fits {
		question += " The chosen card is “" + e.NameAt(e.lines[e.chosen]) + "”."
		choices = append(choices, kit.Choice{Label: "Chosen Card", Do: func() {
			c, _ := e.Chosen()
			put(&c)
			e.replaceChosen(c)
		}})
	}
	for _, kind := range kinds {
		choices = append(choices, kit.Choice{Label: "New " + kind.Title() + " Card", Do: func() {
			c := deck.New(kind)
			put(&c)
			e.insertToFill(c)
		}})
	}
	e.bench.Ask("Use it in the lesson", question, append(choices, kit.Choice{Label: "Cancel"})...)
}
