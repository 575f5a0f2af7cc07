package lessoneditor

import (
	"fmt"
	"image"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"superpilot/internal/base/highlight"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/textbuffer"
)

// A painter draws the lines in view, reusing the objects of the last drawing.
type painter struct {
	*code
	m       metrics
	objects []fyne.CanvasObject
	boxes   pool[canvas.Rectangle]
	texts   pool[canvas.Text]
}

// A viewLayout repaints when the view is resized, which need not resize the text in it.
type viewLayout struct {
	stack fyne.Layout
	code  *code
}

func (l viewLayout) MinSize(view []fyne.CanvasObject) fyne.Size { return l.stack.MinSize(view) }

func (l viewLayout) Layout(view []fyne.CanvasObject, size fyne.Size) {
	if view[0].Size() != size {
		l.stack.Layout(view, size)
		l.code.Refresh()
	}
}

type pool[T any] struct {
	all  []*T
	used int
}

func (p *pool[T]) take() *T {
	if p.used == len(p.all) {
		p.all = append(p.all, new(T))
	}
	p.used++
	return p.all[p.used-1]
}

func (p *painter) Objects() []fyne.CanvasObject { return p.objects }
func (*painter) Destroy()                       {}

func (p *painter) Layout(fyne.Size) {
	if p.unplaced {
		p.reveal(p.buffer.Cursor)
	}
	p.Refresh()
}

func (p *painter) MinSize() fyne.Size {
	m := p.metrics()
	return fyne.NewSize(0, m.corner(image.Pt(0, m.total()+1)).Y)
}

// stretch calls a function for each row in view of a run of a line's columns.
func (p *painter) stretch(line, from, to int, each func(at fyne.Position, from, to int)) {
	starts := append(wrap(p.Lines()[line], p.m.columns), math.MaxInt)
	for row, start := range starts[:len(starts)-1] {
		from, to := max(from, start), min(to, starts[row+1])
		at := p.m.corner(image.Pt(from-start+min(row, 1)*indent, p.m.first[line]+row))
		if from < to && at.Y+p.m.height > p.scroll.Offset.Y && at.Y < p.scroll.Offset.Y+p.scroll.Size().Height {
			each(at, from, to)
		}
	}
}

func (p *painter) box(x, y, width, height float32, color fyne.ThemeColorName) *canvas.Rectangle {
	r := p.boxes.take()
	r.FillColor, r.CornerRadius = theme.Color(color), 0
	kit.Place(r, fyne.NewPos(x, y), fyne.NewSize(width, height))
	p.objects = append(p.objects, r)
	return r
}

func (p *painter) text(at fyne.Position, text string, color fyne.ThemeColorName) {
	t := p.texts.take()
	t.Text = text
	t.Color = theme.Color(color)
	t.TextSize = p.m.size
	t.TextStyle = fyne.TextStyle{Monospace: true}
	kit.Place(t, at, fyne.NewSize(float32(len(text)+1)*p.m.advance, p.m.height))
	p.objects = append(p.objects, t)
}

func (p *painter) Refresh() {
	p.m = p.metrics()
	p.objects = p.objects[:0]
	p.boxes.used = 0
	p.texts.used = 0
	offset, view := p.scroll.Offset, p.scroll.Size()
	first := p.buffer.Clamp(p.m.at(offset)).Line
	last := p.buffer.Clamp(p.m.at(offset.Add(view))).Line
	p.box(offset.X, offset.Y, view.Width, view.Height, kit.ColorPaper)
	for i, read := range language.Read(p.Language(), p.Lines(), first, last+1) {
		p.backgrounds(first + i)
		p.line(first+i, read)
	}
	at := p.m.place(p.buffer.Cursor)
	if p.focused {
		p.box(at.X-1, at.Y, 2, p.m.height, theme.ColorNamePrimary)
	}
	p.box(offset.X, offset.Y, p.m.gutter, view.Height, kit.ColorGutter)
	for line := first; line <= last; line++ {
		p.gutter(line)
	}
	p.completions()
	canvas.Refresh(p.code)
}

