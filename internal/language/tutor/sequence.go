package tutor

import (
	"strconv"
	"strings"

	"superpilot/disk"
	"superpilot/internal/language"
)

const mostFrames = 200

// passing is the arguments of a call. A value that was left out is nil.
type passing struct {
	values    []*float64
	addresses []int
}

func (c *compiler) passing(arguments string) func(*machine) passing {
	parts := fields(arguments, ";", 0, 2)
	var values, addresses []value
	for _, text := range split(parts[0], ",") {
		if values = append(values, value{}); text != "" {
			values[len(values)-1] = c.value(text)
		}
	}
	for _, text := range split(parts[1], ",") {
		addresses = append(addresses, c.maybeVariable(text))
	}
	if parts[1] != "" && c.word != "do" {
		fail("only do can pass addresses")
	}
	return func(m *machine) (p passing) {
		for _, v := range values {
			if v.get != nil {
				p.values = append(p.values, new(v.get(m)))
			} else if parts[0] != "" {
				p.values = append(p.values, nil)
			}
		}
		for _, v := range addresses {
			if v.address != nil {
				p.addresses = append(p.addresses, v.address(m))
			} else if parts[1] != "" {
				p.addresses = append(p.addresses, -1)
			}
		}
		return p
	}
}

// enter puts a unit on the do stack.
func (m *machine) enter(u *unit, p passing) {
	f := frame{unit: u, pc: u.first, base: len(m.memory)}
	for _, offset := range u.locals.references {
		f.references = append(f.references, f.base+offset)
	}
	m.frames, m.memory = append(m.frames, f), append(m.memory, make([]byte, u.locals.size)...)
	if len(m.frames) > mostFrames {
		fail("more than %d units are waiting; does one do itself for ever?", mostFrames)
	} else if m.statements[u.first].fault != nil { // which is about to be told
		return
	} else if len(p.values) > len(u.values) || len(p.addresses) > len(u.addresses) {
		fail("unit %s does not take so many arguments", u.name)
	}
	for i, address := range p.addresses {
		if address >= 0 {
			f.references[u.addresses[i]] = address
		}
	}
	for i, x := range p.values {
		if x != nil {
			u.values[i].set(m, *x)
		}
	}
	if len(u.values)+len(u.addresses) > 0 {
		m.arguments = len(p.values) + len(p.addresses)
	}
}

// call is enter for a unit that may not be there.
func (m *machine) call(u *unit) {
	if u != nil {
		m.enter(u, passing{})
	}
}

// unwind leaves so many frames on the stack.
func (m *machine) unwind(depth int) {
	if depth < len(m.frames) {
		m.memory, m.frames = m.memory[:m.frames[depth].base], m.frames[:depth]
	}
}

// enterMain starts a main unit, on a fresh page or on this one.
func (m *machine) enterMain(u *unit, p passing, onThePage bool) {
	keep := m.inhibited.has(erasing)
	if !keep && !onThePage {
		m.screen.eraseAll()
		m.screen.moveTo(m.screen.coarsePoint(101), true)
	}
	m.main, m.mainUnit = u, mainUnit{inhibited: blanks, touch: keep && m.touch}
	m.screen.hidden = false
	m.unwind(0)
	m.enter(u, p)
	m.call(m.starter)
}

func (m *machine) endUnit() {
	switch f := m.frame(); {
	case len(m.frames) > 1:
		m.unwind(len(m.frames) - 1)
	case m.prompting:
		f.pc--
		m.command()
	case f.unit == m.units[0] && len(m.units) > 1:
		var p passing
		for _, x := range m.passed {
			p.values = append(p.values, &x)
		}
		m.enterMain(m.units[1], p, false)
	default:
		if f.pc--; m.finishing {
			m.End(language.Quit)
		}
		m.awaitPointer()
	}
}

// awaitPointer waits at the end of a main unit for a key that leads somewhere.
func (m *machine) awaitPointer() {
	for first := true; ; first = false {
		if k := m.await(0, first); k.code == nextKey || k.code == touchKey {
			break
		} else if m.follow(k) {
			return
		}
	}
	switch next := m.pointers[nextKey-timeUp]; {
	case next.unit != nil:
		m.enterMain(next.unit, passing{}, next.onThePage)
	case m.base != nil:
		m.returnToBase()
	default:
		m.leave()
	}
}

