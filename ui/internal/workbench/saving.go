package workbench

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"superpilot/disk"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

// A saver keeps the editors and the diskette in step, and unsaved edits against a crash.
type saver struct {
	bench *Workbench

	looking   bool // the diskette is being read in the background
	refreshes int  // counts the readings that were made on Fyne's thread
	offering  bool // edits from before a crash await an answer
}

// save saves the tabs that have edits, and reports whether all are now saved.
func (s *saver) save(tabs ...*tab) bool {
	defer s.refresh()
	defer s.keepRecovery()
	for _, t := range tabs {
		if t == nil || !t.dirty() {
			continue
		}
		note, err := s.bench.project.Save(t.document)
		s.bench.tabs.mark(t)
		switch {
		case errors.Is(err, project.ErrChanged): // the refresh will ask what to do
			return false
		case err != nil:
			s.bench.Ask("It could not be saved",
				err.Error()+".\n\nYour edits are still here, and the diskette is as it was.",
				kit.Choice{Label: "Save a Copy…", Do: s.bench.filer.askSaveCopy}, kit.Choice{Label: "Close"})
			return false
		case note != "":
			s.bench.say("Saved. " + note + ".")
		default:
			s.bench.say("Saved " + shownTitle(t.file()) + ".")
		}
	}
	return true
}

func (s *saver) keepRecovery() {
	if s.offering {
		return
	}
	if err := s.bench.project.KeepRecovery(); err != nil {
		s.bench.say("Unsaved edits cannot be kept against a crash: " + err.Error() + ".")
	}
}

// askToSave asks what to do with the unsaved edits in some tabs, and unless that
// is cancelled calls then.
func (s *saver) askToSave(tabs []*tab, then func()) {
	var titles []string
	for _, t := range tabs {
		if t.dirty() {
			titles = append(titles, shownTitle(t.file()))
		}
	}
	if len(titles) == 0 {
		then()
		return
	}
	s.bench.Ask("Save your changes?", "There are unsaved changes in "+strings.Join(titles, ", ")+".",
		kit.Choice{Label: "Save", Do: func() {
			if s.save(tabs...) {
				then()
			}
		}},
		kit.Choice{Label: "Don't Save", Do: then}, kit.Choice{Label: "Cancel"})
}

// noticeChanges reloads the files that another program has changed, or asks
// first if they have been edited here too.
func (s *saver) noticeChanges(r disk.Reader) {
	for _, t := range slices.Clone(s.bench.tabs.open) {
		if t.document == nil || t.asking {
			continue
		}
		contents, changed := t.document.Outside(r)
		title := shownTitle(t.file())
		switch {
		case !changed:
			continue
		case contents == nil:
			t.document.Overlook(nil)
			s.bench.say(title + " has been removed from the diskette by another program. Save to put it back.")
		case !t.dirty():
			s.reload(t, contents)
		default:
			t.asking = true
			s.bench.Ask("Changed by another program",
				title+" has been changed on the diskette, and you have changed it here too.",
				kit.Choice{Label: "Load Theirs", Do: func() { s.reload(t, contents) }},
				kit.Choice{Label: "Keep Mine", Do: func() {
					t.asking = false
					t.document.Overlook(contents)
				}})
		}
		s.bench.tabs.mark(t)
	}
}

func (s *saver) reload(t *tab, contents []byte) {
	t.asking = false
	if err := t.editor.Load(contents); err != nil {
		t.document.Overlook(contents)
		s.bench.Failed("Changed by another program",
			fmt.Errorf("%v can no longer be read: %w.\n\nThe editor has the version from before; "+
				"saving would replace the new one", t.file(), err))
		return
	}
	t.document.Adopt(contents)
	s.bench.tabs.mark(t)
	s.bench.say(shownTitle(t.file()) + " was changed by another program, and has been loaded again. Undo goes back.")
}

func (s *saver) offerRecovery(edits []project.Edit) {
	var titles []string
	for _, e := range edits {
		titles = append(titles, strings.ToLower(e.Title))
	}
	s.offering = true
	s.bench.Ask("Unsaved work was found",
		"SuperPILOT was closed before your changes to "+strings.Join(titles, ", ")+" were saved. Have them back?",
		kit.Choice{Label: "Restore", Do: func() { s.restore(edits) }},
		kit.Choice{Label: "Discard", Do: func() {
			s.offering = false
			s.bench.Failed("They could not be discarded", s.bench.project.DropRecovery())
		}},
		kit.Choice{Label: "Ask Next Time", Do: func() {
			s.bench.say("Until that is answered, new edits are not kept against a crash. Save often.")
		}})
}

// restore puts recovered edits back in their editors, unsaved.
func (s *saver) restore(edits []project.Edit) {
	var all error
	for _, e := range edits {
		var err error
		f, exists := s.bench.catalog.Lookup(e.Title, e.Kind)
		if !exists {
			f, err = s.bench.project.Create(e)
			s.refresh()
		}
		if err == nil {
			if t := s.bench.openFile(f); t != nil {
				err = t.editor.Load(e.Data)
			} else {
				err = fmt.Errorf("%v cannot be opened", f)
			}
		}
		all = errors.Join(all, err)
	}
	s.offering = s.bench.Failed("Not all could be restored", all)
	if !s.offering {
		s.keepRecovery()
	}
}

// watch looks each second for changes made by other programs, and
// keeps unsaved edits against a crash.
func (s *saver) watch() {
	time.AfterFunc(time.Second, func() {
		s.bench.Do(func() {
			if s.bench.closed {
				return
			}
			s.look()
			s.keepRecovery()
			s.bench.keepLayout(false)
			s.watch()
		})
	})
}

// look is refresh on another goroutine, so that a stalled share cannot freeze the window.
func (s *saver) look() {
	if s.looking {
		return
	}
	s.looking = true
	take, refreshes := s.bench.project.Snapshot(s.bench.Languages), s.refreshes
	s.bench.Background(func() func() {
		r, catalog, err := take()
		return func() {
			s.looking = false
			if !s.bench.closed && refreshes == s.refreshes { // or else it is older than what is on show
				s.show(r, catalog, err)
			}
		}
	})
}

// refresh reads the diskette again, and shows whatever has changed on it.
func (s *saver) refresh() {
	s.refreshes++
	s.show(s.bench.project.Snapshot(s.bench.Languages)())
}

// show brings the window up to date with a reading of the diskette.
func (s *saver) show(r disk.Reader, catalog disk.Catalog, err error) {
	if err != nil {
		s.bench.say("The diskette cannot be read (" + err.Error() + "). Your edits are kept; use File > Save a Copy.")
		return
	}
	s.noticeChanges(r)
	if !reflect.DeepEqual(catalog, s.bench.catalog) {
		s.bench.catalog = catalog
		s.bench.showCatalog()
		s.bench.setMenu()
		s.bench.stir()
	}
}
