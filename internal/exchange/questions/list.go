package questions

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
)

// A line is one of a typed list, in our markup.
type line struct {
	number   int
	text     string
	pictures []richtext.Picture
}

func linesOf(text string) iter.Seq[line] {
	return func(yield func(line) bool) {
		number := 0
		for one := range strings.Lines(text) {
			if number++; !yield(line{number: number, text: strings.TrimRight(one, " \t\n")}) {
				return
			}
		}
	}
}

// A listed question is one as it was typed. Its key may come at the end of the list.
type listed struct {
	*draft
	// number is 0 if it has none.
	number int
	stem   []string
	// options are by their letters, so one that was skipped is empty.
	options             []string
	starred, bold       []int
	key, feedback, hint string
	// after has the lines that followed a choice. They are more of it only if the question goes on.
	after []line
	// isPair is set if it began with "Q:", so that "A:" is its answer.
	isPair bool
	size   int
}

// A list is one that is being read.
type list struct {
	*Found
	all []*listed
	// inKeys is set once the list of keys has begun, and inProgram between two fences.
	inKeys, inProgram, afterGap bool
}

const keyWords = `(?:(?:the )?(?:correct|right) (?:answers?|options?|choice)|answers?|ans|correct|key|solution|` +
	`r[ée]ponses?|respuestas?(?: correcta)?|antwort|lösung|đáp án)`

var (
	keyLine      = regexp.MustCompile(`(?i)^` + keyWords + `\s*(?:[:=]|[-–.] |is\b:?)\s*(.+)$`)
	keysHeading  = regexp.MustCompile(`(?i)^(?:answer (?:key|sheet)|` + keyWords + `s?|lösungen|corrigé)\s*[:.]?$`)
	feedbackLine = regexp.MustCompile(`(?i)^(?:explanation|feedback|rationale)\s*:\s*(.+)$`)
	hintLine     = regexp.MustCompile(`(?i)^hint\s*:\s*(.+)$`)
	pairLine     = regexp.MustCompile(`^([QA]|Question)\s*:\s*(.+)$`)
	numberedLine = regexp.MustCompile(`(?i)^(?:(?:q|question|frage|pregunta|câu)\s*(\d{1,4})\s*[.):]?|(\d{1,4})[.)])` +
		`(?:\s+(.*)|(\pL.*)|)$`)
	optionLine  = regexp.MustCompile(`^(?:[-+•] |\* )?\s*(\*|\[[xX]\] |\[ \] )?\s*\(?([A-Za-z])[.)](\s*)(.*)$`)
	tickBoxLine = regexp.MustCompile(`^[-+*•]? ?\[([xX ])\] +(.*)$`)
	rightMark   = regexp.MustCompile(`(?i)^[*✓✔✅]\s+|\s*(\(correct\)|[✓✔✅]\x{fe0f}?)$|(\s|\pL\pL)\*$`)
	// listedKey is "3. B", and shortKey one of several on a line.
	listedKey = regexp.MustCompile(`^(?i:q)?(\d{1,4})\s*[-.):=–]\s*(.+)$`)
	shortKey  = regexp.MustCompile(`(\d{1,4})\s*[-.):=–]?\s*([A-Za-z])\b[.)]?[\s,;]*`)
)

func withoutBold(text string) string { return strings.TrimSpace(strings.ReplaceAll(text, "**", "")) }

func isKeyLine(text string) bool {
	const longest = 300
	return len(text) < longest && keyLine.MatchString(withoutBold(text))
}

// readList reads questions that have been typed: in Aiken, or numbered, with lettered choices.
func (f *Found) readList(lines iter.Seq[line]) {
	l := &list{Found: f}
	for next := range lines {
		if l.take(next); len(l.all) > mostItems {
			f.refusal = errTooMany
		}
		if f.refusal != nil {
			return
		}
	}
	isQuestion := func(q *listed) bool { return q.key != "" || len(q.options) > 1 }
	if !slices.ContainsFunc(l.all, isQuestion) { // it is prose
		return
	}
	for _, q := range l.all {
		if q.number == 0 && !isQuestion(q) && q.options == nil {
			f.note(q.line, named(deck.Card{Text: strings.Join(q.stem, " ")})+" is passed over, as no question")
		} else if f.pastLimit() == nil {
			q.finish(q.card())
		}
		if q.after != nil {
			f.note(q.after[0].number, named(deck.Card{Text: joined(q.after, " ")})+" is passed over, as no choice")
		}
	}
}

func (l *list) last() *listed {
	if len(l.all) == 0 {
		return &listed{}
	}
	return l.all[len(l.all)-1]
}

func (l *list) begin(at line, number int, text string) {
	l.all = append(l.all, &listed{draft: l.draftAt(at.number), number: number, stem: []string{text}})
}

