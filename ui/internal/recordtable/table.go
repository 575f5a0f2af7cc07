package recordtable

import (
	"bytes"
	"fmt"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/ui/internal/kit"
)

// A table can be sorted, filtered and exported.
type table struct {
	records.Table
	// noun is what it holds, and advice what a click on a row does.
	noun, advice string
	// chosen, if it is not nil, takes the index of a row that is clicked.
	chosen func(row, column int)
	// tint, if it is not nil, gives a cell's colour, or nil.
	tint func(row, column int) color.Color
	// foot, if it is not nil, is a row that stays beneath the rest.
	foot []string
	// export, if it is not nil, takes the place of exporting the rows on show.
	export func()
	// narrowFrom, if it is not 0, is the first of some columns that hold only a small number.
	narrowFrom int

	view  records.View
	shown []int
	grid  *widget.Table
	count *widget.Label
}

func (t *table) make(w kit.Window, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	t.count, t.view.Column = kit.Line(""), -1
	t.grid = widget.NewTable(t.size, newCell, t.updateCell)
	t.grid.ShowHeaderRow = true
	t.grid.CreateHeader = func() fyne.CanvasObject { return widget.NewButton("", nil) }
	t.grid.UpdateHeader = t.updateHeader
	t.grid.OnSelected = t.selected
	t.fitColumns()
	filter := kit.NewEntry("Filter: a name, a lesson, a date…")
	filter.OnChanged = func(text string) {
		t.view.Filter = text
		t.show()
	}
	if t.export == nil {
		t.export = func() { exportCSV(w, t.noun, t.Only(t.shown)) }
	}
	export := widget.NewButtonWithIcon("Export…", theme.DownloadIcon(), t.export)
	t.show()
	bar := container.NewBorder(nil, nil, nil, container.NewHBox(append(buttons, export)...), filter)
	return container.NewBorder(bar, t.count, nil, nil, t.grid)
}

func (t *table) fitColumns() {
	for column := range t.Columns {
		t.grid.SetColumnWidth(column, t.width(column))
	}
}

// redraw shows cells that have changed. The rows stay where they are, under the teacher's hand.
func (t *table) redraw() {
	t.fitColumns()
	t.grid.Refresh()
}

func exportCSV(w kit.Window, noun string, t records.Table) {
	w.Export("Export the "+noun, noun+".csv", func() ([]byte, error) {
		file := bytes.NewBufferString(records.ByteOrderMark)
		err := t.WriteCSV(file)
		return file.Bytes(), err
	})
}

func (t *table) size() (rows, columns int) {
	if t.foot != nil {
		return len(t.shown) + 1, len(t.Columns)
	}
	return len(t.shown), len(t.Columns)
}

// width returns room for a column's heading and its longest cell, within reason.
func (t *table) width(column int) float32 {
	const widest, arrow = 300, 20
	longest := ""
	if t.foot != nil {
		longest = t.foot[column]
	}
	for _, row := range t.Rows {
		if len(row[column]) > len(longest) {
			longest = row[column]
		}
	}
	measure := func(text string, bold bool) float32 {
		size := fyne.MeasureText(letters.First(text, 80), theme.TextSize(), fyne.TextStyle{Bold: bold})
		return size.Width + 3*theme.InnerPadding()
	}
	if t.narrowFrom > 0 && column >= t.narrowFrom {
		return min(widest/2, max(measure(longest, true), measure(t.Columns[column], true)))
	}
	return min(widest, max(measure(longest, t.foot != nil), measure(t.Columns[column], true)+arrow))
}

func (t *table) show() {
	t.grid.UnselectAll()
	t.arrange()
}

// arrange sorts and filters the rows afresh.
func (t *table) arrange() {
	t.shown = t.view.Of(t.Table)
	text := fmt.Sprintf("Click a heading to sort%s.", t.advice)
	if len(t.shown) < len(t.Rows) {
		text = fmt.Sprintf("%d of %d rows. %s", len(t.shown), len(t.Rows), text)
	}
	t.count.SetText(text)
	t.grid.Refresh()
}

func (t *table) cell(id widget.TableCellID) string {
	return plaintext.Printable(t.Rows[t.shown[id.Row]][id.Col])
}

func (t *table) selected(id widget.TableCellID) {
	switch {
	case id.Row < 0 || id.Row >= len(t.shown):
	case t.chosen != nil:
		t.chosen(t.shown[id.Row], id.Col)
	default: // the whole of a cell that is cut short
		t.count.SetText(t.cell(id))
	}
}

func newCell() fyne.CanvasObject { return container.NewStack(&canvas.Rectangle{}, kit.Line("")) }

func (t *table) updateCell(id widget.TableCellID, o fyne.CanvasObject) {
	parts := o.(*fyne.Container).Objects
	back, label := parts[0].(*canvas.Rectangle), parts[1].(*widget.Label)
	back.FillColor = nil
	label.TextStyle.Bold = id.Row == len(t.shown)
	switch {
	case id.Row < len(t.shown):
		label.SetText(t.cell(id))
		if t.tint != nil {
			back.FillColor = t.tint(t.shown[id.Row], id.Col)
		}
	case t.foot != nil:
		label.SetText(t.foot[id.Col])
	}
	back.Refresh()
}

func (t *table) updateHeader(id widget.TableCellID, o fyne.CanvasObject) {
	button, ok := o.(*widget.Button)
	if !ok || id.Col < 0 {
		return
	}
	button.Icon = nil
	if id.Col == t.view.Column && t.view.Descending {
		button.Icon = theme.MenuDropDownIcon()
	} else if id.Col == t.view.Column {
		button.Icon = theme.MenuDropUpIcon()
	}
	button.Alignment = widget.ButtonAlignLeading
	button.IconPlacement = widget.ButtonIconTrailingText
	button.OnTapped = func() {
		t.view.Column, t.view.Descending = id.Col, id.Col == t.view.Column && !t.view.Descending
		t.show()
	}
	heading := plaintext.Printable(t.Columns[id.Col])
	first := letters.First(heading, 1)
	button.SetText(letters.Upper(first) + heading[len(first):])
}
