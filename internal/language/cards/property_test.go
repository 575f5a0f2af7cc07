package cards_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/records"
	"superpilot/internal/cards"
	"superpilot/internal/cards/code"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
	"superpilot/internal/language"
	"superpilot/internal/testkit"
)

// awkward is what teachers' text is made of here.
var awkward = []string{
	"#", "$", "%", "&", "!", "*", ":", `"`, "'", ";", ",", ".", "\\",
	`\n`, "#n ", "$n$ ", "#(1/0) ", "(", ")", "@a", "-",
	" ", " ", " ", "  ", "\n", "\n\n", "\t", "r:card 1: word\n", "*_new",
	"é", "e\u0301", "ß", "Ж", "“", "…", "\u00a0", "\x07", "v:card 1\n",
	"दिल्ली", "ข้าว", "がっ", "서울", "שָׁלוֹם", "كَتَبَ", "می\u200cرود", "Việt", "İ", "²", "₂", "½", "°C", "👩\u200d🔬", "٣",
	"the ", "not ", "or", "a", "Seine", "word", "7", "2.5", "{and}",
	strings.Repeat("long ", 12), strings.Repeat("#x", 30),
}

type maker struct{ *rand.Rand }

func (m maker) text(most int) (text string) {
	for range m.IntN(most + 1) {
		text += awkward[m.IntN(len(awkward))]
	}
	return text
}

// typable returns an answer that a student could type.
func (m maker) typable() string {
	text := letters.First(strings.Join(strings.Fields(strings.ReplaceAll(m.text(4), "\x07", "")), " "), 40)
	return cmp.Or(text, "x")
}

func (m maker) card() deck.Card {
	c := deck.New(deck.Kinds[m.IntN(len(deck.Kinds))])
	c.Text = "Q" + m.text([]int{4, 4, 20, 200}[m.IntN(4)])
	if !c.Kind.IsQuestion() {
		c.Heading = m.text(3)
		c.Mark, c.Above = 100, true
		c.Among, c.Ask = min(c.Among, 1), min(c.Ask, 1)
		return c
	}
	c.Hint, c.Explanation = m.text(9), m.text(60)
	c.Points, c.Tries = m.IntN(5), 1+m.IntN(3)
	c.Forgiving, c.Several = m.IntN(2) == 0, m.IntN(2) == 0
	c.PartCredit, c.Simplest = m.IntN(2) == 0, m.IntN(2) == 0
	c.Capitals, c.Accents = m.IntN(4) == 0, m.IntN(4) == 0
	c.Picture, c.PictureRows = []string{"", "map"}[m.IntN(2)], m.IntN(25)
	c.PictureSide = []deck.Side{"", deck.LeftSide, deck.RightSide}[m.IntN(3)]
	if c.Kind == deck.TrueOrFalse {
		c.Answers = deck.Truth(m.IntN(2) == 0)
		return c
	}
	c.Answers = nil
	for i := range 2 + m.IntN(6) {
		a := deck.Answer{Text: m.typable(), Right: i == 0 || m.IntN(3) == 0, Reply: m.text(9)}
		switch c.Kind {
		case deck.Number:
			a.Text = strconv.FormatFloat(math.Round(m.NormFloat64()*1e4)/math.Pow10(m.IntN(5)), 'f', -1, 64)
			c.Unit = letters.First(m.typable(), 9)
		case deck.Matching:
			a.Detail = m.typable()
		case deck.Ordering:
			a.Text += strconv.Itoa(i)
		case deck.Gaps:
			c.Text += "x[" + a.Text + "]"
		case deck.Pointing:
			a.Text, c.Picture = "0, 0, 280, 192", "map"
		default:
		}
		c.Answers = append(c.Answers, a)
	}
	return c
}

func (m maker) deck() (d deck.Deck) {
	d.Tongue = deck.Tongues[m.IntN(len(deck.Tongues))]
	d.Own = map[deck.Phrase]string{deck.Phrases()[m.IntN(len(deck.Phrases()))]: "Own" + m.text(4)}
	for range 1 + m.IntN(5) {
		d.Insert(len(d.Cards), m.card())
	}
	d.Insert(len(d.Cards), deck.New(deck.Score))
	for i := range d.Cards {
		d.Cards[i].To = d.Cards[len(d.Cards)-1].ID
	}
	return d
}

// knowing returns what a student who knows everything gives for a scene.
func knowing(d deck.Deck, shown scene.Scene) string {
	if shown.Of == 0 {
		return "Ada"
	}
	heading := strings.Fields(shown.Heading)
	isShown := func(p deck.Place) bool { return strconv.Itoa(p.Number) == heading[len(heading)-1] }
	c := d.Cards[slices.IndexFunc(d.Places(), isShown)]
	var draw deck.Draw
	for _, option := range shown.Options {
		draw.Order = append(draw.Order, slices.Index(c.Options(), option))
	}
	return cmp.Or(marking.Typed(c, draw, marking.Key(c, deck.Wording{}, shown.Gap)), "I think so.")
}

