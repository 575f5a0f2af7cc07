package cardview

import (
	"image"
	"slices"
	"strconv"

	"superpilot/internal/base/markup"
	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
)

// An option is a button with a letter or a number on it. One that names no part cannot be pressed.
type option struct {
	part
	text modern.Text
	lead string
	mark modern.Mark
	// note goes beneath the text, as a key does.
	note               modern.Text
	isOn, isDim, grips bool
	// fits makes it no wider than it need be.
	fits bool
}

// addOption returns the area that the option takes.
func (l *layer) addOption(o option, at image.Point, width int) image.Rectangle {
	pad, badge, plain := l.ems(60), l.ems(145), style{size: 100}
	room := width - 3*pad - badge - l.ems(130)
	text := l.set(o.text, plain, room)
	key := l.set(o.mark.Key, style{size: 100, bold: true}, room)
	note := l.set(o.note, style{size: 100, bold: true}, room)
	if o.fits {
		width = min(width, text.Size.X+3*pad+badge)
	}
	height := text.Size.Y + key.Size.Y + note.Size.Y
	r := image.Rect(0, 0, width, max(l.ems(250), height+l.ems(90))).Add(at)
	t, ink := l.toneOfOption(o), l.colours.ink
	if o.kind != nothing && l.card.Open {
		l.control(o.part, r)
	}
	if o.isDim || l.carrying.isLifted && l.carrying.part == o.part {
		t.ground, ink = l.colours.raised, l.colours.faint
	}
	face := r
	face.Max.Y -= l.border()
	l.round(r, l.ems(65), t.strong)
	l.plate(face, l.ems(65), t)

	// mirror gives the place of something for a script that runs either way.
	mirror := func(left, width, height int) image.Rectangle {
		if isRightToLeft(o.text) {
			left = r.Dx() - left - width
		}
		return image.Rect(left, 0, left+width, height).Add(r.Min).Add(image.Pt(0, (face.Dy()-height)/2))
	}
	l.addBadge(o, mirror(pad, badge, badge), t)
	words := mirror(2*pad+badge, room, height).Min
	words.Y = l.write(text, words, ink)
	words.Y = l.write(key, words, l.colours.verdicts[scene.Right].strong)
	l.write(note, words, l.colours.accent.strong)
	if end := mirror(width-pad-l.em, l.em, l.em); o.mark.Verdict != "" {
		l.centre(l.words(signs[o.mark.Verdict], style{size: 120, bold: true}), end, t.strong)
	} else if o.grips {
		l.centre(l.words("≡", style{size: 130}), end, l.colours.faint)
	}
	return r
}

func (l *layer) toneOfOption(o option) tone {
	isTarget := l.carrying.isLifted && o.kind == placePart && l.carrying.over == o.index
	t := l.colours.toneOf(o.mark.Verdict, tone{l.colours.line, l.colours.paper})
	switch {
	case !l.card.Open:
	case o.isOn, isTarget:
		t = l.colours.accent
	case o.kind != nothing && o.part == l.hovered:
		t.strong = l.colours.accent.strong
	}
	return t
}

func (l *layer) addBadge(o option, r image.Rectangle, t tone) {
	radius, ink := l.em, t.strong
	if l.card.Form == scene.SeveralChoices {
		radius = l.ems(30)
	}
	switch {
	case o.isOn:
		t.ground, ink = t.strong, l.colours.paper
	case ink == l.colours.line:
		ink = l.colours.faint
	}
	l.plate(r, radius, t)
	l.centre(l.words(o.lead, style{size: 75, bold: true}), r, ink)
}

// addRest adds all that comes after the question and its picture, and returns where that ends.
func (l *layer) addRest(in image.Rectangle) (foot int) {
	c := l.card
	if c.How != "" {
		in.Min.Y = l.write(l.wrapped(c.How, style{size: 80}, in.Dx()), in.Min, l.colours.faint) + l.ems(60)
	}
	switch c.Form {
	case scene.OneChoice, scene.SeveralChoices, scene.Truth:
		return l.addChoices(in)
	case scene.Order:
		for place := range l.reply.Chosen {
			in.Min.Y = l.addOption(l.placeOption(place), in.Min, in.Dx()).Max.Y + l.ems(45)
		}
	case scene.Pairs:
		return l.addPairs(in)
	case scene.Words, scene.Number, scene.Prose:
		return l.addTyped(in)
	case scene.None:
		in.Min.Y = l.addResults(in)
	default:
	}
	return l.addLines(in)
}

