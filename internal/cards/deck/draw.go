package deck

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strings"

	"superpilot/internal/cards/exact"
)

// A Draw is what chance gave a student, in one asking of a card.
type Draw struct {
	Numbers exact.Values
	// Order has the index among the card's Options of each that was shown. It is nil if they were not mixed.
	Order []int
}

// Options returns what a student chooses among, in the teacher's order: the choices,
// the items to put in order, or the different partners.
func (c Card) Options() (options []string) {
	for _, a := range c.Filled() {
		switch {
		case c.Kind == Choice || c.Kind == Ordering:
			options = append(options, a.Text)
		case c.Kind == Matching && !isBlank(a.Detail) && !slices.Contains(options, a.Detail):
			options = append(options, a.Detail)
		}
	}
	return options
}

// Pairs returns the rows of a matching that have an item. The others only add a partner.
func (c Card) Pairs() []Answer {
	return slices.DeleteFunc(c.Filled(), func(a Answer) bool { return c.Kind != Matching || isBlank(a.Text) })
}

// Shown returns a card's options in the order in which they were drawn.
func (c Card) Shown(d Draw) []string {
	options := c.Options()
	isOutside := func(i int) bool { return i < 0 || i >= len(options) }
	if len(d.Order) != len(options) || slices.ContainsFunc(d.Order, isOutside) {
		return options
	}
	shown := make([]string, len(options))
	for place, i := range d.Order {
		shown[place] = options[i]
	}
	return shown
}

// Letter returns the letter of the option at an index.
func Letter(i int) string { return string(rune('A' + i)) }

// Draw draws numbers and an order for a finished card. It returns the card with those numbers in it.
func (c Card) Draw(w Wording, dice *rand.Rand) (Card, Draw) {
	drawn, values, err := c.drawNumbers(w, dice)
	if err != nil { // the fixed dice are known to work, since the card has no fault
		drawn, values, _ = c.drawNumbers(w, FixedDice(0))
	}
	return drawn, Draw{Numbers: values, Order: drawn.drawOrder(dice)}
}

// FixedDice returns dice that fall the same way whenever they have the same number.
func FixedDice(number int) *rand.Rand { return rand.New(rand.NewPCG(uint64(number), 1982)) }

// drawOrder makes every order equally likely, but for one that is solved already.
// A sealed card does not know which that is, so it keeps the order in which it was sealed.
func (c Card) drawOrder(dice *rand.Rand) []int {
	count := len(c.Options())
	isPuzzle := c.Kind == Matching || c.Kind == Ordering
	if count < 2 || isPuzzle && c.IsSealed() || !isPuzzle && !c.Shuffled {
		return nil
	}
	for {
		order := dice.Perm(count)
		if !isPuzzle || !c.isSolved(c.Shown(Draw{Order: order})) {
			return order
		}
	}
}

// isSolved reports whether a student would be right to take the options as they stand.
func (c Card) isSolved(shown []string) bool {
	if c.Kind == Ordering {
		return slices.Equal(shown, c.Options()) && len(slices.Compact(slices.Clone(shown))) > 1
	}
	var wanted []string
	for _, pair := range c.Pairs() {
		if !slices.Contains(wanted, pair.Detail) {
			wanted = append(wanted, pair.Detail)
		}
	}
	return len(wanted) > 0 && slices.Equal(shown[:min(len(wanted), len(shown))], wanted)
}

// OrderOf returns a letter for each option as it was shown: its place in the alphabet among them.
// That holds whatever order the teacher, or a sealed copy, has them in.
func (c Card) OrderOf(d Draw) (letters string) {
	sorted := slices.Sorted(slices.Values(c.Options()))
	for _, option := range c.Shown(d) {
		letters += Letter(slices.Index(sorted, option))
	}
	return letters
}

// ShownAs is the opposite of OrderOf.
func (c Card) ShownAs(letters string) (shown []string) {
	sorted := slices.Sorted(slices.Values(c.Options()))
	for _, letter := range letters {
		if i := int(letter - 'A'); i >= 0 && i < len(sorted) {
			shown = append(shown, sorted[i])
		}
	}
	return shown
}

// Shape returns a checksum of what a student's answer depends on, apart from the key:
// the kind of question, its options, how many gaps it has, and the rules for its numbers.
func (c Card) Shape() string {
	if c.IsSealed() {
		return c.SealedShape
	}
	parts := slices.Sorted(slices.Values(c.Options()))
	for _, pair := range c.Pairs() {
		parts = append(parts, "\t"+pair.Text)
	}
	slices.Sort(parts)
	text := fmt.Sprint(c.Kind, c.Parts(), strings.Join(strings.Fields(c.Numbers), ""), strings.Join(parts, "\n"))
	return fmt.Sprintf("%06x", crc32.ChecksumIEEE([]byte(text))>>8)
}

// A Drawn is a card with its numbers in it, and what was drawn.
type Drawn struct {
	Card Card
	Draw Draw
}

// DrawRounds draws for each asking of a card. No two have the same numbers, while there seem to be others.
func (c Card) DrawRounds(w Wording, dice *rand.Rand) (rounds []Drawn) {
	const patience = 30
	had := map[string]bool{}
	for range c.Rounds() {
		var d Drawn
		for range patience {
			if d.Card, d.Draw = c.Draw(w, dice); !had[d.Card.Text] || !c.HasNumbers() {
				break
			}
		}
		had[d.Card.Text] = true
		rounds = append(rounds, d)
	}
	return rounds
}
