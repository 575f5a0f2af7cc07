// Package richtext turns HTML, Markdown and simple LaTeX into the markup of a card, so that a text keeps its meaning.
package richtext

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	markdown "github.com/yuin/goldmark/renderer/html"

	"superpilot/internal/base/markup"
)

// A Format is how a text is written. The names are Moodle's.
type Format string

// The formats. A text that is Plain is left just as it is. One that is Loose may have tags or LaTeX in it.
const (
	Plain    Format = "plain"
	Loose    Format = "moodle"
	HTML     Format = "html"
	Markdown Format = "markdown"
)

// A Text is what comes of one.
type Text struct {
	Marked   string
	Pictures []Picture
	// Lost names each thing that could not come along, such as "a sound".
	Lost []string
}

// A Picture is one that a text points to.
type Picture struct{ Source, Description string }

// commonTag tells HTML from a text that only has a less-than sign.
var commonTag = regexp.MustCompile(
	`(?i)</(p|b|i|u|em|strong|span|div|sup|sub|li|a|pre|code|audio|video)>|<(br|img)\b[^<>]*>`)

// HasTags reports whether a text looks like HTML.
func HasTags(text string) bool { return strings.Contains(text, "<") && commonTag.MatchString(text) }

// Read returns a text as a card has it.
func Read(source string, format Format) Text {
	switch {
	case format == Plain:
		return Text{Marked: strings.TrimSpace(source)}
	case format == Markdown:
		return Read(htmlOfMarkdown(source), HTML)
	case format != HTML && !HasTags(source):
		return Formulas(strings.TrimSpace(source))
	}
	// Stars in the middle of a word would be shown, so such a text goes without its bold and its italics.
	styled := readHTML(source, withStyles)
	if strings.Contains(styled.Marked, "*") {
		if bare := readHTML(source, withoutStyles); markup.Plain(styled.Marked) != markup.Plain(bare.Marked) {
			return bare
		}
	}
	return styled
}

// Typed returns an answer as a student would type it. One that is nothing but a tag is that tag.
func Typed(source string, format Format) string {
	source = strings.TrimSpace(source)
	typed := source
	switch {
	case format == Plain:
	case format == Markdown && strings.HasPrefix(source, "**"), format == Markdown && strings.HasPrefix(source, "`"):
		typed = readHTML(htmlOfMarkdown(source), asTyped).Marked
	case HasTags(source):
		typed = readHTML(source, asTyped).Marked
	case format == HTML:
		typed = Formulas(unescaped(source)).Marked
	default:
		typed = Formulas(source).Marked
	}
	if typed == "" {
		return source
	}
	return typed
}

func htmlOfMarkdown(source string) string {
	// Markdown would take the backslashes out of a formula.
	source = formula.ReplaceAllStringFunc(source, markdownSigns.Replace)
	var page bytes.Buffer
	withTags := goldmark.New(goldmark.WithRendererOptions(markdown.WithUnsafe()))
	_ = withTags.Convert([]byte(source), &page) // a buffer takes it all
	return page.String()
}

var (
	markdownSigns = strings.NewReplacer(`\`, `\\`, "_", `\_`, "*", `\*`)
	ownSigns      = strings.NewReplacer("*", `\*`, "`", "\\`", "~", `\~`)
)

// Literal returns a text in which no sign is taken for markup.
func Literal(text string) string {
	if markup.Plain(text) == text {
		return text
	}
	return ownSigns.Replace(text)
}

// within gives a text's characters from another row, and reports false if one has no such form.
func within(text, from, to string) (changed string, ok bool) {
	forms := []rune(to)
	for _, r := range strings.ReplaceAll(text, "−", "-") {
		i := strings.IndexRune(from, r)
		if i < 0 {
			return "", false
		}
		changed += string(forms[i])
	}
	return changed, true
}

var ordinalEnding = regexp.MustCompile(`^(st|nd|rd|th|e|er|re|ème|o|a|º|ª|[®™°])$`)

// Raised returns a text as a power. before is the text up to it.
func Raised(before, text string) string {
	text = strings.TrimSpace(text)
	afterDigit := strings.TrimRight(before, "0123456789") != before
	if small, ok := within(text, "0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"); ok {
		return small
	}
	if ordinalEnding.MatchString(text) && (afterDigit && len(text) > 1 || text[0] >= 0x80) {
		return text
	}
	return "^(" + text + ")"
}

// Lowered returns a text as a subscript.
func Lowered(text string) string {
	const longest = 12
	text = strings.TrimSpace(text)
	if small, ok := within(text, "0123456789", "₀₁₂₃₄₅₆₇₈₉"); ok {
		return small
	}
	if len(text) > longest || strings.ContainsAny(text, " ~") {
		return "_(" + text + ")"
	}
	return "~" + text + "~"
}
