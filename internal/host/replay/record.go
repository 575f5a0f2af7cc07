package replay

import (
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/hires"
	"superpilot/interp"
)

// Scratch returns drives on which a run can be recorded without changing the
// diskette.
func Scratch(r disk.Reader) interp.Drives { return interp.Mount(interp.LessonMode, memory.Over(r)) }

// Capture runs a lesson in Lesson Mode on a host, whose drives should come
// from Scratch, until it ends or is stopped, and returns what happened.
func Capture(host interp.Host, lesson string) (*Run, error) {
	r := &recorder{Host: host, run: Run{Lesson: lesson, Seed: host.Seed()}}
	r.drives = &watchedDrives{Drives: host.Drives(), run: &r.run}
	m := interp.New(r, interp.LessonMode)
	if err := m.Start(lesson); err != nil {
		return nil, err
	}
	if m.Run() == nil {
		r.run.Shots = append(r.run.Shots, shoot(&m.Screen().Frame, len(r.run.Inputs), true))
		_, _ = host.Await(m.Screen(), interp.Wait{For: interp.ForTone}) // only to show the last screen
	}
	return &r.run, nil
}

type recorder struct {
	interp.Host
	drives   interp.Drives
	run      Run
	idle     int
	controls interp.Controls
}

func (r *recorder) Drives() interp.Drives { return r.drives }

func (r *recorder) Await(screen *hires.Screen, w interp.Wait) (interp.Event, error) {
	if w.Prompt {
		r.run.Shots = append(r.run.Shots, shoot(&screen.Frame, len(r.run.Inputs), false))
	}
	event, err := r.Host.Await(screen, w)
	if err != nil || w.For == interp.ForTone {
		return event, err
	}
	in := Input{Elapsed: event.Elapsed, Controls: event.Controls}
	if event.Key != 0 {
		in.Keys = string([]byte{event.Key})
	}
	switch answering := w.For == interp.ForKey || w.For == interp.ForPoint; {
	case answering && event.TimedOut:
		in.Action = Timeout
	case w.For == interp.ForKey && !w.Prompt:
		last := &r.run.Inputs[len(r.run.Inputs)-1]
		last.Keys, last.Elapsed = last.Keys+in.Keys, last.Elapsed+in.Elapsed
		return event, nil
	case w.For == interp.ForKey:
		in.Action = Type
	case w.For == interp.ForPoint:
		in.Action = Point
	case event.Key != 0:
		in.Action, in.Idle = Press, r.idle
	case w.For == interp.ForControls && event.Controls != r.controls:
		in.Action, in.Idle, r.controls = Move, r.idle, event.Controls
	default:
		r.idle++
		return event, nil
	}
	r.run.Inputs, r.idle = append(r.run.Inputs, in), 0
	return event, nil
}

// watchedDrives copies each data file into the run as the lesson first finds it.
type watchedDrives struct {
	interp.Drives
	run  *Run
	seen []string
}

// first reports whether a data file has not been touched before.
func (d *watchedDrives) first(name string) bool {
	_, title := interp.SplitName(strings.ToLower(name))
	if slices.Contains(d.seen, title) {
		return false
	}
	d.seen = append(d.seen, title)
	return true
}

func (d *watchedDrives) Create(name string, count int) error {
	d.first(name)
	return d.Drives.Create(name, count)
}

func (d *watchedDrives) Read(name string, kind disk.Kind) (interp.FileData, error) {
	data, err := d.Drives.Read(name, kind)
	if kind == disk.Data && d.first(name) && err == nil {
		file := DataFile{Name: strings.ToLower(data.File.Title), Count: len(data.Contents) / interp.RecordSize}
		for n := range file.Count {
			if record := data.Contents[n*interp.RecordSize:]; record[0] > 0 {
				file.Records = append(file.Records, Record{n, string(record[1:][:record[0]])})
			}
		}
		d.run.Files = append(d.run.Files, file)
	}
	return data, err
}
