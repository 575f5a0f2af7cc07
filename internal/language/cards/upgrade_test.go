package cards_test

import (
	"regexp"
	"strings"
	"testing"

	"superpilot/internal/cards"
	"superpilot/internal/cards/scene"
	"superpilot/internal/testkit"
)

// Whichever card was changed by hand, the upgraded lesson asks every question once and adds up.
func TestAnUpgradedLessonWorksWithAnyCardChangedByHand(t *testing.T) {
	text := string(testkit.Read(t, "../../../testdata/version1/cards/english.pilot"))
	answers := []struct{ asked, typed string }{
		{"your name", "Ada"}, {"Orléans", "loire"}, {"is red", "b"}, {"prime", "ab"}, {"Bats", "f"}, {"stroll", "2.5"},
		{"honey and _____", "wax"}, {"Bees", "honey"}, {"Say yes", "yes"}, {"Point at", "5, 5"},
	}
	// lettersOf finds options on the screen, since Code has no scene.
	lettersOf := func(screen string, options ...string) (letters string) {
		for _, option := range options {
			if found := regexp.MustCompile(`(?m)^(.)\) ` + option + "$").FindStringSubmatch(screen); found != nil {
				letters += found[1]
			}
		}
		return letters
	}
	for _, heading := range regexp.MustCompile(`(?m)^r:card .*\n(r: .*\n)*`).FindAllString(text, -1) {
		upgraded, _, err := cards.Upgraded(strings.Replace(text, heading, heading+"r:Changed.\n", 1))
		testkit.Must(t, err)
		s := sittingOf(t, upgraded)
		s.run(func(scene.Scene) string {
			screen := s.screens[len(s.screens)-1]
			for _, a := range answers {
				if strings.Contains(screen, a.asked) {
					return a.typed
				}
			}
			return lettersOf(screen, "kitten", "puppy", "calf", "ant", "hen", "ox", "Cod")
		})
		testkit.Contains(t, heading+s.last, "Your score: 12 of 12", "Splendid.")
		testkit.Lacks(t, s.seen(), "Read it again.")
		testkit.Equal(t, strings.Count(strings.Join(s.kept(), "\n"), "Question "), 11)
		testkit.Equal(t, s.problems(), nil)
	}
}
