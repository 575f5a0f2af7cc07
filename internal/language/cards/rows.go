package cards

import (
	"regexp"
	"strings"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/markup"
	"superpilot/internal/cards/code"
)

// Putting paragraphs in rows, and rows on screens.

// A paragraph with no text is an empty row.
type paragraph struct {
	// lead, such as "A) ", begins the first row, and the others hang from it.
	lead, text string
	// aside stands at the right of the first row. A colour other than black fills the rest of that.
	aside string
	color hires.Color
}

// paragraphsOf returns one for each line of a text.
func paragraphsOf(text, lead string) (all []paragraph) {
	for line := range strings.Lines(strings.Trim(markup.Plain(text), "\n")) {
		indent := strings.Repeat(" ", min(len(line)-len(strings.TrimLeft(line, " ")), hires.Columns/4))
		if len(all) > 0 {
			lead = strings.Repeat(" ", len(lead))
		}
		all = append(all, paragraph{lead: lead + indent, text: code.Plain(line)})
	}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return all
}

func (l *look) columns() int { return l.area.Right - l.area.Left + 1 }

// room returns how many rows there can be between pauses. The rest are for the prompt.
func (l *look) room() int {
	const promptRows = 2
	room := l.area.Bottom - l.area.Top + 1 - promptRows
	if l.columns() < hires.Columns {
		room-- // "Press RETURN" takes another
	}
	return max(room, 1)
}

func (l *look) wrap(p paragraph) []string { return code.Wrap(p.lead, p.text, l.columns()) }

func (l *look) rows(all []paragraph) (count int) {
	for _, p := range all {
		count += len(l.wrap(p))
	}
	return count
}

// write puts paragraphs on as many screens as they need. The last sentence stays with the ending, if both fit on one.
func (l *look) write(body, ending []paragraph) {
	if last := len(body) - 1; last >= 0 && l.used+l.rows(body)+l.rows(ending) > l.room() && ending != nil {
		first, rest := l.split(body[last], l.room()-l.rows(ending), true)
		if rest.text != "" {
			body, ending = append(body[:last:last], first), append([]paragraph{rest}, ending...)
		}
	}
	for _, p := range body {
		l.writeParagraph(p)
	}
	if l.used > 0 && l.used+l.rows(ending) > l.room() && l.rows(ending) <= l.room() {
		l.turn()
	}
	for _, p := range ending {
		l.writeParagraph(p)
	}
}

// turn waits, and then makes room. What has come of an answer scrolls instead, so that the question stays in view.
func (l *look) turn() {
	l.pause()
	if !l.scene.Again {
		l.confine(l.area)
	}
}

func (l *look) writeParagraph(p paragraph) {
	if p.text == "" && (l.used == 0 && !l.scene.Again || l.used >= l.room()) {
		return
	}
	for len(l.wrap(p)) > l.room()-l.used {
		const fewRows = 3
		first, rest := l.split(p, l.room()-l.used, false)
		switch {
		case l.used > fewRows && len(l.wrap(p)) <= l.room():
		case first.text != "":
			l.writeRows(first)
			p = rest
		case l.used <= fewRows && l.used < l.room(): // the sentence is longer than a screen
			rows, count := l.wrap(p), l.room()-l.used
			for _, row := range rows[:count] {
				l.writeRows(paragraph{text: row})
			}
			p = paragraph{lead: strings.Repeat(" ", len(p.lead)), text: code.Plain(strings.Join(rows[count:], " "))}
		}
		l.turn()
	}
	l.writeRows(p)
}

var sentenceEnd = regexp.MustCompile(`[.!?]["')]* `)

// split parts a paragraph between two sentences, so that as much as can be fits in some
// rows: the first part, or with fromEnd the second. That part has no text if no sentence fits.
func (l *look) split(p paragraph, rows int, fromEnd bool) (first, rest paragraph) {
	cuts := []int{0}
	for _, found := range sentenceEnd.FindAllStringIndex(p.text, -1) {
		cuts = append(cuts, found[1])
	}
	cuts = append(cuts, len(p.text))
	cutAt := func(at int) (first, rest paragraph) {
		first, rest = p, paragraph{lead: strings.Repeat(" ", len(p.lead)), text: p.text[at:]}
		first.text = strings.TrimSpace(p.text[:at])
		return first, rest
	}
	for i := range cuts[1:] {
		if fromEnd {
			if _, more := cutAt(cuts[len(cuts)-2-i]); len(l.wrap(more)) > rows {
				return cutAt(cuts[len(cuts)-1-i])
			}
		} else if more, _ := cutAt(cuts[i+1]); len(l.wrap(more)) > rows {
			return cutAt(cuts[i])
		}
	}
	if fromEnd {
		return cutAt(0)
	}
	return cutAt(len(p.text))
}

func (l *look) writeRows(p paragraph) {
	screen := l.Screen()
	for i, row := range l.wrap(p) {
		screen.EchoText(row)
		if spare := l.columns() - letters.Len(row); i == 0 && spare > letters.Len(p.aside) {
			l.fillRow(p, spare)
		}
		screen.NewLine()
		l.used++
	}
	l.Transcribe(strings.TrimRight(p.lead+p.text, " ") + "\n")
}

func (l *look) fillRow(p paragraph, spare int) {
	screen := l.Screen()
	switch usual := screen.Style.Background; {
	case p.aside != "":
		screen.EchoText(strings.Repeat(" ", spare-letters.Len(p.aside)) + p.aside)
	case p.color != hires.Black1:
		screen.EchoText(" ")
		screen.Style.Background = hires.TextColor(p.color)
		screen.EchoText(strings.Repeat(" ", spare-1))
		screen.Style.Background = usual
	}
}

func (l *look) newRow() {
	l.Screen().NewLine()
	l.Transcribe("\n")
}

// writeHanging leaves the cursor after some text.
func (l *look) writeHanging(text string) {
	l.Screen().TypeText(letters.First(text, hires.Columns-1))
	l.Transcribe(text)
}
