package questions_test

import (
	"encoding/base64"
	"fmt"
	"image"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/testkit"
)

func read(t testing.TB, name, text string) (questions.Found, error) {
	return questions.Read(filepath.Join(testkit.Folder(t, testkit.Files{name: text}), name), questions.Options{})
}

// describe gives each card on a line: its kind, its text and its answers, the right ones starred.
func describe(found questions.Found) (lines []string) {
	for _, c := range found.Cards {
		line := fmt.Sprintf("%s %q", c.Kind, c.Text)
		for _, a := range c.Answers {
			if a.Earns != 0 {
				a.Detail += fmt.Sprint(a.Earns, "%")
			}
			line += " " + map[bool]string{true: "*"}[a.Right] + strings.TrimRight(a.Text+"|"+a.Detail+"|"+a.Reply, "|")
		}
		lines = append(lines, strings.TrimSpace(line+map[bool]string{true: " all"}[c.Several]+" "+c.Unit+c.Explanation))
	}
	for _, remark := range slices.Concat(found.LeftOut, found.Notes) {
		lines = append(lines, fmt.Sprint(remark.Line, ": ", remark.Text))
	}
	return lines
}

const gift = `// A comment
$CATEGORY: rivers

::Intro::Read with care\: all count.

::One:: The Nile flows {~south#No. =north} from the lakes.

[html]<p>Is H<sub>2</sub>O &amp; ice
wet?</p><img src="a.png">{T#Think.#Yes.####<b>All</b> water is.}

[markdown]Name **a** river.{=Nile =%50%Nil#French. =%0%*#No.}

Tell your story.{}

How long?{#
  =6650:50

  =%0%1..100#Too short.
}

Pair them.{=Nile -> Africa =Seine -> Europe = -> Asia}

Which are rivers?{~%50%Nile ~%50%Po ~%-100%Etna}

Is 1 \= 1 \{\#\}?{=yes ~no
`

