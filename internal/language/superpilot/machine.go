package superpilot

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/records"
	"superpilot/internal/language"
	"superpilot/interp"
)

// New implements language.Language.
func (Language) New(seat *language.Seat) language.Machine {
	h := &host{Seat: seat}
	return &machine{interp.New(h, seat.Mode), h}
}

type machine struct {
	*interp.Machine
	host *host
}

func (m *machine) Start(p language.Program, line int) error {
	m.host.first = &interp.FileData{File: p.File, Contents: p.Contents}
	err := m.Machine.Start(p.File.Name)
	m.SkipTo(line)
	return err
}

func (m *machine) Prompt() { m.StartImmediate() }

// Boot shows the title page, whether or not there is a hello.
func (m *machine) Boot() {
	m.host.first = &interp.FileData{}
	m.Machine.Boot()
}

func (m *machine) StopAt(at language.Breakpoints) { m.Machine.StopAt(at) }

func (m *machine) Outcome() language.Outcome {
	switch {
	case m.Quit():
		return language.Quit
	case m.Ended():
		return language.Finished
	}
	return language.Running
}

func (m *machine) Place() language.Place {
	lesson, line, endLine := m.Machine.Place()
	return language.Place{Lesson: lesson, Line: line, EndLine: endLine, Depth: m.UseLevel()}
}

func (m *machine) Display() language.Display { return display{m.Screen()} }

func (m *machine) State() language.State {
	s := m.Machine.State()
	return language.State{Line: s.Line, Variables: s.Variables, Facts: []language.NamedValue{
		{Name: "Answer buffer", Value: strconv.Quote(s.AnswerBuffer)},
		{Name: "Answer count", Value: strconv.Itoa(s.AnswerCount)},
		{Name: "Last match", Value: language.YesOrNo(s.Matched)},
		{Name: "Error Flag", Value: map[bool]string{true: "raised", false: "down"}[s.ErrorFlag]},
		{Name: "Use stack", Value: language.Callers(s.UseStack)},
	}}
}

// host is a seat as SuperPILOT's machine wants it.
type host struct {
	*language.Seat
	first *interp.FileData // the next lesson to be read, which has been read already
}

func (h *host) Drives() interp.Drives { return drives{h.Seat.Drives(), h} }
func (h *host) Log() *records.Log     { return h.Seat.Log }

func (h *host) Tick(s *hires.Screen) (int, error) { return h.Seat.Tick(display{s}) }

func (h *host) Await(s *hires.Screen, w interp.Wait) (interp.Event, error) {
	return h.Seat.Await(display{s}, w)
}

func (h *host) Report(f interp.Fault) bool {
	return h.Seat.Report(language.Fault{Lesson: f.Lesson, Line: f.Pos.Line, Message: f.Letter.String(), Why: f.Why, Holds: true})
}

func (h *host) Takes(name string, found interp.FileData) (title string, taken bool) {
	if h.first != nil {
		h.first = nil
		return "", false
	}
	p, err := h.Identify(name, found)
	return p.Title, err == nil && h.HandsOver(p)
}

type drives struct {
	interp.Drives
	host *host
}

// Catalog lists every program as a lesson, for the title page.
func (d drives) Catalog() disk.Catalog {
	c := d.Drives.Catalog()
	c.Files = slices.CompactFunc(d.host.Titles(), func(a, b disk.File) bool { return strings.EqualFold(a.Title, b.Title) })
	return c
}

func (d drives) Read(name string, kind disk.Kind) (interp.FileData, error) {
	switch first := d.host.first; {
	case kind != disk.Lesson:
		return d.Drives.Read(name, kind)
	case first != nil && first.File.Name == "":
		return *first, fmt.Errorf("%s: %w", name, disk.ErrNotFound)
	case first != nil:
		return *first, nil
	}
	data, err := d.Drives.Read(name, kind)
	if err == nil { // a lesson in an unknown language is refused
		_, err = d.host.Identify(name, data)
	}
	return data, err
}
