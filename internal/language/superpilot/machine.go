package superpilot

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/interp"
)

// New implements language.Language.
func (Language) New(seat *language.Seat) language.Machine {
	l := &library{seat: seat, prompts: map[string]func() map[int]machine.Asking{}}
	return &Machine{interp.Seated(seat.Seat, l), l}
}

// A Machine is interp's, as a language.Machine.
type Machine struct {
	*interp.Machine
	library *library
}

// Start implements language.Machine.
func (m *Machine) Start(p language.Program, line int) error {
	m.library.first = &machine.FileData{File: p.File, Contents: p.Contents}
	err := m.Machine.Start(p.File.Name)
	m.SkipTo(line)
	return err
}

// Advance implements language.Machine.
func (m *Machine) Advance(most int, enough func() bool) (done int, err error) {
	seat := m.library.seat
	seat.Asks = m.asks
	defer func() { seat.Asks = nil }()
	return m.Machine.Advance(most, enough)
}

// asks says what the Accept in hand wants, if it is that of a card of release 1.1.
func (m *Machine) asks() machine.Asking {
	lesson, nextLine, _ := m.Machine.Place()
	if prompts := m.library.prompts[lesson]; prompts != nil {
		return prompts()[nextLine-1]
	}
	return machine.AsksAnything
}

// Prompt implements language.Machine.
func (m *Machine) Prompt() { m.StartImmediate() }

// Boot shows the title page, whether or not there is a hello.
func (m *Machine) Boot() {
	m.library.first = &machine.FileData{}
	m.Machine.Boot()
}

// StopAt implements language.Machine.
func (m *Machine) StopAt(at machine.Breakpoints) { m.Machine.StopAt(at) }

// Outcome implements language.Machine.
func (m *Machine) Outcome() machine.Outcome {
	switch {
	case m.Quit():
		return machine.Quit
	case m.Ended():
		return machine.Finished
	}
	return machine.Running
}

// Place implements language.Machine.
func (m *Machine) Place() machine.Place {
	lesson, line, endLine := m.Machine.Place()
	return machine.Place{Lesson: lesson, Line: line, EndLine: endLine, Depth: m.UseLevel()}
}

// State implements language.Machine.
func (m *Machine) State() machine.State {
	s := m.Machine.State()
	flag := "down"
	if s.ErrorFlag {
		flag = "raised"
	}
	pen := m.Display().(machine.HiRes).Screen.Pen
	turtle := fmt.Sprintf("at %d,%d, heading %d", pen.At.X-pen.Offset.X, pen.At.Y-pen.Offset.Y, pen.Heading())
	if pen.Offset != (hires.Point{}) {
		turtle += fmt.Sprintf(", from the offset %d,%d", pen.Offset.X, pen.Offset.Y)
	}
	return machine.State{Line: s.Line, Variables: s.Variables, Facts: []machine.NamedValue{
		{Name: "Turtle", Value: turtle},
		{Name: "Answer buffer", Value: strconv.Quote(s.AnswerBuffer)},
		{Name: "Answer count", Value: strconv.Itoa(s.AnswerCount)},
		{Name: "Last match", Value: machine.YesOrNo(s.Matched)},
		{Name: "Error Flag", Value: flag},
		{Name: "Use stack", Value: machine.Callers(s.UseStack)},
	}}
}

// library implements machine.Library, for a diskette that may have other languages.
type library struct {
	seat  *language.Seat
	first *machine.FileData // the next lesson to be asked for, which has been read already
	// prompts gives what the cards of each lesson ask, by the lesson's stored name.
	prompts map[string]func() map[int]machine.Asking
}

func (l *library) Lesson(name string) (machine.FileData, error) {
	data, err := l.find(name)
	l.prompts[data.File.Name] = sync.OnceValue(func() map[int]machine.Asking {
		return promptsOf(string(data.Contents))
	})
	return data, err
}

func (l *library) find(name string) (machine.FileData, error) {
	if first := l.first; first != nil {
		l.first = nil
		if first.File.Name == "" {
			return *first, disk.ErrNotFound
		}
		return *first, nil
	}
	data, err := l.seat.Drives().Read(name, disk.Lesson)
	p, unknown := l.seat.Identify(name, data)
	if unknown == nil && l.seat.HandsOver(p) {
		return data, machine.Handover(p.Title)
	}
	return data, cmp.Or(err, unknown)
}

func (l *library) Equip(data machine.FileData) ([]byte, machine.Device, error) {
	p, _ := l.seat.Identify(data.File.Name, data) // it has been found, and is in a language of ours
	if equipped, ok := p.Language.(Equipped); ok {
		return equipped.Equip(p)
	}
	return nil, nil, nil
}

func (l *library) Catalog() disk.Catalog {
	c := l.seat.Drives().Catalog()
	c.Files = slices.CompactFunc(l.seat.Titles(), func(a, b disk.File) bool {
		return strings.EqualFold(a.Title, b.Title)
	})
	return c
}
