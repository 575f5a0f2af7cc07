package marking

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// unitNames has a unit's symbol, and then the other ways in which children write it, without their accents.
var unitNames = []string{
	"° degree deg degre grado grad",
	"c oc celsius centigrade centigrado",
	"f fahrenheit",
	"k kelvin",
	"% percent pourcent prozent porciento",
	"mm millimetre millimeter milimetro",
	"cm centimetre centimeter centimetro zentimeter",
	"m metre meter metro",
	"km kilometre kilometer kilometro",
	"in inch inche",
	"ft foot feet",
	"yd yard",
	"mi mile",
	"mg milligram milligramme milligramm miligramo",
	"g gram gramme gramm gramo",
	"kg kilo kilogram kilogramme kilogramm kilogramo",
	"lb",
	"oz ounce",
	"ml millilitre milliliter mililitro",
	"l litre liter litro",
	"s sec second seconde segundo sekunde sekunden",
	"min minute minuto minuten",
	"h hr hour heure hora stunde stunden",
	"n newton",
	"j joule",
	"w watt",
	"v volt",
	"a amp ampere",
	"ω ohm",
	"hz hertz",
	"pa pascal",
	"kmh kph kmph",
	"ms mps",
	"mih mph",
	"$ dollar",
	"€ euro",
	"£",
	"2 squared square sq carre cuadrado",
	"3 cubed cubic cube cubico",
}

// ignoredInUnits are the words for a stroke, which counts for nothing either.
const ignoredInUnits = "per an par por pro"

var unitParts = regexp.MustCompile(`[\pL\pM]+|[\d°%\p{Sc}]|-`)

// symbolOf returns the symbol of a unit that we know, by any of its names.
func symbolOf(name string) (symbol string, known bool) {
	singular := strings.TrimSuffix(name, "s")
	for _, row := range unitNames {
		if isAmong(name, row) || len(singular) > 1 && isAmong(singular, row) {
			symbol, _, _ = strings.Cut(row, " ")
			return symbol, true
		}
	}
	return name, false
}

// unitKey is the same for every way of writing a unit: "km/h", "kmh" and "kilometres per hour".
func unitKey(unit string) string {
	var key, power string
	for i, part := range unitParts.FindAllString(strings.ReplaceAll(question{}.fold(unit), "per cent", "%"), -1) {
		switch symbol, _ := symbolOf(part); {
		case isAmong(part, ignoredInUnits) && i > 0:
		case i == 0 && symbol != part && isAmong(symbol, "2 3"):
			power = symbol
		default:
			key += symbol
		}
	}
	return key + power
}

// isSameUnit takes "degrees" or "C" for °C, and one plural for another's singular.
func isSameUnit(given, wanted string) bool {
	a, b := unitKey(given), unitKey(wanted)
	if scale, isDegrees := strings.CutPrefix(b, "°"); isDegrees && (a == "°" || a == scale) {
		return true
	}
	isPlural := (a == b+"s" || a+"s" == b) && min(len(a), len(b)) > 2
	isPound := isAmong(a, "pound pounds") && isAmong(b, "£ lb")
	return a == b || a == "°"+b && isAmong(b, "c f") || isPlural || isPound
}

// isKnownUnit reports whether a text is made of units that we know. A lone letter that
// stands against its number, as in "2a", is more likely algebra.
func isKnownUnit(text string) bool {
	parts := unitParts.FindAllString(question{}.fold(text), -1)
	for _, part := range parts {
		if _, known := symbolOf(part); !known && !isAmong(part, ignoredInUnits) {
			return false
		}
	}
	first, _ := utf8.DecodeRuneInString(text)
	isAlgebra := len(parts) > 0 && len(parts[0]) == 1 && unicode.IsLetter(first)
	return len(parts) > 0 && !isAlgebra && !unicode.IsDigit(rune(parts[0][0])) && !strings.ContainsAny(text, "+*()")
}

func isCurrency(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size == len(text) && unicode.Is(unicode.Sc, r)
}
