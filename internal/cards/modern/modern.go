// Package modern is the Modern look, as far as the page and the window have it in common. It says what
// each of them is to draw for a scene, and turns what the student does there into the keys of an answer.
package modern

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/markup"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/scene"
)

// Text is what a teacher wrote, ready to be set.
type Text = []markup.Paragraph

// A Card is never changed once it has been shown. The page gets it as JSON.
type Card struct {
	Language string `json:"language"`
	Title    string `json:"title"` // of the lesson
	Heading  Text   `json:"heading"`
	// Body has a gap for each of Typed, if the form is Gaps.
	Body    Text     `json:"body"`
	Picture *Picture `json:"picture"`

	Form scene.Form `json:"form"`
	How  string     `json:"how"`
	// Options are the choices, the things to put in order, or the partners of the Items.
	Options []Text `json:"options"`
	Items   []Text `json:"items"`
	Unit    string `json:"unit"`
	// Leads are the letters beside the options. Keys says which option a key chooses, in upper case.
	Leads []string       `json:"leads"`
	Keys  map[string]int `json:"keys"`

	// Reply is the answer so far. It can be changed if the card is Open, apart from its first Settled gaps.
	Reply   Reply `json:"reply"`
	Open    bool  `json:"open"`
	Settled int   `json:"settled"`
	// Marks are beside the answer: one for each choice, place in an order, item, gap or box.
	Marks []Mark `json:"marks"`
	// Target is where a pointing question's answer was, in dots, once the student may know.
	Target *image.Rectangle `json:"target"`

	// Again is set if the same card was on show, and only what has come of an answer is new.
	Again   bool          `json:"again"`
	Verdict scene.Verdict `json:"verdict"`
	Remarks []Remark      `json:"remarks"`
	Share   *float64      `json:"share"`
	// Lines are the questions that were missed, or those of a test that is being checked.
	Lines        []Line `json:"lines"`
	LinesHeading string `json:"linesHeading"`

	// Done is the part of the questions that is behind the student, and Progress says "3 of 10".
	Done     float64 `json:"done"`
	Progress string  `json:"progress"`
	// SecondsLeft is 0 if there is no limit.
	SecondsLeft float64 `json:"secondsLeft"`

	// These are the words on the buttons. One that has none is not there.
	Forward string `json:"forward"`
	Back    string `json:"back"`
	Skip    string `json:"skip"`
}

// A Mark is a tick or a cross, and what would have been right there.
type Mark struct {
	Verdict scene.Verdict `json:"verdict"`
	Key     Text          `json:"key"`
}

// A Remark is something that is said beneath the card.
type Remark struct {
	Role scene.Role `json:"role"`
	Text Text       `json:"text"`
}

// A Line is a question in a list.
type Line struct {
	Number   int  `json:"number"`
	Question Text `json:"question"`
	Answer   Text `json:"answer"`
}

var hows = map[scene.Form]deck.Phrase{
	scene.SeveralChoices: deck.SayChooseAll,
	scene.Order:          deck.SayArrange,
	scene.Pairs:          deck.SayMatch,
	scene.Point:          deck.SayMark,
	scene.Review:         deck.SayChange,
}

// Of returns the card for a scene. The student's last reply is kept in it, if the scene asks again.
func Of(s *scene.Scene, last Reply, picture *Picture) *Card {
	c := &Card{
		Language:    s.Wording.Speaks().Code(),
		Title:       s.Title,
		Heading:     markup.Read(s.Heading),
		Body:        markup.Read(strings.ReplaceAll(s.Text, markup.Gap, "")),
		Picture:     picture,
		Form:        s.Form,
		Options:     readEach(s.Options),
		Items:       readEach(s.Items),
		Unit:        s.Unit,
		Open:        s.Waits == scene.Answer,
		Again:       s.Again,
		Verdict:     s.Verdict,
		Share:       s.Share,
		Progress:    s.Progress,
		SecondsLeft: s.Left.Seconds(),
	}
	if how, has := hows[s.Form]; has && c.Open {
		c.How = s.Wording.Say(how)
	}
	if !s.Again {
		last = Reply{}
	}
	c.addKeys(s)
	c.addProgress(s)
	c.addAnswer(s, last)
	c.addRemarks(s)
	c.addLines(s)
	c.addButtons(s)
	return c
}

