package deck

import (
	"fmt"
	"regexp"

	"superpilot/internal/cards/exact"
)

// twoAnswers matches words on both sides of a stroke or an "or".
var twoAnswers = regexp.MustCompile(`\pL{2} (/|or) \pL{2}`)

// Doubt says what may mark a right answer wrong, in a finished card. It is empty if nothing is seen to.
func (c Card) Doubt(w Wording) string {
	for _, a := range c.Answers {
		if c.Kind == Word && a.Right && twoAnswers.MatchString(a.Text) {
			return fmt.Sprintf("students must type the whole of %q; if it is two answers, give each its own box",
				a.Text)
		}
	}
	const sample = 30
	dice := FixedDice(0)
	for i := 0; c.Kind == Number && c.HasNumbers() && !c.Simplest && i < sample; i++ {
		drawn, _, err := c.drawOnce(w, dice)
		first := FirstRight(drawn.Answers)
		if err != nil || first < 0 || drawn.Answers[first].Detail != "" || shownFraction.MatchString(drawn.Text) {
			continue
		}
		if n, ok := exact.Parse(drawn.Answers[first].Text, w.DecimalMark()); ok && exact.IsLong(n.Rat) {
			return fmt.Sprintf("an answer such as %s… must be typed exactly; fill in Give or take, or use round(x, 1)",
				n.FloatString(4))
		}
	}
	return ""
}
