package cardeditor

import (
	"superpilot/hires"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// Putting the diskette's pictures and tunes on cards.

// givePicture puts a picture on a card, or with no title takes it off, and notes how much room it leaves for text.
func (e *Editor) givePicture(c *deck.Card, title string) (page hires.Page) {
	c.Picture, c.PictureRows, c.PictureSide = title, 0, ""
	if title != "" {
		page = e.files.Picture(title)
		c.PictureRows, c.PictureSide = picture.Rows(&page), picture.Side(&page)
	}
	return page
}

// putPicture puts a picture on the card that has an ID, if that is still there.
func (e *Editor) putPicture(id deck.ID, title string) {
	if i := e.deck.Index(id); i >= 0 {
		e.change("", func(d *deck.Deck) int {
			e.givePicture(&d.Cards[i], title)
			return i
		})
	}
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
