package workbench

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/ui/internal/reference"
	"superpilot/ui/internal/variables"
)

// inspector is the panes under the Apple's screen.
type inspector struct {
	variables *variables.Panel
	tabs      *container.AppTabs
	reference *reference.Pane
	finder    finder
	answers   answerTester
	output    outputPane
	usualTab  int // for the lesson that was last in front
}

// The tabs. Those from the reference on are of use beside any editor, and want more room.
const (
	variablesTab = iota
	answersTab
	_
	referenceTab
	findTab
)

// entry returns what takes the keyboard in the tab in front; nil if nothing does.
func (i *inspector) entry() fyne.Focusable {
	return map[int]fyne.Focusable{
		answersTab:   i.answers.typed,
		referenceTab: i.reference.Search,
		findTab:      i.finder.what,
	}[i.tabs.SelectedIndex()]
}

// showUsualTab brings Test Answers forward for cards, and Variables for code, unless the author has chosen another tab.
func (i *inspector) showUsualTab(inCards bool) {
	usual := variablesTab
	if inCards {
		usual = answersTab
	}
	if i.tabs.SelectedIndex() == i.usualTab {
		i.tabs.SelectIndex(usual)
	}
	i.usualTab = usual
}

func (b *Workbench) makeInspector() fyne.CanvasObject {
	i := &b.inspect
	i.variables = variables.New()
	i.output.env, i.output.label = b.Env, widget.NewLabel("")
	i.output.label.TextStyle.Monospace = true
	i.output.label.Selectable = true
	i.output.clear()
	i.reference = reference.New(b.tryExample)
	i.reference.Search.OnEscape = b.focusEditor
	i.tabs = container.NewAppTabs(
		container.NewTabItem("Variables", i.variables.Content),
		container.NewTabItem("Test Answers", i.answers.make(b)),
		container.NewTabItem("Printer", container.NewScroll(i.output.label)),
		container.NewTabItem("Reference", i.reference.Content),
		container.NewTabItem("Find", i.finder.make(b)),
	)
	i.tabs.OnSelected = func(*container.TabItem) {
		b.arrange()
		if i.tabs.SelectedIndex() == referenceTab {
			i.reference.Show(b.dialect(), -1)
		}
	}
	return i.tabs
}

func either(holds bool, yes, no string) string {
	if holds {
		return yes
	}
	return no
}
