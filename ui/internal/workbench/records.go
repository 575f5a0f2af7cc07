package workbench

import (
	"errors"
	"fmt"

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

func (b *Workbench) keepRecords(on bool) {
	if b.Failed("Record-keeping could not be changed", b.project.SetRecordKeeping(on)) {
		return
	}
	b.saver.refresh()
	b.say(either(on, "Records are now kept whenever a student takes a lesson from this diskette.",
		"Records are no longer kept. Those made so far come back when you turn this on again."))
}

func (b *Workbench) keepAnswers(on bool) {
	if b.Failed("Record-keeping could not be changed", b.project.SetAnswerKeeping(on)) {
		return
	}
	b.saver.refresh()
	b.say(either(on, "Every answer is now kept in the records, and students are told so.",
		"Answers are no longer kept. Those kept so far stay in the records."))
	if crowding := handout.Crowding(b.catalog, b.catalog.Free); crowding != "" && b.catalog.Format != disk.Folder {
		toFolder := func() {
			b.ChooseNew("Save a copy as a folder", publish.TitleOf(b.project.Path), func(path string) {
				b.saveCopy(path, disk.Folder)
			})
		}
		b.Ask("This diskette may fill up", plaintext.Sentence(crowding),
			kit.Choice{Label: "Save a Copy as a Folder…", Do: toFolder}, kit.Choice{Label: "Stay with the Disk Image"})
	}
}

func (b *Workbench) showRecords() {
	b.merged = ""
	draft := b.project.Draft()
	b.Background(func() func() {
		entries, skipped, err := gradebook.Read(b.project.Path)
		found, unjoined := b.gather(draft, b.project.Path, entries)
		return func() {
			switch {
			case b.closed:
			case errors.Is(err, gradebook.ErrNoLog):
				b.Ask("This diskette keeps no records",
					"With records on, each student's name and marks are kept, and you can see them here.",
					kit.Choice{Label: "Keep Records", Do: func() { b.keepRecords(true) }}, kit.Choice{Label: "Cancel"})
			case !b.Failed("The records cannot be read", err):
				b.showViews("Records", b.project.Path, found, b.showRecords)
				b.Failed("Some files were left out", errors.Join(append(skipped, unjoined)...))
			}
		}
	})
}

// gather adds to the entries from a path all else that the views need. The cards are those of the
// draft, since that is what is handed out. An error is about the joined names. Any goroutine may call it.
func (b *Workbench) gather(draft disk.Diskette, path string, entries []records.Entry) (recordtable.Records, error) {
	joins, err := gradebook.ReadJoins(path)
	found := recordtable.Records{Entries: entries, Joins: joins}
	if r, err := draft.Load(); err == nil { // without its cards, a question goes by its label
		found.Plans = gradebook.PlansOf(b.Languages, r)
	}
	return found, err
}

func (b *Workbench) showViews(title, path string, found recordtable.Records, refresh func()) {
	actions := recordtable.Actions{Refresh: refresh, Merge: b.askMerge, Take: b.offerMatch}
	actions.Join = func(change func(gradebook.Joins)) bool {
		return !b.Failed("The names could not be joined", gradebook.ChangeJoins(path, change))
	}
	if !gradebook.KeepsAnswers(b.catalog) {
		actions.KeepAnswers = func() {
			b.keepAnswers(true)
			refresh()
		}
	}
	b.tabs.showPanel(title, theme.ListIcon(), recordtable.New(b.Window, found, actions))
}

func (b *Workbench) askMerge() { b.ChooseFolder("Choose the folder of students' work", b.merge) }

func (b *Workbench) merge(folder string) {
	b.merged = folder
	draft := b.project.Draft()
	b.Background(func() func() {
		entries, skipped := gradebook.Merge(folder)
		found, unjoined := b.gather(draft, folder, entries)
		return func() {
			if !b.closed {
				b.showViews("Class Records", folder, found, func() { b.merge(folder) })
				b.Failed("Some files were left out", errors.Join(append(skipped, unjoined)...))
			}
		}
	})
}

// offerMatch opens a question, and offers the ways of making it take an answer.
func (b *Workbench) offerMatch(q *gradebook.Question, answer string) {
	t := b.openLesson(q.Lesson)
	if t == nil {
		b.Tell("The lesson is not here", "This diskette has no lesson called "+plaintext.Printable(q.Lesson)+".")
		return
	}
	if t.cards != nil && t.cards.OfferToAccept(0, marking.Answer{Said: []string{answer}}) {
		return
	}
	b.goTo(t, q.Line, 1)
	if t.showsForm() {
		b.Tell("The question has changed", "No card asks that question now, so find its card and add the answer there.")
		return
	}
	t.showCode()
	var choices []kit.Choice
	if matcher, ok := t.lesson.Language().(language.Matcher); ok {
		for _, mend := range matcher.Take(string(t.lesson.Bytes()), q.Line, answer) {
			choices = append(choices, kit.Choice{Label: mend.Label, Do: func() { t.lesson.Mend(mend) }})
		}
	}
	if len(choices) > 0 {
		question := fmt.Sprintf("No Match took “%s”. If it is right, add it to the question's Match. "+
			"If it is a common mistake, give it a reply of its own.", plaintext.Printable(answer))
		b.Ask("Add a Match?", question, append(choices, kit.Choice{Label: "Not Now", Do: b.focusEditor})...)
	}
}
