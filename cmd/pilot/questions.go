package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/source"
	"superpilot/internal/base/cli"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/exchange/transfer"
)

func (c *call) importQuestions() error {
	path, target := c.word(0), c.word(1)
	batch, found, err := c.readQuestions(path)
	if err != nil {
		return err
	}
	title, _ := plaintext.CutPilotEnding(c.word(2))
	if title != "" {
		if err := transfer.CheckTitle(title); err != nil {
			return err
		}
	}
	src, err := openOrMake(target)
	if err != nil {
		return err
	}
	err = src.Change(func(v disk.Volume) error {
		title = cmp.Or(title, c.titleFor(v, path))
		if c.hasLesson(v, title) {
			return fmt.Errorf("there is already a lesson called %s; give another name after the diskette's", title)
		}
		if c.isUnused(v.Catalog()) {
			if err := disk.Put(v, disk.LogTitle, disk.Records, nil); err != nil {
				return err
			}
		}
		return c.putQuiz(v, title, questions.TitleOf(path), batch)
	})
	if err != nil {
		return fmt.Errorf("%s: %w", target, err)
	}
	if len(found.LeftOut) > 0 {
		c.status = cli.ExitProblems
	}
	return c.print(fmt.Sprintf("Made the lesson %s, with %s.\n", title, plaintext.Count(found.Questions(), "question")))
}

// readQuestions says all that is left out, lost or in doubt.
func (c *call) readQuestions(path string) (batch questions.Batch, found questions.Found, err error) {
	found, err = questions.Read(path, questions.Options{Encoding: c.encoding, Columns: c.columns})
	if doubt, inDoubt := errors.AsType[*questions.Doubt](err); inDoubt {
		err = fmt.Errorf("%w; say what each is, by correcting --columns %s (the kinds are %s)",
			err, questions.ListOf(doubt.Table.Roles), questions.ListOf(questions.Roles()))
	}
	if err == nil {
		batch, err = found.Convert(context.Background(), found.Cards, func(float64) {})
	}
	for _, remark := range slices.Concat(found.LeftOut, found.Notes, batch.Notes) {
		c.note(strings.TrimSuffix(fmt.Sprint(path, ":", remark.Line), ":0") + ": " + remark.Text)
	}
	if err != nil {
		return batch, found, err
	}
	if found.Guessed.Name != "" {
		c.note(path + ": --encoding chooses another")
	}
	if t := found.Table; t != nil && t.Headings == nil && c.columns == nil {
		c.note(path + ": it has no headings, so it is read as --columns " + questions.ListOf(t.Roles))
	}
	if names := found.CategoryNames(); names != nil {
		c.note(path + ": these are all in the one lesson: " + plaintext.Some(names, 20))
	}
	if found.Questions() > 2 && questions.FirstIsAlwaysRight(found.Cards) {
		c.note(path + ": the right choice is always A; tick Shuffle the choices in the workbench")
	}
	return batch, found, nil
}

func (c *call) putQuiz(v disk.Volume, name, title string, batch questions.Batch) error {
	cards, notes, err := batch.Put(v)
	if err != nil {
		return err
	}
	for _, note := range notes {
		c.note(note)
	}
	quiz := deck.Quiz(cards)
	quiz.Title, quiz.Test, quiz.Tongue = title, c.isTest, c.tongue
	text, _, err := deck.Write(quiz)
	if err != nil {
		return err
	}
	return disk.Put(v, name, disk.Lesson, []byte(text))
}

// openOrMake opens a diskette, and first makes it if it does not exist: an image if it has such a
// name, or else a folder.
func openOrMake(path string) (source.Source, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		format := disk.Folder
		if source.IsImageName(path) {
			format = source.FormatFor(path, "")
		}
		if err := source.New(path, format, ""); err != nil {
			return source.Source{}, err
		}
	}
	return source.Open(path)
}

// isUnused reports whether a diskette has no lesson yet, and nobody has turned its records on or off.
func (c *call) isUnused(catalog disk.Catalog) bool {
	return !slices.ContainsFunc(catalog.Files, func(f disk.File) bool {
		return c.languages.IsProgram(f) || f.Kind == disk.Records || strings.EqualFold(f.Name, records.RestingLog)
	})
}

// titleFor returns hello if the diskette has no such lesson, and otherwise the name of the questions' file.
func (c *call) titleFor(v disk.Volume, path string) string {
	if !c.hasLesson(v, "hello") {
		return "hello"
	}
	return strings.ToLower(diskimage.Stem(path))
}

func (c *call) hasLesson(v disk.Volume, title string) bool {
	_, isOwn := v.Catalog().Lookup(title, disk.Lesson)
	return isOwn || slices.ContainsFunc(v.Catalog().Files, func(f disk.File) bool {
		return c.languages.IsProgram(f) && strings.EqualFold(c.languages.Title(f), title)
	})
}

func (c *call) exportQuestions() error {
	src, r, err := c.load()
	if err != nil {
		return err
	}
	name := cmp.Or(src.Lesson, "hello")
	out := c.words[len(c.words)-1]
	if len(c.words) == 3 {
		name = c.word(1)
	}
	p, err := c.languages.Find(r, name)
	if err != nil {
		return err
	}
	if _, kind := disk.Split(filepath.Base(out)); kind == disk.Lesson {
		return c.exportCode(p, out)
	}
	d, _ := cards.Read(string(p.Contents))
	lesson := questions.LessonOf(r, p.Title, d)
	lesson.Versions = c.versions
	data, leftOut, err := questions.Write(out, lesson)
	for _, sentence := range leftOut {
		c.note(sentence)
		c.status = cli.ExitProblems
	}
	if err != nil {
		return err
	}
	return c.save(out, "", data)
}
