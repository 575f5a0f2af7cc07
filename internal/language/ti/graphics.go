package ti

import (
	"image"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/patterns"
	"superpilot/internal/language/shared/grid"
)

// A parameter is a number that a command of G: or S: takes.
type parameter struct {
	name      string
	low, high int
}

// parameters reads some, parted by commas, and returns what works them out.
func (p *parser) parameters(all ...parameter) func(*Machine) []int {
	var values []func(*Machine) int
	for i, one := range all {
		if i > 0 && !p.Next(",") {
			p.reject(errSyntax, "a comma and "+one.name+" are missing here")
		}
		values = append(values, p.whole(one.name, one.low, one.high, errArgument))
	}
	return func(m *Machine) (n []int) {
		for _, value := range values {
			n = append(n, value(m))
		}
		return n
	}
}

// A command is a letter of G: or S:, with the numbers that it takes.
type command struct {
	takes []parameter
	do    func(m *Machine, n []int)
}

func (p *parser) command(all map[rune]command, letters string) action {
	c, known := all[p.Peek()]
	if !known {
		p.reject(errSyntax, "the commands here are "+letters)
	}
	p.At++
	p.Mark(p.At-1, highlight.Keyword)
	values := p.parameters(c.takes...)
	return func(m *Machine) { c.do(m, values(m)) }
}

func (p *parser) graphics() action {
	colour := parameter{"a colour", 0, patterns.Colours - 1}
	code := parameter{"a pattern", 0, 255}
	which := parameter{"a sprite's number", 0, sprites - 1}
	column := parameter{"a column", 0, textColumns - 1}
	row := parameter{"a row", 0, rows - 1}
	dot := parameter{"a position", 0, 255}
	speed := parameter{"a speed", -128, 127}
	times := parameter{"a count", 0, 32767}
	at := p.At
	cell := func(m *Machine, x, y int) image.Point {
		if x >= m.screen.Columns {
			fail(errArgument, at, "in pattern mode a column runs from 0 to %d, and cannot be %d", m.screen.Columns-1, x)
		}
		return image.Pt(x, y)
	}
	all := map[rune]command{
		'T': {nil, func(m *Machine, _ []int) { m.screen.Grid = grid.New(textColumns, rows) }},
		'P': {nil, func(m *Machine, _ []int) { m.screen.Grid = grid.New(patternColumns, rows) }},
		'D': {nil, func(m *Machine, _ []int) { m.screen.patterns = patterns.Standard() }},
		'F': {[]parameter{colour}, func(m *Machine, n []int) { m.screen.plain.ink = patterns.Colour(n[0]) }},
		'B': {[]parameter{colour}, func(m *Machine, n []int) { m.screen.plain.paper = patterns.Colour(n[0]) }},
		'C': {[]parameter{code, colour, colour}, func(m *Machine, n []int) {
			m.screen.groups[n[0]/groupSize] = colours{patterns.Colour(n[1]), patterns.Colour(n[2]), true}
		}},
		'X': {[]parameter{{"a size", 0, 3}}, func(m *Machine, n []int) { m.screen.large[n[0]/2] = n[0]%2 == 1 }},
		'M': {[]parameter{column, row}, func(m *Machine, n []int) { m.screen.Goto(cell(m, n[0], n[1]).X, n[1]) }},
		'W': {
			[]parameter{code, column, row, times},
			func(m *Machine, n []int) { m.screen.repeat(n[0], cell(m, n[1], n[2]), n[3], false) },
		},
		'V': {
			[]parameter{code, column, row, times},
			func(m *Machine, n []int) { m.screen.repeat(n[0], cell(m, n[1], n[2]), n[3], true) },
		},
		'H': {[]parameter{which}, func(m *Machine, n []int) { m.screen.sprites[n[0]] = sprite{} }},
	}
	return p.list(func() action {
		if p.Peek() != 'S' {
			return p.command(all, "T, P, F, B, C, X, M, W, V, S, H and D")
		}
		p.At++
		p.Mark(p.At-1, highlight.Keyword)
		values := p.parameters(which, code, colour, dot, dot)
		speeds := p.parameters()
		if p.Next(",") {
			speeds = p.parameters(speed, speed)
		}
		return func(m *Machine) {
			n := append(values(m), speeds(m)...)
			s := &m.screen.sprites[n[0]]
			*s = sprite{true, byte(n[1]), patterns.Colour(n[2]), image.Pt(n[3], n[4]), s.speed, m.Clock}
			if len(n) > 5 {
				s.speed = image.Pt(n[5], n[6])
			}
		}
	})
}
