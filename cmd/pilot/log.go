package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/handback"
)

func (c *call) log() error {
	if c.bom && !c.csv {
		return errors.New("--bom goes with --csv")
	}
	if c.students && c.questions {
		return errors.New("choose --students or --questions, not both")
	}
	if c.marks && (c.students || c.questions) {
		return errors.New("--marks goes with neither --students nor --questions")
	}
	if c.xlsx != "" && !c.marks {
		return errors.New("--xlsx goes with --marks")
	}
	if c.handBack != "" && !c.marks {
		return errors.New("--hand-back goes with --marks")
	}
	keys, found, err := c.openRecords()
	if err != nil {
		return err
	}
	entries := found.Entries
	for _, err := range found.Skipped {
		c.note(err.Error())
	}
	var table records.Table
	switch {
	case c.marks:
		return c.logMarks(gradebook.ClassOf(entries).Markbook(keys, found.Notes, gradebook.Usual), found.Class)
	case c.students:
		table = gradebook.ClassOf(entries).Students()
	case c.questions:
		table = gradebook.QuestionTable(gradebook.ClassOf(entries).Questions(keys, found.Joins))
		if len(table.Rows) == 0 {
			c.note(gradebook.NoAnswers)
		}
	case c.csv:
		table = records.TableOf(entries)
	default:
		return c.printRows(plainRows(entries))
	}
	return c.printTable(table)
}

// openRecords reads the records, and the keys that mark them. A diskette is its own key.
func (c *call) openRecords() (keys gradebook.Keys, found gradebook.Records, err error) {
	var named disk.Reader
	_, key, unread := source.Load(cmp.Or(c.key, c.word(0)))
	switch {
	case unread != nil && c.key != "":
		return nil, found, unread
	case unread == nil && (c.marks || c.questions): // handed-in files come without their lessons
		keys = gradebook.KeysOf(c.languages, key)
	}
	if c.key != "" {
		named = key
	}
	found, err = gradebook.Open(c.word(0), named)
	return keys, found, err
}

func (c *call) logMarks(book gradebook.Markbook, roll gradebook.Roll) error {
	if len(book) == 0 {
		c.note(gradebook.NoMarks)
	}
	for _, sheet := range book {
		if names := sheet.Unfinished(); len(names) > 0 {
			c.note(fmt.Sprintf("did not finish %s: %s", sheet.Lesson, plaintext.Some(names, 100)))
		}
		if names := roll.Missing(sheet); len(names) > 0 {
			c.note(fmt.Sprintf("has not handed in %s: %s", sheet.Lesson, plaintext.Some(names, 100)))
		}
		if sheet.NeedsKey() {
			c.note(sheet.Lesson + " was sealed, so its marks need the teacher's own diskette; name that with --key")
		}
	}
	if c.handBack != "" {
		_, notes, err := handback.Write(c.handBack, book...)
		for _, note := range notes {
			c.note(note)
		}
		if err != nil {
			return err
		}
	}
	if c.xlsx != "" {
		data, err := book.Workbook()
		if err == nil {
			err = c.save(c.xlsx, "", data)
		}
		if err != nil || !c.csv {
			return err
		}
	}
	table := book.Table()
	if !c.csv {
		table.Rows = append(table.Rows, book.Means()...)
	}
	return c.printTable(table)
}

func (c *call) printTable(table records.Table) error {
	if !c.csv {
		return c.printRows(slices.Concat([][]string{table.Columns}, table.Rows))
	}
	if c.bom {
		if err := c.print(records.ByteOrderMark); err != nil {
			return err
		}
	}
	return table.WriteCSV(c.stdout)
}

func plainRows(entries []records.Entry) (rows [][]string) {
	for _, e := range entries {
		cells := []string{e.When(), e.Run, e.Lesson, string(e.Kind), e.Shown()}
		if e.Diskette != "" {
			cells = append([]string{e.Diskette}, cells...)
		}
		rows = append(rows, cells)
	}
	return rows
}

func (c *call) printRows(rows [][]string) error {
	out := bufio.NewWriter(c.stdout)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, cells := range rows {
		for i, cell := range cells {
			cells[i] = plaintext.Printable(cell)
		}
		_, _ = fmt.Fprintln(table, strings.Join(cells, "\t")) // an error waits for the flush
	}
	if err := table.Flush(); err != nil {
		return err
	}
	return out.Flush()
}
