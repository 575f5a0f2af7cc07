package ti

import (
	"fmt"
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/letters"
)

func (p *parser) compute() action {
	if p.Take("/") {
		return p.edits()
	}
	v := p.variable()
	if !p.Next("=") {
		p.reject(errCompute, "C: takes a variable, an equals sign and an expression, as in C: N = N + 1")
	}
	if v.text != nil {
		text := p.text()
		return func(m *Machine) { v.setText(m, text(m)) }
	}
	x := p.number()
	return func(m *Machine) { v.setNumber(m, x(m)) }
}

func (p *parser) edits() action {
	v := p.variable()
	p.textual(v.expr)
	var edits []func(string) string
	for p.Spaces(); !p.Done(); p.Spaces() {
		from := p.At
		switch {
		case p.Take("U"):
			edits = append(edits, letters.Upper)
		case p.Take("C"):
			edits = append(edits, func(s string) string { return letters.Upper(cut(s, 1)) + s[len(cut(s, 1)):] })
		case p.Ahead(1) != 0 && p.Take("/"):
			old, with := string(p.Peek()), ""
			p.At++
			if p.Peek() > ' ' {
				with = string(p.Peek())
				p.At++
			}
			edits = append(edits, func(s string) string { return strings.ReplaceAll(s, old, with) })
		default:
			p.reject(errCompute, "the edits are U, C, /xy to replace and /x to remove")
		}
		p.Mark(from, highlight.Keyword)
	}
	return func(m *Machine) {
		for _, edit := range edits {
			v.setText(m, edit(v.text(m)))
		}
	}
}

// list reads items that are parted by semicolons, and may end in one.
func (p *parser) list(item func() action) action {
	var all []action
	for more := true; more; {
		p.Spaces()
		all = append(all, item())
		more = p.Next(";")
		p.Spaces()
		more = more && !p.Done()
	}
	return func(m *Machine) {
		for _, do := range all {
			do(m)
		}
	}
}

func (p *parser) dimension() action {
	return p.list(func() action {
		at, name := p.Here(), p.name()
		sizes := p.subscripts(errRoom)
		isString := strings.HasSuffix(name, "$")
		if isString && len(sizes) != 1 {
			p.reject(errSyntax, "a string needs its length, as in D: N$(20)")
		}
		return func(m *Machine) {
			var largest []int
			for _, size := range sizes {
				largest = append(largest, size(m))
			}
			switch {
			case largest == nil:
				m.setNumber(name, 0, at)
			case isString:
				if _, characters := m.used(); characters-m.strings[name].room+largest[0] > mostCharacters {
					fail(errRoom, at, "there is room for only %d characters in all", mostCharacters)
				}
				m.strings[name] = stringVariable{room: largest[0]}
			default:
				delete(m.arrays, name)
				if numbers, _ := m.used(); numbers+count(largest, 0) > mostNumbers {
					fail(errRoom, at, "there is room for only %d numbers in all", mostNumbers)
				}
				m.arrays[name] = array{largest, make([]float64, count(largest, 1))}
			}
		}
	})
}

func (*parser) workspace() action {
	return func(m *Machine) {
		numbers, characters := m.used()
		m.row(fmt.Sprintf("CURRENT WORKSPACE STATUS\n\nCharacters: %d used, %d free.\nNumbers: %d used, %d free.",
			characters, mostCharacters-characters, numbers, mostNumbers-numbers))
	}
}
