package deck

import "slices"

// Changes to several cards at once. Their indexes are in order.

// At returns copies of the cards at some indexes.
func (d Deck) At(indexes []int) (cards []Card) {
	for _, i := range indexes {
		cards = append(cards, d.Cards[i].Clone())
	}
	return cards
}

func (d *Deck) remove(indexes []int) {
	for _, i := range slices.Backward(indexes) {
		d.Cards = slices.Delete(d.Cards, i, i+1)
	}
}

// Move gathers some cards, so that the first of them is at an index.
func (d *Deck) Move(indexes []int, to int) {
	cards := d.At(indexes)
	d.remove(indexes)
	d.Cards = slices.Insert(d.Cards, to, cards...)
}

// Delete deletes some cards. A pool or a path keeps its other cards, and takes in no more.
func (d *Deck) Delete(indexes []int) {
	places := d.Places()
	for _, i := range indexes {
		for _, holder := range []int{places[i].Pool, places[i].Path} {
			if holder >= 0 {
				c := &d.Cards[holder]
				c.Among = max(c.Among-1, 1)
				c.Ask = min(c.Ask, c.Among)
			}
		}
	}
	d.remove(indexes)
}

// Add is Insert, but a pool or a path takes in the cards that are put among its own.
func (d *Deck) Add(at int, cards ...Card) {
	if at < len(d.Cards) {
		place := d.Places()[at]
		for _, holder := range []int{place.Pool, place.Path} {
			isAmong := holder >= 0 && at > holder+1 && d.Holds(holder) == d.Cards[holder].Among
			if isAmong && (holder == place.Path || cards[0].Kind.IsQuestion()) {
				d.Cards[holder].Among += len(cards)
			}
		}
	}
	d.Insert(at, cards...)
}

// PutOnPath gathers some cards behind a new path, which stands where the first of them stood.
func (d *Deck) PutOnPath(indexes []int) {
	d.Move(indexes, indexes[0])
	path := New(Path)
	path.Among = len(indexes)
	d.Insert(indexes[0], path)
}
