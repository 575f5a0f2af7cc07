package cardview

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"time"

	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
	"superpilot/internal/exchange/picture"
)

// addPicture adds the card's picture, as large as an area allows, and returns where it ends.
func (l *layer) addPicture(in image.Rectangle) (foot int) {
	p := l.card.Picture
	largest := 0.16 * float64(l.em)
	if l.isEnlarged {
		largest *= 3
	}
	scale := min(float64(in.Dx())/float64(p.Bounds.Dx()), float64(in.Dy())/float64(p.Bounds.Dy()), largest)
	if scale <= 0 {
		return in.Min.Y
	}
	if l.flatOf != p || l.flat.Rect != picture.Scaled(p.Bounds, scale) {
		l.flat, l.flatOf = picture.Flatten(p, scale, l.Fonts), p
	}
	flat := l.flat
	shift := image.Pt(in.Min.X+(in.Dx()-flat.Rect.Dx())/2, in.Min.Y).Sub(flat.Rect.Min)
	r := flat.Rect.Add(shift)
	l.control(part{kind: picturePart}, r)
	l.strokes = append(l.strokes, func(to *image.RGBA, by image.Point) {
		draw.Draw(to, r.Add(by), flat, flat.Rect.Min, draw.Over)
	})
	if p.Walk != nil {
		l.addWalker(p.Walk, scale, shift, r)
	}
	if target := l.card.Target; target != nil {
		l.addTarget(picture.Scaled(*target, scale).Add(shift).Intersect(r), r)
	}
	at, verdict := l.reply.At, l.card.Verdict
	if l.isEdited {
		verdict = ""
	} else {
		at = l.card.Reply.At
	}
	if at != nil {
		l.addPin(picture.Scaled(image.Rectangle{*at, *at}, scale).Min.Add(shift), verdict)
	}
	return r.Max.Y
}

// step returns how far a figure has walked. It stays at the end.
func (v *View) step(w *modern.Walk) int {
	return min(int(time.Since(v.walksFrom)/w.Pause), len(w.Steps)-1)
}

// addWalker adds a figure in white with a black edge, so that it shows on any picture.
func (l *layer) addWalker(w *modern.Walk, scale float64, shift image.Point, within image.Rectangle) {
	step := l.step(w)
	l.strokes = append(l.strokes, func(to *image.RGBA, by image.Point) {
		for edge, ink := range slices.Backward([]color.Color{color.White, color.Black}) {
			for i := range w.Size.X * w.Size.Y {
				if x, y := i%w.Size.X, i/w.Size.X; w.Frames[step%len(w.Frames)][y]>>x&1 == 1 {
					dot := image.Rect(x, y, x+1, y+1).Add(w.Steps[step]).Inset(-edge)
					fill(to, picture.Scaled(dot, scale).Add(shift).Intersect(within).Add(by), ink)
				}
			}
		}
	})
}

// addTarget dims all of a picture but its target, and frames that.
func (l *layer) addTarget(target, whole image.Rectangle) {
	around := func(inner, outer image.Rectangle, c color.Color) {
		l.strokes = append(l.strokes, func(to *image.RGBA, by image.Point) {
			for _, side := range []image.Rectangle{
				{outer.Min, image.Pt(outer.Max.X, inner.Min.Y)},
				{image.Pt(outer.Min.X, inner.Max.Y), outer.Max},
				image.Rect(outer.Min.X, inner.Min.Y, inner.Min.X, inner.Max.Y),
				image.Rect(inner.Max.X, inner.Min.Y, outer.Max.X, inner.Max.Y),
			} {
				fill(to, side.Add(by), c)
			}
		})
	}
	around(target, whole, color.RGBA{A: 0x77})
	around(target, target.Inset(-3*l.border()), color.Black)
	around(target, target.Inset(-2*l.border()), rgb(0x2fe066))
}

func (l *layer) addPin(at image.Point, verdict scene.Verdict) {
	light := coloursFor(false) // it lies on the picture, whatever the theme
	r := image.Rectangle{at, at}.Inset(-l.ems(70))
	l.round(r.Inset(-l.border()), 2*l.em, rgb(0))
	l.plate(r, l.em, tone{light.paper, light.toneOf(verdict, light.accent).strong})
	l.centre(l.words(signs[verdict], style{size: 100, bold: true}), r, light.paper)
}

// addResults adds a score, and what is said of it.
func (l *layer) addResults(in image.Rectangle) (foot int) {
	if share := l.card.Share; share != nil {
		r := image.Rect(-3*l.em, 0, 3*l.em, 6*l.em).Add(image.Pt(in.Min.X+in.Dx()/2, in.Min.Y))
		l.strokes = append(l.strokes, func(to *image.RGBA, by image.Point) { l.paintRing(to, r.Add(by), *share) })
		l.centre(l.words(fmt.Sprintf("%.0f%%", 100**share), style{size: 140, bold: true}), r, l.colours.ink)
		in.Min.Y = r.Max.Y + l.ems(50)
	}
	for _, remark := range l.card.Remarks {
		s := style{size: 100, centred: true}
		if remark.Role == scene.Score {
			s.size, s.bold = 140, true
		}
		in.Min.Y = l.write(l.set(remark.Text, s, in.Dx()), in.Min, l.colours.ink)
	}
	return in.Min.Y
}

func (v *View) paintRing(to *image.RGBA, r image.Rectangle, share float64) {
	outer := float64(r.Dx()) / 2
	inner := outer - float64(v.ems(55))
	for i := range r.Dx() * r.Dy() {
		x, y := float64(i%r.Dx())+0.5-outer, float64(i/r.Dx())+0.5-outer
		c := v.colours.line
		if turn := 0.5 - math.Atan2(x, y)/(2*math.Pi); turn < share {
			c = v.colours.verdicts[scene.Right].strong
		}
		blend(to, r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx(), c, 0.5+min(outer-math.Hypot(x, y), math.Hypot(x, y)-inner))
	}
}
