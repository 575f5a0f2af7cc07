package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/cli"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/language"
)

func (c *call) publish() error {
	if c.passMark != "" && !c.scorm {
		return errors.New("--pass-mark goes with --scorm")
	}
	if !c.scorm && c.language == "" {
		c.bootIfNeeded()
	}
	if c.boot {
		return c.publishImages()
	}
	if len(c.drives) > 0 {
		return errors.New("publish takes --drive only with --boot")
	}
	if c.scorm && strings.HasPrefix(strings.ToLower(filepath.Ext(c.word(1))), ".htm") {
		return fmt.Errorf("%s: a SCORM package is a zip, so its name should end in .zip", c.word(1))
	}
	src, r, err := c.load()
	if err != nil {
		return c.suggestBoot(err)
	}
	if !c.passesCheck(r, "nothing was published") {
		return nil
	}
	gather, build := handout.ForStudents, publish.Page
	if c.scorm {
		gather, build = handout.ForSchool, publish.Package
	}
	files, err := gather(c.languages, r)
	if err != nil {
		return fmt.Errorf("%s: %w", c.word(0), err)
	}
	options := publish.Options{Title: publish.TitleOf(src.Path), Lesson: src.Lesson, Language: c.language}
	options.PassMark = c.passMark
	page, err := build(c.languages, files, options)
	if err != nil {
		return fmt.Errorf("%s: %w", c.word(0), err)
	}
	if err := c.save(c.word(1), "", page); err != nil {
		return err
	}
	c.describe(files, r)
	if nameless := handout.Nameless(c.languages, r); nameless != "" && !c.scorm { // the school's system knows who
		c.note("warning: " + nameless)
	}
	return nil
}

// passesCheck tells of a diskette's problems, and reports whether it may go to students.
func (c *call) passesCheck(r disk.Reader, otherwise string) bool {
	for _, p := range c.languages.Check(r, "") {
		c.note(p.String())
		if p.Severity == language.Error && !c.force {
			c.status = cli.ExitProblems
		}
	}
	if c.status != cli.ExitOK {
		c.note(otherwise + "; mend the errors, or give --force")
	}
	return c.status == cli.ExitOK
}

// describe says what students get of a diskette, and warns if their marks may be wrong or lost.
func (c *call) describe(files handout.Handout, r disk.Reader) {
	for _, sentence := range files.Describe() {
		c.note(sentence)
	}
	for _, p := range c.languages.WithOldCards(r) {
		const why = "is marked as in release 1.1, which is sometimes wrong; run pilot upgrade first"
		c.note(fmt.Sprintf("warning: %v %s", p.File, why))
	}
	if handout.LosesMarks(c.languages, r) && !c.scorm {
		c.note("warning: the diskette has no system.log, so students will have no marks to hand in")
	}
}
