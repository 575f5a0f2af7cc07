package workbench

import (
	"errors"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/recordtable"
)

func (b *Workbench) keepRecords(on bool) {
	if b.Failed("Record-keeping could not be changed", b.project.SetRecordKeeping(on)) {
		return
	}
	b.refresh()
	b.say(either(on, "Records are now kept whenever a student takes a lesson from this diskette.",
		"Records are no longer kept. Those made so far come back when you turn this on again."))
}

func (b *Workbench) showRecords() {
	var entries []records.Entry
	r, err := b.project.Load()
	if err == nil {
		entries, err = gradebook.Of(r)
	}
	if errors.Is(err, gradebook.ErrNoLog) {
		b.Ask("This diskette keeps no records", "With records on, each lesson that a student takes is noted, with whatever its K: instructions keep.",
			kit.Choice{Label: "Keep Records", Do: func() { b.keepRecords(true) }}, kit.Choice{Label: "Cancel"})
	} else if !b.Failed("The records cannot be read", err) {
		b.showPanel("Records", theme.ListIcon(), recordtable.New(b.Window, entries,
			widget.NewButton("Refresh", b.showRecords), widget.NewButton("Merge a Class…", b.askMerge)))
	}
}

func (b *Workbench) askMerge() {
	b.ChooseFolder("Choose the folder of students' diskettes", func(folder string) {
		b.Background(func() func() {
			entries, skipped := gradebook.Merge(folder)
			return func() {
				if b.closed {
					return
				}
				b.showPanel("Class Records", theme.ListIcon(), recordtable.New(b.Window, entries))
				b.Failed("Some diskettes were left out", errors.Join(skipped...))
			}
		})
	})
}
