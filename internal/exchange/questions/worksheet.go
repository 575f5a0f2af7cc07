package questions

import (
	"bytes"
	"cmp"
	_ "embed" // for the worksheet
	"encoding/base64"
	"fmt"
	"html/template"
	"image"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/markup"
	"superpilot/internal/base/original"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
)

//go:embed worksheet.html
var worksheetText string

var worksheet = template.Must(template.New("").Funcs(template.FuncMap{"set": set}).Parse(worksheetText))

func set(text string) template.HTML { return template.HTML(markup.HTML(text)) }

// An exercise is a card on paper.
type exercise struct {
	// Number is empty for a page.
	Number                string
	Points                int
	Heading, Text, Prompt string
	Description           string
	Picture, KeyPicture   template.URL
	Items, Options        []string
	Key, Explanation      string
	// Line is set if the answer is written on a line, which Unit follows.
	// Ruled has an entry for each line of a written one.
	Line  bool
	Ruled []struct{}
	Unit  string
}

// paperWords are those of a worksheet.
type paperWords struct{ Name, Answers, Version string }

// ParseVersions reads how many versions of a worksheet are wanted.
func ParseVersions(typed string) (int, error) {
	const most = 50
	versions, err := strconv.Atoi(strings.TrimSpace(typed))
	if err != nil || versions < 1 || versions > most {
		return 0, fmt.Errorf("a worksheet can have from 1 to %d versions", most)
	}
	return versions, nil
}

// A version is one worksheet. Its Title has its number, if there are several.
type version struct {
	Title     string
	Exercises []exercise
}

func writeWorksheet(l Lesson) (data []byte, leftOut []deck.Card, err error) {
	words := paperWords{l.Usual("Name"), l.Usual("Answers"), l.Usual("Version")}
	page := struct {
		paperWords
		Title, Language string
		Versions        []version
	}{paperWords: words, Title: l.heading(), Language: l.Speaks().Code()}
	cards := withoutClosingPages(l.Cards)
	if cards[0].Kind == deck.Page && cards[0].Heading != "" {
		page.Title, cards[0].Heading = markup.Plain(cards[0].Heading), ""
	}
	for n := range max(l.Versions, 1) {
		v := version{Title: page.Title}
		if l.Versions > 1 {
			v.Title = fmt.Sprintf("%s (%s %d)", page.Title, page.Version, n+1)
		}
		dice := deck.FixedDice(n)
		for _, c := range cards {
			v.Exercises = append(v.Exercises, l.exercisesOf(c, dice)...)
		}
		page.Versions = append(page.Versions, v)
	}
	var out bytes.Buffer
	err = worksheet.Execute(&out, page)
	return out.Bytes(), nil, err
}

// exercisesOf returns a card as often as it is asked, with its rounds numbered if there are several.
func (l Lesson) exercisesOf(c deck.Card, dice *rand.Rand) (all []exercise) {
	for round, asked := range c.DrawRounds(l.Wording, dice) {
		e := exerciseOf(asked.Card, asked.Draw, l.Wording)
		if c.Kind.IsQuestion() {
			e.Number = strconv.Itoa(l.numbers[c.ID])
		}
		if c.Rounds() > 1 {
			e.Number += "." + strconv.Itoa(round+1)
		}
		e.Picture, e.Description = l.pictureOf(c, image.Rectangle{}), c.Description
		if c.Kind == deck.Pointing {
			e.KeyPicture = l.pictureOf(c, c.Answers[deck.FirstRight(c.Answers)].Area())
		}
		all = append(all, e)
	}
	return all
}

// heading is the lesson's title. But "hello" says nothing, so that lesson goes by its diskette.
func (l Lesson) heading() string {
	if strings.EqualFold(l.Name, "hello") {
		return cmp.Or(l.Title, l.Diskette, l.Name)
	}
	return cmp.Or(l.Title, l.Name)
}

// pictureOf returns a card's picture as an address that holds it, which is empty if there is none.
func (l Lesson) pictureOf(c deck.Card, target image.Rectangle) template.URL {
	if c.Picture == "" || l.Picture == nil {
		return ""
	}
	file := l.Picture(c.Picture, target)
	switch {
	case file == nil:
		return ""
	case original.IsPNG(file):
		return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(file))
	}
	return template.URL("data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(file))
}

func exerciseOf(c deck.Card, draw deck.Draw, w deck.Wording) exercise {
	e := exercise{Heading: c.Heading, Text: c.Text, Points: c.Points, Explanation: c.Explanation, Unit: c.Unit}
	var key []string
	for _, a := range c.Answers {
		if a.Right && a.Detail != "" {
			key = append(key, a.Text+" ± "+a.Detail)
		} else if a.Right {
			key = append(key, a.Text)
		}
	}
	e.Key = strings.TrimSpace(strings.Join(key, " / ") + " " + c.Unit)
	switch c.Kind {
	case deck.Choice, deck.Matching, deck.Ordering:
		e.Options = c.Shown(draw)
		right := marking.Key(c, w, 0)
		if c.Kind == deck.Choice {
			right.Said = slices.DeleteFunc(c.Shown(draw), func(option string) bool {
				return !slices.Contains(key, option)
			})
		}
		if c.Several {
			e.Prompt = w.Say(deck.SayChooseAll)
		}
		e.Key = strings.Join(strings.Split(marking.Typed(c, draw, right), ""), ", ")
		e.Line = c.Kind == deck.Ordering
		for _, a := range c.Answers {
			if c.Kind == deck.Matching && a.Text != "" {
				e.Items = append(e.Items, a.Text)
			}
		}
	case deck.TrueOrFalse:
		e.Prompt = "☐ " + w.Say(deck.SayTrue) + "      ☐ " + w.Say(deck.SayFalse)
		e.Key = w.Say(map[string]deck.Phrase{"true": deck.SayTrue, "false": deck.SayFalse}[key[0]])
	case deck.Gaps:
		e.Text = deck.FillGaps(c.Text, func(answers []string) string {
			key = append(key, strings.Join(answers, " / "))
			return "______________"
		})
		e.Key = strings.Join(key, "; ")
	case deck.Written:
		e.Ruled = make([]struct{}, min(4+2*c.Worth(), 16))
	case deck.Pointing:
		e.Key = "" // it is a picture
	default:
		e.Line = c.Kind.IsQuestion()
	}
	return e
}

// withoutClosingPages drops the pages after the last question, since they tend to give its answers away.
func withoutClosingPages(cards []deck.Card) []deck.Card {
	for i, c := range slices.Backward(cards) {
		if c.Kind.IsQuestion() {
			return cards[:i+1]
		}
	}
	return cards
}