func (l *layer) addChoices(in image.Rectangle) (foot int) {
	at, width := in.Min, in.Dx()
	isInRow := l.card.Form == scene.Truth && width > 18*l.em
	if isInRow {
		width = (width - l.ems(50)) / 2
	}
	for i, text := range l.card.Options {
		o := option{part: part{choicePart, i}, text: text, lead: l.card.Leads[i], mark: l.card.Marks[i]}
		o.isOn = slices.Contains(l.reply.Chosen, i)
		foot = max(foot, l.addOption(o, at, width).Max.Y)
		if isInRow {
			at.X = in.Max.X - width
		} else {
			at.Y = foot + l.ems(50)
		}
	}
	return foot
}

// placeOption returns what stands in one place of an order, or beside one item.
func (v *View) placeOption(place int) option {
	o := option{part: part{placePart, place}, lead: "?", mark: v.card.Marks[place], isOn: place == v.picked}
	chosen := v.reply.Chosen[place]
	if chosen != modern.None {
		o.text, o.lead = v.card.Options[chosen], v.card.Leads[chosen]
	}
	if v.card.Form == scene.Order {
		o.lead, o.grips = strconv.Itoa(place+1), v.card.Open
	}
	return o
}

// addPairs puts the partners last. If they would be out of sight there, they go beneath the item in hand.
func (l *layer) addPairs(in image.Rectangle) (foot int) {
	last := len(l.card.Items) - 1
	trial := layer{View: l.View}
	if l.picked != modern.None && trial.addPairsAround(last, in) > in.Max.Y {
		return l.addPairsAround(l.picked, in)
	}
	return l.addPairsAround(last, in)
}

func (l *layer) addPairsAround(partnersAfter int, in image.Rectangle) (foot int) {
	left, gap := in.Dx()*2/5, l.ems(45)
	for place, item := range l.card.Items {
		text := l.set(item, style{size: 100}, left-gap)
		slot := l.addOption(l.placeOption(place), in.Min.Add(image.Pt(left, 0)), in.Dx()-left)
		foot = l.write(text, in.Min.Add(image.Pt(0, max(0, slot.Dy()-text.Size.Y)/2)), l.colours.ink)
		in.Min.Y = max(foot, slot.Max.Y) + gap
		if place == partnersAfter && l.card.Open {
			in.Min.Y = l.addPartners(in) + gap
		}
	}
	return in.Min.Y - gap
}

func (l *layer) addPartners(in image.Rectangle) (foot int) {
	gap := l.ems(45)
	at := in.Min.Add(image.Pt(0, gap))
	for i, text := range l.card.Options {
		o := option{part: part{partnerPart, i}, text: text, lead: l.card.Leads[i]}
		o.isDim, o.fits = slices.Contains(l.reply.Chosen, i), !isRightToLeft(o.text)
		trial := layer{View: l.View}
		if at.X > in.Min.X && trial.addOption(o, at, in.Dx()).Max.X > in.Max.X {
			at = in.Min
		}
		r := l.addOption(o, at, in.Dx())
		at.X, in.Min.Y = r.Max.X+gap, max(in.Min.Y, r.Max.Y+gap)
	}
	return in.Min.Y
}

var unanswered = markup.Literal("—")

func (l *layer) addLines(in image.Rectangle) (foot int) {
	if heading := l.card.LinesHeading; heading != "" {
		in.Min.Y += l.ems(60)
		in.Min.Y = l.write(l.wrapped(heading, style{size: 100, bold: true}, in.Dx()), in.Min, l.colours.ink) + l.ems(40)
	}
	for i, line := range l.card.Lines {
		o := option{text: line.Question, lead: strconv.Itoa(line.Number), mark: modern.Mark{Key: line.Answer}}
		if l.card.Open {
			o.part, o.note, o.mark = part{linePart, i}, line.Answer, modern.Mark{}
		}
		if l.card.Open && line.Answer == nil {
			o.note, o.isDim = unanswered, true
		}
		in.Min.Y = l.addOption(o, in.Min, in.Dx()).Max.Y + l.ems(45)
	}
	return in.Min.Y
}
