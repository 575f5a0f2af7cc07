package workbench

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/cli"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
)

// showReference opens the language reference, at the instruction under the cursor.
func (b *Workbench) showReference() {
	topics, topic := language.Topics(b.Languages.Own().About().Reference), 0
	if t := b.front(); t != nil && t.lesson != nil {
		topics, topic = t.lesson.Topics(), max(0, t.lesson.Topic())
	}
	page := widget.NewRichText()
	page.Wrapping = fyne.TextWrapWord
	scroll := container.NewVScroll(page)
	list := kit.NewList(func() int { return len(topics) }, func(i int) kit.Row { return kit.Row{Text: topics[i].Title} })
	list.OnSelected = func(i int) {
		page.ParseMarkdown(topics[i].Markdown)
		colorCode(page.Segments)
		page.Refresh()
		scroll.ScrollToTop()
	}
	b.showPanel("Reference", theme.HelpIcon(), container.NewBorder(nil, nil, kit.Sized(list, 200, 0), nil, scroll))
	list.Select(topic)
}

func (b *Workbench) showAbout() {
	b.Tell("SuperPILOT "+cli.Version, "Write and take lessons in the SuperPILOT language of 1982.\n\n"+
		"This is free software under the MIT licence. It is not Apple's product, and Apple has no part in it.")
}

// colorCode makes the examples stand out from the words about them.
func colorCode(segments []widget.RichTextSegment) {
	for _, segment := range segments {
		switch s := segment.(type) {
		case *widget.TextSegment:
			if s.Style.TextStyle.Monospace {
				s.Style.ColorName = kit.ColorInstruction
			}
		case widget.RichTextBlock:
			colorCode(s.Segments())
		}
	}
}
