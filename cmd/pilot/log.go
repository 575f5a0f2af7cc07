package main

import (
	"bufio"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
)

func (c *call) log() error {
	if c.bom && !c.csv {
		return errors.New("--bom goes with --csv")
	}
	entries, skipped, err := gradebook.Read(c.word(0))
	if err != nil {
		return err
	}
	for _, err := range skipped {
		c.note(err.Error())
	}
	if c.bom {
		if err := c.print(records.ByteOrderMark); err != nil {
			return err
		}
	}
	if c.csv {
		return records.WriteCSV(c.stdout, entries)
	}
	out := bufio.NewWriter(c.stdout)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, e := range entries {
		cells := []string{e.When(), e.Run, e.Lesson, string(e.Kind), e.Text}
		if e.Diskette != "" {
			cells = append([]string{e.Diskette}, cells...)
		}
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
