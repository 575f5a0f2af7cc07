package workbench

import (
	"reflect"

	"fyne.io/fyne/v2"

	"superpilot/hires"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
	"superpilot/ui/internal/settings"
)

// panes is the parts of the window, and the grips between them.
type panes struct {
	kept                                       settings.Panes
	catalog, labels, side, inspector, problems *kit.Split
	// called is set when the side is wanted beside a tab that is not a lesson.
	called bool
	stored settings.Layout // as last written
}

func (b *Workbench) makePanes() fyne.CanvasObject {
	p := &b.panes
	p.labels = kit.NewSplit(kit.Bottom, "the labels", b.makeOutline(), b.makeFileList(),
		&p.kept.Labels, func(whole fyne.Size) float32 { return whole.Height / 4 })
	p.problems = kit.NewSplit(kit.Bottom, "the problems", b.problems.make(),
		b.tabs.make(), &p.kept.Problems, func(whole fyne.Size) float32 {
			share := float32(0.4)
			if b.tabs.front().inCards() { // the form needs the room, and tells of its own card
				share = 0.14
			}
			return min(b.problems.height(whole.Width), share*whole.Height)
		})
	screen := b.runner.make()
	caption := screen.MinSize().Height - hires.Height
	// The screen has as many whole pixels to a dot as leave its neighbours room, and its margin.
	const withMargin = 1.035
	perDot := func(width, height float32) float32 {
		return withMargin * float32(max(1, int(min(width/hires.Width, (height-caption)/hires.Height))))
	}
	p.inspector = kit.NewSplit(kit.Bottom, "the panels", b.makeInspector(),
		screen, &p.kept.Inspector, func(whole fyne.Size) float32 {
			least := float32(140)
			if b.inspect.tabs.SelectedIndex() >= referenceTab {
				least = 330
			}
			return whole.Height - caption - 6 - hires.Height*perDot(whole.Width, whole.Height-least)
		})
	p.side = kit.NewSplit(kit.Right, "the screen", p.inspector.Container, kit.Sized(p.problems.Container, 320, 0),
		&p.kept.Side, func(whole fyne.Size) float32 {
			if t := b.tabs.front(); t != nil && t.lesson == nil && b.inspect.tabs.SelectedIndex() < referenceTab {
				return hires.Width * perDot(whole.Width-760, whole.Height-140)
			}
			return hires.Width * perDot(min(whole.Width-440, 0.54*whole.Width), whole.Height-140)
		})
	p.catalog = kit.NewSplit(kit.Left, "the catalog", p.labels.Container, p.side.Container,
		&p.kept.Catalog, func(whole fyne.Size) float32 {
			return max(176, whole.Width/9)
		})
	for _, s := range p.all() {
		s.OnChanged = b.setMenu
	}
	return p.catalog.Container
}

func (p *panes) all() []*kit.Split {
	return []*kit.Split{p.catalog, p.labels, p.side, p.inspector, p.problems}
}

// arrange shows the panes that go with the tab in front.
func (b *Workbench) arrange() {
	p, t := &b.panes, b.tabs.front()
	other := t == nil || t.lesson == nil
	p.labels.Unwanted = other || t.inCards()
	p.problems.Unwanted = other
	p.side.Unwanted = other && !p.called && !b.runner.active()
	p.inspector.Unwanted = other && b.inspect.tabs.SelectedIndex() < referenceTab
	for _, s := range p.all() {
		kit.Relayout(s.Container)
	}
}

// showSide brings the screen into view.
func (b *Workbench) showSide() {
	b.panes.called = true
	b.panes.side.Fold(false)
	b.arrange()
}

func (b *Workbench) showInspector(tab int) {
	b.inspect.tabs.SelectIndex(tab)
	b.panes.inspector.Fold(false)
	b.showSide()
}

func (b *Workbench) paneItems() []*fyne.MenuItem {
	p := &b.panes
	fold := func(label string, s *kit.Split) *fyne.MenuItem {
		return kit.Checked(label, !s.Folded(), func() { s.Fold(!s.Folded()) })
	}
	return []*fyne.MenuItem{
		fold("Catalog", p.catalog), fold("Labels", p.labels), fold("Problems", p.problems),
		fold("Screen", p.side), fold("Panels Under the Screen", p.inspector),
		fyne.NewMenuItemSeparator(),
		kit.Item("Reset the Layout", nil, func() {
			p.kept = settings.Panes{}
			b.arrange()
			b.setMenu()
		}),
	}
}

