package version1

import (
	"slices"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/cards/deck"
)

// A writer writes the instructions of one card.
type writer struct {
	script
	deck.Card
	setting
	// top is the first row of the screen that text may use, and used is how
	// many rows the student has been given to read since the last pause.
	top, used int
	// beside is set if the text is to go beside the picture.
	beside bool
	// parted is set once the picture, or some of a question, has been put on a screen of its own.
	parted bool
}

// writers has the function that writes each kind of finished card.
var writers = map[deck.Kind]func(*writer){
	deck.Page:        (*writer).page,
	deck.Name:        (*writer).name,
	deck.Choice:      (*writer).choice,
	deck.TrueOrFalse: (*writer).trueOrFalse,
	deck.Word:        (*writer).word,
	deck.Number:      (*writer).number,
	deck.Gaps:        (*writer).gaps,
	deck.Matching:    (*writer).sequence,
	deck.Ordering:    (*writer).sequence,
	deck.Pointing:    (*writer).pointing,
	deck.Pool:        (*writer).pool,
	deck.Branch:      (*writer).branch,
	deck.Score:       (*writer).score,
}

// writeCard puts the text beneath the picture, or failing that beside it, or failing that on another screen.
func writeCard(c deck.Card, s setting) string {
	w := &writer{Card: c, setting: s}
	w.card()
	_, keepsToOneSide := firstColumnBeside[c.PictureSide]
	if w.parted && c.Picture != "" && keepsToOneSide {
		narrow := &writer{Card: c, setting: s, beside: true}
		narrow.card()
		if !narrow.parted {
			return narrow.script.String()
		}
	}
	return w.script.String()
}

func (w *writer) card() {
	c, s := w.Card, w.setting
	w.addf("r:card %d: %s%v", c.ID, c.Kind, s)
	w.addLines(c.Remarks())
	if s.first {
		w.add("u:_start")
	}
	if s.place > 0 {
		w.addf("*_to%d u:_ready", s.place)
		w.addf("c(n8=0):j9(%d,0)=s9;j9(%[1]d,1)=m9+1", min(s.place, mostPlaces))
	}
	if w.isFinished() {
		writers[c.Kind](w)
	} else {
		w.unfinished()
	}
}

// unfinished shows as much as there is of a card. It is not marked.
func (w *writer) unfinished() {
	if !w.Kind.IsQuestion() {
		return
	}
	w.Picture = ""
	w.add("u:_ask")
	w.show(w.wrap(w.Text), 0)
	w.add("c:p9=0", "u:_done", "pr:")
}

// headed starts a screen that has the card's heading and its text.
func (w *writer) headed(spare int) {
	const fewestRows = 4
	title := w.wrap(w.Heading)
	text := w.wrap(w.Text)
	w.add("u:_new")
	if len(title) > 0 {
		title = append(title, strings.Repeat("-", letters.Len(title[0])), "")
	}
	w.picture(min(len(title)+len(text), fewestRows) + spare)
	w.show(append(title, text...), spare)
}

// end plays the card's tune, and keeps the screen until it has been read.
func (w *writer) end() {
	if w.Tune != "" {
		w.add("sx:" + w.Tune)
	}
	if !w.last {
		w.add("u:_wait", "u:_new")
	}
}

func (w *writer) page() {
	w.headed(0)
	w.end()
}

func (w *writer) name() {
	w.headed(2)
	if len(w.wrap(w.Text)) == 0 {
		w.add("c:r9=1")
		w.explain(howName)
	}
	w.add("u:_type", "ax:", "u:_tidy", "k:Name: #(%b)", "u:_new")
}

func (w *writer) score() {
	const scoreRows = 2
	w.headed(scoreRows)
	w.add("u:_score")
	w.used += scoreRows
	bands := slices.SortedStableFunc(slices.Values(w.Filled()), func(a, b deck.Answer) int {
		lower, _ := a.Percent()
		higher, _ := b.Percent()
		return higher - lower
	})
	used := w.used
	for _, band := range bands {
		percent, _ := band.Percent()
		w.addf("c:h9=(v9=0) and (s9*100>=m9*%d);v9=v9+h9", percent)
		w.used = used
		w.say("(h9)", w.wrap(band.Reply))
	}
	w.end()
}

func (w *writer) pool() {
	if w.holds == 0 {
		return
	}
	w.addf(`c(n8=0):n8=%d;m8=%d;m8$="";p8$="e:_to%d"`, min(max(w.Ask, 1), w.holds), w.holds, w.place)
	w.add("u:_draw")
}

func (w *writer) branch() {
	comparison := "<"
	if w.Above {
		comparison = ">="
	}
	w.add("u:_ready")
	w.addf("c:h9=(s9*100%sm9*%d)", comparison, min(max(w.Mark, 0), 100))
	switch {
	case w.Lesson != "":
		w.add("u(h9):_keep", "l(h9):"+w.Lesson)
	case w.goes > 0:
		if w.back { // the questions that are asked again are marked afresh
			w.addf("c(h9 and j9(%d,1)):s9=j9(%[1]d,0);m9=j9(%[1]d,1)-1", min(w.goes, mostPlaces))
		}
		w.addf("j(h9):_to%d", w.goes)
	}
}
