package debugger

import (
	"bytes"
	"slices"
	"time"

	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/hires"
	"superpilot/internal/host/batch"
	"superpilot/internal/language"
	"superpilot/internal/machine"
)

// These bound a preview, so that an endless loop cannot hold it up.
const (
	previewSteps    = 50_000
	previewPatience = time.Second
)

// A Preview is a lesson's screen as it is at a line.
type Preview struct {
	Display machine.Display
	State   machine.State
	// Reached is false if neither the answers nor a fresh start led to the line.
	Reached bool
	// Opening is set if nothing comes before the line, so that the lesson is
	// shown up to its first question instead.
	Opening bool
	// From is the line at which the preview had to begin; 0 is the top.
	From int
	// Makers says which line drew each dot.
	Makers *Makers
	// linked is set if the lesson went on to another.
	linked bool
}

// PreviewAt runs a lesson until the instruction at a line has been carried
// out, giving it the answers of an earlier run. If they do not lead there, it
// begins again at the label above the line. It is silent, and writes nothing.
func PreviewAt(
	languages language.Table, r disk.Reader, lesson string, line int, seed uint64, answers []machine.Event,
) Preview {
	found, _ := languages.Find(r, lesson)
	all := languages.Programs(r)
	i := slices.IndexFunc(all, func(p language.Program) bool { return p.File == found.File })
	if i < 0 {
		return Preview{}
	}
	target, section, label := 0, 0, 0
	for n, read := range language.ReadAll(all[i].Language, string(all[i].Contents)) {
		if slices.ContainsFunc(read.Spans, func(s language.Span) bool { return s.Names.Placed }) {
			label = n + 1
		}
		if read.Runs && n < line {
			target, section = n+1, label
		}
	}
	preview := previewer{languages, r, all[i], seed}.run
	if target == 0 {
		opening := preview(0, -1, nil)
		opening.Opening = true
		return opening
	}
	first := preview(0, target, answers)
	if !first.Reached {
		// With no answers, press RETURN at each question on the way.
		returns := slices.Repeat([]machine.Event{{Key: machine.KeyReturn}}, 20)
		if second := preview(section, target, returns); second.Reached {
			return second
		}
	}
	return first
}

// PreviewCard runs a lesson from the card that begins on a line, until it first waits.
func PreviewCard(languages language.Table, r disk.Reader, lesson string, line int, seed uint64) Preview {
	p, err := languages.Find(r, lesson)
	if err != nil {
		return Preview{}
	}
	return previewer{languages, r, p, seed}.run(line, -1, nil)
}

// PreviewCover returns the fullest of a lesson's first few screens, as a student who only presses 1 sees them.
func PreviewCover(languages language.Table, r disk.Reader, lesson string) (fullest machine.Display) {
	const screens = 4
	p, err := languages.Find(r, lesson)
	if err != nil {
		return nil
	}
	var answers []machine.Event
	most := -1
	for range screens {
		preview := previewer{languages, r, p, 1}.run(0, -1, answers)
		if preview.linked && fullest != nil {
			break
		}
		shown := preview.Display
		pager, isPaged := shown.(machine.Pager)
		if !isPaged {
			return shown
		}
		if lit := len(hires.Page{}) - bytes.Count(pager.HiRes()[:], []byte{0}); lit > most {
			fullest, most = shown, lit
		}
		answers = append(answers, machine.Pressed('1'), machine.Pressed(machine.KeyReturn))
	}
	return fullest
}

type previewer struct {
	languages language.Table
	reader    disk.Reader
	program   language.Program
	seed      uint64
}

func (v previewer) run(from, target int, answers []machine.Event) Preview {
	student := func(_ machine.Display, w machine.Wait) (machine.Event, error) {
		if len(answers) == 0 || w.For != machine.ForKey && w.For != machine.ForPoint {
			return batch.Silence(w)
		}
		event := answers[0]
		answers = answers[1:]
		return event, nil
	}
	drives := machine.Mount(machine.AuthorMode, nil, memory.Over(v.reader))
	m := v.languages.Begin(&batch.Host{
		Diskettes: drives,
		Student:   student,
		Random:    v.seed,
		Steps:     previewSteps,
		Patience:  previewPatience,
	}, machine.LessonMode)
	p, depth := Preview{From: from, Makers: &Makers{}}, 0
	err := m.Start(v.program, from)
	// A line may hold several instructions, and a call is done when its subroutine is.
	for err == nil && !m.Ended() {
		at := m.Place()
		here := at.Lesson == v.program.File.Name && at.Line == target
		if here && !p.Reached {
			p.Reached, depth = true, at.Depth
		} else if p.Reached && at.Depth <= depth && (!here || !at.Within) {
			break
		}
		_, err = m.Advance(1, nil)
		if at.Lesson != v.program.File.Name {
			at.Line = 0
			p.linked = true
		}
		if d, ok := m.Display().(machine.HiRes); ok {
			p.Makers.note(d.HiRes(), at.Line)
		}
	}
	p.Display, p.State = m.Display().Copy(), m.State()
	return p
}
