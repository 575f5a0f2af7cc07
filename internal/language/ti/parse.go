package ti

import (
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/jumps"
	"superpilot/internal/language/shared/scan"
)

// A program is a parsed lesson: a statement for each line that has a label or an instruction.
type program struct {
	language.Program
	statements []*statement
	places     jumps.Places
}

// A head is all of an instruction before its colon.
type head struct {
	op                      string
	modifiers, conditioners string
	when                    func(*Machine) float64
}

func (h head) has(modifier rune) bool { return strings.ContainsRune(h.modifiers, modifier) }

type statement struct {
	head
	line     int
	source   string
	label    string // as a key
	objectAt int
	// object is the text of a Match, a destination, or the options of a PR:.
	object string
	do     action
	fault  *scan.Error
	// stray is set if it continues something that is not a Type, and surplus if its label is one too many.
	stray, surplus bool
}

// discardsLabels reports whether a statement is a PR: with the option W.
func (s *statement) discardsLabels() bool { return s.op == "PR" && strings.Contains(s.object, "W") }

type action func(*Machine)

type parser struct {
	*scan.Scanner
	*statement
	last    head                            // for a line that continues it
	readers map[string]func(*parser) action // the table, which cannot name itself
}

func newParser() *parser { return &parser{readers: readers} }

const (
	labelLength = 6
	mostLabels  = 25
)

func labelKey(name string) string {
	letters := []rune(strings.ToUpper(name))
	return string(letters[:min(len(letters), labelLength)])
}

func parse(p language.Program) *program {
	parsed := &program{Program: p, places: jumps.Places{}}
	parser := newParser()
	labels := 0
	for i, line := range strings.Split(plaintext.Plain(string(p.Contents)), "\n") {
		s := parser.parseLine(line)
		s.line = i + 1
		if s.label != "" {
			labels++
			s.surplus = labels > mostLabels
		}
		if s.discardsLabels() {
			labels = 0
		}
		if s.op != "" || s.label != "" || s.fault != nil {
			parsed.add(s)
		}
	}
	return parsed
}

func (p *program) add(s *statement) {
	if s.label != "" {
		p.places.Add(s.label, len(p.statements))
	}
	switch s.op {
	case "M":
		p.places.Add(jumps.NextMatch, len(p.statements))
	case "PR":
		p.places.Add(jumps.NextProblem, len(p.statements))
	}
	p.statements = append(p.statements, s)
}

// reject abandons the line with one of the lettered errors.
func (p *parser) reject(code rune, why string) { panic(&scan.Error{At: p.At, Why: why, Code: code}) }

func (p *parser) parseLine(line string) *statement {
	p.Scanner = scan.New(line)
	p.statement = &statement{source: line}
	p.fault = scan.Try(p.instruction)
	if p.fault != nil && p.fault.Code == 0 {
		p.fault.Code = errExpression
	}
	return p.statement
}

func (p *parser) instruction() {
	p.readLabel()
	from := p.At
	switch {
	case p.Done():
		return
	case !p.Take(":"):
		p.last = head{}
		p.readHead()
		p.last = p.head
	case p.last.op == "T":
		p.head = p.last
		p.Mark(from, highlight.Instruction)
	default:
		p.op, p.stray = "R", true
	}
	p.Spaces()
	p.objectAt = p.At
	switch p.op {
	case "R":
		p.At = len(p.Text)
		p.Mark(from, highlight.Remark)
		return
	case "T", "A":
	default:
		p.dropRemark()
	}
	p.object = strings.TrimSpace(p.Rest())
	p.do = p.readers[p.op](p)
	p.Spaces()
	if !p.Done() {
		p.reject(errSyntax, "the instruction should end here")
	}
}

// readers has what parses each op-code's text field.
var readers = map[string]func(*parser) action{
	"PR": (*parser).problem,
	"T":  (*parser).typeText,
	"A":  (*parser).accept,
	"M":  (*parser).match,
	"J":  (*parser).jump,
	"U":  (*parser).use,
	"E":  (*parser).end,
	"XI": (*parser).indirect,
	"C":  (*parser).compute,
	"D":  (*parser).dimension,
	"W":  (*parser).workspace,
	"FO": (*parser).fileOutput,
	"FI": (*parser).fileInput,
	"G":  (*parser).graphics,
	"S":  (*parser).sound,
	"V":  (*parser).speech,
}

func (p *parser) readLabel() {
	p.Spaces()
	if !p.Take("*") {
		return
	}
	p.Mark(p.At-1, highlight.Label)
	from := p.At
	name := p.While(scan.IsAlphanumeric)
	if name == "" || scan.IsDigit(rune(name[0])) || p.Peek() > ' ' && len(name) < labelLength {
		p.reject(errSyntax, "a label is a star, a letter, and then letters or digits")
	}
	p.label = labelKey(name)
	p.Name(from, highlight.Label, language.Name{Key: p.label, Placed: true})
	p.While(func(r rune) bool { return r > ' ' })
	p.Spaces()
}

func (p *parser) readHead() {
	from := p.At
	p.op = string([]rune{p.Peek(), p.Ahead(1)})
	if p.readers[p.op] == nil {
		p.op = string(p.Peek())
	}
	// The line that names the language is a remark however it is spelt.
	lower := strings.ToLower(strings.Join(strings.Fields(p.Rest()), ""))
	if lower == "r:languageti" || lower == "remark:languageti" {
		p.op, p.At = "R", len(p.Text)
		return
	}
	if p.op != "R" && p.readers[p.op] == nil {
		p.op = ""
		p.reject(errOpCode, "this is not an op-code of TI PILOT; they are written in capitals, as in T:")
	}
	p.At += len(p.op)
	p.modifiers = p.While(func(r rune) bool { return strings.ContainsRune("HXJS", r) })
	p.Mark(from, highlight.Instruction)
	from = p.At
	p.conditioners = p.While(func(r rune) bool { return strings.ContainsRune("YNCE123456789", r) })
	p.Mark(from, highlight.Conditioner)
	if p.Next("(") {
		p.when = p.number()
		p.Need(")")
	}
	if !p.Next(":") {
		p.conditioners, p.when = "", nil
		p.reject(errModifier,
			"after an op-code come its modifiers (H, X, J, S), its conditioners (Y, N, C, E, a digit), and a colon")
	}
	p.Mark(p.At-1, highlight.Instruction)
}

// dropRemark cuts the line at a colon that is not in quotes.
func (p *parser) dropRemark() {
	quoted := false
	for i, r := range p.Text[p.At:] {
		quoted = quoted != (r == '"')
		if r == ':' && !quoted {
			p.Spans = append(p.Spans, language.Span{From: p.At + i, To: len(p.Text), Role: highlight.Remark})
			p.Text = p.Text[:p.At+i]
			return
		}
	}
}

// Read implements language.Language.
func (Language) Read(lines []string, first, end int) (read []language.Line) {
	from, p := first, newParser()
	for from > 0 && from < len(lines) && strings.IndexAny(strings.TrimSpace(lines[from])+":", ":*") == 0 {
		from--
	}
	for _, text := range lines[from:end] {
		s := p.parseLine(text)
		line := language.Line{Spans: p.Spans, Topic: s.op, Runs: s.op != "" && s.op != "R"}
		if s.op == "" && s.label != "" {
			line.Topic = "*"
		}
		read = append(read, line)
	}
	return read[first-from:]
}
