package marking_test

import (
	"fmt"
	"strings"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/testkit"
)

func card(kind deck.Kind, text string, answers ...deck.Answer) deck.Card {
	return deck.Card{Kind: kind, Points: 1, Tries: 1, Text: text, Answers: answers}
}

func right(text string) deck.Answer { return deck.Answer{Text: text, Right: true} }
func item(text string) deck.Answer  { return deck.Answer{Text: text} }

func word(text, answer string) deck.Card    { return card(deck.Word, text, right(answer)) }
func sum(text, answer string) deck.Card     { return card(deck.Number, text, right(answer)) }
func pair(item, partner string) deck.Answer { return deck.Answer{Text: item, Detail: partner} }
func withPartCredit(c *deck.Card)           { c.PartCredit = true }

func with(c deck.Card, change func(*deck.Card)) deck.Card {
	change(&c)
	return c
}

// A sample is a question, and answers to it parted by bars.
type sample struct {
	card                                  deck.Card
	tongue                                deck.Tongue
	right, partly, foreseen, wrong, again string
}

var (
	seine  = card(deck.Word, "Which river flows through Paris?", right("Seine"), item("Thames"))
	speed  = with(card(deck.Number, "How fast, in miles?", right("2.5")), func(c *deck.Card) { c.Unit = "km/h" })
	choice = card(deck.Choice, "Which?", right("one"),
		deck.Answer{Text: "two", Reply: "No."}, right("three"), item("four"))
)

