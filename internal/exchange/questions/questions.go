// Package questions turns other tools' files of questions into cards, and cards into such files.
package questions

import (
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/safefile"
	"superpilot/internal/cards/deck"
)

// The limits of a file of questions.
const (
	MaxFile   = 16 << 20
	mostCards = 5000
	// mostItems is how many questions and rows are looked at, whether or not they become cards.
	mostItems = 2 * mostCards
	// longestQuestion is the most bytes of one question, with its answers.
	longestQuestion = 64 << 10
)

var errTooMany = fmt.Errorf("it holds more than %d questions; part them among several files", mostCards)

func tooLongAt(line int) error {
	return fmt.Errorf("line %d: the question there is longer than the limit of %d KiB", line, longestQuestion>>10)
}

// A Remark is something to tell the teacher about a place in a file.
type Remark struct {
	// Line is a line of a text, or a row of a spreadsheet, from 1.
	Line int
	Text string
}

// Found is what a file holds.
type Found struct {
	Cards []deck.Card
	// LeftOut says which questions could not become cards, and Notes which lost something on the way.
	LeftOut, Notes []Remark

	refusal error // why the reader gave up, if it did
}

// pastLimit says which limit the file has passed, if any. There is then no use in reading on.
func (f *Found) pastLimit() error {
	if len(f.Cards) > mostCards || len(f.Cards)+len(f.LeftOut) > mostItems {
		return errTooMany
	}
	return f.refusal
}

// add keeps a card, unless it could not be marked.
func (f *Found) add(line int, c deck.Card) {
	if err := c.Fault(deck.Wording{}); err != nil {
		f.leaveOut(line, c, "it is not complete: "+err.Error())
	} else {
		f.Cards = append(f.Cards, c)
	}
	if caution := c.Caution(deck.Wording{}); caution != "" {
		f.note(line, caution)
	}
}

func (f *Found) leaveOut(line int, c deck.Card, why string) {
	f.LeftOut = append(f.LeftOut, Remark{line, fmt.Sprintf("%s is left out, because %s", named(c), why)})
}

func (f *Found) note(line int, text string) {
	if remark := (Remark{line, text}); !slices.Contains(f.Notes[max(0, len(f.Notes)-4):], remark) {
		f.Notes = append(f.Notes, remark)
	}
}

// named returns a card's first words, in quotes.
func named(c deck.Card) string {
	const longest = 40
	words := c.Summary()
	if words == "" {
		return "a question with no words"
	}
	if letters.Len(words) > longest {
		words = letters.First(words, longest) + "..."
	}
	return `"` + words + `"`
}

// Questions returns how many of the cards are questions.
func (f Found) Questions() (count int) {
	for _, c := range f.Cards {
		if c.Kind.IsQuestion() {
			count++
		}
	}
	return count
}

// readers has the function that reads each kind of text file.
var readers = map[string]func(string) Found{
	".gift": readGIFT,
	".txt":  readAnyText,
	".csv":  readSeparated,
	".tsv":  readSeparated,
}

// IsName reports whether a file's name is that of a kind that may hold questions.
func IsName(path string) bool { return readers[ending(path)] != nil || ending(path) == ".xlsx" }

// TitleOf returns a title for the lesson that is made from a file, such as "Rivers of Europe" for rivers_of_Europe.csv.
func TitleOf(path string) string {
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	words := strings.Join(strings.Fields(strings.ReplaceAll(stem, "_", " ")), " ")
	first := letters.First(words, 1)
	return letters.Upper(first) + words[len(first):]
}

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Read reads a file of questions. It is an error if there is no card in it,
// though the result may still say what was left out.
func Read(path string, encoding plaintext.Encoding) (found Found, err error) {
	data, err := safefile.Read(path, MaxFile)
	if err == nil {
		found, err = decode(ending(path), data, encoding)
	}
	switch {
	case err != nil:
	case found.pastLimit() != nil:
		found, err = Found{}, found.pastLimit()
	case len(found.Cards) == 0:
		err = errors.New("it holds no question that can be marked, and no page")
	}
	if err != nil {
		return Found{LeftOut: found.LeftOut}, fmt.Errorf("%s: %w", path, err)
	}
	return found, nil
}

