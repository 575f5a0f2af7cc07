package questions

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/exchange/richtext"
)

// Moodle's ways of marking, which GIFT, its XML and its cloze all have.

// A weighted answer has the percentage that it earns.
type weighted struct {
	deck.Answer
	weight float64
}

// weigh gives a card its answers. Those of the greatest weight are right, and the others earn their
// part. If several are asked for, or no choice earns full marks by itself, all that earn any are wanted.
func (d *draft) weigh(c *deck.Card, answers []weighted, several bool) {
	const fullMarks = 99.9
	var weights []float64
	for _, a := range answers {
		if c.Kind == deck.Choice || a.weight > 0 || a.Text != "" && a.Text != "*" {
			c.Answers, weights = append(c.Answers, a.Answer), append(weights, a.weight)
		} else if a.Reply != "" {
			d.note(d.line, "the reply to any other answer is not kept")
		}
	}
	best := slices.Max(append(weights, 0))
	c.Several = c.Kind == deck.Choice && (several || best < fullMarks)
	c.PartCredit = c.Several
	for i, weight := range weights {
		c.Answers[i].Right = weight > 0 && (weight == best || c.Several)
	}
	for i, weight := range weights {
		weight = min(max(weight, -100), 100)
		isUsual := math.Abs(100*marking.Weight(c.Answers[i], c.Answers)-weight) < 0.01
		switch {
		case c.Several && !isUsual:
			c.Answers[i].Earns = cmp.Or(weight, -100) // or a student could tick them all
		case !c.Several && weight > 0 && weight < best:
			c.Answers[i].Earns = weight
		}
	}
	if c.Kind == deck.Word {
		readStars(c)
	}
}

// readStars takes a star for anything, as Moodle does, unless a backslash is before it.
func readStars(c *deck.Card) {
	c.Wildcards = slices.ContainsFunc(c.Answers, func(a deck.Answer) bool { return len(deck.BetweenStars(a.Text)) > 1 })
	for i := 0; !c.Wildcards && i < len(c.Answers); i++ {
		c.Answers[i].Text = deck.BetweenStars(c.Answers[i].Text)[0]
	}
}

// writtenStars is the opposite of readStars.
func writtenStars(c deck.Card, answer string) string {
	if c.Wildcards {
		return answer
	}
	return strings.ReplaceAll(answer, "*", `\*`)
}

// gapMark stands in a text for a gap.
const gapMark = "\ue010"

var (
	clozeStart  = regexp.MustCompile(`^(\d*):([A-Z_]+):`)
	clozeBlock  = regexp.MustCompile(`(?s)\{\d*:[A-Z_]+:(?:\\.|[^\\}])*\}`)
	clozeAnswer = regexp.MustCompile(`(?s)(?:\\.|[^\\~])+`)
	clozeParts  = regexp.MustCompile(`(?s)^\s*(=|%-?[\d.]+%)?((?:\\.|&#|[^\\#])*)#?(.*)$`)

	clozeEscapes  = strings.NewReplacer(`\}`, "}", `\#`, "#", `\~`, "~", `\/`, "/", `\"`, `"`, `\\`, `\`)
	plainBrackets = strings.NewReplacer("[", "[[", "]", "]]")
)

// clozeGap reads what is between the braces of one gap, such as 1:MC:~den~=hive.
func (d *draft) clozeGap(block string) deck.Card {
	start := clozeStart.FindStringSubmatch(block)
	c, kind := blank(deck.Word, ""), start[2]
	switch {
	case strings.HasPrefix(kind, "MC"), strings.HasPrefix(kind, "MR"), strings.HasPrefix(kind, "MULTI"):
		c.Kind, c.Shuffled = deck.Choice, strings.HasSuffix(kind, "S")
	case strings.HasPrefix(kind, "N"):
		c.Kind = deck.Number
	default:
		c.Capitals = strings.HasSuffix(kind, "C")
	}
	var answers []weighted
	for _, written := range clozeAnswer.FindAllString(block[len(start[0]):], -1) {
		parts := clozeParts.FindStringSubmatch(written)
		a := weighted{Answer: deck.Answer{Text: richtext.Typed(clozeEscapes.Replace(parts[2]), richtext.HTML)}}
		a.Reply = d.reply(clozeEscapes.Replace(parts[3]), richtext.Loose)
		weight := strings.Trim(strings.Replace(parts[1], "=", "100", 1), "%")
		a.weight, _ = strconv.ParseFloat(weight, 64) // or it earns nothing
		if c.Kind == deck.Number {
			a.Text, a.Detail = withTolerance(strings.Cut(a.Text, ":"))
		}
		answers = append(answers, a)
	}
	d.weigh(&c, answers, strings.HasPrefix(kind, "MR") || strings.HasPrefix(kind, "MULTIRESPONSE"))
	d.setPoints(&c, start[1])
	return c
}

// withTolerance leaves out a tolerance of nothing.
func withTolerance(value, tolerance string, _ bool) (string, string) {
	if x, isNumber := numberIn(tolerance); x == 0 && isNumber {
		tolerance = ""
	}
	return strings.Replace(strings.TrimSpace(value), "..", " to ", 1), strings.TrimSpace(tolerance)
}

// joinGaps makes one card of a text, and a question for each gapMark in it.
func (d *draft) joinGaps(text string, gaps []deck.Card) deck.Card {
	if strings.Count(text, gapMark) != len(gaps) || len(gaps) == 0 {
		d.why = "its gaps and their answers do not go together"
		return deck.Card{Text: text}
	}
	if len(gaps) == 1 {
		gaps[0].Text = strings.Replace(text, gapMark, "_____", 1)
		return gaps[0]
	}
	c := blank(deck.Gaps, plainBrackets.Replace(text))
	c.PartCredit, c.Points = true, 0
	c.Wildcards = slices.ContainsFunc(gaps, func(gap deck.Card) bool { return gap.Wildcards })
	for _, gap := range gaps {
		c.Text = strings.Replace(c.Text, gapMark, d.gapOf(gap), 1)
		c.Points, c.Capitals = min(c.Points+gap.Points, deck.MostPoints), c.Capitals || gap.Capitals
	}
	return c
}

// gapOf returns a question as a gap that is typed. Any choices are shown after it.
func (d *draft) gapOf(gap deck.Card) string {
	var rights []string
	for _, a := range gap.Answers {
		if a.Right {
			rights = append(rights, a.Text)
		}
		if a.Reply != "" || a.Earns != 0 || a.Detail != "" {
			d.note(d.line, "a gap takes only its right answers, so its replies, part marks and tolerances are not kept")
		}
	}
	if rights == nil || gap.Several || strings.ContainsAny(strings.Join(rights, ""), "[|]") {
		d.why = "one of its gaps has no answer that can be typed in a gap"
	}
	text := "[" + strings.Join(rights, "|") + "]"
	if gap.Kind == deck.Choice {
		choices := slices.Sorted(slices.Values(textsOf(gap.Answers)))
		text += " (" + plainBrackets.Replace(strings.Join(choices, " / ")) + ")"
	}
	return text
}
