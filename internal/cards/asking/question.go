package asking

import (
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
)

// question asks a card as often as it is to be asked, unless chance puts another first.
func (v visit) question(index int) Next {
	l := v.lesson
	c := &l.Cards[index]
	if run := l.runFrom(index); run > 1 && len(v.queue) == 0 && c.ID != v.trying {
		return Next{Card: v.enterPool(index, run, run)}
	}
	next := Next{Card: -1, Asked: true}
	switch {
	case l.usable[index]:
		v.forget(func(asked int) bool { return asked == index })
		for round, drawn := range c.DrawRounds(l.Wording, v.Dice()) {
			if !v.isTooLate(index) {
				v.askOnce(index, round, drawn)
			}
		}
		next.Share = v.shareOf(index)
	case c.ID == v.trying:
		v.sketch(index)
	}
	following := index + 1
	if len(v.queue) > 0 && v.queue[0] == index {
		v.queue = v.queue[1:]
		next.Card = v.nextInPool()
		following = next.Card
	}
	if following > l.lastQuestion && len(v.queue) == 0 {
		v.finish()
	}
	return next
}

// sketch shows an author as much as there is of a question that students would not be asked.
func (v visit) sketch(index int) {
	c := v.lesson.Cards[index]
	c.Picture = ""
	v.add(index, 0, &c, deck.Draw{})
	s := v.questionScene(len(v.history)-1, 0)
	s.Waits, s.How = scene.GoingOn, ""
	v.history = v.history[:len(v.history)-1]
	v.Face(s)
}

func (s *Sitting) add(index, round int, c *deck.Card, draw deck.Draw) {
	parts := max(c.Parts(), 1)
	given, shares := make([]marking.Answer, parts), make([]float64, parts)
	shown := showing{index: index, round: round, card: c, draw: draw, given: given, shares: shares}
	s.history = append(s.history, shown)
}

func (v visit) askOnce(index, round int, drawn deck.Drawn) {
	v.add(index, round, &drawn.Card, drawn.Draw)
	if at := len(v.history) - 1; v.lesson.Test {
		v.sit(at)
	} else {
		v.practise(at)
	}
}

// take shows a scene until the student moves, or gives an answer of the right form.
func (v visit) take(at int, s scene.Scene, face func(scene.Scene) Reply) (a marking.Answer, reply Reply) {
	h := v.history[at]
	for {
		spent := reply.Took
		reply = face(s)
		reply.Took += spent
		a, ok := marking.Read(*h.card, v.lesson.Wording, h.draw, s.Gap, reply.Typed)
		isEmpty := strings.TrimSpace(reply.Typed) == ""
		if isEmpty && s.CanSkip && s.Given != nil && reply.Move == Stay {
			reply.Move = Skip // which keeps the answer that is there
		}
		if ok || reply.Move != Stay {
			return a, reply
		}
		s.Again, s.Repeated = true, isEmpty
		if isEmpty {
			continue
		}
		s.Verdict, s.Remarks = "", []scene.Remark{{Role: scene.Aside, Text: s.How}}
		if s.Form == scene.Number {
			s.Remarks[0] = v.aside(deck.SayNumber)
		}
	}
}

// practise asks each part of a question in turn, with its tries, and says how each answer fared.
func (v visit) practise(at int) {
	c := v.history[at].card
	s := v.questionScene(at, 0)
	for gap := range v.history[at].given {
		for try := 1; s.Waits == scene.Answer && s.Gap == gap; try++ {
			a, reply := v.take(at, s, v.faceOrLookBack)
			r := v.mark(at, a, reply.Took)
			isOver := r.Verdict == marking.Right || r.Verdict == marking.Unmarked || try >= min(c.Tries, deck.MostTries)
			s = v.verdictScene(at, a, r, isOver)
		}
	}
	if strings.TrimSpace(c.Explanation) != "" {
		s.Remarks = append(s.Remarks, scene.Remark{Role: scene.Explanation, Text: c.Explanation})
	}
	v.keepMark(v.history[at].index)
	v.faceOrLookBack(s)
}

var verdicts = map[marking.Verdict]struct {
	verdict scene.Verdict
	phrase  deck.Phrase
}{
	marking.Right:    {scene.Right, deck.SayRight},
	marking.Partly:   {scene.Partly, deck.SayPartly},
	marking.Foreseen: {scene.Wrong, deck.SayWrong},
	marking.Wrong:    {scene.Wrong, deck.SayWrong},
	marking.Unmarked: {"", deck.SayWillRead},
}

// verdictScene says how an answer fared, and waits for another try, the next gap or RETURN.
func (v visit) verdictScene(at int, a marking.Answer, r marking.Result, isOver bool) scene.Scene {
	h, gap := v.history[at], a.Gap
	if isOver {
		gap++
	}
	s := v.questionScene(at, gap)
	s.Again, s.Given, s.Verdict = true, v.asShown(h.card, a.Said), verdicts[r.Verdict].verdict
	s.Remarks = []scene.Remark{{Role: scene.Judgement, Text: v.lesson.Say(verdicts[r.Verdict].phrase)}}
	if r.Spelling != "" {
		s.Remarks = append(s.Remarks, v.aside(deck.SayAnswer), scene.Remark{Role: scene.Key, Text: r.Spelling})
	}
	for _, reply := range r.Replies {
		s.Remarks = append(s.Remarks, scene.Remark{Role: scene.Reply, Text: reply})
	}
	switch {
	case !isOver:
		s.Remarks = append(s.Remarks, scene.Remark{Role: scene.Reply, Text: h.card.Hint}, v.aside(deck.SayTryAgain))
	case r.Verdict != marking.Right && r.Verdict != marking.Unmarked:
		v.tell(&s, h, a.Gap)
	}
	s.Remarks = slices.DeleteFunc(s.Remarks, func(r scene.Remark) bool { return strings.TrimSpace(r.Text) == "" })
	if gap == len(h.given) {
		s.Waits = scene.GoingOn
	}
	return s
}

// tell gives the answer to a student who has not found it.
func (v visit) tell(s *scene.Scene, h showing, gap int) {
	c := h.card
	key := marking.Key(*c, v.lesson.Wording, gap)
	s.Right = v.asShown(c, key.Said)
	switch c.Kind {
	case deck.Pointing:
		s.Target = c.Filled()[deck.FirstRight(c.Filled())].Area()
		return
	case deck.TrueOrFalse:
		return
	default:
	}
	s.Remarks = append(s.Remarks, v.aside(deck.SayAnswer))
	for i, said := range key.Said {
		if c.Kind == deck.Matching {
			said = key.For[i] + ": " + said
		}
		s.Remarks = append(s.Remarks, scene.Remark{Role: scene.Key, Text: said})
	}
}
