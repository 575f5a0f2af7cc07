package asking

import (
	"slices"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
)

// The cards that choose which come next.

// enterPool draws some of the questions from an index on, and returns the card to go to.
func (v visit) enterPool(first, count, wanted int) int {
	v.queue, v.after = nil, first+count
	for _, i := range v.Dice().Perm(count) {
		if v.lesson.usable[first+i] && len(v.queue) < wanted {
			v.queue = append(v.queue, first+i)
		}
	}
	for _, h := range v.history {
		if h.index >= first && h.index < v.after && h.round == 0 && !slices.Contains(v.queue, h.index) {
			v.Keep(records.Afresh, records.Try{Card: int(h.card.ID)}.String())
		}
	}
	v.forget(func(index int) bool { return index >= first && index < v.after })
	return v.nextInPool()
}

func (v visit) nextInPool() int {
	if len(v.queue) == 0 {
		return v.after
	}
	return v.queue[0]
}

// runFrom returns how many questions follow one another from an index, if a shuffled lesson's run begins there.
func (l *lesson) runFrom(first int) (count int) {
	isInRun := func(i int) bool {
		if i < 0 || i >= len(l.Cards) {
			return false
		}
		c, p := l.Cards[i], l.places[i]
		return c.Kind.IsQuestion() && !c.ByCode && p.Pool < 0 && p.Path == l.places[first].Path
	}
	if !l.Shuffled || isInRun(first-1) {
		return 0
	}
	for isInRun(first + count) {
		count++
	}
	return count
}

func (v visit) path(index int) int {
	if !v.lesson.Cards[index].Holds(v.Score()) {
		return index + 1 + v.lesson.Holds(index)
	}
	v.extra += v.lesson.LoadOn(index).Askings
	return -1
}

func (v visit) branch(index int) Next {
	c := v.lesson.Cards[index]
	to, found := v.lesson.index[c.To]
	switch {
	case !c.Holds(v.Score()) || c.Lesson == "" && !found:
		return Next{Card: -1}
	case c.Lesson != "":
		return Next{Card: -1, Lesson: c.Lesson}
	case to < index: // the questions that are asked again are marked afresh
		v.forget(func(asked int) bool { return asked >= to })
	}
	return Next{Card: to}
}

func (s *Sitting) forget(forgets func(index int) bool) {
	for i := range s.history {
		if forgets(s.history[i].index) {
			s.history[i].forgotten = true
		}
	}
}

// isLast reports whether nothing runs after a card, so that it can stay on the screen.
func (l *lesson) isLast(index int) bool {
	rest := l.Cards[index+1:]
	ends := len(rest) > 0 && rest[0].Kind == deck.Code && strings.HasPrefix(rest[0].Text+"\n", "e:\n")
	return !l.Cards[index].ByCode && (len(rest) == 0 || ends)
}
