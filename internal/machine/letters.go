package machine

import (
	"image"
	"image/color"

	"superpilot/charset"
	"superpilot/hires"
)

// Paint returns a display's picture, which is good until the canvas is next used.
// With Sharp Text it lacks some letters, which the caller is to draw over it.
func (c *Canvas) Paint(d Display, marks Marks) (*image.RGBA, []hires.Letter) {
	c.lifted = c.lifted[:0]
	picture := d.Paint(c, marks)
	if c.Sharp != nil || len(c.lifted) == 0 {
		return picture, c.lifted
	}
	// The monitor's own picture must stay as it is, since only its changes are painted.
	if c.refined == nil || c.refined.Rect != picture.Rect {
		c.refined = image.NewRGBA(picture.Rect)
	}
	copy(c.refined.Pix, picture.Pix)
	for _, l := range c.lifted {
		c.stampFine(l, picture.Rect.Dx()/d.Dots().X)
	}
	return c.refined, nil
}

// Lift is offered a letter by a display that is being painted. It reports whether that should leave it out.
func (c *Canvas) Lift(l hires.Letter) bool {
	taken := c.Sharp != nil && c.Sharp(l.Char)
	if c.Sharp == nil && charset.HasFine(l.Char) {
		// A coloured letter lights only every other dot, and a finer one would not match its neighbours.
		_, taken = charset.Fine(l.Char)
		taken = taken && l.Ink.R == l.Ink.G && l.Ink.G == l.Ink.B
	}
	if taken {
		l.Ink = c.Show(l.Ink)
		c.lifted = append(c.lifted, l)
	}
	return taken
}

// LiftDots is Lift for a screen that has a byte for each dot. If a letter's cell is all of one colour where its
// glyph is lit, and all of another elsewhere, it is erased.
func (c *Canvas) LiftDots(screen *image.Paletted, l hires.Letter, lit func(x, y int) bool) {
	if !l.Cell.In(screen.Rect) || c.Sharp == nil && !charset.HasFine(l.Char) {
		return
	}
	ink, paper := -1, -1
	for y := range l.Cell.Dy() {
		for x, dot := range screen.Pix[screen.PixOffset(l.Cell.Min.X, l.Cell.Min.Y+y):][:l.Cell.Dx()] {
			wanted := &paper
			if lit(x, y) {
				wanted = &ink
			}
			if *wanted >= 0 && *wanted != int(dot) {
				return
			}
			*wanted = int(dot)
		}
	}
	if ink < 0 || paper < 0 || ink == paper {
		return
	}
	l.Ink = color.RGBAModel.Convert(screen.Palette[ink]).(color.RGBA)
	if !c.Lift(l) {
		return
	}
	for y := l.Cell.Min.Y; y < l.Cell.Max.Y; y++ {
		for x := l.Cell.Min.X; x < l.Cell.Max.X; x++ {
			screen.SetColorIndex(x, y, uint8(paper))
		}
	}
}

// stampFine draws a letter's fine glyph, on a picture that has so many pixels to a dot.
func (c *Canvas) stampFine(l hires.Letter, scale int) {
	const across = 2 * charset.Width
	g, _ := charset.Fine(l.Char)
	cell := image.Rectangle{l.Cell.Min.Mul(scale), l.Cell.Max.Mul(scale)}
	for y := range cell.Dy() {
		ink := l.Ink
		if c.ScanLines && (cell.Min.Y+y)%2 == 1 {
			ink = color.RGBA{ink.R - ink.R>>2, ink.G - ink.G>>2, ink.B - ink.B>>2, ink.A}
		}
		for x := range cell.Dx() {
			if g[y*len(g)/cell.Dy()]>>((2*x+1)*across/(2*cell.Dx()))&1 == 1 {
				c.refined.SetRGBA(cell.Min.X+x, cell.Min.Y+y, ink)
			}
		}
	}
}
