package questions_test

import (
	"regexp"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/testkit"
)

// forMoodle returns a card as GIFT and as XML, having checked that each imports again as that card.
func forMoodle(t *testing.T, c deck.Card) (gift, xml string) {
	write := func(name string) string {
		data, _, err := questions.Write(name, questions.Lesson{Deck: deck.Quiz([]deck.Card{c})})
		testkit.Must(t, err)
		found, err := read(t, name, string(data))
		testkit.Must(t, err)
		testkit.Equal(t, found.Cards, []deck.Card{c})
		return string(data)
	}
	return write("a.gift"), write("a.xml")
}

func everyMatch(pattern, text string) (all []string) {
	for _, found := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		all = append(all, found[1])
	}
	return all
}

func TestMoodleGetsOnlyTheGradesOnItsList(t *testing.T) {
	c := deck.New(deck.Choice)
	c.Text, c.Several, c.PartCredit = "Which?", true, true
	c.Answers = []deck.Answer{
		{Text: "w", Right: true, Earns: 65}, {Text: "x", Right: true, Earns: 35},
		{Text: "y", Earns: -45.5}, {Text: "z", Earns: -1},
	}
	gift, xml := forMoodle(t, c)
	want := []string{"66.66667", "33.33333", "-50", "0"}
	testkit.Equal(t, everyMatch(`\t~%(.*?)%`, gift), want)
	testkit.Equal(t, everyMatch(`fraction="(.*?)"`, xml), want)
}

func TestMoodleTakesAFractionAsWords(t *testing.T) {
	for _, c := range []struct {
		answer, numbers, unit string
		simplest              bool
		want                  []string
	}{
		{answer: "6/8", want: []string{"6/8", "3/4", "0.75"}},
		{answer: "1/3", unit: "cup", want: []string{"1/3", "1/3 cup"}},
		{answer: "3/4", simplest: true, want: []string{"3/4"}},
		{answer: "{a} / 14", numbers: "a = 8", simplest: true, want: []string{"4/7"}},
	} {
		card := deck.New(deck.Number)
		card.Text, card.Answers[0].Text = "How much?", c.answer
		card.Numbers, card.Unit, card.Simplest = c.numbers, c.unit, c.simplest
		gift, xml := forMoodle(t, card)
		testkit.Equal(t, everyMatch(`\t=%100%(.*)`, gift), c.want)
		testkit.Equal(t, everyMatch(`fraction="100"><text>(.*?)<`, xml), c.want)
		testkit.Contains(t, xml, `type="shortanswer"`)
	}
}

func TestMoodleShowsADrawnAnswerInFull(t *testing.T) {
	c := deck.New(deck.Number)
	c.Text, c.Answers[0].Text, c.Numbers = "What is an eighth of {a}?", "{a} * 0.125", "a = 1 to 9"
	_, xml := forMoodle(t, c)
	testkit.Contains(t, xml, `type="calculatedsimple"`, "<correctanswerlength>3<")
}

func TestAPercentageOfADrawnAnswerStaysAPercentage(t *testing.T) {
	c := deck.New(deck.Number)
	c.Text, c.Numbers = "About how many is {a}?", "a = 1, 1000"
	c.Answers[0].Text, c.Answers[0].Detail = "{a}", "5%"
	_, xml := forMoodle(t, c)
	testkit.Contains(t, xml, "<tolerance>0.05<", "<tolerancetype>1<")
}

func TestMoodleGetsAGapsAnswerAsItIsTyped(t *testing.T) {
	c := deck.New(deck.Gaps)
	c.Text = `Fill [3/4|a~b] and ["q"|x}#|R&] and [H₂O].`
	_, xml := forMoodle(t, c)
	testkit.Equal(t, everyMatch(`SHORTANSWER:(.*?[^\\])\}`, xml),
		[]string{"=3/4~=a&#126;b", `="q"~=x\}\#~=R&#38;`, "=H₂O~=H2O"})
}

func TestGIFTHasBoldAndSubscriptsAsMoodleShowsThem(t *testing.T) {
	c := deck.New(deck.Word)
	c.Text, c.Answers[0].Text = "**What** burns to CO~2~ and water?", "CH₄"
	gift, _ := forMoodle(t, c)
	testkit.Contains(t, gift, "[html]<p><b>What</b> burns to CO<sub>2</sub>", "=%100%CH4")
}

func TestMoodleGetsTheSpacesBetweenTags(t *testing.T) {
	c := deck.New(deck.Word)
	c.Text, c.Answers[0].Text = "**One** *two*?", "a[b[0]]>c"
	_, xml := forMoodle(t, c)
	testkit.Contains(t, xml, "<![CDATA[<p><b>One</b> <i>two</i>?</p>]]>")
}
