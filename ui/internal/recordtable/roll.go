package recordtable

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
	"superpilot/ui/internal/kit"
)

// askClass takes the class's names, and lets go of folders that were merged.
func (v *View) askClass() {
	names := kit.NewEntry("Ada Byron\nAlan Turing")
	names.MultiLine = true
	names.SetMinRowsVisible(10)
	names.SetText(strings.Join(v.records.Class.Students, "\n"))
	body := container.NewVBox(kit.Paragraph("Paste the names, one to a line, to see who has not handed in."), names)
	var parted []string
	if len(v.records.Class.Folders) > 0 {
		body.Add(kit.Paragraph("Work is read from these folders. Untick one to leave it out; its files stay there."))
	}
	for _, folder := range v.records.Class.Folders {
		tick := &widget.Check{Checked: true, OnChanged: func(on bool) {
			if parted = slices.DeleteFunc(parted, func(p string) bool { return p == folder }); !on {
				parted = append(parted, folder)
			}
		}}
		body.Add(container.NewBorder(nil, nil, tick, nil, words(folder)))
	}
	change := func(n *gradebook.Notes) {
		n.Class.Students = gradebook.ParseStudents(names.Text)
		n.Class.Folders = slices.DeleteFunc(n.Class.Folders, func(f string) bool { return slices.Contains(parted, f) })
	}
	v.Fill(kit.Form{Title: "The class", Verb: "Keep", Body: body, Width: 480, First: names, Accept: func() error {
		v.Do(func() { // after the form has gone, since it may tell of a failure
			if v.note(change) {
				v.announce("The class has "+plaintext.Count(len(v.records.Class.Students), "student")+".", nil)
				v.Refresh()
			}
		})
		return nil
	}})
}

func (v *View) term() fyne.CanvasObject {
	if none := v.noMarks(); none != nil {
		return none
	}
	return (&table{Table: v.book.Term(v.records.Class), noun: "term"}).make(v.Window)
}
