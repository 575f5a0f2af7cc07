package cassette

import (
	"strings"
	"unicode"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/jumps"
	"superpilot/internal/language/shared/scan"
)

// A program is a parsed lesson.
type program struct {
	language.Program
	statements []*statement
	places     jumps.Places
}

// A head is all of a statement before its colon.
type head struct {
	*instruction
	yes, no bool
	when    *expr
}

// A statement is a line of a program.
type statement struct {
	head          // with no instruction, the line is only a label, or is blank
	line, endLine int
	label         string // as a key
	source        string // from its name on
	continues     bool
	unknown       bool // it is no instruction, and so is shown as it stands
	objectAt      int
	object        string
	spans         []language.Span

	text     []piece
	variable *expr
	values   []*expr  // nil where one is left out
	names    []string // of labels or a file, as written
	fault    *scan.Error
}

func (s *statement) is(names ...string) bool {
	for _, name := range names {
		if s.instruction != nil && s.name() == name {
			return true
		}
	}
	return false
}

type parser struct {
	Language
	*scan.Scanner
	*statement
	known map[string]*instruction
	last  head // of the last instruction, for a line that continues it
}

func (d Language) parser() *parser { return &parser{Language: d, known: indexes[d]} }

func (d Language) parse(p language.Program) *program { return d.parseWith(d.parser(), p) }

func (d Language) parseWith(parser *parser, p language.Program) *program {
	parsed := &program{Program: p, places: jumps.Places{}}
	lines := strings.Split(plaintext.Plain(string(p.Contents)), "\n")
	for i := 0; i < len(lines); i++ {
		first, text := i, lines[i]
		for ; d.runsOn(lines[i]) && i+1 < len(lines); i++ {
			text = text[:len(text)-1] + lines[i+1]
		}
		s := parser.parseLine(text)
		s.line, s.endLine = first+1, i+1
		if s.label != "" {
			parsed.places.Add(s.label, len(parsed.statements))
		}
		if s.is("M", "MC", "MJ") {
			parsed.places.Add(jumps.NextMatch, len(parsed.statements))
		}
		if s.is("PR") {
			parsed.places.Add(jumps.NextProblem, len(parsed.statements))
		}
		if s.instruction != nil {
			parsed.statements = append(parsed.statements, s)
		}
	}
	return parsed
}

// runsOn reports whether a line ends in the backslash that joins the next to it.
func (d Language) runsOn(line string) bool {
	return d.IEEE && (len(line)-len(strings.TrimRight(line, `\`)))%2 == 1
}

func (d Language) key(name string) string {
	letters := []rune(strings.ToUpper(name))
	return string(letters[:min(len(letters), d.limits().name)])
}

func (p *parser) parseLine(line string) *statement {
	p.Scanner, p.statement = scan.New(line), &statement{}
	p.dropComment()
	start := p.readLabel()
	p.Spaces()
	p.source = p.Rest()
	from := p.At
	switch {
	case p.Done():
	case p.Take(":"):
		p.Mark(from, highlight.Instruction)
		p.continueLast()
		p.readObject()
	case p.IEEE && (p.Peek() == '#' || p.Peek() == '?'): // options and help, in the original
		p.instruction = p.known["R"]
		p.readObject()
	case p.IEEE && p.Take("!"):
		p.instruction = p.known["XS"]
	case p.readHead():
		p.readObject()
		p.last = p.head
	default:
		p.At = start
		p.head = head{instruction: p.known["T"]}
		p.unknown = true
		p.readObject()
		p.last = p.head
	}
	p.spans = p.Spans
	return p.statement
}

func (p *parser) dropComment() {
	for ; p.IEEE && !p.Done(); p.At++ {
		if p.Peek() == '\\' {
			p.At++
		} else {
			from := p.At
			if p.Take("//") {
				p.At = len(p.Text)
				p.Mark(from, highlight.Remark)
				p.Text = p.Text[:from]
			}
		}
	}
	p.At = 0
}

// readLabel reads a label if there is one, and returns where what follows begins.
func (p *parser) readLabel() int {
	p.Spaces()
	if p.Peek() != '*' || !isNamePart(p.Ahead(1)) {
		return 0
	}
	p.At++
	p.Mark(p.At-1, highlight.Label)
	from := p.At
	p.label = p.key(p.While(func(r rune) bool { return !unicode.IsSpace(r) }))
	p.Name(from, highlight.Label, language.Name{Key: p.label, Placed: true})
	return min(p.At+1, len(p.Text))
}

func isNamePart(r rune) bool { return unicode.IsLetter(r) || scan.IsDigit(r) }

// continueLast makes a line that begins with a colon repeat the instruction
// before it. In Cassette PILOT it types, under that one's condition if that typed.
func (p *parser) continueLast() {
	typed := (&statement{head: p.last}).is("T", "TH", "Y", "N")
	p.continues = true
	if typed || p.IEEE {
		p.head = p.last
	}
	if !p.IEEE || p.instruction == nil {
		p.instruction = p.known["T"]
	}
}

// readHead reads up to the colon, and reports false if this is no instruction.
func (p *parser) readHead() bool {
	from, spans := p.At, len(p.Spans)
	word := strings.ToUpper(p.While(func(r rune) bool { return scan.IsLetter(r) || r == '$' }))
	p.instruction = p.known[word]
	if p.instruction == nil && len(word) > 1 {
		p.At--
		p.instruction = p.known[word[:len(word)-1]]
	}
	p.Mark(from, highlight.Instruction)
	if p.instruction == nil || scan.Try(p.readConditions) != nil {
		p.Spans = p.Spans[:spans]
		return false
	}
	p.Mark(p.At-1, highlight.Instruction)
	return true
}

func (p *parser) readConditions() {
	for !p.Next(":") {
		from, lettered := p.At, p.yes || p.no
		switch {
		case p.when == nil && p.Take("("):
			p.when = p.expression()
			p.Need(")")
		case !lettered && p.Take("Y"):
			p.yes = true
			p.Mark(from, highlight.Conditioner)
		case !lettered && p.Take("N"):
			p.no = true
			p.Mark(from, highlight.Conditioner)
		default:
			p.Fail("a colon is missing here")
		}
	}
}

func (p *parser) readObject() {
	p.objectAt, p.object = p.At, p.Rest()
	if p.read != nil {
		p.fault = scan.Try(func() { p.read(p) })
	} else if p.is("R") {
		p.At = len(p.Text)
		p.Mark(len(p.Text)-len([]rune(p.source)), highlight.Remark)
	}
}

// Read implements language.Language.
func (d Language) Read(lines []string, first, end int) []language.Line {
	from, p := first, d.parser()
	for from > 0 && from < len(lines) && strings.HasPrefix(strings.TrimSpace(lines[from])+":", ":") {
		from--
	}
	var read []language.Line
	for i := from; i < end; i++ {
		s := p.parseLine(lines[i])
		line := language.Line{Spans: s.spans, Runs: s.instruction != nil && !s.is("R")}
		if s.instruction != nil {
			line.Topic = s.name()
		} else if s.label != "" {
			line.Topic = "*"
		}
		if i > 0 && d.runsOn(lines[i-1]) {
			line = language.Line{Continues: true}
		}
		read = append(read, line)
	}
	return read[first-from:]
}
