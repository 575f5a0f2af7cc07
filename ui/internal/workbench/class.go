package workbench

import (
	"time"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/classroom/room"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/recordtable"
)

// askStartClass shows the class that is on, or starts one.
func (b *classroom) askStartClass() {
	if b.live != nil {
		b.live.showBoard()
	} else if !b.offerToCarryOn(b.prepareClass) {
		b.prepareClass()
	}
}

// offerToCarryOn asks about a class that was stopped and not ended, and reports whether there is one.
// It calls ended if the teacher ends it.
func (b *classroom) offerToCarryOn(ended func()) bool {
	began, kept := room.Kept(b.project.Path)
	if !kept {
		return false
	}
	carryOn := func() { b.hold(room.CarryOn(b.project.Source, room.Options{Listen: b.Listen})) }
	forget := func() {
		if !b.Failed("The class could not be ended", room.Forget(b.project.Path)) {
			ended()
		}
	}
	b.Ask("Carry on with your class?", "The class that began at "+began.Local().Format("15:04")+" was not ended. "+
		"If you carry on, the code is the same, and the answers that are waiting in students' browsers arrive.",
		kit.Choice{Label: "Carry On", Do: carryOn},
		kit.Choice{Label: "End That Class", Do: forget},
		kit.Choice{Label: "Not Now"})
	return true
}

func (b *classroom) prepareClass() {
	b.checkFirst(toClass, func(h handout.Handout) {
		_, logged := b.catalog.Lookup(disk.LogTitle, disk.Records)
		if !logged || b.catalog.Format == disk.Folder {
			b.startClass(h)
			return
		}
		b.Ask("This diskette may fill up", plaintext.Sentence(handout.Crowding(b.catalog.Free)),
			kit.Choice{Label: "Save a Copy as a Folder…", Do: b.askCopyToFolder},
			kit.Choice{Label: "Start Anyway", Do: func() { b.startClass(h) }},
			kit.Choice{Label: "Cancel"})
	})
}

func (b *classroom) startClass(h handout.Handout) {
	r, err := b.project.Draft().Load()
	var lesson room.Lesson
	if err == nil {
		lesson, err = room.Prepare(b.Languages, r, h, b.pageOptions())
	}
	if !b.Failed("The class could not start", err) {
		// The answers will be on disk, so the key to them must be too.
		b.saver.save(b.tabs.open...)
		b.hold(room.Start(b.project.Source, lesson, room.Options{Listen: b.Listen}))
	}
}

// hold shows a class that has just begun or carried on.
func (b *classroom) hold(class *room.Class, err error) {
	if b.Failed("The class could not start", err) {
		return
	}
	l := &liveClass{Workbench: b.Workbench, class: class, since: time.Now(), marked: -1}
	l.board = recordtable.NewBoard(b.Window, class, recordtable.BoardActions{
		ShowCode:     func() { l.showProjector().ShowCode() },
		ShowAnswers:  l.askChart,
		ShowMarkbook: b.showRecords,
		End:          func() { l.askEnd(b.showRecords) },
		Changed:      l.show,
	})
	b.live = l
	b.setMenu()
	l.showBoard()
	l.showProjector()
	l.follow()
}

// leaveClass calls then once no class is on.
func (b *classroom) leaveClass(then func()) {
	l := b.live
	if l == nil {
		then()
		return
	}
	stop := func() {
		l.stop()
		then()
	}
	b.Ask("A class is on", "Students' answers cannot arrive while this diskette is closed. If you only stop for "+
		"now, they wait in the students' browsers until you open it again.",
		kit.Choice{Label: "Stay", Escapes: true},
		kit.Choice{Label: "Stop for Now", Do: stop},
		kit.Choice{Label: "End the Class", Do: func() { l.windDown(then) }})
}
