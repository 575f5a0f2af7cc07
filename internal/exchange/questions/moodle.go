package questions

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
	"superpilot/internal/exchange/xmltree"
)

var xmlStart = regexp.MustCompile(`^\s*<(\?xml|quiz>|questestinterop)`)

// readXML reads Moodle's XML, or QTI.
func (f *Found) readXML(text string) {
	if strings.Count(text, "<question ")+strings.Count(text, "<item ") > mostItems {
		f.refusal = errTooMany
		return
	}
	root, err := xmltree.ParseText(text)
	switch {
	case err != nil:
		f.refusal = err
	case root.Name == "quiz":
		f.readMoodle(root)
	case root.Name == "questestinterop":
		f.readQTI(root, false)
	case strings.HasPrefix(root.Name, "assessment"):
		f.refusal = errLaterQTI
	default:
		f.refusal = errors.New("it is neither Moodle's XML nor QTI 1.2")
	}
}

// A moodleItem is one question of Moodle's XML.
type moodleItem struct {
	*draft
	*xmltree.Node
}

// moodleKinds has the function that reads each type of question.
var moodleKinds = map[string]func(moodleItem) deck.Card{
	"description":      moodleItem.description,
	"essay":            func(m moodleItem) deck.Card { return m.asking(deck.Written) },
	"multichoice":      moodleItem.choice,
	"truefalse":        moodleItem.truth,
	"shortanswer":      moodleItem.word,
	"numerical":        moodleItem.number,
	"matching":         moodleItem.matching,
	"match":            moodleItem.matching,
	"ordering":         moodleItem.ordering,
	"cloze":            moodleItem.cloze,
	"multianswer":      moodleItem.cloze,
	"gapselect":        moodleItem.selection,
	"ddwtos":           moodleItem.selection,
	"calculated":       moodleItem.calculated,
	"calculatedsimple": moodleItem.calculated,
	"calculatedmulti":  moodleItem.calculatedChoice,
}

// ownElement holds the whole of a card that Moodle has no place for. Moodle passes over it.
const ownElement = "superpilot"

func (f *Found) readMoodle(quiz *xmltree.Node) {
	for _, n := range quiz.All("question") {
		m, kind := moodleItem{f.draftAt(n.Line), n}, n.Attribute("type")
		f.inside = m.file
		switch read := moodleKinds[kind]; {
		case f.pastLimit() != nil:
			return
		case kind == "category":
			f.category = categoryOf(n.Child("category", "text").Text())
		case read == nil:
			m.why = fmt.Sprintf("no card is like Moodle's %q", kind)
			m.finish(m.asking(deck.Written))
		default:
			m.finish(m.withRest(read(m)))
		}
	}
}

func (m moodleItem) file(name string) ([]byte, bool) {
	text := withAttribute(m.Find("file"), "name", path.Base(name)).Text()
	data, err := fromBase64(cmp.Or(text, m.Child("image_base64").Text()))
	return data, err == nil
}

// written returns the text in an element, and its format.
func written(n *xmltree.Node) (string, richtext.Format) {
	formats := map[string]richtext.Format{
		"html": richtext.HTML, "plain_text": richtext.Plain, "markdown": richtext.Markdown,
	}
	return n.Child("text").Text(), cmp.Or(formats[n.Attribute("format")], richtext.Loose)
}

func (m moodleItem) flag(name string) bool { return isYes(m.Child(name).Text()) }

func (m moodleItem) asking(kind deck.Kind) deck.Card {
	c := blank(kind, m.stem(written(m.Child("questiontext"))))
	if picture := m.Child("image").Text(); picture != "" { // as Moodle 1.9 had it
		m.shown = append(m.shown, richtext.Picture{Source: picture})
	}
	if c.Text == "" && kind != deck.Page {
		c.Text = m.Child("name", "text").Text()
	}
	return c
}

// withRest gives a card what every type of question has.
func (m moodleItem) withRest(c deck.Card) deck.Card {
	own := m.Child(ownElement)
	if kind := deck.Kind(own.Attribute("kind")); kind.IsQuestion() || kind == deck.Page {
		m.why = ""
		return deck.ReadCard(kind, 0, strings.Split(own.Exactly(), "\n"))
	}
	if !c.Kind.IsQuestion() {
		return c
	}
	m.setPoints(&c, m.Child("defaultgrade").Text())
	c.Explanation = m.reply(written(m.Child("generalfeedback")))
	if hints := m.All("hint"); hints != nil {
		c.Hint, c.Tries = m.reply(written(hints[0])), min(len(hints)+1, deck.MostTries)
	}
	return c
}

func (m moodleItem) description() deck.Card {
	c := m.asking(deck.Page)
	c.Heading = m.Child("name", "text").Text()
	return c
}

// answers reads each with a function that is given its text and its format.
func (m moodleItem) answers(read func(string, richtext.Format) string) (all []weighted) {
	for _, n := range m.All("answer") {
		a := weighted{Answer: deck.Answer{Text: read(written(n)), Reply: m.reply(written(n.Child("feedback")))}}
		a.weight, _ = strconv.ParseFloat(n.Attribute("fraction"), 64) // one that is no number earns nothing
		_, a.Detail = withTolerance("", n.Child("tolerance").Text(), true)
		all = append(all, a)
	}
	return all
}

