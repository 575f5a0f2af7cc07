package interp

import (
	"time"

	"superpilot/internal/base/plaintext"
)

// A lineRequest says how a line is to be read from the keyboard.
type lineRequest struct {
	longest   int
	single    bool          // one keystroke, and no RETURN
	limit     time.Duration // 0 for none
	template  string        // what the right arrow retypes
	immediate bool          // Ctrl-I ends the line
}

// A lineEditor is a line being typed.
type lineEditor struct {
	m *Machine
	lineRequest
	line      []byte
	ahead     string // what the right arrow will retype next
	shiftNext bool
}

// readLine reads a response. The event that it returns has the key that ended
// it, and the time that the whole line took.
func (m *Machine) readLine(r lineRequest) (string, Event) {
	e := lineEditor{m: m, lineRequest: r, ahead: r.template}
	var end Event
	for first := true; ; first = false {
		w := Wait{For: ForKey, Prompt: first}
		if r.limit > 0 {
			w.Limit = max(r.limit-end.Elapsed, 1)
		}
		event := m.await(w)
		event.Elapsed += end.Elapsed
		if end = event; end.TimedOut || e.press(end.Key) {
			break
		}
	}
	m.send(string(e.line), func(string) {})
	if !r.single && end.Key != KeyQuit || end.Key == KeyImmediate {
		m.newLine()
	}
	return string(e.line), end
}

// press takes a key, and reports whether the line is finished.
func (e *lineEditor) press(key byte) bool {
	switch {
	case key == KeyQuit || key == KeyImmediate && e.immediate:
		return true
	case key == KeyShiftLock:
		e.m.shiftLock = !e.m.shiftLock
	case key == KeyShift:
		e.shiftNext = true
	case e.single && key == KeyReturn:
		e.add(' ')
	case key >= ' ':
		if e.m.shiftLock || e.shiftNext {
			key = plaintext.Upper(string([]byte{key}))[0]
		}
		e.shiftNext = false
		e.add(key)
	case e.single:
		e.line = append(e.line, key)
	case key == KeyReturn:
		return true
	case key == KeyLeft:
		e.rub()
	case key == KeyRight && e.ahead != "" && len(e.line) < e.longest:
		e.add(max(e.ahead[0], ' '))
		e.ahead = e.ahead[1:]
	case key == KeyCancel:
		for len(e.line) > 0 {
			e.rub()
		}
		e.ahead = e.template
	}
	return e.single && len(e.line) > 0
}

func (e *lineEditor) add(key byte) {
	if len(e.line) < e.longest {
		e.line = append(e.line, key)
		e.m.screen.Echo(key)
	}
}

// rub erases the last character, which the right arrow can bring back.
func (e *lineEditor) rub() {
	if last := len(e.line) - 1; last >= 0 {
		e.ahead = string(e.line[last:]) + e.ahead[:min(len(e.ahead), e.longest)]
		e.line = e.line[:last]
		e.m.screen.Rub()
	}
}