func rounds() uint64 {
	if testing.Short() {
		return 250
	}
	return 2500
}

func TestAnyCardsComeBackAndTheirOwnAnswersEarnFullMarks(t *testing.T) {
	for seed := range rounds() {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := maker{rand.New(rand.NewPCG(seed, 0))}.deck()
			s := newSitting(t, d)
			read, _ := deck.Read(testkit.Text(t, s.diskette, "hello.pilot"))
			testkit.Equal(t, read, d)
			for _, p := range s.problems() {
				testkit.Contains(t, p.Message, "until it is finished")
			}
			s.run(func(shown scene.Scene) string {
				if shown.Again && shown.Verdict != scene.Right {
					t.Fatalf("%q is not taken:\n%s", knowing(d, shown), s.screens[len(s.screens)-1])
				}
				return knowing(d, shown)
			})
			for _, entry := range s.entries(records.Tried) {
				try := records.ParseTry(entry)
				testkit.That(t, try.Share == 1 || try.Kind == string(deck.Written), entry)
			}
			if d.Cards[0].Kind.IsQuestion() && d.Fault(0) == nil {
				testkit.Above(t, len(s.entries(records.Tried)), 0)
			}
		})
	}
}

func TestMarkingIsTheSameAfterACardIsSavedAndRead(t *testing.T) {
	for seed := range rounds() {
		m := maker{rand.New(rand.NewPCG(seed, 1))}
		d := m.deck()
		read, _ := deck.Read(testkit.Text(t, newSitting(t, d).diskette, "hello.pilot"))
		for i, c := range d.Cards {
			shouted := strings.ToUpper(marking.Key(c, deck.Wording{}, 0).String())
			for _, typed := range []string{m.typable(), "a", "ba", "7", shouted} {
				testkit.Equal(t, marking.Try(read.Cards[i], read.Wording, deck.Draw{}, typed),
					marking.Try(c, d.Wording, deck.Draw{}, typed))
			}
		}
	}
}

func TestAChangedSignOrDigitIsWrong(t *testing.T) {
	forms := []string{
		"%s", "%s cm", "%s °C", "%sx", "y = %sx + 1", "x^%s", "(%s, 2)", "$%s", "%s/7", "Room %s", "%s apples",
	}
	for seed := range 4 * rounds() {
		m := maker{rand.New(rand.NewPCG(seed, 2))}
		digits := []byte(fmt.Sprint(1 + m.Uint64N(uint64(math.Pow10(1+m.IntN(18))))))
		if point := m.IntN(2 * len(digits)); point > 0 && point < len(digits) {
			digits = slices.Insert(digits, point, '.')
		}
		form, number := forms[m.IntN(len(forms))], string(digits)
		c := card(deck.Word, "What?", right(fmt.Sprintf(form, number)))
		c.Forgiving = true
		if form == "%s" || form == "%s/7" {
			c.Kind = []deck.Kind{deck.Word, deck.Number}[m.IntN(2)]
		}
		at := m.IntN(len(digits))
		digits[at] = '0' + (digits[at]-'0'+byte(1+m.IntN(9)))%10
		for _, changed := range []string{"-" + number, "- " + number, "." + number, string(digits)} {
			if typed := fmt.Sprintf(form, changed); marking.Try(c, deck.Wording{}, deck.Draw{}, typed).Share > 0 {
				t.Errorf("%s %q takes %q", c.Kind, c.Answers[0].Text, typed)
			}
		}
	}
}

func TestAnyLessonTurnedIntoCodePassesTheCheck(t *testing.T) {
	for seed := range rounds() {
		d := maker{rand.New(rand.NewPCG(seed, 3))}.deck()
		whole, _ := code.Lesson(d)
		first, _ := code.Cards(d, []int{0})
		testkit.Lacks(t, "\n"+write(t, whole), "\nv:card", "\nr:language")
		for _, p := range slices.Concat(newSitting(t, whole).problems(), newSitting(t, first).problems()) {
			if p.Severity == language.Error {
				t.Errorf("seed %d: %v", seed, p)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	starter, _, _ := deck.Write(deck.Starter())
	f.Add(starter)
	f.Add("r:card 999999999: pool (place 99, holds -1)\nr: ask: 9223372036854775807\nr: among: -1")
	f.Add("r:card 1: page\nr: picture: a\nr: picture rows: 22\nr: text: \\x\n")
	f.Fuzz(func(t *testing.T, text string) {
		d, lines := cards.Read(text)
		testkit.Equal(t, len(lines), len(d.Cards))
		d, _ = cards.ToChange(text)
		again, _, err := deck.Write(d)
		for i, c := range d.Cards {
			_ = d.Fault(i)
			if c.Kind == deck.Code && err == nil {
				testkit.Contains(t, again, c.Text)
			}
		}
	})
}
