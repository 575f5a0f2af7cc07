package workbench

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/interp/check"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
)

// problemList is what the checker says of the lesson in front.
type problemList struct {
	content *fyne.Container
	heading *widget.Label
	list    *kit.List
	all     []check.Problem
}

func (b *Workbench) makeProblems() fyne.CanvasObject {
	p := &b.problems
	p.heading = kit.Heading("No problems")
	p.list = kit.NewLinks(func() int { return len(p.all) }, func(i int) kit.Row {
		return kit.Row{Text: fmt.Sprintf("Line %d: %s", p.all[i].Pos.Line, p.all[i].Text()), Color: lessoneditor.SeverityColor(p.all[i])}
	}, func(i int) { b.goTo(b.lesson, p.all[i].Pos) })
	p.content = kit.Sized(container.NewBorder(container.NewVBox(widget.NewSeparator(), p.heading), nil, nil, nil, p.list), 0, 84)
	return p.content
}

func (b *Workbench) check() {
	t := b.lesson
	if t == nil {
		return
	}
	draft, name := b.project.Draft(), t.file().Name
	b.current(func() func() {
		var problems []check.Problem
		if r, err := draft.Load(); err == nil {
			problems = check.Lesson(r, name)
		}
		return func() {
			t.lesson.ShowProblems(problems)
			b.problems.show(problems)
		}
	})
}

func (p *problemList) show(problems []check.Problem) {
	if slices.Equal(problems, p.all) {
		return
	}
	switch p.all = problems; len(problems) {
	case 0:
		p.heading.SetText("No problems")
	case 1:
		p.heading.SetText("1 problem")
	default:
		p.heading.SetText(fmt.Sprintf("%d problems", len(problems)))
	}
	p.list.Refresh()
}
