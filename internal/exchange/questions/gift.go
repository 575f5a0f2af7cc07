package questions

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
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

const categoryStart = "$CATEGORY:"

// A giftItem is one question of a GIFT file.
type giftItem struct {
	*draft
	source string
	own    map[string]string // from our own comments
	format richtext.Format
}

// readGIFT reads Moodle's GIFT format, in which empty lines part the questions.
func (f *Found) readGIFT(text string) {
	item := giftItem{draft: f.draftAt(0)}
	var source strings.Builder
	depth, number, items := 0, 0, 0
	flush := func() {
		if source.Len() > 0 {
			item.source = source.String()
			item.read()
			items++
		}
		source.Reset()
		item, depth = giftItem{draft: f.draftAt(0)}, 0
	}
	for rest := hideSigns.Replace(text); rest != "" && f.pastLimit() == nil; {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		line = f.withoutEmbedded(line)
		number++
		trimmed := strings.TrimSpace(line)
		own, isOwn := strings.CutPrefix(trimmed, ownComment)
		switch {
		case items > mostItems:
			f.refusal = errTooMany
		case trimmed == "" && (depth <= 0 || !closesSoon(rest)):
			flush()
		case isOwn:
			item.keepOwn(own)
		case strings.HasPrefix(trimmed, categoryStart):
			flush()
			f.category = categoryOf(showSigns.Replace(trimmed[len(categoryStart):]))
		case trimmed == "" || strings.HasPrefix(trimmed, "//"):
		case source.Len()+len(line) > longestQuestion:
			f.refusal = tooLongAt(cmp.Or(item.line, number))
			return
		default:
			item.line = cmp.Or(item.line, number)
			source.WriteString(line + "\n")
			depth += strings.Count(line, "{") - strings.Count(line, "}")
		}
	}
	flush()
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
	giftTitle  = regexp.MustCompile(`(?s)^\s*::(.*?)::`)
	formatMark = regexp.MustCompile(`^\s*\[(html|moodle|plain|markdown)\]`)
	lineBreak  = regexp.MustCompile(`[ \t]*\n\s*`)
	anyBlock   = regexp.MustCompile(`\{[^{}]*\}`)
)

// part returns a piece of the question, and its format. It may name one of its own.
func (g *giftItem) part(written string) (string, richtext.Format) {
	format := cmp.Or(g.format, richtext.Loose)
	if mark := formatMark.FindStringSubmatch(written); mark != nil {
		format, written = richtext.Format(mark[1]), written[len(mark[0]):]
	}
	if format == richtext.Plain || format == richtext.Loose && !strings.Contains(written, "<pre") {
		written = lineBreak.ReplaceAllString(written, " ")
	}
	// GIFT's own escape for a new line is also how these begin in LaTeX.
	if format != richtext.Plain && strings.Contains(written, `\(`) {
		written = strings.NewReplacer("\ue007eq", `\neq`, "\ue007e ", `\ne `, "\ue007otin", `\notin`).Replace(written)
	}
	return showSigns.Replace(written), format
}

func (g *giftItem) read() {
	source, title := g.source, ""
	if found := giftTitle.FindStringSubmatch(source); found != nil {
		source = source[len(found[0]):]
		title = strings.TrimSpace(showSigns.Replace(lineBreak.ReplaceAllString(found[1], " ")))
	}
	if mark := formatMark.FindStringSubmatch(source); mark != nil {
		source, g.format = source[len(mark[0]):], richtext.Format(mark[1])
	}
	stem, rest, asks := strings.Cut(source, "{")
	block, after, closed := strings.Cut(rest, "}")
	var c deck.Card
	switch {
	case !asks:
		c = deck.Card{Kind: deck.Page, Heading: title, Text: g.stem(g.part(stem))}
	case !closed:
		c.Text, g.why = g.stem(g.part(stem)), "its answers have no closing }"
	case strings.Contains(after, "{") || clozeStart.MatchString(showSigns.Replace(block)):
		c = g.withGaps(source)
	default:
		c = g.question(cmp.Or(g.sentence(stem, after), title), block)
	}
	if c.Text+c.Heading != "" || asks || g.shown != nil {
		g.finish(g.withOwn(c))
	}
}

// sentence returns the words around a question's answers. If those are in the middle, it has a blank for them.
func (g *giftItem) sentence(before, after string) string {
	words := func(written string) string { return richtext.Read(g.part(written)).Marked }
	if strings.Trim(words(after), ".?! ") != "" || words(before) == "" && words(after) != "" {
		before += "_____"
	} else if !strings.Contains(after, "<img") {
		after = ""
	}
	return g.stem(g.part(before + after))
}

// withGaps reads a question that has several sets of answers, or one as Moodle's cloze has it.
func (g *giftItem) withGaps(source string) deck.Card {
	var gaps []deck.Card
	marked := anyBlock.ReplaceAllStringFunc(source, func(block string) string {
		if block = block[1 : len(block)-1]; clozeStart.MatchString(showSigns.Replace(block)) {
			gaps = append(gaps, g.clozeGap(showSigns.Replace(block)))
		} else {
			gaps = append(gaps, g.question("", block))
		}
		return gapMark
	})
	text := g.stem(g.part(marked))
	fitting := []deck.Kind{deck.Word, deck.Choice, deck.Number}
	isOnItsOwn := func(c deck.Card) bool { return !slices.Contains(fitting, c.Kind) }
	runsOn := strings.Contains(marked, gapMark+"\n") && strings.ContainsAny(marked, "?:")
	if len(gaps) > 1 && runsOn || slices.ContainsFunc(gaps, isOnItsOwn) || strings.Contains(marked, "{") {
		g.why = "it has two sets of answers; put an empty line between questions"
		return deck.Card{Text: strings.ReplaceAll(text, gapMark, "")}
	}
	return g.joinGaps(text, gaps)
}

// withOwn gives a card what our own comments hold.
func (g *giftItem) withOwn(c deck.Card) deck.Card {
	switch kind := deck.Kind(g.own["kind"]); {
	case g.own["whole"] != "" && (kind.IsQuestion() || kind == deck.Page):
		g.why = ""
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