// goMenu takes the keyboard to each pane, since the editor and the screen keep Tab.
func (b *Workbench) goMenu() *fyne.Menu {
	turn := func(by int) func() {
		return func() {
			if n := len(b.tabs.open); n > 0 {
				b.tabs.show(b.tabs.open[(b.tabs.strip.SelectedIndex()+n+by)%n])
			}
		}
	}
	return fyne.NewMenu("Go",
		kit.Item("Line or Label…", kit.Key(fyne.KeyG), b.inLesson((*lessoneditor.Editor).AskGoTo)),
		kit.Item("Flow of the Lessons", kit.ShiftKey(fyne.KeyG), b.showFlow),
		kit.Item("Next Problem", kit.Key(fyne.KeyE), func() { b.problems.next(1) }),
		kit.Item("Previous Problem", kit.ShiftKey(fyne.KeyE), func() { b.problems.next(-1) }),
		fyne.NewMenuItemSeparator(),
		kit.Item("Next Tab", kit.Key(fyne.KeyPageDown), turn(1)),
		kit.Item("Previous Tab", kit.Key(fyne.KeyPageUp), turn(-1)),
		fyne.NewMenuItemSeparator(),
		kit.Submenu("Pane", b.focusItems()...),
	)
}

// focusItems give the keyboard to each pane.
func (b *Workbench) focusItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		kit.Item("Catalog", kit.Key(fyne.Key1), func() {
			b.panes.catalog.Fold(false)
			kit.Focus(b.files.list)
		}),
		kit.Item("Editor", kit.Key(fyne.Key2), b.focusEditor),
		kit.Item("Screen", kit.Key(fyne.Key3), func() {
			b.showSide()
			kit.Focus(b.runner.screen)
		}),
		kit.Item("Next Panel", kit.Key(fyne.Key4), func() {
			b.showInspector((b.inspect.tabs.SelectedIndex() + 1) % len(b.inspect.tabs.Items))
			if entry := b.inspect.entry(); entry != nil {
				b.Canvas().Focus(entry)
			}
		}),
		kit.Item("Problems", kit.Key(fyne.Key5), func() {
			b.panes.problems.Fold(false)
			kit.Focus(b.problems.scope)
		}),
	}
}

func (b *Workbench) focusEditor() {
	if t := b.tabs.front(); t != nil && t.editor != nil {
		t.editor.Focus()
	}
}

// reopen opens the tabs that were open last time.
func (b *Workbench) reopen(tabs settings.Tabs) {
	for _, was := range tabs.Open {
		if f, ok := b.catalog.Find(was.Name); ok && b.tabs.named(f.Name) == nil && b.isEdited(f) {
			if t, err := b.load(f); err == nil { // a file that has gone bad says so when it is chosen
				b.tabs.add(t)
				b.goTo(t, was.Line, 1)
			}
		}
	}
	if t := b.tabs.named(tabs.Front); t != nil {
		b.tabs.show(t)
	}
}

// keepLayout stores the panes and the tabs, if they have changed.
func (b *Workbench) keepLayout(withLines bool) {
	p := &b.panes
	tabs := settings.Layout{}.TabsOf(b.project.Path)
	for _, t := range b.tabs.open {
		if t.document == nil {
			continue
		}
		tabs.Open = append(tabs.Open, settings.Tab{Name: t.file().Name})
		if t.lesson != nil && withLines {
			tabs.Open[len(tabs.Open)-1].Line = t.lesson.Line()
		}
		if t == b.tabs.front() {
			tabs.Front = t.file().Name
		}
	}
	size := b.Canvas().Size()
	if !b.FullScreen() {
		p.kept.Width, p.kept.Height = size.Width, size.Height
	}
	if now := (settings.Layout{Panes: p.kept, Tabs: []settings.Tabs{tabs}}); !reflect.DeepEqual(now, p.stored) {
		p.stored = now
		_ = b.Home.KeepLayout(p.kept, tabs) // the layout is not worth an interruption
	}
}