func readEach(texts []string) (all []Text) {
	for _, text := range texts {
		all = append(all, markup.Read(text))
	}
	return all
}

// addKeys lets a digit stand for a place, unless a child might mean the number itself.
func (c *Card) addKeys(s *scene.Scene) {
	initial := func(i int) string { return strings.ToUpper(letters.First(s.Options[i], 1)) }
	hasNumbers := strings.ContainsAny(strings.Join(s.Options, ""), "123456789")
	c.Keys = map[string]int{}
	for i, text := range s.Options {
		lead := deck.Letter(i)
		if s.Form == scene.Truth && initial(0) != initial(1) {
			lead = initial(i)
		}
		c.Leads, c.Keys[lead] = append(c.Leads, lead), i
		if !hasNumbers {
			c.Keys[strconv.Itoa(i+1)] = i
		} else if _, err := strconv.Atoi(text); err == nil {
			c.Keys[text] = i
		}
	}
}

func (c *Card) addProgress(s *scene.Scene) {
	done := s.At
	if c.Open {
		done--
	}
	if s.Of > 0 {
		c.Done = float64(done) / float64(s.Of)
	}
}

// addRemarks leaves out what is for a keyboard, and a key that is shown beside the answer.
func (c *Card) addRemarks(s *scene.Scene) {
	hasKeys := s.Form == scene.Pairs || s.Form == scene.Order
	isKey := func(i int) bool { return i < len(s.Remarks) && s.Remarks[i].Role == scene.Key }
	for i, r := range s.Remarks {
		switch {
		case r.Role == scene.KeyHelp, r.Text == s.How, isKey(i), hasKeys && isKey(i+1):
		case isKey(i + 1):
			c.Remarks = append(c.Remarks, Remark{scene.Key, withKeys(r.Text, s.Remarks[i+1:])})
		case r.Role == scene.Judgement && c.Verdict != s.Verdict:
			c.Remarks = append(c.Remarks, Remark{r.Role, markup.Read(s.Wording.Say(deck.SayPartly))})
		default:
			c.Remarks = append(c.Remarks, Remark{r.Role, markup.Read(r.Text)})
		}
	}
	if !s.Target.Empty() {
		c.Target = &s.Target
		c.Remarks = slices.Insert(c.Remarks, min(1, len(c.Remarks)),
			Remark{scene.Aside, markup.Literal(s.Wording.Say(deck.SayTarget))})
	}
}

// withKeys returns "The answer is:", and after it in bold the keys that some remarks begin with.
func withKeys(lead string, remarks []scene.Remark) Text {
	text, between := markup.Literal(lead), " "
	for _, r := range remarks {
		if r.Role != scene.Key {
			break
		}
		for _, p := range markup.Read(r.Text) {
			for i := range p.Spans {
				p.Spans[i].Bold = true
			}
			if last := &text[len(text)-1]; p.Code || last.Code {
				text = append(text, p)
			} else {
				last.Spans = append(append(last.Spans, markup.Span{Text: between}), p.Spans...)
			}
			between = "; "
		}
	}
	return text
}

func (c *Card) addLines(s *scene.Scene) {
	for _, l := range s.Lines {
		answer := markup.Read(l.Answer)
		if l.IsPoint {
			answer = nil
		}
		if l.IsPoint && l.Answer != "" && s.Form == scene.Review {
			answer = markup.Literal("◎")
		}
		c.Lines = append(c.Lines, Line{l.Number, markup.Read(l.Question), answer})
	}
	if c.Lines != nil && s.Form != scene.Review {
		c.LinesHeading = s.Wording.Say(deck.SayMissed)
	}
}

func (c *Card) addButtons(s *scene.Scene) {
	switch isQuestion := s.Of > 0; {
	case s.Waits == scene.Nothing:
		return
	case s.Form == scene.Review:
		c.Forward = s.Wording.Say(deck.SayDone)
	case c.Open && isQuestion && !s.CanSkip && s.Form != scene.Prose:
		c.Forward = s.Wording.Say(deck.SayCheck)
	default:
		c.Forward = s.Wording.Say(deck.SayContinue)
	}
	if s.CanGoBack {
		c.Back = s.Wording.Say(deck.SayBack)
	}
	if s.CanSkip {
		c.Skip = s.Wording.Say(deck.SaySkip)
	}
}
