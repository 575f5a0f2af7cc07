package workbook

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// formatCodes has enough of each built-in format of dates and times to say what it shows.
var formatCodes = map[int]string{
	14: "dmy", 15: "dmy", 16: "dm", 17: "my", 18: "h", 19: "h", 20: "h", 21: "h", 22: "dmyh",
}

var (
	// literalParts are those of a format that are shown as they are, or say how.
	literalParts = regexp.MustCompile(`"[^"]*"|\\.|\[[^\]]*\]|general`)
	plainNumber  = regexp.MustCompile(`^-?[\d,]*\.?\d+$`)
)

func (s sheet) formatOf(name string) string {
	id, _ := s.book.GetCellStyle(s.name, name)
	style, err := s.book.GetStyle(id)
	switch {
	case err != nil:
		return ""
	case style.CustomNumFmt != nil:
		return literalParts.ReplaceAllString(strings.ToLower(*style.CustomNumFmt), "")
	}
	return formatCodes[style.NumFmt]
}

// number returns a cell that holds one, which may be shown as a date.
func (s sheet) number(name, shown string) Cell {
	stored, _ := s.book.GetCellValue(s.name, name, excelize.Options{RawCellValue: true})
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || stored == shown {
		return Cell{Text: shown}
	}
	if format := s.formatOf(name); strings.ContainsAny(format, "dyhs") {
		return s.date(value, format, shown)
	}
	const digits = 15 // that a spreadsheet keeps
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	whole, text := strconv.FormatFloat(value, 'f', -1, 64), strings.Join(strings.Fields(shown), " ")
	if inside, bracketed := strings.CutPrefix(text, "("); bracketed && value < 0 {
		text = "-" + strings.TrimSuffix(inside, ")")
	}
	if strings.HasSuffix(text, "%") {
		return Cell{Text: text}
	}
	if plainNumber.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	if seen, err := strconv.ParseFloat(text, 64); err == nil && seen == value {
		return Cell{Text: text}
	}
	return Cell{Text: text, Also: []string{whole}}
}

// date gives a day in the ways in which people write it.
func (s sheet) date(serial float64, format, shown string) Cell {
	properties, _ := s.book.GetWorkbookProps()
	day, err := excelize.ExcelDateToTime(serial, properties.Date1904 != nil && *properties.Date1904)
	hasDay, hasYear := strings.Contains(format, "d"), strings.Contains(format, "y")
	var layouts []string
	var doubt string
	switch {
	case err != nil || strings.ContainsAny(format, "hs") || !strings.Contains(format, "m"):
		return Cell{Text: shown}
	case hasDay && hasYear:
		layouts = []string{
			"2 January 2006", "January 2, 2006", "2th January 2006", "January 2th, 2006", "2th of January 2006",
			"2 Jan 2006", "Jan 2, 2006", "2/1/2006", "02/01/2006", "1/2/2006", "01/02/2006", "2006-01-02",
			"2.1.2006", "02.01.2006", "2-1-2006", "02-01-2006", "2/1/06", "1/2/06",
		}
	case hasDay:
		layouts = []string{"2 January", "January 2", "2th January", "January 2th", "2/1", "1/2"}
		doubt = fmt.Sprintf("%q is a date; a spreadsheet makes one of a fraction that is typed", shown)
	default:
		layouts = []string{"January 2006", "Jan 2006", "1/2006"}
	}
	var ways []string
	for _, layout := range layouts {
		if way := written(day, layout); !slices.Contains(ways, way) {
			ways = append(ways, way)
		}
	}
	return Cell{Text: ways[0], Also: ways[1:], Doubt: doubt}
}

// written is time.Format, with the right ending in place of "th".
func written(day time.Time, layout string) string {
	ending := "th"
	if n := day.Day(); n/10 != 1 && n%10 >= 1 && n%10 <= 3 {
		ending = []string{"st", "nd", "rd"}[n%10-1]
	}
	return day.Format(strings.Replace(layout, "th", ending, 1))
}
