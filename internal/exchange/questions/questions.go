// Package questions turns other tools' files of questions into cards, and cards into such files.
// Whatever a reader passes over, loses or has had to guess, it says in a Remark.
package questions

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/safefile"
)

// The limits of a file of questions.
const (
	MaxFile = 16 << 20
	// largestWithPictures is for the kinds of file that have them inside.
	largestWithPictures = 128 << 20
	mostCards           = 5000
	// mostItems is how many questions and rows are looked at, whether or not they become cards.
	mostItems = 2 * mostCards
	// longestQuestion is the most bytes of one question, with its answers.
	longestQuestion = 64 << 10
)

var errTooMany = fmt.Errorf("it holds more than %d questions; part them among several files", mostCards)

func tooLongAt(line int) error {
	return fmt.Errorf("line %d: the question there is longer than the limit of %d KiB", line, longestQuestion>>10)
}

// Options settle what a file does not say for itself.
type Options struct {
	Encoding plaintext.Encoding
	// Columns, unless it is nil, says what each of a sheet's is.
	Columns []Role
}

// textReaders has the function that reads each kind of text file, and packageReaders each of the other kinds.
var (
	textReaders = map[string]func(*Found, string){
		".gift": (*Found).readGIFT,
		".txt":  (*Found).readAnyText,
		".md":   (*Found).readMarkdown,
		".csv":  (*Found).readSeparated,
		".tsv":  (*Found).readSeparated,
		".xml":  (*Found).readXML,
	}
	packageReaders = map[string]func(*Found, []byte) error{
		".xlsx": (*Found).readWorkbook,
		".docx": (*Found).readDocument,
		".zip":  (*Found).readPackage,
	}
)

// MayHold reports whether a file is one of questions. A text or a zip may be something else, so it must look the part.
func MayHold(path string) bool {
	switch ending(path) {
	case ".zip":
		return isQuizPackage(path)
	case ".txt":
		found, _ := Read(path, Options{}) // one that cannot be read has none
		looksThePart := found.Questions() > 0 || found.Table != nil || len(found.LeftOut) > 1
		return looksThePart && !programEnding.MatchString(path)
	}
	return textReaders[ending(path)] != nil || packageReaders[ending(path)] != nil
}

var programEnding = regexp.MustCompile(`(?i)\.(pilot|tutor|bas)\.txt$`)

// TitleOf returns a title for the lesson that is made from a file, such as "Rivers of Europe" for rivers_of_Europe.csv.
func TitleOf(path string) string {
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	words := strings.Join(strings.Fields(strings.ReplaceAll(stem, "_", " ")), " ")
	first := letters.First(words, 1)
	return letters.Upper(first) + words[len(first):]
}

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Read reads a file of questions. It is an error if there is no card in it, though the result
// may still say what was left out, and have the Table whose columns are in doubt.
func Read(path string, o Options) (Found, error) {
	f := &Found{options: o, folder: filepath.Dir(path)}
	err := f.readFile(path)
	if err == nil {
		err = f.conclude()
	}
	if err == nil && len(f.Cards) == 0 {
		err = errors.New("it holds no question that can be marked, and no page; " +
			`in a typed list, put a line such as "Answer: Madrid" under each question`)
	}
	if err != nil {
		return Found{LeftOut: f.LeftOut, Table: f.Table}, fmt.Errorf("%s: %w", path, err)
	}
	return *f, nil
}

func (f *Found) readFile(path string) error {
	readText, readPackage := textReaders[ending(path)], packageReaders[ending(path)]
	if readText == nil && readPackage == nil {
		return errors.New("questions come from a .gift, .xml, .zip, .txt, .md, .docx, .csv, .tsv or .xlsx file; " +
			"save it as one of those")
	}
	limit := MaxFile
	if readText == nil || ending(path) == ".xml" {
		limit = largestWithPictures
	}
	data, err := safefile.Read(path, limit)
	if err != nil {
		return err
	}
	if bytes.HasPrefix(data, []byte("PK")) && readPackage == nil && bytes.Contains(data, []byte("xl/workbook")) {
		readPackage = (*Found).readWorkbook // which was only given another name
	}
	if readPackage != nil {
		return readPackage(f, data)
	}
	data = f.options.Encoding.ToUTF8(data)
	text, err := plaintext.Decode(data)
	if err == nil {
		f.doubtEncoding(data, text)
		readText(f, text)
	}
	return err
}

// doubtEncoding shows a word that another encoding would spell differently. A short file gives little to go on.
func (f *Found) doubtEncoding(data []byte, text string) {
	likeliest, _ := plaintext.Doubt(data)
	at := strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
	if likeliest.Name == "" || at < 0 {
		return
	}
	const ends, longest = " \t\n,;\"", 30
	word := text[strings.LastIndexAny(text[:at], ends)+1:]
	word = letters.First(word[:strings.IndexAny(word+" ", ends)], longest)
	f.Guessed = likeliest
	f.note(strings.Count(text[:at], "\n")+1, fmt.Sprintf(
		"the file does not say its encoding, and has been taken for %s; if %q is misspelt, choose another",
		likeliest.Name, word))
}

// ReadText reads the questions in a text that has been pasted.
func ReadText(pasted string, o Options) (Found, error) {
	if len(pasted) > MaxFile {
		return Found{}, errTooMany
	}
	text, err := plaintext.Decode([]byte(pasted)) // a clipboard has its own system's line endings
	if err != nil {
		return Found{}, nil // it is no text, so it has no questions
	}
	f := &Found{options: o}
	f.readAnyText(text)
	if err := f.conclude(); err != nil {
		return Found{Table: f.Table}, err
	}
	return *f, nil
}

var (
	// giftBlock is how a question's answers begin in GIFT.
	giftBlock = regexp.MustCompile(`(^|[^\\])\{\s*([=~#]|(T|F|TRUE|FALSE)\s*[#}]|\d*:[A-Z_]+:)`)
	// listSign is a line that only a typed list has.
	listSign = regexp.MustCompile(`(?im)^[ \t*]*(\(?b[.)]|answer[ \t]*:)`)
)

// readAnyText goes by what a text looks like. Plain prose has no questions.
func (f *Found) readAnyText(text string) {
	const enough = 64 << 10
	start := text[:min(len(text), enough)]
	blocks, signs := len(giftBlock.FindAllString(start, -1)), len(listSign.FindAllString(start, -1))
	_, afterBrace, _ := strings.Cut(strings.ReplaceAll(start, `\{`, ""), "{")
	switch {
	case xmlStart.MatchString(start):
		f.readXML(text)
	case ankiSetting.MatchString(start) || tabbedRows(start) && signs == 0:
		f.readSeparated(text)
	case signs > blocks:
		f.readList(linesOf(text))
	case strings.Contains(afterBrace, "}") && !slices.ContainsFunc(topLines(start), isKeyLine) || blocks > 0:
		f.readGIFT(text)
	case strings.Contains(strings.TrimSpace(start), "\t") || hasHeadingsOnTop(start):
		f.readSeparated(text)
	default:
		f.readList(linesOf(text))
	}
}

func topLines(text string) []string {
	const most = 200
	lines := strings.SplitN(text, "\n", most+1)
	return lines[:min(len(lines), most)]
}

// tabbedRows reports whether most lines have a tab after their first word, and not merely after a number or a letter.
func tabbedRows(text string) bool {
	balance := 0
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.Contains(listMarker.ReplaceAllString(line, ""), "\t") {
			balance++
		} else if line != "" {
			balance--
		}
	}
	return balance > 0
}

var listMarker = regexp.MustCompile(`^\*?(\d+|[A-Za-z])[.)]\t`)
