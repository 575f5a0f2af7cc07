package gradebook

import (
	"slices"
	"strings"
	"testing"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/testkit"
)

func TestVettingLeavesHonestEntriesAlone(t *testing.T) {
	const careless = "Ada\n" + "a\n\nb\n1\nt\nA\n\n2\nc\n"
	every, _ := deck.Read(string(testkit.Read(t, "../../../testdata/every/hello.pilot")))
	every.Cards = slices.DeleteFunc(every.Cards, func(c deck.Card) bool { return c.Kind == deck.Pointing })
	test := every
	test.Test = true
	for _, c := range []struct{ key, given deck.Deck }{{every, every}, {test, test.Sealed()}} {
		v, kinds := NewVetter(keysOf(t, c.key)), map[string]bool{}
		for _, e := range taken(t, filesOf(t, c.given), strings.Repeat(careless+"abc\ncba\nabcd\n", 60)) {
			testkit.Equal(t, v.Vet(e), e)
			kinds[records.ParseTry(e.Text).Kind] = true
		}
		testkit.Above(t, len(kinds), 7)
	}
}

func TestVettingPutsRightAClaimInPractice(t *testing.T) {
	d := rivers()
	v := NewVetter(keysOf(t, d))
	entries := taken(t, filesOf(t, d), practised("Ada", "Seine"))
	for i, e := range entries {
		e.Text = strings.Replace(e.Text, "said=Seine", "said=Thames", 1)
		entries[i] = v.Vet(e)
	}
	testkit.Equal(t, told(ClassOf(entries).Markbook(nil, Notes{}, Usual)), []string{"Ada 0/3 0,unfinished"})
}
