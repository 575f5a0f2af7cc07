package recordtable

import (
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

// names returns everyone in the markbook, in any lesson.
func (v *View) names() (names []string) {
	for _, sheet := range v.book {
		for _, r := range sheet.Rows {
			if r.Name != "" {
				names = append(names, r.Name)
			}
		}
	}
	slices.SortStableFunc(names, func(a, b string) int {
		return strings.Compare(records.NameKey(a), records.NameKey(b))
	})
	return slices.CompactFunc(names, strings.EqualFold)
}

// askJoin asks which two names are one student's, or parts those that were joined.
func (v *View) askJoin() {
	names := v.names()
	if len(names) == 0 {
		v.Tell("There are no names to join", "Add a Name card to the lesson, so that it asks who is taking it.")
		return
	}
	shown := make([]string, len(names))
	for i, name := range names {
		shown[i] = plaintext.Printable(name)
	}
	from, to := widget.NewSelect(shown, nil), widget.NewSelect(shown, nil)
	from.SetSelectedIndex(max(0, slices.Index(names, v.picked)))
	to.SetSelectedIndex(min(from.SelectedIndex()+1, len(names)-1))
	body := container.NewVBox(
		kit.Paragraph("If one student gave two names, choose both. The records themselves are not changed."),
		widget.NewForm(widget.NewFormItem("This name", from), widget.NewFormItem("is really", to)))

	choices := []kit.Choice{{Label: "Join", Do: func() {
		v.changeJoins(func(j gradebook.Joins) { j.Join(names[from.SelectedIndex()], names[to.SelectedIndex()]) })
	}}}
	if len(v.records.Joins) > 0 {
		choices = append(choices, kit.Choice{Label: "Undo a Join…", Do: v.askPart})
	}
	v.Offer("Join two names", body, append(choices, kit.Choice{Label: "Cancel"})...)
}

func (v *View) askPart() {
	names := slices.Compact(slices.Sorted(maps.Values(v.records.Joins)))
	var shown []string
	for _, name := range names {
		shown = append(shown, plaintext.Printable(name+", also called "+strings.Join(v.records.Joins.Others(name), ", ")))
	}
	v.Pick("Undo a join", "Part Them", shown, func(i int) {
		v.changeJoins(func(j gradebook.Joins) { j.Part(names[i]) })
	})
}

func (v *View) changeJoins(change func(gradebook.Joins)) {
	if v.note(func(n *gradebook.Notes) { change(n.Joins) }) {
		v.redraw()
	}
}
