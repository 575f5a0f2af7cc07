package questions

import (
	"bytes"
	"cmp"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/markup"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
	"superpilot/internal/cards/marking"
)

var escapeSigns = strings.NewReplacer(
	`\`, `\\`,
	":", `\:`,
	"#", `\#`,
	"=", `\=`,
	"{", `\{`,
	"}", `\}`,
	"~", `\~`,
	"\n", `\n`,
)

// looksMarked matches a text that a reader would take for more than text, if its format were not given.
var looksMarked = regexp.MustCompile(`^\s*[\[%]|->`)

func hasMarkup(text string) bool { return markup.Plain(text) != text }

// giftQuestion always names its text's format.
func giftQuestion(text string) string {
	if hasMarkup(text) {
		return giftHTML(markup.PlainHTML(text))
	}
	return giftPlain(text)
}

func giftHTML(page string) string  { return "[html]" + escapeSigns.Replace(page) }
func giftPlain(text string) string { return "[plain]" + escapeSigns.Replace(text) }

// giftText names the format of an answer or a reply only where it must.
func giftText(text string) string {
	switch {
	case hasMarkup(text):
		return giftHTML(markup.PlainHTML(text))
	case strings.Contains(text, "->"):
		return giftHTML(strings.ReplaceAll(html.EscapeString(text), "\n", "<br>"))
	case looksMarked.MatchString(text):
		return giftPlain(text)
	}
	return escapeSigns.Replace(text)
}

func writeGIFT(l Lesson) (data []byte, leftOut []deck.Card, err error) {
	var out bytes.Buffer
	for _, c := range l.Cards {
		if c.Kind == deck.Pointing {
			leftOut = append(leftOut, c)
			continue
		}
		text := giftOf(c, l.Wording)
		var again Found
		if again.readGIFT(text); !comesBackAs(again, c) { // another tool gets the nearest thing that GIFT has
			text = giftComment("kind", string(c.Kind)) + giftComment("whole", portable(c)) + text
		}
		out.WriteString(text + "\n\n")
	}
	return out.Bytes(), leftOut, nil
}

func giftComment(name, value string) string {
	if value == "" {
		return ""
	}
	return ownComment + name + ": " + escapeSigns.Replace(value) + "\n"
}

func giftOf(c deck.Card, w deck.Wording) (text string) {
	c = nearest(c, w)
	for _, s := range settings {
		text += giftComment(s.name, s.get(c))
	}
	if !c.PartCredit && (c.Several || c.Kind == deck.Matching) {
		text += giftComment("part credit", "no")
	}
	if c.Kind == deck.Page && c.Heading != "" {
		text += "::" + escapeSigns.Replace(c.Heading) + "::"
	}
	text += giftQuestion(c.SentenceAt(0))
	if c.Kind == deck.Gaps { // Moodle's GIFT has one gap
		c.Answers = withPlainSpellings(c.AsWords()[0].Answers)
	}
	if c.Kind != deck.Page {
		text += " {" + giftAnswers(c, w) + giftPart("\n\t####", c.Explanation) + "\n}"
	}
	return text
}

func giftPart(sign, text string) string {
	if text == "" {
		return ""
	}
	return sign + giftText(text)
}

func giftAnswers(c deck.Card, w deck.Wording) (block string) {
	if c.Kind == deck.TrueOrFalse {
		right := deck.FirstRight(c.Answers)
		block = strings.ToUpper(c.Answers[right].Text)
		if wrong := c.Answers[len(c.Answers)-1-right]; wrong.Reply+c.Answers[right].Reply != "" {
			block += "#" + cmp.Or(giftText(wrong.Reply), " ") + giftPart("#", c.Answers[right].Reply)
		}
		return block
	}
	if c.Kind == deck.Number {
		block = "#"
	}
	for i, a := range c.Answers {
		block += "\n\t"
		switch c.Kind {
		case deck.Matching:
			block += "=" + giftText(a.Text) + " -> " + escapeSigns.Replace(a.Detail) // which never has a format
		case deck.Ordering:
			block += "=" + giftText(a.Text) + " -> " + strconv.Itoa(i+1)
		case deck.Number:
			block += giftSign(c, a) + giftNumber(a, w) + giftPart("#", a.Reply)
		case deck.Choice:
			block += giftSign(c, a) + giftText(a.Text) + giftPart("#", a.Reply)
		default: // Moodle takes a question that has an arrow for a matching, but a star fits nothing too
			answer := strings.ReplaceAll(writtenStars(c, a.Text), "->", "-*>")
			block += giftSign(c, a) + escapeSigns.Replace(answer) + giftPart("#", a.Reply)
		}
	}
	return block
}

// giftSign returns what stands before an answer, and says how much it earns.
func giftSign(c deck.Card, a deck.Answer) string {
	isAlone := !slices.ContainsFunc(c.Answers, func(other deck.Answer) bool { return other.Share() < 1 })
	switch {
	case c.Kind != deck.Choice:
		return "=%" + grade(a.Share()) + "%"
	case c.Several && (a.Right || c.PartCredit):
		return "~%" + grade(marking.Weight(a, c.Answers)) + "%"
	case c.Several:
		return "~%-100%"
	case isAlone, a.Earns > 0:
		return "~%" + grade(a.Share()) + "%"
	case a.Right:
		return "="
	}
	return "~"
}

func giftNumber(a deck.Answer, w deck.Wording) string {
	if _, isOne := exact.Parse(a.Text, w.DecimalMark()); !isOne {
		low, high, _ := a.Range(w.DecimalMark()) // the card is finished
		return decimal(low) + ".." + decimal(high)
	}
	middle, margin := middleOf(a, w)
	return decimal(middle) + ":" + decimal(margin)
}
