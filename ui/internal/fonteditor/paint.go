package fonteditor

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/patterns"
	"superpilot/internal/base/plaintext"
	"superpilot/ui/internal/kit"
)

// The overview's cells, and the preview.
const (
	across, leastCell, leastRow = 16, 20, 17
	previewWidth, previewHeight = previewColumns * 2 * charset.Width, 6 * 2 * charset.Height
	previewColumns              = 26 // which leaves the grid room on a screen 1024 wide
)

// halves gives the left side what it needs, and a little more of a large window.
type halves struct{}

func (halves) Layout(sides []fyne.CanvasObject, size fyne.Size) {
	left := float32(int(max(sides[0].MinSize().Width, 0.36*size.Width)))
	kit.Place(sides[0], fyne.Position{}, fyne.NewSize(left, size.Height))
	kit.Place(sides[1], fyne.NewPos(left+8, 0), size.SubtractWidthHeight(left+8, 0))
}

func (halves) MinSize(sides []fyne.CanvasObject) fyne.Size {
	return sides[0].MinSize().Max(sides[1].MinSize()).Max(
		fyne.NewSize(sides[0].MinSize().Width+8+sides[1].MinSize().Width, 0))
}

// cell returns the size of a character in the overview.
func (e *Editor) cell() image.Point {
	width := max(leastCell, int(e.overview.Size().Width)/across)
	return image.Pt(width, max(charset.Height+2, min(int(e.overview.Size().Height)/e.overviewRows(), width*5/4)))
}

func (e *Editor) overviewRows() int {
	_, count := e.Now().codes()
	return count / across
}

func (e *Editor) codeAt(at fyne.Position) int {
	first, _ := e.Now().codes()
	row := max(0, min(int(at.Y)/e.cell().Y, e.overviewRows()-1))
	column := max(0, min(int(at.X)/e.cell().X, across-1))
	return first + row*across + column
}

// dotSize returns how many pixels a dot of the grid takes.
func (e *Editor) dotSize() int {
	const largest = 72
	size := e.bitmap().size
	return max(2, min(int(e.grid.Size().Width-4)/size.X, int(e.grid.Size().Height-1)/size.Y, largest))
}

func (e *Editor) dotAt(at fyne.Position) image.Point {
	size := float64(e.dotSize())
	return image.Pt(int(math.Floor(float64(at.X)/size)), int(math.Floor(float64(at.Y)/size)))
}

var amber = color.RGBA{255, 190, 40, 255}

func (e *Editor) show() {
	isFigure, codes := e.index != none, e.block().codes
	if isFigure != e.strip.content.Visible() || isFigure == e.samples.Visible() {
		e.strip.content.Hidden, e.stage.content.Hidden, e.samples.Hidden = !isFigure, !isFigure, isFigure
		e.content.Refresh()
	}
	e.paintOverview()
	e.paintGrid()
	switch {
	case isFigure:
		kit.SetText(e.caption, fmt.Sprintf("Figure %d, frame %d of %d", e.index+1, e.frame+1, len(e.figure().Frames)))
		e.paintStrip()
		e.showStage()
		e.keepWalking()
		return
	case len(codes) > 1:
		kit.SetText(e.caption, fmt.Sprintf("Codes %d to %d", codes[0], codes[3]))
	default:
		kit.SetText(e.caption, describe(int(codes[0])))
	}
	e.paintPreview()
}

func (e *Editor) paintOverview() {
	picture, set := e.overview.Blank(), e.Now()
	size := e.cell()
	perDot := max(1, min((size.X-4)/set.width(), (size.Y-2)/charset.Height))
	first, count := set.codes()
	frame := e.block().codes
	for i := range count {
		code := byte(first + i)
		cell := image.Rect(0, 0, size.X-1, size.Y-1).Add(image.Pt(i%across*size.X, i/across*size.Y))
		paper, ink := color.Color(color.Black), color.Color(color.White)
		switch index, _ := set.figureWith(code); {
		case slices.Contains(frame, code):
			paper = theme.Color(theme.ColorNamePrimary)
		case index != none:
			paper = color.RGBA{30, 55, 110, 255}
		case set.glyph(code) == e.standard.glyph(code):
			ink = color.Gray{Y: 150} // so that the redrawn ones stand out
		}
		kit.Fill(picture, cell, paper)
		one := set.read(single(code))
		one.stamp(picture, cell.Min.Add(size.Sub(one.size.Mul(perDot)).Div(2)), perDot, ink)
	}
	e.overview.Paint(picture)
}