func (p *painter) backgrounds(line int) {
	y := p.m.place(textbuffer.Pos{Line: line}).Y
	band := func(color fyne.ThemeColorName) {
		p.box(p.scroll.Offset.X, y, p.scroll.Size().Width, float32(p.m.counts[line])*p.m.height, color)
	}
	switch line + 1 {
	case p.fault:
		band(kit.ColorFaultLine)
	case p.running:
		band(kit.ColorRunningLine)
	case p.Line():
		band(kit.ColorCursorLine)
	}
	mark := func(from, to int, top, height float32, color fyne.ThemeColorName) {
		p.stretch(line, from, to, func(at fyne.Position, from, to int) {
			p.box(at.X, at.Y+top, float32(to-from)*p.m.advance, height, color)
		})
	}
	for _, column := range p.breaks(line) {
		p.stretch(line, column, column+1, func(at fyne.Position, _, _ int) {
			p.box(at.X-3, at.Y+2, 2, p.m.height-4, kit.ColorBreak)
		})
	}
	if from, to := p.buffer.Selection(); from != to && line >= from.Line && line <= to.Line {
		if line > from.Line {
			from.Column = 0
		}
		if line < to.Line {
			to.Column = p.buffer.Length(line) + 1
		}
		mark(from.Column, to.Column, 0, p.m.height, theme.ColorNameSelection)
	}
	for _, problem := range p.problems[line] {
		text := []rune(p.Lines()[line])
		from := min(problem.Column-1, len(text))
		word, _, _ := strings.Cut(string(text[from:]), " ")
		mark(from, from+max(1, len([]rune(word))), p.m.height-2, 2, SeverityColor(problem))
	}
}

// SeverityColor returns the colour that marks a problem.
func SeverityColor(problem language.Problem) fyne.ThemeColorName {
	if problem.Severity == language.Error {
		return theme.ColorNameError
	}
	return theme.ColorNameWarning
}

// line draws the part of a line that is in view, a run of one role at a time.
// A character outside ASCII is a run of its own, since it may be wider.
func (p *painter) line(line int, read language.Line) {
	text := []rune(p.Lines()[line])
	roles := make([]highlight.Role, len(text))
	for _, span := range read.Spans {
		for i := span.From; i < min(span.To, len(text)); i++ {
			roles[i] = span.Role
		}
	}
	p.stretch(line, 0, len(text), func(at fyne.Position, start, end int) {
		p.row(at, text[start:end], roles[start:end])
	})
}

func (p *painter) row(at fyne.Position, text []rune, roles []highlight.Role) {
	var to int
	for from := 0; from < len(text); from = to {
		for to = from + 1; to < len(text) && roles[to] == roles[from] && text[to] <= '~' && text[from] <= '~'; {
			to++
		}
		run := strings.Map(func(r rune) rune { return max(r, ' ') }, string(text[from:to]))
		p.text(at.AddXY(float32(math.Round(float64(from)*float64(p.m.advance))), 0), run, [...]fyne.ThemeColorName{
			0:                     theme.ColorNameForeground,
			highlight.Instruction: kit.ColorInstruction,
			highlight.Conditioner: kit.ColorConditioner,
			highlight.Remark:      kit.ColorFaint,
			highlight.Label:       kit.ColorLabel,
			highlight.File:        kit.ColorLabel,
			highlight.Variable:    kit.ColorVariable,
			highlight.Number:      kit.ColorLiteral,
			highlight.String:      kit.ColorString,
			highlight.Keyword:     kit.ColorConditioner,
		}[roles[from]])
	}
}

func (p *painter) gutter(line int) {
	x := p.scroll.Offset.X
	y := p.m.place(textbuffer.Pos{Line: line}).Y
	number, color := fmt.Sprint(line+1), kit.ColorFaint
	if problems := p.problems[line]; len(problems) > 0 {
		color = SeverityColor(problems[0])
		p.box(x+p.m.gutter-3, y, 3, p.m.height, color)
	}
	p.text(fyne.NewPos(x+p.m.gutter-float32(int(float32(len(number)+1)*p.m.advance)), y), number, color)
	size := p.m.size - 3
	if p.buffer.Marks[line] {
		p.box(x+3, y+(p.m.height-size)/2, size, size, theme.ColorNameError).CornerRadius = size / 2
	}
}

func (p *painter) completions() {
	c := p.completion
	if len(c.items) == 0 {
		return
	}
	at, size := p.completionBox(p.m)
	p.box(at.X-1, at.Y-1, size.Width+2, size.Height+2, kit.ColorFaint)
	p.box(at.X, at.Y, size.Width, size.Height, theme.ColorNameBackground)
	for i := c.first(); i < min(len(c.items), c.first()+completionRows); i++ {
		note := c.items[i].Note
		if i == c.chosen {
			p.box(at.X, at.Y, size.Width, p.m.height, theme.ColorNameSelection)
			note += " (Tab)"
		}
		p.text(at.AddXY(margin, 0), fmt.Sprintf("%.*s", completionColumns-len(note)-2, c.items[i].Text),
			theme.ColorNameForeground)
		p.text(at.AddXY(float32(int(size.Width-margin-float32(len(note))*p.m.advance)), 0), note, kit.ColorFaint)
		at.Y += p.m.height
	}
}
