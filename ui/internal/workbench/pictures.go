package workbench

import (
	"strings"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/fonteditor"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/pictureeditor"
	"superpilot/ui/internal/project"
)

// draft returns the diskette with its unsaved edits, or nil if it cannot be read. The checker says why.
func (b *Workbench) draft() disk.Reader {
	r, err := b.project.Draft().Load()
	if err != nil {
		return nil
	}
	return r
}

func (b *Workbench) picture(title string) hires.Page {
	page, _ := picture.Named(b.draft(), title)
	return page
}

// drawing returns a picture's shapes. For a quick-draw picture, they are those of a drawing over it.
func (b *Workbench) drawing(title string) hires.Drawing {
	r := b.draft()
	d, found := picture.DrawingOf(r, title)
	if found || r == nil || title == "" {
		return d
	}
	if over := project.DrawingsOver(r, title); len(over) > 0 {
		d, _ = picture.DrawingOf(r, over[0].Title)
	}
	return d
}

func (b *Workbench) pictureFiles() pictureeditor.Files {
	return pictureeditor.Files{
		Backgrounds: func() []string { return b.titles(disk.QuickDraw) },
		Background: func(title string) hires.Page {
			page, _ := picture.QuickDraw(b.draft(), title)
			return page
		},
		DrawOver: b.drawOver,
	}
}

// drawOver makes a drawing that has a background. If there is one already, it offers that.
func (b *Workbench) drawOver(background string) {
	create := func() {
		title := strings.ReplaceAll(background, "!", "")
		prompt := b.filer.namePrompt("A picture over "+background, "Create", title, disk.Graphics)
		prompt.Question = "The labels and shapes go in a picture of their own, " +
			"which shows this one behind them. Name it."
		b.Prompt(prompt, func(title string) {
			b.create(project.Edit{Title: title, Kind: disk.Graphics, Data: pictureeditor.Over(background).Encode()})
		})
	}
	var over []disk.File
	if r := b.draft(); r != nil {
		over = project.DrawingsOver(r, background)
	}
	if len(over) == 0 {
		create()
		return
	}
	b.Ask("It has labels or shapes already", "The picture "+shownTitle(over[0])+" is drawn over this one.",
		kit.Choice{Label: "Open That", Do: func() { b.openFile(over[0]) }},
		kit.Choice{Label: "Make Another…", Do: create},
		kit.Choice{Label: "Cancel"})
}

func (b *Workbench) scenery() fonteditor.Scenery {
	titles := func() []string { return b.titles(disk.Graphics, disk.QuickDraw) }
	return fonteditor.Scenery{Titles: titles, Page: b.picture}
}
