package workbench

import (
	"fmt"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
)

// lessonInHand brings the lesson last in front, or else hello, to the front.
func (b *Workbench) lessonInHand() *tab {
	t := b.tabs.lesson
	if t == nil {
		t = b.openLesson("hello")
	}
	if t == nil {
		b.say("Open a lesson first, or make one with New.")
		return nil
	}
	b.tabs.show(t)
	return t
}

// programs returns the diskette's programs, with the text that their editors hold.
func (b *Workbench) programs() []language.Program {
	r, err := b.project.Draft().Load()
	if err != nil {
		return nil // the status line already says so
	}
	all := b.Languages.Programs(r)
	for i, p := range all {
		if t := b.tabs.named(p.File.Name); t != nil && t.lesson != nil {
			all[i].Contents = t.lesson.Bytes()
		}
	}
	return all
}

// askRenameAll renames the label or the variable under the cursor.
func (b *Workbench) askRenameAll(e *lessoneditor.Editor) {
	home, all := b.tabs.lesson, b.programs()
	here := language.Program{
		File:     home.file(),
		Title:    b.Languages.Title(home.file()),
		Language: e.Language(),
		Contents: e.Bytes(),
	}
	r, err := language.RenameAt(all, here, e.Line()-1, e.Column()-1)
	if err != nil {
		b.say(plaintext.Sentence(err.Error()))
		return
	}
	b.Prompt(kit.Prompt{
		Title: "Rename " + r.Old,
		Verb:  "Rename",
		Text:  r.Old,
		Question: either(r.Role == highlight.Label, "The label's new name. Every jump and link to it follows.",
			"The variable's new name, here and in the lessons that are linked with this one."),
		Check: func(name string) error {
			_, _, err := r.To(name)
			return err
		},
	}, func(name string) {
		changed, places, _ := r.To(name)
		for _, p := range changed {
			if t := b.openLesson(p.File.Name); t != nil {
				_ = t.lesson.Load(p.Contents) // any text can be loaded
			}
		}
		b.tabs.show(home)
		b.say(fmt.Sprintf("Renamed in %s, in %s.", plaintext.Count(places, "place"),
			plaintext.Count(len(changed), "lesson")))
	})
}
