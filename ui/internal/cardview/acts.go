package cardview

import (
	"image"
	"slices"

	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
)

// What a student can do to a card, by the mouse or the keyboard alike.

// press works a control.
func (v *View) press(p part) {
	switch p.kind {
	case forwardPart:
		v.send(modern.Forward)
	case backPart:
		v.send(modern.Back)
	case skipPart:
		v.send(modern.Skip)
	case linePart:
		v.Send(v.card, modern.Reply{Chosen: []int{v.card.Lines[p.index].Number}})
	case choicePart:
		v.choose(p.index)
	case partnerPart:
		v.give(p.index, v.picked)
	case placePart:
		v.tapPlace(p.index)
	default:
	}
}

func (v *View) choose(option int) {
	switch at := slices.Index(v.reply.Chosen, option); {
	case v.card.Form != scene.SeveralChoices:
		v.reply.Chosen = []int{option}
	case at >= 0:
		v.reply.Chosen = slices.Delete(v.reply.Chosen, at, at+1)
	default:
		v.reply.Chosen = append(v.reply.Chosen, option)
	}
	v.isEdited = true
}

// tapPlace takes an item's partner away. In an order it picks one thing up, or swaps it with the one that was.
func (v *View) tapPlace(place int) {
	switch chosen := v.reply.Chosen; {
	case v.card.Form == scene.Pairs:
		v.give(modern.None, place)
	case v.picked == modern.None:
		v.picked = place
	default:
		chosen[place], chosen[v.picked] = chosen[v.picked], chosen[place]
		v.picked, v.isEdited = modern.None, true
	}
}

// give makes a partner an item's, and moves on to the next item that has none.
func (v *View) give(partner, place int) {
	if place == modern.None {
		return
	}
	v.reply.Chosen[place], v.picked, v.isEdited, v.reveals = partner, place, true, true
	if partner != modern.None {
		v.picked = slices.Index(v.reply.Chosen, modern.None)
	}
}

// drop puts what has been carried in a place.
func (v *View) drop(carried part, place int) {
	switch chosen := v.reply.Chosen; {
	case carried.kind == partnerPart:
		v.give(carried.index, place)
	case v.card.Form == scene.Pairs:
		partner := chosen[carried.index]
		chosen[carried.index] = chosen[place]
		v.give(partner, place)
	default:
		moved := chosen[carried.index]
		v.reply.Chosen = slices.Insert(slices.Delete(chosen, carried.index, carried.index+1), place, moved)
		v.focus, v.picked, v.isEdited = part{placePart, place}, modern.None, true
	}
}

// aim puts the mark on a dot of the picture.
func (v *View) aim(dot image.Point) {
	bounds := v.card.Picture.Bounds
	dot.X, dot.Y = max(bounds.Min.X, min(dot.X, bounds.Max.X-1)), max(bounds.Min.Y, min(dot.Y, bounds.Max.Y-1))
	v.reply.At, v.isEdited = &dot, true
}
