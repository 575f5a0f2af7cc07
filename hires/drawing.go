package hires

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/linefile"
	"superpilot/internal/base/plaintext"
)

// A Form is a kind of shape, named as in a .GRAF file.
type Form string

// The forms of shape.
const (
	FormDot   Form = "dot"
	FormLine  Form = "line"
	FormFrame Form = "frame"
	FormBox   Form = "box"
	FormOval  Form = "oval"
	FormDisc  Form = "disc"
	FormFill  Form = "fill"
	// FormPolygon is solid, and has any number of corners.
	FormPolygon Form = "polygon"
	FormText    Form = "text"
	// FormLabel is text on a plate. Its points are what it names, and the middle of the plate.
	FormLabel Form = "label"
	// FormBackground draws nothing. Its text names the quick-draw picture that goes beneath the rest.
	FormBackground Form = "background"
)

// points returns how many points a form takes, or 0 if there is no such form.
func (f Form) points() int {
	switch f {
	case FormDot, FormFill, FormText, FormBackground:
		return 1
	case FormLine, FormFrame, FormBox, FormOval, FormDisc, FormLabel, FormPolygon:
		return 2
	}
	return 0
}

func (f Form) hasText() bool { return f == FormText || f == FormLabel || f == FormBackground }

// A Shape is one step of a drawing.
type Shape struct {
	Form  Form
	Color Color
	// Points holds one point, or two opposite corners; a line may have more.
	Points []Point
	// Text is set for FormText and FormLabel, which are white on black whatever the colour.
	Text string
	// Brush is how many dots are added on every side of a line, a dot or an outline.
	Brush int
	// Pattern is for a solid shape or a fill.
	Pattern Pattern
}

// A Drawing is a step-by-step picture: the contents of a .GRAF file.
type Drawing []Shape

const grafFormat linefile.Format = "GRAF"

// The versions of the file. A drawing is written in the first that can hold it.
const (
	labelledVersion = 2 // with a label or a background
	brushedVersion  = 3 // with a polygon, a brush or a pattern
)

// MaxLinePoints is how many points one line may pass through.
const MaxLinePoints = 1000

// DecodeDrawing reads a .GRAF file.
func DecodeDrawing(data []byte) (Drawing, error) {
	var d Drawing
	err := grafFormat.ReadUpTo(brushedVersion, data, func(line string) error {
		shape, err := parseShape(line)
		if shape.Form == FormBackground && len(d) > 0 {
			return errors.New("a background must come before the shapes")
		}
		d = append(d, shape)
		return err
	})
	if err != nil {
		return nil, err
	}
	return d, nil
}

func parseShape(line string) (Shape, error) {
	line, quoted, _ := strings.Cut(line, `"`)
	words := strings.Fields(line)
	if len(words) == 1 && Form(words[0]) == FormBackground {
		words = append(words, "0", "0,0")
	}
	if len(words) < 3 || Form(words[0]).points() == 0 {
		return Shape{}, errors.New(
			"a shape is dot, line, frame, box, oval, disc, polygon, fill, text or label, then a colour and its points")
	}
	color, err := strconv.ParseUint(words[1], 10, 8)
	if err != nil || Color(color) > DotOff {
		return Shape{}, fmt.Errorf("%.12q is not a colour from 0 to 10", words[1])
	}
	shape := Shape{Form: Form(words[0]), Color: Color(color)}
	for _, word := range words[2:] {
		if name, value, isOption := strings.Cut(word, "="); isOption {
			if err := shape.setOption(name, value); err != nil {
				return Shape{}, err
			}
			continue
		}
		xs, ys, _ := strings.Cut(word, ",")
		x, errX := strconv.ParseInt(xs, 10, 16)
		y, errY := strconv.ParseInt(ys, 10, 16)
		if errX != nil || errY != nil {
			return Shape{}, fmt.Errorf("%.20q is not a point such as 280,256", word)
		}
		shape.Points = append(shape.Points, Point{int(x), int(y)})
	}
	n, want := len(shape.Points), shape.Form.points()
	if n < want || n > want && shape.Form != FormLine && shape.Form != FormPolygon || n > MaxLinePoints {
		return Shape{}, fmt.Errorf("a %s cannot have %d points", shape.Form, n)
	}
	if shape.Form.hasText() {
		text, err := strconv.Unquote(`"` + quoted)
		shape.Text, _ = plaintext.Tidy(text)
		if err != nil || letters.Len(shape.Text) > 255 {
			return Shape{}, errors.New("text needs up to 255 characters between double quotes")
		}
	}
	return shape, nil
}

// Encode returns the drawing as a .GRAF file.
func (d Drawing) Encode() []byte {
	data := []byte(grafFormat.Heading())
	if slices.ContainsFunc(d, func(s Shape) bool { return s.Form == FormLabel || s.Form == FormBackground }) {
		data = []byte(grafFormat.HeadingOf(labelledVersion))
	}
	if slices.ContainsFunc(d, Shape.isBrushed) {
		data = []byte(grafFormat.HeadingOf(brushedVersion))
	}
	for _, shape := range d {
		data = append(data, shape.Form...)
		if shape.Form != FormBackground {
			data = fmt.Appendf(data, " %d", shape.Color)
			for _, p := range shape.Points {
				data = fmt.Appendf(data, " %d,%d", p.X, p.Y)
			}
		}
		data = append(data, shape.options()...)
		if shape.Form.hasText() {
			data = fmt.Appendf(data, " %q", shape.Text)
		}
		data = append(data, '\n')
	}
	return data
}

// Background returns the title of the drawing's background, or nothing if it has none.
func (d Drawing) Background() string {
	if len(d) > 0 && d[0].Form == FormBackground {
		return d[0].Text
	}
	return ""
}
