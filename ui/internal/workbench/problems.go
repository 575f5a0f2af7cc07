package workbench

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
)

// problemList is what the checker says of the lesson in front.
type problemList struct {
	content *fyne.Container
	heading *widget.Label
	mend    *widget.Button
	list    *kit.List
	all     []language.Problem
}

func (b *Workbench) makeProblems() fyne.CanvasObject {
	p := &b.problems
	p.heading = kit.Heading("No problems")
	p.list = kit.NewLinks(func() int { return len(p.all) }, func(i int) kit.Row {
		return kit.Row{Text: fmt.Sprintf("Line %d: %s", p.all[i].Line, p.all[i].Message), Color: lessoneditor.SeverityColor(p.all[i])}
	}, func(i int) { b.goTo(b.lesson, p.all[i].Line, p.all[i].Column) })
	p.mend = widget.NewButton("", func() { b.lesson.lesson.Mend(p.all[0].Mend) })
	p.mend.Hide()
	p.content = kit.Sized(container.NewBorder(container.NewVBox(widget.NewSeparator(), container.NewBorder(nil, nil, nil, p.mend, p.heading)), nil, nil, nil, p.list), 0, 84)
	return p.content
}

func (b *Workbench) check() {
	t := b.lesson
	if t == nil {
		return
	}
	draft, name := b.project.Draft(), t.file().Name
	typed := language.Program{File: t.file(), Language: t.lesson.Language(), Contents: t.lesson.Bytes()}
	b.current(func() func() {
		var problems []language.Problem
		dialects := map[string]language.Language{}
		if r, err := draft.Load(); err == nil && t.coded != nil { // not all that is typed can be stored
			problems = typed.Language.Check(r, typed, nil)
		} else if err == nil {
			problems, dialects = b.Languages.Check(r, name), b.Languages.Linked(r)
		}
		return func() {
			b.dialects = dialects
			t.lesson.ShowProblems(problems)
			b.problems.show(problems)
		}
	})
}

func (p *problemList) show(problems []language.Problem) {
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
	if p.mend.Hide(); len(problems) > 0 && problems[0].Mend.Label != "" {
		p.mend.SetText(problems[0].Mend.Label)
		p.mend.Show()
	}
	p.list.Refresh()
}
