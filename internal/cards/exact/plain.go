package exact

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
)

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ"

// plainSigns has the signs that Unicode itself gives no plain form, or the wrong one.
var plainSigns = map[rune]string{
	'×': "*", '·': "*", '⋅': "*", '∗': "*",
	'÷': "/", '⁄': "/", '∕': "/",
	'≤': "<=", '≥': ">=", '≠': "<>", '±': "+-", '→': "->", '←': "<-",
	'º': "°", '˚': "°", '´': "'", '`': "'", '٫': ".",
}

// Plain returns a text as it would be typed on a plain keyboard: H2O for H₂O, x^2 for x², and 2 1/2 for 2½.
func Plain(text string) string {
	if letters.IsASCII(text) {
		return strings.ReplaceAll(text, "`", "'")
	}
	var out strings.Builder
	var last rune
	for _, r := range plaintext.Plain(text) {
		isRaised := strings.ContainsRune(superscripts, r)
		isFraction := r >= '¼' && r <= '¾' || r >= '⅐' && r <= '⅞'
		if isRaised && !strings.ContainsRune(superscripts, last) {
			out.WriteByte('^')
		}
		if isFraction && unicode.IsDigit(last) {
			out.WriteByte(' ')
		}
		out.WriteString(plainForm(r))
		last = r
	}
	return strings.NewReplacer("⁄", "/", "−", "-").Replace(norm.NFKC.String(out.String()))
}

func plainForm(r rune) string {
	if plain, ok := plainSigns[r]; ok {
		return plain
	}
	if r > unicode.MaxASCII && unicode.IsDigit(r) {
		return string('0' + digitValue(r))
	}
	return string(r)
}

// digitValue relies on Unicode's keeping each script's digits in runs of ten, from nought.
func digitValue(r rune) rune {
	first := r
	for unicode.IsDigit(first - 1) {
		first--
	}
	return (r - first) % 10
}
