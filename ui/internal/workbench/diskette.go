package workbench

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/classroom/publish"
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

func (b *filer) describeDiskette() {
	text := Describe(b.Languages, b.catalog)
	choices := []kit.Choice{{Label: "OK"}}
	if b.catalog.Protected != "" {
		text += "\n\nYou can read its files and copy them off. To change them, save a copy."
		choices = []kit.Choice{{Label: "Save a Copy…", Do: b.askSaveCopy}, {Label: "Just Look"}}
	}
	if b.shell.Boot.Label != "" {
		choices = slices.Insert(choices, len(choices)-1, b.shell.Boot)
	}
	b.Ask(filepath.Base(b.project.Path), text, choices...)
}

// askSaveCopy copies the diskette, unsaved edits and all, in any format.
func (b *filer) askSaveCopy() {
	b.ChooseDiskette("Save a copy", publish.TitleOf(b.project.Path)+" copy", b.saveCopy)
}

func (b *filer) saveCopy(path string, format disk.Format) {
	report, err := b.project.SaveCopy(b.Languages, path, format)
	b.reportCopy(report, err, "It is at "+path, func() { b.shell.Open(path) })
}

func (b *filer) tryAsStudent() {
	b.runner.end()
	src := b.project.Source
	src.Diskette = project.Trial(b.project.Draft())
	b.shell.TryAsStudent(src)
}