var files = map[string]struct {
	text string
	want []string
}{
	"a.gift": {gift, []string{
		`page "Read with care: all count."`,
		`choice "The Nile flows _____ from the lakes." south||No. *north`,
		`true or false "Is H₂O & ice wet?" *true||Yes. false||Think. **All** water is.`,
		`word "Name **a** river." *Nile Nil|50%|French.`,
		`written "Tell your story."`,
		`number "How long?" *6650|50 1 to 100||Too short.`,
		`matching "Pair them." Nile|Africa Seine|Europe |Asia`,
		`choice "Which are rivers?" *Nile *Po Etna all`,
		`25: "Is 1 = 1 {#}?" is left out, because its answers have no closing }`,
		`8: the picture "a.png" did not come with this question: it is not beside the file`,
		"11: the reply to any other answer is not kept",
	}},
	"aiken.txt": {"1. Which?\r\nA. One\r\nB) Two\r\nANSWER: b\r\nLost?\r\nA. x\r\n\r\nAnd?\r\nA. x\r\nB. y\r\n" +
		"Answer: C\r\n", []string{
		`choice "Which?" One *Two`,
		`5: "Lost?" is left out, because it has no key; add a line such as ANSWER: B, ` +
			`or put a star before the right choice`,
		`8: "And?" is left out, because its answer, "C", is not one of its choices`,
	}},
	"excel.csv": {"Unit 3;;\r\n;;\r\nANSWER;Question ;Wrong1;Unit;Tolerance\r\n" +
		"2,500;Vitesse, d\xe9j\xe0 ?;;km/h;0,1\r\n" +
		"VRAI;Oui ?\r\n\r\nPo;\"Which;\none?\";Etna\r\n;Why?\r\n007;Agent?\r\n", []string{
		`number "Vitesse, déjà ?" *2.500|0.1 km/h`,
		`true or false "Oui ?" *true false`,
		`choice "Which;\none?" *Po Etna`,
		`word "Agent?" *007`,
		`9: "Why?" is left out, because it has no answer`,
		`4: the file does not say its encoding, and has been taken for windows-1252; ` +
			`if "déjà" is misspelt, choose another`,
	}},
	"letters.tsv": {"\ufeffquestion\tA\tB\tC\tanswer\nWhich?\tx\ty\t\tb\nBoth?\tx\ty\tz\tA, C\n" +
		"Words?\tx1\ty1\t\tY1\nNo?\tx\ty\t\tE", []string{
		`choice "Which?" x *y`,
		`choice "Both?" *x y *z all`,
		`choice "Words?" x1 *y1`,
		`5: "No?" is left out, because its answer, "E", is not one of its choices`,
	}},
	"quotations.tsv": {"\"To be\" is from?\tHamlet\n\"Unclosed?\tyes\n" +
		"\"Two\nlines, \"\"so\"\"?\"\tso\nLast?\t", []string{
		`word "\"To be\" is from?" *Hamlet`,
		`word "\"Unclosed?" *yes`,
		`word "Two\nlines, \"so\"?" *so`,
		`5: "Last?" is left out, because it has no answer`,
	}},
	"typed.csv": {"question,answer\nHow long?,6,650\n,Po\nWide?,yes,,\nAnswer,Question\nno,Turned?", []string{
		`word "Wide?" *yes`,
		`word "Turned?" *no`,
		`2: "How long?" is left out, because its row has more cells than there are headings; ` +
			`put quotation marks round any cell that holds ","`,
		`3: a question with no words is left out, because it is not complete: type the question`,
	}},
	"repeated.csv": {"question,answer,wrong,wrong\nRed?,Mars,Venus,Pluto", []string{`choice "Red?" *Mars Venus Pluto`}},
	"drawn.csv": {"question,answer,numbers\nA?,{a} * 2,a = 1 to 9\nB?,a x a,a = 2\n" +
		"C?,{a}x + 1,a = 2\nD?,{a} cm,a = 2\n" +
		"E?,1 / {a},a = 0 to 1\nF?,{b},a = 1\nWhen?,1914 to 1918,", []string{
		`number "A?" *{a} * 2`,
		`number "B?" *a x a`,
		`word "C?" *{a}x + 1`,
		`word "D?" *{a} cm`,
		`number "E?" *1 / {a}`,
		`word "When?" *1914 to 1918`,
		`7: "F?" is left out, because it is not complete: in "{b}", there is no number called b`,
		`6: with a=0, in "1 / {a}", it divides by zero; no student is given such numbers`,
	}},
	"bare.csv": {"Capitals\nFrance?, Paris\n\"Nile, in km?\",\"6,650\"\nBees make [honey].,", []string{
		`word "France?" *Paris`,
		`number "Nile, in km?" *6,650`,
		`gaps "Bees make [honey]."`,
	}},
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for name, file := range files {
		found, err := read(t, name, file.text)
		testkit.Must(t, err)
		testkit.Equal(t, describe(found), file.want)
	}
}

func TestWhatIsPastedMayHaveAnyLineEnding(t *testing.T) {
	for _, pasted := range []string{
		"Which?\t\"Po\"\r\nAnd?\tNile\r\n",
		"Which?\tPo\rAnd?\tNile",
		"Which?{=Po}\r\n\r\nAnd?{=Nile}\r\n",
	} {
		found, err := questions.ReadText(pasted, questions.Options{})
		testkit.Must(t, err)
		testkit.Equal(t, describe(found), []string{`word "Which?" *Po`, `word "And?" *Nile`})
	}
}

func TestAFileWithNoQuestionsIsRefused(t *testing.T) {
	for name, text := range map[string]string{
		"prose.txt": "Dear parents,\n\nThe trip is on Monday.",
		"empty.csv": "",
		"fake.xlsx": "question,answer",
		"a.docx":    "PK",
	} {
		_, err := read(t, name, text)
		testkit.Contains(t, fmt.Sprint(err), name+": ")
	}
}

