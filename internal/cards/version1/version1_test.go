package version1_test

import (
	"slices"
	"strings"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/version1"
	"superpilot/internal/testkit"
)

// The files that these tests read are frozen. If one fails, teachers' stored cards would turn into Code.

const frozen = "../../../testdata/version1/cards/"

func kindsOf(d deck.Deck) (kinds []deck.Kind) {
	for _, c := range d.Cards {
		kinds = append(kinds, c.Kind)
	}
	return kinds
}

func TestEveryKindOfStoredCardIsUpgradedWhole(t *testing.T) {
	added := func(k deck.Kind) bool { return k == deck.Written || k == deck.Path }
	every := slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(deck.Kinds), added)))
	for _, path := range []string{
		"testdata/cards1.pilot", frozen + "english.pilot", frozen + "french.pilot",
		frozen + "spanish.pilot", frozen + "german.pilot",
	} {
		text := string(testkit.Read(t, path))
		old, _ := version1.Read(text)
		testkit.Equal(t, slices.Compact(slices.Sorted(slices.Values(kindsOf(old)))), every)
		upgraded, notes := version1.Upgrade(text)
		testkit.Equal(t, notes, nil)
		written, _, err := deck.Write(upgraded)
		testkit.Must(t, err)
		again, _ := deck.Read(written)
		testkit.Equal(t, again.Cards, old.Cards)
		testkit.Equal(t, again.Wording, old.Wording)
		testkit.Lacks(t, written, "u:_")
	}
}

func TestStoredCardsBesidePicturesStillOpenAsCards(t *testing.T) {
	d, _ := version1.Read(string(testkit.Read(t, "testdata/beside1.pilot")))
	var sides []deck.Side
	for _, c := range d.Cards {
		sides = append(sides, c.PictureSide)
	}
	testkit.Equal(t, sides, []deck.Side{deck.LeftSide, deck.RightSide, deck.LeftSide})
}

func TestWhatWasChangedByHandStaysAsCode(t *testing.T) {
	text := string(testkit.Read(t, frozen, "changed.pilot"))
	old, _ := version1.Read(text)
	d, notes := version1.Upgrade(text)
	testkit.Equal(t, kindsOf(d), kindsOf(old))
	testkit.Contains(t, strings.Join(notes, ""), "1 card must stay as Code")
	written, _, err := deck.Write(d)
	testkit.Must(t, err)
	testkit.Contains(t, written, "r:By a teacher who reads Code.", "or nearly?", "*_abc ", "*mine t:Never reached.")
	testkit.Lacks(t, written, "*_num ")

	_, notes = version1.Upgrade(string(testkit.Read(t, frozen, "reworded.pilot")))
	testkit.Contains(t, strings.Join(notes, ""), "subroutines were changed by hand")
}
