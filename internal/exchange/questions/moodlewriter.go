package questions

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"html"
	"image"
	"math/big"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"superpilot/internal/base/markup"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/exact"
	"superpilot/internal/cards/marking"
)

// element returns one that holds others. Its start may have attributes.
func element(start string, inside ...string) string {
	name, _, _ := strings.Cut(start, " ")
	return "<" + start + ">" + strings.Join(inside, "") + "</" + name + ">\n"
}

// escaped uses no entities, because Moodle drops a space or a new line that stands between two.
func escaped(text string) string {
	if !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	text = strings.Map(allowedInXML, text)
	return "<![CDATA[" + strings.ReplaceAll(text, "]]>", "]]]]><![CDATA[>") + "]]>"
}

func needsEscape(r rune) bool {
	isPrintableASCII := r >= ' ' && r <= '~'
	return !isPrintableASCII || strings.ContainsRune("<&>", r)
}

// allowedInXML replaces a character that no XML file may hold.
func allowedInXML(r rune) rune {
	isControl := r < ' ' && r != '\n' && r != '\t'
	if isControl || r == 0xfffe || r == 0xffff {
		return unicode.ReplacementChar
	}
	return r
}

func plainElement(start, text string, more ...string) string {
	return element(start, "<text>"+escaped(text)+"</text>", strings.Join(more, ""))
}

func richElement(start, marked string, more ...string) string {
	return plainElement(start+` format="html"`, markup.PlainHTML(marked), more...)
}

// writeMoodle writes Moodle's XML, with the lesson as a category.
func writeMoodle(l Lesson) (data []byte, leftOut []deck.Card, err error) {
	category := "$course$/" + strings.ReplaceAll(cmp.Or(l.Title, l.Name), "/", "//")
	out := bytes.NewBufferString(xml.Header + "<quiz>\n")
	out.WriteString(element(`question type="category"`, plainElement("category", category)))
	for _, c := range l.Cards {
		if c.Kind == deck.Pointing {
			leftOut = append(leftOut, c)
			continue
		}
		w := moodleWriter{Card: c, wording: l.Wording}
		var again Found
		if again.readXML("<quiz>" + w.question() + "</quiz>"); !comesBackAs(again, c) {
			w.own = element(fmt.Sprintf("%s kind=%q", ownElement, c.Kind), escaped(portable(c)))
		}
		if c.Picture != "" && l.Picture != nil {
			w.picture = l.Picture(c.Picture, image.Rectangle{})
		}
		out.WriteString(w.question())
	}
	out.WriteString("</quiz>\n")
	return out.Bytes(), leftOut, nil
}

// A moodleWriter writes one card.
type moodleWriter struct {
	deck.Card
	wording deck.Wording
	picture []byte
	own     string
}

func (w moodleWriter) question() string {
	kind, text, body := w.calculated()
	if kind == "" {
		w.Card = nearest(w.Card, w.wording)
		kind, text, body = w.parts()
	}
	var file string
	if w.picture != nil {
		name := strings.Trim(notLetters.ReplaceAllString(w.Picture, "")+"."+
			strings.TrimPrefix(http.DetectContentType(w.picture), "image/"), ".")
		text += fmt.Sprintf(`<p><img src="@@PLUGINFILE@@/%s" alt="%s"></p>`, name, html.EscapeString(w.Description))
		file = element(`file name="`+name+`" path="/" encoding="base64"`, base64.StdEncoding.EncodeToString(w.picture))
	}
	if w.Kind != deck.Page {
		body += element("defaultgrade", strconv.Itoa(w.Points)) + richElement("generalfeedback", w.Explanation)
	}
	if w.Hint != "" {
		body += strings.Repeat(richElement("hint", w.Hint), max(w.Tries-1, 1))
	}
	return element(`question type="`+kind+`"`, "\n", plainElement("name", cmp.Or(w.Heading, w.Wording())),
		plainElement(`questiontext format="html"`, text, file), body, w.own)
}

// parts returns a card's type, its question as HTML, and the elements of its answers.
func (w moodleWriter) parts() (kind, text, body string) {
	text = markup.PlainHTML(w.Text)
	switch w.Kind {
	case deck.Page:
		return "description", text, ""
	case deck.Written:
		return "essay", text, element("responseformat", "plain")
	case deck.Gaps:
		return "cloze", w.cloze(), ""
	case deck.Matching, deck.Ordering: // every Moodle can match an item with its place
		for i, a := range w.Answers {
			partner := cmp.Or(markup.Plain(a.Detail), strconv.Itoa(i+1))
			body += richElement("subquestion", a.Text, plainElement("answer", partner))
		}
		return "matching", text, body + element("shuffleanswers", "true")
	default:
	}
	for _, a := range w.Answers {
		body += w.answer(a)
	}
	switch w.Kind {
	case deck.Choice:
		body += element("single", strconv.FormatBool(!w.Several))
		body += element("shuffleanswers", strconv.FormatBool(w.Shuffled))
		return "multichoice", text, body
	case deck.Number:
		return "numerical", text, body + w.units()
	case deck.Word:
		return "shortanswer", text, body + element("usecase", map[bool]string{true: "1", false: "0"}[w.Capitals])
	default:
		return "truefalse", text, body
	}
}

func (w moodleWriter) units() string {
	if w.Unit == "" {
		return ""
	}
	return element("units", element("unit", element("multiplier", "1"), element("unit_name", escaped(w.Unit))))
}

func (w moodleWriter) answer(a deck.Answer) string {
	share := a.Share()
	if w.Several && (a.Right || w.PartCredit) {
		share = marking.Weight(a, w.Answers)
	} else if w.Several {
		share = -1
	}
	start, reply := `answer fraction="`+grade(share)+`"`, richElement("feedback", a.Reply)
	switch w.Kind {
	case deck.Choice:
		return richElement(start, a.Text, reply)
	case deck.Number:
		middle, margin := middleOf(a, w.wording)
		return plainElement(start, decimal(middle), reply, element("tolerance", decimal(margin)))
	default:
		return plainElement(start, writtenStars(w.Card, a.Text), reply)
	}
}

// middleOf returns the middle of what a number's answer takes, and how far that reaches each way.
func middleOf(a deck.Answer, w deck.Wording) (middle, margin *big.Rat) {
	low, high, _ := a.Range(w.DecimalMark()) // the card is finished
	margin = new(big.Rat).Sub(high, low)
	margin.Quo(margin, big.NewRat(2, 1))
	return new(big.Rat).Add(low, margin), margin
}

func decimal(x *big.Rat) string {
	if _, ends := exact.Places(x); !ends {
		return x.FloatString(12)
	}
	return exact.Write(x, exact.Point)
}

// clozeSigns keeps an answer whole. Moodle takes a backslash away only before a brace or a hash.
var clozeSigns = strings.NewReplacer(
	"}", `\}`, "#", `\#`,
	`\`, "&#92;", "~", "&#126;", "&", "&#38;", "<", "&lt;", ">", "&gt;",
)

func (w moodleWriter) cloze() string {
	text, kind := markup.PlainHTML(strings.Join(w.AroundGaps(), gapMark)), "SHORTANSWER"
	if w.Capitals {
		kind += "_C"
	}
	for _, gap := range w.AsWords() {
		var answers []string
		for _, a := range withPlainSpellings(gap.Answers) {
			answers = append(answers, "="+clozeSigns.Replace(writtenStars(w.Card, a.Text)))
		}
		text = strings.Replace(text, gapMark, "{1:"+kind+":"+strings.Join(answers, "~")+"}", 1)
	}
	return text
}