func (m *machine) returnToBase() {
	base := m.base
	m.base = nil
	m.enterMain(base, passing{}, false)
}

// leave ends the lesson.
func (m *machine) leave() {
	if m.stopAsked && !m.finishing {
		m.stop()
	} else {
		m.End(language.Finished)
	}
}

// stop is what STOP1 does.
func (m *machine) stop() {
	if m.finisher == nil || m.finishing {
		m.End(language.Quit)
	}
	m.finishing = true
	m.unwind(0)
	m.call(m.finisher)
}

// A pointer is where a key leads.
type pointer struct {
	unit      *unit
	onThePage bool
}

// follow obeys a key's pointer, and reports whether it has one. The statement
// that is waiting must be the next, so that helpop can come back to it.
func (m *machine) follow(k key) bool {
	if k.code <= nextKey || k.code >= timeUp+functionKeys {
		return false
	}
	plain := k.code &^ shift
	switch p, helps := m.pointers[k.code-timeUp], plain >= helpKey && plain <= dataKey; {
	case k.code == stopKey|shift:
		if m.stopAsked = true; m.protected {
			return false
		}
		m.stop()
	case p.unit == nil && plain == backKey && m.base != nil:
		m.returnToBase()
	case p.unit == nil:
		return false
	case helps && p.onThePage:
		m.call(p.unit)
	default:
		if helps && m.base == nil {
			m.base = m.main
		}
		m.enterMain(p.unit, passing{}, p.onThePage)
	}
	return true
}

// unitNamed returns nil for q, or no name.
func (c *compiler) unitNamed(name string) *unit {
	if name == "q" || name == "" {
		return nil
	} else if c.named[name] == nil {
		fail("there is no unit called %s; check its spelling, or add it", name)
	}
	return c.named[name]
}

func (c *compiler) pointer(tag string) action {
	name, onThePage := strings.CutSuffix(c.word, "op")
	if c.word == "stop" {
		name, onThePage = c.word, false
	}
	code := keyCode(name)
	return c.conditional(tag, func(name string) action {
		p := pointer{c.unitNamed(name), onThePage}
		return func(m *machine) { m.pointers[code-timeUp] = p }
	})
}

func (c *compiler) setting(tag string) action {
	which := oneOf(c.word, "imain, finish, iarrow, ijudge, eraseu")
	return c.conditional(tag, func(name string) action {
		u := c.unitNamed(name)
		return func(m *machine) { *[]**unit{&m.starter, &m.finisher, &m.onArrow, &m.onJudge, &m.onErase}[which] = u }
	})
}

func (c *compiler) transfer(tag string) action {
	word := c.word
	return c.conditional(tag, func(entry string) action {
		name, arguments := called(entry)
		u, pass := c.unitNamed(name), c.passing(arguments)
		if name == "" || u == nil && word == "jump" {
			fail("%s needs the name of a unit", word)
		}
		return func(m *machine) {
			switch p := pass(m); {
			case u == nil:
				if word == "jumpn" {
					m.unwind(1)
				}
				m.frame().pc, m.frame().arrow = m.frame().unit.end, arrow{}
			case word == "jump":
				m.enterMain(u, p, false)
			case word == "jumpn":
				m.unwind(0)
				m.enter(u, p)
			case word == "goto":
				m.unwind(len(m.frames) - 1)
				fallthrough
			default:
				m.enter(u, p)
			}
		}
	})
}

// lessonTitle returns a name without the ending that PLATO gave a lesson's file.
func lessonTitle(name string) string { return strings.TrimSuffix(strings.TrimSpace(name), ".bi") }

func (c *compiler) jumpOut(tag string) action {
	if tag == "" || tag == "q" {
		return (*machine).leave
	}
	end := strings.Index(tag+"(", "(")
	if end == 0 {
		end = len(split(tag[1:], ")")[0]) + 2
	} else {
		c.statement.link = lessonTitle(tag[:end])
	}
	end = min(end, len(tag))
	_, arguments := called(tag[end:])
	name, pass := c.name(tag[:end]), c.passing(arguments)
	return func(m *machine) {
		title, passed := lessonTitle(name(m)), pass(m)
		p, err := m.Find(title + disk.Tutor.Extension())
		if err != nil {
			p, err = m.Find(title)
		}
		if err != nil {
			fail("%v", err)
		}
		m.Link(p)
		m.begin(compile(p))
		for _, x := range passed.values {
			if x == nil {
				x = new(0.0)
			}
			m.passed = append(m.passed, *x)
		}
	}
}

