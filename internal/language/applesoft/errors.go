package applesoft

import (
	"cmp"
	"fmt"
	"strconv"

	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/dos"
	"superpilot/internal/language/applesoft/token"
	"superpilot/internal/machine"
)

// A fault is an error by its code in PEEK(222). Raising one is a panic, which
// Step recovers.
type fault uint8

// Applesoft's errors. DOS's are from 1 to 15.
const (
	errNext          fault = 0
	errSyntax        fault = 16
	errReturn        fault = 22
	errData          fault = 42
	errQuantity      fault = 53
	errOverflow      fault = 69
	errMemory        fault = 77
	errStatement     fault = 90
	errSubscript     fault = 107
	errRedimensioned fault = 120
	errDivision      fault = 133
	errDirect        fault = 149
	errType          fault = 163
	errLongString    fault = 176
	errContinue      fault = 210
	errFunction      fault = 224
	errResponse      fault = 254
	errBreak         fault = 255
)

func (f fault) isDOS() bool { return f > errNext && f < errSyntax }

// words returns the error's message, and what it means.
func (f fault) words() (message, why string) {
	if f.isDOS() {
		return dos.Error(f).Words()
	}
	w := wordings[f]
	return "?" + w.message + " ERROR", cmp.Or(w.why, "machine code raised an error")
}

// wordings has the message of each of Applesoft's errors, and what it means.
var wordings = map[fault]struct{ message, why string }{
	errNext:          {"NEXT WITHOUT FOR", "no loop on that variable is running"},
	errSyntax:        {"SYNTAX", "the statement is mistyped, or a name has a reserved word in it"},
	errReturn:        {"RETURN WITHOUT GOSUB", "no subroutine is running"},
	errData:          {"OUT OF DATA", "every DATA item has been read"},
	errQuantity:      {"ILLEGAL QUANTITY", "a number is out of range for what it is used for"},
	errOverflow:      {"OVERFLOW", "the result is larger than 1.7E+38"},
	errMemory:        {"OUT OF MEMORY", "memory is full, or loops and subroutines are nested too deeply"},
	errStatement:     {"UNDEF'D STATEMENT", "there is no line of that number"},
	errSubscript:     {"BAD SUBSCRIPT", "the subscript is outside the array"},
	errRedimensioned: {"REDIM'D ARRAY", "the array exists already"},
	errDivision:      {"DIVISION BY ZERO", "nothing can be divided by zero"},
	errDirect:        {"ILLEGAL DIRECT", "this statement works only in a program"},
	errType:          {"TYPE MISMATCH", "a string is where a number should be, or a number where a string should"},
	errLongString:    {"STRING TOO LONG", "a string holds at most 255 characters"},
	errContinue:      {"CAN'T CONTINUE", "the program has not been stopped, or has been changed since"},
	errFunction:      {"UNDEF'D FUNCTION", "no DEF FN has defined it"},
}

// complain prints a message on a line of its own, and the line that it is about.
func (m *Machine) complain(message string) {
	m.printText("\r" + message + "\a")
	if !m.isDirect() && !m.lineless {
		m.printText(" IN " + strconv.Itoa(int(m.apple.Word(currentLine))))
	}
}

// raise goes to the ONERR handler, or else stops the program with a message.
func (m *Machine) raise(f fault) {
	m.apple.Put(errorCode, byte(f))
	if f.isDOS() {
		m.dos.Failed()
	}
	if m.apple.Get(errorsTrap) >= 0x80 && !m.isDirect() && !m.trapping {
		m.apple.SetWord(errorLine, m.apple.Word(currentLine))
		m.apple.SetWord(errorText, m.began.at)
		m.apple.Put(errorStack, m.apple.SP)
		m.trapping = true
		m.moveTo(position{m.apple.Word(handlerText), m.apple.Word(handlerLine)})
		m.goTo()
		return
	}
	m.dos.Unhook()
	if f == errBreak {
		m.stopped = m.began
		m.complain("BREAK")
		m.leave(machine.Quit)
		return
	}
	message, why := f.words()
	m.resetStack()
	m.stopped = position{}
	if !f.isDOS() {
		m.complain(message)
	} else {
		m.printText("\r\a\r" + message + "\r")
		if !m.isDirect() {
			m.complain("BREAK")
		}
	}
	m.fail(message, why)
}

// halt stops the program for something that an Apple could do, and we cannot.
func (m *Machine) halt(why string) {
	if m.isFirmware {
		m.apple.Halt(why)
	}
	m.apple.LeaveCode()
	m.dos.Unhook()
	m.apple.ShowText()
	m.complain("STOPPED")
	m.printText("\r" + apple2.Wrapped(why) + "\r")
	m.fail(machine.Stopped, why)
	panic(apple2.Unwinding{})
}

func (m *Machine) fail(message, why string) {
	f := machine.Fault{Message: message, Why: why}
	if !m.isDirect() {
		f.Lesson = m.source.File.Name
		f.Line = m.rows[int(m.apple.Word(currentLine))]
		f.Message = fmt.Sprintf("%s IN %d", message, m.apple.Word(currentLine))
	}
	m.dos.StopExec()
	if !m.isFirmware {
		m.Report(f)
	}
	m.leave(machine.Failed)
}

func (m *Machine) onErr() {
	m.need(token.Goto)
	m.apple.SetWord(handlerText, m.at)
	m.apple.SetWord(handlerLine, m.apple.Word(currentLine))
	m.apple.Put(errorsTrap, 0x80)
	m.skipLine()
}

func (m *Machine) resume() {
	m.moveTo(position{m.apple.Word(errorText), m.apple.Word(errorLine)})
	m.apple.SP = max(m.apple.SP, m.apple.Get(errorStack))
	m.resumed = true
}
