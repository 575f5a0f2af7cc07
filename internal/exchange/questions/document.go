package questions

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
	"superpilot/internal/exchange/xmltree"
)

// A document is one of Word's, which is being made into lines.
type document struct {
	*Found
	numbering *xmltree.Node
	// counts has how many paragraphs each level of each list has had.
	counts map[string][]int
	lines  []line
}

// readDocument reads a typed list, or else a table that has headings.
func (f *Found) readDocument(data []byte) error {
	z, err := openZip(data)
	var body *xmltree.Node
	if err == nil {
		body, err = z.tree("word/document.xml")
	}
	if err != nil {
		return fmt.Errorf("it cannot be read as a Word document: %w", err)
	}
	d := &document{Found: f, counts: map[string][]int{}}
	d.numbering, _ = z.tree("word/numbering.xml") // most have none
	links, _ := z.tree("word/_rels/document.xml.rels")
	f.inside = func(name string) ([]byte, bool) { return z.picture(path.Join("word", name)) }
	targets := map[string]string{}
	for _, link := range links.All("Relationship") {
		targets[link.Attribute("Id")] = link.Attribute("Target")
	}
	for _, table := range body.Find("tbl") {
		if rows := d.rowsOf(table, targets); len(rows) > 0 && isHeadings(rows[0]) {
			err = errors.Join(err, (&sheet{Found: f}).read(rows))
		}
	}
	if f.Table != nil {
		return err
	}
	for i, paragraph := range body.Find("p") {
		text, pictures := d.textOf(paragraph, i+1, targets)
		for part := range strings.SplitSeq(d.leadOf(paragraph)+text, "\n") {
			d.lines, pictures = append(d.lines, line{i + 1, part, pictures}), nil
		}
	}
	f.readList(slices.Values(d.lines))
	return nil
}

func (d *document) rowsOf(table *xmltree.Node, targets map[string]string) (rows []row) {
	for i, tr := range table.All("tr") {
		r := row{line: i + 1}
		for _, cell := range tr.All("tc") {
			var texts []string
			for _, paragraph := range cell.Find("p") {
				text, pictures := d.textOf(paragraph, i+1, targets)
				texts, r.pictures = append(texts, withoutBold(text)), append(r.pictures, pictures...)
			}
			r.add(strings.Join(texts, "\n"))
		}
		if r.filled() > 0 {
			rows = append(rows, r)
		}
	}
	return rows
}

func isOn(property *xmltree.Node) bool {
	return property != nil && !slices.Contains([]string{"0", "false", "none"}, property.Attribute("val"))
}

// textOf returns a paragraph. What is bold, underlined or highlighted is in our bold.
func (d *document) textOf(paragraph *xmltree.Node, number int, targets map[string]string) (string, []richtext.Picture) {
	var text string
	for _, run := range paragraph.Find("r") {
		words, style := wordsOfRun(run), run.Child("rPr")
		switch style.Child("vertAlign").Attribute("val") {
		case "superscript":
			words = richtext.Raised(text, words)
		case "subscript":
			words = richtext.Lowered(words)
		}
		standsOut := isOn(style.Child("b")) || isOn(style.Child("u")) || isOn(style.Child("highlight"))
		if core := strings.TrimSpace(words); standsOut && core != "" && !strings.Contains(core, "\n") {
			words = strings.Replace(words, core, "**"+core+"**", 1)
		}
		text += words
	}
	if paragraph.First("oMath") != nil {
		d.note(number, "the layout of an equation did not come with this question; check it")
	}
	var pictures []richtext.Picture
	for _, drawing := range paragraph.Find("drawing") {
		if source := targets[drawing.First("blip").Attribute("embed")]; source != "" {
			description := drawing.First("docPr").Attribute("descr")
			pictures = append(pictures, richtext.Picture{Source: source, Description: description})
		} else {
			d.note(number, "a drawing did not come with this question")
		}
	}
	return strings.NewReplacer("****", "", "** **", " ").Replace(text), pictures
}

func wordsOfRun(run *xmltree.Node) (words string) {
	for _, part := range run.Children {
		words += map[string]string{"t": part.Exactly(), "tab": "\t", "br": "\n", "noBreakHyphen": "-"}[part.Name]
	}
	return words
}

// leadOf returns the number or the letter that Word puts before a paragraph of a list.
func (d *document) leadOf(paragraph *xmltree.Node) string {
	const levels = 9
	place := paragraph.Child("pPr", "numPr")
	id, depth := place.Child("numId").Attribute("val"), cmp.Or(place.Child("ilvl").Attribute("val"), "0")
	level, err := strconv.Atoi(depth)
	if place == nil || err != nil || level < 0 || level >= levels {
		return ""
	}
	if d.counts[id] == nil {
		d.counts[id] = make([]int, levels)
	}
	d.counts[id][level]++
	clear(d.counts[id][level+1:])
	style := withAttribute(d.numbering.All("num"), "numId", id).Child("abstractNumId").Attribute("val")
	formats := withAttribute(d.numbering.All("abstractNum"), "abstractNumId", style).All("lvl")
	format := withAttribute(formats, "ilvl", depth)
	start, _ := strconv.Atoi(cmp.Or(format.Child("start").Attribute("val"), "1"))
	switch n := d.counts[id][level] + start - 1; format.Child("numFmt").Attribute("val") {
	case "decimal":
		return strconv.Itoa(n) + ". "
	case "lowerLetter", "upperLetter":
		return deck.Letter(min(max(n, 1), deck.MostAnswers)-1) + ". "
	}
	return ""
}

func withAttribute(nodes []*xmltree.Node, name, value string) *xmltree.Node {
	for _, n := range nodes {
		if n.Attribute(name) == value {
			return n
		}
	}
	return nil
}
