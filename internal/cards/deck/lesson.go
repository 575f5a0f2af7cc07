package deck

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"superpilot/disk"
)

// A lesson's text is its first line, its own remarks, and then its cards and its Code.

// firstLine names the dialect, so that a release that has no such thing refuses the lesson.
const firstLine = "r:language cards"

// version is that of the remarks. The first was written as plain SuperPILOT; see package version1.
const version = 2

var (
	naming  = regexp.MustCompile(`(?i)^\s*r\s*:\s*language\s+(cards|superpilot)[ \t]*(\n|$)`)
	heading = regexp.MustCompile(`(?i)^r: ?card (\d{1,9}) ?: *([a-z ]*[a-z])? *(\(.*\))? *$`)
)

// IsDialect reports whether a text is a lesson of cards, by its first line.
func IsDialect(text string) bool {
	found := naming.FindStringSubmatch(text)
	return found != nil && strings.EqualFold(found[1], "cards")
}

// Heading returns the ID and the kind on a line that begins a card.
func Heading(line string) (id ID, kind Kind, ok bool) {
	if !isRemark(line) || !strings.Contains(strings.ToLower(line[:min(len(line), 8)]), "card") {
		return 0, "", false
	}
	found := heading.FindStringSubmatch(line)
	if found == nil {
		return 0, "", false
	}
	n, _ := strconv.Atoi(found[1]) // the pattern allows only digits
	return ID(n), Kind(strings.ToLower(found[2])), true
}

// Asking returns the instruction that asks a card.
func Asking(id ID) string { return "v:card " + strconv.Itoa(int(id)) }

// CardAt returns the index of the card that holds a line, given the lines on
// which the cards begin. It is -1 if there is none.
func CardAt(lines []int, line int) int { return sort.SearchInts(lines, line+1) - 1 }

// Refusal says why a lesson can be neither run nor changed, if it cannot.
func (d Deck) Refusal() error {
	if d.Version != 0 {
		return fmt.Errorf("its cards are in version %d of their format, which needs a newer SuperPILOT", d.Version)
	}
	return nil
}

// Write returns a deck's lesson, and the line on which each card begins, from 1.
// A deck that has never had a card is written as plain SuperPILOT.
func Write(d Deck) (text string, lines []int, err error) {
	var out strings.Builder
	if d.ID != "" || d.HasForms() {
		out.WriteString(firstLine + "\n" + Remark("version", strconv.Itoa(version)))
		writeFields(&out, d.fields())
		writeLines(&out, d.Unknown)
	}
	line, counted := 1, 0
	for _, c := range d.Cards {
		if out.Len() > 0 {
			out.WriteByte('\n')
		}
		line += strings.Count(out.String()[counted:], "\n")
		lines, counted = append(lines, line), out.Len()
		out.WriteString(c.written())
	}
	if out.Len() > disk.MaxLesson {
		return "", nil, errors.New("a lesson can hold 1 MB, or about 5,000 questions; part these among several")
	}
	return out.String(), lines, d.Refusal()
}

func (c Card) written() string {
	if c.Kind == Code {
		return strings.TrimRight(c.Text, "\n") + "\n"
	}
	text := "r:card " + strconv.Itoa(int(c.ID)) + ": " + string(c.Kind) + "\n" + c.Remarks()
	if c.ByCode {
		return text
	}
	return text + Asking(c.ID) + "\n"
}

// Read returns the cards of a lesson, and the line on which each begins, from 1.
// Plain SuperPILOT is one card of Code.
func Read(text string) (d Deck, lines []int) {
	r := reader{lines: strings.Split(text, "\n"), taken: map[ID]bool{}}
	r.at = strings.Count(strings.TrimSuffix(naming.FindString(text), "\n")+"\n", "\n")
	if !naming.MatchString(text) {
		r.at = 0
	}
	isDialect := IsDialect(text)
	if isDialect {
		r.readOwnRemarks()
	}
	for from := r.at; ; {
		id, kind, begins := r.cardHere()
		if begins && isDialect && r.Version == 0 || r.at == len(r.lines) {
			r.addCode(from, r.at)
			if r.at == len(r.lines) {
				return r.Deck, r.starts
			}
			r.readCard(id, kind)
			from = r.at
		} else {
			r.at++
		}
	}
}

type reader struct {
	Deck
	lines  []string
	at     int
	starts []int
	taken  map[ID]bool
}

// cardHere reports whether a card begins on the line in hand. A copy of one, or one of an unknown kind, is Code.
func (r *reader) cardHere() (id ID, kind Kind, begins bool) {
	if r.at < len(r.lines) {
		id, kind, begins = Heading(r.lines[r.at])
	}
	return id, kind, begins && slices.Contains(Kinds, kind) && !r.taken[id]
}

// endOfRemarks returns the first line from the one in hand that is no remark, or begins a card.
func (r *reader) endOfRemarks(blanksToo bool) int {
	for end := r.at; end < len(r.lines); end++ {
		line := r.lines[end]
		if _, _, begins := Heading(line); begins || !isRemark(line) && (!blanksToo || !isBlank(line)) {
			return end
		}
	}
	return len(r.lines)
}

func (r *reader) readOwnRemarks() {
	end := r.endOfRemarks(false)
	written := version
	fields := append(r.fields(), count("version", &written, 0))
	for found := range remarksIn(r.lines[r.at:end]) {
		if !setField(fields, found) {
			r.Unknown = append(r.Unknown, found.lines...)
		}
	}
	if written > version {
		r.Version = written
	}
	r.at = end
}

func (r *reader) readCard(id ID, kind Kind) {
	r.starts = append(r.starts, r.at+1)
	r.at++
	end := r.endOfRemarks(true)
	isAsked := end < len(r.lines) && strings.EqualFold(strings.TrimSpace(r.lines[end]), Asking(id))
	if !isAsked {
		end = r.endOfRemarks(false)
	}
	c := ReadCard(kind, id, r.lines[r.at:end])
	c.ByCode = !isAsked
	r.Cards = append(r.Cards, c)
	r.taken[id], r.LastID = true, max(r.LastID, id)
	r.at = end
	if isAsked {
		r.at++
	}
}

func (r *reader) addCode(from, to int) {
	for from < to && isBlank(r.lines[from]) {
		from++
	}
	for from < to && isBlank(r.lines[to-1]) {
		to--
	}
	if from < to {
		r.Cards = append(r.Cards, Card{Kind: Code, Text: strings.Join(r.lines[from:to], "\n")})
		r.starts = append(r.starts, from+1)
	}
}
