package version1

import (
	"slices"

	"superpilot/hires"
	"superpilot/internal/cards/deck"
)

// Where a card's picture and its text go on the screen.

// pauseRows is what "Press RETURN to go on" needs at the foot of a screen.
const pauseRows = 2

// room returns how many rows of text there can be between pauses.
func (w *writer) room() int {
	if w.beside {
		const longerPhrases = 4 // the rows that the lesson's own phrases gain in a narrow column
		return hires.Rows - longerPhrases - pauseRows
	}
	return hires.Rows - w.top - pauseRows
}

// narrowColumns is the width of text that is beside a picture, with a column between them.
const narrowColumns = hires.Columns/2 - 1

// firstColumnBeside has the first column of the text, for a picture on each side.
var firstColumnBeside = map[deck.Side]int{
	deck.LeftSide:  hires.Columns - narrowColumns,
	deck.RightSide: 0,
}

// wrap breaks a text into rows of the card's screen.
func (w *writer) wrap(text string) []string { return w.wrapAfter("", text) }

// wrapAfter is wrap for a text that hangs from a lead.
func (w *writer) wrapAfter(lead, text string) []string {
	if w.beside {
		return wrap(lead, text, narrowColumns)
	}
	return wrap(lead, text, hires.Columns)
}

// pictureRows returns how many rows the picture takes.
func (w *writer) pictureRows() int {
	if w.PictureRows < 1 {
		return hires.Rows
	}
	return min(w.PictureRows, hires.Rows)
}

// picture draws the card's picture. If that leaves fewer rows than the text
// needs, the picture has a screen of its own.
func (w *writer) picture(needed int) {
	if w.Picture == "" {
		return
	}
	w.add("g:es0;o0,0", "gx:"+w.Picture)
	w.used = 0
	switch {
	case w.beside:
		first := firstColumnBeside[w.PictureSide]
		w.addf("ts:v%d,%d,0,23;es", first, first+narrowColumns-1)
	case w.pictureRows()+needed+pauseRows <= hires.Rows:
		w.top = w.pictureRows()
		w.addf("ts:v0,39,%d,23;es", w.top)
	default:
		w.add("ts:v0,39,23,23;es", "u:_wait", "u:_new")
		w.parted = true
	}
}

// show types rows on as many screens as they need. The last screen has some rows to spare.
func (w *writer) show(rows []string, spare int) {
	for len(rows) > 0 && w.used+len(rows) > max(w.room()-spare, 1) {
		count := w.screenful(rows, spare)
		for _, row := range rows[:count] {
			w.typeRow("", row)
		}
		w.add("u:_wait", "ts:es")
		w.parted = w.parted || w.Kind.IsQuestion()
		w.used = 0
		rows = rows[count:]
		for len(rows) > 0 && rows[0] == "" {
			rows = rows[1:]
		}
	}
	for _, row := range rows {
		w.typeRow("", row)
	}
	w.used += len(rows)
}

// screenful returns how many rows go on this screen, when more must follow. It
// ends at a paragraph if one ends nearby. A question keeps what it can for its last screen.
func (w *writer) screenful(rows []string, spare int) int {
	const near = 6
	most := max(min(w.room()-w.used, len(rows)-1), 1)
	if least := len(rows) - max(w.room()-spare, 1); spare > 0 && least <= most {
		least = max(least, 1)
		paragraph := slices.Index(rows[least:max(least, min(most+1, least+near, len(rows)))], "")
		return least + max(paragraph, 0)
	}
	for end := most; end > max(most-near, 0); end-- {
		if end < len(rows) && rows[end] == "" {
			return end
		}
	}
	return most
}

// say types rows if a condition holds, with a pause wherever some would scroll away unread.
func (w *writer) say(condition string, rows []string) {
	for _, row := range rows {
		if w.used >= w.room() {
			w.add("u" + condition + ":_wait")
			w.used = 0
		}
		w.typeRow(condition, row)
		w.used++
	}
}
