package workbench

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"superpilot/internal/classroom/flow"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/flowview"
	"superpilot/ui/internal/kit"
)

// showFlow opens the chart of the diskette. It is made again whenever its tab comes to the front.
func (b *Workbench) showFlow() {
	const title = "Flow"
	if open := b.tabs.panel(title); open != nil {
		b.tabs.show(open)
		return
	}
	view := flowview.New(b.openBox, func(e *fyne.KeyEvent) { b.menuKey(kit.FunctionKey(e.Name)) })
	b.tabs.add(&tab{
		TabItem: container.NewTabItemWithIcon(title, theme.GridIcon(), view.Content),
		shown: func() {
			b.Canvas().Focus(view.Focusable())
			b.chart(view.Show)
		},
	})
}

func (b *Workbench) chart(then func(*flow.Chart)) {
	draft, path, more := b.project.Draft(), b.project.Path, b.classroom.unattached
	b.Background(func() func() {
		r, err := draft.Load()
		if err != nil {
			return func() { b.Failed("The diskette cannot be read", err) }
		}
		chart := flow.Of(b.Languages, r)
		found, _ := gradebook.Open(path, nil, more...) // with no records, there are no counts
		chart.Count(gradebook.ClassOf(found.Entries), found.Joins)
		return func() { then(chart) }
	})
}

func (b *Workbench) openBox(box *flow.Box) { b.goTo(b.openLesson(box.File), box.Line, 1) }