// awkwardCards has every kind that can be exported, with every sign that a format has a use for.
func awkwardCards() []deck.Card {
	const signs = "=1+1; {a} ~b #c: \\n \"d\", é <b>x</b> // $CATEGORY: %5%"
	question := func(kind deck.Kind, answers ...deck.Answer) deck.Card {
		return deck.Card{
			Kind:        kind,
			Text:        signs + "\n\nMore?",
			Points:      2,
			Tries:       3,
			Hint:        signs,
			Explanation: signs,
			Answers:     answers,
		}
	}
	all := []deck.Card{
		{Kind: deck.Page, Heading: signs, Text: signs},
		question(deck.Choice, deck.Answer{Text: "%5% -> [html]"}, deck.Answer{Text: signs, Right: true, Reply: signs}),
		question(deck.Choice, deck.Answer{Text: "B", Right: true}, deck.Answer{Text: "A", Right: true}),
		question(deck.Choice, deck.Answer{Text: "x", Right: true}, deck.Answer{Text: "y"}),
		question(deck.TrueOrFalse, deck.Answer{Text: "true", Reply: signs}, deck.Answer{Text: "false", Right: true}),
		question(deck.Word, deck.Answer{Text: signs, Right: true}, deck.Answer{Text: "7", Right: true},
			deck.Answer{Text: "true", Reply: "-1"}),
		question(deck.Number, deck.Answer{
			Text:   "-2.5",
			Detail: "0.1",
			Right:  true,
		}, deck.Answer{Text: "3 to 4", Reply: "@"}),
		question(deck.Matching, deck.Answer{Text: "a->b", Detail: signs}, deck.Answer{Text: "c", Detail: "d"}),
		question(deck.Ordering, deck.Answer{Text: "one"}, deck.Answer{Text: signs}),
		question(deck.Gaps),
	}
	all[2].Shuffled = true
	all[3].Several = true
	all[5].Forgiving = true
	all[6].Unit = "km/h"
	all[9].Text = "[Bees|wasps] make [honey]: {yes}."
	all[5].Answers[2].Earns = 50
	all[7].PartCredit = true
	return all
}

// everyExported adds the cards that another tool does not get whole.
func everyExported() []deck.Card {
	drill, essay, shares := deck.New(deck.Number), deck.New(deck.Written), deck.New(deck.Choice)
	drill.Text, drill.Answers[0].Text, drill.Numbers = "Simplify {2a}/{2b}.", "{a} / {b}", "a = 1 to 4; b = 5, 7"
	drill.Simplest, drill.Times, drill.Practice = true, 3, true
	essay.Text = "Why?"
	shares.Text, shares.Several, shares.PartCredit = "Which?", true, true
	shares.Answers = []deck.Answer{
		{Text: "x", Right: true, Earns: 75}, {Text: "y", Right: true, Earns: 25}, {Text: "z"},
	}
	return append(awkwardCards(), drill, essay, shares)
}

func TestEachVersionOfAWorksheetHasItsOwnNumbersAndKey(t *testing.T) {
	data, _, err := questions.Write("a.html", questions.Lesson{Deck: deck.Quiz(everyExported()[10:]), Versions: 2})
	testkit.Must(t, err)
	page := string(data)
	testkit.Contains(t, page, "(Version 2): Answers", "<b>1.3.</b>", "Choose all that are right.", `class="ruled"`)
	sums := regexp.MustCompile(`Simplify <[^>]*>(\d+)<[^>]*>(\d+)`).FindAllStringSubmatch(page, -1)
	keys := regexp.MustCompile(`<p>(\d+)/(\d+)</p>`).FindAllStringSubmatch(page, -1)
	testkit.Equal(t, len(keys), 6)
	for i, key := range keys {
		above, _ := strconv.Atoi(key[1])
		below, _ := strconv.Atoi(key[2])
		testkit.Equal(t, sums[i][1:], []string{strconv.Itoa(2 * above), strconv.Itoa(2 * below)})
	}
	testkit.That(t, fmt.Sprint(sums[:3]) != fmt.Sprint(sums[3:]), "the versions have the same sums")
}

