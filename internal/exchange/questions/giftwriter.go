package questions

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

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

func giftText(text string) string {
	switch {
	case strings.Contains(text, "->"):
		return "[html]" + escapeSigns.Replace(strings.ReplaceAll(html.EscapeString(text), "\n", "<br>"))
	case looksMarked.MatchString(text):
		return "[plain]" + escapeSigns.Replace(text)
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
		comment := func(name, value string) {
			if value != "" {
				fmt.Fprintf(&out, "%s%s: %s\n", ownComment, name, escapeSigns.Replace(value))
			}
		}
		if c.HasNumbers() || c.Kind == deck.Gaps || c.Kind == deck.Ordering {
			comment("kind", string(c.Kind))
		}
		if c.HasNumbers() { // another tool gets one draw of them
			comment("whole", c.Remarks())
			c, _ = c.Draw(l.Wording, deck.FixedDice(0))
		}
		for _, s := range settings {
			comment(s.name, s.get(c))
		}
		if !c.PartCredit && (c.Several || c.Kind == deck.Matching || c.Kind == deck.Ordering) {
			comment("part credit", "no")
		}
		if c.Kind == deck.Gaps { // another tool asks for the first gap
			comment("text", c.Text)
			c.Answers = c.AsWords()[0].Answers
		}
		if c.Kind == deck.Page && c.Heading != "" {
			out.WriteString("::" + escapeSigns.Replace(c.Heading) + "::")
		}
		out.WriteString("[plain]" + escapeSigns.Replace(c.SentenceAt(0)))
		if c.Kind != deck.Page {
			out.WriteString(" {" + giftAnswers(c, l.Wording) + giftPart("\n\t####", c.Explanation) + "\n}")
		}
		out.WriteString("\n\n")
	}
	return out.Bytes(), leftOut, nil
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
			block += "=" + giftText(a.Text) + " -> " + giftText(a.Detail)
		case deck.Ordering:
			block += "=" + giftText(a.Text) + " -> " + strconv.Itoa(i+1)
		case deck.Number:
			block += giftSign(c, a) + giftNumber(a, w) + giftPart("#", a.Reply)
		case deck.Choice:
			block += giftSign(c, a) + giftText(a.Text) + giftPart("#", a.Reply)
		default:
			block += giftSign(c, a) + escapeSigns.Replace(a.Text) + giftPart("#", a.Reply)
		}
	}
	return block
}

// giftSign returns what stands before an answer, and says how much it earns.
func giftSign(c deck.Card, a deck.Answer) string {
	isAlone := !slices.ContainsFunc(c.Answers, func(other deck.Answer) bool { return other.Share() < 1 })
	switch {
	case c.Kind != deck.Choice:
		return "=%" + percentage(100*a.Share()) + "%"
	case c.Several && (a.Right || c.PartCredit):
		return "~%" + percentage(100*marking.Weight(a, c.Answers)) + "%"
	case c.Several:
		return "~%-100%"
	case isAlone, a.Earns > 0:
		return "~%" + percentage(100*a.Share()) + "%"
	case a.Right:
		return "="
	}
	return "~"
}

func giftNumber(a deck.Answer, w deck.Wording) string {
	written := func(x *big.Rat) string {
		if _, ends := exact.Places(x); !ends {
			return x.FloatString(12)
		}
		return exact.Write(x, exact.Point)
	}
	low, high, _ := a.Range(w.DecimalMark()) // the card is finished
	middle, isOne := exact.Parse(a.Text, w.DecimalMark())
	if !isOne {
		return written(low) + ".." + written(high)
	}
	return written(middle.Rat) + ":" + written(new(big.Rat).Sub(high, middle.Rat))
}
