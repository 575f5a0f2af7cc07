package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// TabPage returns a tab's content in a form that is not redrawn while it is hidden.
// Fyne redraws every tab at each change, and that includes the one that has just been shown.
func TabPage(content fyne.CanvasObject) fyne.CanvasObject {
	p := &tabPage{content: content}
	p.ExtendBaseWidget(p)
	return p
}

type tabPage struct {
	widget.BaseWidget
	content fyne.CanvasObject
	still   bool // only its title has changed
}

func (p *tabPage) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(p.content) }

func (p *tabPage) Show() { p.Hidden = false }

func (p *tabPage) Hide() { p.Hidden = true }

func (p *tabPage) Refresh() {
	if !p.Hidden && !p.still {
		p.BaseWidget.Refresh()
	}
}

// Retitle redraws a strip of tabs after one of their titles has changed, and leaves that tab's page alone.
func Retitle(strip, page fyne.CanvasObject) {
	if p, ok := page.(*tabPage); ok {
		p.still = true
		defer func() { p.still = false }()
	}
	strip.Refresh()
}