var samples = []sample{
	{
		card:     seine,
		right:    "seine| Seine. |the Seine|It's the Seine!|It’s the  SEINE|the river Seine|Séine",
		foreseen: "the Thames",
		wrong:    "Seiner|not the Seine|Seine or Loire|Seine, Loire|Seine Thames|Siene|It isn't the Seine|?",
		again:    "|   ",
	},
	{
		card:  with(seine, func(c *deck.Card) { c.Forgiving = true }),
		right: "Siene|Sene|the Seinne.|Seins|eine",
		wrong: "Sin|not Siene|Senne river bank|Saone",
	},
	{
		card:  card(deck.Word, "Is it north or south?", right("north")),
		right: "North|it is north",
		wrong: "north or south|north south|south|northern",
	},
	{card: card(deck.Word, "Where?", right("The St. Louis")), right: "st louis|the St.Louis", wrong: "Louis"},
	{card: card(deck.Word, "Which article?", right("an")), right: "an|AN.", wrong: "a|a an"},
	{card: card(deck.Word, "Factorial?", right("5!")), right: "5!", wrong: "5|!"},
	{card: card(deck.Word, "Signs?", right(`a&b*#c$d%`)), right: `A&B*#C$D%`, wrong: "a b|a&bx#c$d%|a"},
	{card: card(deck.Word, "Quote?", right(`"a:b"`)), right: `"A:B"`, wrong: "a:b|a b"},
	{card: card(deck.Word, "Greet!", right("Hello!")), right: "hello|Hello!"},
	{card: card(deck.Word, "Quoi ?", right("le chat")), tongue: deck.French, right: "C'est le chat", wrong: "la chat"},
	{
		card:  card(deck.Number, "How many km long is the Nile?", right("6650")),
		right: "6,650|6 650|6650.0|about 6650|6650.|It's 6650 km|6.65e3|13300/2",
		wrong: "6.65|6650 or 7000|-6650|66,50|6650/0|66500|6650 7000|1e99|" + strings.Repeat("6", 80),
		again: "many|6650 miles|not 6650",
	},
	{
		card:  speed,
		right: "2,5|2.50|5/2|2.5 km/h|2.5KM/H.|2 1/2|2 1/2 km/h|25e-1",
		wrong: "25|2.5 miles|2.5 km|not 2.5|2,500|2.5 km/h or 3",
	},
	{card: speed, tongue: deck.German, right: "2,500|etwa 2,5", wrong: "2 500"},
	{card: card(deck.Number, "?", right("-0.125")), right: "-.125|-0,125|-1/8|−0.125", wrong: "0.125"},
	{card: card(deck.Number, "?", right("1234567")), right: "1,234,567|1234567.0", wrong: "1234568"},
	{
		card:     card(deck.Number, "Pi?", deck.Answer{Text: "3.14", Detail: "0.01", Right: true}, item("3 to 4")),
		right:    "3.13|3.15|3.14159265358979323846|22/7",
		foreseen: "3|3.16",
		wrong:    "4.1",
	},
	{card: choice, right: "a|C)| c. |One.", foreseen: "b|two", wrong: "d", again: "e|ac|on|3|.|one, three"},
	{
		card:  with(choice, func(c *deck.Card) { c.Several = true }),
		right: "ac|C, A|a and c|a+c|aca|three, one",
		wrong: "a|abc",
		again: "az",
	},
	{
		card:  card(deck.TrueOrFalse, "So?", deck.Truth(false)...),
		right: "f|False.|no",
		wrong: "t|TRUE",
		again: "maybe|true or false|?",
	},
	{card: card(deck.TrueOrFalse, "So?", deck.Truth(true)...), tongue: deck.French, right: "v|Vrai", wrong: "faux"},
	{card: card(deck.Gaps, "[Bees|wasps] make [honey] [[sic]]."), right: "bees|Wasps|honey", wrong: "sic"},
	{
		card:  with(card(deck.Pointing, "Where?", right("10, 10, 20, 20")), func(c *deck.Card) { c.Picture = "map" }),
		right: "10,10|19, 19",
		wrong: "9,10|10,9|20,19|19,20",
	},
	{card: word("Differentiate x^2.", "2x"), right: "2X|2 x|2*x|it's 2x.", wrong: "-2x|2|x|2x^2|2xa|.2x|2x+1|12x"},
	{
		card:  word("Which line?", "y = 2x + 1"),
		right: "y=2x+1|it is y = 2x+1.|Y = 2 * x + 1.0",
		wrong: "y = 2x - 1|y = -2x + 1|y = 2x 1|y=2x+11|a y=2x+1",
	},
	{card: word("Differentiate cos x.", "-sin x"), right: "-sinx|− sin x", wrong: "sin x"},
	{card: word("Differentiate sin x.", "cos x"), right: "Cos X", wrong: "-cos x|- cos x"},
	{card: word("Where?", "(3, -4)"), right: "(3,-4)|( 3, - 4 )", wrong: "(3, 4)|(-4, 3)"},
	{card: word("How long?", "5 cm"), right: "5cm|5.0 cm|about 5 centimetres", wrong: "-5 cm|.5 cm|5 m|5|50 cm"},
	{card: word("How many cm?", "5 cm"), right: "5", wrong: "5 mm"},
	{card: word("How hot?", "100 °C"), right: "100C|100 degrees|100 ℃|100ºc", wrong: "100|100 F|-100C"},
	{card: word("What area?", "25 cm²"), right: "25cm2|25 cm^2|25 square cm|25 cm squared", wrong: "25 cm|25 cm3"},
	{card: word("How much?", "$4.50"), right: "4.5|$4.5|4.50 dollars", wrong: "€4.50|-$4.50|$450"},
	{card: word("What share?", "50%"), right: "50|50 per cent", wrong: "5%|50 cm"},
	{card: word("Which vitamin is in oranges?", "C"), right: "vitamin c", wrong: "vitamin d|not c|b c"},
	{
		card:  word("Is iron a metal or a non-metal?", "metal"),
		right: "iron is a metal",
		wrong: "non-metal|iron is a non metal|metal or non-metal",
	},
	{card: word("Is the sky red, green or blue?", "blue"), right: "it is blue", wrong: "red blue|green, blue"},
	{card: word("What is sulfur?", "non-metal"), right: "nonmetal|non metal", wrong: "metal"},
	{card: word("What pumps blood?", "heart"), right: "your heart"},
	{card: speed, right: "2.5 i think|2.5 kmph, maybe"},
	{card: sum("What is 56 divided by 8?", "7"), right: "7|14/2", wrong: "56/8|56÷8"},
	{card: sum("What is -7 squared?", "49"), right: "49", wrong: "7^2"},
	{card: sum("How many seconds in 2 minutes?", "120"), right: "120 s|120 seconds", again: "120 minutes"},
	{card: sum("What is 25% of 80?", "20"), right: "20", again: "20%"},
	{card: word("Which agent?", "007"), right: "007.", wrong: "7"},
	{card: word("A half?", "½"), right: "1/2|1 / 2", wrong: "12|1 2|2/1"},
	{card: word("Water?", "H₂O"), right: "H2O|h2o|it is H2O", wrong: "HO|H2O2|H3O|H20"},
	{card: word("Which ion?", "Ca²⁺"), right: "Ca2+|Ca^2+", wrong: "Ca2-|Ca2|Ca+"},
	{card: word("x times x?", "x²"), right: "x^2|x**2|x^(2)", wrong: "2x|x2|x^3|x"},
	{card: word("Which?", "x ≤ √2π"), right: "x<=sqrt(2)pi|x <= sqrt 2 pi", wrong: "x<sqrt2pi"},
	{card: word("When?", "1914 to 1918"), right: "1914-1918|from 1914 – 1918", wrong: "1916|1914|1914 1918"},
	{card: word("Where?", "Saint-Étienne"), right: "saint etienne|Saint - Etienne", wrong: "-saint etienne"},
	{card: word("Which virus?", "COVID-19"), right: "covid 19|covid19", wrong: "covid 18|covid"},
	{card: word("Whose?", "dogs'"), right: "Dogs’", wrong: "dogs|dog's"},
	{card: word("Wo?", "Straße"), right: "STRASSE"},
	{card: word("Capital?", "दिल्ली"), right: "दिल्ली।", wrong: "दलल|दिल्लि|दिलली"},
	{card: word("Rice?", "ข้าว"), wrong: "ขาว|ข่าว"},
	{card: word("School?", "がっこう"), right: "がっこう。", wrong: "かっこう"},
	{card: word("Country?", "Việt Nam"), right: "viet nam"},
	{card: word("Word?", "λόγος"), right: "ΛΟΓΟΣ|λογοσ"},
	{card: word("Mine?", "мой"), right: "МОЙ", wrong: "мои"},
	{
		card:  with(word("Cobalt?", "Co"), func(c *deck.Card) { c.Capitals = true }),
		right: "Co.|It is Co",
		wrong: "CO|co",
	},
	{
		card:  with(word("Où ?", "là-bas"), func(c *deck.Card) { c.Accents = true }),
		right: "LÀ BAS",
		wrong: "la-bas|lá-bas",
	},
	{card: card(deck.Word, "Which?", right("résumé"), item("resume")), right: "résume", foreseen: "resume"},
	{
		card:  with(word("Which king?", "Henry 8"), func(c *deck.Card) { c.Forgiving = true }),
		right: "Henri 8",
		wrong: "Henry 7|Henry|Henry -8|Henry 88",
	},
	{
		card:   card(deck.Word, "Who?", deck.Answer{Text: "Austen", Earns: 50}, right("Jane Austen")),
		right:  "jane austen",
		partly: "austen",
	},
	{
		card:  sum("What is the balance?", "5"),
		right: "$5|+5|5 €|5.00|2 + 3 = 5",
		wrong: "-$5|$-5|- 5|minus 5|.5|5 or 6",
		again: "five|5x|5%|>5|5-|5 million",
	},
	{card: sum("Solve 2x = 10.", "5"), right: "x = 5|x is 5", wrong: "x = -5", again: "5x|x >= 5"},
	{card: sum("What percentage?", "50"), right: "50%"},
	{
		card:  with(sum("How hot?", "100"), func(c *deck.Card) { c.Unit = "°C" }),
		right: "100|100C|100 °C|100°|100 degrees|100 degrees Celsius|100 celsius|100 deg C.",
		wrong: "-100 °C|100 F|100 °F|100 degrees Fahrenheit|100 K|$100",
	},
	{card: speed, right: "2.5 kmh|2½|2 ½ km/h|2.5 kph|2.5 kilometres per hour", wrong: "2.5 mph|2.5 m/s"},
	{card: sum("Total?", "12345.67"), right: "12,345.67", wrong: "12345.68|12345.7|12345.671"},
	{card: sum("Atoms?", "6.02E+23"), right: "6.02e23|6.02 x 10^23|6.02×10²³", wrong: "6.02|6.02e-23"},
	{card: sum("Combien ?", "2500"), tongue: deck.French, right: "2.500|2 500", wrong: "2,500"},
	{card: sum("Simplify 6/8.", "3/4"), right: "¾|0.75|9/12", wrong: "6/8|6 / 8"},
	{card: sum("What is 1/2 in decimals?", "0.5"), right: ".5", wrong: "1/2|½"},
	{card: sum("What is 12 ÷ 4?", "3"), wrong: "12/4"},
	{card: sum("What is 7 times 1?", "7"), right: "7|7.0"},
	{card: sum("When?", "1914 to 1918"), right: "1914 to 1918|1916", wrong: "1919"},
	{
		card:  with(sum("What is a half and a quarter, twice?", "3/2"), func(c *deck.Card) { c.Simplest = true }),
		right: "3/2|1 1/2|1½",
		wrong: "6/4|1 2/4|1.5",
	},
	{
		card:   with(choice, func(c *deck.Card) { c.Several, c.PartCredit = true, true }),
		right:  "ac",
		partly: "a|abc",
		wrong:  "abcd|ab|d",
	},
	{
		card:   with(card(deck.Ordering, "?", item("1"), item("2"), item("3")), withPartCredit),
		partly: "acb",
		wrong:  "bca",
	},
	{
		card: with(card(deck.Matching, "?", pair("mammal", "cat"), pair("mammal", "dog"), pair("fish", "cod")),
			withPartCredit),
		right:  "abc|bac|dog, cat, cod",
		partly: "aac|acb",
		wrong:  "cca",
	},
}

