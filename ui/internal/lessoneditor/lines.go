package lessoneditor

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"superpilot/ui/internal/textbuffer"
)

// Changes to whole lines, and to the line in hand.

// chosenLines returns the lines that the selection touches, or the cursor's.
func (e *Editor) chosenLines() (first, end int) {
	from, to := e.buffer.Selection()
	if to.Column == 0 && to.Line > from.Line {
		return from.Line, to.Line
	}
	return from.Line, to.Line + 1
}

// replaceLines puts as many lines in place of those from one on, as one step to undo. The selection moves down by some.
func (e *Editor) replaceLines(first int, lines []string, down int) {
	b, last := e.buffer, first+len(lines)-1
	anchor, cursor := b.Anchor, b.Cursor
	b.Select(textbuffer.Pos{Line: first}, textbuffer.Pos{Line: last, Column: b.Length(last)})
	b.Insert(strings.Join(lines, "\n"))
	anchor.Line, cursor.Line = anchor.Line+down, cursor.Line+down
	b.Select(b.Clamp(anchor), b.Clamp(cursor))
	e.edited()
}

// MoveLines moves the chosen lines up by one, or with 1 down.
func (e *Editor) MoveLines(by int) {
	first, end := e.chosenLines()
	switch all := e.Lines(); {
	case by < 0 && first > 0:
		e.replaceLines(first-1, slices.Concat(all[first:end], all[first-1:first]), -1)
	case by > 0 && end < len(all):
		e.replaceLines(first, slices.Concat(all[end:end+1], all[first:end]), 1)
	}
}

var lineNumber = regexp.MustCompile(`^( *\d+ *)?`)

// SwitchRemarks makes remarks of the chosen lines. If they all are remarks, it makes them instructions again.
func (e *Editor) SwitchRemarks() {
	mark := e.Language().About().Remark
	first, end := e.chosenLines()
	remarks, bare := slices.Clone(e.Lines()[first:end]), slices.Clone(e.Lines()[first:end])
	areRemarks := true
	for i, line := range remarks {
		number := lineNumber.FindString(line)
		switch rest := line[len(number):]; {
		case strings.TrimSpace(rest) == "":
			continue
		case len(rest) >= len(mark) && strings.EqualFold(rest[:len(mark)], mark):
			bare[i] = number + rest[len(mark):]
		default:
			areRemarks = false
		}
		remarks[i] = number + mark + line[len(number):]
	}
	if areRemarks {
		remarks = bare
	}
	e.replaceLines(first, remarks, 0)
}

// Instruction returns the name of the cursor's instruction, as its reference has it.
func (e *Editor) Instruction() string { return e.read(e.buffer.Cursor.Line).Topic }

// InsertFigures puts a command's numbers at the cursor. Unless a letter is there already, it adds the command's.
func (e *Editor) InsertFigures(command, figures string) {
	from, _ := e.buffer.Selection()
	before := []rune(":" + strings.TrimSpace(string([]rune(e.Lines()[from.Line])[:from.Column])))
	switch last := before[len(before)-1]; {
	case strings.ContainsRune(":;(", last):
		figures = command + figures
	case !unicode.IsLetter(last):
		figures = ";" + command + figures
	}
	e.buffer.Insert(figures)
	e.edited()
	e.Focus()
}
