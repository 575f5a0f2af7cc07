package pictureeditor

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"superpilot/hires"
	"superpilot/ui/internal/history"
	"superpilot/ui/internal/kit"
)

// A sketch is a drawing being edited. Shapes are never changed in place, so
// that the history can share them.
type sketch struct {
	history.History[hires.Drawing]
	selected int // -1 for none
}

func (s *sketch) selection() (hires.Shape, bool) {
	if s.selected < 0 || s.selected >= len(s.Now()) {
		return hires.Shape{}, false
	}
	return s.Now()[s.selected], true
}

func (s *sketch) add(shapes ...hires.Shape) {
	s.Do(slices.Concat(s.Now(), shapes))
	s.selected = len(s.Now()) - 1
}

// with returns the drawing with the selected shape replaced.
func (s *sketch) with(shape hires.Shape) hires.Drawing {
	d := slices.Clone(s.Now())
	d[s.selected] = shape
	return d
}

func (s *sketch) recolor(c hires.Color) {
	if shape, ok := s.selection(); ok && shape.Color != c {
		shape.Color = c
		s.Do(s.with(shape))
	}
}

func (s *sketch) remove() {
	if _, ok := s.selection(); ok {
		s.Do(slices.Delete(slices.Clone(s.Now()), s.selected, s.selected+1))
		s.selected = min(s.selected, len(s.Now())-1)
	}
}

// reorder has the selected shape drawn one step later, or with -1 earlier.
func (s *sketch) reorder(by int) {
	if _, ok := s.selection(); ok && s.selected+by >= 0 && s.selected+by < len(s.Now()) {
		d := slices.Clone(s.Now())
		d[s.selected], d[s.selected+by] = d[s.selected+by], d[s.selected]
		s.Do(d)
		s.selected += by
	}
}

// shifted returns a shape moved by whole dots, so that it keeps its look.
func shifted(shape hires.Shape, by image.Point) hires.Shape {
	shape.Points = slices.Clone(shape.Points)
	for i, p := range shape.Points {
		to := hires.PointAt(p.Dot().Add(by))
		shape.Points[i] = hires.Wrap(float64(to.X), float64(to.Y))
	}
	return shape
}

// bounds returns the dots that a shape spans; for a fill, its starting dot.
func bounds(shape hires.Shape) (r image.Rectangle) {
	for _, p := range shape.Points {
		r = r.Union(image.Rectangle{Min: p.Dot(), Max: p.Dot().Add(image.Pt(1, 1))})
	}
	if shape.Form == hires.FormText {
		r = image.Rect(r.Min.X, r.Max.Y-8, r.Min.X+7*len(shape.Text), r.Max.Y)
	}
	return r
}

// pick returns the topmost shape that is drawn at or near a dot, or -1.
func (s *sketch) pick(dot image.Point) int {
	const near = 3
	area := image.Rectangle{Min: dot, Max: dot.Add(image.Pt(1, 1))}.Inset(-near)
	for i, shape := range slices.Backward(s.Now()) {
		if shape.Form != hires.FormFill && !bounds(shape).Overlaps(area) {
			continue
		}
		if shape.Form == hires.FormText || s.changes(i, area) {
			return i
		}
	}
	return -1
}

// changes reports whether shape i draws within an area.
func (s *sketch) changes(i int, area image.Rectangle) bool {
	shape, screen := s.Now()[i], hires.NewScreen()
	if shape.Form == hires.FormFill { // what it covers depends on what is already there
		screen = s.Now()[:i].Render()
		area = area.Inset(2)
	}
	covered := screen.Covers(shape)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if covered.Dot(x, y) {
				return true
			}
		}
	}
	return false
}

// instructions returns G: instructions that put the same dots on the screen.
// G: has only dots, lines and text, so the other shapes become rows of lines.
func instructions(d hires.Drawing) string {
	var text strings.Builder
	screen := hires.NewScreen()
	for _, shape := range d {
		commands := []string{fmt.Sprint("c", int(shape.Color))}
		switch p := shape.Points; shape.Form {
		case hires.FormDot:
			commands = append(commands, command("p", p[0]))
		case hires.FormText:
			commands = append([]string{command("m", p[0])}, textCommands(shape.Text)...)
		case hires.FormLine:
			commands = append(commands, command("m", p[0]))
			for i, to := range p[1:] {
				if i > 0 && shape.Color == hires.Reverse {
					commands = append(commands, command("p", p[i]))
				}
				commands = append(commands, command("d", to))
			}
		default:
			commands = append(commands, rowCommands(screen, shape)...)
		}
		screen.DrawShape(shape)
		text.WriteString(kit.Instructions("g", commands))
	}
	return text.String()
}

func command(letter string, p hires.Point) string { return fmt.Sprintf("%s%d,%d", letter, p.X, p.Y) }

// textCommands spells out by code whatever would end a t command early, or
// be taken for a variable.
func textCommands(text string) (commands []string) {
	for part := range slices.Chunk([]byte(text), 40) {
		if !strings.ContainsAny(string(part), ";$") {
			commands = append(commands, "t"+string(part))
			continue
		}
		codes := strings.Trim(fmt.Sprintf("%d", part), "[]")
		commands = append(commands, "x"+strings.ReplaceAll(codes, " ", ","))
	}
	return commands
}

// rowCommands draws the dots that a shape covers, a run at a time.
func rowCommands(screen *hires.Screen, shape hires.Shape) (commands []string) {
	covered := screen.Covers(shape)
	for y := range hires.Height {
		for x := 0; x < hires.Width; x++ {
			from := x
			for covered.Dot(x, y) {
				x++
			}
			if x > from {
				commands = append(commands, command("m", hires.PointAt(image.Pt(from, y)))+";"+command("d", hires.PointAt(image.Pt(x-1, y))))
			}
		}
	}
	return commands
}
