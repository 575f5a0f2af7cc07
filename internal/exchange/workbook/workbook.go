// Package workbook writes tables as an Excel workbook, and reads its cells as a person sees them.
package workbook

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
)

// A Sheet is a table, and its name. That is changed as far as Excel needs.
type Sheet struct {
	Name string
	records.Table
}

// Write returns a workbook. A cell is text, and so never a formula or a date, unless its column is one of numbers.
func Write(sheets []Sheet, isNumber func(column int) bool) ([]byte, error) {
	book := excelize.NewFile()
	var err error
	var names []string
	for i, sheet := range sheets {
		name := sheetName(sheet.Name, names)
		names = append(names, strings.ToLower(name))
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), name)
		} else if _, unmade := book.NewSheet(name); unmade != nil {
			err = unmade
		}
		for y, cells := range slices.Concat([][]string{sheet.Columns}, sheet.Rows) {
			for x, text := range cells {
				err = cmp.Or(err, setCell(book, name, x, y, text, y > 0 && isNumber(x)))
			}
		}
		err = cmp.Or(err, dress(book, name, sheet.Table))
	}
	var out bytes.Buffer
	err = cmp.Or(err, book.Write(&out), book.Close())
	return out.Bytes(), err
}

// sheetName returns a name that Excel allows, and that is not among some in small letters.
func sheetName(wanted string, taken []string) string {
	isBarred := func(r rune) bool { return r <= ' ' || r > 0xffff || strings.ContainsRune(`:\/?*[]'`, r) }
	stem := cmp.Or(fmt.Sprintf("%.25s", strings.Join(strings.FieldsFunc(wanted, isBarred), " ")), "Sheet")
	name := stem
	for n := 2; slices.Contains(taken, strings.ToLower(name)); n++ {
		name = fmt.Sprintf("%s (%d)", stem, n)
	}
	return name
}

func setCell(book *excelize.File, sheet string, x, y int, text string, isNumber bool) error {
	cell, err := excelize.CoordinatesToCellName(x+1, y+1)
	if err != nil || text == "" {
		return err
	}
	if number, err := strconv.ParseFloat(text, 64); isNumber && err == nil {
		return book.SetCellFloat(sheet, cell, number, -1, 64)
	}
	return book.SetCellStr(sheet, cell, looksEscaped.ReplaceAllString(strings.ToValidUTF8(text, "?"), "_x005F$0"))
}

// looksEscaped is text that a workbook would take for the number of a character.
var looksEscaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}`)

// dress makes the headings bold and keeps them in view, and fits the columns to their text.
func dress(book *excelize.File, sheet string, t records.Table) error {
	const widest, margin = 60, 3
	const widestHeading = 24 // a longer one is wrapped
	wrapped := &excelize.Alignment{WrapText: true, Vertical: "top"}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}, Alignment: wrapped})
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	err = cmp.Or(err, book.SetRowStyle(sheet, 1, 1, bold), book.SetPanes(sheet, frozen))
	for x, heading := range t.Columns {
		width := min(letters.Len(heading), widestHeading)
		for _, cells := range t.Rows {
			if x < len(cells) {
				width = max(width, letters.Len(cells[x]))
			}
		}
		name, tooMany := excelize.ColumnNumberToName(x + 1)
		err = cmp.Or(err, tooMany, book.SetColWidth(sheet, name, name, float64(min(width+margin, widest))))
	}
	return err
}
