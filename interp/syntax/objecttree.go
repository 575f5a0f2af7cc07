package syntax

import (
	"superpilot/interp/match"
)

// An Object is what follows an instruction's colon: a pointer to one of the
// types below.
type Object interface{ isObject() }

type (
	// Text is the object of T, K and V.
	Text struct{ Pieces []Piece }
	// Options is the object of PR; Letters is empty if none was named.
	Options struct {
		Letters Letters
		Seconds *Expr // nil without the T option
	}
	// Targets is the object of A and D, and the string variable of XI.
	Targets struct{ Variables []*Expr }
	// Pattern is the object of M.
	Pattern struct{ match.Pattern }
	// A Destination is the object of J, U and E: a label, or @a, @m or @p.
	Destination struct {
		Name string
		At   int
	}
	// A File is the object of L, GX, TX, SX, FOX and FIX.
	File struct {
		Name    Phrase
		Label   Destination // for L
		Largest Operand     // for FOX and FIX
	}
	// A Record is the object of FO and FI.
	Record struct {
		Number *Expr
		Value  Phrase
	}
	// Seconds is the object of W.
	Seconds struct{ *Expr }
	// Notes is the object of S: pitches and durations.
	Notes struct{ Pairs [][2]Operand }
	// Calculation is the object of C. Any editing comes after the assignments.
	Calculation struct {
		Assignments []Assignment
		Edited      *Expr
		Edits       []Edit
	}
	// Commands is the object of G and TS.
	Commands struct{ List []Command }
)

func (*Text) isObject()        {}
func (*Options) isObject()     {}
func (*Targets) isObject()     {}
func (*Pattern) isObject()     {}
func (*Destination) isObject() {}
func (*File) isObject()        {}
func (*Record) isObject()      {}
func (*Seconds) isObject()     {}
func (*Notes) isObject()       {}
func (*Calculation) isObject() {}
func (*Commands) isObject()    {}

// A Phrase is literal text that may instead be the name of a string variable.
type Phrase struct {
	Text     string
	At       int
	Variable *Expr // nil unless Text is a string variable's name and no more
}
