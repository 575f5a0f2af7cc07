package main

import (
	"errors"
	"fmt"
	"strings"

	"superpilot/disk"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/host/starting"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

// bootIfNeeded acts as if --boot had been given, for a diskette that works in no other way.
func (c *call) bootIfNeeded() {
	if !c.boot && starting.Needs(c.languages, c.word(0)) {
		c.boot = true
		c.note(c.word(0) + " needs its own system, so it starts as an Apple would start it")
	}
}

// fillBay puts the images in an Apple's drives, for --boot.
func (s *sitting) fillBay() (err error) {
	if s.word(1) != "" || s.author || s.language != "" {
		return errors.New("with --boot the diskette starts itself, so it takes no lesson, --author or --language")
	}
	if s.bay, err = floppy.Fill(append([]string{s.word(0)}, s.options.drives...)...); err != nil {
		return err
	}
	s.drives = machine.NoDrives()
	if s.rom != "" {
		s.ownROM, err = floppy.ReadROM(s.rom)
	}
	return err
}

// startApple is start, for --boot.
func (s *sitting) startApple(host machine.Host) (machine.Display, error) {
	session := s.languages.Begin(host, s.mode)
	session.PowerOn(s.bay, s.ownROM)
	err := session.Run()
	for _, f := range s.bay.Unkept() {
		if !s.options.write {
			s.note("what was written to " + f.Name() + " has not been kept; --write keeps it on the image")
		} else if problem := f.Keep(); problem != nil {
			err = s.rescue(f, problem)
		}
	}
	return session.Display(), err
}

// rescue keeps a diskette in a new file, when its own image could not take what was written.
func (s *sitting) rescue(f *floppy.Floppy, problem error) error {
	path, err := f.KeepCopyIn(f.Folder())
	if err != nil {
		return errors.Join(problem, err)
	}
	return fmt.Errorf("%w; what was written is in %s", problem, path)
}

// suggestBoot adds to the reason why an image cannot be run, if an Apple could start it.
func (c *call) suggestBoot(err error) error {
	if floppy.Starts(c.word(0)) {
		return fmt.Errorf("%w; --boot starts it as an Apple would", err)
	}
	return err
}

// holdings says in a few words what is on a diskette.
func holdings(c disk.Catalog) string {
	const most = 6
	var names []string
	for _, f := range c.Files[:min(len(c.Files), most)] {
		names = append(names, f.String())
	}
	switch more := len(c.Files) - most; {
	case len(names) == 0:
		return "it has no files"
	case more > 0:
		return fmt.Sprintf("it has %s and %d more", strings.Join(names, ", "), more)
	}
	return "it has " + strings.Join(names, ", ")
}

// publishImages is publish, for --boot.
func (c *call) publishImages() error {
	if c.scorm {
		return errors.New("a diskette that starts itself keeps no marks, so --boot cannot go with --scorm")
	}
	bay, err := floppy.Fill(append([]string{c.word(0)}, c.drives...)...)
	if err != nil {
		return err
	}
	if err := c.mayWrite(c.word(1), ""); err != nil { // before the work of making the page
		return err
	}
	page, err := publish.BootPage(c.languages, bay, publish.TitleOf(c.word(0)))
	if err != nil {
		return err
	}
	if err := c.save(c.word(1), "", page); err != nil {
		return err
	}
	for _, f := range bay.Used() {
		c.note("the whole disk goes in the page: all of " + f.Name() + ", with any records and deleted files on it")
	}
	return nil
}