// stamp paints the lit dots, each as a square of a size.
func (b *bitmap) stamp(picture *image.RGBA, at image.Point, size int, ink color.Color) {
	shade := color.RGBAModel.Convert(ink).(color.RGBA)
	for y := range b.size.Y * size {
		for x := range b.size.X * size {
			if b.at(image.Pt(x, y).Div(size)) {
				picture.SetRGBA(at.X+x, at.Y+y, shade)
			}
		}
	}
}

func (e *Editor) paintGrid() {
	picture := e.grid.Blank()
	b := e.bitmap()
	size := e.dotSize()
	var before bitmap // shown faintly, to help in drawing the next step
	if e.ghost && e.index != none {
		f := e.figure()
		before = e.Now().read(block{f.Columns, f.Frames[(e.frame+len(f.Frames)-1)%len(f.Frames)]})
	}
	whole := image.Rectangle{Max: b.size.Mul(size).Add(image.Pt(1, 1))}
	kit.Fill(picture, whole, color.Gray{Y: 70})
	for y := range b.size.Y {
		for x := range b.size.X {
			shade, dot := color.RGBA{A: 255}, image.Pt(x, y)
			if b.at(dot) {
				shade = color.RGBA{255, 255, 255, 255}
			}
			// Text mode cuts these off.
			if e.patterns != nil && e.patterns.text && x%patterns.Size >= patterns.TextWidth {
				shade = color.RGBA{50 + shade.R/4, 50 + shade.G/4, 50 + shade.B/4, 255}
			}
			square := image.Rect(x*size+1, y*size+1, (x+1)*size, (y+1)*size)
			kit.Fill(picture, square, shade)
			if dot == e.cursor {
				kit.Fill(picture, square, amber)
				kit.Fill(picture, square.Inset(2), shade)
			}
			if before.at(dot) && !b.at(dot) {
				kit.Fill(picture, square.Inset(size/6), color.NRGBA{90, 150, 240, 130})
			}
		}
	}
	edge := theme.Color(theme.ColorNamePrimary)
	for x := 0; x < whole.Max.X; x += e.Now().width() * size {
		kit.Fill(picture, image.Rect(x, 0, x+1, whole.Max.Y), edge)
	}
	for y := 0; y < whole.Max.Y; y += charset.Height * size {
		kit.Fill(picture, image.Rect(0, y, whole.Max.X, y+1), edge)
	}
	selected := e.selection.Intersect(b.bounds())
	kit.Fill(picture, image.Rectangle{selected.Min.Mul(size), selected.Max.Mul(size)}, color.NRGBA{255, 190, 40, 90})
	e.grid.Paint(picture)
}

// paintPreview writes the sample in each size and weight, as a lesson would.
func (e *Editor) paintPreview() {
	if e.patterns != nil {
		e.paintPatterns()
		return
	}
	screen := hires.NewScreen()
	screen.Font = e.Now().Set
	text, _ := plaintext.Tidy(e.sample.Text)
	for _, size := range []int{1, 2} {
		for _, bold := range []bool{false, true} {
			screen.Style.Size, screen.Style.Bold = size, bold
			screen.EchoText(letters.First(text, previewColumns/size))
			screen.NewLine()
		}
	}
	whole := hires.NewDisplay(e.bench.Settings.Monitor, false).Render(&screen.Page)
	shown := image.NewRGBA(image.Rect(0, 0, previewWidth, previewHeight))
	draw.Draw(shown, shown.Rect, whole, image.Point{}, draw.Src)
	e.preview.Paint(shown)
}
