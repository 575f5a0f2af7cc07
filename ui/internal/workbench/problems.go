package workbench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
)

// mostProblems is how many are listed; the heading counts them all.
const mostProblems = 60

// problemList is what the checker says of the lesson in front, or of them all.
type problemList struct {
	bench *Workbench

	heading *widget.Label
	scope   *widget.Check
	rows    *fyne.Container
	scroll  *container.Scroll
	all     []language.Problem
	stale   bool // the text has changed since it was checked
}

func (l *problemList) make() fyne.CanvasObject {
	l.heading = kit.Heading("No problems")
	l.rows = container.New(layout.NewCustomPaddedVBoxLayout(0))
	l.scope = widget.NewCheck("Whole diskette", func(bool) { l.check() })
	l.scroll = container.NewVScroll(l.rows)
	l.scroll.SetMinSize(fyne.NewSize(0, 1))
	buttons := container.NewHBox(l.scope,
		kit.NewIconButton("Previous problem (Ctrl+Shift+E)", theme.MoveUpIcon(), func() { l.next(-1) }),
		kit.NewIconButton("Next problem (Ctrl+E)", theme.MoveDownIcon(), func() { l.next(1) }))
	return container.New(problemsLayout{}, container.NewBorder(nil, nil, nil, buttons, l.heading), l.scroll)
}

// problemsLayout lets the list shrink to nothing, which a scroller would not.
type problemsLayout struct{}

func (problemsLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (problemsLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	top := objects[0].MinSize().Height
	kit.Place(objects[0], fyne.Position{}, fyne.NewSize(size.Width, top))
	kit.Place(objects[1], fyne.NewPos(0, top), size.SubtractWidthHeight(0, top))
}

// height returns the room that would show every problem at a width.
func (l *problemList) height(width float32) float32 {
	for range 2 { // wrapped text knows its height only once it has its width
		l.rows.Resize(fyne.NewSize(width, l.rows.MinSize().Height))
	}
	return l.scope.MinSize().Height + l.rows.MinSize().Height + 1
}

func (l *problemList) check() {
	t := l.bench.tabs.lesson
	if t == nil {
		return
	}
	draft := l.bench.project.Draft()
	name := t.file().Name
	scope := either(l.scope.Checked, "", t.file().Name)
	typed := language.Program{File: t.file(), Language: t.lesson.Language(), Contents: t.lesson.Bytes()}
	here := func(p language.Problem) bool { return p.Lesson == name }
	l.bench.current(func() func() {
		r, err := draft.Load()
		if err != nil {
			return func() {} // the status line already says so
		}
		problems := l.bench.Languages.Check(r, scope)
		dialects := l.bench.Languages.Linked(r)
		if t.coded != nil { // not all that is typed can be stored
			problems = append(language.Check(r, typed, nil), slices.DeleteFunc(problems, here)...)
		}
		return func() {
			l.bench.dialects = dialects
			elsewhere := func(p language.Problem) bool { return !here(p) }
			t.lesson.ShowProblems(slices.DeleteFunc(slices.Clone(problems), elsewhere))
			l.show(problems)
		}
	})
}

func (l *problemList) show(problems []language.Problem) {
	l.stale = false
	if slices.Equal(problems, l.all) {
		return
	}
	l.all, l.rows.Objects = problems, nil
	l.heading.SetText(either(len(problems) == 0, "No problems", plaintext.Count(len(problems), "problem")))
	for _, problem := range problems[:min(len(problems), mostProblems)] {
		place := fmt.Sprint("Line ", problem.Line)
		title, _ := disk.Split(problem.Lesson)
		if t := l.bench.tabs.named(problem.Lesson); t.inCards() && !l.scope.Checked {
			place = t.cards.NameAt(problem.Line)
		} else if l.scope.Checked && problem.Card != "" {
			place = strings.ToLower(plaintext.Printable(title)) + ", " + problem.Card
		} else if l.scope.Checked {
			place = fmt.Sprintf("%s, line %d", strings.ToLower(plaintext.Printable(title)), problem.Line)
		}
		var mend fyne.CanvasObject
		if problem.Mend.Label != "" {
			mend = container.NewPadded(
				container.NewVBox(widget.NewButton(problem.Mend.Label, func() { l.mend(problem) })))
		}
		row := newProblemRow(place, problem, func() { l.goTo(problem) })
		l.rows.Objects = append(l.rows.Objects, container.NewBorder(widget.NewSeparator(), nil, nil, mend, row))
	}
	kit.Relayout(l.rows, l.bench.panes.problems.Container)
	l.scroll.Refresh()
}

type problemRow struct {
	widget.RichText
	chosen func()
}

func newProblemRow(place string, p language.Problem, chosen func()) *problemRow {
	r := &problemRow{chosen: chosen}
	r.Wrapping, r.Segments = fyne.TextWrapWord, []widget.RichTextSegment{
		&widget.TextSegment{
			Text: place + ": ",
			Style: widget.RichTextStyle{
				Inline:    true,
				ColorName: lessoneditor.SeverityColor(p),
				TextStyle: fyne.TextStyle{Bold: true},
			},
		},
		&widget.TextSegment{Text: p.Message, Style: widget.RichTextStyleInline},
	}
	r.Scroll = container.ScrollNone
	r.ExtendBaseWidget(r)
	return r
}

func (r *problemRow) Tapped(*fyne.PointEvent) { r.chosen() }
func (*problemRow) Cursor() desktop.Cursor    { return desktop.PointerCursor }

func (l *problemList) goTo(p language.Problem) {
	l.bench.goTo(l.bench.openLesson(p.Lesson), p.Line, p.Column)
}

// next goes to the problem after the cursor, or with -1 before it.
func (l *problemList) next(way int) {
	if len(l.all) == 0 || l.bench.tabs.lesson == nil {
		l.bench.say("There are no problems.")
		return
	}
	name := l.bench.tabs.lesson.file().Name
	line := l.bench.tabs.lesson.lesson.Line()
	column := l.bench.tabs.lesson.lesson.Column()
	next := 0
	for i, problem := range l.all {
		order := cmp.Or(problem.Line-line, problem.Column-column)
		if problem.Lesson == name {
			next = i
			if order > 0 || order == 0 && way < 0 {
				break
			}
			next++
		}
	}
	next = (next + min(way, 0) + len(l.all)) % len(l.all)
	l.goTo(l.all[next])
	if next < len(l.rows.Objects) {
		l.scroll.ScrollToOffset(l.rows.Objects[next].Position())
	}
}

func (l *problemList) mend(p language.Problem) {
	if t := l.bench.openLesson(p.Lesson); t != nil && !l.stale {
		t.lesson.Mend(p.Mend)
	}
}

func (l *problemList) mendThisLine(e *lessoneditor.Editor) {
	for _, p := range l.all {
		if p.Lesson == l.bench.tabs.lesson.file().Name && p.Line == e.Line() && p.Mend.Label != "" {
			l.mend(p)
			return
		}
	}
	l.bench.say("This line has no problem with one obvious mend.")
}
