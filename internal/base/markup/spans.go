package markup

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// longest bounds the search for the end of a mark, in bytes, so that no text is slow to read.
const longest = 2000

// A reader is given the character before a place, and the text from there. It returns
// the spans that begin there and how many bytes they take, which is 0 if there are none.
type reader func(before rune, rest string, style Style) (spans []Span, length int)

func readerFor(first byte) reader {
	switch {
	case first == '\\':
		return escaped
	case first == '`':
		return code
	case first == '*':
		return stressed
	case first == '~':
		return lowered
	case first == '^':
		return raised
	case first == '(' || first >= '0' && first <= '9':
		return fraction
	}
	return nil
}

func spansOf(text string, style Style) (all []Span) {
	from := 0
	for at := 0; at < len(text); at++ {
		read := readerFor(text[at])
		if read == nil {
			continue
		}
		before, _ := utf8.DecodeLastRuneInString(" " + text[max(0, at-utf8.UTFMax):at])
		if spans, length := read(before, text[at:min(at+longest, len(text))], style); length > 0 {
			all = append(withGaps(all, text[from:at], style), spans...)
			from, at = at+length, at+length-1
		}
	}
	return withGaps(all, text[from:], style)
}

func isWordly(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func firstOf(text string) rune {
	r, _ := utf8.DecodeRuneInString(text + " ")
	return r
}

// enclosed returns what lies between a sign at the start of a text and the next on its line.
func enclosed(text, opening, closing string) (inside string, found bool) {
	rest, opens := strings.CutPrefix(text, opening)
	inside, _, closes := strings.Cut(rest, closing)
	return inside, opens && closes && inside != "" && !strings.Contains(inside, "\n")
}

func escaped(_ rune, rest string, style Style) ([]Span, int) {
	if !strings.ContainsRune("*`~^/", firstOf(rest[1:])) {
		return nil, 0
	}
	return []Span{{Text: rest[1:2], Style: style}}, 2
}

func code(_ rune, rest string, style Style) ([]Span, int) {
	inside, found := enclosed(rest, "`", "`")
	if !found {
		return nil, 0
	}
	style.Code = true
	return withGaps(nil, inside, style), len(inside) + 2
}

// stressed leaves the stars of a product, such as 2*3*4 or a * b * c. A script that has no spaces needs none.
func stressed(before rune, rest string, style Style) ([]Span, int) {
	stars := rest[:min(len(rest)-len(strings.TrimLeft(rest, "*")), 3)]
	inside, found := enclosed(rest, stars, stars)
	length := len(inside) + 2*len(stars)
	isOperand := func(r rune) bool { return r == '*' || isWordly(r) && r < '\u0e00' }
	switch {
	case !found || strings.TrimSpace(inside) != inside || before == ')':
		return nil, 0
	case isOperand(before) || isOperand(firstOf(rest[length:])) || strings.HasSuffix(inside, "\\"):
		return nil, 0
	}
	style.Bold = style.Bold || len(stars) > 1
	style.Italic = style.Italic || len(stars) != 2
	return spansOf(inside, style), length
}

func lowered(before rune, rest string, style Style) ([]Span, int) {
	const most = 12
	inside, found := enclosed(rest, "~", "~")
	if !found || unicode.IsSpace(before) || len(inside) > most || strings.ContainsAny(inside, " "+Gap) {
		return nil, 0
	}
	style.Lowered = true
	plain := strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' {
			return r - '0' + '₀'
		}
		return r
	}, inside)
	return []Span{{Text: inside, Style: style, plain: plain}}, len(inside) + 2
}

func digitsAt(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }

// bracketed returns what is between brackets that hold no others.
func bracketed(text string) (inside string, found bool) {
	inside, found = enclosed(text, "(", ")")
	return inside, found && !strings.ContainsAny(inside, "("+Gap)
}

func raised(before rune, rest string, style Style) ([]Span, int) {
	power, found := bracketed(rest[1:])
	length := len(power) + len("^()")
	if !found {
		power = rest[1 : 1+lengthOfPower(rest[1:])]
		length = 1 + len(power)
	}
	if power == "" || !isWordly(before) && !strings.ContainsRune(")~*", before) {
		return nil, 0
	}
	style.Raised = true
	return []Span{{Text: power, Style: style, plain: rest[:length]}}, length
}

// lengthOfPower measures a number or a single letter, with any sign before it.
func lengthOfPower(text string) int {
	unsigned := strings.TrimPrefix(strings.TrimPrefix(text, "-"), "−")
	sign, digits := len(text)-len(unsigned), digitsAt(unsigned)
	if decimals, isDecimal := strings.CutPrefix(unsigned[digits:], "."); digits > 0 {
		if isDecimal && digitsAt(decimals) > 0 {
			digits += 1 + digitsAt(decimals)
		}
		return sign + digits
	}
	letter, size := utf8.DecodeRuneInString(unsigned)
	if unicode.IsLetter(letter) && !unicode.IsLetter(firstOf(unsigned[size:])) {
		return sign + size
	}
	return 0
}

// fraction leaves a date, such as 1/2/2020, 05/11 or 2024/25, and a part of a longer number.
func fraction(before rune, rest string, style Style) ([]Span, int) {
	upper, upperLength := halfOfFraction(rest)
	after, isDivided := strings.CutPrefix(rest[upperLength:], "/")
	lower, lowerLength := halfOfFraction(after)
	isPartOfMore := isWordly(before) || strings.ContainsRune("/.,:^)", before)
	if !isDivided || upperLength == 0 || lowerLength == 0 || isPartOfMore {
		return nil, 0
	}
	after = after[lowerLength:]
	next := firstOf(after)
	goesOn := strings.ContainsRune(".,:", next) && digitsAt(after[1:]) > 0
	isYears := len(upper) == 4 && len(lower)%2 == 0 && (upper[:2] == "19" || upper[:2] == "20")
	if goesOn || isYears || isWordly(next) || next == '/' || next == '^' {
		return nil, 0
	}
	length := upperLength + 1 + lowerLength
	return []Span{{Text: upper, Beneath: lower, Style: style, plain: rest[:length]}}, length
}

func halfOfFraction(text string) (half string, length int) {
	const mostDigits, mostBytes = 4, 30
	if inside, found := bracketed(text); found && len(inside) <= mostBytes {
		return inside, len(inside) + 2
	}
	digits := digitsAt(text)
	if digits > mostDigits || digits > 1 && text[0] == '0' {
		return "", 0
	}
	return text[:digits], digits
}
