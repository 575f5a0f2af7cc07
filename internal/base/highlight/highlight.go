// Package highlight has the roles that a parser gives to the stretches of a line, in any language.
package highlight

// A Role is what a stretch of a line is.
type Role uint8

// The roles. Text with no role is plain.
const (
	Instruction Role = iota + 1
	Conditioner
	Remark
	Label
	File
	Variable
	Number
	String
	Keyword // a function, a command, an option or a Match controller
)
