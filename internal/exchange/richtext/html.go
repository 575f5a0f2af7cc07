package richtext

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// A manner is how much of HTML's look is kept.
type manner int

const (
	withStyles manner = iota
	withoutStyles
	// asTyped has no markup at all.
	asTyped
)

// deepest is how many tags may be open. Any more are passed over.
const deepest = 100

type htmlReader struct {
	Text
	manner manner
	out    []byte
	open   []element
}

// An element is a tag that is open, and where its text begins.
type element struct {
	name  string
	from  int
	items int // that a list has had
}

// lostTags has what cannot be on a card.
var lostTags = map[string]string{
	"audio":  "a sound",
	"video":  "a video",
	"iframe": "something from another web page",
	"object": "something from another program",
	"embed":  "something from another program",
	"svg":    "a drawing in SVG",
	"math":   "the layout of a formula in MathML",
}

var (
	blocks    = strings.Fields("p div h1 h2 h3 h4 h5 h6 blockquote ul ol table tr dt dd li")
	unclosed  = strings.Fields("br img hr input source track embed col wbr meta link")
	unshown   = strings.Fields("script style audio video iframe object svg annotation title")
	spaces    = regexp.MustCompile(`[ \t\n\r\f]+`)
	emptyRows = regexp.MustCompile(`\n{3,}`)
	entity    = regexp.MustCompile(`&#?\w+;`)
	mediaName = regexp.MustCompile(`(?i)\.(mp[34]|ogg|wav|m4a|webm)(\?|$)`)
)

func unescaped(text string) string { return entity.ReplaceAllStringFunc(text, html.UnescapeString) }

func readHTML(source string, m manner) Text {
	r := &htmlReader{manner: m}
	for tokens := html.NewTokenizer(strings.NewReader(source)); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); token.Type {
		case html.StartTagToken, html.SelfClosingTagToken:
			r.start(token)
		case html.EndTagToken:
			r.end(token.Data)
		case html.TextToken:
			r.text(token.Data)
		default:
		}
	}
	for len(r.open) > 0 {
		r.end(r.open[len(r.open)-1].name)
	}
	r.Marked = tidied(string(r.out))
	if m == asTyped {
		r.Marked = strings.Join(strings.Fields(strings.ReplaceAll(r.Marked, "~", "")), " ")
	}
	return r.Text
}

func (r *htmlReader) isIn(names ...string) bool {
	return slices.ContainsFunc(r.open, func(e element) bool { return slices.Contains(names, e.name) })
}

func (r *htmlReader) write(text string) { r.out = append(r.out, text...) }

func (r *htmlReader) newLine() {
	if r.out = bytes.TrimRight(r.out, " "); len(r.out) > 0 && !bytes.HasSuffix(r.out, []byte("\n")) {
		r.write("\n")
	}
}

func (r *htmlReader) text(text string) {
	switch {
	case r.isIn(unshown...):
	case r.isIn("pre", "code"):
		r.write(strings.ReplaceAll(text, "\u00a0", " "))
	default:
		text = spaces.ReplaceAllString(text, " ")
		if len(r.out) == 0 || bytes.ContainsAny(r.out[len(r.out)-1:], " \n") {
			text = strings.TrimPrefix(text, " ")
		}
		if r.manner != asTyped && !formula.MatchString(text) {
			text = Literal(text)
		}
		r.formulas(text)
	}
}

func (r *htmlReader) formulas(text string) {
	read := Formulas(text)
	r.write(read.Marked)
	r.Lost = append(r.Lost, read.Lost...)
}

