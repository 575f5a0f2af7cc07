package questions

import (
	"cmp"
	"regexp"
	"strings"

	"superpilot/internal/cards/deck"
)

// GIFT's escaped signs are read as these private characters, so that they are not taken for its own.
var (
	hideSigns = strings.NewReplacer(`\\`, "\ue000", `\:`, "\ue001", `\#`, "\ue002", `\=`, "\ue003",
		`\{`, "\ue004", `\}`, "\ue005", `\~`, "\ue006", `\n`, "\ue007")
	showSigns = strings.NewReplacer("\ue000", `\`, "\ue001", ":", "\ue002", "#", "\ue003", "=",
		"\ue004", "{", "\ue005", "}", "\ue006", "~", "\ue007", "\n")
)

// ownComment begins a comment that holds what GIFT has no place for.
const ownComment = "// card "

// A giftItem is one question of a GIFT file.
type giftItem struct {
	found  *Found
	line   int
	source string
	own    map[string]string // from our own comments
	format string
}

// readGIFT reads Moodle's GIFT format, in which empty lines part the questions.
func readGIFT(text string) (found Found) {
	item := giftItem{found: &found}
	var source strings.Builder
	depth, number, items := 0, 0, 0
	flush := func() {
		if source.Len() > 0 {
			item.source = source.String()
			item.read()
			items++
		}
		source.Reset()
		item, depth = giftItem{found: &found}, 0
	}
	for rest := hideSigns.Replace(text); rest != "" && found.pastLimit() == nil; {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		line = withoutEmbedded(line)
		number++
		trimmed := strings.TrimSpace(line)
		own, isOwn := strings.CutPrefix(trimmed, ownComment)
		switch {
		case items > mostItems:
			found.refusal = errTooMany
		case trimmed == "" && (depth <= 0 || !closesSoon(rest)):
			flush()
		case isOwn:
			item.keepOwn(own)
		case trimmed == "" || strings.HasPrefix(trimmed, "//") || strings.HasPrefix(trimmed, "$CATEGORY:"):
		case source.Len()+len(line) > longestQuestion:
			return Found{refusal: tooLongAt(cmp.Or(item.line, number))}
		default:
			item.line = cmp.Or(item.line, number)
			source.WriteString(line + "\n")
			depth += strings.Count(line, "{") - strings.Count(line, "}")
		}
	}
	flush()
	return found
}

// withoutEmbedded drops the data of the pictures that are written into a line, which is no part of its text.
func withoutEmbedded(line string) string {
	const mark = ";base64,"
	parts := strings.Split(line, mark)
	for i := 1; i < len(parts); i++ {
		parts[i] = parts[i][max(0, strings.IndexAny(parts[i], `"' >)`)):]
	}
	return strings.Join(parts, mark)
}

// closesSoon reports whether an empty line is within a question's answers: the next brace is a closing one.
func closesSoon(rest string) bool {
	const furthest = 60
	for range furthest {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		if i := strings.IndexAny(line, "{}"); i >= 0 {
			return line[i] == '}'
		}
	}
	return false
}

func (g *giftItem) keepOwn(comment string) {
	if g.own == nil {
		g.own = map[string]string{}
	}
	name, value, _ := strings.Cut(comment, ": ")
	g.own[name] = showSigns.Replace(value)
}

var (
	giftTitle = regexp.MustCompile(`(?s)^\s*::(.*?)::`)
	lineBreak = regexp.MustCompile(`[ \t]*\n\s*`)
)

// text returns a part of the question as plain text. It may name a format of its own.
func (g *giftItem) text(part string) string {
	format := g.format
	if mark := formatMark.FindStringSubmatch(part); mark != nil {
		format, part = mark[1], part[len(mark[0]):]
	}
	if format == "" || format == "moodle" || format == "plain" {
		part = lineBreak.ReplaceAllString(part, " ")
	}
	plain, hasPicture := plainOf(showSigns.Replace(part), format)
	if hasPicture {
		g.found.note(g.line, "this question's picture did not come with it")
	}
	return plain
}

func (g *giftItem) read() {
	source, title := g.source, ""
	if found := giftTitle.FindStringSubmatch(source); found != nil {
		source, title = source[len(found[0]):], g.text(found[1])
	}
	if mark := formatMark.FindStringSubmatch(source); mark != nil {
		source, g.format = source[len(mark[0]):], mark[1]
	}
	stem, rest, asks := strings.Cut(source, "{")
	block, after, closed := strings.Cut(rest, "}")
	if strings.Trim(g.text(after), ".?! ") != "" || g.text(stem) == "" && g.text(after) != "" {
		stem += "_____" + after
	}
	c := blank(deck.Page, g.text(stem))
	var why string
	switch {
	case !asks:
		c.Heading = title
	case !closed:
		why = "its answers have no closing }"
	case strings.Contains(after, "{"):
		why = "it has two sets of answers; put an empty line between questions"
	default:
		c = g.question(cmp.Or(c.Text, title), block)
	}
	if why != "" {
		g.found.leaveOut(g.line, c, why)
	} else if c.Text+c.Heading != "" || asks {
		g.found.add(g.line, g.withOwn(c))
	}
}

// withOwn gives a card what our own comments hold.
func (g *giftItem) withOwn(c deck.Card) deck.Card {
	switch kind := deck.Kind(g.own["kind"]); {
	case g.own["whole"] != "" && kind.IsQuestion():
		return deck.ReadCard(kind, 0, strings.Split(g.own["whole"], "\n"))
	case kind == deck.Gaps && c.Kind == deck.Word:
		c.Kind = kind
		c.Text = g.own["text"]
		c.Answers = nil
	case kind == deck.Ordering && c.Kind == deck.Matching:
		c.Kind = kind
		for i := range c.Answers {
			c.Answers[i].Detail = ""
		}
	}
	for _, s := range settings {
		if value, ok := g.own[s.name]; ok {
			s.set(&c, value)
		}
	}
	for i := 0; c.Several && !c.PartCredit && i < len(c.Answers); i++ {
		c.Answers[i].Earns = 0
	}
	return c
}
