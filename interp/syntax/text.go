package syntax

import "strings"

// A Piece is a part of the text of T, K or V.
type Piece struct {
	// Text is shown if there is no Value, or if Value names a variable that
	// does not exist.
	Text string
	At   int
	// Value is a simple variable, or an expression in parentheses.
	Value *Expr
	// Unspaced is a variable that is shown as typed because no space follows it.
	Unspaced *Expr
	// Swallowed is the character after an expression, which is never shown.
	Swallowed byte
}

func (p *parser) text() {
	t := &Text{}
	for !p.done() {
		piece := Piece{At: p.at}
		if sign := p.peek(); sign == '#' || sign == '$' {
			p.substitution(&piece, sign)
		} else {
			p.until("#$")
		}
		piece.Text = p.Written(piece.At, p.at)
		t.Pieces = append(t.Pieces, piece)
	}
	p.Object = t
}

// substitution reads what a # or a $ introduces, which may be nothing.
func (p *parser) substitution(piece *Piece, sign byte) {
	p.at++
	if p.peek() == '(' && (sign == '#' || p.stringFollows()) {
		p.mark(piece.At, RoleVariable)
		open := p.at
		p.at++
		inner := p.expression()
		p.closing()
		piece.Value = &Expr{Kind: Unary, At: open, Name: "(", IsString: inner.IsString, Args: []*Expr{inner}}
		if !p.done() {
			piece.Swallowed = p.src[p.at]
			p.at++
		}
		return
	}
	switch v := p.variable(); {
	case v == nil || v.IsString != (sign == '$'):
		p.at = piece.At + 1
	case p.done() || p.peek() == ' ':
		p.mark(piece.At, RoleVariable)
		p.take(" ")
		piece.Value = v
	default:
		piece.Unspaced = v
		p.at = piece.At + 1
	}
}

// stringFollows tells $(s$(5)) from a price such as $(5).
func (p *parser) stringFollows() bool {
	inner := *p
	inner.at++
	rest := inner.lower[inner.at:]
	v := inner.variable()
	return v != nil && v.IsString || strings.HasPrefix(rest, "%b") || strings.HasPrefix(rest, `"`) ||
		strings.HasPrefix(rest, "chr(") || strings.HasPrefix(rest, "str(")
}
