package interp

import (
	"strings"
	"unicode/utf8"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/number"
	"superpilot/interp/syntax"
	"superpilot/sound"
)

// The screen codes that reach beyond the screen.
const (
	codeBell        = 7
	codePrintScreen = 17
)

// typeText is T: and TH:.
func (m *Machine) typeText(s *syntax.Statement, o *syntax.Text) func() {
	text, hang := m.expand(o), s.Modifiers.Has('h')
	return func() {
		shown := text()
		if m.log.Answers {
			m.noteShown(s, shown, hang)
		}
		m.show(shown)
		if !hang {
			m.newLine()
		}
	}
}

// keepRecord is K:.
func (m *Machine) keepRecord(s *syntax.Statement, o *syntax.Text) func() {
	text := m.expand(o)
	return func() { m.keepText(text(), s.Modifiers.Has('h'), s.Modifiers.Has('s')) }
}

// expand compiles text with variables and expressions in it.
func (m *Machine) expand(o *syntax.Text) func() string {
	pieces := make([]func() string, len(o.Pieces))
	for i, p := range o.Pieces {
		if p.Value != nil && p.Value.Kind != syntax.Variable {
			pieces[i] = m.shown(p.Value)
			continue
		}
		pieces[i] = func() string {
			switch {
			case p.Value == nil || !m.vars[p.Value.Var].exists:
				return p.Text
			case p.Value.IsString:
				return m.vars[p.Value.Var].text
			}
			return number.Format(m.vars[p.Value.Var].number)
		}
	}
	if len(pieces) == 1 {
		return pieces[0]
	}
	return func() string {
		var text strings.Builder
		for _, piece := range pieces {
			text.WriteString(piece())
		}
		return text.String()
	}
}

// withCodes returns text with each of the Apple's codes as a byte.
func withCodes(text string) string {
	var out []byte
	for _, r := range text {
		if code, ok := letters.Code(r); ok {
			out = append(out, code)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return string(out)
}

func (m *Machine) show(text string) {
	m.send(text, m.screen.TypeText)
}

func (m *Machine) newLine() {
	m.screen.NewLine()
	m.transcribe("\n")
}

// send writes text to the screen with write, and to the transcript and the
// printer, stopping on the way to ring the bell or to print the screen.
func (m *Machine) send(text string, write func(string)) {
	var plain []byte
	from := 0
	flush := func(to int) {
		write(text[from:to])
		m.transcribe(string(plain))
		from, plain = to, plain[:0]
	}
	arguments := 0
	for i, r := range text {
		if arguments > 0 {
			arguments--
			continue
		}
		code, isCode := letters.Code(r)
		arguments = hires.Arguments(code)
		switch {
		case !isCode:
			plain = utf8.AppendRune(plain, r)
		case code >= ' ':
			plain = append(plain, hires.Legible(code))
		case code == KeyReturn || code == 5 || code == '\n':
			plain = append(plain, '\n')
		case code == codeBell:
			flush(i)
			m.play(sound.Bell())
		case code == codePrintScreen && m.printing:
			flush(i)
			m.host.Output(Printer, strings.TrimRight(m.screen.Text(), "\n")+"\n")
		}
	}
	flush(len(text))
}

func (m *Machine) transcribe(text string) {
	if text == "" {
		return
	}
	m.host.Output(Transcript, text)
	if m.printing {
		m.host.Output(Printer, text)
	}
}
