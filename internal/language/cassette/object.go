package cassette

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/internal/language/shared/scan"
)

// A piece is part of a text: characters, or a variable and how it was written.
type piece struct {
	text     string
	variable *expr
	// or is how to read the same characters if the variable has no value.
	or []piece
}

func (p *parser) message() { p.text = p.pieces() }

func (p *parser) ifYes() {
	p.yes = true
	p.message()
}

func (p *parser) ifNo() {
	p.no = true
	p.message()
}

func (p *parser) pieces() (all []piece) {
	var plain []rune
	add := func(more ...piece) {
		all = append(append(all, piece{text: string(plain)}), more...)
		plain = nil
	}
	for !p.Done() {
		from := p.At
		if v := p.signedVariable(); v != nil {
			add(piece{text: p.Since(from), variable: v})
		} else if p.IEEE && scan.IsLetter(p.Peek()) {
			word := p.While(p.inName)
			if p.Peek() != '$' {
				plain = append(plain, []rune(word)...)
			} else {
				add(p.postfixed(word, from))
			}
		} else {
			plain = append(plain, p.character())
		}
	}
	add()
	return all
}

// postfixed reads the dollar after a word. In a$b either a$ or $b may be meant:
// it is the first if that has a value.
func (p *parser) postfixed(word string, from int) piece {
	first := piece{variable: &expr{kind: textVariable, name: p.key(word)}}
	if second := p.signedVariable(); second != nil {
		first.text = string(p.Text[from+len([]rune(word))+1 : p.At])
		first.or = []piece{{text: word}, {variable: second}}
		return first
	}
	p.At++
	p.Name(from, highlight.Variable, language.Name{Key: first.variable.name + "$"})
	return first
}

// character reads one character, which in IEEE PILOT may be an escape.
func (p *parser) character() rune {
	c, next := p.Peek(), p.Ahead(1)
	p.At++
	if c != '\\' || !p.IEEE || next == 0 {
		return c
	}
	p.At++
	defer p.Mark(p.At-2, highlight.Keyword)
	if code, err := strconv.ParseUint(string([]rune{p.Peek(), p.Ahead(1)}), 16, 8); next == 'x' && err == nil {
		p.At += 2
		return rune(code)
	}
	if next == '^' && !p.Done() {
		p.At++
		return p.Ahead(-1) & 0x1f
	}
	if i := strings.IndexRune("btnra", next); i >= 0 {
		return rune("\b\t\n\r\a"[i])
	}
	return next
}

func (p *parser) inName(r rune) bool { return scan.IsAlphanumeric(r) || p.IEEE && r == '_' }

// signedVariable reads a variable that begins with $, # or %, if one comes next.
func (p *parser) signedVariable() *expr {
	from := p.At
	sign := p.Peek()
	v := &expr{kind: numberVariable}
	if !strings.ContainsRune("$#%", sign) || !scan.IsLetter(p.Ahead(1)) {
		return nil
	}
	p.At++
	if sign == '#' && !p.IEEE {
		p.At++
	} else {
		p.While(p.inName)
	}
	v.name = p.key(p.Since(from + 1))
	key := v.name
	switch {
	case sign == '$':
		v.kind, key = textVariable, key+"$"
	case sign == '%' && p.IEEE && isSystem(v.name):
		v.kind, key = systemVariable, ""
	case sign == '%':
		p.At = from
		return nil
	}
	p.Name(from, highlight.Variable, language.Name{Key: key})
	return v
}

func isSystem(name string) bool {
	const names = "ANSWER MATCHED LEFT MATCH RIGHT SATISFIED RELATION TEXT EXPRESSION TERM FACTOR USELEVEL MAXUSES " +
		"NEXTSTMT STATUS RETURN"
	return slices.Contains(strings.Fields(names), strings.TrimRightFunc(name, scan.IsDigit))
}

func (p *parser) finish(why string) {
	p.Spaces()
	if !p.Done() {
		p.Fail(why)
	}
}

func (p *parser) target() {
	p.Spaces()
	if !p.Done() && (p.IEEE || !scan.IsLetter(p.Peek())) {
		p.variable = p.anyVariable()
	}
	if p.variable != nil && p.variable.kind == systemVariable {
		p.variable = nil
	}
	p.finish("A: takes one variable, such as $NAME or #N, or none")
}

func (p *parser) assignment() {
	p.Spaces()
	if p.IEEE || scan.IsLetter(p.Peek()) {
		p.variable = p.anyVariable()
	}
	if p.variable == nil || p.variable.kind == systemVariable || !p.Next("=") {
		p.Fail("C: takes a variable, an equals sign and an expression, as in C:N=N+1")
	}
	if p.variable.kind == textVariable {
		p.message()
		return
	}
	p.values = []*expr{p.expression()}
	p.finish("an operator is missing here, or is not one that this dialect has")
}

func (p *parser) numbers() {
	for more := true; more; more = p.Next(",") {
		var value *expr
		p.Spaces()
		if !p.Done() && p.Peek() != ',' {
			value = p.expression()
		}
		p.values = append(p.values, value)
	}
	p.finish("a number or a variable is needed here")
}

func (p *parser) patterns() {
	if p.IEEE {
		p.message()
		return
	}
	from := p.At
	p.text = []piece{{text: p.While(func(rune) bool { return true })}}
	p.Mark(from, highlight.String)
}

func (p *parser) destinations() {
	for more := true; more; more = p.Next(",") {
		p.Spaces()
		from := p.At
		if p.Take("*") {
			p.Mark(from, highlight.Label)
		}
		at := p.At
		name := language.Name{Key: p.key(p.While(func(r rune) bool { return !unicode.IsSpace(r) && r != ',' }))}
		if strings.HasPrefix(name.Key, "@") {
			name.Key = ""
		}
		p.Name(at, highlight.Label, name)
		p.names = append(p.names, p.Since(from))
	}
}

func (p *parser) programName() { p.fileName(disk.Lesson) }
func (p *parser) dataName()    { p.fileName(disk.Data) }

// fileName reads a name, without a tape unit or a PILOT file's extension.
func (p *parser) fileName(kind disk.Kind) {
	p.Spaces()
	from := p.At
	p.message()
	if !strings.Contains(p.Since(from), "$") {
		p.names = []string{bareName(p.Since(from))}
		p.Name(from, highlight.File, language.Name{Title: p.names[0], Kind: kind})
	}
}

func bareName(name string) string {
	name = strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(name), "/1"), "/2"))
	name, _ = plaintext.CutPilotEnding(name)
	return name
}