func attribute(t html.Token, name string) string {
	for _, a := range t.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func (r *htmlReader) start(t html.Token) {
	if lost := lostTags[t.Data]; lost != "" {
		r.Lost = append(r.Lost, lost)
	}
	isInItem := t.Data == "p" && len(r.open) > 0 && r.open[len(r.open)-1].name == "li"
	isBlock := slices.Contains(blocks, t.Data) && !r.isIn("td", "th") && !isInItem
	if isBlock || t.Data == "pre" || t.Data == "tr" {
		r.newLine()
	}
	switch t.Data {
	case "br":
		r.write("\n")
	case "img":
		r.picture(t)
	case "li":
		r.bullet()
	case "td", "th":
		if r.out = bytes.TrimRight(r.out, " "); len(r.out) > 0 && !bytes.HasSuffix(r.out, []byte("\n")) {
			r.write(" | ")
		}
	case "a":
		if mediaName.MatchString(attribute(t, "href")) && !r.isIn(unshown...) {
			r.Lost = append(r.Lost, "a sound or a video")
		}
	}
	if t.Type == html.StartTagToken && !slices.Contains(unclosed, t.Data) && len(r.open) < deepest {
		r.open = append(r.open, element{name: t.Data, from: len(r.out)})
	}
}

// picture also takes Canvas's formulas, which are pictures that say what they show.
func (r *htmlReader) picture(t html.Token) {
	if latex := attribute(t, "data-equation-content"); latex != "" {
		r.formulas(`\(` + latex + `\)`)
		return
	}
	r.Pictures = append(r.Pictures, Picture{attribute(t, "src"), strings.TrimSpace(attribute(t, "alt"))})
}

func (r *htmlReader) bullet() {
	for i, list := range slices.Backward(r.open) {
		if list.name == "ol" {
			r.open[i].items++
			r.write(fmt.Sprint(r.open[i].items, ". "))
			return
		} else if list.name == "ul" {
			break
		}
	}
	r.write("- ")
}

// end closes an element, and any that were left open within it.
func (r *htmlReader) end(name string) {
	for r.isIn(name) {
		e := r.open[len(r.open)-1]
		r.open = r.open[:len(r.open)-1]
		from := min(e.from, len(r.out))
		before, inside := string(r.out[max(0, from-1):from]), string(r.out[from:])
		r.out = append(r.out[:from], r.dressed(e.name, before, inside)...)
		if slices.Contains(blocks, e.name) && !r.isIn("td", "th") {
			r.newLine()
		}
		if e.name == "p" && !r.isIn("td", "th", "li") {
			r.write("\n")
		}
		if e.name == name {
			return
		}
	}
}

// dressed returns an element's text in our markup.
func (r *htmlReader) dressed(name, before, inside string) string {
	isProgram := name == "pre" || name == "code" && strings.Contains(strings.TrimSpace(inside), "\n")
	switch {
	case strings.TrimSpace(inside) == "" || r.isIn("pre", "code"):
	case name == "sup":
		return Raised(before, inside)
	case name == "sub":
		return Lowered(inside)
	case r.manner == asTyped:
	case isProgram:
		return "\n" + fence + "\n" + strings.TrimRight(strings.TrimLeft(inside, "\n"), " \n") + "\n" + fence + "\n"
	case name == "code" && !strings.Contains(inside, "`"):
		return around(inside, "`")
	case r.manner == withoutStyles || strings.Contains(inside, "\n"):
	case slices.Contains([]string{"b", "strong", "u", "mark"}, name) && !r.isIn("b", "strong", "u", "mark"):
		return around(inside, "**")
	case (name == "i" || name == "em") && !r.isIn("i", "em"):
		return around(inside, "*")
	}
	return inside
}

const fence = "```"

// around puts a sign on each side of a text, inside any spaces.
func around(text, sign string) string {
	core := strings.TrimSpace(text)
	return strings.Replace(text, core, sign+core+sign, 1)
}

// tidied trims each line, apart from a program's. An indent of several hard spaces is a program's too.
func tidied(text string) string {
	rows, inProgram := strings.Split(text, "\n"), false
	for i, row := range rows {
		inProgram = inProgram != (row == fence)
		if inProgram {
			continue
		}
		words := strings.TrimSpace(row)
		before, _, _ := strings.Cut(row, words)
		indent := len([]rune(before))
		rows[i] = strings.Join(strings.Fields(words), " ")
		if indent > 1 {
			rows[i] = strings.Repeat("\u00a0", indent) + rows[i]
		}
	}
	text = emptyRows.ReplaceAllString(strings.Join(rows, "\n"), "\n\n")
	return strings.TrimSpace(strings.ReplaceAll(text, "\n\n"+fence, "\n"+fence))
}
