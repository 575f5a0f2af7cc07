package projector

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
)

// A chart has a bar for each of the commonest answers to a question.
type chart struct {
	content *fyne.Container
	// reveal is off at first, since some students may still be answering.
	reveal   *widget.Check
	question string
	bars     []bar
}

type bar struct {
	answer  string
	count   int
	isRight bool
}

func newChart() *chart {
	c := &chart{content: container.NewStack()}
	c.reveal = widget.NewCheck("Show which are right", func(bool) { c.draw() })
	return c
}

// ShowChart shows what the class said to a question.
func (p *Projector) ShowChart(q *gradebook.Question) {
	p.chart.reveal.SetChecked(false)
	p.UpdateChart(q)
	p.present(p.chart.content)
}

// UpdateChart is for when more answers have come.
func (p *Projector) UpdateChart(q *gradebook.Question) {
	c, bars := p.chart, barsOf(q)
	if question := plaintext.Printable(q.Wording()); question != c.question || !slices.Equal(bars, c.bars) {
		c.question, c.bars = question, bars
		c.draw()
	}
}

func barsOf(q *gradebook.Question) (bars []bar) {
	const most, longest = 7, 48
	rest := bar{answer: "Other answers"}
	for i, r := range q.Replies {
		if i >= most-1 && len(q.Replies) > most {
			rest.count += r.Count
			continue
		}
		answer := plaintext.Printable(cmp.Or(r.Typed, "(nothing)"))
		if letters.Len(answer) > longest {
			answer = letters.First(answer, longest-1) + "…"
		}
		bars = append(bars, bar{answer, r.Count, r.Match != "" && !r.Missed})
	}
	if rest.count > 0 {
		bars = append(bars, rest)
	}
	return bars
}

func (c *chart) draw() {
	const top, rowHeight, barsLeft, barsWidth = 0.25, 0.105, 0.44, 0.45
	first, second := halves(c.question)
	spots := []spot{at(0.04, 0.03, 0.92, 0.1, bold(first)), at(0.04, 0.12, 0.92, 0.1, bold(second))}
	tallest := 1
	for _, b := range c.bars {
		tallest = max(tallest, b.count)
	}
	for i, b := range c.bars {
		colour, answer := theme.ColorNamePrimary, b.answer
		if c.reveal.Checked && b.isRight {
			colour, answer = theme.ColorNameSuccess, answer+" (right)"
		} else if c.reveal.Checked {
			colour = theme.ColorNameDisabled
		}
		label := plain(answer)
		label.Alignment = fyne.TextAlignTrailing
		y, width := top+rowHeight*float32(i), barsWidth*float32(b.count)/float32(tallest)
		spots = append(spots,
			at(0.02, y, barsLeft-0.04, 0.08, label),
			at(barsLeft, y, width, 0.08, &canvas.Rectangle{FillColor: theme.Color(colour), CornerRadius: 4}),
			at(barsLeft+width+0.01, y, 0.09, 0.08, bold(strconv.Itoa(b.count))))
	}
	c.content.Objects = []fyne.CanvasObject{onStage(spots...)}
	c.content.Refresh()
}

// halves parts a long question into two lines.
func halves(question string) (first, second string) {
	const oneLine, twoLines = 55, 200
	question = letters.First(question, twoLines)
	space := strings.Index(question[len(question)/2:], " ")
	if letters.Len(question) <= oneLine || space < 0 {
		return question, ""
	}
	return question[:len(question)/2+space], question[len(question)/2+space+1:]
}
