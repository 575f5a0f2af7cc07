package pictureeditor

import (
	"fmt"
	"image"
	"strings"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// instructions returns G: instructions that put the same dots on the screen.
// G: has only dots, lines and text, so the other shapes become rows of lines.
func instructions(d hires.Drawing, background *hires.Page) string {
	var text strings.Builder
	screen := hires.Drawing{}.RenderOver(background)
	var parts hires.Drawing
	for _, shape := range d {
		parts = append(parts, shape.Parts()...)
	}
	for _, shape := range parts {
		commands := []string{fmt.Sprint("c", int(shape.Color))}
		p := shape.Points
		form := shape.Form
		if shape.Brush > 0 {
			form = hires.FormPolygon // it is rows of lines, too
		}
		switch form {
		case hires.FormBackground:
			text.WriteString("gx:" + shape.Text + "\n")
			continue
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
	for text != "" {
		end := len(letters.First(text, hires.Columns))
		if at := strings.IndexAny(text[:end], ";$"); at == 0 {
			commands = append(commands, fmt.Sprint("x", text[0]))
			text = text[1:]
			continue
		} else if at > 0 {
			end = at
		}
		commands, text = append(commands, "t"+text[:end]), text[end:]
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
				commands = append(commands,
					command("m", hires.PointAt(image.Pt(from, y)))+";"+command("d", hires.PointAt(image.Pt(x-1, y))))
			}
		}
	}
	return commands
}

// using returns the instructions that show a picture. If it leaves a side of the screen empty,
// they send the text there.
func using(title string, page *hires.Page) string {
	const half = hires.Columns / 2
	switch picture.Side(page) {
	case deck.LeftSide:
		return fmt.Sprintf("gx:%s\nts:v%d,39,0,23\n", title, half+1)
	case deck.RightSide:
		return fmt.Sprintf("gx:%s\nts:v0,%d,0,23\n", title, half-2)
	}
	return "gx:" + title + "\n"
}
