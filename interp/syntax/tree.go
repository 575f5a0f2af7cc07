// Package syntax parses SuperPILOT lessons. The machine, the checker and the
// editor all read the tree that it makes.
//
// Parsing never fails. A faulty instruction keeps its fault, and whatever came
// before the fault, so that it can fail when it is reached.
package syntax

import (
	"cmp"
	"sort"
	"strings"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/letters"
)

// MaxInstruction is how many characters of an instruction are used.
const MaxInstruction = 250

// A Pos is a place in a lesson's text. Both parts count from 1; columns count
// characters, not bytes.
type Pos struct{ Line, Column int }

// A Lesson is a parsed lesson.
type Lesson struct {
	Statements []*Statement
	Labels     []Label
}

// A Label names a place.
type Label struct {
	Name string
	Pos  Pos // of the asterisk
	// Statement is the index of the next instruction; it may be past the last.
	Statement int
}

// LabelKey returns what counts in a label's name: six characters, in any case.
func LabelKey(name string) string { return strings.ToLower(letters.First(name, 6)) }

// An Op is an instruction, by its name in lower case.
type Op string

// The instructions.
const (
	Remark       Op = "r"
	Type         Op = "t"
	Problem      Op = "pr"
	Accept       Op = "a"
	Match        Op = "m"
	Jump         Op = "j"
	Use          Op = "u"
	End          Op = "e"
	Link         Op = "l"
	LinkPascal   Op = "lp"
	Execute      Op = "xi"
	Wait         Op = "w"
	Dimension    Op = "d"
	Compute      Op = "c"
	Graphics     Op = "g"
	Picture      Op = "gx"
	TypeSpecify  Op = "ts"
	CharacterSet Op = "tx"
	Sound        Op = "s"
	Tune         Op = "sx"
	AcceptPoint  Op = "ap"
	Device       Op = "v"
	Keep         Op = "k"
	CreateFile   Op = "fox"
	OpenFile     Op = "fix"
	FileOutput   Op = "fo"
	FileInput    Op = "fi"
)

// Letters is a set of the letters a to z.
type Letters uint32

// Has reports whether a lower-case letter is in the set.
func (l Letters) Has(letter byte) bool { return l>>(letter-'a')&1 != 0 }

func (l *Letters) add(letter byte) { *l |= 1 << (letter - 'a') }

// A Statement is one instruction, with its continuation lines joined on.
// Every field named At is an offset in Text.
type Statement struct {
	// Text has a byte for each character, and no labels or continuation colons.
	// A letter beyond ASCII is its plain one, or a question mark; see Written.
	Text          string
	Line, EndLine int

	Op           Op // empty if the name is not known
	Modifiers    Letters
	Conditioners Letters // of y, n, e and c
	Count        int     // the Answer-Count conditioner, or -1
	When         *Expr   // the expression conditioner, or nil
	ObjectAt     int     // 0 if the fault came before the object
	Object       Object  // nil if there is nothing to do
	Fault        *Fault  // to be raised once Object has been carried out

	// What the parser met, in order, for tools that need not walk the tree.
	Spans    []Span
	Operands []Operand

	segments []segment
	letters  map[int]string // by their offsets, the characters that Text does not hold
}

// Written returns part of Text in UTF-8, with its letters as they were written.
func (s *Statement) Written(from, to int) string {
	if s.letters == nil {
		return s.Text[from:to]
	}
	var text strings.Builder
	for at := from; at < to; at++ {
		text.WriteString(cmp.Or(s.letters[at], s.Text[at:at+1]))
	}
	return text.String()
}

// add puts a character that is not ASCII at the end of the text so far.
func (s *Statement) add(text *strings.Builder, character string) {
	if s.letters == nil {
		s.letters = map[int]string{}
	}
	s.letters[text.Len()] = character
	code, _ := letters.Codes(character)
	text.WriteString(code)
}

// A segment is a stretch of Text whose characters sit side by side in the lesson.
type segment struct {
	at  int
	pos Pos
}

// Pos returns the place in the lesson of an offset in Text.
func (s *Statement) Pos(at int) Pos {
	seg := s.segments[max(0, sort.Search(len(s.segments), func(i int) bool { return s.segments[i].at > at })-1)]
	return Pos{seg.pos.Line, seg.pos.Column + at - seg.at}
}

// Conditional reports whether anything can make the instruction be skipped.
func (s *Statement) Conditional() bool { return s.Conditioners != 0 || s.Count >= 0 || s.When != nil }

// EachVariable visits the variables that an instruction creates or computes with.
func (s *Statement) EachVariable(visit func(*Expr)) {
	for _, operand := range s.Operands {
		operand.Walk(func(e *Expr) {
			if e.Kind == Variable {
				visit(e)
			}
		})
	}
	if t, ok := s.Object.(*Targets); ok {
		for _, v := range t.Variables {
			visit(v)
		}
	}
}

// A Role is what a stretch of an instruction is, for highlighting.
type Role = highlight.Role

// The roles. Text with no role is plain.
const (
	RoleInstruction = highlight.Instruction
	RoleConditioner = highlight.Conditioner
	RoleRemark      = highlight.Remark
	RoleLabel       = highlight.Label
	RoleFile        = highlight.File
	RoleVariable    = highlight.Variable
	RoleNumber      = highlight.Number
	RoleString      = highlight.String
	RoleKeyword     = highlight.Keyword
)

// A Span gives Text[At:End] a role.
type Span struct {
	At, End int
	Role    Role
}
