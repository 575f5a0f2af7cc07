package number

import (
	"strconv"
	"strings"
)

// InResponse returns the first number in a student's response, as Accept
// finds it: at most sixteen characters, with one decimal point.
func InResponse(text string) (float64, error) {
	text, ok := fromFirstNumber(text)
	if !ok {
		return 0, ErrNoNumber
	}
	x, _, err := Scan(text[:min(len(text), 16)])
	return x, err
}

// InString returns the first number in text, as FLO finds it: of any length,
// and ignoring every decimal point but the last.
func InString(text string) (float64, error) {
	text, ok := fromFirstNumber(text)
	if !ok {
		return 0, ErrNoNumber
	}
	rest := strings.TrimLeft(strings.TrimPrefix(text, "-"), "0123456789.")
	mantissa := text[:len(text)-len(rest)]
	if last := strings.LastIndexByte(mantissa, '.'); last >= 0 {
		mantissa = strings.ReplaceAll(mantissa[:last], ".", "") + mantissa[last:]
	}
	// The digits must be in range before the exponent is looked at.
	if _, _, err := Scan(mantissa); err != nil {
		return 0, err
	}
	x, _, err := Scan(mantissa + rest)
	return x, err
}

// fromFirstNumber cuts text before its first digit, keeping a decimal point
// and a minus sign that lead up to it.
func fromFirstNumber(text string) (string, bool) {
	i := strings.IndexAny(text, "0123456789")
	if i < 0 {
		return "", false
	}
	for _, lead := range []byte(".-") {
		if i > 0 && text[i-1] == lead {
			i--
		}
	}
	return text[i:], true
}

// Scan reads the number at the start of text, and returns it rounded, with
// its length in characters. Only two digits of an exponent count.
func Scan(text string) (x float64, length int, err error) {
	i := 0
	skip := func(set string, most int) int {
		start := i
		for i < len(text) && i-start < most && strings.IndexByte(set, text[i]) >= 0 {
			i++
		}
		return i - start
	}
	const digits = "0123456789"
	skip("-", 1)
	count := skip(digits, len(text))
	if skip(".", 1) > 0 {
		count += skip(digits, len(text))
	}
	if count == 0 {
		return 0, 0, ErrNoNumber
	}
	end := i
	length = i
	if skip("eE", 1) > 0 {
		if skip("+-", 1); skip(digits, 2) > 0 {
			end = i
			length = end + skip(digits, len(text))
		}
	}
	if x, err = strconv.ParseFloat(text[:end], 64); err != nil || !Valid(x) {
		return 0, length, ErrRange
	}
	return Round(x), length, nil
}
