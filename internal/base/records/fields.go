package records

import (
	"strconv"
	"strings"
)

// fields are the parts of an entry's text, each written as name=value. A value is in
// quotation marks unless it is plain. One that is empty or nought is left out, and a
// name that is not known is passed over.
type fields []field

type field struct{ name, value string }

func (f *fields) add(name string, values ...string) {
	for _, value := range values {
		if value != "" {
			*f = append(*f, field{name, value})
		}
	}
}

func (f *fields) addNumber(name string, x float64) {
	if x != 0 {
		f.add(name, strconv.FormatFloat(x, 'f', -1, 64))
	}
}

func (f *fields) addFlag(name string, so bool) {
	if so {
		f.add(name, "yes")
	}
}

func (f fields) String() string {
	isOdd := func(r rune) bool { return (r < '0' || r > '9') && (r < 'A' || r > 'z' || r == '\\') && r != '.' }
	parts := make([]string, len(f))
	for i, one := range f {
		if strings.ContainsFunc(one.value, isOdd) {
			one.value = strconv.Quote(one.value)
		}
		parts[i] = one.name + "=" + one.value
	}
	return strings.Join(parts, " ")
}

func parseFields(text string) fields {
	const usual = 16
	f := make(fields, 0, usual)
	for {
		name, rest, found := strings.Cut(strings.TrimLeft(text, " "), "=")
		if !found {
			return f
		}
		var value string
		if quoted, err := strconv.QuotedPrefix(rest); err == nil && rest[0] == '"' {
			value, _ = strconv.Unquote(quoted) // it has just been found to be sound
			text = rest[len(quoted):]
		} else {
			value, text, _ = strings.Cut(rest, " ")
		}
		f = append(f, field{name, value})
	}
}

func (f fields) all(name string) (values []string) {
	for _, one := range f {
		if one.name == name {
			values = append(values, one.value)
		}
	}
	return values
}

func (f fields) text(name string) string {
	for _, one := range f {
		if one.name == name {
			return one.value
		}
	}
	return ""
}

// number returns nought for whatever is not a number from there to a thousand million.
func (f fields) number(name string) float64 {
	if text := f.text(name); text != "" {
		if x, err := strconv.ParseFloat(text, 64); err == nil && x >= 0 && x <= 1e9 {
			return x
		}
	}
	return 0
}

func (f fields) whole(name string) int { return int(f.number(name)) }
func (f fields) flag(name string) bool { return f.text(name) == "yes" }
