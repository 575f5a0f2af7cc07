package ti

import (
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/jumps"
	"superpilot/internal/language/shared/scan"
	"superpilot/internal/machine"
)

const mostUses = 100

func (m *Machine) goTo(destination string, at int) {
	if !m.Jump(m.places, labelKey(destination)) {
		fail(errDestination, at, "%s", jumps.Missing(destination))
	}
}

func (m *Machine) call(destination string, at int) {
	if m.Depth() == mostUses {
		fail(errRoom, at, jumps.TooDeep)
	}
	m.Use(func() bool {
		m.goTo(destination, at)
		return true
	})
}

func (p *parser) destination() (name string, at int) {
	at, name = p.Here(), p.While(func(r rune) bool { return r > ' ' })
	if strings.HasPrefix(name, "@") {
		p.Mark(at, highlight.Keyword)
	} else {
		p.Name(at, highlight.Label, language.Name{Key: labelKey(name)})
	}
	return name, at
}

func (p *parser) jump() action {
	name, at := p.destination()
	return func(m *Machine) { m.goTo(name, at) }
}

func (p *parser) use() action {
	name, at := p.destination()
	return func(m *Machine) { m.call(name, at) }
}

func (p *parser) end() action {
	name, at := p.destination()
	return func(m *Machine) {
		back, ok := m.Return()
		if !ok {
			m.End(machine.Finished)
		}
		if name == "" {
			m.Next = back
		} else {
			m.goTo(name, at)
		}
	}
}

func (p *parser) problem() action {
	from, s := p.At, p.statement
	p.While(func(r rune) bool { return strings.ContainsRune("ULSGEWB \t", r) })
	p.Mark(from, highlight.Keyword)
	if !p.Done() {
		p.reject(errModifier, "the options are U, L, S, G, E, W and B")
	}
	return func(m *Machine) {
		if s.object != "" {
			m.options = s.object
		}
		if s.discardsLabels() {
			m.FirstLabel = m.Next
		}
		if strings.Contains(s.object, "B") {
			m.memory = newMemory()
		}
	}
}

func (m *Machine) option(letter string) bool { return strings.Contains(m.options, letter) }

func (p *parser) indirect() action {
	text := p.text()
	return func(m *Machine) {
		s := (&parser{readers: p.readers}).parseLine(text(m))
		if s.label != "" || s.op == "XI" {
			s.fault = &scan.Error{
				Code: errIndirect,
				Why:  "the string of an XI: can have neither a label nor another XI:",
			}
		}
		m.perform(s)
	}
}
