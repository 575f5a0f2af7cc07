package flow

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/language"
	"superpilot/internal/machine"
)

// A lesson is one program, parted into boxes.
type lesson struct {
	title  string
	boxes  []*Box // there is always one
	labels map[string]*Box
	exits  []exit
	// linksAnywhere is set if it links to a lesson whose name is worked out as it runs.
	linksAnywhere bool

	program language.Program
	text    []string
	lines   []language.Line
}

// An exit is a way out of a box. It leads to a box, or else to a label, a lesson, or a label in a lesson.
type exit struct {
	from, to      *Box
	way           Way
	label, lesson string
}

func read(p language.Program) *lesson {
	l := &lesson{title: strings.ToLower(p.Title), program: p, labels: map[string]*Box{}}
	l.text = strings.Split(strings.TrimSuffix(string(p.Contents), "\n"), "\n")
	l.lines = language.Read(p.Language, l.text, 0, len(l.text))

	var d deck.Deck
	var starts []int
	if p.Language.About().Cards {
		d, starts = cards.Read(string(p.Contents))
	}
	if d.HasForms() {
		l.addCards(d, starts)
	} else {
		l.addCode(1, len(l.text)+1, nil)
	}
	return l
}

// add adds a box, and an arrow to it from the one that goes on to it, if one does.
func (l *lesson) add(line, end int, kind, title string, before *Box) *Box {
	b := &Box{Lesson: l.title, File: l.program.File.Name, Line: line, end: end, Kind: kind, Title: title}
	l.boxes = append(l.boxes, b)
	if before != nil {
		l.exits = append(l.exits, exit{from: before, to: b})
	}
	return b
}

func lineCount(text string) int { return strings.Count(strings.TrimSuffix(text, "\n"), "\n") + 1 }

func (l *lesson) addCards(d deck.Deck, starts []int) {
	var before *Box
	firsts := make([]*Box, len(d.Cards)+1) // the first box of each card, if it has any
	for i, place := range d.Places() {
		card, count := d.Cards[i], len(l.boxes)
		if card.Kind == deck.Code {
			before = l.addCode(starts[i], min(starts[i]+lineCount(card.Text), len(l.text)+1), before)
		} else {
			before = l.addCard(card, place, starts[i], before)
		}
		if len(l.boxes) > count {
			firsts[i] = l.boxes[count]
		}
	}
	for i, card := range d.Cards {
		to := -1
		switch {
		case card.Kind == deck.Branch && card.Lesson != "":
			l.exits = append(l.exits, exit{from: firsts[i], way: Link, lesson: card.Lesson})
		case card.Kind == deck.Branch:
			to = d.Index(card.To)
		case card.Kind == deck.Path:
			to = i + 1 + d.Holds(i)
		}
		if to >= 0 && firsts[to] != nil {
			l.exits = append(l.exits, exit{from: firsts[i], way: Jump, to: firsts[to]})
		}
	}
}

func (l *lesson) addCard(card deck.Card, place deck.Place, line int, before *Box) *Box {
	b := l.add(line, line+1, card.Kind.Title(), card.Gist(), before)
	b.isCard = true
	switch {
	case card.Kind.IsQuestion():
		b.Kind = fmt.Sprintf("%s: %s", deck.Label(place.Number), card.Kind)
		b.keeps = strings.ToLower(gradebook.LabelOf(l.program, card, place))
	case card.Kind == deck.Name || card.Kind == deck.Score:
		b.keeps = string(card.Kind)
	}
	return b
}

