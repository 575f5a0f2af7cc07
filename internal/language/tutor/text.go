package tutor

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"superpilot/interp"
)

// separators part the texts of a conditional form.
const separators = "|↕"

// embedAt reads what is embedded at the start of some text, if anything is.
func embedAt(text []rune) (name, arguments string, length int) {
	closer := map[rune]string{'<': ">", '《': "》"}[text[0]]
	if closer == "" {
		return "", "", 0
	}
	end := 1
	for end < len(text) && text[end] >= 'a' && text[end] <= 'z' {
		end++
	}
	name = string(text[1:end])
	if _, isCode := control(name); isCode || strings.Contains(unavailable(name), "Japanese") {
		if end < len(text) && string(text[end]) == closer {
			return name, "", end + 1
		}
	} else if end < len(text) && text[end] == ',' && slices.Contains(strings.Fields("s t b o h a show showt showb showo showh showa at atnm"), name) {
		for depth, i := 0, end; i < len(text) && text[i] != '\n'; i++ {
			if depth += strings.Count("([{", string(text[i])) - strings.Count(")]}", string(text[i])); depth <= 0 && string(text[i]) == closer {
				return name, string(text[end+1 : i]), i + 1
			}
		}
	}
	return "", "", 0
}

// A piece of a text gives characters, or moves the pen.
type piece struct {
	text func(*machine) string
	move action
}

// pieces compiles a text. In a tag that judges, words in angle brackets are never codes.
func (c *compiler) pieces(text string, judges bool) (all []piece) {
	literal := func(s string) { all = append(all, piece{text: func(*machine) string { return s }}) }
	runes, from, lineBreak := []rune(text), 0, string(rune(newLine))
	if judges {
		lineBreak = " "
	}
	for i := 0; i <= len(runes); i++ {
		var name, arguments string
		length := 0
		if i < len(runes) {
			if name, arguments, length = embedAt(runes[i:]); length == 0 || judges && arguments == "" {
				continue
			}
		}
		literal(strings.NewReplacer("\n", lineBreak, "\t", " ").Replace(string(runes[from:i])))
		switch code, isCode := control(name); {
		case length == 0:
			return all
		case isCode:
			literal(string(code))
		case unavailable(name) != "":
			fail("%s", unavailable(name))
		case strings.HasPrefix(name, "at"):
			all = append(all, piece{move: c.moving(name, arguments)})
		default:
			all = append(all, piece{text: c.shown(name[len(name)-1], arguments)})
		}
		from, i = i+length, i+length-1
	}
	return all
}

// text compiles one that is not for the screen.
func (c *compiler) text(tag string, judges bool) func(*machine) string {
	pieces := c.pieces(tag, judges)
	if slices.ContainsFunc(pieces, func(p piece) bool { return p.move != nil }) {
		fail("at can be embedded only in what is written")
	}
	return func(m *machine) (text string) {
		for _, p := range pieces {
			text += p.text(m)
		}
		return text
	}
}

// choiceOf parts a conditional form into what comes first and its texts.
func choiceOf(tag string) (head string, texts []string) {
	texts = strings.Split(strings.ReplaceAll(tag, "↕", "|"), "|")
	for i := range texts {
		texts[i] = strings.Trim(texts[i], "\n")
	}
	if len(texts) < 2 {
		fail("this needs a | or a ↕ before each of its texts")
	}
	return texts[0], texts[1:]
}

// shown compiles a show, by the last letter of its name.
func (c *compiler) shown(kind byte, tag string) func(*machine) string {
	const widest = 64
	switch kind {
	case 'a':
		b := c.pair(tag)
		return func(m *machine) string { return decoded(b.in(m)) }
	case 't':
		numbers := c.numbers(tag, 1, 0, 4, 0)
		if len(split(tag, ",")) == 1 {
			numbers = c.numbers(tag, 1, 0, 4, 3)
		}
		return func(m *machine) string { n := numbers(m); return tabular(n[0], rounded(n[1]), rounded(n[2])) }
	case 'b', 'o', 'h':
		form := map[byte]struct{ base, places int }{'b': {2, 16}, 'o': {8, 6}, 'h': {16, 4}}[kind]
		numbers := c.numbers(tag, 1, 0, float64(form.places))
		return func(m *machine) string {
			n := numbers(m)
			digits := strings.Repeat("0", widest) + strconv.FormatUint(uint64(bitsOf(n[0])), form.base)
			return digits[len(digits)-max(0, min(rounded(n[1]), widest)):]
		}
	default:
		x := c.value(tag).get
		return func(m *machine) string { return decimal(x(m)) }
	}
}

