package questions

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/workbook"
	"superpilot/internal/language"
)

// largestUnzipped is the limit of a workbook.
const largestUnzipped = 64 << 20

// readWorkbook reads every visible sheet that has headings, or else the first that has questions.
func readWorkbook(data []byte) (found Found, err error) {
	if crash := language.Guard(func() { found, err = readSheets(data) }); crash != nil {
		err = errors.New("it is damaged")
	}
	if err != nil {
		return Found{}, fmt.Errorf("it cannot be read as an Excel workbook: %w", err)
	}
	return found, nil
}

func readSheets(data []byte) (found Found, err error) {
	options := excelize.Options{UnzipSizeLimit: largestUnzipped, UnzipXMLSizeLimit: largestUnzipped}
	book, err := excelize.OpenReader(bytes.NewReader(data), options)
	if err != nil {
		return found, err
	}
	defer func() { err = cmp.Or(err, book.Close()) }()
	var unheaded Found
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible { // it fails only for a sheet that is not there
			continue
		}
		rows, err := rowsOf(book, name)
		if errors.Is(err, errTooMany) || found.pastLimit() != nil {
			return Found{refusal: errTooMany}, nil
		}
		if err != nil {
			return found, err
		}
		headed := slices.ContainsFunc(rows, hasHeadings)
		sheet := readRows(rows, noSeparator)
		switch {
		case headed:
			found.Cards = append(found.Cards, sheet.Cards...)
			found.LeftOut = append(found.LeftOut, sheet.LeftOut...)
		case len(unheaded.Cards) == 0:
			unheaded = sheet
		}
	}
	if len(found.Cards)+len(found.LeftOut) == 0 {
		return unheaded, nil
	}
	return found, nil
}

// rowsOf returns a sheet's cells as the spreadsheet shows them.
func rowsOf(book *excelize.File, sheet string) (rows []row, err error) {
	all, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	for line := 1; err == nil && all.Next(); line++ {
		var cells []string
		cells, err = all.Columns()
		cells = cells[:min(len(cells), mostColumns)]
		if slices.ContainsFunc(cells, isFilled) {
			rows = append(rows, row{line, slices.Clone(cells)})
		}
		if len(rows) > mostItems {
			err = errTooMany
		}
	}
	return rows, cmp.Or(err, all.Close())
}

// writeWorkbook writes every cell as text, so that none is a formula or a date.
func writeWorkbook(l Lesson) (data []byte, leftOut []deck.Card, err error) {
	table, leftOut := tableOf(l)
	data, err = workbook.Write([]workbook.Sheet{{Name: "Questions", Table: table}}, func(int) bool { return false })
	return data, leftOut, err
}