func TestMarking(t *testing.T) {
	for _, m := range samples {
		for want, answers := range map[marking.Verdict]string{
			marking.Right:    m.right,
			marking.Partly:   m.partly,
			marking.Foreseen: m.foreseen,
			marking.Wrong:    m.wrong,
			marking.NoAnswer: m.again,
		} {
			for answer := range strings.SplitSeq(answers, "|") {
				got := marking.Try(m.card, deck.Wording{Tongue: m.tongue}, deck.Draw{}, answer).Verdict
				if answers != "" && got != want {
					t.Errorf("%s %v: %q is %v, and should be %v", m.card.Text, m.card.Answers, answer, got, want)
				}
			}
		}
	}
}

func TestAnOrderIsTypedInAnyWay(t *testing.T) {
	order := card(deck.Ordering, "Order these.", item("one"), item("two"), item("three"))
	draw := deck.Draw{Order: []int{2, 0, 1}}
	key := marking.Typed(order, draw, marking.Key(order, deck.Wording{}, 0))
	testkit.Equal(t, key, "BCA")
	small := strings.Split(strings.ToLower(key), "")
	for answer, want := range map[string]marking.Verdict{
		key:                       marking.Right,
		strings.Join(small, ", "): marking.Right,
		strings.Join(small, "-"):  marking.Right,
		"ABC":                     marking.Wrong,
		"one, two, three":         marking.Right,
		"BCC":                     marking.NoAnswer,
		"AB":                      marking.NoAnswer,
	} {
		testkit.Equal(t, marking.Try(order, deck.Wording{}, draw, answer).Verdict, want)
	}
}

