package tutor

import (
	"image"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/language"
	"superpilot/interp"
	"superpilot/sound"
)

// The codes of the function keys.
const (
	timeUp = 0x100 + iota
	nextKey
	backKey
	helpKey
	labKey
	dataKey
	stopKey
	ansKey
	termKey
	eraseKey
	editKey
	copyKey
	tabKey       = 0x10e
	shift        = 0x10
	functionKeys = 0x20
	touchKey     = 0x1000
)

const keyNames = "timeup next back help lab data stop ans term erase edit copy symbol print tab micro " +
	"- next1 back1 help1 lab1 data1 stop1 - - erase1 edit1 copy1 letter sub super -"

// A host gives a function key as a rune this far above its code. The SHIFT button is one too.
const (
	keyRunes    = 0xf000
	shiftButton = keyRunes + timeUp + shift
)

// A key is an input.
type key struct {
	code    int
	char    rune // that it types; 0 if none
	touched image.Point
}

func keyOf(r rune) key {
	if code, ok := map[rune]int{interp.KeyReturn: nextKey, interp.KeyLeft: eraseKey, interp.KeyImmediate: tabKey}[r]; ok {
		return key{code: code}
	}
	switch code := int(r) - keyRunes; {
	case code >= timeUp && code < timeUp+functionKeys:
		return key{code: code}
	case r < ' ':
		return key{code: int(r)}
	case r > 0xff:
		plain, _ := letters.Code(r)
		return key{code: int(plain), char: r}
	default:
		return key{code: int(r), char: r}
	}
}

// keyCode returns the code of a key's name.
func keyCode(name string) int {
	if r, size := utf8.DecodeRuneInString(name); size == len(name) && size > 0 {
		return keyOf(r).code
	}
	if i := slices.Index(strings.Fields(keyNames), name); i >= 0 {
		return timeUp + i
	}
	code, ok := map[string]rune{"touch": touchKey, "ext": 2 * touchKey, "space": ' ', "comma": ',', "textsep": '|', "lembed": '<', "rembed": '>'}[name]
	if !ok {
		if code, ok = control(name); !ok {
			fail("%q is not the name of a key", name)
		}
	}
	return int(code)
}

// SoftKeys implements language.Keypad.
func (s *screen) SoftKeys() []language.SoftKey {
	shortcuts := map[int]string{
		nextKey: "Enter", backKey: "F2", helpKey: "F1", labKey: "F4", dataKey: "F3", stopKey: "End",
		ansKey: "PageDown", termKey: "PageUp", eraseKey: "Backspace", editKey: "Home", copyKey: "Insert",
	}
	var all []language.SoftKey
	names := strings.Fields(strings.ToUpper(keyNames))
	for code := timeUp; code < timeUp+functionKeys; code++ {
		plain := code &^ shift
		k := language.SoftKey{Label: names[code-timeUp], Shortcut: shortcuts[plain], Code: rune(keyRunes + code)}
		if k.Hidden = k.Shortcut == "" || s.shifted != (code != plain); code != plain && k.Shortcut != "" {
			k.Shortcut = "Shift+" + k.Shortcut
		}
		if k.Label != "-" {
			all = append(all, k)
		}
	}
	return append(all, language.SoftKey{Label: "SHIFT", Code: shiftButton})
}

// await returns the next input, or timeUp after a limit that is not 0.
func (m *machine) await(limit time.Duration, prompt bool) key {
	for m.key = (key{}); m.key.code == 0; prompt = false {
		if len(m.pending) > 0 {
			m.key, m.pending = m.pending[0], m.pending[1:]
			break
		}
		w := language.Wait{For: interp.ForKey, Limit: limit, Prompt: prompt}
		if m.touch {
			w.For = interp.ForPoint
		}
		m.key = m.received(m.Wait(w), w)
	}
	return m.key
}

func (m *machine) received(e language.Event, w language.Wait) key {
	const square = 32
	k, r, shifted := keyOf(language.Key(e)), language.Key(e), m.screen.shifted
	switch {
	case e.TimedOut:
		return key{code: timeUp}
	case r == interp.KeyQuit:
		m.End(language.Quit)
	case r == 0 && w.For == interp.ForPoint:
		at := onPanel(e.Controls.At).Div(square).Mul(square).Add(image.Pt(square/2, square/2-1))
		return key{code: touchKey, touched: m.screen.logical(at)}
	case r == shiftButton:
		m.screen.shifted = !shifted
		return key{}
	case r != 0:
		m.screen.shifted = false
	}
	if m.forced.has(capitals) && k.code >= 'a' && k.code <= 'z' {
		return keyOf([]rune(letters.Upper(string(k.char)))[0])
	}
	return k
}

// onPanel returns the pixel that a host's pointer is over.
func onPanel(p hires.Point) image.Point {
	return image.Pt(p.X*side/hires.GraphicsWidth, side-1-p.Y*side/hires.GraphicsHeight)
}

func (m *machine) getKey() {
	if len(m.pending) > 0 {
		m.await(0, false)
		return
	}
	w := language.Wait{For: interp.ForPoll}
	if m.key = m.received(m.Wait(w), w); m.key.code == 0 {
		m.key.code = -1
	} else if m.key.code == stopKey|shift {
		m.follow(m.key)
	}
}

func (m *machine) clearKeys() {
	m.pending = nil
	m.Wait(language.Wait{For: interp.ForPause}) // which drops what was typed ahead
}

func (m *machine) beep() { m.Play(sound.Bell()) }

