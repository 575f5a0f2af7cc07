package pictureeditor

import (
	"fmt"
	"image"
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/ui/internal/kit"
)

const swatchWidth, swatchHeight = 30, 26

// A palette is a row of colours, and the brushes and the patterns. One of each is chosen.
type palette struct {
	color   hires.Color
	last    hires.Color // that it offers
	pad     *kit.Pad
	brush   int
	pattern hires.Pattern
	// restyled is told of a choice of brush or pattern.
	restyled func()
}

// newPalette returns a palette that calls chosen after each choice, and otherKey with a key that it has no use for.
func newPalette(bench kit.Bench, last hires.Color, chosen func(), otherKey func(*fyne.KeyEvent)) *palette {
	p := &palette{color: hires.White1, last: last, restyled: func() {}}
	p.pad = kit.NewPad(swatchWidth*float32(last+1), swatchHeight)
	within := func(n int) hires.Color { return hires.Color(max(0, min(n, int(last)))) }
	take := func(c hires.Color) {
		p.color = c
		p.paint()
		bench.Say(colorHint(c))
		chosen()
	}
	p.pad.OnHover = func(at fyne.Position) { bench.Say(colorHint(within(int(at.X / swatchWidth)))) }
	p.pad.OnDown = func(at fyne.Position, _ *desktop.MouseEvent) { take(within(int(at.X / swatchWidth))) }
	p.pad.OnFocus = func(bool) { bench.Say(colorHint(p.color)) }
	p.pad.OnKey = func(event *fyne.KeyEvent) {
		if step := kit.Arrow(event.Name).X; step != 0 {
			take(within(int(p.color) + step))
		} else {
			otherKey(event)
		}
	}
	return p
}

// bar returns the palette in a row.
func (p *palette) bar() fyne.CanvasObject {
	patterns := []string{"Solid"}
	for _, name := range hires.Patterns()[1:] {
		patterns = append(patterns, strings.ToUpper(string(name[:1]))+string(name[1:]))
	}
	return container.NewHBox(container.NewCenter(p.pad),
		kit.Menu([]string{"Fine", "Medium", "Thick", "Broad"}, 0, func(i int) {
			p.brush = []int{0, 1, 2, 5}[i]
			p.restyled()
		}),
		kit.Menu(patterns, 0, func(i int) {
			p.pattern = hires.Patterns()[i]
			p.restyled()
		}))
}

// shape returns one that has no points yet. A solid one gets the pattern, and any other but text the brush.
func (p *palette) shape(form hires.Form) hires.Shape {
	s := hires.Shape{Form: form, Color: p.color}
	switch form {
	case hires.FormBox, hires.FormDisc, hires.FormPolygon, hires.FormFill:
		s.Pattern = p.pattern
	case hires.FormText, hires.FormLabel, hires.FormBackground:
	default:
		s.Brush = p.brush
	}
	return s
}

func (p *palette) paint() {
	picture := image.NewRGBA(image.Rect(0, 0, swatchWidth*int(p.last+1), swatchHeight))
	font := charset.Standard()
	for c := range p.last + 1 {
		r, g, b := c.Swatch()
		cell := image.Rect(0, 0, swatchWidth, swatchHeight).Add(image.Pt(int(c)*swatchWidth, 0))
		ink := color.Color(color.Black)
		if c == p.color {
			kit.Fill(picture, cell, theme.Color(theme.ColorNamePrimary))
		}
		kit.Fill(picture, cell.Inset(3), color.Gray{Y: 128})
		kit.Fill(picture, cell.Inset(4), color.RGBA{r, g, b, 255})
		if r == 0 {
			ink = color.White
		}
		number := fmt.Sprint(int(c))
		for i, digit := range []byte(number) {
			at := cell.Min.Add(image.Pt((swatchWidth-7*len(number))/2+7*i+1, 10))
			kit.Stamp(picture, at, font.Glyph(digit), 1, ink)
		}
	}
	p.pad.Paint(picture)
}

func colorHint(c hires.Color) string {
	advice := "Goes well with colours 0 to 3."
	switch {
	case c == hires.Reverse:
		advice = "Turns each dot that it covers to its opposite."
	case c > hires.Reverse:
		advice = "The finest line; on a television a lone dot has a hue."
	case c >= hires.Black2:
		advice = "Goes well with colours 4 to 7."
	}
	return fmt.Sprintf("Colour %d, %v. %s", int(c), c, advice)
}
