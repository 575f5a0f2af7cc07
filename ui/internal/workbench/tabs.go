package workbench

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/ui/internal/cardeditor"
	"superpilot/ui/internal/guides"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
	"superpilot/ui/internal/project"
)

// A tab holds an editor and its document, or else a panel such as the reference.
type tab struct {
	*container.TabItem
	editor   kit.Editor
	document *project.Document
	lesson   *lessoneditor.Editor // the editor, if it is of a lesson
	cards    *cardeditor.Editor   // the two views of that lesson, if it is stored as its text
	coded    *codedEditor         // the same, if the lesson is not stored as its text
	shown    func()               // if it is not nil, is called when a panel comes to the front
	undo     func()               // if it is not nil, takes Undo for a panel
	asking   bool                 // about a change made outside
}

func (t *tab) file() disk.File {
	if t.document == nil {
		return disk.File{}
	}
	return t.document.File
}

func (t *tab) dirty() bool { return t.document != nil && t.document.Dirty() }

// A tabSet is the files and panels that are open.
type tabSet struct {
	bench *Workbench

	strip   *container.DocTabs
	open    []*tab
	lesson  *tab // the lesson last in front, or nil
	shown   *tab // the tab that the panes were arranged for
	desk    *fyne.Container
	welcome *fyne.Container
}

func (ts *tabSet) make() fyne.CanvasObject {
	ts.strip = container.NewDocTabs()
	ts.strip.OnSelected = func(*container.TabItem) {
		ts.bench.say("") // what was said was about another file
		ts.changed()
	}
	ts.strip.CloseIntercept = func(item *container.TabItem) { ts.close(ts.of(item)) }
	first := widget.NewButtonWithIcon("Write a Lesson", theme.DocumentCreateIcon(), func() {
		ts.bench.askNew(disk.Lesson)
	})
	first.Importance = widget.HighImportance
	guide := widget.NewButtonWithIcon("Read the Guide", theme.HelpIcon(), func() { ts.bench.showGuide(guides.Cards) })
	advice := kit.Paragraph("Choose a file on the left, or start a new lesson. Call the first one hello: " +
		"it is the one that starts when a student opens this diskette.")
	words := container.NewVBox(kit.Heading("What would you like to teach?"), advice, container.NewHBox(first, guide))
	ts.welcome = container.NewCenter(kit.Sized(words, 380, 0))
	ts.desk = container.NewStack(ts.strip, ts.welcome)
	return ts.desk
}

func (ts *tabSet) where(is func(*tab) bool) *tab {
	if i := slices.IndexFunc(ts.open, is); i >= 0 {
		return ts.open[i]
	}
	return nil
}

func (ts *tabSet) of(item *container.TabItem) *tab {
	return ts.where(func(t *tab) bool { return t.TabItem == item })
}

func (ts *tabSet) named(name string) *tab {
	return ts.where(func(t *tab) bool { return t.document != nil && t.file().Name == name })
}

func (ts *tabSet) front() *tab { return ts.of(ts.strip.Selected()) }

func (ts *tabSet) add(t *tab) {
	ts.bench.saver.refreshes++ // a look that is under way may be older than this tab
	ts.open = append(ts.open, t)
	t.Content = kit.TabPage(t.Content)
	ts.strip.Append(t.TabItem)
	ts.show(t)
}

func (ts *tabSet) show(t *tab) {
	if ts.front() != t { // Select redraws the tabs, even to no effect
		ts.strip.Select(t.TabItem)
	}
	ts.changed()
}

// changed arranges the window for the tab in front.
func (ts *tabSet) changed() {
	t := ts.front()
	ts.welcome.Hidden, ts.strip.Hidden = t != nil, t == nil
	if t != ts.shown {
		ts.shown, ts.bench.panes.called = t, false
	}
	if t != nil && t.lesson != nil {
		ts.lesson = t
		ts.bench.inspect.showUsualTab(t.inCards())
	}
	for _, other := range ts.open {
		if other != t && other.editor != nil {
			other.editor.Close()
		}
	}
	ts.bench.arrange()
	ts.bench.runner.showControls()
	kit.Relayout(ts.desk)
	if !ts.bench.Covered() {
		ts.bench.Canvas().Unfocus()
	}
	if t != nil && t.editor != nil {
		ts.bench.chooseFile(t.file())
		t.editor.Focus()
	}
	if t != nil && t.shown != nil {
		t.shown()
	}
	ts.bench.runner.moved = true
	ts.bench.stir()
}

func (ts *tabSet) panel(title string) *tab {
	return ts.where(func(t *tab) bool { return t.document == nil && t.Text == title })
}

// showPanel opens a tab that is not a file, in place of any with the same title.
func (ts *tabSet) showPanel(title string, icon fyne.Resource, content fyne.CanvasObject) {
	if old := ts.panel(title); old != nil {
		ts.remove(old)
	}
	ts.add(&tab{TabItem: container.NewTabItemWithIcon(title, icon, container.NewScroll(content))})
}

func (ts *tabSet) edited(t *tab) {
	if t.document == nil { // it is still being opened
		return
	}
	if t.lesson != nil {
		ts.bench.problems.stale = true
		if ts.bench.runner.active() {
			ts.bench.say("The run has ended, because the lesson has changed. F6 runs it from the cursor.")
		}
		ts.bench.runner.end() // its lines are no longer those of the run
	}
	ts.mark(t)
	ts.bench.runner.moved = true
	ts.bench.stir()
}

// mark gives a tab its title, with a dot if it has unsaved edits.
func (ts *tabSet) mark(t *tab) {
	text := shownTitle(t.file())
	if t.dirty() {
		text += " •"
	}
	if text != t.Text {
		t.Text = text
		kit.Retitle(ts.strip, t.Content)
	}
}

func (ts *tabSet) close(t *tab) {
	if t != nil {
		ts.bench.saver.askToSave([]*tab{t}, func() { ts.remove(t) })
	}
}

func (ts *tabSet) remove(t *tab) {
	if !slices.Contains(ts.open, t) {
		return
	}
	if t.editor != nil {
		t.editor.Close()
		ts.bench.project.Forget(t.document)
	}
	ts.open = slices.DeleteFunc(slices.Clone(ts.open), func(other *tab) bool { return other == t })
	if ts.lesson == t {
		ts.lesson = ts.where(func(t *tab) bool { return t.lesson != nil })
	}
	ts.strip.Remove(t.TabItem)
	ts.changed()
}
