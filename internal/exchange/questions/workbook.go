package questions

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"superpilot/internal/exchange/richtext"
	"superpilot/internal/exchange/workbook"
)

// readWorkbook reads every sheet that has headings, or if none has, every sheet. It names the rest.
func (f *Found) readWorkbook(data []byte) error {
	pages, err := workbook.Read(data, workbook.Limits{Rows: mostItems, Columns: mostColumns})
	if errors.Is(err, workbook.ErrTooManyRows) {
		return errTooMany
	} else if err != nil {
		return err
	}
	pages = slices.DeleteFunc(pages, func(p workbook.Page) bool { return !p.Hidden && len(p.Rows) == 0 })
	sheets := f.rowsOf(pages)
	isHeaded := func(rows []row) bool { return slices.ContainsFunc(rows[:min(len(rows), nearTheTop)], isHeadings) }
	anyHeaded := slices.ContainsFunc(sheets, isHeaded)
	var doubt error
	for i, page := range pages {
		if f.category = page.Name; len(pages) > 1 {
			f.part = fmt.Sprintf("the sheet %q", page.Name)
		}
		switch {
		case page.Hidden:
			f.note(0, "nothing is read, because it is hidden")
		case anyHeaded && !isHeaded(sheets[i]):
			f.note(0, "nothing is read, because it has no headings for a question and its answer")
		default:
			if err := (&sheet{Found: f}).read(sheets[i]); err != nil && doubt == nil {
				doubt = err
			} else if err != nil {
				f.note(0, "nothing is read, because "+err.Error())
			}
		}
	}
	if unsure, ok := errors.AsType[*Doubt](doubt); ok {
		f.Table = unsure.Table
	}
	return doubt
}

// rowsOf returns the rows of each sheet. Their pictures go by their numbers.
func (f *Found) rowsOf(pages []workbook.Page) (sheets [][]row) {
	pictures := map[string][]byte{}
	f.inside = func(name string) ([]byte, bool) { return pictures[name], pictures[name] != nil }
	for _, page := range pages {
		var rows []row
		for _, r := range page.Rows {
			read := row{line: r.Number, seen: r.Cells}
			for _, cell := range r.Cells {
				read.add(cell.Text)
			}
			for _, data := range r.Pictures {
				name := "picture " + strconv.Itoa(len(pictures)+1)
				pictures[name], read.pictures = data, append(read.pictures, richtext.Picture{Source: name})
			}
			rows = append(rows, read)
		}
		sheets = append(sheets, rows)
	}
	return sheets
}
