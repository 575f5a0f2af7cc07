// Package viewer shows a file that has no editor: as a picture if it is a
// screen, as text if it is text, and otherwise byte by byte.
package viewer

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/base/datafile"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/exchange/listing"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// New returns the view of a file. use is given a screen, as a file that can be
// imported, when the author wants it in a lesson. edit, if it is not nil, opens text as a lesson after all.
func New(w kit.Window, f disk.File, data []byte, use func(picture []byte), edit func()) fyne.CanvasObject {
	about := fmt.Sprintf("%v is %s, of %d bytes.", f, cmp.Or(f.Foreign, "a file"), len(data))
	if f.Type == disk.IntegerProgram {
		about += " It runs only on a diskette that is started as an Apple would."
	}
	if !f.Modified.IsZero() {
		about += f.Modified.Format(" It was last changed on 2 January 2006, at 15:04.")
	}
	views := container.NewAppTabs()
	if screen, ok := picture.ScreenIn(f, data); ok && f.Kind == disk.Other && !isText(f) {
		views.Append(container.NewTabItem("Picture", screenView(w, f, screen, use)))
	} else if lines, ok := textOf(f, data); ok {
		views.Append(container.NewTabItem("Text", rows(len(lines), func(i int) string { return lines[i] })))
	}
	views.Append(container.NewTabItem("Bytes", rows((len(data)+perRow-1)/perRow, func(i int) string {
		return hexRow(data, i*perRow)
	})))
	var top fyne.CanvasObject = kit.Paragraph(about)
	if edit != nil {
		button := container.NewCenter(widget.NewButton("Edit It as a Lesson", edit))
		top = container.NewBorder(nil, nil, nil, button, top)
	}
	return container.NewBorder(top, nil, nil, nil, views)
}

func isText(f disk.File) bool {
	texts := []disk.Type{disk.PlainText, disk.PascalText, disk.RandomAccessText, disk.IntegerProgram}
	return slices.Contains(texts, f.Type)
}

func screenView(w kit.Window, f disk.File, screen picture.Screen, use func([]byte)) fyne.CanvasObject {
	shown := canvas.NewImageFromImage(screen.On(w.Settings.Monitor))
	shown.FillMode = canvas.ImageFillContain
	shown.ScaleMode = canvas.ImageScalePixels
	export := widget.NewButtonWithIcon("Export as PNG…", theme.DownloadIcon(), func() {
		w.Export("Export the picture", "screen.png", func() ([]byte, error) { return screen.PNG(w.Settings.Monitor) })
	})
	inLesson := widget.NewButton("Use in a Lesson…", func() {
		if data, err := screen.Importable(); !w.Failed(f.String()+" cannot be used", err) {
			use(data)
		}
	})
	return container.NewBorder(nil, container.NewHBox(export, inLesson), nil, nil, shown)
}

// textOf returns a file's lines, or its records, if it is text.
func textOf(f disk.File, data []byte) (lines []string, ok bool) {
	if f.Kind == disk.Data {
		lines = datafile.Unpack(data)
		for i, record := range lines {
			lines[i] = fmt.Sprintf("%3d  %s", i, plaintext.Printable(strings.ToValidUTF8(record, "?")))
		}
		return lines, len(lines) > 0
	}
	if f.Type == disk.RandomAccessText || f.Type == disk.PascalText { // the gaps between records are zeros
		data = bytes.Join(bytes.FieldsFunc(plaintext.StripHighBits(data), func(r rune) bool { return r == 0 }), nil)
	}
	if f.Type == disk.IntegerProgram {
		data = listing.Integer(data)
	}
	text, err := plaintext.Decode(data)
	for line := range strings.Lines(text) {
		lines = append(lines, fmt.Sprintf("%.400s", plaintext.Printable(strings.TrimSuffix(line, "\n"))))
	}
	return lines, err == nil && len(lines) > 0
}

const perRow = 16

func hexRow(data []byte, at int) string {
	row := data[at:min(at+perRow, len(data))]
	letters := plaintext.StripHighBits(row)
	for i, c := range letters {
		if c < ' ' || c > '~' {
			letters[i] = '.'
		}
	}
	return fmt.Sprintf("%05X  %-*s  %s", at, 3*perRow-1, fmt.Sprintf("% X", row), letters)
}

func rows(count int, text func(int) string) fyne.CanvasObject {
	return kit.NewList(func() int { return count }, func(i int) kit.Row {
		return kit.Row{Text: text(i), Monospace: true}
	})
}
