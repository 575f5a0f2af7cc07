package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/hires"
	"superpilot/internal/base/safefile"
	"superpilot/internal/exchange/picture"
)

func (c *call) picture() error {
	in, out := c.word(0), c.word(1)
	monitor, err := hires.ParseMonitor(c.monitor)
	if err != nil {
		return err
	}
	_, kind := disk.Split(out)
	asPNG := strings.EqualFold(filepath.Ext(out), ".png")
	if !asPNG && kind != disk.QuickDraw {
		return fmt.Errorf("%s: the picture to make must end in .foto or .png", out)
	}
	original, fitting, err := c.fitPicture(in)
	if err != nil {
		return err
	}
	if c.original {
		return c.keepPicture(original.Import(fitting), out)
	}
	page := original.Fit(fitting)
	data := page[:]
	if asPNG {
		if data, err = picture.PNG(&page, monitor); err != nil {
			return err
		}
	}
	return c.save(out, out, data)
}

// keepPicture adds a picture and its original to the folder of a path.
func (c *call) keepPicture(i picture.Imported, path string) error {
	title, kind := disk.Split(filepath.Base(path))
	if kind != disk.QuickDraw {
		return fmt.Errorf("%s: with --original, the picture to make must end in .foto", path)
	}
	folder, err := source.Open(filepath.Dir(path))
	if err != nil {
		return err
	}
	return folder.Change(func(v disk.Volume) error {
		note, err := i.Put(v, title)
		if note != "" {
			c.note(note)
		}
		return err
	})
}

// fitPicture reads a picture, and fits it to the screen in the style that is asked for, or that suits it.
func (c *call) fitPicture(path string) (o *picture.Original, f picture.Fitting, err error) {
	style := picture.Style(c.style)
	switch {
	case style != "" && !slices.Contains(picture.Styles, style):
		return nil, f, fmt.Errorf(
			"there is no style %q; choose photograph, diagram, white-on-black or black-on-white",
			style,
		)
	case style != "" && c.noDither:
		return nil, f, errors.New("choose --style or --no-dither, not both")
	case c.noDither:
		style = picture.Diagram
	}
	data, err := safefile.Read(path, picture.MaxFile)
	if err != nil {
		return nil, f, fmt.Errorf("%s: %w", path, err)
	}
	var beside disk.Reader // for a drawing's background
	if _, kind := disk.Split(path); kind == disk.Graphics {
		_, beside, _ = source.Load(filepath.Dir(path))
	}
	original, err := picture.Open(path, data, beside)
	if err != nil {
		return nil, f, fmt.Errorf("%s: %w", path, err)
	}
	fitting := original.Suggest()
	fitting.Style = cmp.Or(style, fitting.Style)
	return original, fitting, nil
}
