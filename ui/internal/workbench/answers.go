package workbench

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
)

// answerTester shows which Match takes each of some answers.
type answerTester struct {
	question *widget.Label
	typed    *kit.Entry
	verdicts *widget.RichText
}

func (a *answerTester) make(b *Workbench) fyne.CanvasObject {
	a.question = kit.Line("")
	a.typed = kit.NewEntry("One to a line")
	a.verdicts = widget.NewRichText()
	a.typed.MultiLine, a.typed.Wrapping = true, fyne.TextWrapOff
	a.typed.OnChanged = func(string) { a.judge(b.tabs.lesson) }
	split := container.NewHSplit(a.typed, container.NewScroll(a.verdicts))
	split.Offset = 0.32
	return container.NewBorder(a.question, nil, nil, nil, split)
}

func (a *answerTester) judge(t *tab) {
	if err := language.Guard(func() { a.showVerdicts(t) }); err != nil {
		kit.SetText(a.question, plaintext.Sentence(err.Error()))
	}
}

func (a *answerTester) showVerdicts(t *tab) {
	var q language.Question
	found := false
	if t != nil && a.typed.Text != "" {
		if judge, ok := t.lesson.Language().(language.Judge); ok {
			q, found = judge.Question(string(t.editor.Bytes()), t.lesson.Line())
		}
	}
	a.verdicts.Segments = nil
	kit.SetText(a.question, "Choose a question, and type what a student might answer.")
	if found {
		kit.SetText(a.question, fmt.Sprintf("Answers to the question on line %d", q.Line))
		if t.inCards() {
			kit.SetText(a.question, "Answers to this card")
		}
		if q.Wording != "" {
			kit.SetText(a.question, "Answers to: "+q.Wording)
		}
		for response := range strings.SplitSeq(a.typed.Text, "\n") {
			text, taken := q.Verdict(response)
			style := widget.RichTextStyle{
				ColorName: kit.ColorFaint,
				Inline:    true,
				TextStyle: fyne.TextStyle{Monospace: true}, // so that markup lines up
			}
			if taken && q.Foresees != nil && q.Foresees(response) {
				style.ColorName = theme.ColorNameWarning
			} else if taken {
				style.ColorName = kit.ColorString
			}
			a.verdicts.Segments = append(a.verdicts.Segments, &widget.TextSegment{Text: text + "\n", Style: style})
		}
	}
	a.verdicts.Refresh()
}