func TestAMatchingMayBeTypedWithItsNumbers(t *testing.T) {
	pairs := card(deck.Matching, "Pair these.")
	for i := range 11 {
		pair := deck.Answer{Text: fmt.Sprint("item ", i), Detail: fmt.Sprint("partner ", i)}
		pairs.Answers = append(pairs.Answers, pair)
	}
	_, draw := pairs.Draw(deck.Wording{}, deck.FixedDice(1))
	key := marking.Typed(pairs, draw, marking.Key(pairs, deck.Wording{}, 0))
	numbered := func(form string) (all []string) {
		for i, letter := range strings.ToLower(key) {
			all = append(all, fmt.Sprintf(form, i+1, letter))
		}
		return all
	}
	swapped := numbered("%d%c")
	swapped[1], swapped[2] = swapped[2], swapped[1]
	for answer, want := range map[string]marking.Verdict{
		strings.Join(numbered("%d%c"), ""):        marking.Right,
		strings.Join(numbered("%d-%c"), ", "):     marking.Right,
		strings.Join(numbered("%d=%c"), " "):      marking.Right,
		strings.Join(swapped, " "):                marking.Right,
		"1a 2b 3c 4d 5e 6f 7g 8h 9i 10j 11k":      marking.Wrong,
		strings.Join(numbered("%d%c")[:10], " "):  marking.NoAnswer,
		strings.Join(numbered("%d%ca"), " "):      marking.NoAnswer,
		strings.Join(numbered("%[2]c%[1]d"), " "): marking.NoAnswer,
		"1": marking.NoAnswer,
	} {
		if got := marking.Try(pairs, deck.Wording{}, draw, answer).Verdict; got != want {
			t.Errorf("%q is %v, and should be %v", answer, got, want)
		}
	}
}

