package assist

import (
	"strings"

	"superpilot/interp/syntax"
)

// A Topic is a section of the language reference.
type Topic struct {
	Title string
	// Op is the instruction that it describes, if its title is like "T: Type".
	Op syntax.Op
	// Summary is its first paragraph, as plain text.
	Summary  string
	Markdown string
}

// Topics is the language reference.
type Topics []Topic

// ParseReference splits the reference at its second-level headings.
func ParseReference(markdown string) Topics {
	var topics Topics
	for _, section := range strings.Split(markdown, "\n## ")[1:] {
		title, body, _ := strings.Cut(section, "\n")
		summary, _, _ := strings.Cut(strings.TrimSpace(body), "\n\n")
		t := Topic{Title: title, Summary: strings.NewReplacer("`", "", "\n", " ").Replace(summary), Markdown: "## " + section}
		if name, _, isInstruction := strings.Cut(title, ": "); isInstruction {
			t.Op = syntax.Op(strings.ToLower(name))
		}
		topics = append(topics, t)
	}
	return topics
}

// About returns the index of an instruction's topic, or -1.
func (topics Topics) About(op syntax.Op) int {
	for i, t := range topics {
		if op != "" && t.Op == op {
			return i
		}
	}
	return -1
}
