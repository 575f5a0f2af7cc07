package main

import (
	"fmt"
	"path/filepath"

	"superpilot/disk/diskimage"
	"superpilot/internal/base/cli"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/language"
)

func (c *call) publish() error {
	src, r, err := c.load()
	if err != nil {
		return err
	}
	for _, p := range c.languages.Check(r, "") {
		if c.note(p.String()); p.Severity == language.Error && !c.force {
			c.status = cli.ExitProblems
		}
	}
	if c.status != cli.ExitOK {
		c.note("nothing was published; mend the errors, or give --force")
		return nil
	}
	path, _ := filepath.Abs(src.Path) // at worst the page has no title
	page, err := publish.Page(c.languages, r, publish.Options{Title: diskimage.Stem(path), Lesson: src.Lesson, Language: c.language})
	if err != nil {
		return fmt.Errorf("%s: %w", c.word(0), err)
	}
	return c.save(c.word(1), page)
}
