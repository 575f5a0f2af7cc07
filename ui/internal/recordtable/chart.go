package recordtable

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

// chart returns a bar for each of the commonest answers to a question.
func (v *View) chart(q *gradebook.Question) fyne.CanvasObject {
	const mostBars, barWidth, actionWidth = 40, 150, 200
	rows := container.New(layout.NewCustomPaddedVBoxLayout(0), kit.Line(tries(q.Tries)))
	for _, r := range q.Replies[:min(len(q.Replies), mostBars)] {
		fill := &canvas.Rectangle{FillColor: theme.Color(theme.ColorNamePrimary), CornerRadius: 2}
		var action fyne.CanvasObject = kit.Line(plaintext.Printable(r.Verdict()))
		if r.Missed || r.Unmatched() {
			fill.FillColor = theme.Color(theme.ColorNameError)
		}
		if r.Unmatched() {
			action = v.accepter(q, r.Meant)
		}
		bar := container.New(barLayout(float32(r.Count)/float32(q.Replies[0].Count)),
			fill, widget.NewLabel(fmt.Sprint(r.Count)))
		who := words(plaintext.Some(r.Students, 30))
		who.SizeName = theme.SizeNameCaptionText
		said := container.New(tight(), words(cmp.Or(r.Typed, "(nothing)")), who)
		rows.Add(container.NewBorder(nil, nil,
			container.NewVBox(kit.Sized(bar, barWidth, 0)), container.NewVBox(kit.Sized(action, actionWidth, 0)), said))
	}
	if more := len(q.Replies) - mostBars; more > 0 {
		rows.Add(kit.Line("The Marks page has " + plaintext.Count(more, "rarer answer") + "."))
	}
	return container.NewVScroll(rows)
}

// tries says how many students needed each number of tries.
func tries(each []int) string {
	students := map[int]int{}
	for _, n := range each {
		students[n]++
	}
	var parts []string
	for _, n := range slices.Compact(slices.Sorted(slices.Values(each))) {
		parts = append(parts, fmt.Sprintf("%d for %s", n, plaintext.Count(students[n], "student")))
	}
	return "Tries: " + strings.Join(parts, "; ") + "."
}

// A barLayout gives a bar its share of the width, and puts a count after it.
type barLayout float32

func (barLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[1].MinSize() }

func (share barLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const countWidth = 50
	width := max(2, float32(share)*(size.Width-countWidth))
	kit.Place(objects[0], fyne.NewPos(0, size.Height/5), fyne.NewSize(width, size.Height*3/5))
	kit.Place(objects[1], fyne.NewPos(width, 0), fyne.NewSize(countWidth, size.Height))
}
