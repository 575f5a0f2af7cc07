package marking

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/exact"
)

// Taking a typed answer apart into words, numbers and signs.

// literal returns a text as it arrives when it is typed just as it was written.
func literal(text string) string {
	typed, _ := plaintext.Tidy(strings.Join(strings.FieldsFunc(text, unicode.IsControl), " "))
	return norm.NFC.String(strings.TrimLeftFunc(strings.Join(strings.Fields(typed), " "), letters.IsMark))
}

var (
	// spellings has the other ways of typing what a keyboard lacks.
	spellings = strings.NewReplacer("π", "pi", "√", "sqrt", "∞", "infinity", "!=", "<>", "**", "^")
	ligatures = strings.NewReplacer("ß", "ss", "ẞ", "SS", "œ", "oe", "Œ", "OE", "æ", "ae", "Æ", "AE")
	// charge matches that of an ion, which is raised in print and not when it is typed.
	charge = regexp.MustCompile(`\^(\d*[-+])($|[\s).,])`)
)

// fold removes from a text whatever does not matter to the card.
func (q question) fold(text string) string {
	text = exact.Plain(literal(text))
	if !q.Accents {
		text = ligatures.Replace(withoutAccents(text))
	}
	if !q.Capitals {
		text = strings.ReplaceAll(strings.ToLower(text), "ς", "σ")
	}
	if strings.Contains(text, "^") {
		text = charge.ReplaceAllString(text, "$1$2")
	}
	return spellings.Replace(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, text))
}

// withoutAccents bares Latin, Greek and Cyrillic letters. In other scripts the marks are part of the word.
func withoutAccents(text string) string {
	if letters.IsASCII(text) {
		return text
	}
	isBared := false
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) && isBared {
			return -1
		}
		if !unicode.IsMark(r) {
			isBared = unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic)
		}
		if isBared {
			return letters.Bare(r)
		}
		return r
	}, text)
}

// A class is a kind of token.
type class uint8

const (
	word class = iota
	number
	sign        // which always counts
	punctuation // which counts only in an answer that must be typed just so
)

type token struct {
	class class
	text  string
	// glued is set if no space parts it from the token before.
	glued bool
}

const wordPattern = `[\pL\pM]+|.`

// tokenPatterns match a number, a word or one other character. They differ in what a comma among digits is.
var tokenPatterns = map[exact.Mark]*regexp.Regexp{
	exact.Point: regexp.MustCompile(`[1-9]\d{0,2}(,\d{3})+\b(\.\d+)?|\d+(\.\d+)?|\B\.\d+|` + wordPattern),
	exact.Comma: regexp.MustCompile(`\d+([.,]\d+)?|\B\.\d+|` + wordPattern),
}

func (q question) tokens(text string) (all []token) {
	if text == "" {
		return nil
	}
	mark, glued := q.wording.DecimalMark(), false
	for _, found := range tokenPatterns[mark].FindAllString(q.fold(text), -1) {
		if found != " " {
			all = append(all, tokenOf(found, mark, glued))
		}
		glued = found != " "
	}
	for i := range all {
		retell(all, i)
	}
	return withoutIdleSigns(all)
}

func tokenOf(text string, mark exact.Mark, glued bool) token {
	t := token{class: sign, text: text, glued: glued}
	first, _ := utf8.DecodeRuneInString(text)
	last := text[len(text)-1]
	switch {
	case last >= '0' && last <= '9':
		t.class = number
		isCode := len(text) > 1 && text[0] == '0' && unicode.IsDigit(rune(text[1])) // such as 007
		if n, ok := exact.Parse(text, mark); ok && !isCode {
			t.text = n.Spelling
		}
	case unicode.IsLetter(first) || unicode.IsMark(first):
		t.class = word
	case unicode.IsPunct(first) && !strings.ContainsRune(`-/*%&#@\_‰[]{}`, first):
		t.class = punctuation
	}
	return t
}

// retell gives a token the meaning that its neighbours show it to have.
func retell(all []token, i int) {
	if i == 0 || i == len(all)-1 {
		return
	}
	before, t, after := all[i-1], &all[i], all[i+1]
	amongNumbers := before.class == number && after.class == number
	switch {
	case amongNumbers && t.text == "x":
		t.class, t.text = sign, "*"
	case amongNumbers && isAmong(t.text, "to bis"):
		t.class, t.text = sign, "-"
	case t.text == "-" && isHyphen(before, *t, after):
		t.class = punctuation
	}
}

// isHyphen tells the dash of "Saint-Denis", "x-ray" or "COVID-19" from a minus sign.
func isHyphen(before, dash, after token) bool {
	length := func(t token) int {
		if t.class != word || isAmong(t.text, "sin cos tan log ln exp sqrt pi") {
			return 0
		}
		return utf8.RuneCountInString(t.text)
	}
	shorter, longer := min(length(before), length(after)), max(length(before), length(after))
	if !dash.glued || !after.glued {
		return shorter >= 3 && dash.glued == after.glued
	}
	isSigned := after.class == number && isFiller(before.text)
	return (shorter >= 2 || longer >= 3) && before.class != sign && !isSigned
}

// withoutIdleSigns makes "2*x" the same as "2x", and "sqrt(2)" and "x^(2)" the same as "sqrt 2" and "x^2".
func withoutIdleSigns(all []token) (kept []token) {
	for i := 0; i < len(all); i++ {
		t, rest := all[i], all[i+1:]
		var before token
		if i > 0 {
			before = all[i-1]
		}
		multiplies := t.text == "*" && before.class == number && len(rest) > 0 && rest[0].class == word
		enclosesOne := t.text == "(" && isAmong(before.text, "^ sqrt") && len(rest) > 1 && rest[1].text == ")"
		switch {
		case enclosesOne:
			kept = append(kept, rest[0])
			i += 2
		case !multiplies:
			kept = append(kept, t)
		}
	}
	return kept
}

func withoutPunctuation(all []token) []token {
	return slices.DeleteFunc(slices.Clone(all), func(t token) bool { return t.class == punctuation })
}

// run joins tokens as they would be typed with no spaces. Two numbers stay two.
func run(all []token) string {
	var text strings.Builder
	for i, t := range all {
		if i > 0 && t.class == number && all[i-1].class == number {
			text.WriteByte(' ')
		}
		text.WriteString(t.text)
	}
	return text.String()
}

func sameTexts(a, b []token) bool {
	return slices.EqualFunc(a, b, func(x, y token) bool { return x.text == y.text })
}

// isAmong reports whether a word is one of a list, in any letter case.
func isAmong(word, list string) bool {
	return word != "" && strings.Contains(" "+list+" ", " "+strings.ToLower(word)+" ")
}
