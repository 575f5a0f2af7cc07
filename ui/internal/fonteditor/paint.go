package fonteditor

import (
	"fmt"
	"image"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/ui/internal/kit"
)

// The overview's cells, the square that the grid fits in, and the preview.
const (
	across, down                = 16, 8
	cellWidth, cellHeight       = 22, 26
	gridSize                    = 290
	previewWidth, previewHeight = hires.PictureWidth, 6 * 2 * charset.Height
)

func codeAt(at fyne.Position) int {
	return charset.FirstCode + max(0, min(int(at.Y/cellHeight), down-1))*across + max(0, min(int(at.X/cellWidth), across-1))
}

// dotSize returns how many pixels a dot of the grid takes.
func (e *Editor) dotSize() int { return (gridSize - 1) / max(e.figure.size().X, e.figure.size().Y) }

func (e *Editor) dotAt(at fyne.Position) image.Point {
	return image.Pt(int(at.X), int(at.Y)).Div(e.dotSize())
}

func (e *Editor) show() {
	codes := e.figure.frameCodes(e.frame)
	if kit.SetText(e.caption, describe(int(codes[0]))); len(e.figure.codes()) > 1 {
		kit.SetText(e.caption, fmt.Sprintf("Frame %d of %d, from code %d", e.frame+1, e.figure.frames, codes[0]))
	}
	for i, button := range e.frames {
		kit.Enable(button, i < e.figure.frames)
	}
	kit.Choose(e.frames, e.frame)
	e.paintOverview()
	e.paintGrid()
	e.paintPreview()
}

func (e *Editor) paintOverview() {
	picture, set := image.NewRGBA(image.Rect(0, 0, across*cellWidth, down*cellHeight)), e.Now()
	figure, frame := e.figure.codes(), e.figure.frameCodes(e.frame)
	for i := range across * down {
		code := byte(charset.FirstCode + i)
		cell := image.Rect(0, 0, cellWidth-1, cellHeight-1).Add(image.Pt(i%across*cellWidth, i/across*cellHeight))
		paper, ink := color.Color(color.Black), color.Color(color.White)
		switch {
		case slices.Contains(frame, code):
			paper = theme.Color(theme.ColorNamePrimary)
		case slices.Contains(figure, code):
			paper = color.RGBA{30, 55, 110, 255}
		case set.Glyph(code) == e.standard.Glyph(code):
			ink = color.Gray{Y: 150} // so that the redrawn ones stand out
		}
		kit.Fill(picture, cell, paper)
		kit.Stamp(picture, cell.Min.Add(image.Pt(4, 5)), set.Glyph(code), 2, ink)
	}
	e.overview.Paint(picture)
}

func (e *Editor) paintGrid() {
	picture, b, size := image.NewRGBA(image.Rect(0, 0, gridSize, gridSize)), e.bitmap(), e.dotSize()
	var before bitmap // shown faintly, to help in drawing the next step
	if e.frame > 0 {
		before = e.figure.read(new(e.Now()), e.frame-1)
	}
	whole := image.Rectangle{Max: b.size.Mul(size).Add(image.Pt(1, 1))}
	kit.Fill(picture, whole, color.Gray{Y: 70})
	for y := range b.size.Y {
		for x := range b.size.X {
			shade := color.Gray{}
			if dot := image.Pt(x, y); b.at(dot) {
				shade.Y = 255
			} else if before.at(dot) {
				shade.Y = 56
			}
			kit.Fill(picture, image.Rect(x*size+1, y*size+1, (x+1)*size, (y+1)*size), shade)
		}
	}
	edge := theme.Color(theme.ColorNamePrimary)
	for x := 0; x < whole.Max.X; x += charset.Width * size {
		kit.Fill(picture, image.Rect(x, 0, x+1, whole.Max.Y), edge)
	}
	for y := 0; y < whole.Max.Y; y += charset.Height * size {
		kit.Fill(picture, image.Rect(0, y, whole.Max.X, y+1), edge)
	}
	e.grid.Paint(picture)
}

// paintPreview writes the sample in each size and weight, as a lesson would.
func (e *Editor) paintPreview() {
	screen := hires.NewScreen()
	screen.Font = e.Now()
	text, _ := plaintext.ASCII(e.sample.Text)
	for _, size := range []int{1, 2} {
		for _, bold := range []bool{false, true} {
			screen.Style.Size, screen.Style.Bold = size, bold
			screen.Transmit([]byte(text[:min(len(text), hires.Columns/size)]), false)
			screen.NewLine()
		}
	}
	whole := hires.NewDisplay(e.bench.Settings.Monitor, false).Render(&screen.Page)
	whole.Pix, whole.Rect.Max.Y = whole.Pix[:previewHeight*whole.Stride], previewHeight
	e.preview.Paint(whole)
}