func (m moodleItem) choice() deck.Card {
	c := m.asking(deck.Choice)
	m.weigh(&c, m.answers(m.option), m.Child("single") != nil && !m.flag("single"))
	c.Shuffled = m.flag("shuffleanswers")
	return c
}

func (m moodleItem) truth() deck.Card {
	c := m.asking(deck.TrueOrFalse)
	c.Answers = []deck.Answer{{Text: "true"}, {Text: "false"}}
	for i, a := range m.answers(richtext.Typed) {
		if truth := truthOf(a.Text); truth != "" {
			i = slices.Index(textsOf(c.Answers), truth)
		}
		if i < len(c.Answers) {
			c.Answers[i].Right, c.Answers[i].Reply = a.weight > 0, a.Reply
		}
	}
	return c
}

func (m moodleItem) word() deck.Card {
	c := m.asking(deck.Word)
	m.weigh(&c, m.answers(richtext.Typed), false)
	c.Capitals = m.flag("usecase")
	return c
}

func (m moodleItem) number() deck.Card {
	c := m.asking(deck.Number)
	m.weigh(&c, m.answers(richtext.Typed), false)
	units := m.Child("units").All("unit")
	if len(units) > 0 {
		c.Unit = units[0].Child("unit_name").Text()
	}
	if len(units) > 1 {
		m.note(m.line, "a card has one unit, so only "+c.Unit+" is taken")
	}
	return c
}

func (m moodleItem) matching() deck.Card {
	c := m.asking(deck.Matching)
	c.PartCredit = true
	for _, pair := range m.All("subquestion") {
		partner := richtext.Typed(pair.Child("answer", "text").Text(), richtext.Loose)
		c.Answers = append(c.Answers, deck.Answer{Text: m.option(written(pair)), Detail: partner})
	}
	return c
}

func (m moodleItem) ordering() deck.Card {
	c := m.asking(deck.Ordering)
	c.PartCredit = m.Child("gradingtype").Text() != "ALL_OR_NOTHING"
	for _, a := range m.answers(m.option) {
		c.Answers = append(c.Answers, deck.Answer{Text: a.Text})
	}
	return c
}

func (m moodleItem) cloze() deck.Card {
	source, format := written(m.Child("questiontext"))
	var gaps []deck.Card
	source = clozeBlock.ReplaceAllStringFunc(source, func(block string) string {
		gaps = append(gaps, m.clozeGap(block[1:len(block)-1]))
		return gapMark
	})
	return m.joinGaps(m.stem(source, format), gaps)
}

var selectionGap = regexp.MustCompile(`\[\[\d+\]\]`)

// selection reads a text whose gaps have the numbers of their words.
func (m moodleItem) selection() deck.Card {
	source, format := written(m.Child("questiontext"))
	words := slices.Concat(m.All("selectoption"), m.All("dragbox"))
	var gaps []deck.Card
	source = selectionGap.ReplaceAllStringFunc(source, func(found string) string {
		number, _ := strconv.Atoi(strings.Trim(found, "[]")) // one that is too long has no word
		gap := blank(deck.Choice, "")
		for i := 0; number >= 1 && number <= len(words) && i < len(words); i++ {
			if words[i].Child("group").Text() == words[number-1].Child("group").Text() {
				text := richtext.Typed(words[i].Child("text").Text(), richtext.Loose)
				gap.Answers = append(gap.Answers, deck.Answer{Text: text, Right: i == number-1})
			}
		}
		gap.Shuffled = m.flag("shuffleanswers")
		gaps = append(gaps, gap)
		return gapMark
	})
	return m.joinGaps(m.stem(source, format), gaps)
}

func (m moodleItem) variables() (all variables) {
	for _, n := range m.Find("dataset_definition") {
		value := func(name string) string { return n.Child(name, "text").Text() }
		all = append(all, variable{value("name"), value("minimum"), value("maximum"), value("decimals")})
	}
	return all
}

func (m moodleItem) calculated() deck.Card {
	c, variables := m.number(), m.variables()
	for _, n := range m.All("answer") {
		at := slices.IndexFunc(c.Answers, func(a deck.Answer) bool { return a.Text == richtext.Typed(written(n)) })
		const nominal = "2"
		if kind := n.Child("tolerancetype").Text(); at >= 0 && kind != nominal && c.Answers[at].Detail != "" {
			share, _ := numberIn(c.Answers[at].Detail)
			c.Answers[at].Detail = percentage(100*share) + "%"
		}
	}
	for i, a := range c.Answers {
		c.Answers[i].Text = variables.formula(a.Text)
	}
	return variables.give(c)
}

func (m moodleItem) calculatedChoice() deck.Card {
	c, variables := m.choice(), m.variables()
	for i, a := range c.Answers {
		c.Answers[i].Text = variables.text(a.Text)
	}
	return variables.give(c)
}