func TestWhatIsExportedImportsAgain(t *testing.T) {
	for _, name := range []string{"a.gift", "a.csv", "a.xlsx", "a.xml"} {
		t.Run(name, func(t *testing.T) {
			pointing := deck.New(deck.Pointing)
			pointing.Text = "Where?"
			pointing.Picture = "map"
			pointing.Answers[0].Text = "1, 1, 9, 9"
			data, leftOut, err := questions.Write(name, questions.Lesson{
				Deck: deck.Quiz(append(everyExported(), pointing)),
			})
			testkit.Must(t, err)
			testkit.Equal(t, leftOut, []string{
				`"Where?" is left out, because this kind of file cannot hold its picture`,
			})
			found, err := read(t, name, string(data))
			testkit.Must(t, err)
			testkit.Equal(t, found.Cards, everyExported())
			testkit.Equal(t, slices.Concat(found.LeftOut, found.Notes), nil)
		})
	}
}

func TestAWorksheetHasItsKeyAndKeepsTextAsText(t *testing.T) {
	data, _, err := questions.Write("a.html", questions.Lesson{Name: "<i>", Deck: deck.Quiz(awkwardCards())})
	testkit.Must(t, err)
	sheet, key, _ := strings.Cut(string(data), `<section class="key">`)
	testkit.Contains(t, sheet, "&lt;b&gt;x&lt;/b&gt;", "______________ make ______________", "<b>9.</b>")
	testkit.Lacks(t, sheet, "<b>x</b>", "honey", "-2.5")
	testkit.Contains(t, key, "Bees / wasps; honey", "-2.5 ± 0.1 km/h", "<p>A, B</p>")
}

// FuzzRead reads any text. Whatever it takes is a finished card.
func FuzzRead(f *testing.F) {
	for _, file := range files {
		f.Add(file.text)
	}
	for _, shape := range shapes {
		f.Add(shape.text)
	}
	f.Add("?{#=%1e999%1e999:-1}\n\n?{~%-%}\n\n// card points: 99999999999\n?{T}")
	f.Fuzz(func(t *testing.T, text string) {
		found, _ := questions.ReadText(text, questions.Options{})
		for _, c := range found.Cards {
			testkit.Must(t, c.Fault(deck.Wording{}))
		}
	})
}

func TestAWorksheetDoesNotGiveItsAnswersAway(t *testing.T) {
	choice := deck.New(deck.Choice)
	choice.Text, choice.Shuffled = "Which?", true
	choice.Answers = []deck.Answer{{Text: "yes", Right: true}, {Text: "no"}}
	page := deck.Card{Kind: deck.Page, Text: "It was yes."}
	lesson := questions.Lesson{Versions: 8, Deck: deck.Quiz([]deck.Card{choice, page})}
	data, _, err := questions.Write("a.html", lesson)
	testkit.Must(t, err)
	testkit.Contains(t, string(data), "<li>no</li><li>yes</li>", "<p>B</p>")
	testkit.Lacks(t, string(data), "It was yes.")
}

func TestAWorksheetOfHelloIsHeadedByItsDiskette(t *testing.T) {
	for title, want := range map[string]string{"HELLO": "Rivers", "nile": "nile"} {
		lesson := questions.Lesson{Name: title, Diskette: "Rivers", Deck: deck.Quiz(awkwardCards()[1:])}
		data, _, err := questions.Write("a.html", lesson)
		testkit.Must(t, err)
		testkit.Contains(t, string(data), "<h1>"+want+"</h1>")
	}
}

func TestTheKeyToAPointingQuestionIsItsPictureWithTheTargetFramed(t *testing.T) {
	pointing := deck.New(deck.Pointing)
	pointing.Text, pointing.Picture = "Where?", "map"
	pointing.Answers = []deck.Answer{{Text: "50, 50, 60, 60"}, {Text: "1, 1, 9, 9", Right: true}}
	lesson := questions.Lesson{Deck: deck.Quiz([]deck.Card{pointing})}
	lesson.Picture = func(_ string, target image.Rectangle) []byte {
		return map[image.Rectangle][]byte{{}: []byte("map"), image.Rect(1, 1, 9, 9): []byte("key")}[target]
	}
	data, _, err := questions.Write("a.html", lesson)
	testkit.Must(t, err)
	sheet, key, _ := strings.Cut(string(data), `<section class="key">`)
	testkit.Contains(t, sheet, "base64,"+base64.StdEncoding.EncodeToString([]byte("map")))
	testkit.Contains(t, key, "base64,"+base64.StdEncoding.EncodeToString([]byte("key")))
}
