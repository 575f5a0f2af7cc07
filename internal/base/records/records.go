// Package records is the format of system.log, and the table made from it.
package records

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/linefile"
)

// HandIn is the format of the records that a web page saves: a heading, then a log.
const HandIn linefile.Format = "RECORDS"

// The teacher's own files, and their formats: which names are one student's, the marks
// that were given by hand, and the class.
const (
	NamesFile                 = "system.names"
	Names     linefile.Format = "NAMES"
	MarksFile                 = "system.marks"
	Marks     linefile.Format = "MARKS"
	RollFile                  = "system.class"
	Roll      linefile.Format = "CLASS"
)

// IsTeachers reports whether a name is that of one of those files.
func IsTeachers(name string) bool {
	return slices.Contains([]string{NamesFile, MarksFile, RollFile}, strings.ToLower(name))
}

// RestingLog is the name of a log while record-keeping is turned off.
const RestingLog = "records.off"

// HeadSize is how much of the start of a file IsHandIn and IsLog look at.
const HeadSize = 1024

// head returns the start of a file as ASCII, even if it was saved as UTF-16.
func head(file []byte) string {
	return strings.Map(func(r rune) rune {
		if r == 0 || r >= utf8.RuneSelf {
			return -1
		}
		return r
	}, string(file[:min(len(file), HeadSize)]))
}

// IsHandIn knows a page's file of records by how it begins, whatever it has been called.
func IsHandIn(file []byte) bool {
	return strings.HasPrefix(strings.TrimSpace(head(file)), "SUPERPILOT "+string(HandIn))
}

// IsLog reports whether a file begins as a log does, with a date and a run.
func IsLog(file []byte) bool {
	date, _, found := strings.Cut(strings.TrimSpace(head(file)), "|r")
	_, err := time.Parse(time.DateTime, date)
	return found && err == nil
}

// A Kind says what an entry marks.
type Kind string

// The kinds of entry. A Note is any line that the machine did not write.
const (
	Start Kind = "start"
	Keep  Kind = "keep"
	Link  Kind = "link"
	End   Kind = "end"
	Quit  Kind = "quit"
	Note  Kind = "note"
	// Answered has an Answer for its text.
	Answered Kind = "answer"
	// More is the rest of a Keep, and Judged the verdict on an Answer, that had
	// to be saved before it was complete. See Joined.
	More   Kind = "more"
	Judged Kind = "verdict"
	// Student has the name under which a sitting's student joined a class. The last one
	// counts, and an empty one takes the sitting out of the markbook.
	Student Kind = "student"
	// Doubted is an entry from a student's page that its lesson could not have made. It counts for nothing.
	Doubted Kind = "doubted"
)

// An Entry is one line of a log.
type Entry struct {
	Date   time.Time // on the student's clock; zero for a note
	Run    string    // the same for all the entries of one sitting
	Lesson string
	Kind   Kind
	Text   string
	// Diskette is set when the logs of several diskettes are merged.
	Diskette string
}

// Line returns the entry as it is stored: date|run|lesson|kind|text.
func (e Entry) Line() string {
	lesson := strings.ReplaceAll(escape(strings.ToLower(e.Lesson)), "|", `\x7C`)
	text := e.Text
	if e.Kind == Link {
		text = strings.ToLower(text)
	}
	return strings.Join([]string{e.When(), e.Run, lesson, string(e.Kind), escape(text)}, "|") + "\n"
}

// When returns the date and time as text, or nothing for a note.
func (e Entry) When() string {
	if e.Date.IsZero() {
		return ""
	}
	return e.Date.Format(time.DateTime)
}

// escape writes as \xNN whatever a diskette's text could not hold on one line.
func escape(text string) string {
	var out strings.Builder
	for i, r := range text {
		code, isCode := letters.Code(r)
		_, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case isCode && (r < ' ' || r > '~' || strings.HasPrefix(text[i:], `\x`)):
			fmt.Fprintf(&out, `\x%02X`, code)
		case isCode || unicode.In(r, unicode.L, unicode.M):
			out.WriteRune(r)
		default:
			for _, b := range []byte(text[i : i+size]) {
				fmt.Fprintf(&out, `\x%02X`, b)
			}
		}
	}
	return out.String()
}

func unescape(text string) string {
	if !strings.Contains(text, `\x`) {
		return text
	}
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		c := text[i]
		if strings.HasPrefix(text[i:], `\x`) && i+4 <= len(text) {
			if code, err := strconv.ParseUint(text[i+2:i+4], 16, 8); err == nil {
				c, i = byte(code), i+3
			}
		}
		out.WriteByte(c)
	}
	return out.String()
}

// Parse reads a log. Nothing in it is dropped but blank lines.
func Parse(log string) []Entry {
	var entries []Entry
	for line := range strings.Lines(log) {
		line = strings.TrimSuffix(line, "\n")
		if strings.TrimSpace(line) == "" {
			continue
		}
		entry := Entry{Kind: Note, Text: line}
		if f := strings.SplitN(line, "|", 5); len(f) == 5 {
			if date, err := time.Parse(time.DateTime, f[0]); err == nil {
				entry = Entry{Date: date, Run: f[1], Lesson: unescape(f[2]), Kind: Kind(f[3]), Text: unescape(f[4])}
			}
		}
		entries = append(entries, entry)
	}
	return entries
}

// Columns returns the headings of the table.
func Columns() []string { return []string{"date", "run", "lesson", "entry", "text", "diskette"} }

// Row returns an entry's cells, in the order of Columns.
func (e Entry) Row() []string {
	return []string{e.When(), e.Run, e.Lesson, string(e.Kind), strings.ToValidUTF8(e.Shown(), "?"), e.Diskette}
}

// TableOf returns entries as a table.
func TableOf(entries []Entry) Table {
	t := Table{Columns: Columns(), Rows: make([][]string, len(entries))}
	for i, e := range entries {
		t.Rows[i] = e.Row()
	}
	return t
}
