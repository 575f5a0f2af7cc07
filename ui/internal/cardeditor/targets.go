package cardeditor

import (
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/hires"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// askTargets makes a target of each of the picture's labels, once the teacher has said which is right.
func (f *form) askTargets() {
	e := f.editor
	drawing := e.files.Drawing(f.card.Picture)
	labels := slices.DeleteFunc(slices.Clone(drawing), func(s hires.Shape) bool { return s.Form != hires.FormLabel })
	if len(labels) == 0 {
		e.bench.Tell("This picture has no labels", "Choose a picture that has some. To add them, open the picture "+
			"from the list on the left, and use its Label tool.")
		return
	}
	var names []string
	for _, label := range labels {
		names = append(names, label.Text)
	}
	right := widget.NewSelect(names, nil)
	right.SetSelectedIndex(max(0, slices.IndexFunc(names, func(name string) bool {
		return strings.Contains(strings.ToLower(f.card.Text), strings.ToLower(name))
	})))
	hide := widget.NewCheck("Show the student only the background, without the labels", nil)
	hide.Checked = strings.EqualFold(drawing.Background(), f.card.Picture)
	hide.Hidden = drawing.Background() == "" || hide.Checked

	body := container.NewVBox(kit.Paragraph("Which is the right answer? The others become wrong answers, "+
		"and each replies with its name."), right, hide)
	take := func() {
		card := f.card.Clone()
		card.Answers = targetsOf(labels, right.Selected, !hide.Checked)
		if hide.Checked {
			e.givePicture(&card, drawing.Background())
		}
		e.replaceChosen(card)
	}
	e.bench.Offer("Take the targets from the labels", body,
		kit.Choice{Label: "Take Them", Do: take}, kit.Choice{Label: "Cancel"})
}

// targetsOf returns a target round the end of each label's line, the right ones
// first. If the labels can be seen, their plates are targets too.
func targetsOf(labels hires.Drawing, right string, seen bool) (targets []deck.Answer) {
	const least, most = 4, 16
	for i, label := range labels {
		named := label.Points[0].Dot()
		reach := most
		for j, other := range labels { // it stops half way to its nearest neighbour
			if off := other.Points[0].Dot().Sub(named); j != i && other.Text != label.Text {
				reach = min(reach, max(least, max(off.X, -off.X, off.Y, -off.Y)/2))
			}
		}
		areas := []image.Rectangle{image.Rectangle{Min: named, Max: named}.Inset(-reach)}
		if seen {
			areas = append(areas, label.Plate())
		}
		for _, area := range areas {
			a := deck.Answer{Text: deck.AreaText(area.Intersect(picture.WholeScreen)), Right: label.Text == right}
			if !a.Right {
				a.Reply = "(" + label.Text + ")"
			}
			targets = append(targets, a)
		}
	}
	slices.SortStableFunc(targets, func(a, b deck.Answer) int { return min(len(a.Reply), 1) - min(len(b.Reply), 1) })
	return targets[:min(len(targets), deck.MostAnswers)]
}