func (l *list) take(next line) {
	text := strings.TrimSpace(next.text)
	isFence := strings.HasPrefix(text, "```")
	switch q := l.last(); {
	case (l.inProgram || isFence) && q.draft != nil:
		l.inProgram = l.inProgram != isFence
		q.stem = append(q.stem, next.text)
	case text != "":
		l.takeText(next, text)
	case next.pictures == nil:
		l.afterGap = true
		return
	}
	l.afterGap = false
	q := l.last()
	if q.size += len(text); q.size > longestQuestion && !l.inKeys {
		l.refusal = tooLongAt(q.line)
	}
	if q.draft != nil {
		q.shown = append(q.shown, next.pictures...)
	}
}

func (l *list) takeText(next line, text string) {
	q, plain := l.last(), withoutBold(text)
	isOpen := q.draft != nil && q.key == ""
	key, feedback := keyLine.FindStringSubmatch(plain), feedbackLine.FindStringSubmatch(plain)
	hint, pair := hintLine.FindStringSubmatch(plain), pairLine.FindStringSubmatch(plain)
	numbered, number := numberedLine.FindStringSubmatch(plain), 0
	if numbered != nil {
		number, _ = strconv.Atoi(numbered[1] + numbered[2])
	}
	switch {
	case q.draft != nil && keysHeading.MatchString(plain):
		l.inKeys = true
	case key != nil && len(shortKey.FindAllString(key[1], 2)) == 2 && l.takeKeys(key[1]):
	case (l.inKeys || number <= q.number && shortKey.ReplaceAllString(plain, "") == "") && l.takeKeys(plain):
	case key != nil && isOpen:
		q.carryOn()
		q.key = key[1]
	case pair != nil && pair[1] != "A":
		l.begin(next, 0, withoutLead(text, plain, pair[2]))
		l.last().isPair = true
	case pair != nil && isOpen && q.isPair:
		q.key = pair[2]
	case hint != nil && q.draft != nil:
		q.hint = hint[1]
	case feedback != nil && q.draft != nil:
		q.feedback = feedback[1]
	case isOpen && q.takeOptions(text):
	case numbered != nil && (q.options != nil || !isOpen || number > q.number):
		l.begin(next, number, withoutLead(text, plain, numbered[3]+numbered[4]))
	case isOpen && q.options == nil:
		q.stem = append(q.stem, next.text)
	case len(q.after) > 0 && isFirstOption(plain): // those lines were the next question
		after := q.after
		q.after = nil
		l.begin(after[0], 0, joined(after, "\n"))
		l.last().takeOptions(text)
	case isOpen && !l.afterGap && !l.inKeys && q.after == nil && isRunOn(next.text):
		q.options[len(q.options)-1] += " " + text
	case isOpen && !l.afterGap:
		q.after = append(q.after, next)
	default:
		l.begin(next, 0, text)
	}
}

// isRunOn reports whether a line looks like the rest of the one before: it is indented, or has no capital.
func isRunOn(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsSpace(first) || unicode.IsLower(first)
}

func joined(lines []line, between string) string {
	var texts []string
	for _, one := range lines {
		texts = append(texts, strings.TrimSpace(one.text))
	}
	return strings.Join(texts, between)
}

// withoutLead returns the end of a line, with its bold unless that takes in the lead.
func withoutLead(text, plain, end string) string {
	if rest, found := strings.CutPrefix(text, plain[:len(plain)-len(end)]); found && !strings.HasPrefix(rest, "**") {
		return rest
	}
	return end
}

// takeKeys gives numbered questions their keys, and reports whether a line is such keys.
func (l *list) takeKeys(text string) bool {
	keys := shortKey.FindAllStringSubmatch(text, -1)
	if shortKey.ReplaceAllString(text, "") != "" {
		keys = listedKey.FindAllStringSubmatch(text, 1)
	}
	for _, key := range keys {
		number, _ := strconv.Atoi(key[1])
		i := slices.IndexFunc(l.all, func(q *listed) bool { return q.number == number && q.key == "" })
		if i < 0 {
			return l.inKeys
		}
		l.all[i].key = key[2]
	}
	return keys != nil
}

var (
	markdownHeading = regexp.MustCompile(`^(#+|>)\s+|^\s*(-{3,}|</?(details|summary)>)\s*$`)
	markdownPicture = regexp.MustCompile(`!\[([^\]]*)\]\(([^) ]*)[^)]*\)`)
)

// readMarkdown reads a list whose bold and code are as ours are already.
func (f *Found) readMarkdown(text string) {
	f.readList(func(yield func(line) bool) {
		inProgram := false
		for next := range linesOf(text) {
			if inProgram = inProgram != strings.HasPrefix(strings.TrimSpace(next.text), "```"); !inProgram {
				for _, found := range markdownPicture.FindAllStringSubmatch(next.text, -1) {
					next.pictures = append(next.pictures, richtext.Picture{Source: found[2], Description: found[1]})
				}
				next.text = markdownHeading.ReplaceAllString(markdownPicture.ReplaceAllString(next.text, ""), "")
			}
			if !yield(next) {
				return
			}
		}
	})
}
