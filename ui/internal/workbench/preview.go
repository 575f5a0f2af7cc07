package workbench

import (
	"fmt"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/internal/cards/modern"
	"superpilot/internal/host/debugger"
	"superpilot/internal/language"
	"superpilot/internal/machine"
)

// showPreview shows the lesson up to the cursor, or the picture being drawn.
func (r *runner) showPreview() {
	t := r.bench.tabs.front()
	if t == nil || t.lesson == nil || !r.bench.Settings.Preview || r.active() || !r.moved {
		return
	}
	title := t.file().Name
	line := t.lesson.Line()
	draft := r.bench.project.Draft()
	r.end()
	var answers []machine.Event
	if r.lesson == t.file().Name {
		answers = r.answers
	}
	seed := r.seed
	isCard := t.showsForm()
	if isCard {
		_, line = t.cards.Chosen()
	}
	r.bench.current(func() func() {
		reader, err := draft.Load()
		if err != nil {
			return func() {} // the status line already says so
		}
		var p debugger.Preview
		caption := "This card, as the student will see it"
		if isCard {
			p = debugger.PreviewCard(r.bench.Languages, reader, title, line, seed)
			p.State = machine.State{}
		} else {
			p = debugger.PreviewAt(r.bench.Languages, reader, title, line, seed, answers)
			caption = previewCaption(p, line)
		}
		figures := r.bench.setOf(reader, title)
		return func() {
			r.bench.inspect.variables.Figures = figures
			if !r.active() && r.debugger == nil && p.Display != nil {
				r.screen.ShowStill(p.Display, modern.FilesOf(reader))
				r.caption.SetText(caption)
				r.screen.ShowTurtle(true)
				r.study.makers, r.study.tab, r.study.caption = p.Makers, t, ""
				r.bench.inspect.variables.Show(p.State, r.screen.Apple())
			}
		}
	})
}

func previewCaption(p debugger.Preview, line int) string {
	switch {
	case p.Opening:
		return "Preview of the first screen"
	case !p.Reached:
		return fmt.Sprintf("Preview stops before line %d. Run the lesson to give it answers.", line)
	case p.From > 0:
		return fmt.Sprintf("Preview of lines %d to %d", p.From, line)
	}
	return fmt.Sprintf("Preview up to line %d", line)
}

// setOf returns the first character set that a lesson uses, or nil.
func (b *Workbench) setOf(r disk.Reader, lesson string) *charset.Set {
	p, err := b.Languages.Find(r, lesson)
	if err != nil {
		return nil
	}
	for _, line := range language.ReadAll(p.Language, string(p.Contents)) {
		for _, span := range line.Spans {
			if span.Names.Kind != disk.CharacterSet {
				continue
			}
			f, _ := r.Catalog().Named(span.Names.Title, disk.CharacterSet)
			data, _ := r.Read(f.Name) // the checker tells of one that is missing
			if set, err := charset.Decode(data); err == nil {
				return &set
			}
		}
	}
	return nil
}
