package importview

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/exchange/questions"
	"superpilot/ui/internal/kit"
)

// roleNames has those that need more than a capital letter.
var roleNames = map[questions.Role]string{
	questions.Skip:         "Not used",
	questions.Answer:       "Right answer",
	questions.Wrong:        "Wrong answer",
	questions.Choice:       "A choice",
	questions.Choices:      "All the choices",
	questions.AnswerWords:  "Key, in words",
	questions.AnswerLetter: "Key, by letter",
	questions.AnswerNumber: "Key, by number",
	questions.Term:         "Word to show",
	questions.Meaning:      "Word to type",
	questions.Feedback:     "Explanation",
}

func nameOf(role questions.Role) string {
	return cmp.Or(roleNames[role], strings.TrimSuffix(plaintext.Sentence(string(role)), "."))
}

// columns shows the top of a sheet, with a menu over each column.
func (v *view) columns(t *questions.Table) fyne.CanvasObject {
	const mostColumns, mostRows, width = 40, 3, 150
	roles := slices.Clone(t.Roles)
	rows := t.Rows[:min(len(t.Rows), mostRows)]
	if t.Headings != nil {
		rows = append([][]string{t.Headings}, rows...)
	}
	all := container.NewHBox()
	for i, role := range roles[:min(len(roles), mostColumns)] {
		offered := questions.Roles()
		if !slices.Contains(offered, role) {
			offered = append(offered, role)
		}
		var names []string
		for _, one := range offered {
			names = append(names, nameOf(one))
		}
		menu := kit.Menu(names, slices.Index(offered, role), func(chosen int) {
			roles[i] = offered[chosen]
			v.options.Columns = slices.Clone(roles)
			v.readAgain()
		})
		cells := container.New(layout.NewCustomPaddedVBoxLayout(-2 * theme.Padding()))
		for j, row := range rows {
			cell := kit.Line("")
			if i < len(row) {
				cell.Text = plaintext.Printable(strings.Join(strings.Fields(row[i]), " "))
			}
			cell.TextStyle.Bold = j == 0 && t.Headings != nil
			cells.Add(cell)
		}
		all.Add(kit.Sized(container.NewVBox(menu, cells), width, 0))
	}
	return container.NewHScroll(all)
}
