package interp

import (
	"maps"
	"math/rand/v2"
	"slices"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/scene"
	"superpilot/internal/machine"
	"superpilot/interp/syntax"
	"superpilot/sound"
)

// equipment is the devices of the lessons that the machine has met, which last for the whole run.
type equipment struct {
	fitted  map[string]machine.Device // by the lessons' stored names
	scene   *scene.Scene
	display machine.Display // the screen with that scene
}

// device returns that of the lesson in hand, or nil.
func (m *Machine) device() machine.Device { return m.fitted[m.lesson.file.Name] }

// equip gives a lesson its device, if it has one, and returns the lesson as it is to be run.
func (m *Machine) equip(data FileData) (FileData, error) {
	program, device, err := m.library.Equip(data)
	if device == nil || err != nil {
		return data, err
	}
	if m.fitted[data.File.Name] == nil {
		m.fitted = maps.Collect(maps.All(m.fitted))
		m.fitted[data.File.Name] = device
	}
	data.Contents = program
	return data, nil
}

func (e *equipment) unshare() {
	e.fitted = maps.Clone(e.fitted)
	for name, device := range e.fitted {
		e.fitted[name] = device.Clone()
	}
}

// sendToDevice is V:.
func (m *Machine) sendToDevice(s *syntax.Statement, o *syntax.Text) func() {
	text := m.expand(o)
	return func() {
		var done machine.Done
		command := text()
		if device := m.device(); device != nil {
			var err error
			done, err = device.Take(command, console{m})
			failIf(err, syntax.ErrJump, s.ObjectAt)
		}
		if !done.Taken {
			m.host.Output(DevicePort, withCodes(command)+"\n")
			return
		}
		m.signed, m.unsigned = done.V, done.W
		switch {
		case done.Lesson != "":
			m.link(s, &syntax.File{Name: syntax.Phrase{Text: done.Lesson, At: s.ObjectAt}})
		case done.Line > 0:
			m.lesson.reach(m.at)
			m.pc, _ = slices.BinarySearchFunc(m.lesson.code, done.Line, func(s step, line int) int {
				return s.Line - line
			})
		}
	}
}

func (m *Machine) leaveDevice() {
	if device := m.device(); device != nil {
		device.Leave(console{m})
	}
}

func (m *Machine) setScene(s *scene.Scene) {
	m.scene, m.display = s, machine.HiRes{Screen: m.screen, Scene: s}
}

// dropScene takes a card's scene away before any instruction that might use the screen.
func (m *Machine) dropScene() {
	keepsIt := []syntax.Op{syntax.Device, syntax.End, syntax.Jump, syntax.Remark}
	if next := m.lesson.step(max(m.pc, 0)); m.pc < 0 || next != nil && !slices.Contains(keepsIt, next.Op) {
		m.setScene(nil)
	}
}

// console implements machine.Console.
type console struct{ m *Machine }

func (c console) Screen() *hires.Screen               { return c.m.screen }
func (c console) Dice() *rand.Rand                    { return c.m.random }
func (c console) Show(s *scene.Scene)                 { c.m.setScene(s) }
func (c console) Transcribe(text string)              { c.m.transcribe(text) }
func (c console) Keep(kind records.Kind, text string) { c.m.log.Add(kind, text) }
func (c console) Draw(picture string)                 { c.withFile(c.m.picture, picture) }
func (c console) Play(tune string)                    { c.withFile(c.m.tune, tune) }

func (c console) Pause(d time.Duration) { c.m.play(sound.Tone{Length: d}) }

func (c console) File(title string, kind disk.Kind) []byte {
	file, _ := c.m.host.Drives().Read(title, kind) // the card goes on without it
	return file.Contents
}

// withFile carries out an instruction that names a file. The card goes on, even if that is damaged.
func (c console) withFile(do func(*syntax.Statement, *syntax.File), name string) {
	fault := faultOf(func() { do(nil, &syntax.File{Name: syntax.Phrase{Text: name, At: c.m.current.ObjectAt}}) })
	if fault != nil {
		c.m.raise(fault)
	}
}

func (c console) ReadLine(w machine.LineWanted) (string, Event) {
	m := c.m
	typed, end := m.readLine(lineRequest{
		longest:   w.Longest,
		limit:     w.Limit,
		immediate: m.host.Mode == AuthorMode,
		asks:      w.Asks,
		up:        w.Up,
		down:      w.Down,
	})
	c.obey(end)
	if typed != "" {
		m.buffer = letters.First(typed, MaxResponse)
	}
	return typed, end
}

func (c console) Point(limit time.Duration) Event {
	event := c.m.await(Wait{For: ForPoint, Limit: limit, Prompt: true})
	if event.Key == KeyQuit {
		c.obey(event)
	}
	return event
}

// obey abandons the card, if a key says so.
func (c console) obey(end Event) {
	switch end.Key {
	case KeyQuit:
		c.m.quitLesson()
	case KeyImmediate:
		c.m.enterImmediate()
	default:
		return
	}
	c.m.loop.Unwind()
}
