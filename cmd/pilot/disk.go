package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/source"
	"superpilot/internal/base/cli"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/base/safefile"
	"superpilot/internal/exchange/listing"
	"superpilot/internal/exchange/transfer"
)

func (c *call) change(edit func(disk.Volume) error) error {
	src, err := source.Open(c.word(0))
	if err != nil {
		return err
	}
	return src.Change(edit)
}

// find returns the file that the second word names.
func (c *call) find(r disk.Reader) (disk.File, error) {
	f, ok := r.Catalog().Find(c.word(1))
	if !ok {
		p, _ := c.languages.Find(r, c.word(1))
		f, ok = r.Catalog().Find(p.File.Name)
		ok = ok && p.Language != nil
	}
	if !ok {
		return f, fmt.Errorf("%s: %w", c.word(1), disk.ErrNotFound)
	}
	return f, nil
}

func (c *call) chosenFormat() (disk.Format, error) {
	if format := disk.Format(c.format); format == "" || format == disk.DOS33 || format == disk.Pascal {
		return format, nil
	}
	return "", fmt.Errorf("there is no format %q; choose dos33 or pascal", c.format)
}

func (c *call) diskNew() error {
	format, err := c.chosenFormat()
	if err != nil {
		return err
	}
	return source.New(c.word(0), cmp.Or(format, disk.DOS33), c.name)
}

func (c *call) diskGet() error {
	if c.raw {
		c.encoding = plaintext.Encoding{}
	}
	_, r, err := c.load()
	if err != nil {
		return err
	}
	f, err := c.find(r)
	if err != nil {
		return fmt.Errorf("%s: %w", c.word(0), err)
	}
	if c.raw && c.text {
		return errors.New("choose --raw or --text")
	}
	read := r.Read
	if c.raw {
		read = r.ReadRaw
	}
	data, err := read(f.Name)
	if errors.Is(err, disk.ErrDamaged) && len(data) > 0 {
		c.note(fmt.Sprintf("%s: %v: %v; this is what could be read", c.word(0), f, err))
		c.status = cli.ExitProblems
	} else if err != nil {
		return fmt.Errorf("%s: %v: %w", c.word(0), f, err)
	}
	if codec, _ := c.languages.CodecOf(f); codec != nil && c.text {
		data = codec.Text(f, data)
	} else if f.Type == disk.IntegerProgram && c.text {
		data = listing.Integer(data)
	}
	return c.save(c.word(2), transfer.SampleOf(c.languages, f), data)
}

func (c *call) diskPut() error {
	f, err := transfer.Read(c.word(1), c.word(2), c.encoding)
	if err != nil {
		return err
	}
	if f.Doubt != "" {
		c.note(c.word(1) + ": " + f.Doubt + orGiveEncoding)
	}
	return c.change(func(v disk.Volume) error {
		if err := c.spareRecords(v, f); err != nil {
			return err
		}
		note, err := f.Put(c.languages, v)
		if note != "" && err == nil {
			c.note(note)
		}
		return err
	})
}

// spareRecords copies a diskette's records to a file beside it, if a file that is being put on would lose them.
func (c *call) spareRecords(v disk.Volume, f transfer.File) error {
	log, logged := v.Catalog().Lookup(disk.LogTitle, disk.Records)
	if !logged || f.Kind != disk.Records {
		return nil
	}
	old, _ := v.Read(log.Name) // of a damaged log, what is left
	if bytes.HasPrefix(f.Data, old) {
		return nil
	}
	diskette, _ := filepath.Abs(c.word(0))
	handIn := append([]byte(records.HandIn.Heading()), old...)
	kept, err := safefile.WriteNumbered(diskette+" records (old", ").txt", handIn)
	if err != nil {
		return fmt.Errorf("the records that are there cannot be kept: %w", safefile.Cause(err))
	}
	c.note("the diskette had other records; they are now in " + kept)
	return nil
}

func (c *call) diskRemove() error {
	return c.change(func(v disk.Volume) error {
		f, err := c.find(v)
		if err != nil {
			return err
		}
		if err := v.Remove(f.Name); err != nil {
			return fmt.Errorf("%v: %w", f, err)
		}
		return nil
	})
}

func (c *call) diskLock() error   { return c.setLock(true) }
func (c *call) diskUnlock() error { return c.setLock(false) }

func (c *call) setLock(locked bool) error {
	return c.change(func(v disk.Volume) error {
		f, err := c.find(v)
		if err != nil {
			return err
		}
		return diskimage.Lock(v, f.Name, locked)
	})
}

func (c *call) diskMove() error {
	return c.change(func(v disk.Volume) error {
		f, err := c.find(v)
		if err != nil {
			return err
		}
		title, kind := disk.Split(c.word(2))
		if _, suffixed := disk.Split(f.Name); kind == disk.Other && f.Kind.Suffix() != "" && suffixed == f.Kind {
			kind = f.Kind // a new name with no suffix keeps the old one's
		}
		if err := transfer.CheckTitle(title); err != nil {
			return err
		}
		if err := disk.Retitle(v, f, title, kind); err != nil {
			return err
		}
		name, _ := v.StoredName(title, kind)
		if note := source.NameNote(name, v.Catalog().Format); note != "" {
			c.note(note)
		}
		return nil
	})
}

func (c *call) diskConvert() error {
	format, err := c.chosenFormat()
	if err != nil {
		return err
	}
	_, r, err := c.load()
	if err != nil {
		return err
	}
	report, err := transfer.Convert(c.languages, r, c.word(1),
		source.FormatFor(c.word(1), cmp.Or(format, r.Catalog().Format)))
	if err != nil {
		return err
	}
	for _, sentence := range append(report.Altered, report.LeftBehind...) {
		c.note(sentence)
	}
	if len(report.LeftBehind) > 0 {
		c.status = cli.ExitProblems
	}
	return nil
}

func (c *call) diskVerify() error {
	_, r, err := source.Load(c.word(0))
	if err != nil {
		return err
	}
	catalog := r.Catalog()
	findings := append(append([]string{}, catalog.Damage...), catalog.Flaws...)
	for _, f := range catalog.Files {
		if _, err := r.ReadRaw(f.Name); err != nil && !errors.Is(err, disk.ErrDamaged) {
			findings = append(findings, fmt.Sprintf("%v cannot be read: %v", f, err))
		}
	}
	if len(findings) == 0 {
		files := plaintext.Count(len(catalog.Files), "file")
		return c.print(fmt.Sprintf("%s: %s; %s, all sound\n", c.word(0), catalog.Describe(), files))
	}
	c.status = cli.ExitProblems
	return c.print(c.word(0) + ": " + strings.Join(findings, "\n"+c.word(0)+": ") + "\n")
}
