// Package scan reads a line of a program: its words, the roles that they have
// in the editor, and its expressions, by precedence.
package scan

import (
	"strings"
	"unicode"

	"superpilot/internal/base/highlight"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
)

// A Scanner is a line, and a place in it.
type Scanner struct {
	Text  []rune
	At    int
	Spans []language.Span
	depth int
}

// New returns a scanner at the start of a line, whose quotes, dashes and spaces
// it reads as their plain forms.
func New(line string) *Scanner {
	return &Scanner{Text: []rune(strings.Map(plaintext.PlainInPlace, line))}
}

// An Error is what is wrong at a column, counted from 0.
type Error struct {
	At  int
	Why string
	// Code is for a language that has more than one kind of error.
	Code rune
}

// Fail abandons the reading that Try began.
func (s *Scanner) Fail(why string) { panic(&Error{At: s.At, Why: why}) }

// Try calls read, and returns the error with which it failed, if it did.
func Try(read func()) (fault *Error) {
	defer func() {
		switch e := recover().(type) {
		case nil:
		case *Error:
			fault = e
		default:
			panic(e)
		}
	}()
	read()
	return nil
}

// Here returns At. As a call, it is made before those to its right in a list.
func (s *Scanner) Here() int { return s.At }

// Done reports whether the line is used up.
func (s *Scanner) Done() bool { return s.At >= len(s.Text) }

// Peek returns the next character, or 0 at the end.
func (s *Scanner) Peek() rune { return s.Ahead(0) }

// Ahead returns a character after the next, or 0 past the end.
func (s *Scanner) Ahead(n int) rune {
	if s.At+n >= len(s.Text) {
		return 0
	}
	return s.Text[s.At+n]
}

// Rest returns what has not been read.
func (s *Scanner) Rest() string { return string(s.Text[min(s.At, len(s.Text)):]) }

// Since returns what has been read since a column.
func (s *Scanner) Since(from int) string { return string(s.Text[from:s.At]) }

// Take consumes a word, in any letter case, if it comes next.
func (s *Scanner) Take(word string) bool {
	n := 0
	for _, r := range word {
		if c := s.Ahead(n); c != r && unicode.ToUpper(c) != unicode.ToUpper(r) {
			return false
		}
		n++
	}
	s.At += n
	return true
}

// While consumes characters as long as they pass a test, and returns them.
func (s *Scanner) While(is func(rune) bool) string {
	from := s.At
	for !s.Done() && is(s.Peek()) {
		s.At++
	}
	return s.Since(from)
}

// Spaces skips blanks.
func (s *Scanner) Spaces() {
	for unicode.IsSpace(s.Peek()) {
		s.At++
	}
}

// Next skips blanks, and then is Take.
func (s *Scanner) Next(word string) bool {
	s.Spaces()
	return s.Take(word)
}

// Need is Next for a word that must come.
func (s *Scanner) Need(word string) {
	if !s.Next(word) {
		s.Fail("a " + word + " is missing here")
	}
}

// Mark gives a role to what has been read since a column.
func (s *Scanner) Mark(from int, role highlight.Role) { s.Name(from, role, language.Name{}) }

// Name is Mark for a label, a variable or a file.
func (s *Scanner) Name(from int, role highlight.Role, name language.Name) {
	if s.At > from {
		s.Spans = append(s.Spans, language.Span{From: from, To: s.At, Role: role, Names: name})
	}
}

// IsDigit reports whether a character is from 0 to 9.
func IsDigit(r rune) bool { return r >= '0' && r <= '9' }

// IsLetter reports whether a character is from A to Z, in either case.
func IsLetter(r rune) bool { return r|0x20 >= 'a' && r|0x20 <= 'z' }

// IsAlphanumeric is IsDigit or IsLetter.
func IsAlphanumeric(r rune) bool { return IsDigit(r) || IsLetter(r) }

// An Operator stands between two operands. One of a higher level, from 1,
// binds more tightly.
type Operator struct {
	Spelt string
	Level int
	// Right is set if a run of them groups from the right.
	Right bool
}

// A Grammar builds expressions of some type.
type Grammar[T any] struct {
	// Operators has each before any that is the start of it.
	Operators []Operator
	Operand   func() T
	Join      func(operator string, left, right T) T
}

// Read reads an expression, as far as its operators are above a level.
func (g Grammar[T]) Read(s *Scanner, above int) T {
	const deepest = 200
	defer func(depth int) { s.depth = depth }(s.depth)
	deeper := func() {
		s.depth++
		if s.depth > deepest {
			s.Fail("the expression is too long; work part of it out first")
		}
	}
	deeper()
	s.Spaces()
	left := g.Operand()
	for {
		s.Spaces()
		from, op := s.At, Operator{}
		for _, candidate := range g.Operators {
			if s.Take(candidate.Spelt) {
				op = candidate
				break
			}
		}
		if op.Level <= above {
			s.At = from
			return left
		}
		deeper()
		if op.Right {
			op.Level--
		}
		left = g.Join(op.Spelt, left, g.Read(s, op.Level))
	}
}
