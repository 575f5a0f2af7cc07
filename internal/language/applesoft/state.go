package applesoft

import (
	"fmt"
	"strconv"
	"strings"

	"superpilot/internal/machine"
)

func (n name) String() string {
	text := strings.TrimRight(string([]byte{n[0] & 0x7f, n[1] & 0x7f}), "\x00")
	switch {
	case n.isInteger():
		return text + "%"
	case n.isString():
		return text + "$"
	}
	return text
}

func (v value) String() string {
	if v.isString {
		return strconv.Quote(v.text)
	}
	return v.number.String()
}

// State implements language.Machine.
func (m *Machine) State() machine.State {
	const mostShown, mostElements = 300, 12
	s := machine.State{Line: m.rows[int(m.apple.Word(currentLine))]}
	hasRoom := func() bool { return len(s.Variables) < mostShown }
	add := func(name, text string) {
		if hasRoom() {
			s.Variables = append(s.Variables, machine.NamedValue{Name: strings.ToValidUTF8(name, "?"), Value: text})
		}
	}
	simpleEnd := int(m.apple.Word(arrayStart))
	for at := int(m.apple.Word(simpleStart)); at+simpleSize <= simpleEnd && hasRoom(); at += simpleSize {
		if n := m.nameAt(uint16(at)); n[0] < 0x80 || n.isInteger() {
			add(n.String(), m.fetch(place{n, uint16(at + 2)}).String())
		}
	}
	for array := range m.arrays {
		n := m.nameAt(array)
		elements := []string{}
		header, size := m.layoutOf(array)
		for at := header; at < size && len(elements) < mostElements && hasRoom(); at += n.size() {
			elements = append(elements, m.fetch(place{n, array + at}).String())
		}
		add(n.String()+"()", strings.Join(elements, " "))
	}
	callers, loops := m.unfinished()
	s.Facts = []machine.NamedValue{
		{Name: "GOSUB stack", Value: machine.Callers(callers)},
		{Name: "Open loops", Value: strconv.Itoa(loops)},
		{Name: "ONERR", Value: machine.YesOrNo(m.apple.Get(errorsTrap) >= 0x80)},
		{Name: "Free memory", Value: fmt.Sprint(m.free(), " bytes")},
	}
	return s
}