// fixed shows a number to so many places, with halves rounded away from zero.
func fixed(x float64, places int) string {
	if scale := math.Pow10(places); math.Abs(x) < 1e15 {
		x = math.Round(x*scale*(1+1e-10))/scale + 0 // a stored 2.675 is a shade less, and -0 is 0
	}
	return strconv.FormatFloat(x, 'f', places, 64)
}

// decimal shows a number to three places and ten digits at most.
func decimal(x float64) string {
	if math.Abs(x) >= 1e10 {
		return strings.Replace(strconv.FormatFloat(x, 'g', 4, 64), "e+", "×10**", 1)
	}
	places := max(0, min(3, 10-len(strconv.Itoa(int(math.Abs(x))))))
	if places == 0 {
		return strconv.Itoa(rounded(x))
	}
	return strings.TrimSuffix(strings.TrimRight(fixed(x, places), "0"), ".")
}

func tabular(x float64, left, right int) string {
	left, right = max(0, min(left, columns)), max(0, min(right, 10))
	return fmt.Sprintf("%*s", left+right+min(right, 1), fixed(x, right))
}

// writes returns the action of a write or a show.
func writes(pieces ...piece) action {
	return func(m *machine) {
		var stamps []stamp
		m.screen.style = style{large: m.screen.bold}
		for _, p := range pieces {
			if p.move != nil {
				p.move(m)
			} else {
				stamps = append(stamps, m.display(p.text(m))...)
			}
		}
		if m.screen.style = (style{}); m.arrow().phase >= matching {
			m.arrow().comment = stamps
		}
	}
}

// display writes a text, and passes it on to whoever is listening and not looking.
func (m *machine) display(text string) []stamp {
	if text != "" && !m.screen.hidden {
		plain := strings.Map(func(r rune) rune {
			if r == newLine || r == newRow {
				return '\n'
			} else if isControl(r) {
				return -1
			}
			return r
		}, text)
		if m.screen.at != m.wroteTo && m.wroteTo != (image.Point{}) {
			plain = "\n" + plain
		}
		m.Output(interp.Transcript, plain)
		defer func() { m.wroteTo = m.screen.at }()
	}
	return m.screen.write(text)
}

func (c *compiler) write(tag string) action { return writes(c.pieces(tag, false)...) }

func (c *compiler) show(tag string) action {
	return writes(piece{text: c.shown(c.word[len(c.word)-1], tag)})
}

func (c *compiler) writeChoice(tag string) action {
	condition, texts := choiceOf(tag)
	actions := make([]action, len(texts))
	for i, text := range texts {
		if text != "" {
			actions[i] = c.write(text)
		}
	}
	return c.choose(condition, actions)
}

func (c *compiler) pack(tag string) action {
	head, texts := choiceOf(tag)
	if c.word == "pack" {
		head, texts = "0,"+head, []string{strings.Join(texts, "|")}
	}
	parts := fields(head, ",", 2, 3)
	start, count, actions := c.variable(parts[1]).address, c.maybeVariable(parts[2]), make([]action, len(texts))
	for i := range texts {
		text := c.text(texts[i], false)
		actions[i] = func(m *machine) {
			data := encoded(text(m))
			count.setWhole(m, copy(m.bytes(start(m), len(data)), data))
		}
	}
	return c.choose(parts[0], actions)
}

// list writes the lines of a buffer, each of which ends in a zero, and returns how many bytes they took.
func (m *machine) list(data []byte, most int, line func(n int, text []byte) string) (used int) {
	m.screen.style = style{}
	for m.information = 0; used < len(data) && m.information < most; m.information++ {
		text, _, _ := bytes.Cut(data[used:], []byte{0})
		if used = min(used+len(text)+1, len(data)); m.information > 0 {
			m.screen.obey(newRow, m.screen.cell)
		}
		m.display(line(m.information, text))
	}
	return used
}

func (c *compiler) lines(tag string) action {
	b := c.pair(tag)
	return func(m *machine) {
		m.list(b.in(m), mostMemory, func(_ int, text []byte) string { return decoded(text) })
	}
}

