package deck

import (
	"fmt"
	"hash/crc32"
	"math/big"
	"slices"

	"superpilot/internal/cards/exact"
)

// Sealing takes out of a test all that a student could use to find its answers.

// sealedDraws is how many draws of its numbers a sealed card has.
const sealedDraws = 60

// drawName is the value that says which of those a draw is.
const drawName = "draw"

// Sealed returns a test with no key, formula, hint, reply or explanation in it.
func (d Deck) Sealed() Deck {
	sealed := d
	sealed.Cards, sealed.Unknown = slices.Clone(d.Cards), nil
	for i, c := range d.Cards {
		c.Unknown = nil
		switch {
		case c.Kind == Score:
			c.Answers = nil
		case !c.Kind.IsQuestion() || c.IsSealed():
		case d.Fault(i) != nil: // it keeps its number, and is still passed over
			id := c.ID
			c = Blank(c.Kind)
			c.ID = id
		default:
			c = c.sealed(d.Wording)
		}
		sealed.Cards[i] = c
	}
	return sealed
}

func (c Card) sealed(w Wording) Card {
	s := Blank(c.Kind)
	s.ID, s.ByCode, s.SealedShape = c.ID, c.ByCode, c.Shape()
	s.Picture, s.Description, s.PictureRows, s.PictureSide = c.Picture, c.Description, c.PictureRows, c.PictureSide
	s.Points, s.Times, s.Practice = c.Points, c.Times, c.Practice
	s.Shuffled, s.Several, s.Unit = c.Shuffled, c.Several, c.Unit
	s.Text = c.Text
	if c.Kind == Gaps {
		s.Text = ChangeGaps(c.Text, func(int, []string) []string { return []string{"?"} })
	}
	// The dice depend on the key, so that they cannot be thrown again by someone who lacks it.
	options := c.Shown(Draw{Order: c.drawOrder(FixedDice(int(crc32.ChecksumIEEE([]byte(c.Remarks())))))})
	items := c.Pairs()
	s.Answers = make([]Answer, max(len(options), len(items)))
	for i, option := range options {
		if c.Kind == Matching {
			s.Answers[i].Detail = option
		} else {
			s.Answers[i].Text = option
		}
	}
	for i, item := range items {
		s.Answers[i].Text = item.Text
	}
	if c.HasNumbers() {
		s.takeNumbers(c, w)
	}
	return s
}

// takeNumbers gives a sealed card only the numbers that it shows, under names that say nothing of their formulas.
func (c *Card) takeNumbers(from Card, w Wording) {
	var formulas []string
	hide := func(text string) string {
		return braces.ReplaceAllStringFunc(text, func(found string) string {
			if found == "{{" || found == "}}" {
				return found
			}
			formulas = append(formulas, found)
			return fmt.Sprintf("{n%d}", len(formulas))
		})
	}
	c.Text = hide(c.Text)
	for i, a := range c.Answers {
		c.Answers[i].Text, c.Answers[i].Detail = hide(a.Text), hide(a.Detail)
	}
	for n := range sealedDraws {
		_, draw := from.Draw(w, FixedDice(n))
		shown := exact.Values{drawName: big.NewRat(int64(n), 1)}
		for i, formula := range formulas {
			value, _ := exact.Work(formula, draw.Numbers, w.DecimalMark()) // the draw has been tried
			shown[fmt.Sprint("n", i+1)] = value
		}
		c.Draws = append(c.Draws, shown)
	}
}

// Unsealed returns all of a card's numbers, given those that its sealed copy drew. Any others it returns as they are.
func (c Card) Unsealed(values exact.Values, w Wording) exact.Values {
	n := values[drawName]
	if n == nil || !n.IsInt() {
		return values
	}
	if _, draw := c.Draw(w, FixedDice(int(n.Num().Int64()))); draw.Numbers[drawName] == nil {
		return draw.Numbers
	}
	return values
}
