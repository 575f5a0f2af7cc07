package interp

import (
	"cmp"
	"strings"
	"time"
	"unicode"

	"superpilot/internal/base/letters"
	"superpilot/internal/machine"
)

// longestCharacter bounds, in bytes, a letter with its marks.
const longestCharacter = 24

// A lineRequest says how a line is to be read from the keyboard.
type lineRequest struct {
	longest   int
	single    bool          // one keystroke, and no RETURN
	limit     time.Duration // 0 for none
	template  string        // what the right arrow retypes
	immediate bool          // Ctrl-I ends the line
	asks      machine.Asking
	up, down  bool // so do those arrows
}

// A lineEditor is a line being typed.
type lineEditor struct {
	m *Machine
	lineRequest
	line      []string // its characters
	ahead     string   // what the right arrow will retype next
	shiftNext bool
}

// readLine reads a response. The event that it returns has the key that ended
// it, and the time that the whole line took.
func (m *Machine) readLine(r lineRequest) (string, Event) {
	e := lineEditor{m: m, lineRequest: r, ahead: r.template}
	var end Event
	for first := true; ; first = false {
		w := Wait{For: ForKey, Prompt: first, Asks: r.asks}
		if r.limit > 0 {
			w.Limit = max(r.limit-end.Elapsed, 1)
		}
		event := m.await(w)
		event.Elapsed += end.Elapsed
		end = event
		if end.TimedOut || e.press(cmp.Or(end.Letter, letters.OfCode(end.Key))) {
			break
		}
	}
	typed := strings.Join(e.line, "")
	m.send(typed, func(string) {})
	if !r.single && end.Key != KeyQuit || end.Key == KeyImmediate {
		m.newLine()
	}
	return typed, end
}

// press takes a key, and reports whether the line is finished.
func (e *lineEditor) press(key rune) bool {
	switch {
	case key == KeyQuit, key == KeyImmediate && e.immediate, key == KeyUp && e.up, key == KeyDown && e.down:
		return true
	case key == KeyShiftLock:
		e.m.shiftLock = !e.m.shiftLock
	case key == KeyShift:
		e.shiftNext = true
	case e.single && key == KeyReturn:
		e.add(" ")
	case letters.IsMark(key):
		if last := len(e.line) - 1; last >= 0 && len(e.line[last]) < longestCharacter {
			e.m.screen.Rub()
			e.line[last] = letters.Join(e.line[last], key)
			e.m.screen.EchoText(e.line[last])
		}
	case key >= ' ':
		if e.m.shiftLock || e.shiftNext {
			key = unicode.ToUpper(key)
		}
		e.shiftNext = false
		e.add(string(key))
	case e.single:
		e.line = append(e.line, string(key))
	case key == KeyReturn:
		return true
	case key == KeyLeft:
		e.rub()
	case key == KeyRight && e.ahead != "" && len(e.line) < e.longest:
		next := letters.First(e.ahead, 1)
		e.add(max(next, " "))
		e.ahead = e.ahead[len(next):]
	case key == KeyCancel:
		for len(e.line) > 0 {
			e.rub()
		}
		e.ahead = e.template
	}
	return e.single && len(e.line) > 0
}

func (e *lineEditor) add(key string) {
	if len(e.line) < e.longest {
		e.line = append(e.line, key)
		e.m.screen.EchoText(key)
	}
}

// rub erases the last character, which the right arrow can bring back.
func (e *lineEditor) rub() {
	if last := len(e.line) - 1; last >= 0 {
		e.ahead = e.line[last] + letters.First(e.ahead, e.longest)
		e.line = e.line[:last]
		e.m.screen.Rub()
	}
}
