package main

import (
	"cmp"
	"fmt"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards"
	"superpilot/internal/cards/code"
	"superpilot/internal/cards/deck"
	"superpilot/internal/language"
)

// upgrade rewrites the lessons whose cards release 1.1 wrote, all or none.
func (c *call) upgrade() error {
	var report string
	err := c.change(func(v disk.Volume) error {
		report = ""
		for _, p := range c.languages.WithOldCards(v) {
			text, notes, err := cards.Upgraded(string(p.Contents))
			if err == nil {
				err = disk.Put(v, p.File.Title, disk.Lesson, []byte(text))
			}
			if err != nil {
				return fmt.Errorf("%v: %w", p.File, err)
			}
			report += "Upgraded " + plaintext.Printable(p.Title) + ".\n"
			for _, note := range notes {
				c.note(fmt.Sprintf("%v: %s", p.File, note))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return c.print(cmp.Or(report, "No lesson needs upgrading.\n"))
}

// exportCode writes a lesson as plain SuperPILOT.
func (c *call) exportCode(p language.Program, out string) error {
	d, _ := cards.ToChange(string(p.Contents))
	if !p.Language.About().Cards || !d.HasForms() {
		return fmt.Errorf("the lesson %s has no cards; to copy it, use pilot disk get", p.Title)
	}
	turned, lost := code.Lesson(d)
	text, _, err := deck.Write(turned)
	if err = cmp.Or(d.Refusal(), err); err != nil {
		return fmt.Errorf("%v: %w", p.File, err)
	}
	for _, sentence := range lost {
		c.note("in Code, " + sentence)
	}
	return c.save(out, "lesson.pilot", []byte(text))
}
