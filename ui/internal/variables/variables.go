// Package variables is the panel that shows what a machine remembers.
package variables

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"reflect"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/machine"
	"superpilot/ui/internal/kit"
)

// A Panel has the variables on the left, and the other facts on the right.
type Panel struct {
	Content fyne.CanvasObject
	// Figures, unless it is nil, draws figures while the screen has no character set of its own.
	Figures *charset.Set

	state         machine.State
	font          charset.Set
	values, facts *widget.Label
	figures       *fyne.Container
}

// New returns a panel with nothing to show.
func New() *Panel {
	p := &Panel{values: kit.Paragraph(none), facts: kit.Paragraph(""), figures: kit.Tools()}
	p.values.TextStyle.Monospace, p.values.Wrapping = true, fyne.TextWrapBreak
	p.Content = container.NewGridWithColumns(2,
		container.NewVScroll(container.NewVBox(p.figures, p.values)), container.NewVScroll(p.facts))
	return p
}

const none = "No variables yet"

// Show shows a state. A string that has redrawn characters of the screen, which may be nil, is drawn too.
func (p *Panel) Show(s machine.State, screen *hires.Screen) {
	const longest = 600 // which is more than any string of SuperPILOT's, and bounds an array
	font := charset.Standard()
	if screen != nil {
		font = screen.Font
	}
	if p.Figures != nil && font == charset.Standard() {
		font = *p.Figures
	}
	isSame := font == p.font && reflect.DeepEqual(s.Variables, p.state.Variables)
	p.state, p.font = s, font
	var rows []string
	for _, fact := range s.Facts {
		rows = append(rows, fact.Name+": "+fact.Value)
	}
	if kit.SetText(p.facts, strings.Join(rows, "\n")); isSame {
		return
	}
	rows, p.figures.Objects = nil, nil
	for _, v := range s.Variables {
		rows = append(rows, fmt.Sprintf("%-3s = %s", v.Name, letters.First(v.Value, longest)))
		if figure := figureOf(v.Value, font); figure != nil {
			p.figures.Objects = append(p.figures.Objects, captioned(figure, v.Name))
		}
	}
	kit.Show(p.figures, p.figures.Objects != nil)
	p.figures.Refresh()
	kit.SetText(p.values, cmp.Or(strings.Join(rows, "\n"), none))
}

// Text returns the variables, as they are written out.
func (p *Panel) Text() string { return p.values.Text }

// ValueOf describes a variable, however a lesson spells it. It returns "" if there is none.
func (p *Panel) ValueOf(written string) string {
	const longest = 80
	for _, v := range p.state.Variables {
		isString := strings.HasSuffix(v.Name, "$") && strings.EqualFold("$"+v.Name, written)
		if isString || strings.EqualFold(v.Name, written) || strings.EqualFold("#"+v.Name, written) {
			return v.Name + " = " + letters.First(v.Value, longest)
		}
	}
	return ""
}

// figureOf draws a quoted string as TS:A would. It returns nil unless it is made of redrawn characters.
func figureOf(value string, font charset.Set) *image.Gray {
	text, err := strconv.Unquote(value)
	if err != nil || font == charset.Standard() {
		return nil
	}
	plain, drawn := hires.NewScreen(), hires.NewScreen()
	drawn.Font = font
	plain.AnimateText(text)
	drawn.AnimateText(text)
	if drawn.Page == plain.Page {
		return nil
	}
	rows, columns := strings.Split(text, "/"), 0
	for _, row := range rows {
		columns = max(columns, letters.Len(row))
	}
	size := image.Pt(min(columns*charset.Width, hires.Width), min(len(rows)*charset.Height, hires.Height))
	figure := image.NewGray(image.Rectangle{Max: size})
	for i := range figure.Pix {
		if x, y := i%size.X, i/size.X; drawn.Page.Dot(x, y) {
			figure.Set(x, y, color.White)
		}
	}
	return figure
}

func captioned(figure *image.Gray, name string) fyne.CanvasObject {
	const scale, widest = 2, 200
	picture := &canvas.Image{Image: figure, ScaleMode: canvas.ImageScalePixels, FillMode: canvas.ImageFillContain}
	picture.SetMinSize(fyne.NewSize(float32(min(scale*figure.Rect.Dx(), widest)), float32(scale*figure.Rect.Dy())))
	return container.NewHBox(widget.NewLabel(name), picture)
}
