package debugger

import (
	"slices"

	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/hires"
	"superpilot/internal/host/batch"
	"superpilot/interp"
	"superpilot/interp/syntax"
)

// previewSteps bounds a preview, so that an endless loop cannot hold it up.
const previewSteps = 50_000

// A Preview is a lesson's screen as it is at a line.
type Preview struct {
	Frame hires.Frame
	State interp.State
	// Reached is false if neither the answers nor a fresh start led to the line.
	Reached bool
	// Opening is set if nothing comes before the line, so that the lesson is
	// shown up to its first question instead.
	Opening bool
	// From is the line at which the preview had to begin; 0 is the top.
	From int
}

// PreviewAt runs a lesson until the instruction at a line has been carried
// out, giving it the answers of an earlier run. If they do not lead there, it
// begins again at the label above the line. It is silent, and writes nothing.
func PreviewAt(r disk.Reader, lesson string, line int, seed uint64, answers []interp.Event) Preview {
	f, _ := r.Catalog().Named(lesson, disk.Lesson)
	text, _ := disk.Contents(r, f) // the machine reports an unreadable lesson
	tree := syntax.Parse(string(text))
	i := slices.IndexFunc(tree.Statements, func(s *syntax.Statement) bool { return s.Line > line })
	if i < 0 {
		i = len(tree.Statements)
	}
	if !slices.ContainsFunc(tree.Statements[:i], func(s *syntax.Statement) bool { return s.Op != syntax.Remark }) {
		opening := preview(r, f.Name, 0, -1, seed, nil)
		opening.Opening = true
		return opening
	}
	target, section := tree.Statements[i-1].Line, 0
	for _, label := range tree.Labels {
		if label.Pos.Line <= target {
			section = label.Pos.Line
		}
	}
	first := preview(r, f.Name, 0, target, seed, answers)
	if !first.Reached {
		// With no answers, press RETURN at each question on the way.
		returns := slices.Repeat([]interp.Event{{Key: interp.KeyReturn}}, 20)
		if second := preview(r, f.Name, section, target, seed, returns); second.Reached {
			return second
		}
	}
	return first
}

func preview(r disk.Reader, name string, from, target int, seed uint64, answers []interp.Event) Preview {
	student := func(_ *hires.Screen, w interp.Wait) (interp.Event, error) {
		if len(answers) == 0 || w.For != interp.ForKey && w.For != interp.ForPoint {
			return batch.Silence(w)
		}
		event := answers[0]
		answers = answers[1:]
		return event, nil
	}
	drives := interp.Mount(interp.AuthorMode, memory.Over(r))
	m := interp.New(&batch.Host{Diskettes: drives, Student: student, Random: seed, Steps: previewSteps}, interp.LessonMode)
	p, depth := Preview{From: from}, 0
	err := m.Start(name)
	m.SkipTo(from)
	for err == nil && !m.Ended() && !p.Reached {
		lesson, line, _ := m.Place()
		if p.Reached = lesson == name && line == target; p.Reached {
			depth = m.UseLevel()
		}
		err = m.Step()
	}
	for err == nil && !m.Ended() && m.UseLevel() > depth { // a U: is done when its subroutine is
		err = m.Step()
	}
	p.Frame, p.State = m.Screen().Frame, m.State()
	return p
}
