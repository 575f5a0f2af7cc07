package workbench

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/language"
	"superpilot/interp"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/player"
	"superpilot/ui/internal/reference"
)

// inspector is the panes under the Apple's screen.
type inspector struct {
	state     *language.State
	machine   *widget.Label
	variables *widget.Label
	tabs      *container.AppTabs
	reference *reference.Pane
	finder    finder
	answers   answerTester
	output    outputPane
}

// The tabs. Those from the reference on are of use beside any editor, and want more room.
const (
	answersTab = 1 + iota
	_
	referenceTab
	findTab
)

// entry returns what takes the keyboard in the tab in front; nil if nothing does.
func (i *inspector) entry() fyne.Focusable {
	return map[int]fyne.Focusable{answersTab: i.answers.typed, referenceTab: i.reference.Search, findTab: i.finder.what}[i.tabs.SelectedIndex()]
}

func (b *Workbench) makeInspector() fyne.CanvasObject {
	i := &b.inspect
	i.machine, i.variables = kit.Paragraph(""), widget.NewLabel("")
	i.variables.TextStyle.Monospace = true
	i.show(language.State{})
	i.output.env, i.output.label = b.Env, widget.NewLabel("")
	i.output.label.TextStyle.Monospace, i.output.label.Selectable = true, true
	i.output.clear()
	i.reference = reference.New(b.tryExample)
	i.reference.Search.OnEscape = b.focusEditor
	i.tabs = container.NewAppTabs(
		container.NewTabItem("Variables", container.NewGridWithColumns(2, container.NewScroll(i.variables), container.NewVScroll(i.machine))),
		container.NewTabItem("Test Answers", i.answers.make(b)),
		container.NewTabItem("Printer", container.NewScroll(i.output.label)),
		container.NewTabItem("Reference", i.reference.Content),
		container.NewTabItem("Find", i.finder.make(b)),
	)
	i.tabs.OnSelected = func(*container.TabItem) {
		if b.arrange(); i.tabs.SelectedIndex() == referenceTab {
			i.reference.Show(b.dialect(), -1)
		}
	}
	return i.tabs
}

func (i *inspector) show(s language.State) {
	if reflect.DeepEqual(&s, i.state) {
		return
	}
	i.state = &s
	rows := []string{}
	for _, v := range s.Variables {
		rows = append(rows, fmt.Sprintf("%-3s = %.200s", v.Name, v.Value))
	}
	kit.SetText(i.variables, cmp.Or(strings.Join(rows, "\n"), "No variables yet"))
	rows = rows[:0]
	for _, fact := range s.Facts {
		rows = append(rows, fact.Name+": "+fact.Value)
	}
	kit.SetText(i.machine, strings.Join(rows, "\n"))
}

func either(holds bool, yes, no string) string {
	if holds {
		return yes
	}
	return no
}

// answerTester shows which Match takes each of some answers.
type answerTester struct {
	question *widget.Label
	typed    *kit.Entry
	verdicts *widget.RichText
}

func (a *answerTester) make(b *Workbench) fyne.CanvasObject {
	a.question, a.typed, a.verdicts = kit.Line(""), kit.NewEntry("Answers, one to a line"), widget.NewRichText()
	a.typed.MultiLine, a.typed.Wrapping = true, fyne.TextWrapOff
	a.typed.OnChanged = func(string) { a.judge(b.lesson) }
	split := container.NewHSplit(a.typed, container.NewScroll(a.verdicts))
	split.Offset = 0.32
	return container.NewBorder(a.question, nil, nil, nil, split)
}

func (a *answerTester) judge(t *tab) {
	var q language.Question
	found := false
	if t != nil && a.typed.Text != "" {
		if judge, ok := t.lesson.Language().(language.Judge); ok {
			q, found = judge.Question(string(t.editor.Bytes()), t.lesson.Line())
		}
	}
	a.verdicts.Segments = nil
	if kit.SetText(a.question, "Put the cursor on a question, and type what a student might answer."); found {
		kit.SetText(a.question, fmt.Sprintf("Answers to the question on line %d", q.Line))
		for response := range strings.SplitSeq(a.typed.Text, "\n") {
			text, taken := q.Verdict(response)
			style := widget.RichTextStyle{ColorName: kit.ColorFaint, Inline: true, TextStyle: fyne.TextStyle{Monospace: true}} // so that markup lines up
			if taken {
				style.ColorName = kit.ColorString
			}
			a.verdicts.Segments = append(a.verdicts.Segments, &widget.TextSegment{Text: text + "\n", Style: style})
		}
	}
	a.verdicts.Refresh()
}

// outputPane shows the end of what a run has sent to the printer and to V:.
type outputPane struct {
	env   *kit.Env
	label *widget.Label

	mu   sync.Mutex
	text string
	due  bool
}

func (o *outputPane) clear() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.text = ""
	o.label.SetText("What a lesson prints, or sends with V:, shows here.\nIt is also added to these files:\n" +
		player.SpoolPath(o.env, interp.Printer) + "\n" + player.SpoolPath(o.env, interp.DevicePort))
}

// add is called on the machine's goroutine.
func (o *outputPane) add(channel interp.Channel, text string) {
	const kept = 4000
	if player.Spool(o.env, channel, text); channel != interp.Printer && channel != interp.DevicePort {
		return
	} else if channel == interp.DevicePort {
		text = "V: " + text
	}
	o.mu.Lock()
	o.text += text
	o.text = o.text[max(0, len(o.text)-kept):]
	wasDue := o.due
	o.due = true
	o.mu.Unlock()
	if !wasDue {
		o.env.Do(func() {
			o.mu.Lock()
			defer o.mu.Unlock()
			o.due = false
			o.label.SetText(o.text)
		})
	}
}