func (c *compiler) numberedLines(tag string) action {
	const lastLine = 31
	parts := fields(tag, ",", 5, 6)
	b, displayed, numbers := c.bufferOf(parts[0], parts[1]), c.variable(parts[2]), c.numbers(strings.Join(parts[3:], ","), 2, 0, 0, mostMemory)
	return func(m *machine) {
		n := numbers(m)
		first, last, widest := rounded(n[0]), rounded(n[1]), max(0, rounded(n[2]))
		if m.returned = int(truth(min(first, last) >= 0 && max(first, last) <= lastLine)); m.returned != succeeded || first == 0 {
			last = -1 << 20
		}
		displayed.setWhole(m, 1+m.list(b.in(m), last-first+1, func(i int, text []byte) string {
			return fmt.Sprintf("%2d %s", first+i, decoded(text[:min(len(text), widest)]))
		}))
	}
}

func (c *compiler) erase(tag string) action {
	if tag == "" {
		return func(m *machine) { m.screen.eraseAll() }
	}
	numbers := c.numbers(tag, 1, 0, 1)
	return func(m *machine) {
		n, s := numbers(m), &m.screen
		for row := range min(rounded(n[1]), side) {
			s.eraseRow(s.at.Add(image.Pt(0, row*s.cell.Y*s.direction.Y)), rounded(n[0]))
		}
	}
}

func (c *compiler) mode(tag string) action {
	return c.conditional(tag, func(name string) action {
		chosen := mode(oneOf(name, "erase, rewrite, write, inverse") - 1)
		return func(m *machine) { m.screen.mode = chosen }
	})
}

func (c *compiler) colour(tag string) action {
	numbers := c.numbers(tag, 0, -1, -1, -1)
	if strings.Trim(tag, ", ") == "" {
		fail("color needs at least one of its three colours")
	}
	return func(m *machine) {
		for i, x := range numbers(m) {
			if x >= 0 {
				*[]*byte{&m.screen.ink, &m.screen.paper, &m.screen.mask}[i] = byte(rounded(x)) & white
			}
		}
	}
}

// The things that inhibit prevents.
const (
	arrows flags = 1 << iota
	blanks
	displaying
	erasing
	storingJudgingKeys
	breakingPauses
	allInhibitions = 1<<iota - 1
)

func (c *compiler) inhibit(tag string) action {
	named, allows := flagsOf(tag, "arrow, blanks, display, erase, jkeys, keys"), c.word == "allow"
	return func(m *machine) {
		switch {
		case named == 0 && allows:
			m.inhibited = allInhibitions &^ blanks
		case named == 0:
			m.inhibited = blanks
		case allows:
			m.inhibited &^= named
		default:
			m.inhibited |= named
		}
		m.screen.hidden = m.inhibited.has(displaying)
	}
}

// slot compiles a place in the alternate font.
func (c *compiler) slot(text string) func(*machine) int {
	n := c.whole(text)
	return func(m *machine) int {
		code := n(m)
		if code < ' ' || code > 254 || isControl(rune(code)) {
			fail("a character's place is from 32 to 126 or from 160 to 254, not %d", code)
		}
		return code
	}
}

func (c *compiler) character(tag string) action {
	name, pattern, _ := strings.Cut(tag, ",")
	slot, data := c.slot(name), func(*machine) []byte { return nil }
	if len(split(pattern, ",")) == 1 {
		data = c.bufferOf(pattern, "16").in
	} else {
		numbers := c.numbers(pattern, charWidth, make([]float64, charWidth)...)
		data = func(m *machine) (b []byte) {
			for _, x := range numbers(m) {
				b = binary.BigEndian.AppendUint16(b, bitsOf(x))
			}
			return b
		}
	}
	return func(m *machine) {
		m.screen.font = new(*m.screen.font)
		_, _ = binary.Decode(data(m), binary.BigEndian, &m.screen.font[slot(m)]) // there are sixteen bytes
	}
}

func (c *compiler) getCharacter(tag string) action {
	parts := fields(tag, ",", 2, 2)
	slot, b := c.slot(parts[0]), c.bufferOf(parts[1], "16")
	return func(m *machine) { _, _ = binary.Encode(b.in(m), binary.BigEndian, m.screen.font[slot(m)]) } // there are sixteen bytes
}

func (c *compiler) plot(tag string) action {
	slot := c.slot(tag)
	return writes(piece{text: func(m *machine) string { return string([]rune{otherFont, rune(slot(m))}) }})
}
