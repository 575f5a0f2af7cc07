// Package version1 reads the cards that release 1.1 stored, and upgrades them.
//
// Such a card is remarks, and then the plain SuperPILOT that they stand for. It is
// recognised by writing it again and comparing: anything that differs was changed
// by hand, and is Code. So what this package writes is frozen, and its only use is that comparison.
package version1

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
)

// A setting is what a card knew of its neighbours. It is kept in the card's heading.
type setting struct {
	first, last bool
	// place numbers a card that can be jumped to, and goes is the place that a branch goes to.
	place, goes int
	back        bool // that place is above the branch
	holds       int  // questions in a pool
	commas      bool // the lesson's tongue writes a decimal comma
	numbered    bool // each letter of a sequence may follow its number; a stored card may lack this
}

// mostPlaces is the size of the array that keeps the score at each place.
const mostPlaces = 20

func (s setting) String() string {
	var notes []string
	note := func(so bool, text string) {
		if so {
			notes = append(notes, text)
		}
	}
	note(s.first, "first")
	note(s.last, "last")
	note(s.place > 0, fmt.Sprint("place ", s.place))
	note(s.goes > 0, fmt.Sprint("goes ", s.goes))
	note(s.back, "back")
	note(s.holds > 0, fmt.Sprint("holds ", s.holds))
	note(s.commas, "commas")
	note(s.numbered, "numbered")
	if len(notes) == 0 {
		return ""
	}
	return " (" + strings.Join(notes, ", ") + ")"
}

func parseSetting(text string) (s setting) {
	flags := map[string]*bool{
		"first":    &s.first,
		"last":     &s.last,
		"back":     &s.back,
		"commas":   &s.commas,
		"numbered": &s.numbered,
	}
	numbers := map[string]*int{"place": &s.place, "goes": &s.goes, "holds": &s.holds}
	for note := range strings.SplitSeq(text, ", ") {
		word, number, _ := strings.Cut(note, " ")
		if flag := flags[word]; flag != nil {
			*flag = true
		} else if n := numbers[word]; n != nil {
			*n, _ = strconv.Atoi(number) // a wrong one is not written again, so the card becomes code
		}
	}
	return s
}

var heading = regexp.MustCompile(`^r:card (\d{1,9}): ([a-z ]*[a-z])(?: \((.*)\))?\n`)

// A lesson is the cards of a text, and what else is known of each.
type lesson struct {
	deck.Deck
	parts []part
	// tail is the Code after the shared subroutines, if those are unchanged.
	tail     string
	tailLine int
}

// A part is where a card came from.
type part struct {
	line int
	// text is the card as it stands in the lesson, and was what it was before it was changed by hand, if it was.
	text    string
	was     deck.Card
	setting setting
}

// Read returns the cards of a lesson of plain SuperPILOT, and the line on which each begins, from 1.
// Upgrade gives the same cards at the same indexes.
func Read(text string) (d deck.Deck, lines []int) {
	l := read(text)
	for _, p := range l.parts {
		lines = append(lines, p.line)
	}
	if l.tail != "" {
		l.Cards, lines = append(l.Cards, deck.Card{Kind: deck.Code, Text: l.tail}), append(lines, l.tailLine)
	}
	return l.Deck, lines
}

// Has reports whether a text may have any such cards.
func Has(text string) bool { return strings.Contains(text, "r:card ") && !deck.IsDialect(text) }

func read(text string) (l lesson) {
	if !Has(text) {
		d, lines := deck.Read(text)
		for _, line := range lines {
			l.parts = append(l.parts, part{line: line})
		}
		l.Cards = d.Cards
		return l
	}
	line := 1
	taken := map[deck.ID]bool{}
	sections := sectionsOf(text)
	for i, section := range sections {
		card, s, known := readCard(section)
		if taken[card.ID] { // it was copied in Code
			known = ""
		}
		isWorkings := false
		if known != "" {
			taken[card.ID] = true
			l.add(card, part{line: line, text: known, was: card, setting: s})
		} else {
			known = readWorkings(section, &l.Deck)
			isWorkings = known != ""
		}
		l.LastID = max(l.LastID, card.ID)
		rest := strings.TrimLeft(section[len(known):], "\n")
		restLine := line + strings.Count(section[:len(section)-len(rest)], "\n")
		switch rest = strings.TrimRight(rest, "\n"); {
		case strings.TrimSpace(rest) == "":
		case isWorkings && i == len(sections)-1:
			l.tail, l.tailLine = rest, restLine
		case known == "":
			l.add(deck.Card{Kind: deck.Code, Text: rest}, part{line: restLine, was: card, setting: s})
		default:
			l.add(deck.Card{Kind: deck.Code, Text: rest}, part{line: restLine})
		}
		line += strings.Count(section, "\n")
	}
	l.keepTogether()
	return l
}

func (l *lesson) add(c deck.Card, p part) { l.Cards, l.parts = append(l.Cards, c), append(l.parts, p) }

// keepTogether makes Code of the cards that work only with one that was changed by hand:
// the whole of its pool, and a branch that leads to it.
func (l *lesson) keepTogether() {
	demote := func(i int) {
		if l.Cards[i].Kind != deck.Code {
			l.Cards[i] = deck.Card{Kind: deck.Code, Text: strings.TrimRight(l.parts[i].text, "\n")}
		}
	}
	for first, p := range l.parts {
		end := first + 1
		for held := 0; p.was.Kind == deck.Pool && held < p.setting.holds && end < len(l.parts); end++ {
			if l.parts[end].was.Kind.IsQuestion() {
				held++
			}
		}
		if (deck.Deck{Cards: l.Cards[first:end]}).Has(deck.Code) {
			for i := first; i < end; i++ {
				demote(i)
			}
		}
	}
	for i, c := range l.Cards {
		if c.Kind == deck.Branch && l.parts[i].setting.goes > 0 && l.Index(c.To) < 0 {
			demote(i)
		}
	}
}

// sectionsOf cuts a lesson before each card's heading, and before the shared subroutines.
// Each section ends with a new line.
func sectionsOf(text string) (sections []string) {
	if !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	from, at := 0, 0
	for line := range strings.Lines(text) {
		if at > from && (strings.HasPrefix(line, "r:card ") || line == workingsHeading+"\n") {
			sections = append(sections, text[from:at])
			from = at
		}
		at += len(line)
	}
	return append(sections, text[from:])
}

// readCard returns the card that a section begins with, and its text. The text
// is empty if the section has no card, or one that was changed by hand.
func readCard(section string) (c deck.Card, s setting, text string) {
	found := heading.FindStringSubmatch(section)
	if found == nil || writers[deck.Kind(found[2])] == nil {
		return c, s, ""
	}
	id, _ := strconv.Atoi(found[1]) // the pattern allows only digits
	c = deck.ReadCard(deck.Kind(found[2]), deck.ID(id), leadingRemarks(section[len(found[0]):]))
	s = parseSetting(found[3])
	if text = writeCard(c, s); len(c.Unknown) > 0 || !strings.HasPrefix(section, text) {
		return c, s, ""
	}
	return c, s, text
}

func leadingRemarks(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "r: ") {
			break
		}
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	return lines
}
