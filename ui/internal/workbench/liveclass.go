package workbench

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/room"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/projector"
	"superpilot/ui/internal/recordtable"
)

// A liveClass is a class that is on, with its board and its window for the projector.
type liveClass struct {
	*Workbench
	class *room.Class
	since time.Time

	board     *recordtable.Board
	projector *projector.Projector // nil while it is closed
	charted   *gradebook.Question

	marks room.Marks
	// marked is the count of the class's changes that those have, or -1 if they must be worked out afresh.
	marked int
}

const classTitle = "Class"

func (l *liveClass) isOn() bool { return l.classroom.live == l }

func (l *liveClass) showBoard() {
	if open := l.tabs.panel(classTitle); open != nil {
		l.tabs.show(open)
		return
	}
	item := container.NewTabItemWithIcon(classTitle, theme.AccountIcon(), l.board.Content)
	l.tabs.add(&tab{TabItem: item, shown: func() { l.marked = -1 }}) // a key or a mark may have been changed
}

// showProjector brings the projector's window to the front.
func (l *liveClass) showProjector() *projector.Projector {
	if l.projector == nil {
		l.projector = projector.Open(l.Env, l.class, func() {
			l.RequestFocus()
			l.classroom.askPublish(webPage)
		})
		l.projector.SetOnClosed(func() { l.projector = nil })
		l.projector.Show()
	}
	l.projector.RequestFocus()
	l.show()
	return l.projector
}

func (l *liveClass) show() {
	status := l.class.Status()
	l.board.Show(status, l.marks.Board(status.Students))
	if l.projector != nil {
		l.projector.Follow(status, time.Since(l.since))
	}
}

// follow keeps the board up to date until the class stops. A large class is marked less often, to leave time for it.
func (l *liveClass) follow() {
	if !l.isOn() {
		return
	}
	began, status := time.Now(), l.class.Status()
	next := func() {
		l.show()
		time.AfterFunc(max(room.BoardPace, time.Since(began)), func() { l.Do(l.follow) })
	}
	if status.Changes == l.marked {
		next()
		return
	}
	l.marked = status.Changes
	draft, path, hasChart := l.project.Draft(), l.project.Path, l.showsChart()
	l.Background(func() func() {
		marks, err := l.mark(status, draft, path)
		var questions []*gradebook.Question
		if hasChart {
			questions = marks.Questions()
		}
		return func() {
			if err == nil {
				l.marks = marks
				l.updateChart(questions)
			} else {
				l.marked = -1
				l.say("The records cannot be read: " + err.Error())
			}
			next()
		}
	})
}

func (l *liveClass) mark(status room.Status, draft disk.Diskette, path string) (room.Marks, error) {
	r, err := draft.Load()
	if err != nil {
		return room.Marks{}, err
	}
	found, err := gradebook.Open(path, nil)
	if errors.Is(err, gradebook.ErrNoLog) {
		err = nil
	}
	return room.MarksOf(status.Students, found, gradebook.KeysOf(l.Languages, r)), err
}

func (l *liveClass) showsChart() bool { return l.projector != nil && l.projector.ShowsChart() }

func (l *liveClass) askChart() {
	questions := slices.DeleteFunc(l.marks.Questions(), func(q *gradebook.Question) bool { return len(q.Replies) == 0 })
	if len(questions) == 0 {
		l.Tell("There are no answers yet", "A question of cards can be shown once a student has answered it. "+
			"For one in Code, turn on Keep Every Answer before the class starts.")
		return
	}
	var wordings []string
	for _, q := range questions {
		wordings = append(wordings, plaintext.Printable(q.Wording()))
	}
	l.Pick("Show the class its answers, with no names", "Show", wordings, func(i int) {
		l.charted = questions[i]
		l.showProjector().ShowChart(l.charted)
	})
}

func (l *liveClass) updateChart(questions []*gradebook.Question) {
	isCharted := func(q *gradebook.Question) bool {
		return q.Lesson == l.charted.Lesson && q.Wording() == l.charted.Wording()
	}
	if i := slices.IndexFunc(questions, isCharted); i >= 0 && l.showsChart() {
		l.projector.UpdateChart(questions[i])
	}
}

// askEnd calls then if the class is ended.
func (l *liveClass) askEnd(then func()) {
	if l.class.Status().Phase == room.Ending {
		l.windDown(then)
		return
	}
	what := "Every student's lesson stops, and their last answers are gathered. The marks stay in the markbook."
	isDone := func(s room.Student) bool { return s.State == room.Finished }
	if unfinished := len(slices.DeleteFunc(l.class.Status().Students, isDone)); unfinished > 0 {
		what += fmt.Sprintf("\n\nNot finished yet: %s. They cannot carry on in another class. For a break, choose "+
			"Pause Everyone.", plaintext.Count(unfinished, "student"))
	}
	l.Ask("End the class?", what,
		kit.Choice{Label: "End the Class", Do: func() { l.windDown(then) }}, kit.Choice{Label: "Cancel"})
}

func (l *liveClass) windDown(then func()) {
	l.say("Gathering the last answers…")
	l.Background(func() func() {
		unsettled := l.class.WindDown()
		return func() {
			l.say("")
			switch {
			case !l.isOn() || l.class.Status().Phase != room.Ending: // the teacher has thought better of it
			case len(unsettled) == 0:
				l.end(then)
			default:
				l.Ask("Some answers may not have arrived", "Nothing has come from "+plaintext.Some(unsettled, 40)+
					" since the class ended. If you wait, their last answers arrive when their computers are back on "+
					"the network. If you do not, their pages tell them to hand in a file.",
					kit.Choice{Label: "Keep Waiting", Escapes: true},
					kit.Choice{Label: "End Without Them", Do: func() { l.end(then) }})
			}
		}
	})
}

func (l *liveClass) end(then func()) {
	err := l.class.End()
	l.close()
	l.say("The class has ended, and this computer is no longer listening.")
	if !l.Failed("The class has stopped, but could not be cleared away", err) {
		then()
	}
}

// stop keeps the class, so that it can carry on.
func (l *liveClass) stop() {
	l.class.Stop()
	l.close()
}

func (l *liveClass) close() {
	l.classroom.live = nil
	if l.projector != nil {
		l.projector.Close()
	}
	if open := l.tabs.panel(classTitle); open != nil {
		l.tabs.close(open)
	}
	l.setMenu()
}
