package modern

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
)

// A Reply is what a student has made of a card, and the button that was pressed.
type Reply struct {
	// Chosen has options: those that are chosen, all in their order, or the partner of each item.
	// When a test is being checked, it has the number of a question.
	Chosen []int `json:"chosen"`
	// Typed has the text of each box.
	Typed []string     `json:"typed"`
	At    *image.Point `json:"at"`
	Move  Move         `json:"move"`
}

// None is the partner of an item that has not been given one.
const None = -1

// A Move is one of a card's buttons.
type Move string

// The moves.
const (
	Forward Move = ""
	Back    Move = "back"
	Skip    Move = "skip"
)

// An Entry is a line as a student at a keyboard would have typed it, and the key that would have ended it.
type Entry struct {
	Text string
	End  Move
}

// IsReady reports whether a reply is a whole answer, or the card needs none.
func (c *Card) IsReady(r Reply) bool {
	hasText := func(typed string) bool { return strings.TrimSpace(typed) != "" }
	switch {
	case !c.Open || c.Form == scene.Review:
		return true
	case c.Form == scene.Point:
		return r.At != nil
	case c.isRepeat(r):
		return false
	case c.Form == scene.Gaps && c.Skip == "":
		return c.Settled < len(r.Typed) && hasText(r.Typed[c.Settled])
	}
	return slices.ContainsFunc(r.Typed, hasText) || len(r.Chosen) > 0 && !slices.Contains(r.Chosen, None)
}

// isRepeat reports whether a reply is the one that has just missed, so that a second RETURN does not spend a try.
func (c *Card) isRepeat(r Reply) bool {
	if at := c.Settled; at < len(c.Reply.Typed) {
		return c.Marks[at].Verdict != "" && at < len(r.Typed) && r.Typed[at] == c.Reply.Typed[at]
	}
	return c.Verdict != "" && slices.Equal(r.Chosen, c.Reply.Chosen)
}

// Entries returns the lines that give a reply. There are several if it fills several gaps, which are asked in turn.
func (r Reply) Entries(s *scene.Scene) []Entry {
	switch {
	case s.Waits != scene.Answer, r.Move == Skip && s.Form != scene.Gaps, r.Move == Back && !s.CanSkip:
		return []Entry{{End: r.Move}}
	case s.Form == scene.Gaps && len(r.Typed) != len(s.Gaps):
		return nil
	case s.Form == scene.Gaps && s.CanSkip:
		return r.allGaps(s)
	case s.Form == scene.Gaps:
		return r.nextGaps(s)
	}
	return []Entry{{r.text(s), r.Move}}
}

func (r Reply) text(s *scene.Scene) string {
	isOutside := func(i int) bool { return i < 0 || i >= len(s.Options) }
	switch {
	case s.Form == scene.Point && r.At != nil:
		return marking.PointText(*r.At)
	case s.Form == scene.Review && len(r.Chosen) == 1:
		return strconv.Itoa(r.Chosen[0])
	case slices.ContainsFunc(r.Chosen, isOutside):
		return ""
	case s.Form == scene.Truth && len(r.Chosen) == 1:
		return s.Options[r.Chosen[0]]
	}
	parts := slices.Clone(r.Typed)
	for _, i := range r.Chosen {
		parts = append(parts, deck.Letter(i))
	}
	return strings.Join(parts, "; ") // "AB" might be the very words of a choice
}

// nextGaps answers from the gap in hand, up to the first that is empty.
func (r Reply) nextGaps(s *scene.Scene) (entries []Entry) {
	for _, typed := range r.Typed[s.Gap:] {
		if strings.TrimSpace(typed) == "" {
			break
		}
		entries = append(entries, Entry{Text: typed})
	}
	return entries
}

// allGaps is for a test, in which any gap can be changed. It goes to the far end, and then through them all.
func (r Reply) allGaps(s *scene.Scene) (entries []Entry) {
	changed := make([]string, len(s.Gaps))
	for i, gap := range s.Gaps {
		if r.Typed[i] != gap.Given && r.Move != Skip {
			changed[i] = r.Typed[i]
		}
	}
	away, through, steps := Back, Skip, s.Gap
	if r.Move == Back {
		away, through, steps = Skip, Back, len(changed)-1-s.Gap
		slices.Reverse(changed)
	}
	entries = slices.Repeat([]Entry{{End: away}}, steps)
	for _, typed := range changed {
		entries = append(entries, Entry{typed, through})
	}
	return entries
}

// GoesOnTo reports whether the rest of a reply's entries are for a scene. They stop at a gap that has another try.
func GoesOnTo(s *scene.Scene) bool {
	return s.Form == scene.Gaps && s.Waits == scene.Answer && (s.Verdict == "" || s.Gaps[s.Gap].Given == "")
}