// addCode adds a box for each label among some lines. It returns the last, if that goes on to whatever follows.
func (l *lesson) addCode(first, end int, before *Box) *Box {
	wanted := l.wantedLabels()
	var b *Box
	var keeps strings.Builder
	for n := first; n < end; n++ {
		line := l.lines[n-1]
		labels := slices.DeleteFunc(language.LabelsOn(line, l.text[n-1], n), func(label language.Label) bool {
			return !wanted(label)
		})
		switch {
		case len(labels) > 0:
			b = l.add(n, end, "Label", labels[0].Name, before)
			keeps.Reset()
			before = b
		case b == nil && (line.Runs || len(l.boxes) == 0 && n == end-1):
			b = l.add(n, end, "Code", cmp.Or(l.titleOfStart(), strings.TrimSpace(l.text[n-1])), before)
			before = b
		case b == nil:
			continue
		}
		for _, label := range labels {
			l.labels[label.Key] = cmp.Or(l.labels[label.Key], b)
		}
		b.end = n + 1
		keeps.WriteString(strings.ToLower(l.text[n-1]) + "\n")
		b.keeps = keeps.String()
		l.addExits(b, line, l.text[n-1])
		if line.Runs {
			before = l.unlessItLeaves(b, line, l.text[n-1])
		}
	}
	return before
}

func (l *lesson) titleOfStart() string {
	if len(l.boxes) == 0 {
		return "The start"
	}
	return ""
}

// wantedLabels returns a test of whether a label deserves a box. In BASIC every line has one, and most do not.
func (l *lesson) wantedLabels() func(language.Label) bool {
	if l.program.File.Kind.IsLesson() {
		return func(language.Label) bool { return true }
	}
	named := map[string]bool{}
	for _, line := range l.lines {
		for _, span := range line.Spans {
			if span.Role == highlight.Label && !span.Names.Placed {
				named[span.Names.Key] = true
			}
		}
	}
	return func(label language.Label) bool { return named[label.Key] }
}

// unlessItLeaves returns a box, or nil if the line never goes on to the next. A jump such as j:@p may go forward.
func (l *lesson) unlessItLeaves(b *Box, line language.Line, text string) *Box {
	conditional := slices.ContainsFunc(line.Spans, func(s language.Span) bool {
		return s.Role == highlight.Conditioner
	})
	if !conditional && !strings.Contains(text, "@") && slices.Contains(l.program.Language.About().Leaving, line.Topic) {
		return nil
	}
	return b
}

// quotedJump is an instruction within a string, which XI: may run.
var quotedJump = regexp.MustCompile(`(?i)"[jue][a-z]*:\*?([^\s"]+)"`)

func (l *lesson) addExits(b *Box, line language.Line, text string) {
	way := Jump
	if slices.Contains(l.program.Language.About().Calling, line.Topic) {
		way = Call
	}
	namesLesson := func(s language.Span) bool {
		return s.Names.Kind.IsLesson() && !strings.Contains(s.Names.Title, "$")
	}
	if strings.EqualFold(line.Topic, "l") && line.Runs && !slices.ContainsFunc(line.Spans, namesLesson) {
		l.linksAnywhere = true
	}
	for _, span := range line.Spans {
		switch name := span.Names; {
		case name.Kind.IsLesson():
			l.exits = append(l.exits, exit{from: b, way: Link, lesson: name.Title, label: name.Key})
		case span.Role == highlight.Label && name.Key != "" && !name.Placed:
			l.exits = append(l.exits, exit{from: b, way: way, label: name.Key})
		}
	}
	for _, found := range quotedJump.FindAllStringSubmatch(text, -1) {
		for _, quoted := range language.Read(l.program.Language, []string{strings.Trim(found[0], `"`)}, 0, 1) {
			l.addExits(b, quoted, "")
		}
	}
}

// arrows returns one for each different way out of the lesson's boxes. The checker tells of any that lead nowhere.
func (l *lesson) arrows(lessons map[string]*lesson) (arrows []*Arrow) {
	seen := map[[2]*Box]bool{}
	slices.SortStableFunc(l.exits, func(a, b exit) int { return int(a.way) - int(b.way) })
	for _, e := range l.exits {
		_, title := machine.SplitName(strings.ToLower(e.lesson))
		switch other := lessons[title]; {
		case e.to != nil:
		case e.lesson == "":
			e.to = l.labels[e.label]
		case other != nil:
			e.to = cmp.Or(other.labels[e.label], other.boxes[0])
		}
		if ends := [2]*Box{e.from, e.to}; e.to != nil && !seen[ends] {
			seen[ends] = true
			arrows = append(arrows, &Arrow{From: e.from, To: e.to, Way: e.way})
		}
	}
	return arrows
}
