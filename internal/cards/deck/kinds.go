package deck

import (
	"slices"
	"strings"
)

// As returns a card as one of another kind, with whatever of it still fits.
func (c Card) As(kind Kind) Card {
	if kind == c.Kind {
		return c
	}
	changed := New(kind)
	changed.ID, changed.ByCode, changed.Unknown = c.ID, c.ByCode, c.Unknown
	switch {
	case kind == Pool:
	case kind == Path || kind == Branch:
		if c.Kind == Path || c.Kind == Branch {
			changed.Mark, changed.Above = c.Mark, c.Above
		}
	case kind.IsQuestion():
		c.giveQuestion(&changed)
	default:
		changed.Text, changed.Heading, changed.Tune = c.Text, c.Heading, c.Tune
	}
	if kind == Page || kind.IsQuestion() {
		changed.Picture, changed.Description = c.Picture, c.Description
		changed.PictureRows, changed.PictureSide = c.PictureRows, c.PictureSide
	}
	return changed
}

func (c Card) giveQuestion(to *Card) {
	to.Text = strings.TrimSpace(c.Heading + "\n" + c.Text)
	if !c.Kind.IsQuestion() {
		return
	}
	to.Points, to.Tries, to.Hint, to.Explanation = c.Points, c.Tries, c.Hint, c.Explanation
	to.Practice, to.Numbers, to.Times = c.Practice, c.Numbers, c.Times
	to.PartCredit = c.PartCredit && slices.Contains([]Kind{Gaps, Matching, Ordering}, to.Kind)
	if to.Kind == Word || to.Kind == Gaps {
		to.Forgiving, to.Capitals, to.Accents = c.Forgiving, c.Capitals, c.Accents
		to.Wildcards = c.Wildcards
	}
	answers := c.Filled()
	if words := c.AsWords(); c.Kind == Gaps && len(words) > 0 {
		to.Text, answers = c.SentenceAt(0), words[0].Answers
	}
	if len(answers) > 0 && c.Kind != Pointing {
		to.take(answers)
	}
}

// take gives a new question the answers of one of another kind.
func (c *Card) take(answers []Answer) {
	var rights []string
	for i, a := range answers {
		answers[i].Detail = ""
		if a.Right && !strings.ContainsAny(a.Text, "[|]") {
			rights = append(rights, a.Text)
		}
	}
	switch c.Kind {
	case Choice:
		c.Answers = answers
	case Word, Number: // a wrong choice is worth foreseeing only for its reply
		c.Answers = slices.DeleteFunc(answers, func(a Answer) bool {
			return len(rights) > 0 && a.Share() == 0 && a.Reply == ""
		})
	case Matching, Ordering:
		c.Answers = nil
		for _, a := range answers {
			c.Answers = append(c.Answers, Answer{Text: a.Text})
		}
	case Gaps:
		if len(rights) > 0 && !strings.Contains(c.Text, "_____") {
			c.Text += " _____"
		}
		if len(rights) > 0 {
			c.Text = strings.Replace(c.Text, "_____", "["+strings.Join(rights, "|")+"]", 1)
		}
	default:
	}
}
