package markup

import (
	"html"
	"strings"
)

// HTML returns a text for a page that is to be printed. It needs no style sheet.
func HTML(text string) string {
	var paragraphs []string
	for _, p := range Read(text) {
		var spans strings.Builder
		for _, s := range p.Spans {
			spans.WriteString(s.html())
		}
		paragraphs = append(paragraphs, p.html(spans.String()))
	}
	return strings.Join(paragraphs, "<br><br>")
}

func (p Paragraph) html(spans string) string {
	switch {
	case p.RightToLeft:
		return `<span dir="rtl" style="display: block">` + spans + "</span>"
	case p.Code:
		return `<span style="white-space: pre-wrap">` + spans + "</span>"
	}
	return spans
}

func (s Span) html() string {
	text := html.EscapeString(s.Text)
	if s.Beneath != "" {
		text = `<span style="display: inline-block; vertical-align: middle; text-align: center; font-size: .85em">` +
			text + `<span style="display: block; border-top: 1px solid">` +
			html.EscapeString(s.Beneath) + "</span></span>"
	}
	for _, tag := range []struct {
		name string
		on   bool
	}{{"sub", s.Lowered}, {"sup", s.Raised}, {"code", s.Code}, {"i", s.Italic}, {"b", s.Bold}} {
		if tag.on {
			text = "<" + tag.name + ">" + text + "</" + tag.name + ">"
		}
	}
	return text
}

// PlainHTML returns a text for another program, in the simplest tags that keep its meaning.
func PlainHTML(text string) (page string) {
	for _, p := range Read(text) {
		var spans strings.Builder
		for _, s := range p.Spans {
			if s.Beneath != "" {
				s.Text, s.Beneath = s.plain, ""
			}
			s.Code = s.Code && !p.Code
			spans.WriteString(s.html())
		}
		if p.Code {
			page += "<pre>" + spans.String() + "</pre>"
		} else {
			page += "<p>" + strings.ReplaceAll(spans.String(), "\n", "<br>") + "</p>"
		}
	}
	return page
}
