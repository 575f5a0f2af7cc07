package replay

import (
	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/hires"
	"superpilot/internal/host/batch"
	"superpilot/interp"
)

const (
	maxSteps = 20_000_000
	// maxIdle is how long a lesson may go on polling once its inputs are used up.
	maxIdle = 10_000
)

// A player is the student of a recorded run.
type player struct {
	inputs   []Input
	next     int // the input to give next
	typed    int // how many of its keys have been given
	idle     int
	controls interp.Controls
	shots    []Shot
	frames   []hires.Frame
}

func (p *player) shoot(f *hires.Frame, final bool) {
	p.shots, p.frames = append(p.shots, shoot(f, p.next, final)), append(p.frames, *f)
}

func (p *player) take() Input {
	p.next, p.typed, p.idle = p.next+1, 0, 0
	return p.inputs[p.next-1]
}

func (p *player) respond(screen *hires.Screen, w interp.Wait) (interp.Event, error) {
	if w.For != interp.ForKey && w.For != interp.ForPoint {
		return p.unasked(w)
	}
	// If the lesson has changed, what was meant for its pauses is passed over.
	for p.next < len(p.inputs) && (p.inputs[p.next].Action == Press || p.inputs[p.next].Action == Move) {
		p.take()
	}
	if w.Prompt {
		p.shoot(&screen.Frame, false)
	}
	if p.next == len(p.inputs) {
		return interp.Event{}, batch.ErrOutOfKeys
	}
	in := p.inputs[p.next]
	event := interp.Event{Controls: in.Controls, TimedOut: in.Action == Timeout}
	if p.typed < len(in.Keys) {
		event.Key = in.Keys[p.typed]
	}
	if p.typed++; p.typed >= len(in.Keys) {
		event.Elapsed = p.take().Elapsed
	}
	return event, nil
}

// unasked answers a wait that can do without the student.
func (p *player) unasked(w interp.Wait) (interp.Event, error) {
	want := Press
	if w.For == interp.ForControls {
		want = Move
	}
	switch due := p.next < len(p.inputs) && p.inputs[p.next].Action == want && p.inputs[p.next].Idle <= p.idle; {
	case due && want == Press:
		return interp.Event{Key: p.take().Keys[0]}, nil
	case due:
		p.controls = p.take().Controls
	case p.next == len(p.inputs) && p.idle > maxIdle:
		return interp.Event{}, batch.ErrOutOfKeys
	default:
		p.idle++
	}
	event, err := batch.Silence(w)
	event.Controls = p.controls
	return event, err
}

// play replays a run, telling reached of each instruction that it comes to.
func play(r disk.Reader, run *Run, reached func(lesson string, line int)) (*player, error) {
	scratch := memory.Over(r)
	err := scratch.Change(func(v disk.Volume) error {
		for _, f := range r.Catalog().OfKind(disk.Data) {
			if err := v.Remove(f.Name); err != nil {
				return err
			}
		}
		return nil
	})
	drives := interp.Mount(interp.LessonMode, scratch)
	for _, f := range run.Files {
		if err == nil {
			err = drives.Create(f.Name, f.Count)
		}
		for i := 0; i < len(f.Records) && err == nil; i++ {
			err = drives.WriteRecord(f.Name, f.Records[i].Number, f.Records[i].Text)
		}
	}
	if err != nil {
		return nil, err
	}
	p := &player{inputs: run.Inputs}
	m := interp.New(&batch.Host{Diskettes: drives, Student: p.respond, Random: run.Seed, Steps: maxSteps}, interp.LessonMode)
	if err := m.Start(run.Lesson); err != nil {
		return nil, err
	}
	var stop error
	for !m.Ended() {
		lesson, line, _ := m.Place()
		reached(lesson, line)
		stop = m.Step()
	}
	if stop == nil {
		p.shoot(&m.Screen().Frame, true)
	}
	return p, nil
}
