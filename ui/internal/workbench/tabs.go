package workbench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/interp/syntax"
	"superpilot/ui/internal/assist"
	"superpilot/ui/internal/fonteditor"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
	"superpilot/ui/internal/pictureeditor"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/tuneeditor"
)

// A tab holds an editor and its document, or else a panel such as the reference.
type tab struct {
	*container.TabItem
	editor   kit.Editor
	document *project.Document
	lesson   *lessoneditor.Editor // the editor, if it is of a lesson
	asking   bool                 // about a change made outside
}

func (t *tab) file() disk.File {
	if t.document == nil {
		return disk.File{}
	}
	return t.document.File
}

func (t *tab) dirty() bool { return t.document != nil && t.document.Dirty() }

func (b *Workbench) makeTabs() fyne.CanvasObject {
	b.tabs = container.NewDocTabs()
	b.tabs.OnSelected = func(*container.TabItem) {
		b.say("") // what was said was about another file
		b.tabChanged()
	}
	b.tabs.CloseIntercept = func(item *container.TabItem) { b.closeTab(b.tabOf(item)) }
	first := widget.NewButtonWithIcon("Write a Lesson", theme.DocumentCreateIcon(), func() { b.askNew(disk.Lesson) })
	first.Importance = widget.HighImportance
	advice := kit.Paragraph("Choose a file on the left, or start a new lesson. Call the first one hello: " +
		"it is the one that starts when a student opens this diskette.")
	b.welcome = container.NewCenter(kit.Sized(container.NewVBox(kit.Heading("What would you like to teach?"), advice,
		container.NewHBox(first, widget.NewButtonWithIcon("Read About the Language", theme.HelpIcon(), b.showReference))), 380, 0))
	b.desk = container.NewStack(b.tabs, b.welcome)
	return b.desk
}

func (b *Workbench) tabWhere(is func(*tab) bool) *tab {
	if i := slices.IndexFunc(b.open, is); i >= 0 {
		return b.open[i]
	}
	return nil
}

func (b *Workbench) tabOf(item *container.TabItem) *tab {
	return b.tabWhere(func(t *tab) bool { return t.TabItem == item })
}

func (b *Workbench) tabNamed(name string) *tab {
	return b.tabWhere(func(t *tab) bool { return t.document != nil && t.file().Name == name })
}

func (b *Workbench) front() *tab { return b.tabOf(b.tabs.Selected()) }

func (b *Workbench) addTab(t *tab) {
	b.open = append(b.open, t)
	b.tabs.Append(t.TabItem)
	b.showTab(t)
}

func (b *Workbench) showTab(t *tab) {
	if b.front() != t { // Select redraws every tab, even to no effect
		b.tabs.Select(t.TabItem)
	}
	b.tabChanged()
}

// tabChanged arranges the window for the tab in front.
func (b *Workbench) tabChanged() {
	t := b.front()
	b.welcome.Hidden, b.tabs.Hidden = t != nil, t == nil
	b.columns.wide = t == nil || t.lesson != nil
	b.inspect.arrange(b.columns.wide)
	b.problems.content.Hidden = t == nil || t.lesson == nil
	if t != nil && t.lesson != nil {
		b.lesson = t
	}
	for _, other := range b.open {
		if other != t && other.editor != nil {
			other.editor.Close()
		}
	}
	kit.Relayout(b.columns.container, b.middle, b.desk, b.inspect.halves)
	if b.Canvas().Unfocus(); t != nil && t.editor != nil {
		b.chooseFile(t.file())
		t.editor.Focus()
	}
	b.runner.moved = true
	b.stir()
}

// showPanel opens a tab that is not a file, in place of any with the same title.
func (b *Workbench) showPanel(title string, icon fyne.Resource, content fyne.CanvasObject) {
	if old := b.tabWhere(func(t *tab) bool { return t.document == nil && t.Text == title }); old != nil {
		b.removeTab(old)
	}
	b.addTab(&tab{TabItem: container.NewTabItemWithIcon(title, icon, content)})
}

// openFile brings a file's tab to the front, and returns it. It returns nil
// for a file that has no editor or cannot be read.
func (b *Workbench) openFile(f disk.File) *tab {
	if drawing, ok := b.catalog.Lookup(f.Title, disk.Graphics); ok && f.Kind == disk.QuickDraw {
		if _, data, _ := disk.Read(b.project, drawing.Name); isDrawing(data) {
			f = drawing
		}
	}
	if t := b.tabNamed(f.Name); t != nil {
		b.showTab(t)
		return t
	}
	switch f.Kind {
	case disk.Records:
		b.showRecords()
	case disk.Run:
		b.checkRuns()
	case disk.Data, disk.Other:
		one, _ := kindNames(f.Kind)
		b.say(fmt.Sprintf("%v is %s of %d bytes. It has no editor; the File button can export or import it.", f, cmp.Or(f.Foreign, "a "+one), f.Size))
	default:
		t, err := b.load(f)
		if err != nil {
			b.Failed("This file cannot be opened", fmt.Errorf("%w.\n\nIt has been left exactly as it is", err))
			return nil
		}
		b.addTab(t)
		return t
	}
	return nil
}

