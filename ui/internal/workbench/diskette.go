package workbench

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/memory"
	"superpilot/disk/source"
	"superpilot/internal/base/safefile"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/classroom/transfer"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

// Describe says what a diskette is and what is on it.
func Describe(languages language.Table, c disk.Catalog) string {
	const named = 8
	lines := []string{c.Describe() + "."}
	for _, group := range groups(languages, c) {
		var titles []string
		for _, f := range group.files {
			titles = append(titles, shownTitle(f))
		}
		if more := len(titles) - named; more > 0 {
			titles = append(titles[:named], fmt.Sprintf("and %d more", more))
		}
		lines = append(lines, group.heading+": "+strings.Join(titles, ", ")+".")
	}
	return strings.TrimSpace(strings.Join(slices.Concat(lines, []string{""}, languages.Remarks(c)), "\n"))
}

func (b *Workbench) describeDiskette() {
	text := Describe(b.Languages, b.catalog)
	choices := []kit.Choice{{Label: "OK"}}
	if b.catalog.Protected != "" {
		text += "\n\nYou can read its files and copy them off. To change them, save a copy."
		choices = []kit.Choice{{Label: "Save a Copy…", Do: b.askSaveCopy}, {Label: "Just Look"}}
	}
	b.Ask(filepath.Base(b.project.Path), text, choices...)
}

// askSaveCopy copies the diskette, unsaved edits and all, in any format.
func (b *Workbench) askSaveCopy() {
	b.ChooseDiskette("Save a copy", diskimage.Stem(b.project.Path)+" copy", func(path string, format disk.Format) {
		r, err := b.project.Draft().Load()
		if err != nil { // the diskette has gone, but the edits can still be saved
			r, err = b.project.DraftOver(memory.Over(nil)).Load()
		}
		var report source.Report
		if err == nil {
			report, err = transfer.Convert(b.Languages, r, path, format)
		}
		b.reportCopy(report, err, "It is at "+path, func() { b.shell.Open(path) })
	})
}

func (b *Workbench) tryAsStudent() {
	b.endRun()
	src := b.project.Source
	src.Diskette = b.project.Draft()
	b.shell.TryAsStudent(src)
}

func (b *Workbench) askHandOut() {
	b.checkFirst(func(r disk.Reader) {
		b.ChooseNew("Make a student copy", "Student copy", func(folder string) { b.handOut(r, folder) })
	})
}

func (b *Workbench) askPublish() {
	b.checkFirst(func(r disk.Reader) {
		path, _ := filepath.Abs(b.project.Path) // at worst the page has no title
		title := diskimage.Stem(path)
		page, err := publish.Page(b.Languages, r, publish.Options{Title: title, Language: string(b.Languages.Unmarked().About().ID)})
		if b.Failed("The page could not be made", err) {
			return
		}
		b.ChooseNew("Publish as a web page", title+".html", func(path string) {
			if filepath.Ext(path) == "" {
				path += ".html"
			}
			if !b.Failed(path+" could not be saved", safefile.Export(path, page)) {
				b.Tell("The page is ready", "It is at "+path+". Send it to your students, or put it on any web site: it needs no other file.")
			}
		})
	})
}

// checkFirst checks the diskette before it goes to students.
func (b *Workbench) checkFirst(then func(disk.Reader)) {
	r, err := b.project.Draft().Load()
	if b.Failed("The diskette cannot be read", err) {
		return
	}
	var doubts []string
	if first, _ := b.Languages.First(r); first.Language == nil {
		doubts = append(doubts, "There is no lesson called hello, so students will choose from a list.")
	}
	for _, p := range b.Languages.Check(r, "") {
		doubts = append(doubts, p.String())
	}
	ask := func() { then(r) }
	if len(doubts) == 0 {
		ask()
		return
	}
	b.Ask("The check found something", strings.Join(doubts, "\n"), kit.Choice{Label: "Make It Anyway", Do: ask}, kit.Choice{Label: "Go Back"})
}

func (b *Workbench) handOut(r disk.Reader, folder string) {
	application, err := project.Application()
	var report source.Report
	if err == nil {
		report, err = project.HandOut(b.Languages, r, application, folder)
	}
	if !b.Failed("The student copy could not be made", err) {
		b.Tell("The student copy is ready", strings.Join(append([]string{
			"Give each student a copy of the folder " + folder + ". They open " + filepath.Base(application) + " in it, and the lesson starts",
		}, report.Altered...), ".\n")+".")
	}
}
