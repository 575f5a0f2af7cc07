package ti

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/number"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/scan"
	"superpilot/internal/machine"
)

const (
	mostNumbers    = 400
	mostCharacters = 2000
	longestString  = 999
)

// memory is the variables. A string's name ends in its dollar.
type memory struct {
	numbers map[string]float64
	strings map[string]stringVariable
	arrays  map[string]array
}

type stringVariable struct {
	text string
	room int
}

type array struct {
	largest []int // subscript, in each dimension
	cells   []float64
}

func newMemory() memory {
	return memory{map[string]float64{}, map[string]stringVariable{}, map[string]array{}}
}

func (v memory) clone() memory {
	v = memory{maps.Clone(v.numbers), maps.Clone(v.strings), maps.Clone(v.arrays)}
	for name, a := range v.arrays {
		v.arrays[name] = array{a.largest, slices.Clone(a.cells)}
	}
	return v
}

// used returns how much of the workspace is taken. Row and column 0 come free.
func (v memory) used() (numbers, characters int) {
	for _, a := range v.arrays {
		numbers += count(a.largest, 0)
	}
	for _, s := range v.strings {
		characters += s.room
	}
	return numbers + len(v.numbers), characters
}

func count(largest []int, more int) int {
	n := 1
	for _, size := range largest {
		n *= max(1, size+more)
	}
	return n
}

// A place is a variable, or part of one. It can be set to the type that it has.
type place struct {
	expr
	setNumber func(*Machine, float64)
	setText   func(*Machine, string)
}

// name reads a variable's name.
func (p *parser) name() string {
	from := p.At
	if !isCapital(p.Peek()) {
		p.reject(errName, "a variable's name is one capital and perhaps a digit, as in N or A1$")
	}
	p.At++
	if scan.IsDigit(p.Peek()) {
		p.At++
	}
	p.Take("$")
	if scan.IsAlphanumeric(p.Peek()) && p.Ahead(-1) != '$' {
		p.reject(errName, "a variable's name is one capital and perhaps a digit, as in N or A1$")
	}
	p.Name(from, highlight.Variable, language.Name{Key: p.Since(from)})
	return p.Since(from)
}

// subscripts reads none, one or two numbers in brackets.
func (p *parser) subscripts(code rune) (all []func(*Machine) int) {
	for more := p.Take("("); more; {
		all = append(all, p.whole("a subscript", 0, longestString, code))
		more = len(all) < 2 && p.Next(",")
		if !more {
			p.Need(")")
		}
	}
	return all
}

func (p *parser) variable() (v place) {
	p.Spaces()
	at, name := p.At, "%B"
	switch {
	case p.Take("%A"):
		p.Mark(at, highlight.Variable)
		v.number = func(m *Machine) float64 { return float64(m.tries) }
		v.setNumber = func(m *Machine, x float64) { m.tries = int(max(0, min(x, mostTries))) }
		return v
	case p.Take(name):
		p.Mark(at, highlight.Variable)
	default:
		name = p.name()
	}
	switch subscripts := p.subscripts(errBounds); {
	case name == "%B" || strings.HasSuffix(name, "$"):
		return stringPlace(name, subscripts, at)
	case subscripts != nil:
		v.number = func(m *Machine) float64 { return *m.cell(name, subscripts, at) }
		v.setNumber = func(m *Machine, x float64) { *m.cell(name, subscripts, at) = x }
	default:
		v.number = func(m *Machine) float64 {
			x, defined := m.numbers[name]
			if !defined {
				fail(errName, at, "%s has no value yet; give it one first, as in C: %[1]s = 0", name)
			}
			return x
		}
		v.setNumber = func(m *Machine, x float64) { m.setNumber(name, x, at) }
	}
	return v
}

func (m *Machine) setNumber(name string, x float64, at int) {
	if _, defined := m.numbers[name]; !defined {
		if numbers, _ := m.used(); numbers >= mostNumbers {
			fail(errTable, at, "there is room for only %d numbers", mostNumbers)
		}
	}
	m.numbers[name] = x
}

func (m *Machine) cell(name string, subscripts []func(*Machine) int, at int) *float64 {
	a, i := m.arrays[name], 0
	if a.cells == nil {
		fail(errName, at, "there is no array %s yet; make it with D:", name)
	}
	if len(subscripts) != len(a.largest) {
		fail(errBounds, at, "%s takes as many subscripts as its D: gave it, %d", name, len(a.largest))
	}
	for d, subscript := range subscripts {
		n := subscript(m)
		i = i*(a.largest[d]+1) + n
		if n > a.largest[d] {
			fail(errBounds, at, "this subscript of %s runs from 0 to %d, and cannot be %d", name, a.largest[d], n)
		}
	}
	return &a.cells[i]
}

func (m *Machine) stringVariable(name string, at int) stringVariable {
	s, defined := m.strings[name]
	if name == "%B" {
		return stringVariable{m.answer, longestAnswer}
	}
	if !defined {
		fail(errName, at, "%s has no room yet; give it some first, as in D: %[1]s(20)", name)
	}
	return s
}

func (m *Machine) setString(name, text string, at int) {
	s := m.stringVariable(name, at)
	s.text = cut(text, s.room)
	if name == "%B" {
		m.answer = s.text
	} else {
		m.strings[name] = s
	}
}

func cut(text string, n int) string {
	runes := []rune(text)
	return string(runes[:min(n, len(runes))])
}

// fitted returns a text cut or padded to a length.
func fitted(text string, n int) []rune { return []rune(text + strings.Repeat(" ", n))[:n] }

func stringPlace(name string, subscripts []func(*Machine) int, at int) (v place) {
	if subscripts == nil {
		v.text = func(m *Machine) string { return m.stringVariable(name, at).text }
		v.setText = func(m *Machine, text string) { m.setString(name, text, at) }
		return v
	}
	// part returns the string padded to its room, and the characters of that which are meant.
	part := func(m *Machine) (whole, meant []rune) {
		s := m.stringVariable(name, at)
		from := subscripts[0](m) - 1
		length := 1
		if len(subscripts) > 1 {
			length = subscripts[1](m)
		}
		if from < 0 || from+length > s.room {
			fail(errBounds, at, "%s has characters 1 to %d, and not %d to %d", name, s.room, from+1, from+length)
		}
		whole = fitted(s.text, s.room)
		return whole[:len([]rune(s.text))], whole[from : from+length]
	}
	v.text = func(m *Machine) string {
		_, meant := part(m)
		return string(meant)
	}
	v.setText = func(m *Machine, text string) {
		whole, meant := part(m)
		copy(meant, fitted(text, len(meant)))
		m.setString(name, string(whole), at)
	}
	return v
}

// listed returns the variables, for an author to look at.
func (v memory) listed() (all []machine.NamedValue) {
	for name, x := range v.numbers {
		all = append(all, machine.NamedValue{Name: name, Value: number.Format(x)})
	}
	for name, s := range v.strings {
		all = append(all, machine.NamedValue{Name: name, Value: fmt.Sprintf("%q", s.text)})
	}
	for name, a := range v.arrays {
		all = append(all, machine.NamedValue{Name: name + "()", Value: fmt.Sprintf("%.6g", a.cells)})
	}
	slices.SortFunc(all, func(a, b machine.NamedValue) int { return strings.Compare(a.Name, b.Name) })
	return all
}
