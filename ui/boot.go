package ui

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/machine/floppy"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/player"
)

const bootLabel = "Start It as an Apple Would"

// boot starts a disk image as an Apple would.
func (s *shell) boot(r request) {
	_, err := r.bootOptions()
	another := func(path string) {
		r.source = path
		s.boot(r)
	}
	if len(r.drives) == 0 && s.AskedWhich(err, another) || s.refused(err) {
		return
	}
	s.leave(func() {
		options, err := r.bootOptions() // again, since leaving may have saved to the image
		if s.refused(err) {
			s.showStart()
			return
		}
		if !r.student {
			s.remember(r.source)
		}
		options.FileItems = s.closingItems()
		if !r.student {
			open := kit.Item("Open in the Workbench", nil, func() { s.writeFrom(options.Bay) })
			options.FileItems = slices.Insert(options.FileItems, 0, open)
		}
		s.play(r, r.source, options)
	})
}

// writeFrom opens the diskette that is in the first drive, or the copy in which it has just been kept.
func (s *shell) writeFrom(bay *floppy.Bay) {
	f := cmp.Or(bay.In(0), bay.Used()[0])
	s.leave(func() {
		if s.write(f.Latest()); s.occupant == nil {
			s.showStart()
		}
	})
}

func (r request) bootOptions() (options player.Options, err error) {
	options.Bay, err = floppy.Fill(append([]string{r.source}, r.drives...)...)
	if err == nil && r.rom != "" {
		options.ROM, err = floppy.ReadROM(r.rom)
	}
	return options, err
}

func (s *shell) bootItem(path string) *fyne.MenuItem {
	return kit.Item(bootLabel, nil, func() { s.boot(request{source: path}) })
}

func (s *shell) bootChoice(path string) kit.Choice {
	return kit.Choice{Label: "Start It", Do: s.bootItem(path).Action}
}

// offersBoot is refused, for a diskette that we cannot open. If an Apple could start it, that is
// offered, and so is a choice among those in a zip.
func (s *shell) offersBoot(path string, err error) bool {
	if s.AskedWhich(err, s.offer) {
		return true
	}
	if err == nil || !floppy.Starts(path) {
		return s.refused(err)
	}
	why := plaintext.Sentence(strings.TrimPrefix(strings.TrimPrefix(err.Error(), path+": "), filepath.Base(path)+": "))
	s.Do(func() { // once the window has its content
		s.Ask(filepath.Base(path), why+"\n\n"+startsItself, s.bootChoice(path), kit.Choice{Label: "Cancel"})
	})
	return true
}

const startsItself = "This diskette can start by itself, with its own programs. " +
	"The image is not changed unless you choose to keep what they write."
