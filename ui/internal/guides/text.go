package guides

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"superpilot"
)

// A Name is the file of a guide.
type Name string

// The guides.
const (
	Cards      Name = "cards.md"
	Class      Name = "class.md"
	Teachers   Name = "teachers.md"
	Authors    Name = "authors.md"
	Collectors Name = "collectors.md"
)

// A section is the part of a guide from one heading to the next.
type section struct {
	guide    Name
	level    int // 1 for the guide's own title
	title    string
	markdown string // without the heading
}

var heading = regexp.MustCompile(`(?m)^(#{1,3}) (.*)\n`)

func sections() (all []section) {
	for _, name := range []Name{Cards, Class, Teachers, Authors, Collectors} {
		data, _ := fs.ReadFile(superpilot.Guides(), string(name)) // it is built in
		text := strings.ReplaceAll(string(data), "\r\n", "\n")
		bodies := heading.Split(text, -1)[1:]
		for i, found := range heading.FindAllStringSubmatch(text, -1) {
			all = append(all, section{name, len(found[1]), found[2], bodies[i]})
		}
	}
	return all
}

var notInAnchor = regexp.MustCompile(`[^a-z0-9 -]`)

// anchor is what a link to the section has after its #.
func (s section) anchor() string {
	return strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(s.title), ""), " ", "-")
}

// search returns the indexes of the sections that have every word, those with them in the title first.
func search(all []section, text string) []int {
	words := strings.Fields(strings.ToLower(text))
	has := func(text string) bool {
		text = strings.ToLower(text)
		return !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(text, w) })
	}
	var titled, others []int
	for i, s := range all {
		if has(s.title) {
			titled = append(titled, i)
		} else if has(s.title + " " + s.markdown) {
			others = append(others, i)
		}
	}
	return append(titled, others...)
}

// cellsOf returns the rows of a table, its headings first.
func cellsOf(table string) (rows [][]string) {
	for line := range strings.Lines(table) {
		if strings.HasPrefix(line, "|---") {
			continue
		}
		cells := strings.Split(strings.ReplaceAll(strings.Trim(line, "|\n"), `\|`, "\x00"), "|")
		for i, cell := range cells {
			cells[i] = strings.ReplaceAll(strings.TrimSpace(cell), "\x00", "|")
		}
		rows = append(rows, cells)
	}
	return rows
}

// blocks parts Markdown at its empty lines, but not at those within an example.
func blocks(markdown string) (all []string) {
	for i, part := range strings.Split(markdown, "```") {
		if i%2 == 1 {
			all = append(all, "```"+part)
			continue
		}
		for block := range strings.SplitSeq(part, "\n\n") {
			if block = strings.TrimSpace(block); block != "" {
				all = append(all, block)
			}
		}
	}
	return all
}