func TestAnAnswerFromTheRecordsIsAccepted(t *testing.T) {
	gaps := card(deck.Gaps, "[Bees] make [[1]] [honey].")
	for _, c := range []struct {
		card       deck.Card
		gap        int
		said, want string
	}{
		{gaps, 1, "wax", "r: text: [Bees] make [[1]] [honey|wax]."},
		{seine, 0, "Thames", "r: right: Thames"},
		{seine, 0, "La Seine", "r: right: La Seine"},
		{speed, 0, "about 2,75 kmh", "r: right: 2.75"},
		{choice, 0, "four", "r: right: four"},
		{speed, 0, "2.5 miles", ""},
	} {
		answer := marking.Answer{Gap: c.gap, Said: []string{c.said}}
		changed, ok := marking.Accepting(c.card, deck.Wording{}, answer, true)
		testkit.Equal(t, ok, c.want != "")
		testkit.Contains(t, changed.Remarks(), c.want)
	}
}

func TestAWrongKeyIsReplaced(t *testing.T) {
	for said, c := range map[string]deck.Card{
		"Loire": seine,
		"two":   choice,
		"8":     sum("Legs?", "6"),
		"true":  card(deck.TrueOrFalse, "So?", deck.Truth(false)...),
		"jam":   card(deck.Gaps, "We eat [wax|tin]."),
	} {
		old := marking.Key(c, deck.Wording{}, 0)
		changed, ok := marking.Replacing(c, deck.Wording{}, marking.Answer{Said: []string{said}})
		testkit.Equal(t, ok, true)
		testkit.Equal(t, marking.Key(changed, deck.Wording{}, 0).String(), said)
		testkit.Equal(t, marking.Mark(changed, deck.Wording{}, deck.Draw{}, old).Share, 0)
	}
}

func TestALongKeyIsShownRoundedIfItMayBe(t *testing.T) {
	c := sum("How fast?", "80/7")
	testkit.Equal(t, marking.Told(c, deck.Wording{}), "80/7")
	c.Answers[0].Detail = "0.001"
	testkit.Equal(t, marking.Told(c, deck.Wording{}), "11.429")
}
