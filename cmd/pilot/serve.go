package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/console"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/classroom/room"
)

func (c *call) serve() error {
	src, r, err := c.load()
	if err != nil {
		return err
	}
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	class, err := c.openClass(src, r)
	if class == nil {
		return err
	}
	defer class.Stop()
	addresses := class.Addresses()
	if err := c.print(addresses[0].Link + "\n"); err != nil {
		return err
	}
	for _, other := range addresses[1:] {
		c.note("if students cannot reach that, try " + other.Link)
	}
	if addresses[0].IsLocal {
		c.note("only this computer can reach that address")
	}
	c.note("listening until the class is stopped with Ctrl-C, or ended; type help for what you can do")
	return teacher{call: c, class: class, src: src}.attend(interrupted)
}

// openClass returns nil, and no error, if the check has found errors.
func (c *call) openClass(src source.Source, r disk.Reader) (*room.Class, error) {
	if began, kept := room.Kept(src.Path); kept && !c.isNew {
		class, err := room.CarryOn(src, c.class)
		if err == nil {
			c.note("carrying on with the class of " + began.Local().Format(time.DateTime) +
				", and the lesson as it was then; --new starts another")
		}
		return class, err
	}
	if !c.passesCheck(r, "no class was started") {
		return nil, nil
	}
	files, err := handout.ForStudents(c.languages, r)
	var lesson room.Lesson
	if err == nil {
		options := publish.Options{Title: publish.TitleOf(src.Path), Lesson: src.Lesson, Language: c.language}
		lesson, err = room.Prepare(c.languages, r, files, options)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.word(0), err)
	}
	class, err := room.Start(src, lesson, c.class)
	if err == nil {
		c.describe(files, r)
		if _, logged := r.Catalog().Lookup(disk.LogTitle, disk.Records); logged && r.Catalog().Format != disk.Folder {
			c.note("warning: " + handout.Crowding(r.Catalog().Free))
		}
	}
	return class, err
}

// typedLines gives what is typed. A class goes on when there is no more, since it may have no terminal.
func (c *call) typedLines() <-chan string {
	console.ReadInBackground()
	lines := make(chan string)
	go func() {
		for typed := bufio.NewScanner(c.stdin); typed.Scan(); {
			lines <- typed.Text()
		}
	}()
	return lines
}
