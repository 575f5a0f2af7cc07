package applesoft

import (
	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/float40"
)

// Where Applesoft keeps things. Programs PEEK and POKE these, so the machine
// has no other copy.
const (
	usrJump        = 0x0a
	valueType      = 0x11
	penInk         = 0x1c
	temporaryText  = 0x55 // the length and address of a string that no variable has
	index          = 0x5e
	lineNumber     = 0x50 // also any address that a routine returns
	programStart   = 0x67
	simpleStart    = 0x69
	arrayStart     = 0x6b
	arrayEnd       = 0x6d
	stringStart    = 0x6f
	memoryEnd      = 0x73
	currentLine    = 0x75
	statementText  = 0x79 // the byte before the statement that is running
	dataLine       = 0x7b
	dataPointer    = 0x7d
	lastName       = 0x81
	lastValue      = 0x83 // the address of the variable last named
	assigned       = 0x85 // and of the one last given a value
	lastFound      = 0x9b // the line or the array that a routine has found
	accumulator    = 0x9d
	operandPlace   = 0xa5 // the other operand of arithmetic
	programEnd     = 0xaf
	textPointer    = 0xb8
	randomSeed     = 0xc9
	runsAlways     = 0xd6 // whatever is typed counts as RUN
	errorsTrap     = 0xd8
	errorLine      = 0xda
	errorText      = 0xdc
	errorCode      = 0xde
	errorStack     = 0xdf
	penPlace       = 0xe0
	penColor       = 0xe4
	penColumn      = 0xe5
	penPage        = 0xe6
	shapeScale     = 0xe7
	shapeTable     = 0xe8
	collisions     = 0xea
	printDelay     = 0xf1
	tracing        = 0xf2
	flashBits      = 0xf3
	handlerText    = 0xf4
	handlerLine    = 0xf6
	statementStack = 0xf8 // the stack as it was when the statement began
	shapeTurn      = 0xf9

	ampersandJump = 0x3f5
)

func (m *Machine) numberAt(at uint16) float40.Number {
	return float40.Unpack([5]byte{
		m.apple.Get(at),
		m.apple.Get(at + 1),
		m.apple.Get(at + 2),
		m.apple.Get(at + 3),
		m.apple.Get(at + 4),
	})
}

func (m *Machine) setNumber(at uint16, x float40.Number) {
	if at <= apple2.Switches-5 {
		packed := x.Pack()
		m.apple.Fill(at, packed[:])
	}
}

func (m *Machine) nameAt(at uint16) name { return name{m.apple.Get(at), m.apple.Get(at + 1)} }
