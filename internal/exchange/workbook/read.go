package workbook

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"superpilot/internal/exchange/richtext"
	"superpilot/internal/language"
)

// A Cell is one as the teacher saw it.
type Cell struct {
	Text string
	// Also has other ways of giving the same answer, such as a number before it was rounded.
	Also []string
	// Doubt says so if the spreadsheet may have changed what was typed.
	Doubt string
}

// A Row is one that has something in it.
type Row struct {
	Number int
	Cells  []Cell
	// Pictures are the files of those that lie on it.
	Pictures [][]byte
}

// A Page is a sheet that has been read. One that is hidden has no rows.
type Page struct {
	Name   string
	Hidden bool
	Rows   []Row
}

// Limits say how much of a workbook may be read. Any further columns are passed over.
type Limits struct{ Rows, Columns int }

// ErrTooManyRows is the error of a workbook that is past its limit.
var ErrTooManyRows = errors.New("it has too many rows")

const largestUnzipped = 64 << 20

// Read returns a workbook's sheets.
func Read(data []byte, limits Limits) (pages []Page, err error) {
	if crash := language.Guard(func() { pages, err = read(data, limits) }); crash != nil {
		err = errors.New("it is damaged")
	}
	if err != nil {
		return nil, fmt.Errorf("it cannot be read as an Excel workbook: %w", err)
	}
	return pages, nil
}

func read(data []byte, limits Limits) (pages []Page, err error) {
	options := excelize.Options{UnzipSizeLimit: largestUnzipped, UnzipXMLSizeLimit: largestUnzipped}
	book, err := excelize.OpenReader(bytes.NewReader(data), options)
	if err != nil {
		return nil, err
	}
	defer func() { err = cmp.Or(err, book.Close()) }()
	for _, name := range book.GetSheetList() {
		visible, _ := book.GetSheetVisible(name) // it fails only for a sheet that is not there
		page := Page{Name: name, Hidden: !visible}
		if visible {
			page.Rows, err = sheet{book, name}.rows(limits)
		}
		if err != nil {
			return nil, err
		}
		limits.Rows -= len(page.Rows)
		pages = append(pages, page)
	}
	return pages, nil
}

type sheet struct {
	book *excelize.File
	name string
}

// rows goes through the sheet once without holding it, so that one that is too long is soon refused.
func (s sheet) rows(limits Limits) (rows []Row, err error) {
	all, err := s.book.Rows(s.name)
	if err != nil {
		return nil, err
	}
	for number := 1; err == nil && all.Next(); number++ {
		var shown []string
		shown, err = all.Columns()
		shown = shown[:min(len(shown), limits.Columns)]
		if slices.ContainsFunc(shown, func(text string) bool { return strings.TrimSpace(text) != "" }) {
			row := Row{Number: number}
			for _, text := range shown {
				row.Cells = append(row.Cells, Cell{Text: text})
			}
			rows = append(rows, row)
		}
		if len(rows) > limits.Rows {
			err = ErrTooManyRows
		}
	}
	if err = cmp.Or(err, all.Close()); err != nil {
		return nil, err
	}
	for _, row := range rows {
		for i, cell := range row.Cells {
			if name, err := excelize.CoordinatesToCellName(i+1, row.Number); err == nil && cell.Text != "" {
				row.Cells[i] = s.cell(name, cell.Text)
			}
		}
	}
	s.addPictures(rows)
	return rows, nil
}

// cell looks at how a cell is set. Whatever cannot be read of that leaves it as it is shown.
func (s sheet) cell(name, shown string) Cell {
	switch kind, _ := s.book.GetCellType(s.name, name); kind {
	case excelize.CellTypeSharedString, excelize.CellTypeInlineString:
		runs, _ := s.book.GetCellRichText(s.name, name)
		return Cell{Text: cmp.Or(withPowers(runs), shown)}
	case excelize.CellTypeNumber, excelize.CellTypeUnset, excelize.CellTypeDate:
		return s.number(name, shown)
	default:
		return Cell{Text: shown}
	}
}

// withPowers returns a text that has a part raised or lowered, and otherwise nothing.
func withPowers(runs []excelize.RichTextRun) (text string) {
	hasAny := false
	for _, run := range runs {
		switch font := cmp.Or(run.Font, &excelize.Font{}); font.VertAlign {
		case "superscript":
			text, hasAny = text+richtext.Raised(text, run.Text), true
		case "subscript":
			text, hasAny = text+richtext.Lowered(run.Text), true
		default:
			text += run.Text
		}
	}
	if !hasAny {
		return ""
	}
	return text
}

func (s sheet) addPictures(rows []Row) {
	cells, _ := s.book.GetPictureCells(s.name) // a sheet whose drawings are damaged still has its questions
	for _, name := range cells {
		_, number, _ := excelize.CellNameToCoordinates(name)
		pictures, _ := s.book.GetPictures(s.name, name)
		if i := slices.IndexFunc(rows, func(r Row) bool { return r.Number == number }); i >= 0 {
			for _, p := range pictures {
				rows[i].Pictures = append(rows[i].Pictures, p.File)
			}
		}
	}
}
