package replay

import (
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/internal/base/datafile"
	"superpilot/internal/language"
	"superpilot/interp"
)

// Scratch returns drives on which a run can be recorded without changing the
// diskette.
func Scratch(r disk.Reader) language.Drives {
	return language.Mount(interp.LessonMode, nil, memory.Over(r))
}

// Capture runs a lesson in Lesson Mode on a host, whose drives should come
// from Scratch, until it ends or is stopped, and returns what happened.
func Capture(languages language.Table, host language.Host, lesson string) (*Run, error) {
	r := &recorder{Host: host, run: Run{Lesson: lesson, Seed: host.Seed()}}
	r.drives = &watchedDrives{Drives: host.Drives(), run: &r.run}
	m := languages.Begin(r, interp.LessonMode)
	if err := m.Open(lesson, 0); err != nil {
		return nil, err
	}
	if m.Run() == nil {
		r.run.Shots = append(r.run.Shots, shoot(m.Display(), len(r.run.Inputs), true))
		_, _ = host.Await(m.Display(), interp.Wait{For: interp.ForTone}) // only to show the last screen
	}
	return &r.run, nil
}

type recorder struct {
	language.Host
	drives   language.Drives
	run      Run
	idle     int
	controls interp.Controls
}

func (r *recorder) Drives() language.Drives { return r.drives }

func (r *recorder) Await(screen language.Display, w interp.Wait) (interp.Event, error) {
	if w.Prompt {
		r.run.Shots = append(r.run.Shots, shoot(screen, len(r.run.Inputs), false))
	}
	event, err := r.Host.Await(screen, w)
	if err != nil || w.For == interp.ForTone || w.For == language.ForPace {
		return event, err
	}
	in := Input{Elapsed: event.Elapsed, Controls: event.Controls}
	if event.Key != 0 {
		in.Keys = string(language.Key(event))
	}
	switch answering := w.For == interp.ForKey || w.For == interp.ForPoint; {
	case answering && event.TimedOut:
		in.Action = Timeout
	case w.For == interp.ForKey && !w.Prompt && len(r.run.Inputs) > 0 && r.run.Inputs[len(r.run.Inputs)-1].Action == Type:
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
	language.Drives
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
		file := DataFile{Name: strings.ToLower(data.File.Title), Count: datafile.Count(data.Contents)}
		for n, text := range datafile.Unpack(data.Contents) {
			if text != "" {
				file.Records = append(file.Records, Record{n, datafile.Wire(text)})
			}
		}
		d.run.Files = append(d.run.Files, file)
	}
	return data, err
}
