package workbench

import (
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/marking"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/recordtable"
)

// A classroom hands lessons out, and takes their records in.
type classroom struct {
	*Workbench

	// live is nil unless a class is on.
	live *liveClass
	// readings counts what could outdate a reading of the records.
	readings int
	// unattached has the folders that were merged while the diskette could not be written to.
	unattached []string
}

func (b *classroom) keepRecords(on bool) {
	if b.Failed("Record-keeping could not be changed", b.project.SetRecordKeeping(on)) {
		return
	}
	b.saver.refresh()
	b.say(either(on, "Records are now kept whenever a student takes a lesson from this diskette.",
		"Records are no longer kept. Those made so far come back when you turn this on again."))
}

func (b *classroom) keepAnswers(on bool) {
	if b.Failed("Record-keeping could not be changed", b.project.SetAnswerKeeping(on)) {
		return
	}
	b.saver.refresh()
	b.say(either(on, "Every answer is now kept in the records, and students are told so.",
		"Answers are no longer kept. Those kept so far stay in the records."))
	if on && b.catalog.Format != disk.Folder {
		b.Ask("This diskette may fill up", plaintext.Sentence(handout.Crowding(b.catalog.Free)),
			kit.Choice{Label: "Save a Copy as a Folder…", Do: b.askCopyToFolder},
			kit.Choice{Label: "Stay with the Disk Image"})
	}
}

func (b *classroom) askCopyToFolder() {
	b.ChooseNew("Save a copy as a folder", publish.TitleOf(b.project.Path), func(path string) {
		b.filer.saveCopy(path, disk.Folder)
	})
}

const recordsTitle = "Records"

// showRecords opens the markbook. The class is marked again whenever its tab comes to the front.
func (b *classroom) showRecords() {
	if open := b.tabs.panel(recordsTitle); open != nil {
		b.tabs.show(open)
		return
	}
	var view *recordtable.View
	refresh := func() { b.readRecords(view.Show) }
	view = recordtable.New(b.Window, recordtable.Actions{
		Refresh: refresh,
		Merge:   b.askMerge,
		Note:    b.note,
		Take:    b.offerMatch,
		Restore: b.restore,
		KeepAnswers: func() {
			b.keepAnswers(true)
			refresh()
		},
	})
	item := container.NewTabItemWithIcon(recordsTitle, theme.ListIcon(), container.NewScroll(view.Content))
	b.tabs.add(&tab{TabItem: item, shown: refresh, undo: view.Undo})
}

// askRecords is showRecords, unless there is nothing that could be shown.
func (b *classroom) askRecords() {
	_, logged := b.catalog.Lookup(disk.LogTitle, disk.Records)
	if _, hasClass := b.catalog.Lookup(records.RollFile, disk.Other); logged || hasClass || b.unattached != nil {
		b.showRecords()
		return
	}
	b.Ask("This diskette keeps no records",
		"With records on, each student's name and marks are kept, and you can see them here.",
		kit.Choice{Label: "Keep Records", Do: func() { b.keepRecords(true) }}, kit.Choice{Label: "Cancel"})
}

// readRecords takes its keys from the draft, so that a card that is mended counts before it is saved.
func (b *classroom) readRecords(then func(recordtable.Records)) {
	draft, path, more := b.project.Draft(), b.project.Path, b.unattached
	b.readings++
	reading := b.readings
	b.Background(func() func() {
		var found recordtable.Records
		r, err := draft.Load()
		if err == nil {
			found.Keys, found.EveryAnswer = gradebook.KeysOf(b.Languages, r), gradebook.KeepsEveryAnswer(r.Catalog())
			found.Records, err = gradebook.Open(path, nil, more...)
		}
		return func() {
			switch {
			case b.closed || reading != b.readings:
			case errors.Is(err, gradebook.ErrNoLog), !b.Failed("The records cannot be read", err):
				then(found)
			}
		}
	})
}

func (b *classroom) note(change func(*gradebook.Notes)) bool {
	b.readings++ // one that is under way may be older than this
	err := b.project.Change(func(v disk.Volume) error { return gradebook.ChangeNotes(v, change) })
	b.saver.refresh()
	return !b.Failed("That could not be kept on the diskette", err)
}

func (b *classroom) restore(keys gradebook.Keys) {
	for _, k := range keys {
		if t := b.openLesson(k.File); t != nil {
			b.Failed("The lesson could not be put back", t.editor.Load(k.Stored))
		}
	}
	b.showRecords()
}

func (b *classroom) askMerge() { b.ChooseFolder("Choose the folder of students' work", b.merge) }

// merge attaches a folder to the diskette, so that its work is read with the diskette's own from now on.
func (b *classroom) merge(folder string) {
	attach := func(n *gradebook.Notes) {
		if !slices.Contains(n.Class.Folders, folder) {
			n.Class.Folders = append(n.Class.Folders, folder)
		}
	}
	if !b.note(attach) {
		b.unattached = append(b.unattached, folder)
	}
	b.showRecords()
}

// offerMatch opens a question, and offers the ways of making it take an answer.
func (b *classroom) offerMatch(q *gradebook.Question, meant marking.Answer) {
	t, answer := b.openLesson(q.Lesson), meant.String()
	if t == nil {
		b.Tell("The lesson is not here", "This diskette has no lesson called "+plaintext.Printable(q.Lesson)+".")
		return
	}
	if t.cards != nil && t.cards.OfferToAccept(q.Card, meant, b.showRecords) {
		return
	}
	b.goTo(t, q.Line, 1)
	if t.showsForm() {
		b.Tell("The question has changed", "No card asks that question now, so find its card and add the answer there.")
		return
	}
	t.showCode()
	var choices []kit.Choice
	if assistant, ok := t.lesson.Language().(language.Assistant); ok {
		for _, mend := range assistant.Take(string(t.lesson.Bytes()), q.Line, answer) {
			choices = append(choices, kit.Choice{Label: mend.Label, Do: func() { t.lesson.Mend(mend) }})
		}
	}
	if len(choices) > 0 {
		question := fmt.Sprintf("No Match took “%s”. If it is right, add it to the question's Match. "+
			"If it is a common mistake, give it a reply of its own.", plaintext.Printable(answer))
		b.Ask("Add a Match?", question, append(choices, kit.Choice{Label: "Not Now", Do: b.focusEditor})...)
	}
}