func (c *compiler) press(tag string) action {
	const room = 12
	code := c.whole(tag)
	return func(m *machine) {
		k, last := key{code: code(m)}, len(m.pending)-1
		switch {
		case k.code&^(touchKey-1) == touchKey && last >= 0 && m.pending[last].code == touchKey && m.pending[last].touched.Y < 0:
			k = key{code: touchKey, touched: image.Pt(m.pending[last].touched.X, k.code-touchKey)}
			m.pending = m.pending[:last]
		case k.code&^(touchKey-1) == touchKey: // its other half is still to come
			k = key{code: touchKey, touched: image.Pt(k.code-touchKey, -1)}
		case k.code >= ' ' && k.code < timeUp:
			k.char = rune(k.code)
		}
		if len(m.pending) < room {
			m.pending = append(slices.Clip(m.pending), k)
		}
	}
}

// A keySet is some keys. If it names the touch panel, waiting for it turns that on.
type keySet struct {
	has     func(code int) bool
	touches bool
}

func systemKeylists() map[string]keySet {
	between := func(low, high int) keySet {
		return keySet{has: func(code int) bool { return code >= low && code <= high }}
	}
	return map[string]keySet{
		"alpha":   {has: func(code int) bool { return code|0x20 >= 'a' && code|0x20 <= 'z' }},
		"numeric": between('0', '9'), "funct": between(timeUp, touchKey-1), "keyset": between(0, touchKey-1), "all": between(0, 3*touchKey),
		"touch": {between(touchKey, touchKey).has, true},
	}
}

func (c *compiler) keys(names []string) (set keySet) {
	var parts []keySet
	for _, name := range names {
		part, listed := c.keylists[name]
		if name = strings.TrimSpace(name); name == "ext" && c.word != "keytype" {
			fail("%s", unavailable(name))
		} else if !listed {
			wanted := keyCode(name)
			part.has = func(code int) bool { return code == wanted }
		}
		parts, set.touches = append(parts, part), set.touches || part.touches
	}
	// Lists of lists are worked out once.
	members := map[int]bool{}
	for code := range timeUp + functionKeys + 1 {
		if code == timeUp+functionKeys {
			code = touchKey
		}
		members[code] = slices.ContainsFunc(parts, func(part keySet) bool { return part.has(code) })
	}
	set.has = func(code int) bool { return members[code] }
	return set
}

// listOfKeys parts a tag at every comma, since a bracket there is a key.
func listOfKeys(tag string) (names []string) {
	for name := range strings.SplitSeq(strings.ReplaceAll(tag, "\n", ","), ",") {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

func (c *compiler) keylist(tag string) action {
	name, keys, _ := strings.Cut(tag, ",")
	if checkName(name); len(name) < 2 {
		fail("a keylist's name has at least two characters")
	}
	c.keylists[name] = c.keys(listOfKeys(keys))
	return nil
}

func (c *compiler) pause(tag string) action {
	const longest = 1e6
	seconds, names, listed := strings.Cut(tag, "keys=")
	limit, keys, here := c.optional(strings.TrimRight(seconds, ", "), -1), c.keylists["all"], c.index
	if listed {
		keys = c.keys(listOfKeys(names))
	}
	return func(m *machine) {
		left := time.Duration(max(-1, min(limit(m), longest)) * float64(time.Second))
		if m.touch = m.touch || keys.touches; left == 0 {
			return
		} else if left > 0 && m.inhibited.has(breakingPauses) && !m.touch {
			m.Sleep(left)
			m.key = key{code: timeUp}
			return
		}
		m.frame().pc = here
		for first, end := true, m.Clock+left; ; first = false {
			if left > 0 {
				left = max(end-m.Clock, 1)
			}
			k := m.await(max(left, 0), first)
			heard := keys.has(k.code) && (k.code == touchKey || !m.inhibited.has(breakingPauses) || !m.touch)
			if (heard || k.code == stopKey|shift) && m.follow(k) {
				return
			} else if heard || k.code == timeUp {
				m.frame().pc++
				return
			}
		}
	}
}

func (c *compiler) keyType(tag string) action {
	parts := split(tag, ",")
	v := c.variable(parts[0])
	var tests []func(*machine) bool
	for _, part := range parts[1:] {
		if strings.HasPrefix(part, "touch") && part != "touch" && c.keylists[part].has == nil {
			_, area := called(part)
			tests = append(tests, c.touchArea(area))
		} else if part == "" {
			tests = append(tests, func(*machine) bool { return false })
		} else {
			keys := c.keys([]string{part})
			tests = append(tests, func(m *machine) bool { return keys.has(m.key.code) })
		}
	}
	return func(m *machine) {
		v.setWhole(m, slices.IndexFunc(tests, func(test func(*machine) bool) bool { return test(m) }))
	}
}

// touchArea compiles a test of whether the square that was touched meets a rectangle.
func (c *compiler) touchArea(area string) func(*machine) bool {
	numbers, isCoarse := c.numbers(area, 1, 0, 1, 1, 1), len(split(area, ","))%2 == 1
	return func(m *machine) bool {
		n := numbers(m)
		corner, size := point(n[0], n[1]), point(n[2], n[3])
		if isCoarse {
			corner, size = m.screen.coarsePoint(rounded(n[0])), point(n[1]*float64(m.screen.cell.X), n[2]*float64(m.screen.cell.Y))
		}
		return m.key.code == touchKey && image.Rect(-16, -16, 16, 16).Add(m.key.touched).Overlaps(image.Rectangle{corner, corner.Add(size)})
	}
}

func (c *compiler) enable(tag string) action {
	on := c.word == "enable"
	if !on { // there is no device to turn off
		tag = strings.ReplaceAll(tag, "ext", "")
	}
	touch := flagsOf(tag, "touch") != 0
	return func(m *machine) {
		if touch {
			m.touch = on
		}
	}
}
