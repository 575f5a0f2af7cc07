package recordtable

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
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
	from.SetSelectedIndex(slices.Index(names, v.picked))
	body := container.NewVBox(
		kit.Paragraph("If one student gave two names, choose both. The records themselves are not changed."),
		widget.NewForm(widget.NewFormItem("This name", from), widget.NewFormItem("is really", to)))

	choices := []kit.Choice{{Label: "Join", Do: func() {
		if from.Selected == "" || to.Selected == "" {
			v.announce("No names were joined: choose both.", nil)
			return
		}
		v.changeJoins(from.Selected+" is now "+to.Selected+".", func(j gradebook.Joins) {
			j.Join(names[from.SelectedIndex()], names[to.SelectedIndex()])
		})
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
		others := strings.Join(v.records.Joins.Others(name), ", ")
		shown = append(shown, plaintext.Printable(name+", also called "+others))
	}
	v.Pick("Undo a join", "Part Them", shown, func(i int) {
		v.changeJoins("The names are apart again.", func(j gradebook.Joins) { j.Part(names[i]) })
	})
}

// sittingsOf lists a student's sittings, each of which can be given to someone else.
func (v *View) sittingsOf(student gradebook.Row) fyne.CanvasObject {
	lines := container.NewVBox()
	for _, r := range student.Sittings {
		s := r.Attempt.Sitting
		text := fmt.Sprintf("%s began at %s: %s of %s %s",
			nameOf(r), s.Entries[0].When(), records.Figure(r.Got), records.Figure(r.OutOf), r.Caveat())
		if r.Attempt == student.Attempt && len(student.Sittings) > 1 {
			text += " This one counts."
		}
		rename := widget.NewButton("Change Its Name…", func() { v.askRename(s) })
		lines.Add(container.NewBorder(nil, nil, nil, rename, words(text)))
	}
	return container.NewVScroll(lines)
}

func (v *View) askRename(s *gradebook.Sitting) {
	v.Prompt(kit.Prompt{
		Title:    "Whose sitting was this?",
		Question: "Type a name of its own for a second student, or for a false start that should not count.",
		Text:     v.records.Joins.OfSitting(s),
		Verb:     "Change",
		Check: func(typed string) error {
			if strings.TrimSpace(typed) == "" {
				return errors.New("type a name")
			}
			return nil
		},
	}, func(name string) {
		v.changeJoins("That sitting is now "+name+"'s.", func(j gradebook.Joins) { j.Rename(s, name) })
	})
}

func (v *View) changeJoins(news string, change func(gradebook.Joins)) {
	before := maps.Clone(v.records.Joins)
	if !v.note(func(n *gradebook.Notes) { change(n.Joins) }) {
		return
	}
	after := maps.Clone(v.records.Joins)
	v.redraw()
	v.announce(news, func() {
		v.note(func(n *gradebook.Notes) {
			maps.DeleteFunc(n.Joins, func(name, _ string) bool { return after[name] != "" })
			maps.Copy(n.Joins, before)
		})
		v.redraw()
	})
}
