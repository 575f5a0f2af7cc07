package deck

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"superpilot/internal/base/plaintext"
)

// fileName matches the names that an instruction can give a file.
var fileName = regexp.MustCompile(`^[^\s,;:$][^\x00-\x1f,;:$]{0,59}$`)

var numberFirst = regexp.MustCompile(`^\s*([-.,/]?|[eE]-?)\d`)

// Fault says what a teacher must do before a card can be used. It is nil for a finished card.
func (c Card) Fault(w Wording) error {
	for _, name := range []string{c.Picture, c.Tune, c.Lesson} {
		if name != "" && !fileName.MatchString(name) {
			return fmt.Errorf("a lesson cannot use a file called %q; rename it", name)
		}
	}
	switch {
	case c.Kind == Score:
		return bandsFault(c.Filled())
	case !c.Kind.IsQuestion():
		return nil
	case isBlank(c.Text):
		return errors.New("type the question")
	}
	drawn, _, err := c.drawNumbers(w, FixedDice(0))
	if err != nil || c.IsSealed() {
		return err
	}
	return drawn.keyFault(w)
}

func (c Card) keyFault(w Wording) error {
	answers := c.Filled()
	switch {
	case c.Kind == Written:
		return nil
	case len(answers) > MostAnswers:
		return fmt.Errorf("a card can have %d answers, and this has %d", MostAnswers, len(answers))
	case c.Kind == Gaps:
		return c.gapsFault(w)
	case c.Kind == Matching:
		return pairsFault(answers)
	case c.Kind == Ordering:
		return orderFault(answers)
	}
	return c.answersFault(answers, w)
}

func (c Card) answersFault(answers []Answer, w Wording) error {
	const longestUnit = 40
	switch {
	case c.Kind == Choice && len(answers) < 2:
		return errors.New("give at least two choices")
	case c.Kind == Pointing && c.Picture == "":
		return errors.New("choose the picture to point at")
	case c.Kind == Pointing && len(answers) == 0:
		return errors.New("drag across the picture to mark the target")
	case FirstRight(answers) < 0:
		return errors.New("give an answer, and mark it as right")
	case utf8.RuneCountInString(c.Unit) > longestUnit || numberFirst.MatchString(c.Unit):
		return fmt.Errorf("a unit can have %d characters, and cannot begin with a number", longestUnit)
	}
	for _, a := range answers {
		if err := c.answerFault(a, w); err != nil {
			return err
		}
	}
	return nil
}

func (c Card) answerFault(a Answer, w Wording) error {
	typed, _ := plaintext.Tidy(a.Text)
	switch {
	case c.Kind == Word && utf8.RuneCountInString(typed) > LongestAnswer:
		return fmt.Errorf("a student can type only %d characters; shorten the answer", LongestAnswer)
	case c.Kind == Word && isBlank(typed):
		return errors.New("an answer has nothing in it that can be typed")
	case c.Kind == Pointing && a.Area().Empty():
		return errors.New("drag across the picture to mark each target")
	case c.Kind == TrueOrFalse && a.Text != "true" && a.Text != "false":
		return errors.New("say whether it is true or false")
	case c.Kind != Number:
		return nil
	}
	_, _, err := a.Range(w.DecimalMark())
	if err != nil && strings.Contains(a.Text, "{") {
		return errors.New("a formula needs numbers; tick Draw numbers, and type some such as a = 2 to 12")
	}
	return err
}

func (c Card) gapsFault(w Wording) error {
	words := c.AsWords()
	if len(words) == 0 || len(words) > MostAnswers {
		return fmt.Errorf("put from 1 to %d words in square brackets, as in: Bees make [honey]", MostAnswers)
	}
	for _, word := range words {
		if err := word.answersFault(word.Filled(), w); err != nil {
			return err
		}
	}
	return nil
}

func pairsFault(answers []Answer) error {
	pairs := 0
	for _, a := range answers {
		if isBlank(a.Detail) {
			return fmt.Errorf("give %q a partner", a.Text)
		}
		if !isBlank(a.Text) {
			pairs++
		}
	}
	if pairs < 2 {
		return errors.New("give at least two pairs")
	}
	return nil
}

func orderFault(answers []Answer) error {
	if len(answers) < 2 {
		return errors.New("give at least two items")
	}
	for i, a := range answers {
		if slices.ContainsFunc(answers[:i], func(b Answer) bool { return b.Text == a.Text }) {
			return fmt.Errorf("%q is there twice, so there is no one right order", a.Text)
		}
	}
	return nil
}

func bandsFault(bands []Answer) error {
	for _, band := range bands {
		if _, ok := band.Percent(); !ok {
			return fmt.Errorf("%q is not a percentage from 0 to 100", band.Text)
		}
	}
	return nil
}

// Fault is Card.Fault for the card at an index, with what depends on the other cards.
func (d Deck) Fault(i int) error {
	c := d.Cards[i]
	switch {
	case (c.Kind == Branch || c.Kind == Path) && d.Test:
		return errors.New("a test is marked afterwards, so it cannot go by the score; delete this card")
	case c.Kind == Pool && d.Holds(i) < c.Among:
		return fmt.Errorf("put %d questions straight after this pool; it has %d", c.Among, d.Holds(i))
	case c.Kind == Pool && (c.Ask < 1 || c.Ask > c.Among):
		return errors.New("a pool asks from one to all of its questions")
	case c.Kind == Path && d.Holds(i) < max(c.Among, 1):
		wanted := plaintext.Count(max(c.Among, 1), "card")
		return fmt.Errorf("put %s straight after this path; it has %d", wanted, d.Holds(i))
	case c.Kind != Branch || c.Lesson != "":
	case d.Index(c.To) < 0 || c.To == c.ID:
		return errors.New("choose where the branch goes")
	case d.Index(c.To) == i+1:
		return errors.New("everyone goes on to the next card anyway; to show it only to some, make this a Path card")
	}
	return c.Fault(d.Wording)
}
