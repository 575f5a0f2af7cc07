package pictureeditor

import (
	"errors"
	"fmt"
	"math"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/interp/syntax"
)

// A turtle follows G: commands, and keeps what they draw as shapes.
type turtle struct {
	hires.Pen
	shapes hires.Drawing
	steps  int
}

// parseInstructions returns the shapes that the G: instructions in a text would draw.
func parseInstructions(text string) (hires.Drawing, error) {
	text, err := plaintext.Decode([]byte(text))
	if err != nil {
		return nil, err
	}
	t := turtle{Pen: hires.NewScreen().Pen}
	for _, s := range syntax.Parse(text).Statements {
		commands, _ := s.Object.(*syntax.Commands)
		switch {
		case s.Op != syntax.Graphics:
			continue
		case s.Fault != nil:
			err = errors.New(s.Fault.Why)
		case commands != nil:
			err = t.follow(commands.List)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", s.Line, err)
		}
	}
	if len(t.shapes) == 0 {
		return nil, errors.New("there are no shapes, and no G: instructions that draw, on the clipboard")
	}
	return t.shapes, nil
}

func (t *turtle) follow(commands []syntax.Command) error {
	const mostSteps = 50_000
	for _, c := range commands {
		var numbers []float64
		for _, arg := range c.Args {
			n, isPlain := plainNumber(arg.Expr)
			if !isPlain {
				return errors.New("a picture can hold only plain numbers")
			}
			numbers = append(numbers, n)
		}
		if t.steps++; t.steps > mostSteps {
			return errors.New("it draws more than 50,000 steps")
		}
		if c.Verb != syntax.Repeat {
			t.obey(c, numbers)
			continue
		}
		for times := append(numbers, 1)[0]; times >= 1 && len(c.Body) > 0; times-- {
			if err := t.follow(c.Body); err != nil {
				return err
			}
		}
	}
	return nil
}

func plainNumber(e *syntax.Expr) (float64, bool) {
	if e.Name == "-" && len(e.Args) == 1 {
		n, isPlain := plainNumber(e.Args[0])
		return -n, isPlain
	}
	return e.Number, e.Kind == syntax.Constant
}

func (t *turtle) obey(c syntax.Command, n []float64) {
	var to hires.Point
	if len(n) == 2 {
		to = t.Relative(n[0], n[1])
	} else if len(n) == 1 {
		to = t.Ahead(n[0])
	}
	switch c.Verb {
	case syntax.Color:
		t.Color = min(hires.Color(n[0]), hires.DotOff)
	case syntax.Offset:
		t.Offset = hires.Wrap(n[0], n[1])
		t.At = t.Offset
	case syntax.Angle:
		t.SetHeading(int(math.Round(n[0])))
	case syntax.Spin:
		t.SetHeading(t.Heading() + int(math.Round(n[0])))
	case syntax.Move:
		t.At = to
	case syntax.Plot:
		t.mark(hires.Shape{Form: hires.FormDot, Color: t.Color, Points: []hires.Point{to}}, to)
	case syntax.Quit:
		t.mark(hires.Shape{Form: hires.FormDot, Color: hires.DotOff, Points: []hires.Point{to}}, to)
	case syntax.Draw:
		t.line(to, t.Color)
	case syntax.Redraw:
		t.line(to, hires.DotOff)
	case syntax.Erase:
		t.erase(n)
	case syntax.PenText:
		end := t.At.Add(hires.Point{X: 2 * charset.Width * letters.Len(c.Text.Text)})
		t.mark(hires.Shape{Form: hires.FormText, Points: []hires.Point{t.At}, Text: c.Text.Text}, end)
	default:
	}
}

func (t *turtle) mark(shape hires.Shape, to hires.Point) {
	t.shapes, t.At = append(t.shapes, shape), to
}

// line goes on from the last shape, if that is a line which ends here.
func (t *turtle) line(to hires.Point, c hires.Color) {
	if len(t.shapes) > 0 {
		last := &t.shapes[len(t.shapes)-1]
		goesOn := last.Form == hires.FormLine && last.Color == c && last.Points[len(last.Points)-1] == t.At
		if goesOn && c != hires.Reverse && len(last.Points) < hires.MaxLinePoints {
			last.Points, t.At = append(last.Points, to), to
			return
		}
	}
	t.mark(hires.Shape{Form: hires.FormLine, Color: c, Points: []hires.Point{t.At, to}}, to)
}

// erase sends the turtle home. A screen that is erased to a colour has a box of that.
func (t *turtle) erase(colour []float64) {
	if len(colour) == 0 {
		return
	}
	t.At = hires.Point{}
	t.SetHeading(0)
	if c := min(hires.Color(colour[0]), hires.DotOff); c != hires.Black1 {
		whole := []hires.Point{{}, {X: hires.GraphicsWidth - 1, Y: hires.GraphicsHeight - 1}}
		t.mark(hires.Shape{Form: hires.FormBox, Color: c, Points: whole}, t.At)
	}
}