func isDrawing(data []byte) bool {
	_, err := hires.DecodeDrawing(data)
	return err == nil
}

func (b *Workbench) load(f disk.File) (*tab, error) {
	_, data, err := disk.Read(b.project, f.Name)
	if err != nil {
		return nil, err
	}
	t := &tab{}
	bench := kit.Bench{
		Window: b.Window, Name: func() string { return shownTitle(t.file()) }, Changed: func() { b.edited(t) },
		Say: b.say, Use: b.useInLesson, Try: b.try, Key: b.functionKey,
	}
	switch f.Kind {
	case disk.Lesson:
		t.lesson = lessoneditor.New(bench, data, b.topics, func() disk.Catalog { return b.catalog })
		t.editor, t.lesson.OnCursor, t.lesson.OnFollow = t.lesson, b.cursorMoved, b.follow
	case disk.Graphics:
		t.editor, err = pictureeditor.New(bench, data)
	case disk.QuickDraw:
		t.editor, err = pictureeditor.NewViewer(bench, data)
	case disk.CharacterSet:
		t.editor, err = fonteditor.New(bench, data)
	default:
		t.editor, err = tuneeditor.New(bench, data)
	}
	if err != nil {
		return nil, fmt.Errorf("%v: %w", f, err)
	}
	t.document = b.project.Track(f, data, t.editor.Bytes)
	t.TabItem = container.NewTabItemWithIcon(shownTitle(f), kindIcon(f.Kind), t.editor.Content())
	return t, nil
}

func (b *Workbench) edited(t *tab) {
	if t.document == nil { // it is still being opened
		return
	}
	if t.lesson != nil {
		b.endRun() // its lines are no longer those of the run
	}
	b.markTab(t)
	b.runner.moved = true
	b.stir()
}

// markTab gives a tab its title, with a dot if it has unsaved edits.
func (b *Workbench) markTab(t *tab) {
	text := shownTitle(t.file())
	if t.dirty() {
		text += " •"
	}
	if text != t.Text {
		t.Text = text
		b.tabs.Refresh()
	}
}

func (b *Workbench) closeTab(t *tab) {
	if t != nil {
		b.settle([]*tab{t}, func() { b.removeTab(t) })
	}
}

func (b *Workbench) removeTab(t *tab) {
	if !slices.Contains(b.open, t) {
		return
	}
	if t.editor != nil {
		t.editor.Close()
		b.project.Forget(t.document)
	}
	b.open = slices.DeleteFunc(slices.Clone(b.open), func(other *tab) bool { return other == t })
	if b.lesson == t {
		b.lesson = b.tabWhere(func(t *tab) bool { return t.lesson != nil })
	}
	b.tabs.Remove(t.TabItem)
	b.tabChanged()
}

func (b *Workbench) goTo(t *tab, p syntax.Pos) {
	if t != nil && t.lesson != nil {
		b.showTab(t)
		t.lesson.GoTo(p.Line, p.Column)
	}
}

// openLesson opens a lesson by its stored name; it returns nil if there is none.
func (b *Workbench) openLesson(name string) *tab {
	if t := b.tabNamed(name); t != nil && t == b.front() {
		return t
	}
	if f, ok := b.catalog.Named(name, disk.Lesson); ok {
		return b.openFile(f)
	}
	return nil
}

// follow opens the file that an instruction names, or offers to make it.
func (b *Workbench) follow(ref assist.Reference) {
	f, ok := b.catalog.Named(ref.Title, ref.Kind)
	if !ok && ref.Kind == disk.Graphics {
		f, ok = b.catalog.Named(ref.Title, disk.QuickDraw)
	}
	if !ok {
		if ref.Kind != disk.Data {
			b.askNewNamed(ref.Kind, strings.ToLower(ref.Title))
		}
		return
	}
	if t := b.openFile(f); t != nil && t.lesson != nil && ref.Label != "" {
		if line, found := assist.LabelLine(t.lesson.Lines(), ref.Label); found {
			t.lesson.GoTo(line, 1)
		}
	}
}

func (b *Workbench) useInLesson(instructions string) {
	t := b.lesson
	if t == nil {
		t = b.openLesson("hello")
	}
	if t == nil {
		b.Tell("Open a lesson first", "Open the lesson that should use this, and put the cursor where the instruction is to go.")
		return
	}
	b.showTab(t)
	t.lesson.InsertLines(instructions)
}
