package syntax

// A Letter is one of SuperPILOT's lettered errors.
type Letter byte

// The lettered errors.
const (
	ErrArithmetic Letter = 'A'
	ErrBounds     Letter = 'B'
	ErrCompute    Letter = 'C'
	ErrDiskette   Letter = 'D'
	ErrExpression Letter = 'E'
	ErrFile       Letter = 'F'
	ErrGraphics   Letter = 'G'
	ErrArgument   Letter = 'I'
	ErrJump       Letter = 'J'
	ErrLog        Letter = 'K'
	ErrLink       Letter = 'L'
	ErrModifier   Letter = 'M'
	ErrOpcode     Letter = 'O'
	ErrRoom       Letter = 'R'
	ErrSyntax     Letter = 'S'
	ErrType       Letter = 'T'
	ErrUse        Letter = 'U'
	ErrVariable   Letter = 'V'
	ErrLogFull    Letter = 'W'
	ErrExecute    Letter = 'X'
)

// String returns the message as the screen shows it.
func (l Letter) String() string {
	return string(rune(l)) + "-error (" + [...]string{
		ErrArithmetic: "Arithmetic error",
		ErrBounds:     "Value out of bounds",
		ErrCompute:    "Invalid compute instruction",
		ErrDiskette:   "Diskette read error",
		ErrExpression: "Invalid expression",
		ErrFile:       "File input/output error",
		ErrGraphics:   "Invalid graphic instruction",
		ErrArgument:   "Invalid function argument",
		ErrJump:       "Invalid jump destination",
		ErrLog:        "Error on System.Log file",
		ErrLink:       "Invalid link destination",
		ErrModifier:   "Invalid modifier/condition",
		ErrOpcode:     "Invalid instruction code",
		ErrRoom:       "Too many arrays or strings",
		ErrSyntax:     "Invalid syntax or format",
		ErrType:       "Invalid expression type",
		ErrUse:        "Too many subroutines",
		ErrVariable:   "Invalid variable name",
		ErrLogFull:    "Warning: System.Log is full",
		ErrExecute:    "Invalid execute instruction",
	}[l] + ")"
}

// A Fault is a lettered error at a place in an instruction.
type Fault struct {
	Letter Letter
	At     int
	// Why says what is wrong, and how to mend it, in a teacher's words.
	Why string
}
