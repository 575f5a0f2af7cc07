package modern

import (
	"slices"
	"strings"

	"superpilot/internal/base/markup"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
)

// addAnswer fills in the reply so far, and the marks beside it.
func (c *Card) addAnswer(s *scene.Scene, last Reply) {
	for _, given := range s.Given {
		c.Reply.Chosen = append(c.Reply.Chosen, slices.Index(s.Options, given))
	}
	switch s.Form {
	case scene.OneChoice, scene.SeveralChoices, scene.Truth:
		c.markChoices(s)
	case scene.Order:
		c.markPlaces(s, len(s.Options), func(place int) int { return place })
	case scene.Pairs:
		c.markPlaces(s, len(s.Items), func(int) int { return None })
	case scene.Gaps:
		c.markGaps(s, last)
	case scene.Point:
		c.Reply = Reply{}
		if at, ok := marking.ParsePoint(strings.Join(s.Given, "")); ok {
			c.Reply.At = &at
		}
	case scene.Words, scene.Number, scene.Prose:
		c.Reply, c.Marks = Reply{Typed: []string{strings.Join(s.Given, "")}}, []Mark{{Verdict: s.Verdict}}
		if len(last.Typed) == 1 {
			c.Reply.Typed = last.Typed
		}
	default:
	}
}

func (c *Card) markChoices(s *scene.Scene) {
	c.Marks = make([]Mark, len(s.Options))
	for i, option := range s.Options {
		isGiven := slices.Contains(s.Given, option)
		switch {
		case slices.Contains(s.Right, option):
			c.Marks[i].Verdict = scene.Right
		case isGiven && s.Form != scene.SeveralChoices, isGiven && s.Verdict == scene.Right:
			c.Marks[i].Verdict = s.Verdict
		case isGiven && s.Right != nil:
			c.Marks[i].Verdict = scene.Wrong
		}
	}
	if c.Open && s.Verdict != "" && s.Form != scene.SeveralChoices { // or a second RETURN would spend a try on it
		c.Reply.Chosen = nil
	}
}

// markPlaces is for an answer that has an option in each of some places. Until it has, unanswered says which.
func (c *Card) markPlaces(s *scene.Scene, places int, unanswered func(place int) int) {
	c.Reply.Chosen, c.Marks = make([]int, places), make([]Mark, places)
	free := slices.Clone(s.Options)
	for place := range places {
		c.Reply.Chosen[place] = unanswered(place)
		if len(s.Given) != places {
			continue
		}
		given := slices.Index(free, s.Given[place])
		if c.Reply.Chosen[place] = given; s.Form == scene.Order && given >= 0 {
			free[given] = "\n" // two of the things may be alike
		}
		switch {
		case s.Verdict == scene.Right, len(s.Right) == places && s.Right[place] == s.Given[place]:
			c.Marks[place].Verdict = scene.Right
		case len(s.Right) == places:
			c.Marks[place] = Mark{scene.Wrong, markup.Read(s.Right[place])}
		}
	}
}

func (c *Card) markGaps(s *scene.Scene, last Reply) {
	around := slices.Clone(s.Around)
	for i := range around {
		around[i] = strings.ReplaceAll(around[i], markup.Gap, "")
	}
	c.Body, c.Reply = markup.Read(strings.Join(around, markup.Gap)), Reply{}
	if !s.CanSkip {
		c.Settled = s.Gap
	}
	for i, gap := range s.Gaps {
		if i >= c.Settled && i < len(last.Typed) {
			gap.Given = last.Typed[i]
		}
		if i == s.Gap && s.Gaps[i].Given != "" { // it has had a try
			gap.Verdict = s.Verdict
		}
		if !c.Open && gap.Verdict != s.Verdict { // the scene's verdict is only that of the last gap
			c.Verdict = scene.Partly
		}
		c.Reply.Typed = append(c.Reply.Typed, gap.Given)
		c.Marks = append(c.Marks, Mark{gap.Verdict, markup.Read(gap.Key)})
	}
}
