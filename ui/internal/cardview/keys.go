package cardview

import (
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
	"superpilot/ui/internal/kit"
)

// box returns the box that has the keyboard. Typing goes to the first open one, if none has.
func (v *View) box() *textBox {
	if !v.card.Open || v.card.Settled >= len(v.boxes) {
		return nil
	}
	if v.focus.kind != boxPart {
		v.focus = part{boxPart, v.card.Settled}
	}
	return &v.boxes[v.focus.index]
}

// Type takes a character, or pasted text.
func (v *View) Type(text string) {
	if text == " " && v.focus.kind != boxPart {
		v.press(v.focus)
		return
	}
	if box := v.box(); box != nil {
		box.insert(text, v.card.Form == scene.Prose)
		v.isEdited, v.reveals = true, true
		return
	}
	switch option, isKey := v.card.Keys[strings.ToUpper(text)]; {
	case !isKey || !v.card.Open || v.card.Form == scene.Order:
	case v.card.Form == scene.Pairs:
		v.give(option, v.picked)
	default:
		v.choose(option)
		v.focus, v.reveals = part{choicePart, option}, true
	}
}

// Submit presses the main button, even from a box in which RETURN begins a new line.
func (v *View) Submit() { v.send(modern.Forward) }

// SelectAll makes the next key replace what is in a box.
func (v *View) SelectAll() {
	if box := v.box(); box != nil {
		box.isSelected = true
	}
}

var arrows = map[fyne.KeyName]image.Point{
	fyne.KeyUp:    {Y: -1},
	fyne.KeyDown:  {Y: 1},
	fyne.KeyLeft:  {X: -1},
	fyne.KeyRight: {X: 1},
}

// Key takes a key that is not a character.
func (v *View) Key(name fyne.KeyName, shifted bool) {
	way, isArrow := arrows[name]
	switch {
	case kit.IsReturn(name):
		v.enter()
	case name == fyne.KeyTab && shifted:
		v.moveFocus(-1, true)
	case name == fyne.KeyTab:
		v.moveFocus(1, true)
	case name == fyne.KeyPageUp:
		v.scrollEither(-v.sheet.area.Dy() * 3 / 4)
	case name == fyne.KeyPageDown:
		v.scrollEither(v.sheet.area.Dy() * 3 / 4)
	case v.focus.kind == boxPart && v.card.Open:
		changed := v.box().key(name)
		v.isEdited, v.reveals = v.isEdited || changed, true
	case isArrow:
		v.arrow(way)
	case name == fyne.KeyBackspace && v.card.Form == scene.Pairs && v.card.Open:
		v.takeBackLast()
	}
}

// scrollEither scrolls the card, and once that is at its end, what is said beneath it.
func (v *View) scrollEither(pixels int) {
	was := v.sheet.offset
	if v.sheet.scrollBy(pixels); v.sheet.offset == was {
		v.feedback.scrollBy(max(-v.feedback.area.Dy()/2, min(pixels, v.feedback.area.Dy()/2)))
	}
}

func (v *View) takeBackLast() {
	for place, partner := range slices.Backward(v.reply.Chosen) {
		if partner != modern.None {
			v.give(modern.None, place)
			return
		}
	}
}

// enter goes on to the next empty gap, and then presses the main button. On an option it chooses that first.
func (v *View) enter() {
	isEmpty := func(b textBox) bool { return strings.TrimSpace(string(b.text)) == "" }
	isReady := v.card.IsReady(v.answer())
	switch f := v.focus; {
	case f.kind == boxPart && v.card.Form == scene.Prose:
		v.Type("\n")
	case f.kind == boxPart && !isEmpty(v.boxes[f.index]) && slices.ContainsFunc(v.boxes[f.index:], isEmpty):
		v.focus.index, v.reveals = f.index+slices.IndexFunc(v.boxes[f.index:], isEmpty), true
	case f.kind == choicePart && v.card.Form != scene.SeveralChoices && !slices.Contains(v.reply.Chosen, f.index):
		v.press(f)
	case f.kind >= linePart, !isReady && f.kind != boxPart:
		v.press(f)
	default:
		v.send(modern.Forward)
	}
}

func (v *View) arrow(way image.Point) {
	const stride = 5
	switch c := v.card; {
	case !c.Open:
		v.scrollEither(2 * v.em * way.Y)
	case c.Form == scene.Point && c.Picture != nil:
		from := c.Picture.Bounds.Min.Add(c.Picture.Bounds.Max).Div(2)
		if v.reply.At != nil {
			from = *v.reply.At
		}
		v.aim(from.Add(way.Mul(stride)))
	case c.Form == scene.Order && v.picked != modern.None: // the arrows carry the one that has been picked
		to := max(0, min(v.picked+way.X+way.Y, len(v.reply.Chosen)-1))
		v.drop(part{placePart, v.picked}, to)
		v.picked, v.reveals = to, true
	default:
		v.moveFocus(way.X+way.Y, false)
	}
}

// moveFocus goes among the controls. Only Tab reaches the buttons at the foot, and goes round.
func (v *View) moveFocus(by int, isTab bool) {
	among := slices.DeleteFunc(slices.Clone(v.controls), func(c control) bool {
		return !isTab && c.kind >= backPart || c.kind == picturePart && v.card.Form != scene.Point
	})
	if len(among) == 0 {
		return
	}
	at := slices.IndexFunc(among, func(c control) bool { return c.part == v.focus }) + by
	if isTab {
		at = (max(at, -1) + len(among)) % len(among)
	}
	v.focus, v.showsFocus, v.reveals = among[max(0, min(at, len(among)-1))].part, true, true
}