// name compiles a name that is written out, or is in the buffer that a variable in brackets starts.
func (c *compiler) name(text string) func(*machine) string {
	if !strings.HasPrefix(text, "(") {
		return func(*machine) string { return text }
	}
	start := c.variable(text).address
	return func(m *machine) string { return m.nameAt(start(m), longestName) }
}

func (c *compiler) label(name string) int {
	at, ok := c.labels[name]
	if !ok {
		fail("this unit has no line with the label %s", name)
	}
	return at
}

func (c *compiler) branch(tag string) action {
	return c.conditional(tag, func(name string) action {
		to := c.label(name)
		return func(m *machine) { m.frame().pc = to }
	})
}

func (c *compiler) doTo(tag string) action {
	parts := fields(tag, ",", 3, 4)
	name, first := assignment(parts[1])
	end, body, v, numbers := c.label(parts[0]), c.index+1, c.variable(name), c.numbers(parts[2]+","+parts[3], 1, 0, 1)
	if end < body || c.statements[end].tag != "" {
		fail("the label %s must come later, on a line of its own", parts[0])
	}
	// try goes round with a value, or else on to the next doto out that ends at the same label.
	outer, from := c.counters[end], c.value(first).get
	try := func(m *machine, x float64) {
		n := numbers(m)
		if m.frame().pc = end + 1; (n[0]-x)*n[1] >= 0 {
			v.set(m, x)
			m.frame().pc = body
		} else if outer != nil {
			outer(m)
		}
	}
	c.counters[end] = func(m *machine) { try(m, v.get(m)+numbers(m)[1]) }
	return func(m *machine) { try(m, from(m)) }
}

func (c *compiler) labelled() action {
	if count := c.counters[c.index]; count != nil {
		return count
	}
	return c.calc(c.tag)
}

func (c *compiler) condition(tag string) func(*machine) bool {
	x := c.optional(tag, -1)
	return func(m *machine) bool { return isTrue(x(m)) }
}

func (c *compiler) ifClause(tag string) action {
	if (tag == "") != (c.word == "else" || c.word == "endif") {
		fail("if and elseif take an expression, and else and endif take none")
	}
	s, holds, end := c.statement, c.condition(tag), c.closer(c.index)
	return func(m *machine) {
		switch f := m.frame(); {
		case s.word == "endif":
			f.seeking = false
		case s.word != "if" && !f.seeking:
			f.pc = end
		default:
			if f.seeking = !holds(m); f.seeking {
				f.pc = s.to
			}
		}
	}
}

func (c *compiler) loopClause(tag string) action {
	holds, to, when := c.condition(tag), c.to, c.word != "loop"
	if c.word == "loop" {
		to++
	} else if c.word == "outloop" {
		to = c.statements[c.to].to + 1
	}
	return func(m *machine) {
		if holds(m) == when {
			m.frame().pc = to
		}
	}
}

func (c *compiler) toggle(tag string) action {
	on, stepping := c.condition(tag), c.word == "step"
	return func(m *machine) {
		if stepping {
			m.stepping = on(m)
		} else if m.protected = on(m); !m.protected && m.stopAsked && !m.finishing {
			m.stop()
		}
	}
}

func (c *compiler) lesson(tag string) action {
	return c.conditional(tag, func(state string) action {
		done := oneOf(state, "complete, incomplete, no end") - 1
		return func(m *machine) {
			m.done = done
			m.Keep("Status: " + state)
		}
	})
}

func (c *compiler) score(tag string) action {
	x := c.optional(tag, -1)
	return func(m *machine) {
		if m.score = max(-1, min(rounded(x(m)), 100)); m.score >= 0 {
			m.Keep("Score: " + strconv.Itoa(m.score))
		}
	}
}

func (c *compiler) status(tag string) action {
	parts := fields(tag, ";", 2, 2)
	reads, b := oneOf(parts[0], "read, write") == 0, c.pair(parts[1])
	return func(m *machine) {
		if reads {
			copy(b.in(m), m.status[:])
		} else {
			fill(m.status[:], string(b.in(m)))
		}
	}
}
