package exact

import (
	"math/big"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Found is a number within a text. Its value is nil if it divides by zero, or is absurdly large.
type Found struct {
	Number
	// From and To are its bytes, with its sign.
	From, To int
	// Currency is a sign such as $ that stood before its digits.
	Currency string
}

// The ways of parting thousands. The first group is the whole number, and the second its decimals.
var (
	withCommas = regexp.MustCompile(`^([1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?`)
	withSpaces = regexp.MustCompile(`^([1-9]\d{0,2}(?:[ ']\d{3})+)(?:[.,](\d+))?`)
	withPoints = regexp.MustCompile(`^([1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?`)
	ungrouped  = regexp.MustCompile(`^(\d*)(?:[.,](\d+))?`)
)

var (
	signBefore = regexp.MustCompile(`(?i)([-+]|\b(?:minus|negative|moins|menos) )? *(\p{Sc})? *([-+])? *$`)
	over       = regexp.MustCompile(`^ ?/ ?(-?)`)
	afterWhole = regexp.MustCompile(`^(?: +| and )(\d+) ?/ ?(\d+)`)
	exponent   = `(?:([-+]?\d+)|\(([-+]?\d+)\))`
	timesTen   = regexp.MustCompile(`(?i)^(?:e| ?[x*] ?10 ?(?:\^|\*\*) ?)` + exponent)
	raised     = regexp.MustCompile(`^ ?\^ ?` + exponent)
)

// Find returns the numbers in a text that is already Plain.
func Find(text string, mark Mark) (all []Found) {
	after := 0
	for at := 0; at < len(text); at++ {
		if !beginsNumber(text, at, mark) {
			continue
		}
		n, length := unsigned(text[at:], mark)
		f := Found{Number: n, From: at, To: at + length}
		f.takeSign(text[after:at], len(all) > 0)
		all, after = append(all, f), f.To
		at = f.To - 1
	}
	return all
}

func isDigitAt(text string, at int) bool { return at < len(text) && text[at] >= '0' && text[at] <= '9' }

// beginsNumber tells the point of ".5" from the full stop of "No.5".
func beginsNumber(text string, at int, mark Mark) bool {
	if text[at] != '.' && text[at:at+1] != string(mark) {
		return isDigitAt(text, at)
	}
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	return isDigitAt(text, at+1) && !unicode.IsLetter(before) && !unicode.IsDigit(before)
}

// takeSign is given the text since the last number. Between two numbers, a dash is a sign only as in "3 -5".
func (f *Found) takeSign(before string, followsNumber bool) {
	const furthest = 24
	if followsNumber && (before == "-" || before == " - ") {
		return
	}
	before = before[max(0, len(before)-furthest):]
	signs := signBefore.FindStringSubmatch(before)
	f.From -= len(strings.TrimLeft(signs[0], " "))
	f.Currency = signs[2]
	for _, sign := range []string{signs[1], signs[3]} {
		if sign != "" && sign != "+" && f.Rat != nil {
			f.Rat = new(big.Rat).Neg(f.Rat)
			f.Spelling = "-" + f.Spelling
		}
	}
}

// unsigned reads the number with which a text begins, and says how long it is.
func unsigned(text string, mark Mark) (n Number, length int) {
	x, length := decimal(text, mark)
	n = Number{Rat: x, Spelling: Write(x, Point)}
	rest := text[length:]
	if found := timesTen.FindStringSubmatch(rest); found != nil {
		return n.scaled(found[1] + found[2]), length + len(found[0])
	}
	if found := raised.FindStringSubmatch(rest); found != nil {
		times := whole(found[1] + found[2])
		return Number{Rat: power(x, times), Form: Power, Spelling: n.Spelling + "^" + times.String()},
			length + len(found[0])
	}
	if found := afterWhole.FindStringSubmatch(rest); found != nil && x.IsInt() {
		return n.mixedWith(whole(found[1]), whole(found[2])), length + len(found[0])
	}
	if found := over.FindStringSubmatch(rest); found != nil && isDigitAt(rest, len(found[0])) {
		below, more := decimal(rest[len(found[0]):], mark)
		if found[1] != "" {
			below.Neg(below)
		}
		return fraction(x, below), length + len(found[0]) + more
	}
	return n, length
}

func whole(digits string) *big.Int {
	n, _ := new(big.Int).SetString(digits, 10) // the patterns take only digits and a sign
	return n
}

func (n Number) scaled(exponent string) Number {
	scaled := Number{Form: Power, Spelling: n.Spelling + "e" + whole(exponent).String()}
	if scale := power(ten(), whole(exponent)); scale != nil {
		scaled.Rat = scale.Mul(scale, n.Rat)
	}
	return scaled
}

func (n Number) mixedWith(above, below *big.Int) Number {
	mixed := fraction(new(big.Rat).SetInt(above), new(big.Rat).SetInt(below))
	mixed.Spelling = n.Spelling + " " + mixed.Spelling
	mixed.Reducible = mixed.Reducible || above.Cmp(below) > 0
	if mixed.Rat != nil {
		mixed.Add(mixed.Rat, n.Rat)
	}
	return mixed
}

func fraction(above, below *big.Rat) Number {
	n := Number{Form: Fraction, Spelling: Write(above, Point) + "/" + Write(below, Point)}
	if below.Sign() != 0 {
		n.Rat = new(big.Rat).Quo(above, below)
		n.Reducible = n.Spelling != n.RatString()
	}
	return n
}

// decimal reads digits, with their thousands and their decimals, and says how long they are.
func decimal(text string, mark Mark) (x *big.Rat, length int) {
	found := grouped(text, mark)
	if found == nil {
		found = ungrouped.FindStringSubmatch(text)
	}
	digits := strings.Map(func(r rune) rune {
		if r < '0' {
			return -1
		}
		return r
	}, found[1])
	x, _ = new(big.Rat).SetString("0" + digits + "." + found[2]) // the patterns take only digits
	return x, len(found[0])
}

// grouped finds a number whose thousands are parted. A lone point or decimal mark never parts them.
func grouped(text string, mark Mark) []string {
	for sign, pattern := range map[Mark]*regexp.Regexp{Comma: withCommas, Point: withPoints, " ": withSpaces} {
		found := pattern.FindStringSubmatch(text)
		if found == nil || isDigitAt(text, len(found[0])) {
			continue
		}
		isAlone := found[2] == "" && strings.Count(found[1], string(sign)) == 1
		isDecimal := isAlone && (sign == mark || sign == Point)
		isMixed := sign == " " && strings.HasPrefix(text[len(found[0]):], "/")
		if !isDecimal && !isMixed {
			return found
		}
	}
	return nil
}