func decode(ending string, data []byte, encoding plaintext.Encoding) (Found, error) {
	if ending == ".xlsx" {
		return readWorkbook(data)
	}
	if readers[ending] == nil {
		return Found{}, errors.New(
			"questions come from a .gift, .txt, .csv, .tsv or .xlsx file; save it as one of those")
	}
	text, err := plaintext.Decode(encoding.ToUTF8(data))
	if err != nil {
		return Found{}, err
	}
	return readers[ending](text), nil
}

// ReadText reads the questions in a text that has been pasted.
func ReadText(pasted string) (Found, error) {
	if len(pasted) > MaxFile {
		return Found{}, errTooMany
	}
	text, err := plaintext.Decode([]byte(pasted)) // a clipboard has its own system's line endings
	if err != nil {
		return Found{}, nil // it is no text, so it has no questions
	}
	found := readAnyText(text)
	if err := found.pastLimit(); err != nil {
		return Found{}, err
	}
	return found, nil
}

// hasGIFTBlock reports whether a text has answers in braces.
func hasGIFTBlock(text string) bool {
	_, rest, opened := strings.Cut(strings.ReplaceAll(text, `\{`, ""), "{")
	return opened && strings.Contains(rest, "}")
}

// readAnyText reads questions in Aiken or in GIFT, or rows that were copied from a spreadsheet.
// Plain prose has none.
func readAnyText(text string) Found {
	isTable := strings.Contains(strings.TrimSpace(text), "\t")
	switch {
	case hasAikenKey(text):
		return readAiken(text)
	case hasGIFTBlock(text) && !tabbedRows(text):
		return readGIFT(text)
	case isTable:
		return readSeparated(text)
	}
	return Found{}
}

// tabbedRows reports whether most lines have a tab after their first word.
func tabbedRows(text string) bool {
	balance := 0
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.Contains(line, "\t") {
			balance++
		} else if line != "" {
			balance--
		}
	}
	return balance > 0
}

// writers has the function that writes each kind of file. It says what it must leave out.
var writers = map[string]func(Lesson) (data []byte, leftOut []deck.Card, err error){
	".gift": writeGIFT,
	".csv":  writeCSV,
	".xlsx": writeWorkbook,
	".html": writeWorksheet,
	".htm":  writeWorksheet,
}

// A Lesson is what is exported.
type Lesson struct {
	// Name is that of its file, and Diskette that of the diskette that it is on.
	Name, Diskette string
	deck.Deck
	// Versions is how many worksheets there are, each with its own numbers and orders. It is 0 for one.
	Versions int
	// Picture returns a picture as a PNG file, or nil. A target, unless it is empty, is framed.
	Picture func(title string, target image.Rectangle) []byte

	numbers map[deck.ID]int // of the questions, in the whole lesson
}

// Write returns a lesson's pages and questions as the kind of file that a path
// names, and a sentence for each that the file cannot hold.
func Write(path string, l Lesson) (data []byte, leftOut []string, err error) {
	write := writers[ending(path)]
	if write == nil {
		return nil, nil, fmt.Errorf("%s: the name must end in .gift, .csv, .xlsx or .html", path)
	}
	all := l.Cards
	l.Cards, l.numbers = nil, map[deck.ID]int{}
	for i, place := range (deck.Deck{Cards: all}).Places() {
		c := all[i]
		l.numbers[c.ID] = place.Number
		switch fault := c.Fault(l.Wording); {
		case c.Kind != deck.Page && !c.Kind.IsQuestion():
		case c.IsSealed():
			leftOut = append(leftOut, named(c)+" is left out, because it is sealed, and has no key")
		case fault != nil:
			leftOut = append(leftOut, fmt.Sprintf("%s is left out, because it is not finished: %v", named(c), fault))
		default:
			c.Answers = c.Filled()
			l.Cards = append(l.Cards, c)
		}
	}
	if len(l.Cards) == 0 {
		return nil, leftOut, fmt.Errorf("the lesson %s has no finished question or page that was made as a card",
			l.Name)
	}
	data, unfit, err := write(l)
	for _, c := range unfit {
		leftOut = append(leftOut,
			fmt.Sprintf("%s is left out, because this kind of file cannot hold its picture", named(c)))
	}
	return data, leftOut, err
}
