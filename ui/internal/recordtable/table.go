// Package recordtable shows students' records as a table that can be sorted,
// filtered and exported.
package recordtable

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/ui/internal/kit"
)

type table struct {
	all, shown []records.Entry
	view       records.View
	grid       *widget.Table
	count      *widget.Label
}

// New returns the table, with more buttons beside its own.
func New(w kit.Window, entries []records.Entry, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	t := &table{all: entries, count: kit.Paragraph("")}
	widths := []float32{145, 90, 90, 70, 385}
	if slices.ContainsFunc(entries, func(e records.Entry) bool { return e.Diskette != "" }) {
		widths = []float32{145, 85, 80, 70, 260, 140}
	}
	t.grid = widget.NewTable(func() (int, int) { return len(t.shown), len(widths) }, func() fyne.CanvasObject { return kit.Line("") }, t.updateCell)
	t.grid.ShowHeaderRow = true
	t.grid.CreateHeader = func() fyne.CanvasObject { return widget.NewButton("", nil) }
	t.grid.UpdateHeader = t.updateHeader
	t.grid.OnSelected = func(id widget.TableCellID) { // the whole of a cell that is cut short
		if id.Row >= 0 && id.Row < len(t.shown) {
			t.count.SetText(plaintext.Printable(t.shown[id.Row].Row()[id.Col]))
		}
	}
	for column, width := range widths {
		t.grid.SetColumnWidth(column, width)
	}
	filter := kit.NewEntry("Filter: a name, a lesson, a date…")
	filter.OnChanged = func(text string) {
		t.view.Filter = text
		t.show()
	}
	export := widget.NewButtonWithIcon("Export…", theme.DownloadIcon(), func() {
		w.Export("Export the records", "records.csv", func() ([]byte, error) {
			file := bytes.NewBufferString(records.ByteOrderMark)
			err := records.WriteCSV(file, t.shown)
			return file.Bytes(), err
		})
	})
	t.show()
	return container.NewBorder(container.NewBorder(nil, nil, nil, container.NewHBox(append(buttons, export)...), filter), t.count, nil, nil, t.grid)
}

func (t *table) show() {
	t.shown = t.view.Of(t.all)
	if t.count.SetText(fmt.Sprintf("%d of %d entries. Click a heading to sort.", len(t.shown), len(t.all))); len(t.all) == 0 {
		t.count.SetText("There are no records yet. They are made when a lesson is taken in Lesson Mode, as with Try as a Student.")
	}
	t.grid.UnselectAll()
	t.grid.Refresh()
}

func (t *table) updateCell(id widget.TableCellID, o fyne.CanvasObject) {
	if label, ok := o.(*widget.Label); ok && id.Row < len(t.shown) {
		label.SetText(plaintext.Printable(t.shown[id.Row].Row()[id.Col]))
	}
}

func (t *table) updateHeader(id widget.TableCellID, o fyne.CanvasObject) {
	button, ok := o.(*widget.Button)
	if !ok || id.Col < 0 {
		return
	}
	if button.Icon = nil; id.Col == t.view.Column && t.view.Descending {
		button.Icon = theme.MenuDropDownIcon()
	} else if id.Col == t.view.Column {
		button.Icon = theme.MenuDropUpIcon()
	}
	button.Alignment, button.IconPlacement = widget.ButtonAlignLeading, widget.ButtonIconTrailingText
	button.OnTapped = func() {
		t.view.Column, t.view.Descending = id.Col, id.Col == t.view.Column && !t.view.Descending
		t.show()
	}
	button.SetText(strings.TrimSuffix(kit.Sentence(records.Columns()[id.Col]), "."))
}
