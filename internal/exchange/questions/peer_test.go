package questions_test

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/testkit"
)

// A peerQuestion is some of what gift-pegjs makes of a question.
type peerQuestion struct {
	Type           string
	Stem           struct{ Text string }
	GlobalFeedback struct{ Text string }
	Choices        []struct{}
	MatchPairs     []struct{}
}

func readWithPeer(t *testing.T, gift []byte) (all []peerQuestion) {
	const script = `const gift = require("../../../.tools/gift/node_modules/gift-pegjs");
		console.log(JSON.stringify(gift.parse(require("fs").readFileSync(process.argv[1], "utf8"))));`
	path := filepath.Join(testkit.Folder(t, testkit.Files{"a.gift": string(gift)}), "a.gift")
	testkit.Run(t, "make", "-s", "-C", "../../..", "gift-reader")
	parsed := testkit.Run(t, "node", "-e", script, path)
	testkit.Must(t, json.Unmarshal([]byte(parsed), &all))
	return all
}

func TestAnotherToolReadsOurGIFT(t *testing.T) {
	if testing.Short() {
		t.Skip("it installs gift-pegjs")
	}
	cards := awkwardCards()
	data, _, err := questions.Write("a.gift", questions.Lesson{Deck: deck.Quiz(cards)})
	testkit.Must(t, err)
	var types []string
	for i, q := range readWithPeer(t, data) {
		types = append(types, q.Type)
		testkit.Equal(t, q.GlobalFeedback.Text, cards[i].Explanation)
		if cards[i].Kind != deck.Gaps { // of which it gets the first gap
			testkit.Equal(t, q.Stem.Text, cards[i].Text)
		}
		if cards[i].Kind != deck.Gaps && cards[i].Kind != deck.TrueOrFalse {
			testkit.Equal(t, len(q.Choices)+len(q.MatchPairs), len(cards[i].Answers))
		}
	}
	testkit.Equal(t, types, []string{
		"Description", "MC", "MC", "MC", "TF", "Short", "Numerical", "Matching", "Matching", "Short",
	})
}
