package debugger

import (
	"image"
	"math"

	"superpilot/hires"
)

// Makers has the line of a lesson that last changed each dot of its screen.
type Makers struct {
	page  hires.Page
	lines [hires.Height][hires.Width]int32
}

// note puts whatever is new on a page down to a line.
func (m *Makers) note(now *hires.Page, line int) {
	const dotsInAByte = 7
	if m.page == *now {
		return
	}
	for y := range hires.Height {
		was, is := m.page.Row(y), now.Row(y)
		for x := 0; x < hires.Width && *was != *is; x++ {
			if column := x / dotsInAByte; (was[column]^is[column])>>(x%dotsInAByte)&1 != 0 {
				m.lines[y][x] = int32(line)
			}
		}
	}
	m.page = *now
}

// Near returns the line that drew the nearest lit dot, or 0 if none is close.
func (m *Makers) Near(dot image.Point) (line int) {
	const reach = 3
	area := image.Rect(0, 0, 1, 1).Add(dot).Inset(-reach).Intersect(image.Rect(0, 0, hires.Width, hires.Height))
	nearest := math.MaxInt
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if distance := (x-dot.X)*(x-dot.X) + (y-dot.Y)*(y-dot.Y); distance < nearest && m.page.Dot(x, y) {
				nearest, line = distance, int(m.lines[y][x])
			}
		}
	}
	return line
}
